//! OPML's own names, the forms of their values, and the getters and setters that follow from them.
//!
//! Values are held as text, so that one that is not of its form is written back as it came.

use feed_model::__private::opml::{Given, violation};
use feed_model::__private::read::parse_loose_date;
use feed_model::__private::text::{name, trim};
use feed_model::markup::Name;
use feed_model::{Code, Email, IntoValue, Iri, IriRef, LanguageTag, Timestamp, Violation, XmlString};

/// A name of OPML's own, which has no namespace.
pub(super) fn own_name(local: &str) -> Name {
    name("".into(), "", local)
}

/// A type that a value of OPML has.
pub(super) trait Value<'a>: Sized {
    /// The rule that other text breaks, and what it should have been.
    const FORM: (Code, &'static str);

    /// `text` is trimmed, and not empty.
    fn read(text: &'a str) -> Option<Self>;

    fn write(self) -> XmlString;

    /// The value that `text` evidently means, although it is not spelled as it should be.
    fn guess(_text: &'a str) -> Option<Self> {
        None
    }
}

pub(super) fn get<'a, T: Value<'a>>(text: Option<&'a str>) -> Option<T> {
    T::read(Some(trim(text?)).filter(|text| !text.is_empty())?)
}

/// The text to write for what the setter of `field` was given.
pub(super) fn given<T: for<'a> Value<'a>>(
    field: &'static str,
    value: impl IntoValue<T>,
) -> Result<XmlString, Violation> {
    match value.give() {
        Ok(Given::Standard(value)) => Ok(value.write()),
        Ok(Given::Nonstandard { text, .. }) => Ok(text),
        Err(error) => Err(violation(error.code(), field, error.to_string())),
    }
}

/// A value that is not of its form.
pub(super) struct Flaw {
    pub code: Code,
    pub expected: &'static str,
    pub respelled: Option<XmlString>,
}

pub(super) fn flaw<'a, T: Value<'a>>(text: &'a str) -> Option<Flaw> {
    let text = trim(text);
    // Exporters write every attribute that they know, empty where they have no value.
    if text.is_empty() || T::read(text).is_some() {
        return None;
    }
    let (code, expected) = T::FORM;
    Some(Flaw { code, expected, respelled: T::guess(text).map(T::write) })
}

/// One of OPML's names, and the check of its value.
pub(super) type Field = (&'static str, fn(&str) -> Option<Flaw>);

impl<'a> Value<'a> for &'a str {
    const FORM: (Code, &'static str) = (Code::INVALID_VALUE, "text");

    fn read(text: &'a str) -> Option<Self> {
        Some(text)
    }

    fn write(self) -> XmlString {
        self.into()
    }
}

impl Value<'_> for Timestamp {
    const FORM: (Code, &'static str) = (Code::INVALID_DATE, "an RFC 822 date");

    fn read(text: &str) -> Option<Self> {
        Timestamp::parse_rfc822(text).ok()
    }

    fn write(self) -> XmlString {
        self.to_rfc822().into()
    }

    fn guess(text: &str) -> Option<Self> {
        Some(parse_loose_date(text).ok()?.date)
    }
}

impl Value<'_> for bool {
    const FORM: (Code, &'static str) = (Code::INVALID_VALUE, "`true` or `false`");

    fn read(text: &str) -> Option<Self> {
        text.parse().ok()
    }

    fn write(self) -> XmlString {
        self.to_string().into()
    }

    fn guess(text: &str) -> Option<Self> {
        text.to_ascii_lowercase().parse().ok()
    }
}

impl Value<'_> for Iri {
    const FORM: (Code, &'static str) = (Code::INVALID_IRI, "an absolute address");

    /// An address with spaces or brackets is common, and the text of it is what other programs compare.
    fn read(text: &str) -> Option<Self> {
        IriRef::escape(text).ok()?.to_iri()
    }

    fn write(self) -> XmlString {
        self.into()
    }
}

impl Value<'_> for Vec<u32> {
    const FORM: (Code, &'static str) = (Code::INVALID_NUMBER, "numbers separated by commas");

    fn read(text: &str) -> Option<Self> {
        text.split_terminator(',').map(|number| trim(number).parse().ok()).collect()
    }

    fn write(self) -> XmlString {
        self.iter().map(u32::to_string).collect::<Vec<_>>().join(",").into()
    }
}

macro_rules! parsed {
    ($($type:ty: $code:ident, $expected:literal;)*) => {$(
        impl Value<'_> for $type {
            const FORM: (Code, &'static str) = (Code::$code, $expected);

            fn read(text: &str) -> Option<Self> {
                text.parse().ok()
            }

            fn write(self) -> XmlString {
                self.to_string().into()
            }
        }
    )*};
}

parsed! {
    Email: INVALID_EMAIL, "an e-mail address";
    LanguageTag: INVALID_LANGUAGE, "a language tag";
    i32: INVALID_NUMBER, "a whole number";
}

/// Declares the table `FIELDS`, and for each field a getter of `$type` and a setter of `$builder`.
///
/// `$type` has `fn field(&self, name)`, and `$builder` has `fn set(self, name, result)`.
macro_rules! fields {
    ($type:ident, $builder:ident { $($(#[$doc:meta])* $method:ident = $name:literal: $value:ty, $how:ident;)* }) => {
        pub(super) const FIELDS: &[super::value::Field] = &[$(($name, |text| super::value::flaw::<$value>(text))),*];

        impl $type {
            $(
                $(#[$doc])*
                pub fn $method(&self) -> Option<$value> {
                    super::value::get(self.field($name))
                }
            )*
        }

        impl $builder {
            $(super::value::fields!(@$how $(#[$doc])* $method, $name, $value);)*
        }
    };
    (@text $(#[$doc:meta])* $method:ident, $name:literal, $value:ty) => {
        $(#[$doc])*
        pub fn $method(self, value: impl Into<feed_model::XmlString>) -> Self {
            self.set($name, Ok(value.into()))
        }
    };
    (@checked $(#[$doc:meta])* $method:ident, $name:literal, $value:ty) => {
        $(#[$doc])*
        pub fn $method(self, value: impl feed_model::IntoValue<$value>) -> Self {
            self.set($name, super::value::given(stringify!($method), value))
        }
    };
    (@plain $(#[$doc:meta])* $method:ident, $name:literal, $value:ty) => {
        $(#[$doc])*
        pub fn $method(self, value: $value) -> Self {
            self.set($name, Ok(super::value::Value::write(value)))
        }
    };
}

pub(super) use fields;
