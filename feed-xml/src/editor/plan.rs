//! How much of the head and of each entry is written anew.

use super::change::Change;
use super::check::Fault;
use super::outline::{Ending, Sibling};

/// How much of one part is written anew.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Extent {
    /// The attributes and the runs of text that changed.
    Values,
    /// The children that changed.
    Children,
    All,
}

/// What is done about output that reads wrongly.
#[derive(Clone, Copy)]
pub(super) enum Remedy {
    /// The changed children of each wrong part are written anew.
    Children,
    /// Each wrong entry is.
    Entries,
    /// The head is, around the entries.
    Head,
}

impl Remedy {
    /// From the one that keeps the most bytes.
    pub const IN_ORDER: [Remedy; 3] = [Remedy::Children, Remedy::Entries, Remedy::Head];
}

#[derive(Clone, PartialEq)]
pub(super) struct Plan {
    pub head: Extent,
    /// By their places after the edit.
    pub entries: Vec<Extent>,
}

impl Plan {
    /// The plan that keeps the most bytes.
    pub fn new(change: &Change<'_>) -> Self {
        // An element that is one tag has no place for entries yet.
        let lacks_room = change.input.holder().ending == Ending::Empty && !change.origins.is_empty();
        let head = if lacks_room { Extent::All } else { Extent::Values };
        Plan { head, entries: vec![Extent::Values; change.origins.len()] }
    }

    /// This plan, with `remedy` applied to the parts that are at fault.
    pub fn with(&self, remedy: Remedy, fault: &Fault, change: &Change<'_>) -> Self {
        let mut plan = self.clone();
        match (remedy, fault) {
            (Remedy::Children, Fault::Parts { is_head_wrong, entries }) => {
                for &entry in entries {
                    // One that has only moved has no changed children.
                    plan.widen_entry(entry, if change.is_unchanged[entry] { Extent::All } else { Extent::Children });
                }
                // What an entry lacks may have ended up in the head, so that waits.
                if *is_head_wrong && entries.is_empty() {
                    plan.widen_head(Extent::Children);
                }
            }
            (Remedy::Entries, Fault::Parts { is_head_wrong, entries }) => {
                entries.iter().for_each(|&entry| plan.widen_entry(entry, Extent::All));
                if *is_head_wrong {
                    plan.widen_head(Extent::Children);
                }
            }
            (Remedy::Head, Fault::Parts { is_head_wrong, entries }) => {
                entries.iter().for_each(|&entry| plan.widen_entry(entry, Extent::All));
                if *is_head_wrong || plan == *self {
                    plan.widen_head(Extent::All);
                }
            }
            // An entry without its end tag swallows what comes to follow it.
            (Remedy::Children, Fault::Unknown) => plan.renew(change, |_, entry| entry.ending == Ending::Missing),
            (Remedy::Entries, Fault::Unknown) => plan.renew(change, |new, entry| {
                entry.ending == Ending::Missing || !change.is_unchanged[new] && change.input.is_damaged(entry)
            }),
            (Remedy::Head, Fault::Unknown) => {
                plan.renew(change, |_, entry| change.input.is_damaged(entry));
                plan.widen_head(Extent::All);
            }
        }
        plan
    }

    fn widen_head(&mut self, extent: Extent) {
        self.head = self.head.max(extent);
    }

    fn widen_entry(&mut self, new: usize, extent: Extent) {
        self.entries[new] = self.entries[new].max(extent);
    }

    /// Writes anew the entries that are suspect, by their places after the edit and by how they stand in the input.
    fn renew(&mut self, change: &Change<'_>, is_suspect: impl Fn(usize, &Sibling) -> bool) {
        for (new, origin) in change.origins.iter().enumerate() {
            if origin.is_some_and(|old| is_suspect(new, &change.input.entries[old])) {
                self.entries[new] = Extent::All;
            }
        }
    }
}
