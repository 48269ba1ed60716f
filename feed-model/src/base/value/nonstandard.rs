//! The one way past a specification, for values.

use crate::{IntoValue, ValueError, XmlString};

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
