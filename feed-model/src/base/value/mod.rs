//! Checked values: text, IRIs, dates and the other scalars of a feed.
//!
//! Each is checked once, as it is made, so holding one is proof that it is valid.

/// Gives a checked wrapper of [`XmlString`] its conversions. The type supplies `fn check(&str)`.
macro_rules! string_value {
    ($name:ident) => {
        impl $name {
            /// The value as it is written.
            #[inline]
            pub fn as_str(&self) -> &str {
                self.0.as_str()
            }
        }

        impl std::str::FromStr for $name {
            type Err = $crate::ValueError;

            #[inline]
            fn from_str(text: &str) -> Result<Self, Self::Err> {
                Self::check(text)?;
                Ok($name($crate::XmlString::trusted(text)))
            }
        }

        impl TryFrom<&str> for $name {
            type Error = $crate::ValueError;

            fn try_from(text: &str) -> Result<Self, Self::Error> {
                text.parse()
            }
        }

        impl TryFrom<String> for $name {
            type Error = $crate::ValueError;

            fn try_from(text: String) -> Result<Self, Self::Error> {
                text.parse()
            }
        }

        impl From<$name> for $crate::XmlString {
            fn from(value: $name) -> Self {
                value.0
            }
        }

        $crate::base::value::string_value!(@text $name);
    };
    (@text $name:ident) => {
        impl AsRef<str> for $name {
            #[inline]
            fn as_ref(&self) -> &str {
                self.as_str()
            }
        }

        impl From<$name> for String {
            fn from(value: $name) -> String {
                value.0.into()
            }
        }

        impl PartialEq<str> for $name {
            fn eq(&self, other: &str) -> bool {
                self.as_str() == other
            }
        }

        impl PartialEq<&str> for $name {
            fn eq(&self, other: &&str) -> bool {
                self.as_str() == *other
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.as_str())
            }
        }

        impl std::fmt::Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Debug::fmt(self.as_str(), f)
            }
        }

        impl $crate::base::field::Digest for $name {
            fn digest(&self) -> u64 {
                $crate::base::field::digest(self.as_str())
            }
        }

        $crate::base::serial::as_string!($name);
    };
}
pub(crate) use string_value;

mod email;
mod error;
mod into_value;
mod iri;
mod language;
mod media_type;
mod non_empty;
mod nonstandard;
pub(crate) mod timestamp;
pub(crate) mod xml_string;

pub use email::Email;
pub use error::ValueError;
pub use into_value::IntoValue;
pub(crate) use into_value::{IntoTimestamp, Sealed, checked, for_text_holders, into_value};
pub use iri::{Iri, IriRef, Uri};
pub(crate) use iri::{percent_decode, resolve_text, scheme_of};
pub use language::LanguageTag;
pub use media_type::MediaType;
pub use non_empty::NonEmpty;
pub(crate) use nonstandard::WAY_OUT;
pub use nonstandard::{Given, Nonstandard};
pub use timestamp::Timestamp;
pub use xml_string::XmlString;
