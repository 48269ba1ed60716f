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
pub struct ValueError(Box<(Code, String)>);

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
        self.0.1.push_str(more);
        self
    }

    pub(crate) fn into_message(self) -> String {
        self.0.1
    }

    #[cold]
    pub(crate) fn worded(code: Code, message: impl Into<String>) -> Self {
        ValueError(Box::new((code, message.into())))
    }

    /// The rule that the text breaks.
    pub fn code(&self) -> Code {
        self.0.0
    }
}

impl fmt::Display for ValueError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.1)
    }
}

impl std::error::Error for ValueError {}

impl From<std::convert::Infallible> for ValueError {
    fn from(never: std::convert::Infallible) -> Self {
        match never {}
    }
}
