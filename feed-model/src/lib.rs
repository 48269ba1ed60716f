//! Atom, RSS and JSON Feed as types whose every value is a valid feed.
//!
//! That is by the rules of the format, and unless the program said [`Nonstandard`].
//!
//! This crate holds the rules and parses no XML. Depend on `feed-xml`, which re-exports all of it.
#![cfg_attr(docsrs, feature(doc_cfg))]

// Each of these imports only from those before it.
mod base;

pub mod markup;

mod html;

pub mod extension;

mod formats;

mod typed;

pub mod ext;

mod neutral;

mod lint;

#[cfg(feature = "proptest")]
mod arbitrary;

#[doc(hidden)]
pub mod __private;

pub use base::format::Format;
pub use base::namespace;
pub use base::value::{
    Email, IntoValue, Iri, IriRef, LanguageTag, MediaType, NonEmpty, Nonstandard, Timestamp, Uri, ValueError, XmlString,
};
pub use base::violation::{Code, Invalid, Severity, Violation};
pub use ext::forms::with;
pub use extension::{Extension, ExtensionError, XmlElement, XmlValue};
pub use feed_derive::{Extension, XmlElement, XmlValue};
#[cfg(feature = "json")]
pub use formats::json;
pub use formats::{AnyEntry, Document, Dynamic, atom, rdf, rss};
#[cfg(feature = "sanitize")]
pub use html::Sanitizer;
pub use lint::Profile;
pub use markup::escape::escape as escape_html;
pub use neutral::edit::EntryEdit;
pub use neutral::{convert, view};
pub use typed::{Typed, XmlFeed};
