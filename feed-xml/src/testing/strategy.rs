//! [proptest](https://docs.rs/proptest) strategies for values, foreign markup, containers and whole documents.
//! Needs the feature `proptest`.
//!
//! They reach every variant and optional field, and favour what is hard to write: `]]>`, carriage returns, tabs in
//! attributes, outer spaces, astral and C1 characters, leap seconds, colliding and missing prefixes. A failing case
//! shrinks by leaving parts out. The values that a seed gives may change in any release.
//!
//! Each of these types implements `Arbitrary` with the same strategy, so `any::<Iri>()` and proptest-derive work too.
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

use feed_model::markup::Element;
use feed_model::{Document, Email, Iri, IriRef, LanguageTag, MediaType, Timestamp, Uri, XmlString};
use proptest::prelude::{Strategy, any};

/// Gives the strategies of these types a name.
macro_rules! strategies {
    ($($(#[$doc:meta])* $name:ident() -> $type:ty;)*) => {$(
        $(#[$doc])*
        pub fn $name() -> impl proptest::strategy::Strategy<Value = $type> + Clone {
            proptest::arbitrary::any::<$type>()
        }
    )*};
}

/// Awkward text, perhaps empty, of the characters that XML allows.
pub fn text() -> impl Strategy<Value = String> + Clone {
    any::<XmlString>().prop_map(String::from)
}

strategies! {
    /// An IRI with a scheme.
    iri() -> Iri;
    /// An IRI or a relative reference, perhaps empty.
    iri_ref() -> IriRef;
    /// A URI with a scheme.
    uri() -> Uri;
    /// An e-mail address.
    email() -> Email;
    /// A language tag.
    language_tag() -> LanguageTag;
    /// A media type, perhaps with parameters.
    media_type() -> MediaType;
    /// An instant of the years 0000 to 9999, in any offset.
    timestamp() -> Timestamp;
    /// A tree whose root is foreign to every format. Its descendants are of any namespace, or of none.
    element() -> Element;
    /// A document of any format.
    document() -> Document;
}

/// The document that `bytes` choose: how a fuzzer steers the strategies.
#[doc(hidden)]
pub fn document_from_bytes(bytes: &[u8]) -> Document {
    any::<Document>().chosen_by(bytes)
}

/// Strategies for Atom's containers.
pub mod atom {
    use feed_model::atom::*;

    strategies! {
        /// A Feed Document with a few entries.
        feed() -> Feed;
        /// An Entry Document.
        authored_entry() -> AuthoredEntry;
        /// An entry, which may lack an author.
        entry() -> Entry;
        /// The source of an entry.
        source() -> Source;
        /// An author or contributor.
        person() -> Person;
        /// A link of any relation.
        link() -> Link;
        /// A category.
        category() -> Category;
        /// A generator.
        generator() -> Generator;
        /// Plain text, HTML or XHTML.
        text() -> Text;
        /// Content that is text, inline XML, Base64 or out of line.
        content() -> Content;
    }
}

/// Strategies for JSON Feed's containers. Needs the features `proptest` and `json`.
#[cfg(feature = "json")]
pub mod json {
    use feed_model::json::*;

    strategies! {
        /// A feed of either version, with a few items.
        feed() -> Feed;
        /// An item.
        item() -> Item;
        /// An author.
        author() -> Author;
        /// An attachment.
        attachment() -> Attachment;
        /// A hub.
        hub() -> Hub;
    }
}

/// Strategies for RSS 1.0's containers.
pub mod rdf {
    use feed_model::rdf::*;

    strategies! {
        /// A channel with one item or a few.
        channel() -> Channel;
        /// An item.
        item() -> Item;
        /// The picture of a channel.
        image() -> Image;
        /// A text input.
        text_input() -> TextInput;
    }
}

/// Strategies for RSS 2.0's containers.
pub mod rss {
    use feed_model::rss::*;

    strategies! {
        /// A channel of any version, with a few items.
        channel() -> Channel;
        /// An item.
        item() -> Item;
        /// An e-mail address, perhaps with a name, in any legal form.
        contact() -> Contact;
        /// A category.
        category() -> Category;
        /// An rssCloud service.
        cloud() -> Cloud;
        /// An enclosure.
        enclosure() -> Enclosure;
        /// A guid, which may be a permalink.
        guid() -> Guid;
        /// The picture of a channel.
        image() -> Image;
        /// The source of an item.
        source() -> Source;
        /// A text input.
        text_input() -> TextInput;
        /// Hours to skip.
        skip_hours() -> SkipHours;
        /// Days to skip.
        skip_days() -> SkipDays;
    }
}
