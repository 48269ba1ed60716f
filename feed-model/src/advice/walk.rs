//! Going through a value's containers, and keeping the path to each.

use crate::markup::{Dialect, Markup};
use crate::violation::Step;
use crate::{Violation, ext};

pub(super) struct Walk {
    dialect: Dialect,
    path: Vec<Step>,
    found: Vec<Violation>,
}

impl Walk {
    pub fn run(dialect: Dialect, visit: impl FnOnce(&mut Self)) -> Vec<Violation> {
        let mut walk = Walk { dialect, path: Vec::new(), found: Vec::new() };
        visit(&mut walk);
        walk.found
    }

    fn within(&mut self, step: Step, visit: impl FnOnce(&mut Self)) {
        self.path.push(step);
        visit(self);
        self.path.pop();
    }

    /// Visits a field's value, if it has one.
    pub fn one<T>(&mut self, field: &'static str, value: Option<T>, visit: impl FnOnce(&mut Self, T)) {
        if let Some(value) = value {
            self.within((field, None), |walk| visit(walk, value));
        }
    }

    /// Visits each value of a repeated field.
    pub fn each<'v, T>(&mut self, field: &'static str, values: &'v [T], mut visit: impl FnMut(&mut Self, &'v T)) {
        for (index, value) in values.iter().enumerate() {
            self.within((field, Some(index)), |walk| visit(walk, value));
        }
    }

    /// Holds the current container's foreign markup to the rules of the built-in extensions.
    pub fn markup(&mut self, markup: &Markup) {
        let dialect = self.dialect;
        self.adopt(|out| ext::check(markup, dialect, out));
    }

    /// Takes in what another check finds in the current container.
    pub fn adopt(&mut self, check: impl FnOnce(&mut Vec<Violation>)) {
        let mut found = Vec::new();
        check(&mut found);
        for violation in found {
            self.found.push(self.path.iter().rev().copied().fold(violation, Violation::at_step));
        }
    }
}
