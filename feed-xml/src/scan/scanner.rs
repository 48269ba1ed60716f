//! The scanner's state, and what a reader asks of it.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use feed_model::__private::value_prefixes::Prefixes;
use feed_model::markup::{MAX_DEPTH, Name};

use super::dtd::Dtd;
use super::fault::{IllFormed, Seen};
use super::reference::{Budget, Origin};
use super::scope::Scope;
use super::search::Searches;
use super::syntax::skip_spaces;
use super::text::Text;
use super::{Event, Prolog, RawAttribute, Vocabulary, Window};
use crate::Limits;
use crate::nodes::Nodes;
use crate::report::{Checkpoint, Report, Span};

/// The levels that a feed's own elements may add to the deepest tree.
pub(super) const FEED_LEVELS: usize = 8;

pub(crate) struct Scanner<'a> {
    pub report: Report,
    /// The findings before this are the decoder's, which reading a tag again does not make again.
    pub(super) decoded: Checkpoint,
    pub(super) window: Window<'a>,
    pub(super) dtd: &'a Dtd,
    /// What is being read: the window's text or an entity's.
    pub(super) source: &'a str,
    pub(super) origin: Origin,
    /// The offset in `source`.
    pub(super) at: usize,
    pub(super) state: State<'a>,
    pub(super) scope: Scope,
    pub(super) text: Text<'a>,
    pub(super) text_span: Span,
    pub(super) tag: Tag<'a>,
    pub(super) attributes: Vec<RawAttribute<'a>>,
    /// The faults of the current run of text.
    pub(super) seen: Seen,
    pub(super) closers: Closers,
    /// Whether the window may hold a carriage return.
    pub(super) has_returns: bool,
    /// Whether this is a copy that only looks ahead, and so needs no text and no namespaces.
    pub(super) is_probe: bool,
    /// Whether anything depended on where the window ends.
    pub(super) ran_out: bool,
}

/// All that decides which events follow, besides the input.
pub(super) struct State<'a> {
    pub phase: Phase,
    pub open: Vec<Open<'a>>,
    /// While more elements than this are open, each event closes one.
    pub close_to: usize,
    pub entities: Vec<OpenEntity>,
    pub budget: Budget,
    pub nodes: Nodes,
    pub max_depth: usize,
    pub max_attributes: usize,
    /// The local name of entries, or nothing in a document that has none.
    pub entry: &'static str,
    /// How many elements are open around an entry.
    pub floor: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Phase {
    BeforeRoot,
    /// In the root, or just after it.
    Started,
    /// The input has ended inside the root.
    Cut,
    Done,
}

pub(super) struct Open<'a> {
    /// As it is written.
    pub name: Cow<'a, str>,
    /// The number of bindings outside the element.
    pub bindings: usize,
}

#[derive(Clone, Copy)]
pub(super) struct OpenEntity {
    pub index: usize,
    /// Where its reference ends, in the entity around it or else in the document.
    pub resume_at: usize,
    /// The elements that were open at its reference.
    pub depth: usize,
}

#[derive(Default)]
pub(super) struct Tag<'a> {
    pub prefix: &'a str,
    pub local: &'a str,
    pub binding: usize,
    /// The bindings that it declares.
    pub declarations: Range<usize>,
    pub span: Span,
    /// The offset of a start tag in `source`.
    pub start: usize,
}

/// What is known about the closing delimiters in the rest of the document.
#[derive(Clone, Copy, Default)]
pub(super) struct Closers {
    pub searches: Searches,
    /// How far from the end the root's last end tag is, once it has been looked for.
    pub root: Option<Option<usize>>,
    /// For each of a feed's levels, where the last element that was looked over ends.
    pub closed_at: [usize; FEED_LEVELS],
    /// How far a search for an end tag has gone in vain.
    pub missed_to: usize,
    /// Whether the root's end tag has been passed over, since entries were appended after it.
    pub is_root_behind: bool,
}

/// A place just after a start tag.
pub(crate) struct Mark {
    span: Span,
    start: usize,
    entities: Vec<OpenEntity>,
    depth: usize,
    pub findings: Checkpoint,
    budget: usize,
    nodes: Nodes,
}

impl<'a> Scanner<'a> {
    /// A scanner whose first event is the root's `Start`.
    pub fn new(window: Window<'a>, prolog: &'a Prolog, limits: &Limits, report: Report) -> Self {
        let state = State {
            phase: if prolog.root.is_some() { Phase::BeforeRoot } else { Phase::Done },
            open: Vec::with_capacity(16),
            close_to: usize::MAX,
            entities: Vec::new(),
            budget: prolog.budget,
            nodes: prolog.nodes,
            max_depth: limits.max_depth.min(MAX_DEPTH) + FEED_LEVELS,
            max_attributes: limits.max_attributes,
            entry: "",
            floor: 0,
        };
        let mut scanner = Self::assemble(window, &prolog.dtd, state, Scope::new(), report);
        scanner.has_returns = memchr::memchr(b'\r', window.text.as_bytes()).is_some();
        scanner.closers.searches.offset = window.offset;
        scanner.at = prolog.root.map_or(0, |root| root - window.offset);
        scanner
    }

