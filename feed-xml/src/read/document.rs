//! The top of a document, read a child at a time so that a stream can pause between entries.

use feed_model::__private::{
    Dialect, Field, Host, Origin, PrivateFeedDraft, PrivateMarkup, RSS_ROOT_HOST, into_authored, into_rss,
    missing_author,
};
use feed_model::markup::{Markup, SetAside, Stylesheet};
use feed_model::{AnyEntry, Code, Document, Format, atom, rdf, rss};

use super::field::Readable;
use super::rdf::References;
use super::{Reader, SET_ASIDE, sniff};
use crate::report::Span;
use crate::scan::{Event, Prolog};

/// The document so far.
#[derive(Clone)]
pub(crate) struct Root {
    head: Head,
    origin: Origin,
    stylesheets: Vec<Stylesheet>,
    has_entries: bool,
    channel: Channel,
    /// For a stream, the entries that it has not taken yet. The draft then keeps only what its rules need.
    pub ready: Option<Vec<AnyEntry>>,
}

#[derive(Clone)]
#[allow(clippy::large_enum_variant)] // There is one per document.
pub(super) enum Head {
    Feed(atom::FeedDraft),
    Entry(atom::Entry),
    Rss(rss::ChannelDraft),
    Rdf(rdf::ChannelDraft, References),
}

/// Where the reader is with respect to RSS 2.0's `channel`.
#[derive(Clone, Copy, PartialEq)]
enum Channel {
    Before,
    /// Inside it, which is at this depth.
    Open(usize),
    After,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Progress {
    More,
    Done,
}

impl Root {
    /// Reads the root's start tag, or all of an Entry Document. `None`, with a fatal finding, if it is no feed's.
    pub fn open(reader: &mut Reader<'_>, prolog: &Prolog, is_stream: bool) -> Option<Root> {
        if reader.scanner.next() != Event::Start {
            return None;
        }
        let is_channel = reader.scanner.local().eq_ignore_ascii_case("channel");
        let (head, origin) = reader.root(prolog)?;
        let channel = if is_channel { Channel::Open(1) } else { Channel::Before };
        let ready = match &head {
            Head::Entry(entry) if is_stream => {
                Some(vec![AnyEntry::Atom(into_authored(entry.clone(), &mut Vec::new())?.into())])
            }
            _ => is_stream.then(Vec::new),
        };
        Some(Root { head, origin, stylesheets: prolog.stylesheets.clone(), has_entries: false, channel, ready })
    }

    /// Whether the root of this name is read in one step, and not a child at a time.
    pub fn is_read_whole(local: &str) -> bool {
        local.eq_ignore_ascii_case("entry")
    }

    /// Whether a next child of this name is RSS's channel, whose children are read in steps of their own.
    pub fn opens_channel(&self, local: &str) -> bool {
        matches!(self.head, Head::Rss(_)) && self.channel == Channel::Before && local.eq_ignore_ascii_case("channel")
    }

    /// The places from `offset` on that findings may yet be made at.
    pub fn spans(&self, offset: usize) -> impl Iterator<Item = &Span> {
        let references = if let Head::Rdf(_, references) = &self.head { Some(references) } else { None };
        references.filter(|references| references.is_after(offset)).into_iter().flat_map(References::spans)
    }

    /// Reads the next child of the root or channel, or the next end tag.
    pub fn step(&mut self, reader: &mut Reader<'_>) -> Progress {
        let floor = reader.scanner.depth();
        loop {
            let markup = match &mut self.head {
                Head::Feed(feed) => &mut feed.markup,
                Head::Rss(channel) if matches!(self.channel, Channel::Open(_)) => &mut channel.markup,
                Head::Rss(rss::ChannelDraft { root_markup, .. })
                | Head::Rdf(rdf::ChannelDraft { root_markup, .. }, _) => root_markup,
                Head::Entry(_) => &mut Markup::default(),
            };
            let event = match std::mem::take(&mut reader.state.is_interrupted) {
                true => reader.nested_entry(),
                false => reader.next_child(Field::NONE, markup),
            };
            match event {
                Event::Start if reader.is_entry() => self.entry(reader),
                Event::Start if reader.is_rss_wrapper() => {
                    let message = "RSS 2.0 has no element `items`; each `item` stands in the channel itself";
                    reader.fault(Code::UNKNOWN_ELEMENT, reader.scanner.span(), message, "kept what it holds");
                }
                // What follows an entry inside an entry, or stands beside entries in a wrapper.
                Event::Start if reader.scanner.depth() > floor + 1 => reader.unknown_element(markup),
                Event::Start if self.opens_channel(reader.scanner.local()) => {
                    self.open_channel(reader);
                    return Progress::More;
                }
                Event::Start => self.field(reader),
                Event::End if self.channel == Channel::Open(reader.scanner.depth() + 1) => {
                    self.channel = Channel::After
                }
                Event::End => {}
                Event::Eof => return Progress::Done,
            }
            if reader.scanner.depth() <= floor {
                return Progress::More;
            }
        }
    }

