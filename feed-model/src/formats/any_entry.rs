use crate::formats::one_of::one_of;
#[cfg(feature = "json")]
use crate::json;
use crate::{atom, rdf, rss};

/// An entry of any format, apart from its feed: what a stream yields.
///
/// [`view::Feed::view_of`](crate::view::Feed::view_of) gives its format-neutral view. Each format's type converts to
/// it with `From`, and back with `TryFrom`, which fails for another format.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant)] // A box would cost a stream an allocation an entry, and get in the way of a match.
pub enum AnyEntry {
    /// An Atom entry.
    Atom(atom::Entry),
    /// An item of RSS 2.0, 0.92 or 0.91.
    Rss(rss::Item),
    /// An item of RSS 1.0.
    Rdf(rdf::Item),
    /// An item of JSON Feed. Needs the feature `json`.
    #[cfg(feature = "json")]
    Json(json::Item),
}

one_of!(AnyEntry {
    0 "atom" => Atom(atom::Entry) as atom::EntryDraft,
    1 "rss" => Rss(rss::Item) as rss::ItemDraft,
    2 "rdf" => Rdf(rdf::Item) as rdf::ItemDraft,
    #[cfg(feature = "json")]
    3 "json" => Json(json::Item) as json::ItemDraft,
});
