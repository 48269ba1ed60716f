//! Where each value lives when its format has no field for it, or the publisher has not used that field.
//!
//! This is the only place that names such a stand-in. The view reads by it, a conversion takes the stand-ins into the
//! core and writes new ones, and an edit replaces them.

use crate::markup::{Dialect, Element, Field, Markup, Name, SetAside};
use crate::namespace::spelling::{self, ADMIN, CONTENT, DC, DCTERMS, ENC, ITUNES, MEDIA};
use crate::namespace::{ATOM, RSS_1, XHTML};

/// The stand-ins for one value.
pub(crate) struct Sources {
    /// The value's name in the view, and in a list of losses.
    pub field: &'static str,
    /// In the order in which they are tried. The first is also the one that is written.
    pub read: &'static [StandIn],
    /// What RSS 1.0 writes, if that is another.
    rdf_writes: Option<StandIn>,
}

const fn sources(field: &'static str, read: &'static [StandIn]) -> Sources {
    Sources { field, read, rdf_writes: None }
}

pub(crate) const ID: Sources = sources("id", &[lent(ATOM, "id")]);
pub(crate) const TITLE: Sources =
    sources("title", &[lent(DC, "title"), lent(ATOM, "title"), own(ITUNES, "title"), own(MEDIA, "title")]);
pub(crate) const SUMMARY: Sources =
    sources("summary", &[lent(DC, "description"), lent(ATOM, "summary"), lent(ATOM, "subtitle")]);
/// These serve only without content. Beside it, they repeat it or are a picture's caption.
pub(crate) const LONE_SUMMARY: Sources = sources("summary", &[own(ITUNES, "summary"), own(MEDIA, "description")]);
pub(crate) const BODY: Sources = sources("content", &[ENCODED, ATOM_CONTENT, lent(XHTML, "body"), bare("content")]);
pub(crate) const RIGHTS: Sources = sources("rights", &[lent(DC, "rights"), lent(ATOM, "rights")]);
pub(crate) const LANGUAGE: Sources = sources("language", &[lent(DC, "language")]);

pub(crate) const PUBLISHED: Sources = sources(
    "published",
    &[
        lent(DC, "date"),
        lent(ATOM, "published"),
        lent(DCTERMS, "issued"),
        // No format's core tells when a thing was created.
        own(DCTERMS, "created"),
        bare("published"),
        bare("date"),
    ],
);
pub(crate) const UPDATED: Sources =
    Sources { field: "updated", read: &[lent(ATOM, "updated"), MODIFIED, bare("updated")], rdf_writes: Some(MODIFIED) };

pub(crate) const AUTHORS: Sources = sources("authors", &[DC_CREATOR, DC_AUTHOR, ATOM_AUTHOR, BARE_AUTHOR]);
pub(crate) const CONTRIBUTORS: Sources = sources("contributors", &[DC_CONTRIBUTOR, ATOM_CONTRIBUTOR]);
pub(crate) const CATEGORIES: Sources = sources("categories", &[DC_SUBJECT, ATOM_CATEGORY]);
pub(crate) const LINKS: Sources = sources("links", &[ATOM_LINK]);
/// Those of the [`LINKS`] that have the relation `enclosure` count too.
pub(crate) const ENCLOSURES: Sources = sources("enclosures", &[ENC_ENCLOSURE, BARE_ENCLOSURE]);
pub(crate) const DURATION: Sources = sources("enclosures", &[own(ITUNES, "duration")]);
pub(crate) const SOURCE: Sources = sources("source", &[own(ATOM, "source")]);

pub(crate) const GENERATOR: Sources = sources("generator", &[lent(ATOM, "generator"), own(ADMIN, "generatorAgent")]);
pub(crate) const ICON: Sources = sources("icon", &[lent(ATOM, "icon")]);
pub(crate) const IMAGE: Sources = sources("image", &[own(ITUNES, "image"), ATOM_LOGO, THUMBNAIL]);

