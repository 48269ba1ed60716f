//! The top of RSS 2.0: `rss`, and the `channel` in it.

use feed_model::__private::notes::{Field, Origin, PrivateMarkup};
use feed_model::__private::read::{Dialect, Host};
use feed_model::markup::Stylesheet;
use feed_model::rss::{ChannelDraft, Item};
use feed_model::{Code, Document};

use super::Ready;
use super::entries::Sink;
use crate::read::Reader;
use crate::scan::{Event, Vocabulary};

#[derive(Clone)]
pub(super) struct Head {
    channel: ChannelDraft,
    position: Position,
}

/// Where the reader is with respect to the `channel`.
#[derive(Clone, Copy, PartialEq)]
enum Position {
    Before,
    Inside,
    After,
}

impl Head {
    pub fn open(reader: &mut Reader<'_>) -> Self {
        reader.enter::<ChannelDraft>(Dialect::Rss, Vocabulary::None);
        reader.state.places.push(0, ("", None), reader.scanner.span());
        let mut head = Head { channel: ChannelDraft::default(), position: Position::Before };
        if head.opens_channel(reader.scanner.local()) {
            let message = "a `channel` needs `<rss version=\"2.0\">` around it";
            reader.fault(Code::MISSING, reader.scanner.span(), message, "added");
            head.open_channel(reader);
        } else {
            reader.expect_name("rss", "");
            reader.rss_root(&mut head.channel);
        }
        head
    }

    pub fn opens_channel(&self, local: &str) -> bool {
        self.position == Position::Before && local.eq_ignore_ascii_case("channel")
    }

    fn open_channel(&mut self, reader: &mut Reader<'_>) {
        reader.expect_name("channel", "");
        reader.state.places.get_mut(0).span = reader.scanner.span();
        reader.own_attributes(&mut self.channel);
        reader.expect_entries();
        self.position = Position::Inside;
    }

    pub fn step(&mut self, reader: &mut Reader<'_>, ready: &mut Ready) -> Event {
        let is_inside = self.position == Position::Inside;
        let channel = &mut self.channel;
        let markup = if is_inside { &mut channel.markup } else { &mut channel.root_markup };
        let event = reader.next_child(Field::NONE, markup);
        let is_needed = |_: &Item| false;
        match event {
            Event::Start if reader.is_entry() => {
                if !is_inside {
                    reader.fault(Code::MISPLACED, reader.scanner.span(), "an `item` belongs in the `channel`", "moved");
                }
                Sink { draft: &mut channel.items, ready, is_needed }.read(reader, &mut channel.markup);
                return event;
            }
            // The second is for a `channel` inside one that is the root.
            Event::Start if reader.is_wrapper() || is_inside && reader.is_core("channel") => reader.wrapper(markup),
            Event::Start if is_inside || reader.misplaced::<ChannelDraft>("in the `channel`") => {
                reader.channel_child(channel);
                reader.flush_elements(&mut channel.markup);
            }
            Event::Start if self.opens_channel(reader.scanner.local()) => self.open_channel(reader),
            Event::Start => reader.root_child(&Host::RSS_ROOT, &mut self.channel.root_markup),
            Event::End if is_inside => {
                self.position = Position::After;
                reader.expect_entries();
            }
            Event::End | Event::Eof => {}
        }
        Sink { draft: &mut self.channel.items, ready, is_needed }.release(reader);
        event
    }

    pub fn finish(mut self, reader: &mut Reader<'_>, origin: Origin, sheets: Vec<Stylesheet>) -> Option<Document> {
        if self.position == Position::Before {
            reader.fault(Code::MISSING, reader.state.places.root(), "the `rss` element needs a `channel`", "added");
        }
        self.channel.stylesheets = sheets;
        *self.channel.markup.origin_mut() = origin;
        reader.finish(self.channel).map(Into::into)
    }
}
