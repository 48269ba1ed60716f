use std::borrow::Cow;
use std::fmt;

use crate::base::violation::{Code, QUOTED_ROOM, push_quoted};

/// Text that is not a value of the type asked for.
///
/// ```
/// # use feed_model::{Code, Iri};
/// let error = "/posts/1".parse::<Iri>().unwrap_err();
/// assert_eq!(error.code(), Code::INVALID_IRI);
/// assert!(error.to_string().starts_with("`/posts/1` is not an IRI"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ValueError(Box<Inner>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Inner {
    code: Code,
    message: String,
    /// What only a programmer can do about it, which ends the message.
    way_out: &'static str,
    /// The text, if a setter was given it. The setter may yet make something of it.
    refused: Option<String>,
}

impl ValueError {
    /// Words the error as "`found` is not `expected`: `cause`".
    #[cold]
    pub(crate) fn new(code: Code, found: &str, expected: &str, cause: impl Into<Cow<'static, str>>) -> Self {
        let cause = cause.into();
        // In one allocation, since some feeds have a bad value in every entry.
        let mut message = String::with_capacity(QUOTED_ROOM + expected.len() + cause.len() + 10);
        push_quoted(&mut message, found);
        message.extend([" is not ", expected, ": ", &cause]);
        Self::worded(code, message)
    }

    /// The same error, with more words at its end.
    #[cold]
    pub(crate) fn and(mut self, more: &str) -> Self {
        self.0.message.push_str(more);
        self
    }

    /// The same error, with this way out in the place of any other.
    pub(crate) fn with_way_out(mut self, way_out: &'static str) -> Self {
        self.0.way_out = way_out;
        self
    }

    /// The same error, by a setter that was given `text`.
    pub(crate) fn refusing(mut self, text: &str) -> Self {
        self.0.refused = Some(text.into());
        self
    }

    pub(crate) fn refused(&self) -> Option<&str> {
        self.0.refused.as_deref()
    }

    pub(crate) fn into_message(self) -> String {
        self.0.message + self.0.way_out
    }

    #[cold]
    pub(crate) fn worded(code: Code, message: impl Into<String>) -> Self {
        ValueError(Box::new(Inner { code, message: message.into(), way_out: "", refused: None }))
    }

    /// The rule that the text breaks.
    pub fn code(&self) -> Code {
        self.0.code
    }
}

impl fmt::Display for ValueError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.0.message, self.0.way_out)
    }
}

impl std::error::Error for ValueError {}

impl From<std::convert::Infallible> for ValueError {
    fn from(never: std::convert::Infallible) -> Self {
        match never {}
    }
}
