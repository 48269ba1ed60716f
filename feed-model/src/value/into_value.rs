use std::borrow::Cow;

use crate::{Email, Iri, IriRef, LanguageTag, MediaType, Timestamp, Uri, ValueError, XmlString};

/// What a builder's setter takes for a field of type `T`.
///
/// That is a `T`, a `&T`, and text (`&str`, `String`, `&String`, `Cow<str>`) where text can stand for one. A date
/// setter also takes [`SystemTime`](std::time::SystemTime) and, with the features of those names, the date types of
/// chrono, jiff and time. A setter of an address takes a [`view::Address`](crate::view::Address), and one of Atom's
/// text a [`view::Text`](crate::view::Text). A failed conversion is kept until `build()`, which names the field. The
/// trait is sealed.
#[diagnostic::on_unimplemented(
    message = "this setter cannot make a `{T}` of a `{Self}`",
    label = "expected a `{T}`, or text that stands for one",
    note = "if this is a builder, finish it with `.build()?`; for an `Option`, use the setter that starts with `maybe_`"
)]
pub trait IntoValue<T>: Sized + Sealed<T> {
    #[doc(hidden)]
    fn into_value(self) -> Result<T, ValueError>;
}

/// Keeps [`IntoValue`] to this crate.
pub trait Sealed<T> {}

/// Implements [`IntoValue`]: for the type itself, for text, or for one other type.
macro_rules! into_value {
    ($target:ty) => {
        $crate::value::into_value!($target, from $target, |value| Ok(value));
        $crate::value::into_value!($target, from &$target, |value| Ok(Clone::clone(value)));
    };
    ($target:ty, text, |$text:ident| $convert:expr) => {
        $crate::value::into_value!($target, from &str, |$text| $convert);
        $crate::value::into_value!($target, from &&str, |text| $crate::IntoValue::into_value(*text));
        $crate::value::into_value!($target, from String, |text| $crate::IntoValue::into_value(text.as_str()));
        $crate::value::into_value!($target, from &String, |text| $crate::IntoValue::into_value(text.as_str()));
        $crate::value::into_value!($target, from std::borrow::Cow<'_, str>, |text| $crate::IntoValue::into_value(&*text));
    };
    ($target:ty, from $source:ty, |$value:ident| $convert:expr) => {
        impl $crate::value::Sealed<$target> for $source {}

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

macro_rules! parsed {
    ($($target:ty),*) => {$(
        into_value!($target);
        into_value!($target, text, |text| text.parse());
    )*};
}

macro_rules! through_text {
    ($($source:ty => $($target:ty),*;)*) => {$($(
        into_value!($target, from $source, |value| value.as_str().into_value());
        into_value!($target, from &$source, |value| value.as_str().into_value());
    )*)*};
}

parsed!(Email, Iri, IriRef, LanguageTag, MediaType, Timestamp);

into_value!(Uri);
into_value!(Uri, text, |text| text.parse().or_else(|error| text.parse::<Iri>().map(|iri| iri.to_uri()).or(Err(error))));

through_text! {
    Iri => IriRef, Uri, XmlString;
    IriRef => Iri, Uri;
    Uri => Iri, IriRef, XmlString;
}

into_value!(XmlString);
into_value!(XmlString, from & str, |text| Ok(text.into()));
into_value!(XmlString, from && str, |text| Ok((*text).into()));
into_value!(XmlString, from String, |text| Ok(text.into()));
into_value!(XmlString, from & String, |text| Ok(text.into()));
into_value!(XmlString, from Cow<'_, str>, |text| Ok(text.into()));
