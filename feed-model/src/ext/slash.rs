//! The count of comments, and the other fields of Slash sites (RSS 1.0's Slash module).

use feed_derive::Setters;

use crate::{Extension, atom, rdf, rss};

/// The namespace, usually with the prefix `slash`.
pub const NAMESPACE: &str = crate::namespace::spelling::SLASH;

/// What a Slash site says of a story. Most other sites give only `comments`.
///
/// ```
/// # use feed_model as feed_xml;
/// use feed_xml::{ext::slash::Slash, rss::Item};
///
/// let item = Item::builder().title("Soup").extension(&Slash::default().with_comments(12)).build()?;
/// assert_eq!(item.extension::<Slash>()?.unwrap().comments, Some(12));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Extension, Setters)]
#[feed(crate = crate, namespace = NAMESPACE, on(atom::Entry, rdf::Item, rss::Item))]
#[non_exhaustive]
pub struct Slash {
    /// The part of the site.
    pub section: Option<String>,
    /// The line under the title.
    pub department: Option<String>,
    /// How many comments there are.
    pub comments: Option<u64>,
    /// How many comments reach each score, from the lowest up.
    #[feed(list = ",")]
    pub hit_parade: Vec<u64>,
}
