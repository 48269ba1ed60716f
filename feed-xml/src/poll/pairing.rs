//! Pairing the entries of a fetch with records, by one rule after another.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::fetch::Listed;
use super::marks::{Marks, NONE};
use super::seen::Record;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Match {
    /// It is the record at this index.
    Old(usize),
    New,
    /// It is the same as the earlier entry of the fetch at this index.
    Twin(usize),
    /// It takes the whole feed to tell, so it is left for a later poll.
    Undecided,
}

/// The marks that two entries must share under some rule.
pub(super) type Likeness = [u64; 4];

#[derive(Clone, Copy)]
pub(super) struct Rule {
    /// `None` where the rule says nothing of an entry.
    likeness: fn(&Marks) -> Option<Likeness>,
    must_be_rare: bool,
}

impl Rule {
    pub const fn any(likeness: fn(&Marks) -> Option<Likeness>) -> Self {
        Rule { likeness, must_be_rare: false }
    }

    /// A likeness that counts only if one record and one entry have it. A title that every entry has is no clue.
    pub const fn rare(likeness: fn(&Marks) -> Option<Likeness>) -> Self {
        Rule { likeness, must_be_rare: true }
    }
}

/// The handle and the text. Without an id, the date is all that tells "Nothing to report" from yesterday's.
pub(super) fn sameness(marks: &Marks) -> Likeness {
    [marks.handle, marks.print, if marks.has_id { NONE } else { marks.date }, 0]
}

/// What identical twins share. Without an id, two items named "Photo" may differ only in their `media:content`.
pub(super) fn identity(marks: &Marks) -> Likeness {
    let [handle, print, date, _] = sameness(marks);
    [handle, print, date, if marks.has_id { NONE } else { marks.details }]
}

/// The pairs so far. A record is paired once.
#[derive(Clone)]
pub(super) struct Pairing<'a> {
    records: &'a [Record],
    entries: &'a [Listed],
    /// For each entry.
    pub matches: Vec<Match>,
    /// For each record.
    pub is_claimed: Vec<bool>,
    /// The records that a rule may still pair. Usually there is none, and then no rule costs anything.
    near: Vec<usize>,
}

impl<'a> Pairing<'a> {
    /// Starts with the twins, and with the entries that were skipped.
    pub fn new(records: &'a [Record], entries: &'a [Listed]) -> Self {
        let mut is_claimed = vec![false; records.len()];
        let mut matches = Vec::with_capacity(entries.len());
        // Usually one entry was read, and to search a tree of so few costs less than to hash what is looked for.
        let mut wanted = BTreeSet::new();
        for (index, (entry, first)) in entries.iter().zip(firsts(entries, records.len())).enumerate() {
            if first != index {
                matches.push(Match::Twin(first));
            } else if let Some(record) = entry.record {
                is_claimed[record] = true;
                matches.push(Match::Old(record));
            } else {
                wanted.extend(clues(&entry.marks));
                matches.push(Match::New);
            }
        }
        let is_near = |index: &usize| clues(&records[*index].marks).any(|clue| wanted.contains(&clue));
        // A claimed record only makes a likeness less rare, so it takes a free one for any rule to pair.
        let has_free = (0..records.len()).any(|index| !is_claimed[index] && is_near(&index));
        let near = if has_free { (0..records.len()).filter(is_near).collect() } else { Vec::new() };
        Pairing { records, entries, matches, is_claimed, near }
    }

    /// Tries each rule on all entries before the next, and makes the pairs that `admits` allows. Of several entries
    /// with one likeness, it is asked about the first.
    pub fn apply(&mut self, rules: &[Rule], admits: impl Fn(&Record, &Listed) -> bool) {
        for rule in rules {
            if self.near.iter().all(|&index| self.is_claimed[index]) {
                return;
            }
            // No two groups have an entry or a record in common, so their order does not matter.
            for Group { entries, mut records } in self.groups(rule) {
                if rule.must_be_rare && (entries.len(), records.len()) != (1, 1) {
                    continue;
                }
                records.retain(|&index| {
                    !self.is_claimed[index] && admits(&self.records[index], &self.entries[entries[0]])
                });
                // Feeds put new entries first.
                let surplus = entries.len().saturating_sub(records.len());
                for (entry, record) in entries.into_iter().skip(surplus).zip(records) {
                    self.is_claimed[record] = true;
                    self.matches[entry] = Match::Old(record);
                }
            }
        }
    }

    /// Applies `rule` as if the entries that have left the feed were forgotten.
    pub fn apply_to_current(&mut self, rule: Rule) {
        let current = self.near.iter().copied().filter(|&index| self.records[index].is_current).collect();
        let near = std::mem::replace(&mut self.near, current);
        self.apply(&[rule], |_, _| true);
        self.near = near;
    }

    /// Whether any entry that is paired so far has the date that it had before.
    pub fn has_kept_a_date(&self) -> bool {
        self.entries.iter().zip(&self.matches).any(|(entry, found)| match *found {
            Match::Old(index) => entry.marks.date != NONE && entry.marks.date == self.records[index].marks.date,
            _ => false,
        })
    }

    fn groups(&self, rule: &Rule) -> impl Iterator<Item = Group> + use<> {
        let mut groups = HashMap::<Likeness, Group>::new();
        for (index, entry) in self.entries.iter().enumerate() {
            if self.matches[index] == Match::New
                && let Some(likeness) = (rule.likeness)(&entry.marks)
            {
                groups.entry(likeness).or_default().entries.push(index);
            }
        }
        for &index in &self.near {
            if let Some(likeness) = (rule.likeness)(&self.records[index].marks)
                && let Some(group) = groups.get_mut(&likeness)
            {
                group.records.push(index);
            }
        }
        groups.into_values()
    }
}

/// For each entry, the index of the first that is identical to it.
fn firsts(entries: &[Listed], record_count: usize) -> impl Iterator<Item = usize> {
    let read = entries.iter().filter(|entry| entry.record.is_none());
    let mut by_identity: BTreeMap<_, _> = read.map(|entry| (identity(&entry.marks), None)).collect();
    let mut by_record = vec![None; record_count];
    entries.iter().enumerate().map(move |(index, entry)| {
        match (by_identity.get_mut(&identity(&entry.marks)), entry.record) {
            (Some(first), _) => *first.get_or_insert(index),
            // No two records are identical, so two skipped entries are only if they have one record.
            (None, Some(record)) => *by_record[record].get_or_insert(index),
            (None, None) => index,
        }
    })
}

/// An entry shares one of these with any record that is like it under some rule.
fn clues(marks: &Marks) -> impl Iterator<Item = u64> + use<> {
    let last_resort = if marks.title == NONE && marks.body == NONE { marks.print } else { NONE };
    [marks.handle, marks.title, marks.body, marks.place, last_resort].into_iter().filter(|&clue| clue != NONE)
}

/// The entries and records that have one likeness.
#[derive(Default)]
struct Group {
    entries: Vec<usize>,
    records: Vec<usize>,
}
