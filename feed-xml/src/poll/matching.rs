//! Which remembered entry each entry of a fetch is. `docs/reference/keys.md` has the rules in words.
//!
//! Missed news is worse than an entry seen twice, so a new handle is believed unless there is evidence against it.

use super::fetch::{Fetch, Listed};
use super::marks::{Marks, NONE};
use super::pairing::{Likeness, Match, Pairing, Rule, identity, sameness};
use super::seen::Record;

/// The handle decides.
const SAME_HANDLE: [Rule; 3] =
    [Rule::any(|m| Some(identity(m))), Rule::rare(|m| Some(sameness(m))), Rule::rare(|m| with_handle(m, NONE, NONE))];

/// Where several entries share a handle, their text decides.
const SAME_HANDLE_AND_TEXT: Rule = Rule::rare(|m| with_handle(m, m.title, m.body));

/// The same, for entries that a feed may date anew at each fetch.
const DATED_ANEW: Rule = Rule::rare(|m| with_handle(m, m.title, m.body).filter(|_| !m.has_id && m.date != NONE));

/// Failing that, the rest does.
const SAME_HANDLE_AND_PART: [Rule; 3] = [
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

/// Whether two entries have no ids, and each a date of its own.
fn are_dated_apart(old: &Marks, new: &Marks) -> bool {
    !old.has_id && !new.has_id && old.date != NONE && new.date != NONE && old.date != new.date
}

/// Whether two entries without ids have only their address in common, as today's and yesterday's forecast do.
fn share_only_an_address(old: &Marks, new: &Marks) -> bool {
    // Two headlines have no body in common.
    let share = |mark: fn(&Marks) -> u64| mark(old) != NONE && mark(old) == mark(new);
    are_dated_apart(old, new) && (has_text(old) || has_text(new)) && !share(|m| m.title) && !share(|m| m.body)
}

/// Pairs the entries whose handles are known.
fn pair_by_handle(pairing: &mut Pairing<'_>, fetch: &Fetch) {
    let share_more = |record: &Record, entry: &Listed| !share_only_an_address(&record.marks, &entry.marks);
    pairing.apply(&SAME_HANDLE, share_more);
    // Today's "Rain" under a fixed link is not last week's, which has left the feed.
    pairing.apply(&[SAME_HANDLE_AND_TEXT], |record, entry| {
        let may_be_dated_anew = record.is_current && !fetch.is_later_page;
        may_be_dated_anew || !are_dated_apart(&record.marks, &entry.marks)
    });
    pairing.apply(&SAME_HANDLE_AND_PART, share_more);
    // Where every date moves, last week's "Rain" must not make today's news at each fetch.
    if !fetch.is_later_page && !pairing.has_kept_a_date() {
        pairing.apply_to_current(DATED_ANEW);
    }
}

/// Gives the match of each entry, and whether each record is claimed by one.
pub(super) fn find(records: &[Record], fetch: &Fetch) -> (Vec<Match>, Vec<bool>) {
    let mut pairing = Pairing::new(records, &fetch.listed);
    pair_by_handle(&mut pairing, fetch);
    // If these are still unpaired, several items are named "Photo", and their text is no evidence.
    let has_other_handle_or_text = |record: &Record, entry: &Listed| sameness(&record.marks) != sameness(&entry.marks);
    if fetch.is_later_page {
        // The entries of the first page are not here, and yet have not left the feed.
        pairing.apply(&SAME_POSTING, |record, entry| !record.is_current && has_other_handle_or_text(record, entry));
        return (pairing.matches, pairing.is_claimed);
    }

    let gone = gone_if_most(records, &pairing.is_claimed, fetch);
    pairing.apply(&SAME_POSTING, has_other_handle_or_text);
    let Some(gone) = gone else { return (pairing.matches, pairing.is_claimed) };

    let mut renamed = pairing.clone();
    renamed.apply(&SAME_TEXT, has_other_handle_or_text);
    if fetch.is_cut {
        // The entries that seem to be gone may stand after the cut, and the evidence may too. So these wait, if they are
        // most of the fetch. Were they fewer, the others would outweigh them once remembered, in the same fetch again.
        let doubtful: Vec<_> =
            (0..fetch.listed.len()).filter(|&entry| pairing.matches[entry] != renamed.matches[entry]).collect();
        if doubtful.len().min(gone.len()) > fetch.listed.len() - doubtful.len() {
            for entry in doubtful {
                pairing.matches[entry] = Match::Undecided;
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
