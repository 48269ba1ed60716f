//! Entries that a feed has withdrawn (RFC 6721).

use feed_derive::Setters;

use super::atom::{Link, Person, Text};
use super::forms::instant;
use crate::extension::Unknown;
use crate::{Extension, Iri, Timestamp, atom, namespace, rss};

/// The namespace, usually with the prefix `at`.
pub const NAMESPACE: &str = crate::namespace::spelling::TOMBSTONES;

/// Says that an entry is removed. A feed may have many, so read and set a `Vec` of them.
///
/// ```
/// # use feed_model as feed_xml;
/// use feed_xml::{atom::Feed, ext::tombstones::DeletedEntry};
///
/// let gone = vec![DeletedEntry::new("urn:example:soup".parse()?, "2026-03-01T09:30:00Z".parse()?)];
/// let feed = Feed::builder().id("urn:example:feed").title("Soups").updated("2026-03-01").extension(&gone).build()?;
/// assert_eq!(feed.extension::<Vec<DeletedEntry>>()?, Some(gone));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Extension, Setters)]
#[feed(crate = crate, namespace = NAMESPACE, element = "deleted-entry", on(atom::Feed, rss::Channel))]
#[non_exhaustive]
pub struct DeletedEntry {
    /// The id of the entry.
    #[feed(attribute, rename = "ref")]
    pub id: Iri,
    /// When it was removed.
    #[feed(attribute, with = instant)]
    pub when: Timestamp,
    /// Who removed it.
    pub by: Option<Person>,
    /// Why.
    pub comment: Option<Text>,
    /// Links that bear on the removal.
    #[feed(rename = "link", namespace = namespace::ATOM)]
    pub links: Vec<Link>,
    /// The rest, such as the `atom:source` of the feed that it came from.
    #[feed(flatten)]
    pub unknown: Unknown,
}
