//! What an edit has changed: the three texts side by side, and which entry is which.

use std::collections::HashMap;

use feed_model::Format;

use super::outline::{Entries, Node, Outline, ReadEntries, Sequence, Vocabularies};
use super::pairing::{Likeness, Pairing, Side};
use super::written::Written;
use crate::Limits;

/// What was read.
#[derive(Clone, Copy)]
pub(super) struct Input<'a> {
    pub text: &'a str,
    pub entries: &'a ReadEntries,
    pub format: Format,
}

pub(super) struct Change<'a> {
    pub input: Outline<'a>,
    /// The document before the edit, written as published. Its entries are those of the input, in order.
    pub original: Outline<'a>,
    /// The document after it, likewise.
    pub edited: Outline<'a>,
    pub sequence: Sequence,
    /// For each entry after the edit, the place that it had before.
    pub origins: Vec<Option<usize>>,
    /// For each entry after the edit, whether it is written just as it was before.
    pub is_unchanged: Vec<bool>,
}

impl<'a> Change<'a> {
    /// `None` if a head is too large to outline, or the input's entries are not where the reader found them.
    pub fn between(
        input: Input<'a>,
        before: &'a Written,
        after: &'a Written,
        limits: &Limits,
        names: &mut Vocabularies,
    ) -> Option<Self> {
        let has_same_list = before.sequence().is_some_and(|list| after.sequence() == Some(list));
        let mut sequence = if has_same_list { Sequence::Hollow } else { Sequence::Outlined };
        let Input { text, entries, format } = input;
        let input = Outline::of(text, Entries::Read(entries), sequence, limits, names)?;
        // RSS 0.90 has no such list, so the reader passes over one.
        if input.sequence().is_none() || format == Format::Rss0_90 {
            sequence = Sequence::Omitted;
        }
        let original = before.outline(sequence, limits, names)?;
        let edited = after.outline(sequence, limits, names)?;
        if input.entries.len() != entries.starts.len() {
            return None;
        }

        // RSS 1.0 that was read without items has a stand-in, which is no part of the input.
        let count = original.entries.len().min(input.entries.len());
        let mut pairing = Pairing::new(count, edited.entries.len());
        if agree_on_prefixes(&original.root, &edited.root) {
            pairing.pair_equal(&before.entry_keys()[..count], &after.entry_keys());
        }
        let is_unchanged = pairing.origins.iter().map(Option::is_some).collect();
        let (mut old, mut new) = (original.cursor(), edited.cursor());
        pairing.pair_changed(|side, place| {
            let cursor = match side {
                Side::Old => &mut old,
                Side::New => &mut new,
            };
            Some(Likeness::of(&cursor.entry(place, names)?))
        });
        drop((old, new));
        Some(Change { input, original, edited, sequence, origins: pairing.origins, is_unchanged })
    }
}

/// Whether no prefix has another namespace on each of the roots. Otherwise equal text may say different things.
fn agree_on_prefixes(one: &Node, other: &Node) -> bool {
    let declared: HashMap<_, _> = one.declarations.iter().map(|(prefix, namespace)| (prefix, namespace)).collect();
    other.declarations.iter().all(|(prefix, namespace)| declared.get(prefix).is_none_or(|&it| it == namespace))
}
