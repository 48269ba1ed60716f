//! The types that are whole documents.

pub(crate) use feed_model::__private::write::Borrowed;
use feed_model::{Document, atom, rdf, rss};

/// A type that is a whole document, and so can be read and written.
///
/// These are [`atom::Feed`], [`atom::AuthoredEntry`], [`rss::Channel`], [`rdf::Channel`], `json::Feed` with the feature
/// `json`, and [`Document`] for any of them. The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a whole document",
    note = "a document is an `atom::Feed`, `atom::AuthoredEntry`, `rss::Channel`, `rdf::Channel` or `Document`",
    note = "an Atom entry that stands alone needs an author: finish it with `.build_authored()`"
)]
pub trait Root: Sealed {}

pub trait Sealed: Sized {
    /// How messages speak of the type.
    const NAME: &str;

    fn from_document(document: Document) -> Option<Self>;

    fn borrowed(&self) -> Borrowed<'_>;
}

/// Implements [`Root`] for each variant of [`Document`].
macro_rules! roots {
    ($($(#[$meta:meta])* $variant:ident($type:ty) = $name:literal,)*) => {
        impl Root for Document {}

        impl Sealed for Document {
            const NAME: &str = "a feed";

            fn from_document(document: Document) -> Option<Self> {
                Some(document)
            }

            fn borrowed(&self) -> Borrowed<'_> {
                Borrowed::of(self)
            }
        }

        $(
            $(#[$meta])*
            impl Root for $type {}

            $(#[$meta])*
            impl Sealed for $type {
                const NAME: &str = $name;

                fn from_document(document: Document) -> Option<Self> {
                    if let Document::$variant(value) = document { Some(value) } else { None }
                }

                fn borrowed(&self) -> Borrowed<'_> {
                    Borrowed::$variant(self)
                }
            }
        )*
    };
}

roots! {
    Atom(atom::Feed) = "an Atom feed",
    AtomEntry(atom::AuthoredEntry) = "an Atom entry",
    Rss(rss::Channel) = "an RSS 2.0 channel",
    Rdf(rdf::Channel) = "an RSS 1.0 channel",
    #[cfg(feature = "json")]
    Json(feed_model::json::Feed) = "a JSON Feed",
}
