//! The addresses and identifiers of other crates, as setters take them.

use crate::base::value::into_value;
use crate::{Iri, IriRef, XmlString, rss};

macro_rules! owned_or_borrowed {
    ($source:ty => $($($target:ty),+: |$value:ident| $convert:expr;)+) => {
        $(owned_or_borrowed!(@each $source, |$value| $convert, $($target),+);)+
    };
    (@each $source:ty, |$value:ident| $convert:expr, $($target:ty),+) => {$(
        into_value!($target, from &$source, |$value| $convert);
        into_value!($target, from $source, |value| (&value).into_value());
    )+};
}

#[cfg(feature = "url")]
owned_or_borrowed! { url::Url =>
    Iri, IriRef, crate::Uri: |url| Iri::from(url).into_value();
    XmlString, rss::Guid: |url| url.as_str().into_value();
}

#[cfg(feature = "uuid")]
owned_or_borrowed! { uuid::Uuid =>
    Iri, IriRef: |uuid| uuid.urn().to_string().into_value();
    XmlString, rss::Guid: |uuid| uuid.to_string().into_value();
}
