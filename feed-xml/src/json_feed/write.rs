//! From a feed to text.

use std::fmt::{Display, Write};

use feed_model::__private::{JsonNotes, NoteKind, PrivateMarkup};
use feed_model::Timestamp;
use feed_model::json::{Attachment, Author, Custom, Feed, Hub, Item, Version};
use feed_model::markup::{Markup, SetAside};

use super::{AUTHOR, AUTHORS, syntax};

/// Appends `feed` to `out`. The value of a custom member stays on one line, so that its depth costs no indentation.
pub(crate) fn write(feed: &Feed, out: &mut String, indent: bool, as_published: bool) {
    let version = feed.version();
    Writer { out, indent, as_published, version, depth: 0, is_first: true }.feed(feed);
    if indent {
        out.push('\n');
    }
}

/// Whether `author`, and whether `authors`, is written for these. A reader of 1.0 knows only the former.
pub(super) fn author_names(version: Version, authors: &[Author]) -> (bool, bool) {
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
}

/// An object that is being written, with the notes that apply to it.
struct Object<'w, 'a> {
    writer: &'w mut Writer<'a>,
    notes: Option<&'w Markup>,
}

impl<'a> Writer<'a> {
    fn feed(&mut self, feed: &Feed) {
        let mut object = self.object(feed.json_notes());
        object.text("version", Some(feed.version().as_str()));
        object.text("title", Some(feed.title()));
        object.text("home_page_url", feed.home_page_url());
        object.text("feed_url", feed.feed_url());
        object.text("description", feed.description());
        object.text("user_comment", feed.user_comment());
        object.text("next_url", feed.next_url());
        object.text("icon", feed.icon());
        object.text("favicon", feed.favicon());
        object.authors(feed.authors());
        object.text("language", feed.language());
        object.literal("expired", feed.expired());
        object.list("hubs", feed.hubs(), false, Self::hub);
        object.customs(feed.custom_members());
        let had_items = !object.notes.is_some_and(|notes| notes.is_filled("items"));
        object.list("items", feed.items(), had_items, Self::item);
        // A repeated `items` must stay behind the first.
        object.put_back("");
        self.close('}');
    }

    fn item(&mut self, item: &Item) {
        let mut object = self.object(item.json_notes());
        object.text("id", Some(item.id()));
        object.text("url", item.url());
        object.text("external_url", item.external_url());
        object.text("title", item.title());
        object.text("content_html", item.content_html());
        object.text("content_text", item.content_text());
        object.text("summary", item.summary());
        object.text("image", item.image());
        object.text("banner_image", item.banner_image());
        object.text("date_published", item.date_published().map(Timestamp::to_rfc3339));
        object.text("date_modified", item.date_modified().map(Timestamp::to_rfc3339));
        object.authors(item.authors());
        object.list("tags", item.tags(), false, |writer, tag| writer.string(tag));
        object.text("language", item.language());
        object.list("attachments", item.attachments(), false, Self::attachment);
        object.rest(item.custom_members());
        self.close('}');
    }

    fn author(&mut self, author: &Author) {
        let mut object = self.object(author.json_notes());
        object.text("name", author.name());
        object.text("url", author.url());
        object.text("avatar", author.avatar());
        object.rest(author.custom_members());
        self.close('}');
    }

    fn attachment(&mut self, attachment: &Attachment) {
        let mut object = self.object(attachment.json_notes());
        object.text("url", Some(attachment.url()));
        object.text("mime_type", Some(attachment.mime_type()));
        object.text("title", attachment.title());
        object.literal("size_in_bytes", attachment.size_in_bytes());
        object.literal("duration_in_seconds", attachment.duration_in_seconds());
        object.rest(attachment.custom_members());
        self.close('}');
    }

    fn hub(&mut self, hub: &Hub) {
        let mut object = self.object(hub.json_notes());
        object.member("type", "protocol", Some(hub.protocol()), Self::string);
        object.text("url", Some(hub.url()));
        object.rest(hub.custom_members());
        self.close('}');
    }

    fn object<'w>(&'w mut self, notes: &'w Markup) -> Object<'w, 'a> {
        self.open('{');
        Object { notes: Some(notes).filter(|_| self.as_published), writer: self }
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
        if !json.trim().is_empty() && syntax::check(&format!("{open}{json}{close}")).is_ok() {
            self.next();
            self.out.push_str(json);
        }
    }
}

impl<'w, 'a> Object<'w, 'a> {
    fn set_aside(&self, field: &'static str) -> impl Iterator<Item = (&'w SetAside, usize)> + use<'w> {
        self.notes.into_iter().flat_map(Markup::notes).filter_map(move |note| match &note.kind {
            NoteKind::Aside(published, place) if note.field == field => Some((published, *place as usize)),
            _ => None,
        })
    }

    fn is_replaced(&self, field: &str) -> bool {
        self.notes.is_some_and(|notes| notes.is_replaced(field))
    }

    fn member<T>(&mut self, name: &str, field: &'static str, value: Option<T>, write: impl FnOnce(&mut Writer<'a>, T)) {
        if let Some(value) = value.filter(|_| !self.is_replaced(field)) {
            self.writer.name(name);
            write(self.writer, value);
        }
        self.put_back(field);
    }

    fn put_back(&mut self, field: &'static str) {
        for (published, _) in self.set_aside(field) {
            match published {
                SetAside::Attribute(attribute) => {
                    self.writer.name(attribute.name().local());
                    self.writer.string(attribute.value());
                }
                other => self.writer.published(&other.text(), ['{', '}']),
            }
        }
    }

    fn text(&mut self, name: &'static str, value: Option<impl AsRef<str>>) {
        self.member(name, name, value, |writer, value| writer.string(value.as_ref()));
    }

    fn literal(&mut self, name: &'static str, value: Option<impl Display>) {
        self.member(name, name, value, |writer, value| {
            let _ = write!(writer.out, "{value}");
        });
    }

    fn list<T>(&mut self, name: &'static str, values: &[T], even_empty: bool, write: fn(&mut Writer<'a>, &T)) {
        let mut dropped = self.set_aside(name).peekable();
        if values.is_empty() && dropped.peek().is_none() && !even_empty {
            return;
        }
        self.writer.name(name);
        self.writer.open('[');
        for (index, value) in values.iter().enumerate() {
            while let Some((published, _)) = dropped.next_if(|(_, place)| *place <= index) {
                self.writer.published(&published.text(), ['[', ']']);
            }
            self.writer.next();
            write(self.writer, value);
        }
        dropped.for_each(|(published, _)| self.writer.published(&published.text(), ['[', ']']));
        self.writer.close(']');
    }

    fn authors(&mut self, authors: &[Author]) {
        let (single, plural) = match (self.is_replaced(AUTHOR), self.is_replaced(AUTHORS)) {
            (false, false) => author_names(self.writer.version, authors),
            (single, plural) => (single, plural || authors.len() > 1),
        };
        if let Some(first) = authors.first().filter(|_| single) {
            self.writer.name(AUTHOR);
            self.writer.author(first);
        }
        self.list(AUTHORS, if plural { authors } else { &[] }, false, Writer::author);
    }

    fn rest(&mut self, customs: &[Custom]) {
        self.customs(customs);
        self.put_back("");
    }

    fn customs(&mut self, customs: &[Custom]) {
        for custom in customs {
            self.writer.name(custom.name());
            self.writer.out.push_str(custom.as_json());
        }
    }
}
