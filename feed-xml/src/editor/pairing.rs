//! Which of the elements after an edit is which of those before it. Any answer gives the right document; a good one
//! gives a small change.

use super::outline::Node;
use crate::lookup::{ByNumber, Sorted, sort_by_number};

/// For each of `new`, the place among `old` of the element that it was, if any. No place is given twice.
pub(super) fn origins(old: &[&Node], new: &[&Node]) -> Vec<Option<usize>> {
    let mut pairing = Pairing { old, new, origins: vec![None; new.len()], is_taken: vec![false; old.len()] };
    pairing.pair_in_place();
    pairing.pair_equal();
    if pairing.origins.contains(&None) && pairing.is_taken.contains(&false) {
        let (mut pairs, mut identities) = (Vec::new(), Vec::new());
        for (at, node) in old.iter().enumerate() {
            identities.push(identity(node));
            for &digest in &traits(node) {
                pairs.push((digest, at));
            }
        }
        let known = Known { traits: Sorted::new(pairs), identities };
        pairing.pair_alike(&known);
        pairing.pair_neighbours(&known);
    }
    pairing.origins
}

/// The digests of an element's parts.
fn traits(node: &Node) -> Vec<u64> {
    let mut digests = Vec::new();
    for child in &node.children {
        digests.push(child.digest);
    }
    for attribute in &node.attributes {
        digests.push(attribute.digest);
    }
    digests
}

/// The digest of the part that identifies an entry.
fn identity(node: &Node) -> Option<u64> {
    if !node.label.is_any(&["item", "entry"]) {
        return None;
    }
    let is_id = |child: &&Node| child.label.namespace == node.label.namespace && child.label.is_any(&["id", "guid"]);
    match node.children.iter().find(is_id) {
        Some(id) => Some(id.digest),
        None => Some(node.attributes.iter().find(|attribute| attribute.label.is("about"))?.digest),
    }
}

/// What the old elements are recognized by.
struct Known {
    /// Each trait, with the place of each element that has it.
    traits: Sorted,
    identities: Vec<Option<u64>>,
}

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
        let (old, new) = (self.old.len(), self.new.len());
        for at in 0..old.min(new) {
            if !self.pair_if_equal(at, at) && old != new {
                break;
            }
        }
        for back in 0..old.min(new) {
            if !self.pair_if_equal(old - 1 - back, new - 1 - back) {
                break;
            }
        }
    }

    fn pair_if_equal(&mut self, old: usize, new: usize) -> bool {
        let is_equal = self.old[old].digest == self.new[new].digest;
        if is_equal {
            self.pair(old, new);
        }
        is_equal
    }

    fn pair_equal(&mut self) {
        // The first old element that is left with each digest, and for each the next with the same one.
        let mut firsts = ByNumber::new();
        let mut nexts = vec![None; self.old.len()];
        for old in (0..self.old.len()).rev() {
            if !self.is_taken[old] {
                nexts[old] = firsts.insert(self.old[old].digest, old);
            }
        }
        for (new, node) in self.new.iter().enumerate() {
            if self.origins[new].is_none()
                && let Some(&old) = firsts.get(&node.digest)
            {
                self.pair(old, new);
                firsts.insert(node.digest, nexts[old].unwrap_or(old));
            }
        }
    }

    /// Pairs by the traits that only one old element has, those with the most in common first.
    fn pair_alike(&mut self, known: &Known) {
        let mut candidates = Vec::new();
        // For each old element, the last new one that voted for it, and with how many votes.
        let mut tallies = vec![(usize::MAX, 0); self.old.len()];
        for (new, node) in self.new.iter().enumerate() {
            if self.origins[new].is_some() {
                continue;
            }
            let own = identity(node);
            let (mut best, mut most) = (0, 0);
            for &digest in &traits(node) {
                let &[(_, old)] = known.traits.get(digest) else { continue };
                let earlier = if tallies[old].0 == new { tallies[old].1 } else { 0 };
                let votes = earlier + if Some(digest) == own { usize::from(u16::MAX) } else { 1 };
                tallies[old] = (new, votes);
                if !self.is_taken[old] && (votes > most || votes == most && old < best) {
                    (best, most) = (old, votes);
                }
            }
            if most > 0 && self.may_be(best, node, known) {
                candidates.push((most, best, new));
            }
        }
        // Each new element has one candidate, so only those for one old element compete.
        sort_by_number(&mut candidates, |(votes, ..)| usize::MAX - votes);
        for &(_, old, new) in &candidates {
            self.pair(old, new);
        }
    }

    /// Pairs each element that is left with the old one that followed its predecessor.
    fn pair_neighbours(&mut self, known: &Known) {
        let mut next = 0;
        for (new, node) in self.new.iter().enumerate() {
            if next < self.old.len() && self.may_be(next, node, known) {
                self.pair(next, new);
            }
            next = self.origins[new].map_or(next, |old| old + 1);
        }
    }

    /// An entry with another id is another entry, and must not get this one's comments, unless most of it is the same.
    fn may_be(&self, old: usize, new: &Node, known: &Known) -> bool {
        let node = self.old[old];
        let shared = || traits(new).iter().filter(|&&digest| known.traits.contains(digest, old)).count();
        node.label.expanded() == new.label.expanded()
            && (known.identities[old] == identity(new) || 2 * shared() >= node.attributes.len() + node.children.len())
    }
}
