//! Which remembered entry each entry of a fetch is. `docs/polling.md` has the rules in words.

use std::collections::HashMap;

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
}

/// The marks that two entries must share under some rule.
type Likeness = [u64; 4];

struct Rule {
    /// `None` where the rule says nothing of an entry.
    likeness: fn(&Marks) -> Option<Likeness>,
    /// Whether the likeness counts only if one record and one entry have it. A title that every entry has is no clue.
    must_be_rare: bool,
}

/// From the strongest to the weakest. Each is tried on all entries before the next, and a record matches once.
const RULES: [Rule; 9] = [
    Rule { likeness: |m| Some(sameness(m)), must_be_rare: false },
    // The handle, if it is not shared. If it is, the rest decides.
    Rule { likeness: |m| (m.handle != NONE).then_some([m.handle, 0, 0, 0]), must_be_rare: true },
    Rule { likeness: |m| (m.handle != NONE).then_some([m.handle, m.title, m.body, 0]), must_be_rare: true },
    Rule {
        likeness: |m| (m.handle != NONE && m.place != NONE).then_some([m.handle, m.place, 0, 0]),
        must_be_rare: true,
    },
    Rule { likeness: |m| half_edited(m, m.title), must_be_rare: true },
    Rule { likeness: |m| half_edited(m, m.body), must_be_rare: true },
    // Another handle, but the same text.
    Rule {
        likeness: |m| (has_text(m) || m.place != NONE).then_some([m.title, m.body, m.place, m.date]),
        must_be_rare: false,
    },
    Rule {
        likeness: |m| (has_text(m) && m.place != NONE).then_some([m.title, m.body, m.place, 0]),
        must_be_rare: true,
    },
    Rule { likeness: |m| (has_text(m) && m.date != NONE).then_some([m.title, m.body, m.date, 0]), must_be_rare: false },
];

/// What identical twins share. Without an id, the date is all that tells "Nothing to report" from yesterday's.
fn sameness(marks: &Marks) -> Likeness {
    [marks.handle, marks.print, if marks.has_id { NONE } else { marks.date }, 0]
}

/// The title or the body is `kept`. With no handle, that needs a date beside it, or one shared title would do.
fn half_edited(marks: &Marks, kept: u64) -> Option<Likeness> {
    (marks.handle != NONE || kept != NONE && marks.date != NONE).then_some([marks.handle, kept, marks.date, 0])
}

fn has_text(marks: &Marks) -> bool {
    marks.title != NONE || marks.body != NONE
}

/// Whether two entries without ids have only their address in common, as today's and yesterday's forecast do.
fn share_only_an_address(old: &Marks, new: &Marks) -> bool {
    let differ = |mark: fn(&Marks) -> u64| mark(old) != mark(new);
    let both_dated = old.date != NONE && new.date != NONE;
    !old.has_id && !new.has_id && both_dated && differ(|m| m.date) && differ(|m| m.title) && differ(|m| m.body)
}

/// What an entry shares with any record that is like it under some rule.
fn clues(marks: &Marks) -> [u64; 2] {
    [if marks.handle == NONE { marks.date } else { marks.handle }, marks.title ^ marks.body.rotate_left(1)]
}

/// For each entry that an earlier one is identical to, the index of the first.
fn twins(entries: &[Listed]) -> impl Iterator<Item = Option<usize>> {
    // Sorting costs less than a table of all entries, and nearly always leaves none to look at.
    let mut prints: Vec<_> = entries.iter().map(|entry| entry.marks.print).collect();
    prints.sort_unstable();
    let repeated: Vec<_> = prints.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0]).collect();
    let mut firsts = HashMap::new();
    entries.iter().enumerate().map(move |(index, Listed { marks, .. })| {
        repeated.binary_search(&marks.print).ok()?;
        Some(*firsts.entry(sameness(marks)).or_insert(index)).filter(|&first| first != index)
    })
}

/// Gives the match of each entry, and whether each record is claimed by one.
pub(super) fn find(records: &[Record], entries: &[Listed]) -> (Vec<Match>, Vec<bool>) {
    let mut claimed = vec![false; records.len()];
    let start = |(entry, twin): (&Listed, _)| match (twin, entry.record) {
        (Some(first), _) => Match::Twin(first),
        // The first rule would find this record, since no two have the same `sameness`.
        (None, Some(record)) => {
            claimed[record] = true;
            Match::Old(record)
        }
        (None, None) => Match::New,
    };
    let mut matches: Vec<_> = entries.iter().zip(twins(entries)).map(start).collect();
    let mut open: Vec<_> = (0..entries.len()).filter(|&index| matches[index] == Match::New).collect();

    // Usually one entry is open and no record is like it, and then this is the only pass over the records.
    let mut wanted: Vec<_> = open.iter().flat_map(|&index| clues(&entries[index].marks)).collect();
    wanted.sort_unstable();
    let is_near = |index: &usize| clues(&records[*index].marks).iter().any(|clue| wanted.binary_search(clue).is_ok());
    let near: Vec<_> = (0..records.len()).filter(is_near).collect();

    for rule in &RULES {
        open.retain(|&index| matches[index] == Match::New);
        if open.is_empty() || near.iter().all(|&index| claimed[index]) {
            break;
        }
        let mut groups = HashMap::<Likeness, Group>::new();
        for &index in &open {
            if let Some(likeness) = (rule.likeness)(&entries[index].marks) {
                groups.entry(likeness).or_default().entries.push(index);
            }
        }
        for &index in &near {
            if let Some(group) = (rule.likeness)(&records[index].marks).and_then(|likeness| groups.get_mut(&likeness)) {
                group.records.push(index);
            }
        }
        // No two groups have an entry or a record in common, so their order does not matter.
        for mut group in groups.into_values() {
            if rule.must_be_rare && (group.entries.len(), group.records.len()) != (1, 1) {
                continue;
            }
            group.records.retain(|&index| !claimed[index]);
            for (entry, record) in group.entries.into_iter().zip(group.records) {
                if !share_only_an_address(&records[record].marks, &entries[entry].marks) {
                    claimed[record] = true;
                    matches[entry] = Match::Old(record);
                }
            }
        }
    }
    (matches, claimed)
}

/// The entries and records that have one likeness.
#[derive(Default)]
struct Group {
    entries: Vec<usize>,
    records: Vec<usize>,
}