    pub(super) fn assemble(window: Window<'a>, dtd: &'a Dtd, state: State<'a>, scope: Scope, report: Report) -> Self {
        Scanner {
            decoded: report.checkpoint(),
            report,
            window,
            dtd,
            source: window.text,
            origin: Origin::Document(window.offset),
            at: 0,
            state,
            scope,
            text: Text::default(),
            text_span: 0..0,
            tag: Tag::default(),
            attributes: Vec::new(),
            seen: Seen::default(),
            closers: Closers::default(),
            has_returns: true,
            is_probe: false,
            ran_out: false,
        }
    }

    /// Goes to the next tag. An empty-element tag gives `Start`, then `End`.
    pub fn next(&mut self) -> Event {
        self.text.clear();
        let depth = self.state.open.len();
        if depth == 0 {
            self.outside_root()
        } else if depth > self.state.close_to || self.report.fatal.is_some() {
            self.text_span = self.tag.span.end..self.tag.span.end;
            self.close()
        } else {
            self.content()
        }
    }

    /// Ends the innermost element.
    #[inline(always)]
    pub(super) fn close(&mut self) -> Event {
        if let Some(open) = self.state.open.pop()
            && open.bindings < self.scope.bindings.len()
        {
            self.scope.truncate(open.bindings);
            (self.tag.binding, self.tag.declarations) = (self.scope.default, 0..0);
            self.attributes.clear();
        }
        if self.state.open.len() == self.state.close_to {
            self.state.close_to = usize::MAX;
        }
        Event::End
    }

    #[cold]
    fn outside_root(&mut self) -> Event {
        self.text_span = self.origin.span(self.at..self.at);
        match self.state.phase {
            _ if self.report.fatal.is_some() => return Event::Eof,
            Phase::BeforeRoot => {
                self.state.phase = Phase::Started;
                return self.start_tag(self.at).unwrap_or(Event::Eof);
            }
            Phase::Started => {
                self.epilogue();
                self.state.phase = Phase::Done;
            }
            Phase::Cut | Phase::Done => {}
        }
        Event::Eof
    }

    /// Only comments, instructions and white space may follow the root (XML 1.0, 2.1).
    fn epilogue(&mut self) {
        self.seen = Seen::default();
        loop {
            let at = skip_spaces(self.source.as_bytes(), self.at);
            let Some(first) = self.source[at..].chars().next() else {
                (self.at, self.ran_out) = (at, true);
                return;
            };
            let Some(aside) = self.closers.searches.aside(self.source, at) else {
                self.ran_out |= at + "<!--".len() > self.source.len();
                return self.fault(IllFormed::AfterRoot, at..at + first.len_utf8());
            };
            (self.at, self.ran_out) = (aside.end, self.ran_out || !aside.closed);
            if let Some(fault) = aside.fault_or_loss() {
                self.fault(fault, at..aside.end);
            }
        }
    }

    /// Reports a fault about `range` of the source, once for each run of text.
    #[cold]
    pub(super) fn fault(&mut self, fault: IllFormed, range: Span) {
        self.seen.report(&mut self.report, fault, self.origin.span(range.clone()), &self.source[range]);
    }

    /// Reports a fault at `range` of the source.
    #[cold]
    pub(super) fn tag_fault(&mut self, fault: IllFormed, range: Span, subject: &str) {
        fault.report(&mut self.report, self.origin.span(range), subject);
    }

    #[inline(always)]
    pub(super) fn in_entity(&self) -> bool {
        matches!(self.origin, Origin::Entity(_))
    }

    /// Sets the source to the innermost open entity, whose outermost reference is `reference`, or to the window.
    pub(super) fn select_source(&mut self, reference: Span) {
        (self.source, self.origin) = match self.state.entities.last() {
            Some(entity) => (self.dtd.texts[entity.index].as_str(), Origin::Entity(reference)),
            None => (self.window.text, Origin::Document(self.window.offset)),
        };
    }

    /// All character data between the previous event and this one.
    #[inline]
    pub fn text(&self) -> &str {
        self.text.as_str()
    }

