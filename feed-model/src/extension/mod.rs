//! Typed extensions: your own structs and enums, kept as foreign markup on a feed.
//!
//! Derive [`Extension`] on the outermost type, [`XmlElement`] on the elements inside it, and [`XmlValue`] on what
//! stands in an attribute or as text. Every container then reads it with `extension::<T>()` and takes it with
//! `set_extension`, or with `extension` on its builder.

pub(crate) mod access;
mod any;
mod claim;
pub(crate) mod clock;
mod codec;
mod compose;
pub(crate) mod error;
mod field;
mod flag;
pub(crate) mod order;
mod read;
mod restyle;
mod source;
mod spaces;
mod trace;
mod update;
mod values;
mod visit;
mod write;

pub(crate) use access::{HostMut, HostRef, XmlContent};
pub use any::Unknown;
pub use error::ExtensionError;

use self::derive::{Claim, Field, Kind, Query, Reader, Result, Spaces, Writer};
use crate::markup::Element;

/// What the derives' code calls.
#[doc(hidden)]
pub(crate) mod derive {
    pub use super::claim::{Claim, Query};
    pub use super::codec::*;
    pub use super::error::gather;
    pub use super::field::{Field, Kind, Root, Space, XSI};
    pub use super::flag::flag;
    pub use super::read::Reader;
    pub use super::spaces::{Declared, Spaces};
    pub use super::write::Writer;

    /// The outcome of reading or writing a field.
    pub type Result<T> = std::result::Result<T, super::ExtensionError>;
}

/// A type that is kept as foreign markup on a container. Implement it by its derive.
///
/// Extensions compose, and serve every call that takes one:
///
/// | type | stands for |
/// | --- | --- |
/// | `Option<T>` | `T`, or none of its names |
/// | `Vec<T>`, `NonEmpty<T>` | all the elements of a `T` that names an `element`, or is an enum of elements |
/// | a tuple of up to 12 | all of its parts, side by side |
/// | `()` | nothing |
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an extension",
    note = "add `#[derive(Extension)]` and `#[feed(namespace = \"...\")]` to it"
)]
pub trait Extension: Sized {
    /// The value as an element that stands alone, as for [`Content::xml`](crate::atom::Content::xml).
    ///
    /// ```
    /// # extern crate feed_model as feed_xml;
    /// use feed_xml::Extension;
    ///
    /// #[derive(Debug, PartialEq, Extension)]
    /// #[feed(element = "price", namespace = "https://example.org/ns/shop")]
    /// struct Price(u32);
    ///
    /// let element = Price(4).to_element()?;
    /// assert_eq!((element.name().local(), &*element.text()), ("price", "4"));
    /// assert_eq!(Price::from_element(&element)?, Price(4));
    /// # Ok::<(), feed_xml::ExtensionError>(())
    /// ```
    ///
    /// # Errors
    /// If the value cannot be written, as when its `validate` hook refuses it.
    fn to_element(&self) -> Result<Element>
    where
        Self: derive::Repeatable,
    {
        let mut names = access::Names::of(self)?;
        names.elements.pop().or(names.content.pop()).ok_or_else(|| Self::root().missing())
    }

    /// Reads the value from its element.
    ///
    /// # Errors
    /// If the element has another name, or does not fit the type.
    fn from_element(element: &Element) -> Result<Self>
    where
        Self: derive::Repeatable,
    {
        let reader = Reader::of_element(element);
        if Self::root().kind == Kind::Child && !Self::root().is_named(element.name(), reader.scope) {
            return Err(Self::root().misnamed(element.name()));
        }
        // As a required field, so that a blank element gives its own error.
        Self::__require_host(&reader)
    }

    /// `None` if none of its names is there.
    #[doc(hidden)]
    fn __read_host(host: &Reader<'_>) -> Result<Option<Self>>;
    /// Reads it as a field of this type is read, so that what is required and absent is an error.
    #[doc(hidden)]
    fn __require_host(host: &Reader<'_>) -> Result<Self>;
    #[doc(hidden)]
    fn __write_host(this: &Self, host: &mut Writer) -> Result<()>;
    #[doc(hidden)]
    fn __claim_host(query: &Query<'_>) -> Claim;
    #[doc(hidden)]
    fn __spaces_host(_: &mut Spaces) {}
}

/// Says that an extension belongs on the container `H`. The derive implements it for each type in `on(...)`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an extension for `{H}`",
    label = "not allowed on this container",
    note = "an extension derives `Extension`, and `#[feed(on(...))]` lists the containers that take it"
)]
pub trait ExtensionOn<H>: Extension {}

/// What an element holds: its attributes, children and text. Implement it by its derive.
///
/// The field that holds the value gives the element its name.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the content of an element",
    note = "derive `XmlElement` or `XmlValue` for it, or give the field `#[feed(from_str)]` or `#[feed(with = ...)]`"
)]
pub trait XmlElement: Sized {
    #[doc(hidden)]
    fn __read(reader: &Reader<'_>) -> Result<Self>;
    #[doc(hidden)]
    fn __write(this: &Self, writer: &mut Writer) -> Result<()>;
    #[doc(hidden)]
    #[inline]
    fn __claim(query: &Query<'_>) -> Claim {
        query.text()
    }
    #[doc(hidden)]
    fn __spaces(_: &mut Spaces) {}
    #[doc(hidden)]
    #[inline]
    fn __root() -> Option<&'static Field> {
        None
    }
}

/// A value that is written as text, in an attribute or an element. Implement it by its derive.
///
/// The instants of chrono, jiff and time are values with the features of those names, and are written as RFC 3339.
///
/// ```
/// # extern crate feed_model as feed_xml;
/// use feed_xml::XmlValue;
///
/// #[derive(Debug, PartialEq, XmlValue)]
/// #[feed(rename_all = "kebab-case")]
/// enum Stock {
///     InStock,
///     SoldOut,
/// }
///
/// assert_eq!(Stock::from_xml("sold-out")?, Stock::SoldOut);
/// assert_eq!(Stock::InStock.to_xml()?, "in-stock");
/// # Ok::<(), feed_xml::ExtensionError>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be written as text",
    note = "derive `XmlValue` for it, or give the field `#[feed(from_str)]` or `#[feed(with = ...)]`"
)]
pub trait XmlValue: XmlElement {
    /// Reads the value from text.
    ///
    /// # Errors
    /// If the text is no such value.
    fn from_xml(text: &str) -> Result<Self> {
        Self::__read(&Reader::of_text(text))
    }

    /// The text that stands for the value.
    ///
    /// # Errors
    /// If its `validate` hook refuses it, or an item of a list holds the separator.
    fn to_xml(&self) -> Result<String> {
        let mut writer = Writer::of_text();
        Self::__write(self, &mut writer)?;
        Ok(writer.into_text().into())
    }
}
