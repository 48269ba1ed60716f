use std::sync::Arc;

use super::inherited::Inherited;
use super::part::{Of, Part};
use super::{Address, Category, Enclosure, Fingerprint, Key, Link, Media, Person, Text, identity, raw};
use crate::formats::hosts::Hosting;
use crate::markup::Markup;
use crate::{Document, Extension, ExtensionError, Timestamp, atom, extension, rdf, rss};

/// An entry of any format, with what it inherits from its feed. The [module](super) has an example.
#[derive(Clone)]
pub struct Entry<'a> {
    pub(crate) part: Part<'a>,
    pub(super) inherited: Arc<Inherited<'a>>,
    identity: Identity<'a>,
}

impl Of<'_> {
    /// The key that the entry has if no other is like it.
    pub(crate) fn lone_key(self) -> Key {
        identity::lone_key(self)
    }
}

/// Where an entry's key comes from.
#[derive(Clone, Copy)]
pub(super) enum Identity<'a> {
    Among(&'a Document, usize),
    Alone,
    Stored(Key),
}

impl<'a> Entry<'a> {
    #[inline]
    pub(super) fn new(of: Of<'a>, inherited: Arc<Inherited<'a>>, identity: Identity<'a>) -> Self {
        Entry { part: Part::new(of, inherited.scope), inherited, identity }
    }

    /// What tells this entry from the others of its feed, in this fetch and in later ones.
    ///
    /// No two entries of a document have the same key, even where ids are blank or repeated. It is made from the id,
    /// and only as far as that is missing or shared, from the link, the first enclosure, the title and date, and the
    /// text. So it survives the publisher's edits to an entry that has an id or a link of its own. Entries of two
    /// feeds may share a key: store it beside the feed's address. No release will change how it is made.
    ///
    /// The first call works out the keys of the whole document.
    pub fn key(&self) -> Key {
        match self.identity {
            Identity::Among(document, index) => self.inherited.keys.get_or_init(|| identity::keys(document))[index],
            Identity::Alone => identity::lone_key(self.part.of),
            Identity::Stored(key) => key,
        }
    }

    /// Whether no other entry of the feed has its id or, lacking one, its link.
    pub(crate) fn has_lone_key(&self) -> bool {
        self.key() == self.part.of.lone_key()
    }

    /// Whether a tombstone of its feed withdraws it.
    pub(crate) fn is_withdrawn(&self) -> bool {
        self.inherited.withdraws(self.part)
    }

    /// What changes when the publisher edits the title, link, summary, content, enclosures, authors or categories.
    ///
    /// Dates do not count, since some feeds stamp every entry anew each time. No release will change how it is made.
    pub fn fingerprint(&self) -> Fingerprint {
        identity::fingerprint(self.part.of)
    }

