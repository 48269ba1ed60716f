//! The formats that a typed feed can have.

use crate::formats::borrowed::Borrowed;
use crate::formats::hosts::Hosting;
use crate::{Document, Invalid, atom, rdf, rss};

/// The feed of an XML format: [`atom::Feed`], [`rss::Channel`] or [`rdf::Channel`]. The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the feed of an XML format",
    note = "the first parameter of `Typed` is `atom::Feed`, `rss::Channel` or `rdf::Channel`"
)]
pub trait XmlFeed: Format<<Self as XmlFeed>::Entry> {
    /// Its entries or items.
    type Entry: Hosting;
}

/// What a typed feed needs of a format, whose entries are `E`.
pub trait Format<E>: Hosting + Into<Document> + Sized {
    /// How messages speak of it.
    const NAME: &str;
    /// The element of the feed.
    const HEAD: &str;
    /// The element of an entry.
    const ENTRY: &str;
    /// The field that has the entries.
    const ENTRIES: &str;

    /// `None` for a document of another format.
    fn of(document: Document) -> Option<Self>;

    /// The feed, for the writer.
    fn borrowed(&self) -> Borrowed<'_>;

    /// The entries, in document order.
    fn entry_list(&self) -> &[E];

    /// The feed with `more` after its own entries.
    fn with_more(self, more: Vec<E>) -> Result<Self, Invalid>;
}

macro_rules! formats {
    ($($variant:ident($feed:ty) = $name:literal, $head:literal, $entry:ty: $element:literal in $entries:ident;)*) => {$(
        impl XmlFeed for $feed {
            type Entry = $entry;
        }

        impl Format<$entry> for $feed {
            const NAME: &str = $name;
            const HEAD: &str = $head;
            const ENTRY: &str = $element;
            const ENTRIES: &str = stringify!($entries);

            fn of(document: Document) -> Option<Self> {
                if let Document::$variant(feed) = document { Some(feed) } else { None }
            }

            fn borrowed(&self) -> Borrowed<'_> {
                Borrowed::$variant(self)
            }

            fn entry_list(&self) -> &[$entry] {
                self.$entries()
            }

            fn with_more(self, more: Vec<$entry>) -> Result<Self, Invalid> {
                let mut draft = self.into_draft();
                draft.$entries.extend(more);
                draft.finish()
            }
        }
    )*};
}

formats! {
    Atom(atom::Feed) = "an Atom feed", "feed", atom::Entry: "entry" in entries;
    Rss(rss::Channel) = "an RSS 2.0 channel", "channel", rss::Item: "item" in items;
    Rdf(rdf::Channel) = "an RSS 1.0 channel", "channel", rdf::Item: "item" in items;
}
