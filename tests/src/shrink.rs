//! Shrinking a broken feed as text.
//!
//! Damage falls on the nth tag, so leaving a part out of the value behind the text moves the damage and loses the
//! failure. Any text is a fair input to the lenient reader, so the text itself can be cut.

use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

/// The texts of another strategy. A failing one shrinks by leaving out runs of tags, attributes and words.
#[derive(Clone, Debug)]
pub struct AsText<S>(pub S);

impl<S: Strategy<Value = String>> Strategy for AsText<S> {
    type Tree = Cutting;
    type Value = String;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let current = self.0.new_tree(runner)?.current();
        Ok(Cutting { failing: Vec::new(), current, length: usize::MAX, start: 0, has_shrunk: false })
    }
}

/// Tries to leave out each run of `length` pieces, for ever shorter lengths.
#[derive(Debug)]
pub struct Cutting {
    failing: Vec<String>,
    current: String,
    length: usize,
    start: usize,
    has_shrunk: bool,
}

/// A run that is at most this long is tried at every place, since it may be one whole element or member.
const SHORT: usize = 4;

impl Cutting {
    fn try_next(&mut self) -> bool {
        if self.start >= self.failing.len() {
            self.start = 0;
            self.length = match self.length {
                0 | 1 if std::mem::take(&mut self.has_shrunk) => SHORT,
                ..=SHORT => self.length.saturating_sub(1),
                length => (length / 2).max(SHORT),
            };
        }
        let end = self.failing.len().min(self.start + self.length);
        self.current = self.failing[..self.start].concat() + &self.failing[end..].concat();
        self.start < end
    }
}

impl ValueTree for Cutting {
    type Value = String;

    fn current(&self) -> String {
        self.current.clone()
    }

    fn simplify(&mut self) -> bool {
        self.failing = pieces(&self.current);
        self.length = self.length.min(SHORT.max(self.failing.len() / 2));
        self.has_shrunk = self.length > 0;
        self.try_next()
    }

    fn complicate(&mut self) -> bool {
        let was_trying = self.length > 0 && !self.failing.is_empty();
        self.start += if self.length > SHORT { self.length } else { 1 };
        self.try_next();
        was_trying
    }
}

/// Splits before each `<`, `>`, space and comma, and after each `>`.
fn pieces(text: &str) -> Vec<String> {
    let mut pieces: Vec<String> = Vec::new();
    for c in text.chars() {
        match pieces.last_mut() {
            Some(last) if !matches!(c, '<' | '>' | ' ' | ',') && !last.ends_with('>') => last.push(c),
            _ => pieces.push(c.into()),
        }
    }
    pieces
}
