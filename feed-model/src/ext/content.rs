//! The full text of an item (RSS 1.0's Content module, which RSS 2.0 feeds use too).

use feed_derive::Setters;

use crate::Extension;

/// The namespace, usually with the prefix `content`.
pub const NAMESPACE: &str = crate::namespace::spelling::CONTENT;

/// An item's content, where its description is only a summary.
///
/// ```
/// # use feed_model as feed_xml;
/// use feed_xml::{ext::content::Content, rss::Item};
///
/// let item = Item::builder().title("Soup").extension(&Content::new("<p>All of it</p>")).build()?;
/// assert_eq!(item.extension::<Content>()?.unwrap().html, "<p>All of it</p>");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Extension, Setters)]
#[feed(crate = crate, namespace = NAMESPACE, element = "encoded")]
#[non_exhaustive]
pub struct Content {
    /// The content, as HTML.
    #[feed(text)]
    pub html: String,
}
