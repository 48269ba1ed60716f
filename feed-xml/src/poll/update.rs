//! How a fetch changes what is remembered, and which changes that gives.

use std::collections::{BTreeSet, HashMap};

use feed_model::__private::poll::{keys_of, tombstones};
use feed_model::view::Key;
use feed_model::{AnyEntry, Document};

use super::fetch::{Fetch, Listed};
use super::marks::{Marks, NONE, Time, id_handle};
use super::pairing::Match;
use super::seen::{Record, Seen};
use super::{ChangeKind, Held, Poll, matching, upgrade};

/// An entry of the fetch that has its id.
struct Identified {
    id: Key,
    listed: Listed,
    /// The index of its record, unless it is new.
    old: Option<usize>,
    /// `None` if it was skipped.
    entry: Option<Box<AnyEntry>>,
}

impl Seen {
    /// Takes in a fetch that was read with this very value, and gives what has changed.
    pub(super) fn update(&mut self, fetch: Fetch) -> Poll {
        upgrade::renew(&mut self.records, &fetch);
        let (matches, is_claimed) = matching::find(&self.records, &fetch);
        let Fetch { head, listed, entries, is_cut, is_later_page, damage, .. } = fetch;
        let tombstones = Tombstones::of(&head);

        let mut changes = Vec::new();
        let mut records = Vec::with_capacity(self.records.len() + entries.len());
        for Identified { id, listed: Listed { marks, xml, .. }, old, entry } in self.identify(listed, entries, &matches)
        {
            let old = old.map(|index| &self.records[index]);
            // An archive has the copy from before a correction or a deletion.
            if is_later_page && let Some(old) = old {
                records.push(*old);
                continue;
            }
            // The tombstone of an entry that is still listed may be in the part that was cut off.
            let may_be_deleted = is_cut && old.is_some_and(|old| old.is_deleted && marks.changed <= old.marks.changed);
            let is_deleted = may_be_deleted || tombstones.cover(&marks);
            let kind = match (old.filter(|old| !old.is_deleted), is_deleted) {
                (None, false) => Some(ChangeKind::New),
                (None, true) => None,
                (Some(old), false) => old.marks.differ_from(&marks).then_some(ChangeKind::Edited),
                (Some(_), true) => Some(ChangeKind::Deleted),
            };
            if let Some(kind) = kind {
                changes.push(Held { kind, id, entry: if is_deleted { None } else { entry } });
            }
            let record = Record { id, marks, xml, is_deleted: false, is_current: !is_later_page };
            records.push(if is_deleted { record.deleted() } else { record });
        }

        let mut current: Vec<_> = records.iter().filter(|record| !record.is_deleted).map(|record| record.id).collect();
        let mut size = records.len();
        for (&(mut record), _) in self.records.iter().zip(is_claimed).filter(|(_, is_claimed)| !is_claimed) {
            if !is_later_page && !record.is_deleted && tombstones.cover(&record.marks) {
                changes.push(Held { kind: ChangeKind::Deleted, id: record.id, entry: None });
                record = record.deleted();
            }
            // Only a whole first page shows that an entry has left.
            record.is_current &= is_cut || is_later_page;
            if record.is_current {
                current.push(record.id);
                size += usize::from(is_later_page);
            }
            records.push(record);
        }
        // The entries of the first page must not be forgotten to make room for a later one's.
        if is_later_page {
            records.sort_by_key(|record| !record.is_current);
        }
        self.widest = self.widest.max(size as u64);
        records.truncate(usize::try_from(self.widest.saturating_add(self.memory)).unwrap_or(usize::MAX));
        self.records = records;
        Poll { head, changes, current, damage, is_cut }
    }

    /// The old and the new entries of a fetch, in its order. `entries` has those of `listed` that were read.
    fn identify(&mut self, listed: Vec<Listed>, entries: Vec<AnyEntry>, matches: &[Match]) -> Vec<Identified> {
        // Keys are made among the new entries and their twins, since the others may not have been read.
        let is_new =
            |found| matches!(found, Match::New) || matches!(found, Match::Twin(first) if matches[first] == Match::New);
        let mut was_read = listed.iter().zip(matches).filter(|(entry, _)| entry.record.is_none());
        let (new, others): (Vec<_>, Vec<_>) =
            entries.into_iter().partition(|_| was_read.next().is_some_and(|(_, &found)| is_new(found)));
        let keys = keys_of(&new);
        let taken = self.taken(&keys);
        let mut new = new.into_iter().zip(keys);
        let mut others = others.into_iter();

        let mut identified = Vec::with_capacity(listed.len());
        for (listed, &found) in listed.into_iter().zip(matches) {
            let (entry, key) = match listed.record {
                Some(_) => (None, None),
                None if is_new(found) => new.next().unzip(),
                None => (others.next(), None),
            };
            let (id, old) = match (found, key) {
                (Match::New, Some(key)) => (self.new_id(key, taken.contains(&key)), None),
                (Match::Old(record), _) => (self.records[record].id, Some(record)),
                _ => continue,
            };
            identified.push(Identified { id, listed, old, entry: entry.map(Box::new) });
        }
        identified
    }

    /// Those of `keys` that are the id of a record.
    fn taken(&self, keys: &[Key]) -> BTreeSet<Key> {
        let keys: BTreeSet<_> = keys.iter().collect();
        self.records.iter().map(|record| record.id).filter(|id| keys.contains(id)).collect()
    }

    /// An entry's key serves as its id, unless an earlier entry came under the same one.
    fn new_id(&mut self, key: Key, is_taken: bool) -> Key {
        self.made = self.made.wrapping_add(1);
        let offset = if is_taken { self.made } else { 0 };
        Key::from_bytes(u128::from_be_bytes(key.to_bytes()).wrapping_add(offset.into()).to_be_bytes())
    }
}

impl Record {
    /// If the entry comes back it must be read, or it would be new with nothing to show.
    pub fn deleted(self) -> Self {
        Record { xml: NONE, is_deleted: true, is_current: false, ..self }
    }
}

/// For each handle that the feed withdraws, the time of its last withdrawal (RFC 6721).
struct Tombstones(HashMap<u64, Time>);

impl Tombstones {
    fn of(head: &Document) -> Self {
        let mut times = HashMap::new();
        for (id, when) in tombstones(head.view().markup()) {
            let when = when.map_or(Time::END, Time::of);
            let latest = times.entry(id_handle(id)).or_insert(when);
            *latest = when.max(*latest);
        }
        Tombstones(times)
    }

    /// An entry that changed after its tombstone was published again (RFC 6721, 3).
    fn cover(&self, marks: &Marks) -> bool {
        self.0.get(&marks.handle).is_some_and(|&when| Some(when) >= marks.changed)
    }
}
