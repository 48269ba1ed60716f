//! JSON Feed 1.1, and 1.0, which it includes. Needs the feature `json`.
//!
//! ```
//! # use feed_model as feed_xml;
//! use feed_xml::json::{Feed, Item};
//!
//! let post = Item::builder()
//!     .permalink("https://example.org/posts/1")
//!     .content_html("<p>Hello</p>")
//!     .date_published("2026-03-01T09:30:00Z")
//!     .build()?;
//! let feed = Feed::builder()
//!     .title("Example blog")
//!     .home_page_url("https://example.org/")
//!     .feed_url("https://example.org/feed.json")
//!     .author("Example Editor")
//!     .item(post)
//!     .build()?;
//! assert_eq!(feed.items()[0].id(), "https://example.org/posts/1");
//! # Ok::<(), feed_xml::Invalid>(())
//! ```

mod attachment;
mod author;
pub(crate) mod custom;
mod feed;
mod hub;
mod item;
mod members;
mod mend;
pub(crate) mod write;

pub use attachment::{Attachment, AttachmentBuilder, AttachmentDraft};
pub use author::{Author, AuthorBuilder, AuthorDraft};
pub use custom::Custom;
pub use feed::{Feed, FeedBuilder, FeedDraft, Version};
pub use hub::{Hub, HubBuilder, HubDraft};
pub use item::{Item, ItemBuilder, ItemDraft};

use crate::markup::Markup;

macro_rules! notes {
    ($($container:ty),*) => {$(
        impl $container {
            /// The reader's notes. JSON has no foreign markup.
            pub(crate) fn markup(&self) -> &Markup {
                &self.markup
            }
        }
    )*};
}
notes!(Attachment, Author, Feed, Hub, Item);
