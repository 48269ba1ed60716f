//! The hash maps and the sort that the modules share.
//!
//! Each further type of map or sort adds a few thousand lines to every build. So a map gives a place in a list, where
//! its value is kept, and all sorting is that of numbers.

use std::collections::HashMap;

use feed_model::XmlString;

pub(crate) type ByText = HashMap<XmlString, usize>;
pub(crate) type ByNumber = HashMap<u64, usize>;
/// By a name's namespace or prefix, and its local part.
pub(crate) type ByName<'a> = HashMap<(&'a str, &'a str), usize>;
/// By a number that stands for a name's namespace, which may be very long, and its local part.
pub(crate) type ByNumberedName<'a> = HashMap<(usize, &'a str), usize>;

/// Values by a text. Of two values for one text, the first holds.
#[derive(Debug)]
pub(crate) struct Table<V> {
    places: ByText,
    values: Vec<V>,
}

impl<V> Default for Table<V> {
    fn default() -> Self {
        Table { places: ByText::new(), values: Vec::new() }
    }
}

impl<V> Table<V> {
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    pub fn get(&self, key: &str) -> Option<&V> {
        Some(&self.values[*self.places.get(key)?])
    }

    pub fn get_mut(&mut self, key: &str) -> Option<&mut V> {
        Some(&mut self.values[*self.places.get(key)?])
    }

    pub fn get_or_insert(&mut self, key: XmlString, value: V) -> &mut V {
        let place = *self.places.entry(key).or_insert(self.values.len());
        if place == self.values.len() {
            self.values.push(value);
        }
        &mut self.values[place]
    }

    /// In the order of their insertion.
    pub fn into_values(self) -> Vec<V> {
        self.values
    }
}

/// Keys, each with a place that has it, in the order of both.
pub(crate) struct Sorted(Vec<(u64, usize)>);

impl Sorted {
    pub fn new(mut pairs: Vec<(u64, usize)>) -> Self {
        pairs.sort_unstable();
        pairs.dedup();
        Sorted(pairs)
    }

    /// The keys of the places up to `count`.
    pub fn of(count: usize, key: &dyn Fn(usize) -> u64) -> Self {
        let mut pairs = Vec::with_capacity(count);
        for place in 0..count {
            pairs.push((key(place), place));
        }
        Sorted::new(pairs)
    }

    /// The pairs that have this key.
    pub fn get(&self, key: u64) -> &[(u64, usize)] {
        let rest = &self.0[self.0.partition_point(|pair| pair.0 < key)..];
        &rest[..rest.partition_point(|pair| pair.0 == key)]
    }

    pub fn contains(&self, key: u64, place: usize) -> bool {
        self.0.binary_search(&(key, place)).is_ok()
    }

    /// Calls `swap` so as to put the places, which were given to [`of`](Self::of), in the order of their keys.
    fn arrange(mut self, swap: &mut dyn FnMut(usize, usize)) {
        for start in 0..self.0.len() {
            // Each cycle is followed once, since a place that is filled points at itself.
            let mut at = start;
            loop {
                let from = std::mem::replace(&mut self.0[at].1, at);
                if from == start {
                    break;
                }
                swap(at, from);
                at = from;
            }
        }
    }
}

/// A stable sort.
pub(crate) fn sort_by_number<T>(items: &mut [T], key: fn(&T) -> usize) {
    if items.len() > 1 {
        Sorted::of(items.len(), &|place| key(&items[place]) as u64).arrange(&mut |a, b| items.swap(a, b));
    }
}

/// A stable sort by a list of keys, one for each item.
pub(crate) fn sort_by_numbers<T>(items: &mut [T], keys: &[usize]) {
    Sorted::of(items.len(), &|place| keys[place] as u64).arrange(&mut |a, b| items.swap(a, b));
}

#[test]
fn sorts_as_the_standard_library_does() {
    // Every list of five keys below five, which has every permutation and every tie.
    for number in 0..5usize.pow(5) {
        let mut items: Vec<_> = (0..5).map(|place| (number / 5usize.pow(place) % 5, place)).collect();
        let mut expected = items.clone();
        expected.sort_by_key(|item| item.0);
        sort_by_number(&mut items, |item| item.0);
        assert_eq!(items, expected);
    }
}
