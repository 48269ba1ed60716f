//! Atom's elements inside RSS, above all the link to the feed itself.

use feed_derive::Setters;

use super::forms::{instant, language, link};
use crate::atom::Rel;
use crate::extension::Unknown;
use crate::markup::Fragment;
use crate::{Email, Extension, Iri, IriRef, LanguageTag, MediaType, Timestamp, XmlElement, XmlString, rdf, rss};

/// The namespace, usually with the prefix `atom`.
pub const NAMESPACE: &str = crate::namespace::ATOM;

/// The Atom elements on a channel or an item, with the meaning that RFC 4287 gives them.
///
/// ```
/// # use feed_model as feed_xml;
/// use feed_xml::ext::atom::{Elements, Link};
/// use feed_xml::{atom::Rel, rss::Channel};
///
/// let own = Link::new("https://example.org/feed.rss".parse()?).with_rel(Rel::SELF);
/// let channel = Channel::builder()
///     .title("Soups")
///     .link("https://example.org/")
///     .description("One a week")
///     .extension(&Elements::default().with_links([own]))
///     .build()?;
/// let read: Elements = channel.extension()?.unwrap();
/// assert_eq!(read.link(&Rel::SELF).unwrap().href, "https://example.org/feed.rss");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Extension, Setters)]
#[feed(crate = crate, namespace = NAMESPACE, on(rdf::Channel, rdf::Item, rss::Channel, rss::Item))]
#[non_exhaustive]
pub struct Elements {
    /// Links of any relation.
    #[feed(rename = "link")]
    pub links: Vec<Link>,
    /// The permanent id.
    pub id: Option<Iri>,
    /// When it first appeared.
    #[feed(with = instant)]
    pub published: Option<Timestamp>,
    /// When it last changed in a way that matters.
    #[feed(with = instant)]
    pub updated: Option<Timestamp>,
    /// Who wrote it.
    #[feed(rename = "author")]
    pub authors: Vec<Person>,
    /// Who added to it.
    #[feed(rename = "contributor")]
    pub contributors: Vec<Person>,
    /// Its categories.
    #[feed(rename = "category")]
    pub categories: Vec<Category>,
    /// Its title.
    pub title: Option<Text>,
    /// A feed's subtitle.
    pub subtitle: Option<Text>,
    /// An item's summary.
    pub summary: Option<Text>,
    /// An item's content.
    pub content: Option<Text>,
    /// The rights in it.
    pub rights: Option<Text>,
    /// A feed's small, square image.
    #[feed(with = link)]
    pub icon: Option<IriRef>,
    /// A feed's wide image.
    #[feed(with = link)]
    pub logo: Option<IriRef>,
}

impl Elements {
    /// The first link of this relation.
    pub fn link(&self, rel: &Rel) -> Option<&Link> {
        self.links.iter().find(|link| link.rel.as_ref().unwrap_or(&Rel::ALTERNATE) == rel)
    }
}

/// A link (RFC 4287, 4.2.7).
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Link {
    /// The target.
    #[feed(attribute, with = link)]
    pub href: IriRef,
    /// The relation. `None` means `alternate`.
    #[feed(attribute, from_str)]
    pub rel: Option<Rel>,
    /// The target's type.
    #[feed(attribute, rename = "type")]
    pub media_type: Option<MediaType>,
    /// The target's language.
    #[feed(attribute, with = language)]
    pub hreflang: Option<LanguageTag>,
    /// A title for people.
    #[feed(attribute)]
    pub title: Option<String>,
    /// The target's size in bytes.
    #[feed(attribute)]
    pub length: Option<u64>,
    /// Foreign markup on the link.
    #[feed(flatten)]
    pub unknown: Unknown,
}

/// A person or an organization (RFC 4287, 3.2).
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate, namespace = NAMESPACE)]
#[non_exhaustive]
pub struct Person {
    /// The name.
    pub name: String,
    /// A page about them.
    #[feed(with = link)]
    pub uri: Option<IriRef>,
    /// Their address.
    pub email: Option<Email>,
}

/// A category (RFC 4287, 4.2.2).
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Category {
    /// What identifies it.
    #[feed(attribute)]
    pub term: String,
    /// The scheme that the term belongs to.
    #[feed(attribute)]
    pub scheme: Option<Iri>,
    /// A name for people.
    #[feed(attribute)]
    pub label: Option<String>,
}

/// Text or content (RFC 4287, 3.1 and 4.1.3).
#[derive(Clone, Debug, Default, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Text {
    /// `text`, `html`, `xhtml`, or for content a media type. `None` means `text`.
    #[feed(attribute, rename = "type")]
    pub kind: Option<String>,
    /// Where content is that is not inline.
    #[feed(attribute, with = link)]
    pub src: Option<IriRef>,
    /// The text, or for XHTML its `div`.
    #[feed(flatten)]
    pub content: Fragment,
}

/// Plain text.
impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Text { content: XmlString::new(text).into(), ..Text::default() }
    }
}
