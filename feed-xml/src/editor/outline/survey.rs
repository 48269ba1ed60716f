//! One pass over a text, which outlines its head and finds where its entries stand.

use super::tree::{Tree, end_tag, missing_end_tag};
use super::{Ending, Namespace, Node, Sequence, Sibling, Vocabularies};
use crate::report::Span;
use crate::scan::{Event, Scanner};
use crate::write::output::WrittenEntry;

/// Where the reader has found entries in the decoded input. Both lists are in order.
#[derive(Clone)]
pub(in crate::editor) struct ReadEntries {
    pub starts: Vec<usize>,
    /// Those whose XML it found no fault in. They are not scanned again.
    pub sound: Vec<Span>,
}

/// What is known of a text's entries beforehand.
#[derive(Clone, Copy)]
pub(in crate::editor) enum Entries<'a> {
    Read(&'a ReadEntries),
    /// Where the writer put them. These are not scanned.
    Written(&'a [WrittenEntry]),
}

pub(super) struct Survey<'a> {
    text: &'a str,
    known: Entries<'a>,
    sequence: Sequence,
    head: Tree<'a>,
    /// The entry that is being passed over.
    open: Option<OpenEntry<'a>>,
    found: Found,
}

struct OpenEntry<'a> {
    start_tag: Span,
    local: &'a str,
    /// The scanner's depth inside it.
    depth: usize,
    first_child: Option<usize>,
}

/// What a survey finds of the entries.
#[derive(Default)]
pub(super) struct Found {
    pub entries: Vec<Sibling>,
    /// That of the first.
    pub namespace: Option<Namespace>,
    /// Where each element starts that has entries as its children.
    pub parents: Vec<usize>,
}

impl<'a> Survey<'a> {
    pub fn new(text: &'a str, known: Entries<'a>, sequence: Sequence, names: &'a mut Vocabularies) -> Self {
        Survey { text, known, sequence, head: Tree::of_head(text, names), open: None, found: Found::default() }
    }

    /// The root without the entries, and those.
    pub fn run(mut self, scanner: &mut Scanner<'a>) -> Option<(Node, Found)> {
        while !self.head.is_too_large() {
            let event = scanner.next();
            if self.open.is_none() {
                self.head.text(scanner);
            }
            match event {
                Event::Start => self.start(scanner),
                Event::End => self.end(scanner),
                Event::Eof => return Some((self.head.finish(self.text.len())?, self.found)),
            }
            if self.open.is_none() {
                self.expect_entries(scanner);
            }
        }
        None
    }

    fn start(&mut self, scanner: &mut Scanner<'a>) {
        if self.is_entry(scanner) {
            self.start_entry(scanner);
        } else if let Some(entry) = &mut self.open {
            entry.first_child.get_or_insert(scanner.span().start);
        } else if self.sequence != Sequence::Outlined && self.is_sequence(scanner) {
            self.pass_over_sequence(scanner);
        } else {
            self.head.start(scanner);
        }
    }

    fn end(&mut self, scanner: &Scanner<'a>) {
        match &self.open {
            None => self.head.end(scanner),
            Some(entry) if entry.depth > scanner.depth() => {
                let (tag, ending) = end_tag(self.text, &entry.start_tag, entry.local, scanner);
                self.end_entry(tag, ending);
            }
            Some(_) => {}
        }
    }

    fn is_entry(&self, scanner: &Scanner<'_>) -> bool {
        let start = scanner.span().start;
        let next = self.found.entries.len() + usize::from(self.open.is_some());
        match self.known {
            // All that comes from one entity starts at its reference.
            Entries::Read(read) => {
                read.starts.get(next) == Some(&start)
                    && ["item", "entry"].iter().any(|name| scanner.local().eq_ignore_ascii_case(name))
            }
            Entries::Written(entries) => entries.get(next).is_some_and(|entry| entry.span.start == start),
        }
    }