    /// The entry itself, if it is Atom's.
    pub fn as_atom(&self) -> Option<&'a atom::Entry> {
        if let Of::AtomEntry(entry) = self.part.of { Some(entry) } else { None }
    }

    /// The entry itself, if it is RSS 2.0's.
    pub fn as_rss(&self) -> Option<&'a rss::Item> {
        if let Of::RssItem(entry) = self.part.of { Some(entry) } else { None }
    }

    /// The entry itself, if it is RSS 1.0's.
    pub fn as_rdf(&self) -> Option<&'a rdf::Item> {
        if let Of::RdfItem(entry) = self.part.of { Some(entry) } else { None }
    }

    /// The entry itself, if it is JSON Feed's. Needs the feature `json`.
    #[cfg(feature = "json")]
    pub fn as_json(&self) -> Option<&'a crate::json::Item> {
        if let Of::JsonItem(entry) = self.part.of { Some(entry) } else { None }
    }

    /// The foreign markup of the entry itself. JSON Feed has none.
    pub fn markup(&self) -> &'a Markup {
        self.part.of.markup()
    }

    /// Reads an extension from that markup, whatever hosts it names; `None` if none of its names is there.
    ///
    /// # Errors
    /// If the markup does not fit `T`. The error names the field.
    pub fn extension<T: Extension>(&self) -> Result<Option<T>, ExtensionError> {
        self.host().get()
    }

    /// Reads an extension, passing over optional values that are bad; `None` if it is absent or beyond use.
    pub fn extension_lossy<T: Extension>(&self) -> Option<T> {
        self.host().get_lossy()
    }

    fn host(&self) -> extension::HostRef<'a> {
        match self.part.of {
            Of::AtomEntry(entry) => entry.host(),
            other => extension::HostRef::new(other.markup()),
        }
    }

    /// The identifier as published, which may not be unique. Atom and JSON Feed: `id`. RSS: `guid`, `rdf:about`.
    #[inline]
    pub fn id(&self) -> Option<&'a str> {
        self.part.id()
    }

    /// The title: `title`, then `dc:title`, `atom:title`, `itunes:title`, `media:title`.
    ///
    /// In RSS it is HTML if it holds a character reference or evident markup, and otherwise plain.
    pub fn title(&self) -> Option<Text<'a>> {
        self.part.title()
    }

    /// The web page. Atom: an alternate link, by preference one to a web page, then the `src` of the content, then
    /// an `id` that is a web address. RSS: `link`, a permalink `guid`, an alternate `atom:link`. JSON Feed: `url`, `external_url`.
    pub fn link(&self) -> Option<Address<'a>> {
        self.part.link()
    }

    /// A summary. Atom and JSON Feed: `summary`. RSS: `description`, as HTML. Then `dc:description`, `atom:summary`,
    /// and if there is no content either, `itunes:summary`, `media:description`.
    pub fn summary(&self) -> Option<Text<'a>> {
        self.part.summary()
    }

    /// The whole text. Atom: `content`, if it is text or HTML. JSON Feed: `content_html`, `content_text`. RSS, and
    /// then Atom: `content:encoded`, `atom:content`, `xhtml:body`, a `content` with no namespace.
    pub fn content(&self) -> Option<Text<'a>> {
        self.part.content()
    }

    /// What to show: the [content](Self::content), else the [summary](Self::summary).
    pub fn body(&self) -> Option<Text<'a>> {
        self.content().or_else(|| self.summary())
    }

    /// When the entry first appeared. Atom: `published`. RSS: `pubDate`. JSON Feed: `date_published`. Then `dc:date`,
    /// `atom:published`, `dcterms:issued`, `dcterms:created`, a `published` or `date` with no namespace.
    pub fn published(&self) -> Option<Timestamp> {
        self.part.published()
    }

    /// When the entry last changed. Atom: `updated`. JSON Feed: `date_modified`. Then `atom:updated`,
    /// `dcterms:modified`, an `updated` with no namespace.
    pub fn updated(&self) -> Option<Timestamp> {
        self.part.updated()
    }

    /// The date to show and sort by: [`published`](Self::published), else [`updated`](Self::updated).
    pub fn date(&self) -> Option<Timestamp> {
        self.published().or_else(|| self.updated())
    }

    /// The authors. Atom: `author`. JSON Feed: `authors`. RSS, and then Atom: `author` and `dc:creator` (without it,
    /// `atom:author`), else `itunes:author`. A person whom several of these name comes once.
    ///
    /// An Atom entry with none has those of its `source`, else of its feed. A JSON Feed item has those of its feed.
    pub fn authors(&self) -> impl Iterator<Item = Person<'a>> + use<'a> {
        let inherited = self.inherited.clone();
        raw::or_else(self.part.authors(), move || inherited.authors())
    }

    /// Others who contributed. Atom: `contributor`. Else `dc:contributor`, else `atom:contributor`.
    pub fn contributors(&self) -> impl Iterator<Item = Person<'a>> + use<'a> {
        self.part.contributors()
    }

    /// The subjects. Atom and RSS: `category`, and `dc:subject` and `atom:category`. JSON Feed: `tags`.
    pub fn categories(&self) -> impl Iterator<Item = Category<'a>> + use<'a> {
        self.part.categories()
    }

    /// All links. Atom: `link`. RSS: `link` or a permalink `guid` as `alternate`, and `atom:link`. JSON Feed: `url`
    /// as `alternate` and `external_url` as `related`.
    pub fn links(&self) -> impl Iterator<Item = Link<'a>> + use<'a> {
        self.part.links()
    }

    /// The attached files. RSS: `enclosure` and `enc:enclosure`. JSON Feed: `attachments`. Atom, and then RSS: Atom
    /// links with `rel="enclosure"`. In Atom, an `enclosure` written as in RSS counts too.
    pub fn enclosures(&self) -> impl Iterator<Item = Enclosure<'a>> + use<'a> {
        self.part.enclosures()
    }

    /// The [enclosures](Self::enclosures) and Media RSS's `media:content`, each file once.
    ///
    /// The first sound or video has `itunes:duration`, unless it has a duration of its own.
    pub fn media(&self) -> impl Iterator<Item = Media<'a>> + use<'a> {
        self.part.files().into_iter()
    }

    /// A picture for a list of entries: [`image`](Self::image), else an image among the [media](Self::media), else the
    /// first in the content or the summary. Tracking pixels, emoji and avatars are passed over.
    pub fn preview_image(&self) -> Option<Address<'a>> {
        self.part.preview_image()
    }

    /// The picture that the publisher names. Atom and RSS: `itunes:image`, `media:thumbnail`, a `media:content` that is
    /// an image, `image`. JSON Feed: `image`, `banner_image`.
    pub fn image(&self) -> Option<Address<'a>> {
        self.part.image()
    }

    /// The page of comments. RSS: `comments`. Atom, and then RSS: an Atom link to a web page with `rel="replies"`.
    pub fn comments(&self) -> Option<Address<'a>> {
        self.part.comments()
    }

    /// The statement of rights. Atom: `rights`, that of the `source`. Then `dc:rights`, `atom:rights`. An Atom entry
    /// with none has its feed's, unless it has an empty `rights`.
    pub fn rights(&self) -> Option<Text<'a>> {
        self.part.rights().or_else(|| self.inherited_rights())
    }

    /// The feed's rights apply only to an entry that has no such element, not even an empty one (RFC 4287, 4.2.10).
    pub(super) fn inherited_rights(&self) -> Option<Text<'a>> {
        if self.as_atom().is_some_and(|entry| entry.rights().is_some()) { None } else { self.inherited.rights() }
    }

    /// The language. JSON Feed: `language`. Atom and RSS: `dc:language`, `xml:lang` on the entry or on Atom's
    /// `content`. Then the feed's.
    pub fn language(&self) -> Option<&'a str> {
        self.part.language().unwrap_or_else(|| self.inherited.language())
    }
}

by_getters!(
    Entry,
    [key, id, title, link, summary, content, published, updated, image, comments, rights, language, source],
    [authors, contributors, categories, links, enclosures, media]
);
