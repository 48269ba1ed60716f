//! What all entries of a feed share.
//!
//! Each value is found at its first use and then kept, so that neither making a view nor asking each entry takes time
//! over a large head. What is kept borrows nothing: a cell that did would make the view's lifetime invariant.

use std::sync::{Arc, OnceLock};

use super::address::Scope;
use super::fields::LanguageSearch;
use super::owned::{OwnedEntry, StoredPerson};
use super::part::{Of, Part};
use super::tombstones::Tombstones;
use super::{Key, Person, Text};
use crate::markup::{Element, Node};

pub(super) struct Inherited<'a> {
    pub scope: Scope<'a>,
    giver: Giver<'a>,
    pub keys: OnceLock<Vec<Key>>,
    authors: OnceLock<Vec<StoredPerson>>,
    language: OnceLock<LanguageSearch>,
    /// The place of the head's foreign element that states them.
    rights: OnceLock<Option<usize>>,
    source: OnceLock<Element>,
    tombstones: OnceLock<Tombstones>,
}

#[derive(Clone, Copy)]
pub(super) enum Giver<'a> {
    Head(Part<'a>),
    Stored(&'a OwnedEntry),
}

impl<'a> Inherited<'a> {
    pub fn new(scope: Scope<'a>, giver: Giver<'a>) -> Self {
        let (keys, authors, language, rights, source, tombstones) = Default::default();
        Inherited { scope, giver, keys, authors, language, rights, source, tombstones }
    }

    pub fn language(&self) -> Option<&'a str> {
        match self.giver {
            Giver::Head(head) => head.language_with(*self.language.get_or_init(|| head.language_search())).flatten(),
            Giver::Stored(entry) => entry.language.as_deref(),
        }
    }

    pub fn authors(self: &Arc<Self>) -> impl Iterator<Item = Person<'a>> + use<'a> {
        let this = self.clone();
        let scope = if let Giver::Head(head) = self.giver { head.scope } else { self.scope };
        (0..self.stored_authors().len())
            .filter_map(move |index| Person::of_stored(&this.stored_authors()[index], scope))
    }

    fn stored_authors(&self) -> &[StoredPerson] {
        match self.giver {
            Giver::Head(head) if is_rss(head) => &[],
            // Without the head's base, of which each would hold a copy.
            Giver::Head(head) => self
                .authors
                .get_or_init(|| Part { scope: Scope::default(), ..head }.authors().map(StoredPerson::from).collect()),
            Giver::Stored(entry) => &entry.authors,
        }
    }

    pub fn rights(&self) -> Option<Text<'a>> {
        match self.giver {
            Giver::Head(head) if is_rss(head) => None,
            Giver::Head(head) => head.rights_with(|| *self.rights.get_or_init(|| head.rights_element())),
            Giver::Stored(entry) => entry.rights.as_ref()?.view(),
        }
    }

    /// About the bytes that each call of [`language`](Self::language) passes over, with any blanks around the value.
    pub fn language_cost(&self) -> usize {
        let Giver::Head(head) = self.giver else { return 0 };
        let place = self.language.get_or_init(|| head.language_search()).element;
        place.map_or(0, |place| size(&head.markup.elements()[place]))
    }

    /// The same for [`rights`](Self::rights).
    pub fn rights_cost(&self) -> usize {
        let Giver::Head(head @ Part { of: Of::AtomFeed(feed), .. }) = self.giver else { return 0 };
        let place = *self.rights.get_or_init(|| head.rights_element());
        let stand_in = place.map_or(0, |place| size(&head.markup.elements()[place]));
        feed.rights().map_or(0, |text| text.as_str().len()).max(stand_in)
    }

    /// Whether a tombstone of the feed withdraws `entry`.
    pub fn withdraws(&self, entry: Part<'_>) -> bool {
        let Giver::Head(head) = self.giver else { return false };
        self.tombstones.get_or_init(|| Tombstones::of(head.markup)).withdraw(entry)
    }

    /// The head as an `atom:source`. A stored entry has that in its notes.
    pub fn source(&self) -> Option<&Element> {
        match self.giver {
            Giver::Head(head) => Some(self.source.get_or_init(|| head.to_provenance())),
            Giver::Stored(_) => None,
        }
    }
}

fn size(element: &Element) -> usize {
    let of_node = |node| match node {
        Node::Text(text) => text.len(),
        Node::Element(child) => 1 + size(child),
    };
    element.attributes().len() + element.nodes().map(of_node).sum::<usize>()
}

/// An RSS channel's editor and copyright are not said to be those of its items.
fn is_rss(head: Part<'_>) -> bool {
    matches!(head.of, Of::RssChannel(_) | Of::RdfChannel(_))
}
