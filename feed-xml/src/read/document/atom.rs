//! The top of an Atom Feed Document, and an Entry Document.

use feed_model::__private::notes::{Field, Origin, PrivateMarkup};
use feed_model::__private::read::{Dialect, PrivateFeedDraft, into_authored, missing_author};
use feed_model::atom::{Entry, EntryDraft, FeedDraft};
use feed_model::markup::Stylesheet;
use feed_model::{AnyEntry, Document, Format, namespace};

use super::Ready;
use super::entries::Sink;
use crate::read::Reader;
use crate::scan::{Event, Vocabulary};

const ATOM_0_3: &str = "http://purl.org/atom/ns#";

#[derive(Clone, Default)]
pub(super) struct Head {
    feed: FeedDraft,
    has_entries: bool,
}

impl Head {
    pub fn open(reader: &mut Reader<'_>, origin: &mut Origin) -> Self {
        origin.format = version(reader, "feed");
        let mut head = Head::default();
        reader.open(&mut head.feed, ("", None));
        head
    }

    pub fn step(&mut self, reader: &mut Reader<'_>, ready: &mut Ready) -> Event {
        let feed = &mut self.feed;
        let event = reader.next_child(Field::NONE, &mut feed.markup);
        if event == Event::Start && (reader.is_entry() || reader.is_wrapper()) {
            if !std::mem::replace(&mut self.has_entries, true) {
                feed.introduce(&mut reader.state.context);
            }
            // The rule on authors needs the first entry that has none.
            let wants_one = ready.is_some() && feed.entries.is_empty();
            let is_needed = |entry: &Entry| wants_one && missing_author(&[], entry).is_some();
            let sink = Sink { draft: &mut feed.entries, ready, is_needed };
            if reader.is_entry() {
                sink.read(reader, &mut feed.markup);
            } else {
                reader.wrapper(&mut feed.markup);
                sink.release(reader);
            }
        } else if event == Event::Start {
            if self.has_entries && !reader.state.is_obsolete {
                reader.misplaced::<FeedDraft>("before the entries");
            }
            reader.child(feed);
            reader.flush_elements(&mut feed.markup);
        }
        event
    }

    pub fn finish(
        mut self,
        reader: &mut Reader<'_>,
        origin: Origin,
        sheets: Vec<Stylesheet>,
        is_stream: bool,
    ) -> Option<Document> {
        self.feed.stylesheets = sheets;
        *self.feed.markup.origin_mut() = origin;
        let mut feed = reader.finish(self.feed)?;
        if is_stream {
            feed.truncate_entries(0);
        }
        Some(feed.into())
    }
}

/// Reads the root of an Entry Document whole.
pub(super) fn read_entry(reader: &mut Reader<'_>, origin: &mut Origin, ready: &mut Ready) -> Option<Entry> {
    origin.format = version(reader, "entry");
    let entry = reader.container::<EntryDraft>(("", None))?;
    if let Some(ready) = ready {
        ready.push(AnyEntry::Atom(into_authored(entry.clone(), &mut Vec::new())?.into()));
    }
    Some(entry)
}

pub(super) fn finish_entry(
    entry: Entry,
    reader: &mut Reader<'_>,
    origin: Origin,
    sheets: Vec<Stylesheet>,
) -> Option<Document> {
    let mut entry = entry.into_draft();
    *entry.markup.origin_mut() = origin;
    let mut entry = into_authored(entry.finish().ok()?, &mut reader.state.mended)?;
    reader.report_mended(true);
    sheets.into_iter().for_each(|sheet| entry.push_stylesheet(sheet));
    Some(entry.into())
}

/// Checks the root's name. Gives the format if it is Atom 0.3.
fn version(reader: &mut Reader<'_>, name: &str) -> Option<Format> {
    reader.enter::<FeedDraft>(Dialect::Atom, Vocabulary::Atom);
    let has_version = reader.scanner.attributes().iter().any(|a| a.local == "version" && a.value.starts_with("0."));
    if reader.scanner.namespace() == ATOM_0_3 || has_version && reader.scanner.vocabulary() != Vocabulary::Atom {
        reader.obsolete("Atom 0.3", "Atom 1.0", namespace::ATOM);
    }
    reader.expect_name(name, namespace::ATOM);
    reader.state.is_obsolete.then_some(Format::Atom0_3)
}
