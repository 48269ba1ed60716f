//! RSS 1.0 (RDF Site Summary).
//!
//! The `rdf:Seq` and the `rdf:resource` references are not in the model: the writer derives them, so they cannot
//! disagree with the items. Dates, authors and full content come from the extensions in [`ext`](crate::ext).
//!
//! ```
//! # use feed_model as feed_xml;
//! use feed_xml::rdf::{Channel, Item};
//!
//! let channel = Channel::builder()
//!     .about("https://example.org/news.rdf")
//!     .title("News")
//!     .link("https://example.org/")
//!     .description("All of it")
//!     .item(Item::builder().title("One").link("https://example.org/1").build()?)
//!     .build()?;
//! assert_eq!(channel.items()[0].about(), "https://example.org/1");
//! # Ok::<(), feed_xml::Invalid>(())
//! ```

mod channel;
pub(crate) mod empty;
mod image;
mod item;
mod mend;
pub(crate) mod sequence;
mod text_input;

pub use channel::{Channel, ChannelBuilder, ChannelDraft};
pub use image::{Image, ImageBuilder, ImageDraft};
pub use item::{Item, ItemBuilder, ItemDraft};
pub use text_input::{TextInput, TextInputBuilder, TextInputDraft};
