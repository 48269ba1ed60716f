//! The top of RSS 1.0 and 0.90: `rdf:RDF`, with the channel and its items side by side.

use feed_model::__private::notes::{Field, Origin, PrivateMarkup};
use feed_model::__private::read::{Dialect, Host, PrivateChannelDraft, empty_rdf};
use feed_model::markup::Stylesheet;
use feed_model::rdf::{Channel, ChannelDraft, Item};
use feed_model::{Code, Document, Format, namespace};

use super::Ready;
use super::entries::Sink;
use crate::read::rdf::References;
use crate::read::{Reader, sniff};
use crate::report::Expected;
use crate::scan::{Event, Vocabulary};

const RSS_0_90: &str = "http://my.netscape.com/rdf/simple/0.9/";

#[derive(Clone, Default)]
pub(super) struct Head {
    channel: ChannelDraft,
    pub references: References,
}

impl Head {
    pub fn open(reader: &mut Reader<'_>) -> Self {
        reader.enter::<ChannelDraft>(Dialect::Rdf, Vocabulary::Rss1);
        reader.expect_name("RDF", namespace::RDF);
        reader.state.places.push(0, ("", None), reader.scanner.span());
        let mut head = Head::default();
        for index in 0..reader.scanner.attributes().len() {
            reader.foreign_attribute(index, &Host::RDF_ROOT, &mut head.channel.root_markup);
        }
        head
    }

    pub fn step(&mut self, reader: &mut Reader<'_>, ready: &mut Ready, origin: &mut Origin) -> Event {
        let event = reader.next_child(Field::NONE, &mut self.channel.root_markup);
        if event != Event::Start {
            return event;
        }
        if self.references.channel.is_none() {
            origin.format = origin.format.or(version(reader));
        }
        let is_entry = reader.is_entry();
        if !is_entry {
            self.field(reader);
        }
        let is_stream = ready.is_some();
        // A channel cannot be without items.
        let is_needed = |item: &Item| {
            self.references.count(item, is_stream);
            true
        };
        let sink = Sink { draft: &mut self.channel.items, ready, is_needed };
        if is_entry {
            sink.read(reader, &mut self.channel.markup)
        } else {
            sink.release(reader)
        }
        event
    }

    fn field(&mut self, reader: &mut Reader<'_>) {
        let channel = &mut self.channel;
        if reader.is_core("channel") && self.references.channel.is_none() {
            self.read_channel(reader);
        } else if reader.is_core("image") {
            reader.one(&mut channel.image, Channel::IMAGE, &mut channel.markup);
        } else if reader.is_core("textinput") {
            reader.one(&mut channel.text_input, Channel::TEXT_INPUT, &mut channel.markup);
        } else {
            reader.root_child(&Host::RDF_ROOT, &mut channel.root_markup);
        }
    }

    fn read_channel(&mut self, reader: &mut Reader<'_>) {
        let channel = &mut self.channel;
        self.references.channel = Some(reader.scanner.span());
        reader.state.places.get_mut(0).span = reader.scanner.span();
        let bases = reader.state.bases.len();
        reader.own_attributes(channel);
        channel.introduce(&mut reader.state.context, &mut reader.state.mended);
        reader.report_mended(true);
        while reader.next_child(Field::NONE, &mut channel.markup) == Event::Start {
            if reader.is_core("item") {
                let message = "an RSS 1.0 `item` belongs after the `channel`, not inside it";
                reader.fault(Code::MISPLACED, reader.scanner.span(), message, "moved");
                reader.hold_or_set_aside(&mut channel.markup);
            } else if ["items", "image", "textinput"].iter().any(|name| reader.is_core(name)) {
                self.references.read(reader, &mut channel.markup);
            } else {
                reader.child(channel);
            }
        }
        reader.flush_elements(&mut channel.markup);
        reader.state.context.site = channel.link.clone();
        reader.state.bases.truncate(bases);
    }

    pub fn finish(self, reader: &mut Reader<'_>, origin: Origin, sheets: Vec<Stylesheet>) -> Option<Document> {
        let Head { mut channel, references } = self;
        let root = reader.state.places.root();
        if channel.items.is_empty() && references.channel.is_none() {
            reader.scanner.report.stop(sniff::unknown_root(Expected::Feed, "", "rdf", None, root));
            return None;
        }
        references.check(reader, &mut channel);
        channel.stylesheets = sheets;
        *channel.markup.origin_mut() = origin;
        if !channel.items.is_empty() {
            return reader.finish(channel).map(Into::into);
        }
        let message = "an RSS 1.0 channel needs at least one `item`";
        reader.fault(Code::MISSING, root, message, "read as RSS 2.0, which may be empty");
        reader.finish(empty_rdf::into_rss(channel)).map(Into::into)
    }
}

/// Looks at a child of `rdf:RDF` for the namespace that stands for RSS 1.0's. Gives the format if it is RSS 0.90.
fn version(reader: &mut Reader<'_>) -> Option<Format> {
    let namespace = reader.scanner.namespace();
    if namespace == RSS_0_90 {
        reader.obsolete("RSS 0.90", "RSS 1.0", namespace::RSS_1);
        return Some(Format::Rss0_90);
    }
    let could_be_rss = namespace.is_empty() || ["rss", "netscape"].iter().any(|word| namespace.contains(word));
    if could_be_rss && reader.scanner.local() == "channel" {
        reader.expect_name("channel", namespace::RSS_1);
    }
    None
}
