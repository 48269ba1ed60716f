//! Where an item's comments are (the Well-Formed Web's Comment API).

use feed_derive::Setters;

use super::forms::link;
use crate::{Extension, IriRef, atom, rdf, rss};

/// The namespace, usually with the prefix `wfw`.
pub const NAMESPACE: &str = crate::namespace::spelling::WFW;

/// The addresses of an item's comments.
///
/// ```
/// # use feed_model as feed_xml;
/// use feed_xml::{ext::wfw::Comments, rss::Item};
///
/// let comments = Comments::default().with_feed("https://example.org/soup/comments.rss".parse()?);
/// let item = Item::builder().title("Soup").extension(&comments).build()?;
/// assert_eq!(item.extension()?, Some(comments));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Extension, Setters)]
#[feed(crate = crate, namespace = NAMESPACE, on(atom::Entry, rdf::Item, rss::Item))]
#[non_exhaustive]
pub struct Comments {
    /// Where to post a comment.
    #[feed(rename = "comment", with = link)]
    pub endpoint: Option<IriRef>,
    /// The feed of comments.
    #[feed(rename = "commentRss", alias = "commentRSS", with = link)]
    pub feed: Option<IriRef>,
}
