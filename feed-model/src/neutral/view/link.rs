//! Links, and the choice of one among them.

use std::borrow::Cow;

use super::address::{Address, Scope};
use super::found::{Found, Mention};
use super::part::{Of, Part};
use super::raw::{self, Listed, attribute, present, published};
use crate::ext::nofollow::NoFollow;
#[cfg(feature = "json")]
use crate::json;
use crate::markup::{Markup, SetAside};
use crate::namespace::XML;
use crate::neutral::sources::ATOM_LINK;
use crate::{IriRef, atom, rdf, rss};

/// A link from a feed or entry.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Link<'a> {
    pub(super) href: Address<'a>,
    rel: Cow<'a, str>,
    pub(super) media_type: Option<&'a str>,
    hreflang: Option<&'a str>,
    title: Option<&'a str>,
    pub(super) length: Option<u64>,
    pub(super) nofollow: NoFollow,
}

impl<'a> Link<'a> {
    /// The address.
    #[inline]
    pub fn href(&self) -> Address<'a> {
        self.href.clone()
    }

    /// The relation: a name in lower case, such as `alternate`, or an IRI as published.
    pub fn rel(&self) -> Cow<'a, str> {
        self.rel.clone()
    }

    /// The media type that the resource is expected to have.
    pub fn media_type(&self) -> Option<&'a str> {
        self.media_type
    }

    /// The language of the resource.
    pub fn hreflang(&self) -> Option<&'a str> {
        self.hreflang
    }

    /// A title for people.
    pub fn title(&self) -> Option<&'a str> {
        self.title
    }

    /// The expected size of the resource, in bytes.
    pub fn length(&self) -> Option<u64> {
        self.length
    }

    /// Whether the publisher wants the resource fetched, indexed and archived.
    pub fn nofollow(&self) -> NoFollow {
        self.nofollow.clone()
    }

    fn plain(rel: &'static str, href: Address<'a>) -> Self {
        Link {
            href,
            rel: rel.into(),
            media_type: None,
            hreflang: None,
            title: None,
            length: None,
            nofollow: NoFollow::default(),
        }
    }
}

/// An Atom link that is not resolved yet.
type Candidate<'a> = Listed<'a, atom::Link>;

impl<'a> Candidate<'a> {
    /// The relation, without IANA's prefix (RFC 4287, 4.2.7.2).
    #[inline]
    fn rel(&self) -> &'a str {
        let rel = match *self {
            Listed::Kept(link) => {
                raw::original(link.markup(), atom::Link::REL, !link.is_alternate()).or(Some(link.rel().as_str()))
            }
            Listed::Element(element) => attribute(element, "rel"),
        };
        rel.map_or("alternate", atom::Rel::shorten)
    }

    #[inline]
    fn media_type(&self) -> Option<&'a str> {
        match *self {
            Listed::Kept(link) => raw::given(link.markup(), atom::Link::MEDIA_TYPE, link.media_type()),
            Listed::Element(element) => attribute(element, "type"),
        }
    }

    /// Whether it says that it leads to a web page; `None` if it has no type.
    #[inline]
    fn is_page(&self) -> Option<bool> {
        self.media_type().map(atom::is_page_type)
    }

    #[inline]
    fn href(&self, outer: &Scope<'a>) -> Option<Address<'a>> {
        let (base, href) = match *self {
            Listed::Kept(link) => {
                let href = raw::original(link.markup(), atom::Link::HREF, true).unwrap_or(link.href().as_str());
                (link.markup().base().map(IriRef::as_str), href)
            }
            Listed::Element(element) => {
                let href = element.attribute("", "href").or_else(|| present(element.content().as_text()?))?;
                (element.attribute(XML, "base"), href)
            }
        };
        outer.with(base).resolve_or_base(href)
    }

    fn resolve(&self, outer: &Scope<'a>) -> Option<Found<'a, Link<'a>>> {
        let (hreflang, title, length) = match *self {
            Listed::Kept(link) => {
                let hreflang = raw::given(link.markup(), atom::Link::HREFLANG, link.hreflang());
                (hreflang, link.title().and_then(present), link.length())
            }
            Listed::Element(element) => {
                let length = attribute(element, "length").and_then(|length| length.parse().ok());
                (attribute(element, "hreflang"), attribute(element, "title"), length)
            }
        };
        let rel = match self.rel() {
            name if name.bytes().any(|b| b.is_ascii_uppercase()) && !name.contains(':') => name.to_lowercase().into(),
            rel => rel.into(),
        };
        let (mention, attributes) = match *self {
            Listed::Kept(link) => (Mention::Own(link.markup()), link.markup().attributes()),
            Listed::Element(element) => (Mention::Element(element), element.attributes()),
        };
        let (href, nofollow) = (self.href(outer)?, raw::nofollow(attributes));
        Some(mention.of(Link { href, rel, media_type: self.media_type(), hreflang, title, length, nofollow }))
    }
}

