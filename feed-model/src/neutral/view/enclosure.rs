use std::collections::HashSet;

use super::Link;
use super::address::{Address, Scope};
use super::found::{Found, Mention};
use super::part::{Of, Part};
use super::raw::{self, Listed, present, unfilled};
use crate::ext::nofollow::NoFollow;
use crate::markup::Element;
use crate::namespace::RDF;
use crate::namespace::spelling::ENC;
use crate::neutral::sources::{BARE_ENCLOSURE, ENC_ENCLOSURE};
use crate::rss;

/// A file attached to an entry, such as a podcast's episode. [`Media`](super::Media) adds what extensions say of it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Enclosure<'a> {
    pub(super) url: Address<'a>,
    pub(super) media_type: Option<&'a str>,
    pub(super) length: Option<u64>,
    pub(super) nofollow: NoFollow,
}

impl<'a> Enclosure<'a> {
    /// The address of the file.
    #[inline]
    pub fn url(&self) -> Address<'a> {
        self.url.clone()
    }

    /// Its media type.
    pub fn media_type(&self) -> Option<&'a str> {
        self.media_type
    }

    /// Its size in bytes. Publishers who do not know it often write 0.
    pub fn length(&self) -> Option<u64> {
        self.length
    }

    /// Whether the publisher wants it fetched, indexed and archived.
    pub fn nofollow(&self) -> NoFollow {
        self.nofollow.clone()
    }

    fn of_rss(enclosure: &'a rss::Enclosure, outer: Scope<'a>) -> Option<Self> {
        let markup = enclosure.markup();
        Some(Enclosure {
            url: outer.within(markup).absolute_field(markup, rss::Enclosure::URL, Some(enclosure.url().as_str()))?,
            media_type: raw::given(markup, rss::Enclosure::MEDIA_TYPE, Some(enclosure.media_type())),
            length: unfilled(markup, rss::Enclosure::LENGTH, enclosure.length()),
            nofollow: raw::nofollow(markup.attributes()),
        })
    }

    #[cfg(feature = "json")]
    pub(super) fn of_json(file: &'a crate::json::Attachment, scope: Scope<'a>) -> Option<Self> {
        Some(Enclosure {
            url: scope.absolute_field(file.markup(), crate::json::Attachment::URL, Some(file.url().as_str()))?,
            media_type: raw::given(file.markup(), crate::json::Attachment::MIME_TYPE, Some(file.mime_type())),
            length: file.size_in_bytes(),
            nofollow: NoFollow::default(),
        })
    }

    fn of_element(element: &'a Element, outer: Scope<'a>) -> Option<Found<'a, Self>> {
        let get = |local| raw::attribute(element, local).or_else(|| present(element.attribute(ENC, local)?));
        let url = get("url").or_else(|| get("href")).or_else(|| element.attribute(RDF, "resource"))?;
        let length = get("length").and_then(|length| length.parse().ok());
        let file = Enclosure {
            url: outer.inside(element).resolve(url)?,
            media_type: get("type"),
            length,
            nofollow: raw::nofollow(element.attributes()),
        };
        Some(Mention::Element(element).of(file))
    }
}

impl<'a> Part<'a> {
    pub fn enclosures(&self) -> impl Iterator<Item = Enclosure<'a>> + use<'a> {
        self.find_enclosures().map(|found| found.value)
    }

    pub fn find_enclosures(&self) -> impl Iterator<Item = Found<'a, Enclosure<'a>>> + use<'a> {
        let part = *self;
        let kept = if let Of::RssItem(item) = self.of { item.enclosures() } else { &[] };
        let listed = raw::in_order(kept, self.markup, rss::Item::ENCLOSURES);
        let own =
            listed.chain(ENC_ENCLOSURE.all(self.markup).map(Listed::Element)).filter_map(move |file| match file {
                Listed::Kept(file) => Some(Mention::Own(file.markup()).of(Enclosure::of_rss(file, part.scope)?)),
                Listed::Element(element) => Enclosure::of_element(element, part.scope),
            });
        #[cfg(feature = "json")]
        let own = own.chain(self.attachments());
        raw::or_else(own, move || part.linked_enclosures().chain(part.bare_enclosures()))
    }

    pub(super) fn linked_enclosures(&self) -> impl Iterator<Item = Found<'a, Enclosure<'a>>> + use<'a> {
        let of_link =
            |Link { href, media_type, length, nofollow, .. }| Enclosure { url: href, media_type, length, nofollow };
        self.atom_links("enclosure").map(move |link| link.map(of_link))
    }

    /// RSS's `enclosure` in a format that has none, unless a link has the file.
    fn bare_enclosures(&self) -> Vec<Found<'a, Enclosure<'a>>> {
        let mut files: Vec<_> =
            BARE_ENCLOSURE.all(self.markup).filter_map(|it| Enclosure::of_element(it, self.scope)).collect();
        if !files.is_empty() {
            let mut known: HashSet<_> = self.linked_enclosures().map(|file| file.value.url).collect();
            files.retain(|file| known.insert(file.value.url()));
        }
        files
    }

    #[cfg(feature = "json")]
    fn attachments(&self) -> impl Iterator<Item = Found<'a, Enclosure<'a>>> + use<'a> {
        let scope = self.scope;
        let attachments = if let Of::JsonItem(item) = self.of { item.attachments() } else { &[] };
        attachments.iter().filter_map(move |file| Some(Mention::Attachment(file).of(Enclosure::of_json(file, scope)?)))
    }
}
