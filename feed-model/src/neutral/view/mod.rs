//! One API over all formats: [`Document::view`](crate::Document::view).
//!
//! The view borrows from its document and works each value out when it is asked for. Values are trimmed, and a blank
//! one is absent. Links are resolved. Nothing is invented: a value that the lenient reader filled in is absent, and
//! ids and links are as they were published. Where a format has several sources for a value, its getter lists them in
//! the order in which they are tried.
//!
//! What a getter gives borrows from the document alone, so it outlives the [`Entry`], [`Person`] or [`Link`] that gave
//! it. Text that may have to be put together, such as a person's name, is a [`Cow`](std::borrow::Cow).
//!
//! ```
//! # use feed_model as feed_xml;
//! use feed_xml::{Document, rss};
//!
//! let item = rss::Item::builder().title("Fish & chips").permalink("https://example.org/1").build()?;
//! let channel = rss::Channel::builder().title("Menu").link("https://example.org/").description("").item(item);
//! let document = Document::from(channel.build()?);
//!
//! let entry = document.view().entries().next().unwrap();
//! assert_eq!(entry.title().unwrap().to_plain(), "Fish & chips");
//! assert_eq!(entry.link().unwrap(), "https://example.org/1");
//! assert_eq!(entry.published(), None);
//! # Ok::<(), feed_xml::Invalid>(())
//! ```

/// Implements `Eq` and `Debug` by the getters: first those of one value, then those that give an iterator. A type with
/// none of the latter gets `Hash` too.
macro_rules! by_getters {
    ($name:ident, [$($one:ident),*]) => {
        by_getters!($name, [$($one),*], []);

        impl std::hash::Hash for $name<'_> {
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                $(self.$one().hash(state);)*
            }
        }
    };
    ($name:ident, [$($one:ident),*], [$($many:ident),*]) => {
        /// Compares what the getters give.
        impl PartialEq for $name<'_> {
            fn eq(&self, other: &Self) -> bool {
                $(self.$one() == other.$one())&&* $(&& self.$many().eq(other.$many()))*
            }
        }

        impl Eq for $name<'_> {}

        impl std::fmt::Debug for $name<'_> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.debug_struct(stringify!($name))
                    $(.field(stringify!($one), &self.$one()))*
                    $(.field(stringify!($many), &self.$many().collect::<Vec<_>>()))*
                    .finish()
            }
        }
    };
}

mod address;
mod category;
mod enclosure;
mod entry;
mod expansion;
mod feed;
mod fields;
mod found;
mod identity;
mod inherited;
mod link;
mod media;
mod owned;
mod part;
mod people;
mod person;
pub(crate) mod raw;
mod source;
mod text;
mod text_fields;
pub(crate) mod tombstones;

pub use address::Address;
pub use category::Category;
pub use enclosure::Enclosure;
pub use entry::Entry;
pub use feed::Feed;
pub use identity::{Fingerprint, Key};
pub use link::Link;
pub use media::Media;
pub use owned::OwnedEntry;
pub use person::Person;
pub use source::Source;
pub use text::{Text, TextKind};

pub(crate) use crate::base::budget::Budget;
pub(crate) use address::{MAX_BASE, Scope};
pub(crate) use fields::is_caption;
pub(crate) use found::{Found, Mention};
pub(crate) use part::{Of, Part};
pub(crate) use source::Provenance;
