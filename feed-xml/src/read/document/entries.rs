//! Reading entries, in their place or out of it, and handing them to the draft or the stream.

use feed_model::__private::notes::{Field, PrivateMarkup};
use feed_model::__private::read::{Dialect, Draft};
use feed_model::__private::text::same;
use feed_model::markup::{Element, Markup, Node, SetAside};
use feed_model::{AnyEntry, Code, atom, rdf, rss};

use super::Ready;
use crate::nodes::Nodes;
use crate::read::Reader;
use crate::read::field::Readable;
use crate::scan::Event;

/// The entry of a format.
pub(super) trait Entry: Readable + Clone {
    const FIELD: Field;
    const WRAP: fn(Self) -> AnyEntry;

    fn unwrap(entry: AnyEntry) -> Option<Self>;
}

macro_rules! entries {
    ($($variant:ident($entry:ty) in $field:expr;)*) => {$(
        impl Entry for $entry {
            const FIELD: Field = $field;
            const WRAP: fn(Self) -> AnyEntry = AnyEntry::$variant;

            fn unwrap(entry: AnyEntry) -> Option<Self> {
                if let AnyEntry::$variant(entry) = entry { Some(entry) } else { None }
            }
        }
    )*};
}

entries! {
    Atom(atom::Entry) in atom::Feed::ENTRIES;
    Rss(rss::Item) in rss::Channel::ITEMS;
    Rdf(rdf::Item) in rdf::Channel::ITEMS;
}

/// Where entries go: to the stream if there is one, and to the draft if there is none or its rules need the entry.
pub(super) struct Sink<'a, T, F> {
    pub draft: &'a mut Vec<T>,
    pub ready: &'a mut Ready,
    /// Sees each entry, and says whether a stream's draft needs it, if it has none yet.
    pub is_needed: F,
}

/// The commonest faults that say nothing of an entry's XML.
const FAULTS_OF_VALUES: [Code; 8] = [
    Code::MISSING,
    Code::INVALID_DATE,
    Code::WRONG_WEEKDAY,
    Code::INVALID_EMAIL,
    Code::INVALID_IRI,
    Code::IRI_FOR_URL,
    Code::INVALID_PERMALINK,
    Code::REPEATED_ID,
];

impl<T: Entry, F: FnMut(&T) -> bool> Sink<'_, T, F> {
    /// Reads the entry whose start tag is the current one.
    #[inline]
    pub fn read(mut self, reader: &mut Reader<'_>, markup: &mut Markup) {
        let places = reader.state.places.len();
        let start = reader.scanner.position();
        let (start_tag, findings) = (reader.scanner.span(), reader.scanner.report.checkpoint());
        reader.begin_entry();
        let mut entry = T::Draft::default();
        match reader.fill_or_aside(&mut entry, T::FIELD, Some(self.draft.len()), markup) {
            Some(()) if self.ready.is_none() => {
                if self.draft.is_empty() {
                    self.draft.reserve_exact(reader.likely_entries(start));
                }
                // Straight into its place, since entries are large.
                self.draft.extend(entry.assemble());
                self.draft.last().map(&mut self.is_needed);
            }
            Some(()) => entry.assemble().into_iter().for_each(|entry| self.keep(entry, reader, places)),
            None => reader.state.held.clear(),
        }
        if let Some(entries) = &mut reader.state.places.sound_entries
            && reader.scanner.report.since(findings).iter().all(|finding| FAULTS_OF_VALUES.contains(&finding.code))
            // `<item/>` has no end tag.
            && reader.scanner.span().start >= start_tag.end
        {
            entries.push(start_tag.start..reader.scanner.span().end);
        }
        self.release(reader);
    }

    /// Takes the entries that stood inside the child that has just been read.
    #[inline]
    pub fn release(self, reader: &mut Reader<'_>) {
        if !reader.state.held.is_empty() {
            self.take_held(reader);
        }
    }

    #[cold]
    fn take_held(mut self, reader: &mut Reader<'_>) {
        for (entry, place, span) in std::mem::take(&mut reader.state.held) {
            let places = reader.state.places.len();
            reader.state.places.adopt(place, (T::FIELD.name(), Some(self.draft.len())), span);
            T::unwrap(entry).into_iter().for_each(|entry| self.keep(entry, reader, places));
        }
    }

    /// The entry's places are those from `places` on.
    fn keep(&mut self, entry: T, reader: &mut Reader<'_>, places: usize) {
        let is_needed = (self.is_needed)(&entry);
        let Some(ready) = self.ready else { return self.draft.push(entry) };
        if is_needed && self.draft.is_empty() {
            self.draft.push(entry.clone());
        } else {
            reader.state.places.truncate(places);
        }
        ready.push(T::WRAP(entry));
    }
}

