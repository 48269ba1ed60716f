//! Which remembered entry each entry of a fetch is. `docs/reference/keys.md` has the rules in words.
//!
//! Missed news is worse than an entry seen twice, so a new handle is believed unless there is evidence against it.

use super::fetch::Fetch;
use super::marks::{Marks, NONE};
use super::pairing::{Likeness, Match, Pairing, Rule, sameness};
use super::seen::Record;

/// The handle decides. Where several entries share one, the rest does.
const SAME_HANDLE: [Rule; 6] = [
    Rule::any(|m| Some(sameness(m))),
    Rule::rare(|m| with_handle(m, NONE, NONE)),
    Rule::rare(|m| with_handle(m, m.title, m.body)),
    Rule::rare(|m| with_handle(m, present(m.place)?, NONE)),
    Rule::rare(|m| with_handle(m, m.title, m.date)),
    Rule::rare(|m| with_handle(m, m.body, m.date)),
];

/// The place and the date, with the title or the body. With no date, both.
const SAME_POSTING: [Rule; 3] = [
    Rule::any(|m| (has_text(m) || m.place != NONE).then_some([m.place, m.date, m.title, m.body])),
    Rule::any(|m| Some([m.place, present(m.date)?, present(m.title)?, 0])),
    Rule::any(|m| Some([m.place, present(m.date)?, present(m.body)?, 0])),
];

/// The title, with the body or the date. Those that share more come first, so that each entry keeps its own id.
const SAME_TEXT: [Rule; 4] = [
    Rule::any(|m| Some([m.title, present(m.body)?, m.date, 0])),
    // In a feed of headlines, the place stands in for the body.
    Rule::any(|m| has_text(m).then_some([m.title, m.body, present(m.place)?, 0])),
    Rule::any(|m| Some([present(m.title)?, present(m.date)?, 0, 0])),
    Rule::any(|m| Some([m.title, present(m.body)?, 0, 0])),
];

fn present(mark: u64) -> Option<u64> {
    (mark != NONE).then_some(mark)
}

fn with_handle(marks: &Marks, first: u64, second: u64) -> Option<Likeness> {
    Some([present(marks.handle)?, first, second, 0])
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

/// Gives the match of each entry, and whether each record is claimed by one.
pub(super) fn find(records: &[Record], fetch: &Fetch) -> (Vec<Match>, Vec<bool>) {
    let mut pairing = Pairing::new(records, &fetch.listed);
    pairing.apply(&SAME_HANDLE, |record, entry| !share_only_an_address(&record.marks, &entry.marks));
    if fetch.is_later_page {
        // The entries of the first page are not here, and yet have not left the feed.
        pairing.apply(&SAME_POSTING, |record, _| !record.is_current);
        return (pairing.matches, pairing.is_claimed);
    }

    let gone = gone_if_most(records, &pairing.is_claimed, fetch);
    pairing.apply(&SAME_POSTING, |_, _| true);
    let Some(gone) = gone else { return (pairing.matches, pairing.is_claimed) };

    let mut renamed = pairing.clone();
    renamed.apply(&SAME_TEXT, |_, _| true);
    if fetch.is_cut {
        // The entries that seem to be gone may stand after the cut, and the evidence may too.
        for (strict, loose) in pairing.matches.iter_mut().zip(renamed.matches) {
            if *strict != loose {
                *strict = Match::Undecided;
            }
        }
    } else if gone.iter().filter(|&&index| renamed.is_claimed[index]).count() >= 2 {
        // One alone is an alert that comes again. Two show that the feed has changed its ids.
        pairing = renamed;
    }
    (pairing.matches, pairing.is_claimed)
}

/// The records of the last fetch whose handles are gone, if they are most of it.
fn gone_if_most(records: &[Record], is_claimed: &[bool], fetch: &Fetch) -> Option<Vec<usize>> {
    // A download that is cut short says nothing of the entries further down.
    let reach = if fetch.is_cut { fetch.listed.len() } else { usize::MAX };
    let last = (0..records.len()).filter(|&index| records[index].is_current).take(reach);
    let gone: Vec<_> = last.clone().filter(|&index| !is_claimed[index]).collect();
    (2 * gone.len() > last.count()).then_some(gone)
}