impl<'a> Part<'a> {
    #[inline]
    fn candidates(&self) -> impl Iterator<Item = Candidate<'a>> + use<'a> {
        let kept = match self.of {
            Of::AtomFeed(feed) => feed.links(),
            Of::AtomEntry(entry) => entry.links(),
            _ => &[],
        };
        raw::in_order(kept, self.markup, atom::Entry::LINKS).chain(ATOM_LINK.all(self.markup).map(Listed::Element))
    }

    #[inline]
    fn related_as(&self, rel: &'static str) -> impl Iterator<Item = Candidate<'a>> + use<'a> {
        self.candidates().filter(move |link| link.rel().eq_ignore_ascii_case(rel))
    }

    /// The Atom links that have this relation.
    pub fn atom_links(&self, rel: &'static str) -> impl Iterator<Item = Found<'a, Link<'a>>> + use<'a> {
        let scope = self.scope;
        self.related_as(rel).filter_map(move |link| link.resolve(&scope))
    }

    /// The web page, in the formats that have a field for it.
    #[inline]
    pub(super) fn page(&self) -> Option<Address<'a>> {
        match self.of {
            Of::RssChannel(channel) => self.address(rss::Channel::LINK, Some(channel.link())),
            Of::RssItem(item) => self.address(rss::Item::LINK, item.link()).or_else(|| self.permalink(item)),
            Of::RdfChannel(channel) => self.address(rdf::Channel::LINK, Some(channel.link())),
            Of::RdfItem(item) => self.address(rdf::Item::LINK, Some(item.link())),
            #[cfg(feature = "json")]
            Of::JsonFeed(feed) => self.address(json::Feed::HOME_PAGE_URL, feed.home_page_url()),
            #[cfg(feature = "json")]
            Of::JsonItem(item) => self.address(json::Item::URL, item.url()),
            _ => None,
        }
    }

    fn permalink(&self, item: &'a rss::Item) -> Option<Address<'a>> {
        let claims_to_be_one = match (item.guid(), self.markup.notes().aside(rss::Item::GUID)) {
            (Some(guid), _) if guid.is_permalink() => return self.scope.resolve(guid.value()),
            (Some(guid), _) => {
                let markup = guid.markup();
                markup.notes().is_replaced(rss::Guid::IS_PERMALINK)
                    && is_true(raw::original(markup, rss::Guid::IS_PERMALINK, true))
            }
            (None, Some(SetAside::Element(guid))) => is_true(attribute(guid, "isPermaLink")),
            (None, _) => false,
        };
        let guid = published(self.markup, rss::Item::GUID, item.guid().map(|guid| guid.value()));
        let guid = guid.filter(|_| claims_to_be_one)?;
        // A bare word would resolve too, but is only an id. A locator is here if it repeats an earlier item's.
        if guid.starts_with('/') || crate::Uri::is_locator(guid) { self.scope.resolve(guid) } else { web_address(guid) }
    }

    #[inline]
    pub fn link(&self) -> Option<Address<'a>> {
        let alternate = |is_page| {
            let links = || self.related_as("alternate").filter(|link| link.is_page().unwrap_or(true) == is_page);
            // To Atom, `ALTERNATE` is another relation. It serves only if the real one is absent.
            let exact = links().filter(|link| link.rel() == "alternate").find_map(|link| link.href(&self.scope));
            exact.or_else(|| links().find_map(|link| link.href(&self.scope)))
        };
        self.page().or_else(|| alternate(true)).or_else(|| alternate(false)).or_else(|| match self.of {
            Of::AtomEntry(entry) => self.content_src(entry).or_else(|| web_address(self.id()?)),
            #[cfg(feature = "json")]
            Of::JsonItem(item) => self.address(json::Item::EXTERNAL_URL, item.external_url()),
            _ => None,
        })
    }

