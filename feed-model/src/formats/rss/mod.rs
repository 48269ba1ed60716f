//! RSS 2.0, and 0.91 and 0.92, which it includes.
//!
//! ```
//! # use feed_model as feed_xml;
//! use feed_xml::rss::{Channel, Item};
//!
//! let post = Item::builder()
//!     .title("First post")
//!     .permalink("https://example.org/posts/1")
//!     .pub_date("2026-03-01T09:30:00Z")
//!     .build()?;
//! let channel = Channel::builder()
//!     .title("Example blog")
//!     .link("https://example.org/")
//!     .description("Notes and news")
//!     .self_link("https://example.org/rss.xml")
//!     .item(post)
//!     .build()?;
//! assert_eq!(channel.items()[0].title(), Some("First post"));
//! # Ok::<(), feed_xml::Invalid>(())
//! ```

mod category;
mod channel;
mod cloud;
pub(crate) mod contact;
mod enclosure;
mod guid;
mod html;
mod image;
mod item;
mod mend;
mod skip;
mod source;
mod text_input;

pub use category::{Category, CategoryBuilder, CategoryDraft};
pub use channel::{Channel, ChannelBuilder, ChannelDraft, Version};
pub use cloud::{Cloud, CloudBuilder, CloudDraft};
pub use contact::Contact;
pub use enclosure::{Enclosure, EnclosureBuilder, EnclosureDraft};
pub use guid::{Guid, GuidBuilder, GuidDraft};
pub use html::Html;
pub use image::{Image, ImageBuilder, ImageDraft};
pub use item::{Item, ItemBuilder, ItemDraft};
pub use skip::{Day, SkipDays, SkipDaysBuilder, SkipDaysDraft, SkipHours, SkipHoursBuilder, SkipHoursDraft};
pub use source::{Source, SourceBuilder, SourceDraft};
pub use text_input::{TextInput, TextInputBuilder, TextInputDraft};

pub(crate) use guid::repeated as repeated_guid;
pub(crate) use mend::fill_site;

use crate::base::value::Given;
use crate::{Timestamp, ValueError};

/// RFC 822 has no fraction of a second.
fn to_the_second(date: Given<Timestamp>) -> Result<Given<Timestamp>, ValueError> {
    Ok(match date {
        Given::Standard(date) => Given::Standard(date.whole_seconds()),
        nonstandard => nonstandard,
    })
}
