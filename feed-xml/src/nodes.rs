//! Counting the elements, attributes and JSON values of a read.

use crate::report::{Finding, Span};

/// The nodes of one read, which `max_nodes` bounds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Nodes {
    count: usize,
    max: usize,
    /// The bytes of the entries that a stream has handed over.
    forgotten: usize,
}

impl Nodes {
    /// One node is free for each so many bytes of input.
    const BYTES_EACH: usize = 16;
    /// What an entry counts beyond its element or object, since it has room for all of its fields.
    pub const MORE_FOR_ENTRY: usize = 3;
    /// What an entity or a list of attributes counts in a DTD, whose tables have room to spare.
    pub const DECLARATION: usize = 4;

    pub fn new(max: usize) -> Self {
        Nodes { count: 0, max, forgotten: 0 }
    }

    /// Counts nodes that end at the offset `end`, and tells whether the read is still within the limit.
    #[inline(always)]
    #[must_use]
    pub fn add(&mut self, count: usize, end: usize) -> bool {
        self.count += count;
        self.count <= self.max || self.count - self.max <= end.saturating_sub(self.forgotten) / Self::BYTES_EACH
    }

    /// The same count, as if the next `bytes` were not in the input.
    pub fn without(self, bytes: usize) -> Self {
        Nodes { forgotten: self.forgotten + bytes, ..self }
    }

    /// The finding for the node at `span`, which is one too many.
    #[cold]
    pub fn refusal(self, span: Span) -> Finding {
        let what = format!("the number of nodes beyond one for each {} bytes", Self::BYTES_EACH);
        Finding::limit(span, &what, "max_nodes", self.max)
    }
}
