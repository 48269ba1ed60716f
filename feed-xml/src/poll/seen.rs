//! What is remembered of a feed, and how a fetch changes it.

use std::collections::{HashMap, HashSet};
use std::fmt;

use feed_model::__private::poll::keys_of;
use feed_model::__private::read::parse_loose_date;
use feed_model::__private::text::trim;
use feed_model::Document;
use feed_model::ext::tombstones;
use feed_model::view::Key;

use super::fetch::{Fetch, Listed};
use super::marks::{Marks, NONE, id_handle};
use super::matching::{self, Match};
use super::{ChangeKind, Held, Poll};

/// What [`Parser::poll`](crate::Parser::poll) remembers of one feed. Store it with serde between polls.
///
/// It holds digests and no text, 88 bytes for each entry. Its stored form has a checksum, so one that is damaged fails
/// to deserialize. The [module](super) has an example.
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

    /// Takes in a fetch that was read with this very value, and gives what has changed.
    pub(super) fn update(&mut self, fetch: Fetch) -> Poll {
        let Fetch { head, listed, entries, is_cut } = fetch;
        let (matches, claimed) = matching::find(&self.records, &listed);
        let tombstones = Tombstones::of(&head);

        // Keys are made among the new entries and their twins, since the others may not have been read.
        let is_new =
            |found| matches!(found, Match::New) || matches!(found, Match::Twin(first) if matches[first] == Match::New);
        let mut was_read = listed.iter().zip(&matches).filter(|(entry, _)| entry.record.is_none());
        let (new, others): (Vec<_>, Vec<_>) =
            entries.into_iter().partition(|_| was_read.next().is_some_and(|(_, &found)| is_new(found)));
        let keys = keys_of(&new);
        let taken = self.taken(&keys);
        let mut new = new.into_iter().zip(keys);
        let mut others = others.into_iter();

        let mut records = Vec::with_capacity(self.records.len() + new.len());
        let mut changes = Vec::new();
        for (Listed { marks, xml, record, .. }, &found) in listed.into_iter().zip(&matches) {
            let (entry, key) = match record {
                Some(_) => (None, None),
                None if is_new(found) => new.next().unzip(),
                None => (others.next(), None),
            };
            let (id, old) = match (found, key) {
                (Match::New, Some(key)) => (self.new_id(key, taken.contains(&key)), None),
                (Match::Old(record), _) => (self.records[record].id, Some(&self.records[record])),
                _ => continue,
            };
            // The tombstone of an entry that is still listed may be in the part that was cut off.
            let may_be_deleted = is_cut && old.is_some_and(|old| old.is_deleted && marks.changed <= old.marks.changed);
            let is_deleted = may_be_deleted || tombstones.cover(&marks);
            let kind = match (old.filter(|old| !old.is_deleted), is_deleted) {
                (None, false) => Some(ChangeKind::New),
                (None, true) => None,
                (Some(old), false) => (old.marks.print != marks.print).then_some(ChangeKind::Edited),
                (Some(_), true) => Some(ChangeKind::Deleted),
            };
            if let Some(kind) = kind {
                changes.push(Held { kind, id, entry: entry.filter(|_| !is_deleted) });
            }
            records.push(Record { id, marks, xml: if is_deleted { NONE } else { xml }, is_deleted });
        }

        self.widest = self.widest.max(records.len() as u64);
        let absent = self.records.iter().zip(claimed).filter(|(_, is_claimed)| !is_claimed);
        records.extend(absent.map(|(record, _)| tombstones.apply(*record, &mut changes)));
        records.truncate(usize::try_from(self.widest.saturating_add(self.memory)).unwrap_or(usize::MAX));
        self.records = records;
        Poll { head, changes, is_cut }
    }

    /// Those of `keys` that are the id of a record.
    fn taken(&self, keys: &[Key]) -> HashSet<Key> {
        let mut keys = keys.to_vec();
        keys.sort_unstable();
        self.records.iter().map(|record| record.id).filter(|id| keys.binary_search(id).is_ok()).collect()
    }

    /// An entry's key serves as its id, unless an earlier entry came under the same one.
    fn new_id(&mut self, key: Key, is_taken: bool) -> Key {
        self.made = self.made.wrapping_add(1);
        let offset = if is_taken { self.made } else { 0 };
        Key::from_bytes(u128::from_be_bytes(key.to_bytes()).wrapping_add(offset.into()).to_be_bytes())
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

/// For each handle that the feed withdraws, the Unix time of its last withdrawal (RFC 6721).
struct Tombstones(HashMap<u64, i64>);

impl Tombstones {
    /// The typed extension does not serve: it needs a date, and an IRI where RSS has any `guid`.
    fn of(head: &Document) -> Self {
        let mut times = HashMap::new();
        let elements = head.view().markup().elements().iter();
        for element in elements.filter(|element| element.name().is(tombstones::NAMESPACE, "deleted-entry")) {
            let Some(id) = element.attribute("", "ref") else { continue };
            let when = element.attribute("", "when").and_then(|when| parse_loose_date(when).ok());
            let when = when.map_or(i64::MAX, |when| when.date.unix_seconds());
            let latest = times.entry(id_handle(trim(id))).or_insert(when);
            *latest = when.max(*latest);
        }
        Tombstones(times)
    }

    /// An entry that changed after its tombstone was published again (RFC 6721, 3).
    fn cover(&self, marks: &Marks) -> bool {
        self.0.get(&marks.handle).is_some_and(|&when| when >= marks.changed)
    }

    /// Deletes a record whose entry is not listed, if a tombstone covers it.
    fn apply(&self, record: Record, changes: &mut Vec<Held>) -> Record {
        if record.is_deleted || !self.cover(&record.marks) {
            return record;
        }
        changes.push(Held { kind: ChangeKind::Deleted, id: record.id, entry: None });
        Record { xml: NONE, is_deleted: true, ..record }
    }
}
