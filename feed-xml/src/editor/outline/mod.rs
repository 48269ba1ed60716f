//! Where each element of a text stands, with a digest of what it says.
//!
//! An [`Outline`] has the nodes of the head, and only the place of each entry. A [`Cursor`] gives an entry's nodes when
//! they are needed, so an entry that no edit concerns never has any.

mod names;
mod node;
mod survey;
mod tree;

use feed_model::markup::Stylesheet;
use feed_model::{Code, Severity};

pub(super) use self::names::{Label, Namespace, Vocabularies};
pub(super) use self::node::{Attribute, Ending, Node, Sibling};
use self::survey::Survey;
pub(super) use self::survey::{Entries, ReadEntries};
use self::tree::Tree;
use crate::Limits;
use crate::report::Report;
use crate::scan::{Event, Prolog, Scanner, Window, prolog};

/// The faults that leave no doubt about where an element ends: one character or reference, or text after the root.
const BLEMISHES: [Code; 5] = [
    Code::UNESCAPED_CHARACTER,
    Code::INVALID_CHARACTER,
    Code::INVALID_REFERENCE,
    Code::UNDECLARED_ENTITY,
    Code::OUTSIDE_ROOT,
];

/// How much an outline has of the list of items in an RSS 1.0 channel.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sequence {
    Outlined,
    /// The `items` element without its content, which the edit has left as it was.
    Hollow,
    /// Nothing. The writer derives a list, but an input without one is to stay so.
    Omitted,
}

pub(super) struct Outline<'a> {
    pub text: &'a str,
    prolog: Prolog,
    limits: Limits,
    /// Without the entries.
    pub root: Node,
    pub entries: Vec<Sibling>,
    /// The namespace of the format's own elements, which in the input may be a wrong one or an old one.
    pub core: Namespace,
    pub is_well_formed: bool,
    /// Where the markup is broken, in order.
    damage: Vec<usize>,
    /// Where each element starts that has entries as its children.
    parents: Vec<usize>,
}

impl<'a> Outline<'a> {
    /// `None` if the head is too large.
    pub fn of(
        text: &'a str,
        entries: Entries<'_>,
        sequence: Sequence,
        limits: &Limits,
        names: &mut Vocabularies,
    ) -> Option<Self> {
        let mut report = Report::new(usize::MAX);
        let prolog = prolog(whole(text), limits, &mut report)?;
        let mut scanner = Scanner::new(whole(text), &prolog, limits, report);
        let (root, found) = Survey::new(text, entries, sequence, names).run(&mut scanner)?;
        let report = scanner.report;
        if report.fatal.is_some() {
            return None;
        }
        let damage = errors(&report).filter(|(code, at)| *at >= root.span.start && !BLEMISHES.contains(code));
        let mut damage: Vec<_> = damage.map(|(_, at)| at).collect();
        damage.sort_unstable();
        let is_well_formed = errors(&report).next().is_none();
        Some(Outline {
            text,
            prolog,
            limits: limits.clone(),
            core: core(&root, found.namespace),
            root,
            entries: found.entries,
            is_well_formed,
            damage,
            parents: found.parents,
        })
    }

    pub fn stylesheets(&self) -> &[Stylesheet] {
        &self.prolog.stylesheets
    }

    /// The element that the entries belong in.
    pub fn holder(&self) -> &Node {
        self.root.label.is("rss").then(|| self.root.child("channel")).flatten().unwrap_or(&self.root)
    }

    /// The list of items in an RSS 1.0 channel.
    pub fn sequence(&self) -> Option<&Node> {
        let channel = self.root.child("channel").filter(|_| self.root.label.is("RDF"))?;
        channel.children.iter().find(|child| child.label.expanded() == (channel.label.namespace, "items"))
    }

    pub fn has_damage(&self) -> bool {
        !self.damage.is_empty()
    }

