//! The one way past a specification, for values.

use super::{Sealed, respell};
use crate::markup::{Digest, Field, Markup};
use crate::repair::Context;
use crate::rss::{Contact, Guid};
use crate::{Email, IntoValue, Iri, IriRef, LanguageTag, MediaType, Uri, ValueError, XmlString};

/// Text to write as it is, though the specification forbids it, because a consumer needs it so.
///
/// Any setter of an address, id, e-mail address, media type or language takes it. For a name with no namespace in RSS,
/// [derive](macro@crate::Extension) with the key `nonstandard`.
///
/// ```
/// # use feed_model::{Nonstandard, atom::Link};
/// assert!(Link::builder().href("/search?q={searchTerms}").build().is_err());
/// let search = Link::builder().href(Nonstandard("/search?q={searchTerms}")).rel("search").build()?;
/// assert_eq!(search.href(), "/search?q=%7BsearchTerms%7D");
/// # Ok::<(), feed_model::Invalid>(())
/// ```
///
/// Every writer writes the text as given, escaped as any other, and the [view](crate::view) gives it. The getter gives
/// the nearest legal value, as after a lenient read, and that is what `==` compares. The text lasts through drafts and
/// serde until the field is changed. `validate` and the strict reader report it, as they would from anyone.
///
/// A character that XML cannot hold is still refused, and so is a broken rule of presence or count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Nonstandard<S>(pub S);

/// The end of an error that [`Nonstandard`] would avoid.
pub(crate) const WAY_OUT: &str = "; if a consumer needs it as it is, wrap it in `Nonstandard`";

/// For a call that has nowhere to keep the text, and so must not advise what was just tried.
fn not_taken(error: ValueError) -> ValueError {
    ValueError::worded(error.code(), error.into_message().replace(WAY_OUT, "; this call takes no `Nonstandard` value"))
}

/// What a setter was given for a field of type `T`.
#[derive(Clone, Debug)]
pub enum Given<T> {
    /// A value.
    Standard(T),
    /// Text to write in the place of one.
    Nonstandard {
        /// As it was given.
        text: XmlString,
        /// The value that it clearly means, if any.
        nearest: Option<T>,
        /// What a required field holds if there is none.
        stand_in: fn(&str) -> Option<T>,
    },
}

impl<T> Given<T> {
    pub(crate) fn value(&self) -> Option<&T> {
        match self {
            Given::Standard(value) => Some(value),
            Given::Nonstandard { nearest, .. } => nearest.as_ref(),
        }
    }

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

impl<T: AsRef<str>> Given<T> {
    /// What is written.
    pub(crate) fn text(&self) -> &str {
        match self {
            Given::Standard(value) => value.as_ref(),
            Given::Nonstandard { text, .. } => text,
        }
    }

    /// The same, for a field of another type.
    pub(crate) fn cast<U>(&self) -> Result<Given<U>, ValueError>
    where
        for<'a> &'a str: IntoValue<U>,
        for<'a> Nonstandard<&'a str>: IntoValue<U>,
    {
        match self {
            Given::Standard(value) => value.as_ref().give(),
            Given::Nonstandard { text, .. } => Nonstandard(text.as_str()).give(),
        }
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
