//! Where the order of different names means something.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

/// The names that repeat and take turns with another that repeats, as in `name`, `value`, `name`, `value`.
///
/// A list for each of them would forget which belongs to which.
pub fn interleaved<K: Eq + Hash>(names: impl IntoIterator<Item = K>) -> HashSet<K> {
    let mut stretches = HashMap::new();
    for (index, name) in names.into_iter().enumerate() {
        stretches.entry(name).or_insert(index..index).end = index;
    }
    let mut repeated: Vec<_> = stretches.into_iter().filter(|(_, stretch)| !stretch.is_empty()).collect();
    repeated.sort_by_key(|(_, stretch)| stretch.start);

    let mut found = HashSet::new();
    let mut earlier_end = 0;
    let mut repeated = repeated.into_iter().peekable();
    while let Some((name, stretch)) = repeated.next() {
        let has_next_inside = repeated.peek().is_some_and(|(_, next)| next.start < stretch.end);
        if stretch.start < earlier_end || has_next_inside {
            found.insert(name);
        }
        earlier_end = earlier_end.max(stretch.end);
    }
    found
}

#[test]
fn finds_the_names_that_take_turns() {
    for (names, expected) in [("abab", "ab"), ("aabb", ""), ("aba", ""), ("abbcca", "abc"), ("ccxabbad", "ab")] {
        assert_eq!(interleaved(names.chars()), expected.chars().collect(), "{names}");
    }
}
