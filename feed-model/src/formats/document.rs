use crate::formats::one_of::one_of;
#[cfg(feature = "json")]
use crate::json;
use crate::markup::Markup;
use crate::{Format, atom, rdf, rss};

/// A feed of any format.
///
/// Each format's type converts to it with `From`, and back with `TryFrom`, which fails for another format.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant)] // There is one per feed, and a box would get in the way of every match.
pub enum Document {
    /// An Atom Feed Document.
    Atom(atom::Feed),
    /// An Atom Entry Document.
    AtomEntry(atom::AuthoredEntry),
    /// RSS 2.0, 0.92 or 0.91.
    Rss(rss::Channel),
    /// RSS 1.0.
    Rdf(rdf::Channel),
    /// JSON Feed 1.1 or 1.0. Needs the feature `json`.
    #[cfg(feature = "json")]
    Json(json::Feed),
}

impl Document {
    /// The format that the document was read from, or was built as.
    pub fn format(&self) -> Format {
        let read = self.markup().origin().and_then(|origin| origin.format);
        read.unwrap_or(match self {
            Document::Atom(_) | Document::AtomEntry(_) => Format::Atom1_0,
            Document::Rss(channel) => match channel.version() {
                rss::Version::V0_91 => Format::Rss0_91,
                rss::Version::V0_92 => Format::Rss0_92,
                rss::Version::V2_0 => Format::Rss2_0,
            },
            Document::Rdf(_) => Format::Rss1_0,
            #[cfg(feature = "json")]
            Document::Json(feed) => match feed.version() {
                json::Version::V1_0 => Format::Json1_0,
                json::Version::V1_1 => Format::Json1_1,
            },
        })
    }

    /// The markup of the feed, channel or lone entry, which holds the document's origin.
    pub(crate) fn markup(&self) -> &Markup {
        self.container().own_markup()
    }
}

one_of!(Document {
    0 "atom" => Atom(atom::Feed) as atom::FeedDraft,
    1 "atom_entry" => AtomEntry(atom::AuthoredEntry) as atom::EntryDraft,
    2 "rss" => Rss(rss::Channel) as rss::ChannelDraft,
    3 "rdf" => Rdf(rdf::Channel) as rdf::ChannelDraft,
    #[cfg(feature = "json")]
    4 "json" => Json(json::Feed) as json::FeedDraft,
});
