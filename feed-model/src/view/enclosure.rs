use super::address::{Address, Scope};
use super::part::{Of, Part};
use super::raw::{self, present, unfilled};
use crate::markup::Element;
use crate::namespace::RDF;
use crate::namespace::spelling::ENC;
use crate::rss;

/// A file attached to an entry, such as a podcast's episode.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Enclosure<'a> {
    url: Address<'a>,
    media_type: Option<&'a str>,
    length: Option<u64>,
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

    fn of_rss(enclosure: &'a rss::Enclosure, outer: Scope<'a>) -> Option<Self> {
        let markup = enclosure.markup();
        Some(Enclosure {
            url: outer.within(markup).absolute_field(markup, rss::Enclosure::URL, Some(enclosure.url().as_str()))?,
            media_type: unfilled(markup, rss::Enclosure::MEDIA_TYPE, enclosure.media_type().as_str()),
            length: unfilled(markup, rss::Enclosure::LENGTH, enclosure.length()),
        })
    }

    pub(crate) fn of_element(element: &'a Element, outer: Scope<'a>) -> Option<Self> {
        let get = |local| raw::attribute(element, local).or_else(|| present(element.attribute(ENC, local)?));
        let url = get("url").or_else(|| get("href")).or_else(|| element.attribute(RDF, "resource"))?;
        let length = get("length").and_then(|length| length.parse().ok());
        Some(Enclosure { url: outer.inside(element).resolve(url)?, media_type: get("type"), length })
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
        raw::or_else(own, move || {
            let links = part.atom_links("enclosure");
            links.map(|link| Enclosure { url: link.href, media_type: link.media_type, length: link.length })
        })
    }

    #[cfg(feature = "json")]
    fn attachments(&self) -> impl Iterator<Item = Enclosure<'a>> + use<'a> {
        let scope = self.scope;
        let attachments = if let Of::JsonItem(item) = self.of { item.attachments() } else { &[] };
        attachments.iter().filter_map(move |file| {
            Some(Enclosure {
                url: scope.absolute_field(file.markup(), crate::json::Attachment::URL, Some(file.url().as_str()))?,
                media_type: unfilled(file.markup(), crate::json::Attachment::MIME_TYPE, file.mime_type().as_str()),
                length: file.size_in_bytes(),
            })
        })
    }
}