    fn open_channel(&mut self, reader: &mut Reader<'_>) {
        let Head::Rss(channel) = &mut self.head else { return };
        reader.expect_name("channel", "");
        reader.state.places.get_mut(0).span = reader.scanner.span();
        reader.own_attributes(channel);
        self.channel = Channel::Open(reader.scanner.depth());
    }

    /// Reads a child that is not an entry.
    fn field(&mut self, reader: &mut Reader<'_>) {
        let (is_core, local) = (reader.scanner.vocabulary() == reader.state.core, reader.scanner.local());
        match &mut self.head {
            Head::Feed(feed) => {
                if self.has_entries && is_core && !reader.state.is_obsolete {
                    reader.misplaced::<atom::FeedDraft>("before the entries");
                }
                reader.child(feed);
                reader.flush_elements(&mut feed.markup);
            }
            Head::Rss(channel) => {
                if matches!(self.channel, Channel::Open(_))
                    || is_core && reader.misplaced::<rss::ChannelDraft>("in the `channel`")
                {
                    reader.channel_child(channel);
                    reader.flush_elements(&mut channel.markup);
                } else if is_core && local == "channel" {
                    reader.second_channel(&mut channel.root_markup);
                } else {
                    reader.root_child(&RSS_ROOT_HOST, &mut channel.root_markup);
                }
            }
            Head::Rdf(channel, references) => {
                self.origin.format = self.origin.format.or(reader.rdf_version(references.channel.is_none()));
                if reader.is_entry() {
                    return self.entry(reader);
                }
                reader.rdf_child(channel, references);
                for item in std::mem::take(&mut references.held) {
                    references.count(&item);
                    let is_needed = channel.items.is_empty();
                    keep(item, is_needed, &mut channel.items, &mut self.ready, AnyEntry::Rdf);
                }
            }
            Head::Entry(_) => reader.scanner.skip(),
        }
    }

    fn entry(&mut self, reader: &mut Reader<'_>) {
        let places = reader.state.places.len();
        let is_first = !std::mem::replace(&mut self.has_entries, true);
        let is_kept = match &mut self.head {
            Head::Feed(feed) => {
                if is_first {
                    feed.introduce(&mut reader.state.context);
                }
                let Some(entry) = reader.entry("entry", "entries", feed.entries.len(), &mut feed.markup) else {
                    return;
                };
                // The rule on authors needs the first entry that has none.
                let is_needed =
                    self.ready.is_some() && feed.entries.is_empty() && missing_author(&[], &entry).is_some();
                keep(entry, is_needed, &mut feed.entries, &mut self.ready, AnyEntry::Atom)
            }
            Head::Rss(channel) => {
                if !matches!(self.channel, Channel::Open(_)) {
                    reader.fault(Code::MISPLACED, reader.scanner.span(), "an `item` belongs in the `channel`", "moved");
                }
                let Some(item) = reader.entry("item", "items", channel.items.len(), &mut channel.markup) else {
                    return;
                };
                keep(item, false, &mut channel.items, &mut self.ready, AnyEntry::Rss)
            }
            Head::Rdf(channel, references) => {
                let Some(item) = reader.entry("item", "items", channel.items.len(), &mut channel.markup) else {
                    return;
                };
                references.count(&item);
                keep(item, channel.items.is_empty(), &mut channel.items, &mut self.ready, AnyEntry::Rdf)
            }
            Head::Entry(_) => return reader.scanner.skip(),
        };
        if !is_kept {
            reader.state.places.truncate(places);
        }
    }

    /// The head as it would be if the document ended here. Nothing is reported.
    pub fn head_so_far(&self, reader: &mut Reader<'_>) -> Option<Document> {
        let report = std::mem::replace(&mut reader.scanner.report, crate::report::Report::new(usize::MAX));
        let context = reader.state.context.clone();
        let head = self.clone().finish(reader);
        (reader.scanner.report, reader.state.context) = (report, context);
        head
    }