    pub fn is_damaged(&self, entry: &Sibling) -> bool {
        let first = self.damage.partition_point(|&at| at < entry.span.start);
        entry.ending == Ending::Missing || self.damage.get(first).is_some_and(|&at| at < entry.span.end)
    }

    /// Whether each entry is a whole element in the [holder](Self::holder), with no damage anywhere. Then its bytes
    /// say the same in any entry's place, whatever stands around them.
    pub fn is_regular(&self) -> bool {
        let holder = self.holder().span.start;
        !self.has_damage()
            && self.parents.iter().all(|&parent| parent == holder)
            && self.entries.iter().all(|entry| matches!(entry.ending, Ending::Tag | Ending::Empty))
    }

    pub fn cursor(&self) -> Cursor<'_> {
        Cursor { outline: self, inside: None }
    }
}

fn core(root: &Node, of_entries: Option<Namespace>) -> Namespace {
    let inner = root.child("channel").map(|channel| channel.label.namespace).or(of_entries);
    if root.label.is("RDF") {
        inner.unwrap_or(Namespace::RSS_1)
    } else if root.label.is("rss") {
        inner.unwrap_or(root.label.namespace)
    } else {
        root.label.namespace
    }
}

/// Outlines the entries of a text, in any order.
pub(super) struct Cursor<'a> {
    outline: &'a Outline<'a>,
    /// A scanner in the element around the first entry, and the depth of that element.
    inside: Option<(Scanner<'a>, usize)>,
}

impl<'a> Cursor<'a> {
    /// `None` if the entry is too large, or is no stretch of the text that can be read alone.
    pub fn entry(&mut self, index: usize, names: &mut Vocabularies) -> Option<Node> {
        let Sibling { span, ending, .. } = &self.outline.entries[index];
        if *ending == Ending::Entity {
            return None;
        }
        if self.inside.is_none() {
            self.inside = self.enter();
        }
        let (scanner, depth) = self.inside.as_mut()?;
        scanner.resume_at(*depth, span.start);
        let mut tree = Tree::of_entry(self.outline.text, names);
        while !tree.is_too_large() {
            let event = scanner.next();
            tree.text(scanner);
            match event {
                Event::Start if scanner.span().start < span.end => tree.start(scanner),
                Event::End => tree.end(scanner),
                // The next entry starts inside this one.
                Event::Start | Event::Eof => return tree.finish(span.end),
            }
            if tree.is_closed() {
                return tree.finish(span.end).filter(|node| node.span == *span);
            }
        }
        None
    }

    fn enter(&self) -> Option<(Scanner<'a>, usize)> {
        let Outline { text, prolog, limits, entries, .. } = self.outline;
        let first = entries.first()?.span.start;
        let mut scanner = Scanner::new(whole(text), prolog, limits, Report::muted());
        loop {
            match scanner.next() {
                Event::Start if scanner.span().start >= first => break,
                Event::Start | Event::End => {}
                Event::Eof => return None,
            }
        }
        let depth = scanner.depth() - 1;
        scanner.resume_at(depth, first);
        scanner.expect_entries(if self.outline.root.label.is("feed") { "entry" } else { "item" });
        Some((scanner, depth))
    }
}

/// Whether `text` is XML without a fault.
pub(super) fn is_well_formed(text: &str, limits: &Limits) -> bool {
    let mut report = Report::new(usize::MAX);
    let Some(prolog) = prolog(whole(text), limits, &mut report) else { return false };
    let mut scanner = Scanner::new(whole(text), &prolog, limits, report);
    while scanner.next() != Event::Eof {}
    scanner.report.fatal.is_none() && errors(&scanner.report).next().is_none()
}

/// The code of each error, and where it starts.
fn errors(report: &Report) -> impl Iterator<Item = (Code, usize)> {
    let findings = report.findings().iter().map(|finding| (finding.code, finding.span.start));
    findings.filter(|(code, _)| code.severity() == Severity::Error)
}

fn whole(text: &str) -> Window<'_> {
    Window { text, offset: 0, complete: true }
}
