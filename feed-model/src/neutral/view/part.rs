//! A feed's head or one entry, with no regard to what it inherits.
//!
//! Heads and entries share most sources, so each value has one method here or in the file of its type.

use super::address::{Address, Scope};
use super::raw;
use crate::base::value::scheme_of;
#[cfg(feature = "json")]
use crate::json;
use crate::markup::{Element, Field, Markup};
use crate::namespace::spelling::MEDIA;
use crate::neutral::sources::Sources;
use crate::{AnyEntry, Document, atom, rdf, rss};

/// A container that the view reads.
#[derive(Clone, Copy)]
pub(crate) enum Of<'a> {
    /// The head of an Atom Entry Document.
    Nothing,
    AtomFeed(&'a atom::Feed),
    AtomEntry(&'a atom::Entry),
    RssChannel(&'a rss::Channel),
    RssItem(&'a rss::Item),
    RdfChannel(&'a rdf::Channel),
    RdfItem(&'a rdf::Item),
    #[cfg(feature = "json")]
    JsonFeed(&'a json::Feed),
    #[cfg(feature = "json")]
    JsonItem(&'a json::Item),
}

impl<'a> Of<'a> {
    pub fn head(document: &'a Document) -> Self {
        match document {
            Document::Atom(feed) => Of::AtomFeed(feed),
            Document::AtomEntry(_) => Of::Nothing,
            Document::Rss(channel) => Of::RssChannel(channel),
            Document::Rdf(channel) => Of::RdfChannel(channel),
            #[cfg(feature = "json")]
            Document::Json(feed) => Of::JsonFeed(feed),
        }
    }

    #[inline]
    pub fn entries(document: &'a Document) -> impl ExactSizeIterator<Item = Of<'a>> + DoubleEndedIterator {
        (0..document.entry_count()).map(move |index| Of::entry(document, index))
    }

    #[inline]
    pub fn entry(document: &'a Document, index: usize) -> Self {
        match document {
            Document::Atom(feed) => Of::AtomEntry(&feed.entries()[index]),
            Document::AtomEntry(entry) => Of::AtomEntry(entry),
            Document::Rss(channel) => Of::RssItem(&channel.items()[index]),
            Document::Rdf(channel) => Of::RdfItem(&channel.items()[index]),
            #[cfg(feature = "json")]
            Document::Json(feed) => Of::JsonItem(&feed.items()[index]),
        }
    }

    pub fn any(entry: &'a AnyEntry) -> Self {
        match entry {
            AnyEntry::Atom(entry) => Of::AtomEntry(entry),
            AnyEntry::Rss(item) => Of::RssItem(item),
            AnyEntry::Rdf(item) => Of::RdfItem(item),
            #[cfg(feature = "json")]
            AnyEntry::Json(item) => Of::JsonItem(item),
        }
    }

    #[inline]
    pub fn markup(self) -> &'a Markup {
        match self {
            Of::Nothing => Markup::none(),
            Of::AtomFeed(feed) => feed.markup(),
            Of::AtomEntry(entry) => entry.markup(),
            Of::RssChannel(channel) => channel.markup(),
            Of::RssItem(item) => item.markup(),
            Of::RdfChannel(channel) => channel.markup(),
            Of::RdfItem(item) => item.markup(),
            #[cfg(feature = "json")]
            Of::JsonFeed(feed) => feed.markup(),
            #[cfg(feature = "json")]
            Of::JsonItem(item) => item.markup(),
        }
    }
}

/// A container with the bases in force inside it.
#[derive(Clone, Copy)]
pub(crate) struct Part<'a> {
    pub of: Of<'a>,
    pub markup: &'a Markup,
    pub scope: Scope<'a>,
}

impl<'a> Part<'a> {
    #[inline]
    pub fn new(of: Of<'a>, outer: Scope<'a>) -> Self {
        Part { of, markup: of.markup(), scope: outer.within(of.markup()) }
    }

    /// The same, with `outer` around its outermost base.
    pub fn inside(self, outer: Scope<'a>) -> Self {
        Part { scope: self.scope.inside_of(outer), ..self }
    }

    /// The same, for addresses that are to be published.
    pub fn public(self) -> Self {
        Part { scope: self.scope.public(), ..self }
    }

    /// The first value that `read` gives, trying each stand-in in turn. It gets the scope around the element.
    #[inline]
    pub fn first<T>(&self, sources: &Sources, read: impl Fn(&'a Element, Scope<'a>) -> Option<T>) -> Option<T> {
        sources.read.iter().find_map(|stand_in| match stand_in.namespace {
            MEDIA => self.media(stand_in.local, &read),
            _ => stand_in.all(self.markup).find_map(|element| read(element, self.scope)),
        })
    }

    /// The place among the foreign elements of the one that [`first`](Self::first) would read.
    pub fn place_of<T>(&self, sources: &Sources, read: impl Fn(&'a Element) -> Option<T>) -> Option<usize> {
        let elements = self.markup.elements();
        sources.read.iter().find_map(|stand_in| elements.iter().position(|it| stand_in.is(it) && read(it).is_some()))
    }

    /// The first value that `read` gives for a Media RSS element: the container's own, else one inside a
    /// `media:group` or `media:content`.
    fn media<T>(&self, local: &str, read: impl Fn(&'a Element, Scope<'a>) -> Option<T>) -> Option<T> {
        let holders = |element: &&Element| element.means(MEDIA, "group") || element.means(MEDIA, "content");
        let try_one = |element: &'a Element, scope| element.means(MEDIA, local).then(|| read(element, scope))?;
        let try_children = |holder: &'a Element, outer: Scope<'a>| {
            let scope = outer.inside(holder);
            holder.children().find_map(|child| try_one(child, scope))
        };
        let elements = self.markup.elements();
        elements.iter().find_map(|element| try_one(element, self.scope)).or_else(|| {
            elements.iter().filter(holders).find_map(|holder| {
                let scope = self.scope.inside(holder);
                try_children(holder, self.scope)
                    .or_else(|| holder.children().filter(holders).find_map(|inner| try_children(inner, scope)))
            })
        })
    }

    /// The address in one of this container's fields.
    #[inline]
    pub fn address(&self, field: Field, value: Option<&'a impl AsRef<str>>) -> Option<Address<'a>> {
        self.scope.absolute_field(self.markup, field, value.map(AsRef::as_ref))
    }
}

impl<'a> Scope<'a> {
    /// The address in a field that takes only absolute ones, of the container that has `markup` and this scope.
    #[inline]
    pub(super) fn absolute_field(
        &self,
        markup: &'a Markup,
        field: Field,
        value: Option<&'a str>,
    ) -> Option<Address<'a>> {
        let mended = value.and_then(|value| raw::unfilled(markup, field, value));
        // The reader may have resolved a relative address by more than the bases.
        let is_meant = || markup.notes().meant(field).is_some();
        let is_final =
            |original: &&str| self.as_written || is_meant() || mended.is_none() || scheme_of(original).is_some();
        let original = raw::original(markup, field, value.is_some()).filter(is_final);
        match markup.child(field.name()) {
            None => self.resolve(original.or(mended)?),
            child => self.within(child).resolve(original.or(mended)?),
        }
    }
}

impl Document {
    /// How many entries there are.
    #[inline]
    pub(crate) fn entry_count(&self) -> usize {
        match self {
            Document::Atom(feed) => feed.entries().len(),
            Document::AtomEntry(_) => 1,
            Document::Rss(channel) => channel.items().len(),
            Document::Rdf(channel) => channel.items().len(),
            #[cfg(feature = "json")]
            Document::Json(feed) => feed.items().len(),
        }
    }
}
