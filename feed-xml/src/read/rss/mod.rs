//! The XML of RSS 2.0, 0.92 and 0.91.

use feed_model::__private::notes::{Field, PrivateMarkup};
use feed_model::__private::read::{Host, PrivateGuidDraft};
use feed_model::markup::SetAside;
use feed_model::rss::*;
use feed_model::{Code, namespace};

use super::container::{AttributeRule, ChildRule, Shape, attributes, children};
use super::field::{MOVED, readable};
use super::value::Value;
use super::{Reader, SET_ASIDE, repeated};

readable!(Item: ItemDraft, Category: CategoryDraft, Cloud: CloudDraft, Enclosure: EnclosureDraft, Guid: GuidDraft);
readable!(Image: ImageDraft, Source: SourceDraft, TextInput: TextInputDraft);
readable!(SkipHours: SkipHoursDraft, SkipDays: SkipDaysDraft);

/// Its items are read by `document/rss.rs`.
impl Shape for ChannelDraft {
    const CHILDREN: &[ChildRule<Self>] = children! {
        "title" => plain(title),
        "link" => value(link),
        "description" => html(description),
        "language" => value(language),
        "copyright" => plain(copyright),
        "managingEditor" => value(managing_editor),
        "webMaster" => value(web_master),
        "pubDate" => value(pub_date),
        "lastBuildDate" => value(last_build_date),
        "category" => many(categories),
        "generator" => value(generator),
        "docs" => value(docs),
        "cloud" => one(cloud),
        "ttl" => value(ttl),
        "image" => one(image),
        "rating" => value(rating),
        "textInput" => one(text_input),
        "skipHours" => one(skip_hours),
        "skipDays" => one(skip_days),
    };
}

impl Shape for ItemDraft {
    const CHILDREN: &[ChildRule<Self>] = children! {
        "category" => many(categories),
        "title" => plain(title),
        "link" => value(link),
        "description" => html(description),
        "pubDate" => value(pub_date),
        "guid" => one(guid),
        "enclosure" => many(enclosures),
        "author" => value(author),
        "comments" => value(comments),
        "source" => boxed(source),
    };
    const ENTRY: Option<&str> = Some("item");
}

impl Shape for CategoryDraft {
    const ATTRIBUTES: &[AttributeRule<Self>] = attributes!("domain" => domain);

    fn content(&mut self, reader: &mut Reader<'_>) -> Option<()> {
        reader.leaf_text(&mut self.term, Category::TERM, &mut self.markup)
    }
}

impl Shape for GuidDraft {
    const ATTRIBUTES: &[AttributeRule<Self>] = attributes!("isPermaLink" => is_permalink);

    fn content(&mut self, reader: &mut Reader<'_>) -> Option<()> {
        let has_mark = self.is_permalink.is_some();
        if !has_mark {
            self.is_permalink = Some(true);
            if self.markup.notes().aside(Guid::IS_PERMALINK).is_some() {
                self.markup.notes_mut().fill(Guid::IS_PERMALINK);
            }
        }
        reader.leaf_text(&mut self.value, Guid::VALUE, &mut self.markup)?;
        if has_mark {
            self.note_written_mark();
        }
        Some(())
    }

    fn is_blank(guid: &Guid) -> bool {
        repeated::is_blank(guid.value())
    }
}

impl Shape for SourceDraft {
    const ATTRIBUTES: &[AttributeRule<Self>] = attributes!("url" => url);

    fn content(&mut self, reader: &mut Reader<'_>) -> Option<()> {
        reader.leaf_text(&mut self.title, Source::TITLE, &mut self.markup)?;
        reader.note_if_plain(self.title.as_ref()?, Source::TITLE, &mut self.markup);
        Some(())
    }
}

impl Shape for EnclosureDraft {
    const ATTRIBUTES: &[AttributeRule<Self>] = attributes!("url" => url, "length" => length, "type" => media_type);
}

impl Shape for CloudDraft {
    const ATTRIBUTES: &[AttributeRule<Self>] = attributes! {
        "domain" => domain, "port" => port, "path" => path, "registerProcedure" => register_procedure, "protocol" => protocol,
    };
}

impl Shape for ImageDraft {
    const CHILDREN: &[ChildRule<Self>] = children! {
        "url" => value(url),
        "title" => html(title),
        "link" => value(link),
        "width" => value(width),
        "height" => value(height),
        "description" => html(description),
    };
    const STRAY: Field = Image::URL;
}

