//! Any document, borrowed. Only this crate knows for certain which formats its features have turned on.

use crate::{Document, atom, rdf, rss};

/// A JSON Feed.
#[cfg(feature = "json")]
pub type Json = crate::json::Feed;

/// Without the feature there is no JSON Feed, but feed-xml can still match on one.
#[cfg(not(feature = "json"))]
#[derive(Debug)]
pub enum Json {}

/// The variants of [`Document`], by reference.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum Borrowed<'a> {
    Atom(&'a atom::Feed),
    AtomEntry(&'a atom::AuthoredEntry),
    Rss(&'a rss::Channel),
    Rdf(&'a rdf::Channel),
    Json(&'a Json),
}

impl<'a> Borrowed<'a> {
    /// Borrows what `document` holds.
    pub fn of(document: &'a Document) -> Self {
        match document {
            Document::Atom(feed) => Borrowed::Atom(feed),
            Document::AtomEntry(entry) => Borrowed::AtomEntry(entry),
            Document::Rss(channel) => Borrowed::Rss(channel),
            Document::Rdf(channel) => Borrowed::Rdf(channel),
            #[cfg(feature = "json")]
            Document::Json(feed) => Borrowed::Json(feed),
        }
    }

    /// How messages speak of it.
    pub fn name(self) -> &'static str {
        match self {
            Borrowed::Atom(_) => "an Atom feed",
            Borrowed::AtomEntry(_) => "an Atom entry",
            Borrowed::Rss(_) => "an RSS 2.0 channel",
            Borrowed::Rdf(_) => "an RSS 1.0 channel",
            Borrowed::Json(_) => "a JSON Feed",
        }
    }

    /// Appends a JSON Feed to `out`.
    #[cfg_attr(not(feature = "json"), allow(unused_variables, clippy::ptr_arg))]
    pub fn write_json(feed: &Json, out: &mut String, indent: bool, as_published: bool) -> bool {
        #[cfg(feature = "json")]
        return crate::json::write::write(feed, out, indent, as_published);
        #[cfg(not(feature = "json"))]
        false
    }
}
