//! Scanning a document of which only a window is at hand.

use super::reference::Origin;
use super::scanner::{Closers, Open, State};
use super::scope::Scope;
use super::{Event, Prolog, Scanner, Window};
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

impl<'a> Scanner<'a> {
    /// Whether the window holds all that the next event depends on; if that is a `Start` whose local name is
    /// `whole`, also all up to its `End`.
    ///
    /// It takes as long as scanning what it looks at, so after `false` the window should grow by a share of its size.
    pub fn has_next(&mut self, whole: impl FnOnce(&str) -> bool) -> bool {
        if self.window.complete || self.report.fatal.is_some() || self.depth() > self.state.close_to {
            return true;
        }
        let mut probe = self.probe();
        if probe.next() == Event::Start && whole(probe.local()) {
            while probe.depth() > self.depth() && !probe.ran_out {
                probe.report.findings.clear();
                probe.next();
            }
        }
        !probe.ran_out
    }

    /// A copy that only looks ahead.
    pub(super) fn probe(&self) -> Scanner<'_> {
        let open = self.state.open.iter().map(|open| Open { name: (*open.name).into(), bindings: open.bindings });
        let state = State { open: open.collect(), entities: self.state.entities.clone(), ..self.state };
        Scanner {
            source: self.source,
            origin: self.origin.clone(),
            at: self.at,
            is_probe: true,
            ..Scanner::assemble(self.window, self.dtd, state, Scope::default(), Report::new(usize::MAX))
        }
    }

    /// The offset in the document before which no input is needed any more.
    pub fn position(&self) -> usize {
        self.origin.span(self.at..self.at).start
    }

    /// Lets go of the window, and with it the text and the last tag's names and attributes.
    pub fn suspend(self) -> Suspended {
        let reference = self.origin.span(self.at..self.at);
        let at = if let Origin::Entity(_) = self.origin { self.at } else { reference.start };
        let State { phase, open, close_to, entities, budget, max_depth, max_attributes } = self.state;
        let open = open.into_iter().map(|Open { name, bindings }| Open { name: name.into_owned().into(), bindings });
        let state = State { phase, open: open.collect(), close_to, entities, budget, max_depth, max_attributes };
        let closers = if self.window.complete { self.closers } else { Closers::default() };
        Suspended { report: self.report, state, scope: self.scope, closers, at, reference, span: self.tag.span }
    }

    /// Goes on in `window`, which starts at or before `position`.
    pub fn resume(state: Suspended, window: Window<'a>, prolog: &'a Prolog) -> Self {
        let Suspended { report, state, scope, closers, at, reference, span } = state;
        let mut scanner = Self::assemble(window, &prolog.dtd, state, scope, report);
        scanner.select_source(reference);
        scanner.at = if scanner.in_entity() { at } else { at - window.offset };
        (scanner.tag.span, scanner.closers) = (span, closers);
        scanner
    }
}
