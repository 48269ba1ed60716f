use std::borrow::Cow;

use super::{Given, WAY_OUT};
use crate::{Email, Iri, IriRef, LanguageTag, MediaType, Timestamp, Uri, ValueError, XmlString};

/// What a builder's setter takes for a field of type `T`.
///
/// That is a `T`, a `&T`, and text (`&str`, `String`, `Cow<str>`, `Box<str>`, `Arc<str>`, `Rc<str>`, or a reference to
/// one) where text can stand for one. Beyond that:
///
/// | a setter of | takes |
/// | --- | --- |
/// | a date | text in RFC 3339, RFC 2822 or SQL, [`SystemTime`](std::time::SystemTime), and the dates of chrono, jiff and time |
/// | an address | a [`view::Address`](crate::view::Address) or a `url::Url`, both [escaped](IriRef::escape), as is text that is an `http` or `https` address |
/// | an Atom id | a `uuid::Uuid`, as a `urn:uuid:` |
/// | a guid | an integer, a `url::Url` or a `uuid::Uuid` |
/// | an address, id, e-mail address, media type or language | [`Nonstandard`](crate::Nonstandard) text |
/// | Atom's text | a [`view::Text`](crate::view::Text) |
/// | [HTML](crate::rss::Html) | an [`atom::Text`](crate::atom::Text) or a `view::Text` |
///
/// Another crate's types need the feature of its name. A failed conversion is kept until `build()`, which names the
/// field. The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "this setter cannot make a `{T}` of a `{Self}`",
    label = "expected a `{T}`, or text that stands for one",
    note = "if this is a builder, finish it with `.build()?`; for an `Option`, use the setter that starts with `maybe_`"
)]
pub trait IntoValue<T>: Sized + Sealed<T> {
    #[doc(hidden)]
    fn into_value(self) -> Result<T, ValueError>;

    /// For a setter that can keep a note, and so take a [`Nonstandard`](crate::Nonstandard).
    #[doc(hidden)]
    #[inline]
    fn give(self) -> Result<Given<T>, ValueError> {
        self.into_value().map(Given::Standard)
    }
}

/// [`IntoValue`] for a date, with a compile error of its own.
#[diagnostic::on_unimplemented(
    message = "a date in a feed is an instant with a time zone, which a `{Self}` is not",
    label = "expected a date with its zone, or text such as \"2026-03-01T09:30:00Z\"",
    note = "give it a zone first: chrono has `.and_utc()`, jiff `.in_tz(..)` and time `.assume_utc()`",
    note = "their dates need the feature of the crate's name; for an `Option`, use the setter that starts with `maybe_`"
)]
pub trait IntoTimestamp: IntoValue<Timestamp> {}
#[diagnostic::do_not_recommend]
impl<T: IntoValue<Timestamp>> IntoTimestamp for T {}

/// Keeps [`IntoValue`] to this crate.
pub trait Sealed<T> {}

/// Implements [`IntoValue`]: for the type itself, for text, or for one other type.
macro_rules! into_value {
    ($target:ty) => {
        $crate::base::value::into_value!($target, from $target, |value| Ok(value));
        $crate::base::value::into_value!($target, from &$target, |value| Ok(Clone::clone(value)));
    };
    ($target:ty, text, |$text:ident| $convert:expr) => {
        $crate::base::value::into_value!($target, from &str, |$text| $convert);
        $crate::base::value::into_value!($target, from String, |text| $crate::IntoValue::into_value(text.as_str()));
        $crate::base::value::into_value!($target, from std::borrow::Cow<'_, str>, |text| $crate::IntoValue::into_value(&*text));
        $crate::base::value::for_text_holders!($crate::base::value::into_value, $target,);
    };
    ($target:ty, holders $($source:ty),*) => {
        $($crate::base::value::into_value!($target, from $source, |text| $crate::IntoValue::into_value(&text[..]));)*
    };
    ($target:ty, from $source:ty, |$value:ident| $convert:expr) => {
        impl $crate::base::value::Sealed<$target> for $source {}

        #[diagnostic::do_not_recommend]
        impl $crate::IntoValue<$target> for $source {
            #[inline]
            fn into_value(self) -> Result<$target, $crate::ValueError> {
                let $value = self;
                $convert
            }
        }
    };
}
pub(crate) use into_value;

/// Calls a macro with the types that hold text and can only lend it, after any tokens given.
macro_rules! for_text_holders {
    ($call:path $(, $($before:tt)*)?) => {
        $call! {
            $($($before)*)? holders &&str, &String, &std::borrow::Cow<'_, str>, Box<str>, &Box<str>,
            std::sync::Arc<str>, &std::sync::Arc<str>, std::rc::Rc<str>, &std::rc::Rc<str>
        }
    };
}
pub(crate) use for_text_holders;

macro_rules! parsed {
    (|$text:ident| $($target:ty: $parse:expr;)*) => {$(
        into_value!($target);
        into_value!($target, text, |$text| $parse);
    )*};
}

parsed! { |text|
    Email: checked(text);
    LanguageTag: checked(text);
    MediaType: checked(text);
    Iri: address(text, str::parse);
    IriRef: address(text, str::parse);
    Uri: address(text, uri);
    Timestamp: date(text);
}

/// Names the way out, which only a programmer has, and so is not in the error that readers report.
#[inline]
pub(crate) fn checked<T: std::str::FromStr<Err = ValueError>>(text: &str) -> Result<T, ValueError> {
    text.parse().map_err(|error: ValueError| error.with_way_out(WAY_OUT).refusing(text))
}

/// Likewise for an address, which has two.
#[inline]
fn address<T>(text: &str, parse: impl Fn(&str) -> Result<T, ValueError>) -> Result<T, ValueError> {
    parse(text).map_err(|mut error| {
        if IriRef::escape(text).is_ok_and(|escaped| parse(escaped.as_str()).is_ok()) {
            error = error.and(", as `IriRef::escape` does");
        }
        error.with_way_out(WAY_OUT).refusing(text)
    })
}

#[inline]
fn uri(text: &str) -> Result<Uri, ValueError> {
    text.parse().or_else(|error| text.parse::<Iri>().map(|iri| iri.to_uri()).or(Err(error)))
}

fn date(text: &str) -> Result<Timestamp, ValueError> {
    // RFC 2822 starts with a weekday or a day, and never with four digits.
    let starts_with_year = text.trim_start().bytes().take(4).all(|b| b.is_ascii_digit());
    let date = if !starts_with_year {
        Timestamp::parse_rfc822(text)
    } else if text.as_bytes().get("2026-03-01".len()) == Some(&b' ') {
        Timestamp::parse_sql(text)
    } else {
        text.parse()
    };
    date.map_err(|error| error.refusing(text))
}

macro_rules! through_text {
    ($($source:ty => $($target:ty),*;)*) => {$($(
        into_value!($target, from $source, |value| value.as_str().into_value());
        into_value!($target, from &$source, |value| value.as_str().into_value());
    )*)*};
}

through_text! {
    Iri => IriRef, Uri, XmlString;
    IriRef => Iri, Uri;
    Uri => Iri, IriRef, XmlString;
}

into_value!(XmlString);
into_value!(XmlString, from & str, |text| Ok(text.into()));
into_value!(XmlString, from String, |text| Ok(text.into()));
into_value!(XmlString, from Cow<'_, str>, |text| Ok(text.into()));
for_text_holders!(into_value, XmlString,);