    /// The same with its references and CDATA markers, as it stands in the document.
    pub fn text_as_written(&self) -> Option<&'a str> {
        let start = self.text_span.start.checked_sub(self.window.offset)?;
        self.window.text.get(start..start + self.text_span.len())
    }

    /// Whether the text is only white space.
    #[inline]
    pub fn is_blank(&self) -> bool {
        self.text.is_blank()
    }

    #[inline]
    pub fn text_span(&self) -> Span {
        self.text_span.clone()
    }

    #[inline]
    pub fn local(&self) -> &'a str {
        self.tag.local
    }

    /// Empty for none.
    #[inline]
    pub fn prefix(&self) -> &'a str {
        if self.vocabulary() == Vocabulary::None { "" } else { self.tag.prefix }
    }

    #[inline]
    pub fn vocabulary(&self) -> Vocabulary {
        self.scope.bindings[self.tag.binding].for_elements.vocabulary
    }

    #[inline]
    pub fn namespace(&self) -> &str {
        &self.scope.bindings[self.tag.binding].for_elements.uri
    }

    /// The last tag. In an entity, it is the entity's reference.
    #[inline]
    pub fn span(&self) -> Span {
        self.tag.span.clone()
    }

    pub fn name(&mut self) -> Name {
        let prefix = self.prefix();
        self.scope.name(self.tag.binding, true, prefix, self.tag.local)
    }

    /// The attributes of the last start tag, without its namespace declarations.
    #[inline]
    pub fn attributes(&self) -> &[RawAttribute<'a>] {
        &self.attributes
    }

    pub fn attribute_name(&mut self, index: usize) -> Name {
        let attribute = &self.attributes[index];
        self.scope.name(attribute.binding, false, attribute.prefix, attribute.local)
    }

    /// The prefixes and namespaces that the last start tag declares.
    pub fn declarations(&self) -> impl Iterator<Item = (&str, &str)> {
        let bindings = &self.scope.bindings[self.tag.declarations.clone()];
        bindings.iter().map(|binding| (binding.prefix.as_str(), &*binding.declared.uri))
    }

    /// Whether the text of the last start tag's element may use a prefix. An attribute may give it a type that does.
    #[inline]
    pub fn text_may_use_prefixes(&self) -> bool {
        !self.scope.bindings[self.tag.binding].for_elements.is_familiar
            || self.attributes.iter().any(|attribute| attribute.vocabulary == Vocabulary::Other)
    }

    /// The [declarations](Self::declarations), to keep past the element's end.
    pub fn declared_prefixes(&self) -> Prefixes {
        let mut prefixes = Prefixes::new();
        for binding in &self.scope.bindings[self.tag.declarations.clone()] {
            prefixes.insert(binding.prefix.clone(), binding.for_elements.uri.clone());
        }
        prefixes
    }

    /// The namespace that an element with this prefix would have here.
    pub fn namespace_of(&self, prefix: &str) -> Option<Arc<str>> {
        Some(self.scope.bindings[self.scope.find(prefix)?].for_elements.uri.clone())
    }

    /// From here on, the scanner looks ahead no further than a stream may.
    pub fn bound_look_ahead(&mut self) {
        self.closers.searches.is_bounded = true;
    }

    /// After a `Start`, whether it binds no prefix, so that its [`name`](Self::name) still stands at an `End` next.
    #[inline]
    pub fn binds_nothing(&self) -> bool {
        self.state.open.last().is_some_and(|open| open.bindings == self.scope.bindings.len())
    }

    /// From the last start tag on, elements in the namespace `from` count as in `to`. Empty is no namespace.
    pub fn alias(&mut self, from: &str, to: &str) {
        self.scope.alias(from, to);
    }

    /// How much of the window is not read yet.
    pub fn bytes_left(&self) -> usize {
        (self.window.offset + self.window.text.len()).saturating_sub(self.position())
    }

    /// The number of open elements.
    #[inline]
    pub fn depth(&self) -> usize {
        self.state.open.len()
    }

    /// Whether the input has ended inside the root, so that the `End` events are made up.
    #[inline]
    pub fn is_cut(&self) -> bool {
        self.state.phase == Phase::Cut
    }

    /// Counts `bytes` against `max_expansion`. Past it, the read stops and this gives false.
    #[inline]
    pub fn charge(&mut self, bytes: usize, span: Span) -> bool {
        self.state.budget.charge(bytes, span, &mut self.report)
    }

    /// Counts `count` nodes at the last tag against `max_nodes`. Past it, the read stops.
    #[inline(always)]
    pub fn count_nodes(&mut self, count: usize) {
        if !self.state.nodes.add(count, self.tag.span.end) {
            self.report.stop(self.state.nodes.refusal(self.span()));
        }
    }

    /// The place of the `Start` that was just given.
    #[inline]
    pub fn mark(&self) -> Mark {
        Mark {
            span: self.span(),
            start: self.tag.start,
            entities: if self.in_entity() { self.state.entities.clone() } else { Vec::new() },
            depth: self.depth(),
            findings: self.report.checkpoint(),
            budget: self.state.budget.left,
            nodes: self.state.nodes,
        }
    }

    /// Goes back to `mark`, from no further than its element's `End`, and takes back the findings made since.
    ///
    /// A read that has stopped stays stopped.
    pub fn rewind(&mut self, mark: &Mark) {
        while self.depth() >= mark.depth.max(1) {
            self.close();
        }
        (self.state.phase, self.state.close_to) = (Phase::Started, usize::MAX);
        self.state.entities.clone_from(&mark.entities);
        self.select_source(mark.span.clone());
        self.text.clear();
        self.text_span = mark.span.start..mark.span.start;

        // The tag is read again, but has been reported and paid for.
        let report = std::mem::replace(&mut self.report, Report::muted());
        self.state.budget.left = self.state.budget.max;
        self.start_tag(if self.in_entity() { mark.start } else { mark.span.start - self.window.offset });
        self.state.budget.left = mark.budget;
        self.state.nodes = mark.nodes;
        self.report = report;
        self.report.drop_since(mark.findings);
    }
}
