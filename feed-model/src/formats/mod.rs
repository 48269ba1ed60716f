//! The formats' own types, with the drafts, builders and repairs that they share.

mod any_entry;
pub(crate) mod argument;
mod as_fields;
pub mod atom;
pub(crate) mod borrowed;
pub(crate) mod builder;
pub(crate) mod change;
mod document;
pub(crate) mod draft;
pub(crate) mod hosts;
#[cfg(feature = "json")]
pub mod json;
mod nonstandard;
mod one_of;
#[cfg(any(feature = "url", feature = "uuid"))]
mod other_crates;
pub mod rdf;
pub(crate) mod repair;
mod reserved;
pub mod rss;
pub(crate) mod setter;
mod short_forms;
pub(crate) mod walk;

pub use any_entry::AnyEntry;
pub use builder::Dynamic;
pub use document::Document;
