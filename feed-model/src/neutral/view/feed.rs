use std::sync::Arc;
use std::time::Duration;

use super::address::Scope;
use super::entry::Identity;
use super::inherited::{Giver, Inherited};
use super::part::{Of, Part};
use super::raw::unfilled;
use super::{Address, Category, Entry, Link, Person, Text};
use crate::markup::Markup;
use crate::{AnyEntry, Document, Extension, ExtensionError, Format, Timestamp, extension, rdf, rss};

/// A feed of any format. The [module](super) has an example.
///
/// An Atom Entry Document is a feed with one entry, that entry's self link, and nothing else.
#[derive(Clone)]
pub struct Feed<'a> {
    document: &'a Document,
    pub(crate) head: Part<'a>,
    inherited: Arc<Inherited<'a>>,
}

impl Document {
    /// The feed, through [one API for all formats](crate::view).
    ///
    /// Keep the view while you use it: it works out what entries inherit, and their keys, once, at their first use.
    pub fn view(&self) -> Feed<'_> {
        let of = Of::head(self);
        let root = match self {
            Document::Rss(channel) => Some(channel.root_markup()),
            Document::Rdf(channel) => Some(channel.root_markup()),
            _ => None,
        };
        let outer = Scope::around(self).within(root);
        let head = Part::new(of, outer);
        // The items of RSS 1.0 stand beside the channel.
        let scope = if matches!(self, Document::Rdf(_)) { outer } else { head.scope };
        Feed { document: self, head, inherited: Arc::new(Inherited::new(scope, Giver::Head(head))) }
    }
}

impl<'a> Scope<'a> {
    /// The outermost base: the document's address, or in a format whose links should be absolute, its web site.
    pub(crate) fn around(document: &'a Document) -> Self {
        let markup = document.markup();
        if let Some(address) = markup.address() {
            return Scope::fetched(address.as_str());
        }
        let site = match document {
            Document::Rss(channel) => unfilled(markup, rss::Channel::LINK, channel.link().as_str()),
            Document::Rdf(channel) => unfilled(markup, rdf::Channel::LINK, channel.link().as_str()),
            #[cfg(feature = "json")]
            Document::Json(feed) => feed.feed_url().or(feed.home_page_url()).map(crate::Iri::as_str),
            _ => None,
        };
        Scope::default().with(site)
    }
}

impl<'a> Feed<'a> {
    /// The format that the document was read from, or was built as.
    #[doc(alias("feed_type"))]
    pub fn format(&self) -> Format {
        self.document.format()
    }

