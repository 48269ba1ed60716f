#[cfg(feature = "json")]
use crate::json;
use crate::{atom, rdf, rss};

/// An entry of any format, apart from its feed: what a stream yields.
///
/// [`view::Feed::view_of`](crate::view::Feed::view_of) gives its format-neutral view.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant)] // A box would cost a stream an allocation an entry, and get in the way of a match.
pub enum AnyEntry {
    /// An Atom entry.
    Atom(atom::Entry),
    /// An item of RSS 2.0, 0.92 or 0.91.
    Rss(rss::Item),
    /// An item of RSS 1.0.
    Rdf(rdf::Item),
    /// An item of JSON Feed.
    #[cfg(feature = "json")]
    Json(json::Item),
}

macro_rules! from {
    ($($variant:ident($type:ty)),*) => {$(
        impl From<$type> for AnyEntry {
            fn from(entry: $type) -> Self {
                AnyEntry::$variant(entry)
            }
        }
    )*};
}
from!(Atom(atom::Entry), Rss(rss::Item), Rdf(rdf::Item));
#[cfg(feature = "json")]
from!(Json(json::Item));

crate::serial::variants!(AnyEntry {
    0 "atom" => Atom,
    1 "rss" => Rss,
    2 "rdf" => Rdf,
    #[cfg(feature = "json")]
    3 "json" => Json,
});
