//! Atom, RSS and JSON Feed as types whose every value is a valid feed.
//!
//! This crate holds the rules and parses no XML. Depend on `feed-xml`, which re-exports all of it.

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
pub mod ext;
pub mod extension;
mod format;
mod html;
mod keywords;
pub mod markup;
pub mod namespace;
mod serial;
mod value;
mod violation;

pub use extension::{Extension, ExtensionError, XmlElement, XmlValue};
pub use feed_derive::{Extension, XmlElement, XmlValue};
pub use format::Format;
pub use value::{
    Email, IntoValue, Iri, IriRef, LanguageTag, MediaType, NonEmpty, Timestamp, Uri, ValueError, XmlString,
};
pub use violation::{Code, Invalid, Severity, Violation};
