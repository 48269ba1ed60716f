//! Atom 1.0 (RFC 4287).
//!
//! ```
//! # use feed_model as feed_xml;
//! use feed_xml::atom::{Content, Entry, Feed};
//!
//! let post = Entry::builder()
//!     .permalink("https://example.org/posts/1")
//!     .title("First post")
//!     .updated("2026-03-01T09:30:00Z")
//!     .content(Content::html("<p>Hello</p>"))
//!     .build()?;
//! let feed = Feed::builder()
//!     .id("https://example.org/")
//!     .title("Example blog")
//!     .author("Example Editor")
//!     .entry(post)
//!     .updated_from_entries()
//!     .build()?;
//! assert_eq!(feed.updated(), feed.entries()[0].updated());
//! # Ok::<(), feed_xml::Invalid>(())
//! ```

mod authored_entry;
mod category;
mod content;
mod entry;
mod feed;
mod generator;
mod link;
mod mend;
mod person;
mod rel;
mod source;
mod text;
mod xml_content;

pub use authored_entry::AuthoredEntry;
pub use category::{Category, CategoryBuilder, CategoryDraft};
pub use content::{
    Content, ExternalContent, ExternalContentBuilder, ExternalContentDraft, InlineContent, InlineContentBuilder,
    InlineContentDraft,
};
pub use entry::{Entry, EntryBuilder, EntryDraft};
pub use feed::{Feed, FeedBuilder, FeedDraft};
pub use generator::{Generator, GeneratorBuilder, GeneratorDraft};
pub use link::{Link, LinkBuilder, LinkDraft};
pub use person::{Person, PersonBuilder, PersonDraft};
pub use rel::Rel;
pub use source::{Source, SourceBuilder, SourceDraft};
pub use text::{Text, TextKind};

pub(crate) use content::decode_base64;
pub(crate) use feed::missing_author;
pub(crate) use link::{IntoLink, is_page_type};
