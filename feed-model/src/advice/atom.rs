//! Atom's containers.

use super::walk::Walk;
use crate::atom::{Entry, Feed};

macro_rules! shared {
    ($walk:ident, $part:ident) => {
        $walk.markup($part.markup());
        $walk.each("authors", $part.authors(), |walk, person| walk.markup(person.markup()));
        $walk.each("contributors", $part.contributors(), |walk, person| walk.markup(person.markup()));
        $walk.each("links", $part.links(), |walk, link| walk.markup(link.markup()));
        $walk.each("categories", $part.categories(), |walk, category| walk.markup(category.markup()));
    };
}

pub(super) fn feed(walk: &mut Walk, feed: &Feed) {
    shared!(walk, feed);
    walk.each("entries", feed.entries(), entry);
}

pub(super) fn entry(walk: &mut Walk, entry: &Entry) {
    shared!(walk, entry);
    walk.one("source", entry.source(), |walk, source| {
        shared!(walk, source);
    });
}