/// Whether a wrapper holds nothing but white space and others of its name.
fn is_hollow(wrapper: &Element) -> bool {
    wrapper.nodes().all(|node| match node {
        Node::Text(text) => text.trim_ascii().is_empty(),
        Node::Element(inner) => inner.name() == wrapper.name() && is_hollow(inner),
    })
}

impl Reader<'_> {
    #[inline]
    fn entry_name(&self) -> &'static str {
        if self.state.dialect == Dialect::Atom { "entry" } else { "item" }
    }

    /// How many entries to make room for, if the others are like the one that has been read from `start` on. Each
    /// doubling of their list would copy them.
    fn likely_entries(&self, start: usize) -> usize {
        let others = self.scanner.bytes_left() / self.scanner.position().saturating_sub(start).max(1);
        (1 + others + others / 2).min(128)
    }

    /// Tells the scanner that the children of the innermost open element may be entries.
    pub(super) fn expect_entries(&mut self) {
        self.scanner.expect_entries(self.entry_name());
    }

    #[inline]
    pub(in crate::read) fn is_entry(&self) -> bool {
        self.scanner.vocabulary() == self.state.core && self.scanner.local().eq_ignore_ascii_case(self.entry_name())
    }

    /// Counts the entry whose start tag is the current one, and checks its name.
    #[inline]
    fn begin_entry(&mut self) {
        self.scanner.count_nodes(Nodes::MORE_FOR_ENTRY);
        if !same(self.scanner.local(), self.entry_name()) {
            self.misspelled_name(Code::MISSPELLED_NAME, self.entry_name());
        }
    }

    /// Reads an entry that stands inside another element, to follow that one. Gives it back if it is beyond repair.
    #[cold]
    pub(in crate::read) fn hold_entry(&mut self) -> Option<Element> {
        fn read<T: Entry>(reader: &mut Reader<'_>) -> Option<AnyEntry> {
            reader.container::<T::Draft>(("", None)).map(T::WRAP)
        }
        self.begin_entry();
        let (mark, span) = (self.scanner.mark(), self.scanner.span());
        let (place, held) = (self.state.places.len(), self.state.held.len());
        let entry = match self.state.dialect {
            Dialect::Atom => read::<atom::Entry>(self),
            Dialect::Rss => read::<rss::Item>(self),
            _ => read::<rdf::Item>(self),
        };
        let Some(entry) = entry else {
            self.state.places.truncate(place);
            self.state.held.truncate(held);
            return Some(self.element_again(&mark));
        };
        self.state.places.forget(place);
        self.state.held.insert(held, (entry, place, span));
        None
    }

    /// Like [`hold_entry`](Self::hold_entry), and sets aside what that gives back.
    pub(super) fn hold_or_set_aside(&mut self, markup: &mut Markup) {
        if let Some(element) = self.hold_entry() {
            markup.notes_mut().set_aside(Field::NONE, SetAside::Element(element));
        }
    }

    /// Whether the current element is none that the format has here, but one that publishers put around entries.
    pub(in crate::read) fn is_wrapper(&self) -> bool {
        match self.state.dialect {
            Dialect::Atom => self.is_core("feed"),
            _ => self.is_core("items") || self.is_core("rss") || self.is_core("channel") && self.scanner.depth() > 2,
        }
    }

    #[cold]
    pub(super) fn wrapper(&mut self, markup: &mut Markup) {
        let (host, local, entry) = (self.state.frame.host.name, self.scanner.local(), self.entry_name());
        let message = format!("{host} has no element `{local}`; each `{entry}` stands in it directly");
        let checkpoint = self.scanner.report.checkpoint();
        self.fault(Code::UNKNOWN_ELEMENT, self.scanner.span(), message, "kept its entries, and set the rest aside");
        let rest = self.element_without_entries();
        self.check_for_entries(checkpoint, &rest);
        if !is_hollow(&rest) {
            markup.notes_mut().set_aside(Field::NONE, SetAside::Element(rest));
        }
    }

    /// Reads an entry inside one that has its end tag.
    #[cold]
    pub(in crate::read) fn inner_entry(&mut self, markup: &mut Markup) {
        let mark = self.scanner.mark();
        let is_empty = self.scanner.next() == Event::End && self.scanner.is_blank();
        self.scanner.rewind(&mark);
        if is_empty {
            return self.unknown_element(markup);
        }
        let message = format!("an `{}` cannot stand inside another; close the one before it", self.scanner.local());
        self.fault(Code::MISPLACED, self.scanner.span(), message, "read as the next one");
        self.hold_or_set_aside(markup);
    }
}