    /// Checks and repairs the head. `None`, with a fatal finding, if it turned out to be no feed's.
    pub fn finish(self, reader: &mut Reader<'_>) -> Option<Document> {
        let Root { head, origin, stylesheets, .. } = self;
        let root = reader.state.places.get_mut(0).span.clone();
        match head {
            Head::Feed(mut feed) => {
                (feed.stylesheets, *feed.markup.origin_mut()) = (stylesheets, origin);
                let mut feed = reader.finish(feed);
                feed.iter_mut().filter(|_| self.ready.is_some()).for_each(|feed| feed.truncate_entries(0));
                feed.map(Into::into)
            }
            Head::Entry(entry) => {
                let mut entry = entry.into_draft();
                *entry.markup.origin_mut() = origin;
                let mut entry = entry.finish().ok().and_then(|entry| into_authored(entry, &mut reader.state.mended))?;
                reader.report_mended(true);
                stylesheets.into_iter().for_each(|stylesheet| entry.push_stylesheet(stylesheet));
                Some(entry.into())
            }
            Head::Rss(mut channel) => {
                if self.channel == Channel::Before {
                    reader.fault(Code::MISSING, root, "the `rss` element needs a `channel`", "added");
                }
                (channel.stylesheets, *channel.markup.origin_mut()) = (stylesheets, origin);
                reader.finish(channel).map(Into::into)
            }
            Head::Rdf(channel, references) if channel.items.is_empty() && references.channel.is_none() => {
                reader.scanner.report.stop(sniff::unknown_root("", "rdf", None, root));
                None
            }
            Head::Rdf(mut channel, references) => {
                references.check(reader, &mut channel);
                (channel.stylesheets, *channel.markup.origin_mut()) = (stylesheets, origin);
                if !channel.items.is_empty() {
                    return reader.finish(channel).map(Into::into);
                }
                let message = "an RSS 1.0 channel needs at least one `item`";
                reader.fault(Code::MISSING, root, message, "read as RSS 2.0, which may be empty");
                channel.markup.origin_mut().format.get_or_insert(Format::Rss1_0);
                reader.finish(into_rss(channel)).map(Into::into)
            }
        }
    }
}

/// Gives an entry to the stream, if there is one, and to the draft if there is none or it `is_needed` there.
#[inline]
fn keep<T: Clone>(
    entry: T,
    is_needed: bool,
    draft: &mut Vec<T>,
    ready: &mut Option<Vec<AnyEntry>>,
    wrap: fn(T) -> AnyEntry,
) -> bool {
    let Some(ready) = ready else {
        // Few feeds are shorter, and each doubling copies the entries.
        draft.reserve(if draft.is_empty() { 16 } else { 1 });
        draft.push(entry);
        return true;
    };
    draft.extend(is_needed.then(|| entry.clone()));
    ready.push(wrap(entry));
    is_needed
}

impl Reader<'_> {
    #[inline]
    fn is_entry(&self) -> bool {
        let name = if self.state.dialect == Dialect::Atom { "entry" } else { "item" };
        self.scanner.vocabulary() == self.state.core && self.scanner.local().eq_ignore_ascii_case(name)
    }

    #[inline]
    fn is_rss_wrapper(&self) -> bool {
        self.state.dialect == Dialect::Rss
            && self.scanner.vocabulary() == self.state.core
            && self.scanner.local() == "items"
    }

    #[inline]
    fn entry<T: Readable>(&mut self, name: &str, field: &'static str, index: usize, markup: &mut Markup) -> Option<T> {
        if self.scanner.local() != name {
            self.misspelled_name(Code::MISSPELLED_NAME, name);
        }
        self.state.may_interrupt = true;
        let entry = self.container_or_aside(Field::new(field), Some(index), markup);
        self.state.may_interrupt = false;
        entry
    }

    #[cold]
    fn nested_entry(&mut self) -> Event {
        let message = format!("an `{}` cannot stand inside another; close the one before it", self.scanner.local());
        self.fault(Code::MISPLACED, self.scanner.span(), message, "read as the next one");
        Event::Start
    }

    /// Reports the current element if it is a child of `D`, which it should be `elsewhere`.
    #[cold]
    fn misplaced<D: super::container::Shape>(&mut self, elsewhere: &str) -> bool {
        let local = self.scanner.local();
        let is_child = D::CHILDREN.iter().any(|(name, _)| *name == local);
        if is_child {
            self.fault(Code::MISPLACED, self.scanner.span(), format!("`{local}` belongs {elsewhere}"), "moved");
        }
        is_child
    }

    #[cold]
    pub(super) fn second_channel(&mut self, root: &mut Markup) {
        self.fault(Code::REPEATED, self.scanner.span(), "a document has one `channel`; remove this one", SET_ASIDE);
        root.notes_mut().set_aside(Field::NONE, SetAside::Element(self.element()));
    }

    /// Reads a child of the element around an RSS channel that is none of the format's.
    pub(super) fn root_child(&mut self, host: &'static Host, root: &mut Markup) {
        let (channel, places) = (std::mem::replace(&mut self.state.frame.host, host), self.state.places.len());
        self.foreign_element(root);
        self.flush_elements(root);
        self.state.frame.host = channel;
        if self.state.places.len() > places {
            self.state.places.get_mut(places).step.0 = "root_markup";
        }
    }
}