    fn content_src(&self, entry: &'a atom::Entry) -> Option<Address<'a>> {
        let atom::Content::External(content) = entry.content()? else { return None };
        let src = published(content.markup(), atom::ExternalContent::SRC, Some(content.src().as_str()))?;
        self.scope.within(content.markup()).resolve(src)
    }

    pub fn comments(&self) -> Option<Address<'a>> {
        let own =
            if let Of::RssItem(item) = self.of { self.address(rss::Item::COMMENTS, item.comments()) } else { None };
        // Without a type, a `replies` link leads to a feed (RFC 4685, 4).
        let mut pages = self.related_as("replies").filter(|link| link.is_page() == Some(true));
        own.or_else(|| pages.find_map(|link| link.href(&self.scope)))
    }

    /// The addresses that have this relation.
    pub fn addresses(&self, rel: &'static str) -> impl Iterator<Item = Address<'a>> + use<'a> {
        let json = self.json_links().filter(move |link| link.rel == rel);
        json.chain(self.atom_links(rel).map(|found| found.value)).map(|link| link.href)
    }

    pub fn links(&self) -> impl Iterator<Item = Link<'a>> + use<'a> {
        self.find_links().map(|found| found.value)
    }

    pub fn find_links(&self) -> impl Iterator<Item = Found<'a, Link<'a>>> + use<'a> {
        let scope = self.scope;
        let on_page = self.markup.child(rss::Item::LINK.name());
        let page = self.page().map(|href| {
            let nofollow = raw::nofollow(on_page.map_or(&[], Markup::attributes));
            on_page.map_or(Mention::Field, Mention::Own).of(Link { nofollow, ..Link::plain("alternate", href) })
        });
        let json = self.json_links().map(|link| Mention::Field.of(link));
        page.into_iter().chain(json).chain(self.candidates().filter_map(move |link| link.resolve(&scope)))
    }

    /// The members of a JSON Feed that Atom would write as links, other than the web page.
    fn json_links(&self) -> impl Iterator<Item = Link<'a>> + use<'a> {
        let links: Vec<(&str, Option<Address<'a>>)> = match self.of {
            #[cfg(feature = "json")]
            Of::JsonFeed(feed) => {
                let hubs = feed.hubs().iter().filter(|hub| hub.is_websub());
                let hubs =
                    hubs.map(|hub| self.scope.absolute_field(hub.markup(), json::Hub::URL, Some(hub.url().as_str())));
                // One that was set aside as the feed's own address would have a reader go round for ever.
                let own = self.address(json::Feed::FEED_URL, feed.feed_url());
                let next =
                    self.address(json::Feed::NEXT_URL, feed.next_url()).filter(|next| Some(next) != own.as_ref());
                [("self", own), ("next", next)].into_iter().chain(hubs.map(|hub| ("hub", hub))).collect()
            }
            #[cfg(feature = "json")]
            Of::JsonItem(item) => vec![("related", self.address(json::Item::EXTERNAL_URL, item.external_url()))],
            _ => Vec::new(),
        };
        links.into_iter().filter_map(|(rel, href)| Some(Link::plain(rel, href?)))
    }
}

fn web_address(id: &str) -> Option<Address<'_>> {
    Scope::default().resolve(id).filter(Address::is_web)
}

/// Reads `isPermaLink`, which is true by default.
fn is_true(value: Option<&str>) -> bool {
    !value.is_some_and(|value| ["false", "no", "0"].iter().any(|no| value.eq_ignore_ascii_case(no)))
}
