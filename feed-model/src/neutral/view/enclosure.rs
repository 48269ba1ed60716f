use std::collections::HashSet;

use super::address::{Address, Scope};
use super::part::{Of, Part};
use super::raw::{self, present, unfilled};
use crate::ext::nofollow::NoFollow;
use crate::markup::Element;
use crate::namespace::RDF;
use crate::namespace::spelling::ENC;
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

    pub(crate) fn of_element(element: &'a Element, outer: Scope<'a>) -> Option<Self> {
        let get = |local| raw::attribute(element, local).or_else(|| present(element.attribute(ENC, local)?));
        let url = get("url").or_else(|| get("href")).or_else(|| element.attribute(RDF, "resource"))?;
        let length = get("length").and_then(|length| length.parse().ok());
        Some(Enclosure {
            url: outer.inside(element).resolve(url)?,
            media_type: get("type"),
            length,
            nofollow: raw::nofollow(element.attributes()),
        })
    }
}

impl<'a> Part<'a> {
    pub fn enclosures(&self) -> impl Iterator<Item = Enclosure<'a>> + use<'a> {
        let part = *self;
        let kept = if let Of::RssItem(item) = self.of { item.enclosures() } else { &[] };
        let elements =
            raw::in_order(kept, self.markup, rss::Item::ENCLOSURES).chain(self.all(ENC, "enclosure").map(Err));
        let own = elements.filter_map(move |enclosure| match enclosure {
            Ok(enclosure) => Enclosure::of_rss(enclosure, part.scope),
            Err(element) => Enclosure::of_element(element, part.scope),
        });
        #[cfg(feature = "json")]
        let own = own.chain(self.attachments());
        raw::or_else(own, move || part.linked_enclosures().chain(part.stray_enclosures()))
    }

    pub(super) fn linked_enclosures(&self) -> impl Iterator<Item = Enclosure<'a>> + use<'a> {
        self.atom_links("enclosure").map(|link| Enclosure {
            url: link.href,
            media_type: link.media_type,
            length: link.length,
            nofollow: link.nofollow,
        })
    }

    /// RSS's `enclosure` in a format that has none, unless a link has the file.
    fn stray_enclosures(&self) -> Vec<Enclosure<'a>> {
        let mut files: Vec<_> =
            self.strays("enclosure").filter_map(|it| Enclosure::of_element(it, self.scope)).collect();
        if !files.is_empty() {
            let mut known: HashSet<_> = self.linked_enclosures().map(|file| file.url).collect();
            files.retain(|file| known.insert(file.url()));
        }
        files
    }

    #[cfg(feature = "json")]
    fn attachments(&self) -> impl Iterator<Item = Enclosure<'a>> + use<'a> {
        let scope = self.scope;
        let attachments = if let Of::JsonItem(item) = self.of { item.attachments() } else { &[] };
        attachments.iter().filter_map(move |file| Enclosure::of_json(file, scope))
    }
}
