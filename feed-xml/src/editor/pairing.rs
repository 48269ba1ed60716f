//! Which of the elements after an edit is which of those before it. Any answer gives the right document; a good one
//! gives a small change.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet, VecDeque};

use super::outline::Node;

/// For each of `new`, the place among `old` of the element that it was, if any. No place is given twice.
pub(super) fn origins(old: &[&Node], new: &[&Node]) -> Vec<Option<usize>> {
    let mut pairing = Pairing { old, new, origins: vec![None; new.len()], is_taken: vec![false; old.len()] };
    pairing.pair_in_place();
    pairing.pair_equal();
    if pairing.origins.contains(&None) && pairing.is_taken.contains(&false) {
        let known =
            old.iter().enumerate().flat_map(|(at, node)| traits(node).map(move |digest| (at, digest))).collect();
        pairing.pair_alike(&known);
        pairing.pair_neighbours(&known);
    }
    pairing.origins
}

/// The digests of an element's parts.
fn traits(node: &Node) -> impl Iterator<Item = u64> {
    let attributes = node.attributes.iter().map(|attribute| attribute.digest);
    attributes.chain(node.children.iter().map(|child| child.digest))
}

/// The digest of the part that identifies an entry.
fn identity(node: &Node) -> Option<u64> {
    let own = node.children.iter().filter(|child| child.label.namespace == node.label.namespace);
    let id = own.into_iter().find(|child| child.label.is("id") || child.label.is("guid")).map(|id| id.digest);
    let about = || node.attributes.iter().find(|attribute| attribute.label.is("about")).map(|about| about.digest);
    id.or_else(about).filter(|_| node.label.is("item") || node.label.is("entry"))
}

/// Each trait of each old element, by that element's place.
type Known = HashSet<(usize, u64)>;

struct Pairing<'a> {
    old: &'a [&'a Node],
    new: &'a [&'a Node],
    origins: Vec<Option<usize>>,
    is_taken: Vec<bool>,
}

impl Pairing<'_> {
    fn pair(&mut self, old: usize, new: usize) {
        if !self.is_taken[old] && self.origins[new].is_none() {
            self.is_taken[old] = true;
            self.origins[new] = Some(old);
        }
    }

    /// Of two equal elements, the one that has kept its place, counted from either end, is the one that was left alone.
    fn pair_in_place(&mut self) {
        let (old, new) = (self.old, self.new);
        let is_same = |&(before, after): &(usize, usize)| old[before].digest == new[after].digest;
        let from_start = (0..old.len()).zip(0..new.len());
        let from_end = (0..old.len()).rev().zip((0..new.len()).rev());
        let pairs: Vec<_> = match old.len() == new.len() {
            true => from_start.filter(is_same).collect(),
            false => from_start.take_while(is_same).chain(from_end.take_while(is_same)).collect(),
        };
        pairs.into_iter().for_each(|(old, new)| self.pair(old, new));
    }

    fn pair_equal(&mut self) {
        let mut places = HashMap::<u64, VecDeque<usize>>::new();
        for (at, node) in self.old.iter().enumerate().filter(|(at, _)| !self.is_taken[*at]) {
            places.entry(node.digest).or_default().push_back(at);
        }
        for (new, node) in self.new.iter().enumerate() {
            if self.origins[new].is_none()
                && let Some(old) = places.get_mut(&node.digest).and_then(VecDeque::pop_front)
            {
                self.pair(old, new);
            }
        }
    }

    /// Pairs by the traits that only one old element has, those with the most in common first.
    fn pair_alike(&mut self, known: &Known) {
        let mut owners = HashMap::<u64, Option<usize>>::new();
        for &(old, digest) in known {
            owners.entry(digest).and_modify(|owner| *owner = None).or_insert(Some(old));
        }
        let identities: Vec<_> = self.old.iter().map(|node| identity(node)).collect();
        let mut candidates = Vec::new();
        for (new, node) in self.new.iter().enumerate().filter(|(new, _)| self.origins[*new].is_none()) {
            let mut votes = HashMap::<usize, usize>::new();
            let own = identity(node);
            for digest in traits(node) {
                if let Some(&Some(old)) = owners.get(&digest) {
                    *votes.entry(old).or_default() += if Some(digest) == own { usize::from(u16::MAX) } else { 1 };
                }
            }
            let best =
                votes.into_iter().filter(|(old, _)| !self.is_taken[*old]).min_by_key(|&(old, n)| (Reverse(n), old));
            let best = best.filter(|&(old, _)| self.may_be(old, identities[old], node, known));
            candidates.extend(best.map(|(old, votes)| (Reverse(votes), old, new)));
        }
        candidates.sort_unstable();
        candidates.into_iter().for_each(|(_, old, new)| self.pair(old, new));
    }

    /// Pairs each element that is left with the old one that followed its predecessor.
    fn pair_neighbours(&mut self, known: &Known) {
        let identities: Vec<_> = self.old.iter().map(|node| identity(node)).collect();
        let mut next = 0;
        for (new, node) in self.new.iter().enumerate() {
            if identities.get(next).is_some_and(|&identity| self.may_be(next, identity, node, known)) {
                self.pair(next, new);
            }
            next = self.origins[new].map_or(next, |old| old + 1);
        }
    }

    /// An entry with another id is another entry, and must not get this one's comments, unless most of it is the same.
    fn may_be(&self, old: usize, its_identity: Option<u64>, new: &Node, known: &Known) -> bool {
        let node = self.old[old];
        let shared = || traits(new).filter(|&digest| known.contains(&(old, digest))).count();
        node.label.expanded() == new.label.expanded()
            && (its_identity == identity(new) || 2 * shared() >= node.attributes.len() + node.children.len())
    }
}
