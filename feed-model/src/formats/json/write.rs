//! From a feed to text. It is here, so that whoever can hold a JSON Feed can write it, whatever feed-xml's features.

use std::fmt::{Display, Write};

use serde_core::de::IgnoredAny;

use super::{Attachment, Author, Custom, Feed, Hub, Item, Version};
use crate::Timestamp;
use crate::markup::note::Notes;
use crate::markup::{Field, SetAside};

/// 1.0's name for an author. A note on it or on `authors` says that the name was used where the version would not have
/// it written.
pub const AUTHOR: Field = Field::new("author");

/// Appends `feed` to `out`. The value of a custom member stays on one line, so that its depth costs no indentation.
///
/// The result says whether anything was nonstandard.
pub fn write(feed: &Feed, out: &mut String, indent: bool, as_published: bool) -> bool {
    let version = feed.version();
    let mut writer = Writer { out, indent, as_published, version, depth: 0, is_first: true, is_nonstandard: false };
    writer.feed(feed);
    if indent {
        writer.out.push('\n');
    }
    writer.is_nonstandard
}

/// Whether `author`, and whether `authors`, is written for these. A reader of 1.0 knows only the former.
pub fn author_names(version: Version, authors: &[Author]) -> (bool, bool) {
    if version == Version::V1_0 { (true, authors.len() > 1) } else { (false, true) }
}

struct Writer<'a> {
    out: &'a mut String,
    indent: bool,
    as_published: bool,
    version: Version,
    depth: usize,
    /// Whether the innermost object or array is still empty.
    is_first: bool,
    is_nonstandard: bool,
}

/// An object that is being written, with the notes that apply to it.
struct Object<'w, 'a> {
    writer: &'w mut Writer<'a>,
    notes: Notes<'w>,
    /// All its notes, for the nonstandard text that every writer writes.
    meant: Notes<'w>,
}

impl<'a> Writer<'a> {
    fn feed(&mut self, feed: &Feed) {
        let mut object = self.object(feed.markup().notes());
        object.text(Feed::VERSION, Some(feed.version().as_str()));
        object.text(Feed::TITLE, Some(feed.title()));
        object.text(Feed::HOME_PAGE_URL, feed.home_page_url());
        object.text(Feed::FEED_URL, feed.feed_url());
        object.text(Feed::DESCRIPTION, feed.description());
        object.text(Feed::USER_COMMENT, feed.user_comment());
        object.text(Feed::NEXT_URL, feed.next_url());
        object.text(Feed::ICON, feed.icon());
        object.text(Feed::FAVICON, feed.favicon());
        object.authors(feed.authors());
        object.text(Feed::LANGUAGE, feed.language());
        object.literal(Feed::EXPIRED, feed.expired());
        object.list(Feed::HUBS, feed.hubs(), false, Self::hub);
        object.customs(feed.custom_members());
        let had_items = !object.notes.is_filled(Feed::ITEMS);
        object.list(Feed::ITEMS, feed.items(), had_items, Self::item);
        // A repeated `items` must stay behind the first.
        object.put_back(Field::NONE);
        self.close('}');
    }

    fn item(&mut self, item: &Item) {
        let mut object = self.object(item.markup().notes());
        object.text(Item::ID, Some(item.id()));
        object.text(Item::URL, item.url());
        object.text(Item::EXTERNAL_URL, item.external_url());
        object.text(Item::TITLE, item.title());
        object.text(Item::CONTENT_HTML, item.content_html());
        object.text(Item::CONTENT_TEXT, item.content_text());
        object.text(Item::SUMMARY, item.summary());
        object.text(Item::IMAGE, item.image());
        object.text(Item::BANNER_IMAGE, item.banner_image());
        object.text(Item::DATE_PUBLISHED, item.date_published().map(Timestamp::to_rfc3339));
        object.text(Item::DATE_MODIFIED, item.date_modified().map(Timestamp::to_rfc3339));
        object.authors(item.authors());
        object.list(Item::TAGS, item.tags(), false, |writer, tag| writer.string(tag));
        object.text(Item::LANGUAGE, item.language());
        object.list(Item::ATTACHMENTS, item.attachments(), false, Self::attachment);
        object.rest(item.custom_members());
        self.close('}');
    }

    fn author(&mut self, author: &Author) {
        let mut object = self.object(author.markup().notes());
        object.text(Author::NAME, author.name());
        object.text(Author::URL, author.url());
        object.text(Author::AVATAR, author.avatar());
        object.rest(author.custom_members());
        self.close('}');
    }

    fn attachment(&mut self, attachment: &Attachment) {
        let mut object = self.object(attachment.markup().notes());
        object.text(Attachment::URL, Some(attachment.url()));
        object.text(Attachment::MIME_TYPE, Some(attachment.mime_type()));
        object.text(Attachment::TITLE, attachment.title());
        object.literal(Attachment::SIZE_IN_BYTES, attachment.size_in_bytes());
        object.literal(Attachment::DURATION_IN_SECONDS, attachment.duration_in_seconds());
        object.rest(attachment.custom_members());
        self.close('}');
    }