impl Shape for TextInputDraft {
    const CHILDREN: &[ChildRule<Self>] = children! {
        "title" => html(title), "description" => html(description), "name" => value(name), "link" => value(link),
    };
}

impl Shape for SkipHoursDraft {
    const CHILDREN: &[ChildRule<Self>] = &[("hour", |reader, draft| {
        let span = reader.scanner.span();
        reader.values(&mut draft.hours, SkipHours::HOURS, &mut draft.markup);
        if reader.state.has_hour_24
            && let Some(hour @ 24) = draft.hours.last_mut()
        {
            *hour = 0;
            reader.fault(
                Code::OLD_SPELLING,
                span,
                "since RSS 2.0, midnight is the hour 0; write that for 24",
                "read as 0",
            );
        }
    })];
}

impl Shape for SkipDaysDraft {
    const CHILDREN: &[ChildRule<Self>] = children!("day" => values(days));
}

impl Reader<'_> {
    /// Reads the attributes of the `rss` element.
    pub(super) fn rss_root(&mut self, channel: &mut ChannelDraft) {
        for index in 0..self.scanner.attributes().len() {
            let attribute = &self.scanner.attributes()[index];
            if attribute.prefix.is_empty() && attribute.local == "version" {
                self.attribute(index, &mut channel.version, Channel::VERSION, &mut channel.markup);
            } else {
                self.foreign_attribute(index, &Host::RSS_ROOT, &mut channel.root_markup);
            }
        }
        if channel.version.is_none() {
            self.fault(Code::MISSING, self.scanner.span(), "the `rss` element needs `version=\"2.0\"`", "read as 2.0");
            channel.version = Some(Version::V2_0);
            channel.markup.notes_mut().fill(Channel::VERSION);
        }
    }

    /// Reads a child of the channel other than an item.
    pub(super) fn channel_child(&mut self, channel: &mut ChannelDraft) {
        let is_core = self.scanner.vocabulary() == self.state.core;
        match self.scanner.local() {
            // Netscape's RSS 0.91 spelled it so.
            "textinput" if is_core && channel.version == Some(Version::V0_91) => {
                let read = |reader: &mut Reader<'_>, channel: &mut ChannelDraft| {
                    reader.one(&mut channel.text_input, Channel::TEXT_INPUT, &mut channel.markup);
                };
                self.read_misspelled(channel, Code::OLD_SPELLING, "textInput", read);
            }
            "skipHours" if is_core && channel.version != Some(Version::V2_0) => self.old_skip_hours(channel),
            "author" if is_core => self.channel_author(channel),
            _ => self.child(channel),
        }
        let own_link = || {
            let link = self.state.elements.last().filter(|link| link.name().is(namespace::ATOM, "link"))?;
            matches!(link.attribute("", "rel"), None | Some("self" | "alternate")).then_some(())?;
            link.attribute("", "href")?.parse().ok()
        };
        let context = &mut self.state.context;
        if channel.link.is_some() && context.site != channel.link || context.site.is_none() {
            context.site = channel.link.clone().or_else(own_link);
        }
    }

    /// Before RSS 2.0 the hours went from 1 to 24 (RSS Profile, 4.1.1.16).
    #[cold]
    fn old_skip_hours(&mut self, channel: &mut ChannelDraft) {
        let mark = self.scanner.mark();
        let checkpoint = self.scanner.report.checkpoint();
        self.state.has_hour_24 = true;
        self.child(channel);
        self.state.has_hour_24 = false;
        let is_respelled =
            self.scanner.report.since(checkpoint).iter().any(|finding| finding.code == Code::OLD_SPELLING);
        if is_respelled && channel.markup.notes().aside(Channel::SKIP_HOURS).is_none() {
            let published = SetAside::Element(self.element_again(&mark));
            channel.markup.notes_mut().respell(Channel::SKIP_HOURS).set_aside(Channel::SKIP_HOURS, published);
        }
    }

    #[cold]
    fn channel_author(&mut self, channel: &mut ChannelDraft) {
        let (span, element) = (self.scanner.span(), self.element());
        let name = Contact::text_of(&element);
        let message = "an RSS channel has no element `author`; use `managingEditor` or `dc:creator`";
        if name.trim().is_empty() {
            self.fault(Code::UNKNOWN_ELEMENT, span, message, SET_ASIDE);
            return channel.markup.notes_mut().set_aside(Field::NONE, SetAside::Element(element));
        }
        self.fault(Code::UNKNOWN_ELEMENT, span, message, MOVED);
        channel.markup.move_to_creator(element, name.trim());
    }
}
