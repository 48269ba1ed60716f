//! Which of the elements after an edit is which of those before it. Any answer gives the right document; a good one
//! gives a small change.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};
use std::hash::Hash;

use feed_model::XmlString;

use super::outline::{Namespace, Node};

/// What an element is recognized by after it has changed. It is far smaller than the element's nodes.
pub(super) struct Likeness {
    digest: u64,
    /// The digest of the part that identifies an entry.
    identity: Option<u64>,
    name: (Namespace, XmlString),
    /// The digests of its attributes and children.
    traits: Vec<u64>,
}

impl Likeness {
    pub fn of(node: &Node) -> Self {
        let attributes = node.attributes.iter().map(|attribute| attribute.digest);
        Likeness {
            digest: node.digest,
            identity: identity(node),
            name: (node.label.namespace, node.label.local().into()),
            traits: attributes.chain(node.children.iter().map(|child| child.digest)).collect(),
        }
    }
}

fn identity(node: &Node) -> Option<u64> {
    if !node.label.is("item") && !node.label.is("entry") {
        return None;
    }
    let mut own = node.children.iter().filter(|child| child.label.namespace == node.label.namespace);
    if let Some(id) = own.find(|child| child.label.is("id") || child.label.is("guid")) {
        return Some(id.digest);
    }
    node.attributes.iter().find(|attribute| attribute.label.is("about")).map(|about| about.digest)
}

pub(super) struct Pairing {
    /// For each element after the edit, the place that it had before. No place is given twice.
    pub origins: Vec<Option<usize>>,
    is_taken: Vec<bool>,
}

impl Pairing {
    /// Of so many elements before and after the edit, none of which is paired yet.
    pub fn new(old: usize, new: usize) -> Self {
        Pairing { origins: vec![None; new], is_taken: vec![false; old] }
    }

    fn pair(&mut self, old: usize, new: usize) {
        if !self.is_taken[old] && self.origins[new].is_none() {
            self.is_taken[old] = true;
            self.origins[new] = Some(old);
        }
    }

    fn is_complete(&self) -> bool {
        !self.origins.contains(&None) || !self.is_taken.contains(&false)
    }

    /// Pairs the elements that have equal keys. Of two equal ones, the one that has kept its place, counted from either
    /// end, is the one that was left alone.
    pub fn pair_equal<K: Eq + Hash>(&mut self, old: &[K], new: &[K]) {
        let is_same = |&(before, after): &(usize, usize)| old[before] == new[after];
        let from_start = (0..old.len()).zip(0..new.len());
        if old.len() == new.len() {
            from_start.filter(is_same).for_each(|(old, new)| self.pair(old, new));
        } else {
            let from_end = (0..old.len()).rev().zip((0..new.len()).rev());
            let in_place = from_start.take_while(is_same).chain(from_end.take_while(is_same));
            in_place.for_each(|(old, new)| self.pair(old, new));
        }
        if !self.is_complete() {
            self.pair_moved(old.iter().enumerate(), new.iter().enumerate());
        }
    }

    fn pair_moved<K: Eq + Hash>(
        &mut self,
        old: impl Iterator<Item = (usize, K)>,
        new: impl Iterator<Item = (usize, K)>,
    ) {
        let mut places = HashMap::<K, VecDeque<usize>>::new();
        for (old, key) in old.filter(|(old, _)| !self.is_taken[*old]) {
            places.entry(key).or_default().push_back(old);
        }
        for (new, key) in new {
            if self.origins[new].is_none()
                && let Some(old) = places.get_mut(&key).and_then(VecDeque::pop_front)
            {
                self.pair(old, new);
            }
        }
    }

    /// Pairs the elements that are left. `likeness` is asked only for those and their neighbours.
    pub fn pair_changed(&mut self, mut likeness: impl FnMut(Side, usize) -> Option<Likeness>) {
        if self.is_complete() {
            return;
        }
        // A trait that a neighbour has too, such as the author, says nothing about which element this is.
        let is_left = |old: usize| self.is_taken.get(old) == Some(&false);
        let is_of_use = |&old: &usize| is_left(old) || is_left(old + 1) || old.checked_sub(1).is_some_and(is_left);
        let old = (0..self.is_taken.len()).filter(is_of_use);
        let old: BTreeMap<_, _> = old.filter_map(|old| Some((old, likeness(Side::Old, old)?))).collect();
        let new = (0..self.origins.len()).filter(|&new| self.origins[new].is_none());
        let new: BTreeMap<_, _> = new.filter_map(|new| Some((new, likeness(Side::New, new)?))).collect();

        let digest = |(&place, likeness): (&usize, &Likeness)| (place, likeness.digest);
        self.pair_moved(old.iter().map(digest), new.iter().map(digest));
        let traits = old.iter().flat_map(|(&old, likeness)| likeness.traits.iter().map(move |&it| (old, it))).collect();
        let rest = Rest { old, new, traits };
        self.pair_alike(&rest);
        self.pair_neighbours(&rest);
    }

    /// Pairs by the traits that only one old element has, those with the most in common first.
    fn pair_alike(&mut self, rest: &Rest) {
        let mut owners = HashMap::<u64, Option<usize>>::new();
        for &(old, digest) in &rest.traits {
            owners.entry(digest).and_modify(|owner| *owner = None).or_insert(Some(old));
        }
        let mut candidates = Vec::new();
        for (&new, likeness) in &rest.new {
            let mut votes = HashMap::<usize, usize>::new();
            for &digest in &likeness.traits {
                if let Some(&Some(old)) = owners.get(&digest) {
                    let weight = if Some(digest) == likeness.identity { usize::from(u16::MAX) } else { 1 };
                    *votes.entry(old).or_default() += weight;
                }
            }
            let free = votes.into_iter().filter(|(old, _)| !self.is_taken[*old]);
            if let Some((old, votes)) = free.min_by_key(|&(old, votes)| (Reverse(votes), old))
                && rest.may_be(old, new)
            {
                candidates.push((Reverse(votes), old, new));
            }
        }
        candidates.sort_unstable();
        for (_, old, new) in candidates {
            self.pair(old, new);
        }
    }

    /// Pairs each element that is left with the old one that followed its predecessor.
    fn pair_neighbours(&mut self, rest: &Rest) {
        let mut next = 0;
        for new in 0..self.origins.len() {
            if self.origins[new].is_none() && rest.may_be(next, new) {
                self.pair(next, new);
            }
            next = self.origins[new].map_or(next, |old| old + 1);
        }
    }
}

/// Before or after the edit.
#[derive(Clone, Copy)]
pub(super) enum Side {
    Old,
    New,
}

/// The elements that have no equal one on the other side, by their places.
struct Rest {
    old: BTreeMap<usize, Likeness>,
    new: BTreeMap<usize, Likeness>,
    /// Each trait of each old element, with that element's place.
    traits: HashSet<(usize, u64)>,
}

impl Rest {
    /// An entry with another id is another entry, and must not get this one's comments, unless most of it is the same.
    fn may_be(&self, old: usize, new: usize) -> bool {
        let (Some(before), Some(after)) = (self.old.get(&old), self.new.get(&new)) else { return false };
        let shared = || after.traits.iter().filter(|&&digest| self.traits.contains(&(old, digest))).count();
        before.name == after.name && (before.identity == after.identity || 2 * shared() >= before.traits.len())
    }
}