// The stand-ins that are read or written in a way of their own.
pub(crate) const ATOM_AUTHOR: StandIn = lent(ATOM, "author");
pub(crate) const ATOM_CATEGORY: StandIn = lent(ATOM, "category");
pub(crate) const ATOM_CONTENT: StandIn = lent(ATOM, "content");
pub(crate) const ATOM_CONTRIBUTOR: StandIn = lent(ATOM, "contributor");
pub(crate) const ATOM_LINK: StandIn = lent(ATOM, "link");
pub(crate) const ATOM_LOGO: StandIn = lent(ATOM, "logo");
/// RSS 1.0 has no `author`, yet publishers write one.
pub(crate) const BARE_AUTHOR: StandIn = bare("author");
pub(crate) const BARE_ENCLOSURE: StandIn = bare("enclosure");
/// It serves only if no `media:content` is an image either.
pub(crate) const BARE_IMAGE: StandIn = bare("image");
pub(crate) const DC_AUTHOR: StandIn = lent(DC, "author");
pub(crate) const DC_CONTRIBUTOR: StandIn = lent(DC, "contributor");
pub(crate) const DC_CREATOR: StandIn = lent(DC, "creator");
pub(crate) const DC_SUBJECT: StandIn = lent(DC, "subject");
pub(crate) const ENC_ENCLOSURE: StandIn = lent(ENC, "enclosure");
pub(crate) const ENCODED: StandIn = lent(CONTENT, "encoded");
/// It serves only if none of the [`AUTHORS`] has a name.
pub(crate) const ITUNES_AUTHOR: StandIn = own(ITUNES, "author");
const MODIFIED: StandIn = lent(DCTERMS, "modified");
pub(crate) const THUMBNAIL: StandIn = own(MEDIA, "thumbnail");

/// An element that stands in for a field.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct StandIn {
    pub namespace: &'static str,
    pub local: &'static str,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    /// It exists to lend a format what another one's core has, so it goes once the core has its value.
    Lent,
    /// It has readers of its own, and stays: a podcast app needs its `itunes:title` whatever the core says.
    Own,
    /// It is a name that the format does not have, in the format's namespace or in none.
    Bare,
}

const fn lent(namespace: &'static str, local: &'static str) -> StandIn {
    StandIn { namespace, local, role: Role::Lent }
}

const fn own(namespace: &'static str, local: &'static str) -> StandIn {
    StandIn { namespace, local, role: Role::Own }
}

const fn bare(local: &'static str) -> StandIn {
    StandIn { namespace: "", local, role: Role::Bare }
}

impl StandIn {
    #[inline]
    pub fn is(self, element: &Element) -> bool {
        element.means(self.namespace, self.local)
    }

    pub fn name(self) -> Name {
        Name::known(self.namespace, self.local)
    }

    /// Each one that a container has. The reader sets a bare one aside, unless the format takes it as foreign.
    #[inline]
    pub fn all(self, markup: &Markup) -> impl Iterator<Item = &Element> {
        let notes = if self.role == Role::Bare { markup.notes() } else { Default::default() };
        let set_aside = notes.asides(Field::NONE).filter_map(move |(published, _)| match published {
            SetAside::Element(element) if element.name().local() == self.local => Some(element),
            _ => None,
        });
        set_aside.chain(markup.elements().iter().filter(move |element| self.is(element)))
    }
}

impl Sources {
    /// What is written where `dialect` has no field for the value.
    pub fn written_in(&self, dialect: Dialect) -> StandIn {
        match (dialect, self.rdf_writes) {
            (Dialect::Rdf, Some(stand_in)) => stand_in,
            _ => self.read[0],
        }
    }

    /// Whether `element` is one of these.
    pub fn has(&self, element: &Element) -> bool {
        self.read.iter().any(|stand_in| stand_in.is(element))
    }

    /// Whether `element` is one of these, and is only [lent](Role::Lent).
    pub fn lends(&self, element: &Element) -> bool {
        self.read.iter().any(|stand_in| stand_in.role == Role::Lent && stand_in.is(element))
    }

    /// Puts `new` in the place of all of these but those that have [readers of their own](Role::Own).
    pub fn replace_in(&self, markup: &mut Markup, new: Vec<Element>) {
        let replaced = || self.read.iter().filter(|stand_in| stand_in.role != Role::Own);
        markup.replace_elements(|element| replaced().any(|stand_in| stand_in.is(element)), new);
        self.forget_bare(markup);
    }

    /// Drops the bare ones, which the reader set aside or, in Atom, took as foreign.
    pub fn forget_bare(&self, markup: &mut Markup) {
        for bare in self.read.iter().filter(|stand_in| stand_in.role == Role::Bare) {
            markup.retain_elements(|element| !bare.is(element));
            markup.notes_mut().forget_asides(|element| element.name().local() == bare.local);
        }
    }
}

/// Whether `element` is the bare one of the [`BODY`], which in RSS 1.0 has that format's namespace.
pub(crate) fn is_bare_content(element: &Element) -> bool {
    element.name().local() == "content" && matches!(element.name().namespace(), "" | RSS_1)
}

/// Whether `element` is of a vocabulary that exists to lend a format what another one's core has.
pub(crate) fn is_of_lending_vocabulary(element: &Element) -> bool {
    let namespace = element.name().namespace();
    [ATOM, DC, DCTERMS, CONTENT, ENC, XHTML].iter().any(|lending| spelling::is(namespace, lending))
}
