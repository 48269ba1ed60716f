use std::borrow::Cow;

use super::found::{Found, Mention};
use super::part::{Of, Part};
use super::raw::{self, Listed, attribute, present};
use crate::markup::Element;
use crate::neutral::sources::{ATOM_CATEGORY, DC_SUBJECT};
use crate::{Iri, XmlString, atom, rss};

/// A subject of a feed or entry.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Category<'a> {
    term: Cow<'a, str>,
    scheme: Option<&'a str>,
    label: Option<&'a str>,
}

impl<'a> Category<'a> {
    /// What identifies the subject.
    pub fn term(&self) -> Cow<'a, str> {
        self.term.clone()
    }

    /// What identifies the vocabulary that the term belongs to: Atom's `scheme` or RSS's `domain`, as published.
    pub fn scheme(&self) -> Option<&'a str> {
        self.scheme
    }

    /// A label for people.
    pub fn label(&self) -> Option<&'a str> {
        self.label
    }

    fn bare(term: Cow<'a, str>) -> Self {
        Category { term, scheme: None, label: None }
    }

    fn of_atom(category: &'a atom::Category) -> Option<Self> {
        let scheme = raw::published(category.markup(), atom::Category::SCHEME, category.scheme().map(Iri::as_str));
        Some(Category {
            term: raw::unescaped(present(category.term())?.into()),
            scheme,
            label: category.label().and_then(present),
        })
    }

    fn of_rss(category: &'a rss::Category) -> Option<Self> {
        let scheme = category.domain().and_then(present);
        Some(Category { term: raw::unescaped(present(category.term())?.into()), scheme, label: None })
    }

    /// An element in the form of either format.
    fn of_element(element: &'a Element) -> Option<Self> {
        let label = attribute(element, "label");
        Some(Category {
            term: raw::unescaped(attribute(element, "term").or_else(|| raw::token(element)).or(label)?.into()),
            scheme: attribute(element, "scheme").or_else(|| attribute(element, "domain")),
            label,
        })
    }
}

impl<'a> Part<'a> {
    pub fn categories(&self) -> impl Iterator<Item = Category<'a>> + use<'a> {
        self.find_categories().map(|found| found.value)
    }

    pub fn find_categories(&self) -> impl Iterator<Item = Found<'a, Category<'a>>> + use<'a> {
        let (atom, rss, tags): (&[atom::Category], &[rss::Category], &[XmlString]) = match self.of {
            Of::AtomFeed(feed) => (feed.categories(), &[], &[]),
            Of::AtomEntry(entry) => (entry.categories(), &[], &[]),
            Of::RssChannel(channel) => (&[], channel.categories(), &[]),
            Of::RssItem(item) => (&[], item.categories(), &[]),
            #[cfg(feature = "json")]
            Of::JsonItem(item) => (&[], &[], item.tags()),
            _ => (&[], &[], &[]),
        };
        let of_element = |element| Some(Mention::Element(element).of(Category::of_element(element)?));
        let rss = rss.iter().filter_map(|it| Some(Mention::Own(it.markup()).of(Category::of_rss(it)?)));
        let atom = raw::in_order(atom, self.markup, atom::Entry::CATEGORIES).filter_map(move |listed| match listed {
            Listed::Kept(it) => Some(Mention::Own(it.markup()).of(Category::of_atom(it)?)),
            Listed::Element(element) => of_element(element),
        });
        let tags = tags.iter().filter_map(|tag| Some(Mention::Field.of(Category::bare(present(tag)?.into()))));
        let subjects = DC_SUBJECT.all(self.markup).flat_map(|subject| {
            raw::values(subject).map(|term| Mention::Element(subject).of(Category::bare(raw::unescaped(term))))
        });
        rss.chain(atom).chain(tags).chain(subjects).chain(ATOM_CATEGORY.all(self.markup).filter_map(of_element))
    }
}