    /// The identifier as published. Atom: `id`. RSS: `rdf:about`, `atom:id`. JSON Feed has none.
    pub fn id(&self) -> Option<&'a str> {
        self.head.id()
    }

    /// The title, from the same sources as [an entry's](Entry::title).
    pub fn title(&self) -> Option<Text<'a>> {
        self.head.title()
    }

    /// What the feed is about. Atom: `subtitle`. RSS: `description`, as HTML. JSON Feed: `description`. Then
    /// `dc:description`, `atom:subtitle`, `itunes:summary`, `media:description`.
    pub fn description(&self) -> Option<Text<'a>> {
        self.head.summary()
    }

    /// The web site. RSS: `link`. JSON Feed: `home_page_url`. Atom, and then RSS: an alternate link, by preference
    /// one to a web page.
    pub fn link(&self) -> Option<Address<'a>> {
        self.head.link()
    }

    /// Where the feed says that it is published. Atom and RSS: the Atom link with `rel="self"`. JSON Feed: `feed_url`.
    pub fn self_link(&self) -> Option<Address<'a>> {
        match self.document {
            Document::AtomEntry(entry) => Part::new(Of::AtomEntry(entry), self.head.scope).addresses("self").next(),
            _ => self.head.addresses("self").next(),
        }
    }

    /// The language. RSS and JSON Feed: `language`. Then `dc:language`, `xml:lang`.
    pub fn language(&self) -> Option<&'a str> {
        self.inherited.language()
    }

    /// The statement of rights. Atom: `rights`. RSS: `copyright`. Then `dc:rights`, `atom:rights`.
    pub fn rights(&self) -> Option<Text<'a>> {
        self.head.rights()
    }

    /// The program that made the feed. Atom and RSS: `generator`. Then `atom:generator`, `admin:generatorAgent`.
    pub fn generator(&self) -> Option<&'a str> {
        self.head.generator()
    }

    /// A small square picture. Atom: `icon`. RSS: `atom:icon`. JSON Feed: `favicon`.
    pub fn icon(&self) -> Option<Address<'a>> {
        self.head.icon()
    }

    /// A logo or cover. Atom: `logo`. RSS: `image`. JSON Feed: `icon`. Then `itunes:image`, `atom:logo`,
    /// `media:thumbnail`.
    pub fn image(&self) -> Option<Address<'a>> {
        self.head.image()
    }

    /// When the content was published. RSS: `pubDate`. Then `dc:date`, `atom:published`, `dcterms:issued`,
    /// `dcterms:created`.
    pub fn published(&self) -> Option<Timestamp> {
        self.head.published()
    }

    /// When the feed last changed. Atom: `updated`. RSS: `lastBuildDate`. Then `atom:updated`, `dcterms:modified`.
    pub fn updated(&self) -> Option<Timestamp> {
        self.head.updated()
    }

    /// The authors, from the same sources as [an entry's own](Entry::authors), with `managingEditor` for RSS.
    pub fn authors(&self) -> impl Iterator<Item = Person<'a>> + use<'a> {
        self.head.authors()
    }

    /// Others who contributed. Atom: `contributor`. Else `dc:contributor`, else `atom:contributor`.
    pub fn contributors(&self) -> impl Iterator<Item = Person<'a>> + use<'a> {
        self.head.contributors()
    }

    /// The subjects. Atom and RSS: `category`, and `dc:subject` and `atom:category`.
    pub fn categories(&self) -> impl Iterator<Item = Category<'a>> + use<'a> {
        self.head.categories()
    }

    /// All links. Atom: `link`. RSS: `link` as `alternate`, and `atom:link`. JSON Feed: `home_page_url`, `feed_url`,
    /// `next_url` and WebSub hubs as `alternate`, `self`, `next` and `hub`.
    pub fn links(&self) -> impl Iterator<Item = Link<'a>> + use<'a> {
        self.head.links()
    }

    /// How long the publisher asks readers to wait between fetches. RSS: `ttl`. Then `sy:updatePeriod` divided by
    /// `sy:updateFrequency`. It is never zero, but may be too short or too long for you.
    pub fn refresh_interval(&self) -> Option<Duration> {
        self.head.refresh_interval()
    }

    /// The WebSub hubs that announce updates. Atom and RSS: Atom links with `rel="hub"`. JSON Feed: `hubs`.
    pub fn hubs(&self) -> impl Iterator<Item = Address<'a>> + use<'a> {
        self.head.addresses("hub")
    }

    /// The page of older entries (RFC 5005). Atom and RSS: the Atom link with `rel="next"`, else the one with
    /// `rel="prev-archive"`. JSON Feed: `next_url`.
    pub fn next_page(&self) -> Option<Address<'a>> {
        self.head.addresses("next").next().or_else(|| self.head.addresses("prev-archive").next())
    }

    /// The foreign markup of the feed or channel itself. JSON Feed has none.
    pub fn markup(&self) -> &'a Markup {
        self.head.of.markup()
    }

    /// Reads an extension from that markup, whatever hosts it names; `None` if none of its names is there.
    ///
    /// # Errors
    /// If the markup does not fit `T`. The error names the field.
    pub fn extension<T: Extension>(&self) -> Result<Option<T>, ExtensionError> {
        extension::HostRef::new(self.markup()).get()
    }

    /// Reads an extension, passing over optional values that are bad; `None` if it is absent or beyond use.
    pub fn extension_lossy<T: Extension>(&self) -> Option<T> {
        extension::HostRef::new(self.markup()).get_lossy()
    }

    /// The entries, in document order. In RSS 1.0 that is the order of the `rdf:Seq`.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = Entry<'a>> + DoubleEndedIterator + use<'a> {
        let (document, inherited) = (self.document, self.inherited.clone());
        let entries = Of::entries(document).enumerate();
        entries.map(move |(index, of)| Entry::new(of, inherited.clone(), Identity::Among(document, index)))
    }

    /// What an address that has no absolute base is resolved against, once it leaves this feed: its self link, else
    /// its web site.
    pub(crate) fn anchor(&self) -> Option<crate::Iri> {
        let feed = Feed { head: self.head.public(), ..self.clone() };
        super::expansion::anchor([feed.self_link(), feed.link()])
    }

    /// The view of an entry that belongs to this feed but is held apart from it, as one from a stream is.
    ///
    /// Its [key](Entry::key) is the one that it has if no other entry shares its id, or lacking that its link.
    pub fn view_of(&self, entry: &'a AnyEntry) -> Entry<'a> {
        Entry::new(Of::any(entry), self.inherited.clone(), Identity::Alone)
    }
}

by_getters!(
    Feed,
    [
        format,
        id,
        title,
        description,
        link,
        self_link,
        language,
        rights,
        generator,
        icon,
        image,
        published,
        updated,
        refresh_interval
    ],
    [authors, contributors, categories, links, entries]
);
