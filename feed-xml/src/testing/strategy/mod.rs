//! [proptest](https://docs.rs/proptest) strategies for values, foreign markup, containers and whole documents.
//! Needs the feature `proptest`.
//!
//! They reach every variant and optional field, and favour what is hard to write: `]]>`, carriage returns, tabs in
//! attributes, outer spaces, astral and C1 characters, leap seconds, colliding and missing prefixes. A failing case
//! shrinks by leaving parts out. The values that a seed gives may change in any release.
//!
//! ```
//! use feed_xml::testing::{assert_round_trip, strategy};
//!
//! proptest::proptest!(|(mut entry in strategy::rdf::item(), title in strategy::text())| {
//!     entry.set_title(title);
//!     let channel = feed_xml::rdf::Channel::builder().about("urn:example:news").link("https://example.org/");
//!     assert_round_trip(&channel.title("News").description("").item(entry).build()?);
//! });
//! ```

/// Declares public strategies, each from the function that makes its value.
macro_rules! strategies {
    ($($(#[$doc:meta])* $name:ident() -> $type:ty = $make:expr;)*) => {$(
        $(#[$doc])*
        pub fn $name() -> impl proptest::strategy::Strategy<Value = $type> + Clone {
            $crate::testing::strategy::dice::Rolled($make)
        }
    )*};
}

/// Finishes a draft that was made to keep every rule.
macro_rules! valid {
    ($draft:expr) => {
        $draft.finish().expect("a strategy keeps every rule")
    };
}

pub mod atom;
mod dice;
#[cfg(feature = "json")]
pub mod json;
mod markup;
pub mod rdf;
pub mod rss;
mod value;

use feed_model::markup::Element;
use feed_model::{Document, Email, Iri, IriRef, LanguageTag, MediaType, Timestamp, Uri};

use self::dice::Dice;

strategies! {
    /// Awkward text, perhaps empty, of the characters that XML allows.
    text() -> String = |dice| value::text(dice).into();
    /// An IRI with a scheme.
    iri() -> Iri = value::iri;
    /// An IRI or a relative reference, perhaps empty.
    iri_ref() -> IriRef = value::iri_ref;
    /// A URI with a scheme.
    uri() -> Uri = value::uri;
    /// An e-mail address.
    email() -> Email = value::email;
    /// A language tag.
    language_tag() -> LanguageTag = value::language_tag;
    /// A media type, perhaps with parameters.
    media_type() -> MediaType = value::media_type;
    /// An instant of the years 0000 to 9999, in any offset.
    timestamp() -> Timestamp = value::timestamp;
    /// A tree whose root is foreign to every format. Its descendants are of any namespace, or of none.
    element() -> Element = markup::foreign_element;
    /// A document of any format.
    document() -> Document = make_document;
}

/// The document that `bytes` choose: how a fuzzer steers the strategies.
#[doc(hidden)]
pub fn document_from_bytes(bytes: &[u8]) -> Document {
    make_document(&mut Dice::new(bytes))
}

fn make_document(dice: &mut Dice) -> Document {
    match dice.below(6) {
        0 => rss::make_channel(dice).into(),
        1 => rdf::make_channel(dice).into(),
        2 => atom::make_authored_entry(dice).into(),
        #[cfg(feature = "json")]
        3 => json::make_feed(dice).into(),
        _ => atom::make_feed(dice).into(),
    }
}
