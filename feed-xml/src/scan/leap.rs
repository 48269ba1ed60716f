//! Passing over an element that the caller knows from before, without scanning it.

use super::Scanner;
use super::scanner::{Open, Phase};

impl<'a> Scanner<'a> {
    /// The text after the last event, if the next events depend on nothing but it and the
    /// [`surroundings`](Self::surroundings). They do not under a DTD that declares entities or attributes.
    pub fn rest(&self) -> Option<&'a str> {
        let is_plain = self.dtd.entities.is_empty() && self.dtd.attributes.is_empty();
        let is_between = self.state.phase == Phase::Started && (1..=self.state.close_to).contains(&self.depth());
        (is_plain && is_between && self.report.fatal.is_none()).then(|| &self.source[self.at..])
    }

    /// Gives the names of the open elements and the namespaces in scope.
    pub fn surroundings(&self, add: &mut impl FnMut(&str)) {
        self.state.open.iter().for_each(|open| add(&open.name));
        for binding in &self.scope.bindings {
            add(&binding.prefix);
            add(&binding.declared.uri);
            // Another namespace that this one counts as.
            if binding.for_elements.uri != binding.declared.uri {
                add(&binding.for_elements.uri);
            }
        }
    }

    /// Whether `text` starts with the end tags of all open elements, and has no others.
    pub fn only_closes(&self, text: &'a str) -> bool {
        let close = |text: &'a str, open: &Open| {
            text.trim_ascii_start().strip_prefix("</")?.strip_prefix(&*open.name)?.strip_prefix('>')
        };
        self.state.open.iter().rev().try_fold(text, close).is_some_and(|after| !after.contains("</"))
    }

    /// Goes on at `position`, which is after a whole element of the [`rest`](Self::rest).
    pub fn leap_to(&mut self, position: usize) {
        self.at = position - self.window.offset;
    }

    /// Ends the elements that are open inside the one at `depth`, and goes on at `position`, between its children.
    pub fn resume_at(&mut self, depth: usize, position: usize) {
        while self.depth() > depth {
            self.close();
        }
        (self.state.phase, self.state.close_to) = (Phase::Started, usize::MAX);
        self.state.entities.clear();
        self.select_source(position..position);
        self.leap_to(position);
    }
}
