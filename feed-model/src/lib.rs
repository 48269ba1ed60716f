//! Atom, RSS and JSON Feed as types whose every value is a valid feed.
//!
//! That is by the rules of the format, and unless the program said [`Nonstandard`].
//!
//! This crate holds the rules and parses no XML. Depend on `feed-xml`, which re-exports all of it.
#![cfg_attr(docsrs, feature(doc_cfg))]

#[doc(hidden)]
pub mod __private;
mod advice;
mod any_entry;
#[cfg(feature = "proptest")]
mod arbitrary;
pub mod atom;
mod builder;
mod bytes;
pub mod convert;
mod document;
mod draft;
mod edit;
pub mod ext;
pub mod extension;
mod format;
mod html;
#[cfg(feature = "json")]
pub mod json;
mod keywords;
pub mod markup;
pub mod namespace;
mod one_of;
pub mod rdf;
mod repair;
pub mod rss;
mod serial;
mod value;
pub mod view;
mod violation;
pub mod with;

pub use advice::Profile;
pub use any_entry::AnyEntry;
pub use builder::Dynamic;
pub use document::Document;
pub use edit::EntryEdit;
pub use extension::{Extension, ExtensionError, XmlElement, XmlValue};
pub use feed_derive::{Extension, XmlElement, XmlValue};
pub use format::Format;
#[cfg(feature = "sanitize")]
pub use html::Sanitizer;
pub use html::escape as escape_html;
pub use value::{
    Email, IntoValue, Iri, IriRef, LanguageTag, MediaType, NonEmpty, Nonstandard, Timestamp, Uri, ValueError, XmlString,
};
pub use violation::{Code, Invalid, Severity, Violation};