    fn hub(&mut self, hub: &Hub) {
        let mut object = self.object(hub.markup().notes());
        object.member("type", Hub::PROTOCOL, Some(hub.protocol()), Self::string);
        object.text(Hub::URL, Some(hub.url()));
        object.rest(hub.custom_members());
        self.close('}');
    }

    fn object<'w>(&'w mut self, notes: Notes<'w>) -> Object<'w, 'a> {
        self.open('{');
        Object { notes: if self.as_published { notes } else { Notes::default() }, meant: notes, writer: self }
    }

    fn open(&mut self, bracket: char) {
        self.out.push(bracket);
        (self.depth, self.is_first) = (self.depth + 1, true);
    }

    fn close(&mut self, bracket: char) {
        self.depth -= 1;
        if !std::mem::take(&mut self.is_first) {
            self.line();
        }
        self.out.push(bracket);
    }

    /// Starts a member or an element.
    fn next(&mut self) {
        if !std::mem::take(&mut self.is_first) {
            self.out.push(',');
        }
        self.line();
    }

    fn line(&mut self) {
        if self.indent {
            self.out.push('\n');
            (0..self.depth).for_each(|_| self.out.push_str("  "));
        }
    }

    fn name(&mut self, name: &str) {
        self.next();
        self.string(name);
        self.out.push_str(if self.indent { ": " } else { ":" });
    }

    /// The model's text has no control characters but these three.
    fn string(&mut self, text: &str) {
        self.out.push('"');
        let mut done = 0;
        for (at, byte) in text.bytes().enumerate() {
            let escape = match byte {
                b'"' => "\\\"",
                b'\\' => "\\\\",
                b'\n' => "\\n",
                b'\r' => "\\r",
                b'\t' => "\\t",
                _ => continue,
            };
            self.out.push_str(&text[done..at]);
            self.out.push_str(escape);
            done = at + 1;
        }
        self.out.push_str(&text[done..]);
        self.out.push('"');
    }

    /// Text that was set aside, if it is JSON between these brackets. Notes pass through serde, so it may be anything.
    fn published(&mut self, json: &str, [open, close]: [char; 2]) {
        if !json.trim().is_empty() && serde_json::from_str::<IgnoredAny>(&format!("{open}{json}{close}")).is_ok() {
            self.next();
            self.out.push_str(json);
        }
    }
}

impl<'a> Object<'_, 'a> {
    fn member<T>(&mut self, name: &str, field: Field, value: Option<T>, write: impl FnOnce(&mut Writer<'a>, T)) {
        if let Some(value) = value.filter(|_| !self.notes.is_replaced(field)) {
            self.writer.name(name);
            write(self.writer, value);
        }
        self.put_back(field);
    }

    fn put_back(&mut self, field: Field) {
        for (published, _) in self.notes.asides(field) {
            match published {
                SetAside::Attribute(attribute) => {
                    self.writer.name(attribute.name().local());
                    self.writer.string(attribute.value());
                }
                other => self.writer.published(&other.text(), ['{', '}']),
            }
        }
    }

    fn text(&mut self, field: Field, value: Option<impl AsRef<str>>) {
        if let Some(text) = self.meant.meant(field) {
            self.writer.is_nonstandard = true;
            self.writer.name(field.name());
            return self.writer.string(text);
        }
        self.member(field.name(), field, value, |writer, value| writer.string(value.as_ref()));
    }

    fn literal(&mut self, field: Field, value: Option<impl Display>) {
        self.member(field.name(), field, value, |writer, value| {
            let _ = write!(writer.out, "{value}");
        });
    }

    fn list<T>(&mut self, field: Field, values: &[T], even_empty: bool, write: fn(&mut Writer<'a>, &T)) {
        if values.is_empty() && self.notes.aside(field).is_none() && !even_empty {
            return;
        }
        self.writer.name(field.name());
        self.writer.open('[');
        for value in self.notes.in_order(field, values) {
            match value {
                Ok(value) => {
                    self.writer.next();
                    write(self.writer, value);
                }
                Err(published) => self.writer.published(&published.text(), ['[', ']']),
            }
        }
        self.writer.close(']');
    }

    fn authors(&mut self, authors: &[Author]) {
        let (single, plural) = match (self.notes.is_replaced(AUTHOR), self.notes.is_replaced(Item::AUTHORS)) {
            (false, false) => author_names(self.writer.version, authors),
            (single, plural) => (single, plural || authors.len() > 1),
        };
        if let Some(first) = authors.first().filter(|_| single) {
            self.writer.name(AUTHOR.name());
            self.writer.author(first);
        }
        self.list(Item::AUTHORS, if plural { authors } else { &[] }, false, Writer::author);
    }

    fn rest(&mut self, customs: &[Custom]) {
        self.customs(customs);
        self.put_back(Field::NONE);
    }

    fn customs(&mut self, customs: &[Custom]) {
        for custom in customs {
            self.writer.name(custom.name());
            self.writer.out.push_str(custom.as_json());
        }
    }
}
