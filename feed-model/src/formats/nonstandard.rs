//! What a field holds, and what its notes say, when its setter is given [`Nonstandard`] text.

use super::repair::{Context, respell};
use crate::base::value::{Given, Sealed};
use crate::markup::{Digest, Field, Markup};
use crate::rss::{Contact, Guid};
use crate::{Email, IntoValue, Iri, IriRef, LanguageTag, MediaType, Nonstandard, Uri, ValueError, XmlString};

/// For a call that has nowhere to keep the text, and so must not advise what was just tried.
fn not_taken(error: ValueError) -> ValueError {
    error.with_way_out("; this call takes no `Nonstandard` value")
}

impl<T> Given<T> {
    /// The value for `field`, whose notes in `markup` are replaced. `None` only if the field is not required.
    #[inline]
    pub(crate) fn place(self, field: Field, is_required: bool, markup: &mut Markup) -> Option<T>
    where
        T: Digest,
    {
        let mut notes = markup.notes_mut();
        notes.forget(field);
        let (text, nearest, stand_in) = match self {
            Given::Standard(value) => return Some(value),
            Given::Nonstandard { text, nearest, stand_in } => (text, nearest, stand_in),
        };
        let value = nearest.or_else(|| is_required.then(|| stand_in(&text))?.inspect(|_| _ = notes.fill(field)));
        notes.mean(field, text);
        notes.seal_field(field, &value);
        value
    }
}

/// Implements [`IntoValue`], from the functions that give a type's nearest value and its stand-in.
macro_rules! nonstandard {
    ($($target:ty: $nearest:expr, $stand_in:expr;)*) => {$(
        impl<S: AsRef<str>> Sealed<$target> for Nonstandard<S> {}

        #[diagnostic::do_not_recommend]
        impl<S: AsRef<str>> IntoValue<$target> for Nonstandard<S> {
            fn into_value(self) -> Result<$target, ValueError> {
                self.0.as_ref().into_value().map_err(not_taken)
            }

            fn give(self) -> Result<Given<$target>, ValueError> {
                let text = XmlString::try_new(self.0.as_ref())?;
                let nearest: fn(&str) -> Option<$target> = $nearest;
                let nearest = text.parse().ok().or_else(|| nearest(text.trim()));
                Ok(Given::Nonstandard { text, nearest, stand_in: $stand_in })
            }
        }

        impl Sealed<$target> for Given<$target> {}

        #[diagnostic::do_not_recommend]
        impl IntoValue<$target> for Given<$target> {
            fn into_value(self) -> Result<$target, ValueError> {
                self.text().into_value()
            }

            fn give(self) -> Result<Self, ValueError> {
                Ok(self)
            }
        }
    )*};
}

nonstandard! {
    Iri: |text| IriRef::escape(text).ok()?.to_iri(), |text| Some(named_after(text));
    IriRef: |text| IriRef::escape(text).ok(), |text| Some(named_after(text).into());
    Uri: |text| Some(respell::address(text, || None)?.to_uri()), |_| Some(Uri::BLANK);
    MediaType: respell::media_type, |_| Some(MediaType::OCTET_STREAM);
    // No container requires one of these.
    Contact: respell::contact, |_| None;
    Email: respell::email, |_| None;
    LanguageTag: respell::language, |_| None;
}

/// Texts that differ get ids that differ, since some rules compare them.
fn named_after(text: &str) -> Iri {
    Context::feed_id(&[text.trim()])
}

impl<S: AsRef<str>> Sealed<Guid> for Nonstandard<S> {}

#[diagnostic::do_not_recommend]
impl<S: AsRef<str>> IntoValue<Guid> for Nonstandard<S> {
    fn into_value(self) -> Result<Guid, ValueError> {
        XmlString::try_new(self.0.as_ref()).map(Guid::bare)
    }
}
