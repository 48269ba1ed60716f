//! The types that are values without a derive.

use std::num::NonZero;
use std::sync::Arc;

use super::derive::{Choice, Claim, Field, Query, Reader, Result, SitsOn, Writer};
use super::{ExtensionError, XmlElement, XmlValue, clock};
use crate::base::value::xml_string::trim;
use crate::{Code, Email, Iri, IriRef, LanguageTag, MediaType, Timestamp, Uri, ValueError, XmlString};

/// Implements both traits from a function of the text as written, and one that writes.
macro_rules! value {
    ($($type:ty),+: |$text:ident| $read:expr, |$this:ident, $writer:ident| $write:expr) => {$(
        impl XmlElement for $type {
            #[inline]
            fn __read(reader: &Reader<'_>) -> Result<Self> {
                let $text = &*reader.text()?;
                $read
            }

            #[inline]
            fn __write($this: &Self, $writer: &mut Writer) -> Result<()> {
                $write
            }
        }

        impl XmlValue for $type {}

        impl<H> SitsOn<H> for $type {}
    )+};
}

value!(String, Box<str>, Arc<str>, XmlString: |text| Ok(text.into()), |this, writer| writer.text(this));

value!(Email, Iri, IriRef, LanguageTag, MediaType, Uri:
    |text| trim(text).parse().map_err(|error| invalid(text, &error)),
    |this, writer| writer.text(this.as_str()));

value!(Timestamp: |text| instant(text), |this, writer| writer.display(this));

/// Makes values of other crates' instants, which are written as [`Timestamp`] is.
macro_rules! instant {
    ($($type:ty),+) => {
        value!($($type),+:
            |text| instant(text),
            |this, writer| writer.display(&Timestamp::try_from(*this)?));
    };
}

instant!(std::time::SystemTime);
#[cfg(feature = "chrono")]
instant!(chrono::DateTime<chrono::Utc>, chrono::DateTime<chrono::FixedOffset>);
#[cfg(feature = "jiff")]
instant!(jiff::Timestamp);
#[cfg(feature = "time")]
instant!(time::OffsetDateTime);

value!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize,
    NonZero<u8>, NonZero<u16>, NonZero<u32>, NonZero<u64>, NonZero<usize>:
    |text| trim(text).parse().map_err(|_| no_integer(text, &Self::MIN, &Self::MAX)),
    |this, writer| writer.display(this));

value!(f32, f64:
|text| trim(text).parse().map_err(|_| ExtensionError::expected(trim(text), Code::INVALID_NUMBER, "a number")),
// XML Schema's spelling. Rust's own is `inf`, and it reads both.
|this, writer| match *this {
    Self::INFINITY => writer.text("INF"),
    Self::NEG_INFINITY => writer.text("-INF"),
    _ => writer.display(this),
});

value!(std::time::Duration:
    |text| clock::from_xml(trim(text)).map_err(|cause| ExtensionError::unreadable(trim(text), &cause)),
    |this, writer| writer.text(&clock::to_xml(this)));

// The four spellings of XML Schema's boolean.
value!(bool:
    |text| match trim(text) {
        "true" | "1" => Ok(true),
        "false" | "0" => Ok(false),
        text => Err(ExtensionError::expected(text, Code::INVALID_VALUE, "`true` or `false`")),
    },
    |this, writer| writer.display(this));

value!(char:
    |text| text.parse().or_else(|_| trim(text).parse()).map_err(|_| {
        ExtensionError::expected(trim(text), Code::INVALID_VALUE, "a single character")
    }),
    |this, writer| writer.display(this));

fn instant<T: TryFrom<Timestamp, Error: Into<ValueError>>>(text: &str) -> Result<T> {
    let read = trim(text).parse().and_then(|date: Timestamp| T::try_from(date).map_err(Into::into));
    read.map_err(|error| invalid(text, &error))
}

#[cold]
fn invalid(text: &str, error: &ValueError) -> ExtensionError {
    ExtensionError::in_text(trim(text), error.code(), error.to_string())
}

#[cold]
fn no_integer(text: &str, min: &dyn std::fmt::Display, max: &dyn std::fmt::Display) -> ExtensionError {
    ExtensionError::expected(trim(text), Code::INVALID_NUMBER, &format!("a whole number from {min} to {max}"))
}

impl<T: XmlElement> XmlElement for Box<T> {
    fn __read(reader: &Reader<'_>) -> Result<Self> {
        T::__read(reader).map(Box::new)
    }

    fn __write(this: &Self, writer: &mut Writer) -> Result<()> {
        T::__write(this, writer)
    }

    fn __claim(query: &Query<'_>) -> Claim {
        T::__claim(query)
    }

    fn __spaces(spaces: &mut super::derive::Spaces) {
        T::__spaces(spaces);
    }

    fn __root() -> Option<&'static Field> {
        T::__root()
    }
}

impl<T: XmlValue> XmlValue for Box<T> {}

impl<T: Choice> Choice for Box<T> {}
