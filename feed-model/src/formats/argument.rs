//! What a setter makes of its argument.

use super::repair::respell;
use crate::atom::Rel;
use crate::base::value::Given;
use crate::rss::Contact;
use crate::{Email, IntoValue, Iri, IriRef, LanguageTag, MediaType, Timestamp, Uri, ValueError};

pub(crate) type Taken<T> = Result<Given<T>, Refusal<T>>;

/// Why an argument is not taken.
pub(crate) struct Refusal<T> {
    pub error: ValueError,
    /// What it clearly means, which only `build_lossy` uses.
    pub respelled: Option<Box<T>>,
}

impl<T> From<ValueError> for Refusal<T> {
    fn from(error: ValueError) -> Self {
        Refusal { error, respelled: None }
    }
}

/// Takes an argument just as it is. An id is taken so, since readers compare it character by character.
pub(crate) fn exact<T>(argument: impl IntoValue<T>) -> Taken<T> {
    Ok(argument.give()?)
}

/// Takes an argument that a person may have typed.
pub(crate) fn parsed<T: Respell>(argument: impl IntoValue<T>) -> Taken<T> {
    argument.give().or_else(reconsider)
}

/// Takes an address that is also an id. Gives the text of the id, which is never adjusted, if the address is of use.
pub(crate) fn permalink<T: Respell + AsRef<str>>(argument: impl IntoValue<T>) -> (Option<String>, Taken<T>) {
    let error = match argument.give() {
        Ok(address) => return (Some(address.text().into()), Ok(address)),
        Err(error) => error,
    };
    let id = error.refused().map(String::from);
    match reconsider(error) {
        Err(refusal @ Refusal { respelled: None, .. }) => (None, Err(refusal)),
        address => (id, address),
    }
}

fn reconsider<T: Respell>(error: ValueError) -> Taken<T> {
    if let Some(value) = error.refused().and_then(T::adjust) {
        return Ok(Given::Standard(value));
    }
    Err(Refusal { respelled: error.refused().and_then(T::respell).map(Box::new), error })
}

/// A value that people type, and what can be made of text that is not quite one.
pub(crate) trait Respell: Sized {
    /// The same value, in the form in which it can be written. Every setter takes that.
    fn adjust(_text: &str) -> Option<Self> {
        None
    }

    /// What the reader would make of the text, if it need not guess.
    fn respell(text: &str) -> Option<Self>;
}

impl Respell for Iri {
    fn adjust(text: &str) -> Option<Self> {
        Iri::of_web_address(text)
    }

    fn respell(text: &str) -> Option<Self> {
        let text = text.trim();
        // Any other text is no address just because it can be escaped: `Note: see below` would have a scheme.
        match text.parse() {
            Ok(address) => Some(address),
            // The scheme comes first, or the spaces in `www.example.org is mine` would be escaped into a host.
            Err(_) if text.starts_with("www.") => Iri::of_web_address(&format!("http://{text}")),
            Err(_) => None,
        }
    }
}

impl Respell for Uri {
    fn adjust(text: &str) -> Option<Self> {
        Iri::adjust(text).map(Iri::into_uri)
    }

    fn respell(text: &str) -> Option<Self> {
        Iri::respell(text).map(Iri::into_uri)
    }
}

impl Respell for IriRef {
    fn adjust(text: &str) -> Option<Self> {
        Iri::adjust(text).map(Into::into)
    }

    fn respell(text: &str) -> Option<Self> {
        if let Some(address) = Iri::respell(text) {
            return Some(address.into());
        }
        // A blank is no value, though the empty reference is legal.
        if text.trim().is_empty() {
            return None;
        }
        // `see our site` could be escaped too, so only what starts as a path is.
        let is_path = ["/", "./", "../"].iter().any(|start| text.trim().starts_with(start));
        if is_path && !text.contains(['{', '}']) { IriRef::escape(text).ok() } else { text.trim().parse().ok() }
    }
}

impl Respell for Timestamp {
    fn respell(text: &str) -> Option<Self> {
        // A setter takes `2026-03-01`, for which the reader would have to assume a time.
        if let Ok(date) = text.trim().into_value() {
            return Some(date);
        }
        // For `2026-03-01 09:30` the reader assumes a time zone, which would be to invent one.
        let read = respell::date(text.trim()).ok()?;
        read.assumed.is_none().then_some(read.date)
    }
}

impl Respell for Contact {
    fn respell(text: &str) -> Option<Self> {
        respell::contact(text)
    }
}

impl Respell for Email {
    fn respell(text: &str) -> Option<Self> {
        respell::email(text)
    }
}

impl Respell for LanguageTag {
    fn respell(text: &str) -> Option<Self> {
        respell::language(text)
    }
}

impl Respell for MediaType {
    fn respell(text: &str) -> Option<Self> {
        respell::media_type(text)
    }
}

impl Respell for Rel {
    fn respell(text: &str) -> Option<Self> {
        text.trim().parse().ok()
    }
}
