//! Scanning a document of which only a window is at hand.

use super::reference::Origin;
use super::scanner::{Closers, Open, State};
use super::scope::Scope;
use super::{Event, Prolog, Scanner, Window};
use crate::nodes::Nodes;
use crate::report::{Report, Span};

/// A scanner without its window.
pub(crate) struct Suspended {
    pub report: Report,
    state: State<'static>,
    scope: Scope,
    closers: Closers,
    /// The offset in the innermost open entity, or else in the document.
    at: usize,
    /// The outermost open entity's reference.
    reference: Span,
    /// The last tag.
    span: Span,
}

impl State<'_> {
    /// A copy whose names of open elements live elsewhere.
    fn with_open<'b>(&self, open: Vec<Open<'b>>) -> State<'b> {
        let State { phase, close_to, budget, nodes, max_depth, max_attributes, entry, floor, .. } = *self;
        State {
            phase,
            open,
            close_to,
            entities: self.entities.clone(),
            budget,
            nodes,
            max_depth,
            max_attributes,
            entry,
            floor,
        }
    }
}

impl<'a> Scanner<'a> {
    /// Whether the window holds all that the next event depends on; if that is a `Start` whose local name is
    /// `whole`, also all up to its `End`.
    ///
    /// It takes as long as scanning what it looks at, so after `false` the window should grow by a share of its size.
    pub fn has_next(&mut self, whole: impl FnOnce(&str) -> bool) -> bool {
        if self.window.complete || self.report.fatal.is_some() || self.depth() > self.state.close_to {
            return true;
        }
        let floor = self.depth();
        self.look_ahead(|probe| {
            if probe.next() == Event::Start && whole(probe.local()) {
                while probe.depth() > floor && !probe.ran_out {
                    probe.next();
                }
            }
            !probe.ran_out
        })
    }

    /// Gives `look` a copy of the scanner, which reports nothing.
    pub(super) fn look_ahead<T>(&mut self, look: impl FnOnce(&mut Scanner<'_>) -> T) -> T {
        let open = self.state.open.iter().map(|open| Open { name: (*open.name).into(), bindings: open.bindings });
        let state = self.state.with_open(open.collect());
        let mut probe = Scanner {
            source: self.source,
            origin: self.origin.clone(),
            at: self.at,
            is_probe: true,
            closers: self.closers,
            ..Scanner::assemble(self.window, self.dtd, state, Scope::default(), Report::muted())
        };
        let seen = look(&mut probe);
        self.ran_out |= probe.ran_out;
        self.closers.searches = probe.closers.searches;
        seen
    }

    /// The offset in the document before which no input is needed any more.
    pub fn position(&self) -> usize {
        self.origin.span(self.at..self.at).start
    }

    /// The count so far, for [`forget_nodes`](Self::forget_nodes).
    pub fn nodes(&self) -> Nodes {
        self.state.nodes
    }

    /// Takes what has been read from the offset `start` on out of the count, which was `before` there.
    pub fn forget_nodes(&mut self, before: Nodes, start: usize) {
        self.state.nodes = before.without(self.position().saturating_sub(start));
    }

    /// Lets go of the window, and with it the text and the last tag's names and attributes.
    pub fn suspend(self) -> Suspended {
        let reference = self.origin.span(self.at..self.at);
        let at = if let Origin::Entity(_) = self.origin { self.at } else { reference.start };
        let open =
            self.state.open.iter().map(|open| Open { name: open.name.to_string().into(), bindings: open.bindings });
        let state = self.state.with_open(open.collect());
        Suspended {
            report: self.report,
            state,
            scope: self.scope,
            closers: self.closers,
            at,
            reference,
            span: self.tag.span,
        }
    }

    /// Goes on in `window`, which starts at or before `position`.
    pub fn resume(state: Suspended, window: Window<'a>, prolog: &'a Prolog) -> Self {
        let Suspended { report, state, scope, closers, at, reference, span } = state;
        let mut scanner = Self::assemble(window, &prolog.dtd, state, scope, report);
        scanner.select_source(reference);
        scanner.at = if scanner.in_entity() { at } else { at - window.offset };
        scanner.tag.span = span;
        scanner.closers = closers;
        scanner.closers.searches.offset = window.offset;
        scanner
    }
}