    fn start_entry(&mut self, scanner: &mut Scanner<'a>) {
        let start_tag = scanner.span();
        // An entry ends whatever lacks its end tag before it.
        if let Some(outer) = &self.open {
            self.end_entry(missing_end_tag(self.text, &outer.start_tag, start_tag.start), Ending::Missing);
        }
        let holds_entries = |node: &Node| node.label.is("channel") || node.label.is("items");
        while self.head.path().skip(1).last().is_some_and(|inner| !holds_entries(inner)) {
            self.head.close_before(start_tag.start);
        }

        if self.found.namespace.is_none() {
            self.found.namespace = Some(self.head.names.number(scanner.namespace()));
        }
        let parent = self.head.path().next_back().map_or(0, |parent| parent.span.start);
        if self.found.parents.last() != Some(&parent) {
            self.found.parents.push(parent);
        }
        match self.known {
            Entries::Read(read) => self.pass_over(read, scanner),
            Entries::Written(entries) => self.leap_over(&entries[self.found.entries.len()..], scanner),
        }
    }

    /// Goes past the entry whose start tag is the current one if its end is known, and else into it.
    fn pass_over(&mut self, read: &ReadEntries, scanner: &mut Scanner<'a>) {
        let (start_tag, local, depth) = (scanner.span(), scanner.local(), scanner.depth());
        let known = read.sound.binary_search_by_key(&start_tag.start, |span| span.start);
        match known {
            // One that comes from an entity has no span of its own.
            Ok(index) if self.text[start_tag.clone()].starts_with('<') => {
                let span = read.sound[index].clone();
                let first_child = (scanner.next() == Event::Start).then(|| scanner.span().start);
                scanner.resume_at(depth - 1, span.end);
                self.found.entries.push(Sibling { span, first_child, ending: Ending::Tag });
            }
            _ => self.open = Some(OpenEntry { start_tag, local, depth, first_child: None }),
        }
    }

    fn end_entry(&mut self, tag: Span, ending: Ending) {
        if let Some(OpenEntry { start_tag, first_child, .. }) = self.open.take() {
            let span = start_tag.start..tag.end.max(start_tag.end);
            self.found.entries.push(Sibling { span, first_child, ending });
        }
    }

    /// Goes past the first of `entries`, whose start tag is the current one, and those that follow it directly.
    fn leap_over(&mut self, entries: &[WrittenEntry], scanner: &mut Scanner<'_>) {
        let mut end = scanner.span().start;
        for WrittenEntry { span, .. } in entries {
            if span.start != end {
                break;
            }
            self.found.entries.push(Sibling { span: span.clone(), first_child: None, ending: Ending::Tag });
            end = span.end;
        }
        scanner.resume_at(scanner.depth() - 1, end);
    }

    /// Whether the current element is the `items` of an RSS 1.0 channel.
    fn is_sequence(&mut self, scanner: &Scanner<'_>) -> bool {
        if scanner.depth() != 3 || scanner.local() != "items" {
            return false;
        }
        let namespace = self.head.names.number(scanner.namespace());
        let mut path = self.head.path().map(|node| &node.label);
        path.next().is_some_and(|root| root.is("RDF"))
            && path.next().is_some_and(|parent| parent.is("channel") && parent.namespace == namespace)
    }

    fn pass_over_sequence(&mut self, scanner: &mut Scanner<'_>) {
        let depth = scanner.depth();
        if self.sequence == Sequence::Hollow {
            self.head.start(scanner);
        }
        while scanner.depth() >= depth {
            scanner.next();
        }
        self.head.end(scanner);
        // A second one is one that was set aside.
        self.sequence = Sequence::Outlined;
    }

    /// Tells the scanner where entries stand, as the reader does, so that it recovers from damage in the same way.
    fn expect_entries(&self, scanner: &mut Scanner<'_>) {
        let mut path = self.head.path().map(|node| &node.label);
        match (scanner.depth(), path.next(), path.next()) {
            (1, Some(root), None) if root.is("feed") => scanner.expect_entries("entry"),
            (1, Some(root), None) if !root.is("entry") => scanner.expect_entries("item"),
            (2, Some(root), Some(inner)) if root.is("rss") && inner.is("channel") => scanner.expect_entries("item"),
            _ => {}
        }
    }
}
