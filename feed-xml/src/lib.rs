//! Build, read and rewrite Atom, RSS and JSON Feed.
//!
//! Every value of the model is a valid feed of its format, nothing is lost in a round trip, and the broken feeds of the
//! real web can still be read. An extension's own rules, such as Apple's list of categories, are for [`validate()`].
//!
//! # Publish
//!
//! [`atom`], [`rss`] and [`rdf`] have a type for each element, with a builder. A missing part does not compile, and a
//! wrong value is an error from `build()` that names the field. A [`Dynamic`] builder serves data that is known only at
//! run time, and [`Nonstandard`] is the one way to write what a specification forbids and a consumer needs.
//! [`ext::itunes`] has a whole podcast.
//!
//! ```
//! use feed_xml::atom::{Content, Entry, Feed};
//!
//! let post = Entry::builder()
//!     .permalink("https://example.org/pears")
//!     .title("Pears")
//!     .updated("2026-03-08")
//!     .content(Content::html("<p>Pick them early.</p>"))
//!     .build()?;
//! let feed = Feed::builder().id("https://example.org/").title("Orchard notes").author("Example Editor");
//! let feed = feed.entry(post).updated_from_entries().build()?;
//!
//! let xml = feed_xml::to_string(&feed);
//! assert_eq!(feed_xml::from_str::<Feed>(&xml)?, feed);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Extend
//!
//! Derive [`Extension`](macro@Extension) to keep your own types in a feed. [`ext`] has the common ones, such as iTunes
//! and Dublin Core, and [`testing`] proves yours.
//!
//! ```
//! #[derive(Debug, PartialEq, feed_xml::Extension)]
//! #[feed(element = "recipe", namespace = "https://example.org/ns/recipe", prefix = "r")]
//! struct Recipe {
//!     #[feed(attribute)]
//!     serves: u32,
//!     #[feed(rename = "step")]
//!     steps: Vec<String>,
//! }
//!
//! let recipe = Recipe { serves: 4, steps: vec!["Chop".into(), "Boil".into()] };
//! feed_xml::testing::assert_extension_round_trip(&recipe);
//!
//! let item = feed_xml::rss::Item::builder().title("Soup").extension(&recipe).build()?;
//! assert_eq!(item.extension()?, Some(recipe));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Typed`] feed requires your extension on every entry, and gives you each entry with its value.
//!
//! # Read
//!
//! [`parse`] takes any format, repairs it, and reports each repair. The [`view`] of a [`Document`] is one API for all
//! formats. [`from_str`] takes only valid feeds, [`stream()`] gives one entry at a time, and [`validate`] adds advice.
//!
//! ```
//! let parsed = feed_xml::parse("<rss><channel><item><title>Fish & chips</title><pubDate>1 March 2026</pubDate>")?;
//! let entry = parsed.document().view().entries().next().unwrap();
//! assert_eq!(entry.title().unwrap().to_plain(), "Fish & chips");
//! assert!(parsed.diagnostics().iter().any(|diagnostic| diagnostic.code() == feed_xml::Code::TRUNCATED));
//! # Ok::<(), feed_xml::Error>(())
//! ```
//!
//! To learn what is new in a feed that you read again, [`poll`] it. With the feature `http`, `http::Poller` also makes
//! the requests and says when to ask again, and `http::respond` serves a feed of your own.
//!
//! # Rewrite
//!
//! [`Document`] can be filtered, sorted, edited and [converted](convert) whatever its format, and can
//! [merge](Document::merge) the entries of others. [`Writer::as_published`] passes on all that you did not touch as it
//! came. An [`Editor`] keeps its very bytes, comments and layout included. A new first entry goes above the old one's
//! comment if the next entry has one too; a comment above the first alone counts as a heading.
//!
//! ```
//! let feed = "<rss version='2.0'><channel>
//!   <!-- Recorded twice. -->
//!   <item><title>Leeks</title></item>
//!   <!-- The pilot. -->
//!   <item><title>Onions</title></item>
//! </channel></rss>";
//! let mut editor = feed_xml::Parser::new().edit(feed)?;
//! editor.document_mut().insert_entry(0, feed_xml::rss::Item::builder().title("Pears").build()?)?;
//! assert_eq!(editor.to_bytes(), feed.replacen("<!--", "<item><title>Pears</title></item>\n  <!--", 1).as_bytes());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Features
//!
//! | feature | adds |
//! | --- | --- |
//! | `chrono` (default), `jiff`, `time` | that crate's dates in setters and extensions, and conversions of [`Timestamp`] |
//! | `url`, `uuid` | `Url` and `Uuid` in setters |
//! | `http` | the module `http`, which answers a request for a feed with an ETag and 304, and fetches one politely |
//! | `json` | JSON Feed: the module `json`, `Document::Json` and `AnyEntry::Json` |
//! | `discover` | the module `discover`, which finds the feeds that a web page announces |
//! | `opml` | the module `opml`, which reads and writes lists of subscriptions |
//! | `sanitize` | `view::Text::to_safe_html` and `Sanitizer`, for HTML that is safe to show |
//! | `detect-encoding` | a guess at the encoding of bytes that are not as labelled |
//! | `proptest` | `testing::check_extension`, the module `testing::strategy` and `Arbitrary`, for your own property tests |
//! | `yaserde` | the module `yaserde`: yaserde types as extensions, and feeds inside yaserde documents |
//!
//! Documents and all their parts implement serde's traits.
#![cfg_attr(docsrs, feature(doc_cfg))]

mod decode;
mod diagnostic;
#[cfg(feature = "discover")]
pub mod discover;
mod editor;
#[cfg(feature = "http")]
pub mod http;
#[cfg(feature = "json")]
mod json_feed;
mod limits;
mod nodes;
#[cfg(feature = "opml")]
pub mod opml;
mod parser;
pub mod poll;
mod read;
mod report;
mod root;
mod scan;
pub mod testing;
mod validate;
mod write;
#[cfg(feature = "yaserde")]
pub mod yaserde;

pub use diagnostic::{Diagnostic, Error};
pub use editor::Editor;
#[doc(hidden)]
pub use feed_model::__private;
#[cfg(feature = "sanitize")]
pub use feed_model::Sanitizer;
#[cfg(feature = "json")]
pub use feed_model::json;
pub use feed_model::{
    AnyEntry, Code, Document, Dynamic, Email, EntryEdit, Extension, ExtensionError, Format, IntoValue, Invalid, Iri,
    IriRef, LanguageTag, MediaType, NonEmpty, Nonstandard, Profile, Severity, Timestamp, Typed, Uri, ValueError,
    Violation, XmlElement, XmlFeed, XmlString, XmlValue, atom, convert, escape_html, ext, extension, markup, namespace,
    rdf, rss, view, with,
};
pub use limits::Limits;
pub use parser::{
    Parsed, Parser, Stream, from_reader, from_slice, from_str, parse, parse_element, parse_xhtml, stream,
};
pub use root::Root;
pub use validate::{Validation, Validator, validate};
pub use write::{EntryWriter, StreamEntry, Writer, to_string, to_writer, write_element};
