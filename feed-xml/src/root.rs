//! The types that are whole documents.

use feed_model::__private::typed::{self, Fault};
pub(crate) use feed_model::__private::write::Borrowed;
use feed_model::extension::ExtensionOn;
use feed_model::{Document, Typed, XmlFeed, atom, rdf, rss};

/// A type that is a whole document, and so can be read and written.
///
/// These are [`atom::Feed`], [`atom::AuthoredEntry`], [`rss::Channel`], [`rdf::Channel`], `json::Feed` with the feature
/// `json`, [`Document`] for any of them, and [`Typed`] for a feed with your own extensions. The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a whole document",
    note = "a document is an `atom::Feed`, `atom::AuthoredEntry`, `rss::Channel`, `rdf::Channel`, `Document` or `Typed`",
    note = "an Atom entry that stands alone needs an author: finish it with `.build_authored()`"
)]
pub trait Root: Sealed {}

pub trait Sealed: Sized {
    /// How messages speak of the type.
    const NAME: &str;

    fn from_document(document: Document) -> Result<Self, Unfit>;

    fn borrowed(&self) -> Borrowed<'_>;
}

/// Why a document is not of the type asked for.
#[derive(Debug)]
pub enum Unfit {
    /// It has another format, as this message says.
    Format(String),
    /// It breaks the types of a [`Typed`].
    Faults(Vec<Fault>),
}

impl Unfit {
    /// `name` is how messages speak of the document.
    #[cold]
    fn format<T: Sealed>(name: &str) -> Self {
        Unfit::Format(format!("the document is {name}, not {}; read it as a `Document` to take any format", T::NAME))
    }
}

impl<F: XmlFeed, H: ExtensionOn<F>, E: ExtensionOn<F::Entry>> Root for Typed<F, H, E> {}

impl<F: XmlFeed, H: ExtensionOn<F>, E: ExtensionOn<F::Entry>> Sealed for Typed<F, H, E> {
    const NAME: &str = F::NAME;

    fn from_document(document: Document) -> Result<Self, Unfit> {
        let name = document.borrowed().name();
        let feed = F::of(document).ok_or_else(|| Unfit::format::<Self>(name))?;
        typed::read(feed).map_err(Unfit::Faults)
    }

    fn borrowed(&self) -> Borrowed<'_> {
        self.feed().borrowed()
    }
}

/// Implements [`Root`] for each variant of [`Document`].
macro_rules! roots {
    ($($(#[$meta:meta])* $variant:ident($type:ty) = $name:literal,)*) => {
        impl Root for Document {}

        impl Sealed for Document {
            const NAME: &str = "a feed";

            fn from_document(document: Document) -> Result<Self, Unfit> {
                Ok(document)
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

                fn from_document(document: Document) -> Result<Self, Unfit> {
                    if let Document::$variant(value) = document { Ok(value) } else { Err(Unfit::format::<Self>(document.borrowed().name())) }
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
