//! What is remembered of a feed.

use std::fmt;

use feed_model::view::Key;

use super::marks::Marks;

/// What [`Parser::poll`](crate::Parser::poll) remembers of one feed. Store it with serde between polls.
///
/// It holds digests and no text. Its stored form takes 104 bytes for each entry and has a checksum, so one that is
/// damaged fails to deserialize. The [module](super) has an example.
#[derive(Clone, PartialEq, Eq)]
pub struct Seen {
    /// The entries of the last fetch in its order, then the others, the longest out of the feed last.
    pub(super) records: Vec<Record>,
    /// How many records there may be beyond `widest`.
    pub(super) memory: u64,
    /// The most entries that a fetch has had. A download that is cut short must not make room by forgetting them.
    pub(super) widest: u64,
    /// How many records were ever made.
    pub(super) made: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Record {
    pub id: Key,
    pub marks: Marks,
    /// The digest of the entry's XML in its context, if an entry with that digest need not be read again.
    pub xml: u64,
    pub is_deleted: bool,
    /// Whether the entry was in the feed at the last fetch that could tell. A deleted one is not.
    pub is_current: bool,
}

impl Seen {
    /// Nothing seen yet, with room for 1,000 [past entries](Self::max_past_entries).
    pub fn new() -> Self {
        Seen { records: Vec::new(), memory: 1000, widest: 0, made: 0 }
    }

    /// Sets how many entries are remembered beyond the most that one fetch has had.
    ///
    /// Past that, a poll forgets those that have been out of the feed longest, and one of them that returns is new.
    #[must_use]
    pub fn max_past_entries(self, count: usize) -> Self {
        Seen { memory: count as u64, ..self }
    }

    /// How many entries are remembered.
    pub fn len(&self) -> usize {
        self.records.len()
    }

    /// Whether no entry is remembered, as before the first poll.
    pub fn is_empty(&self) -> bool {
        self.records.is_empty()
    }
}

impl Default for Seen {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Seen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Seen").field("len", &self.len()).field("max_past_entries", &self.memory).finish_non_exhaustive()
    }
}
