use std::fmt;

use crate::base::violation::{is_unprintable, quoted};
use crate::{Code, ValueError};

/// Foreign markup that does not fit an extension's type, with the path to the fault.
///
/// ```
/// # extern crate feed_model as feed_xml;
/// use feed_xml::{Code, XmlValue};
///
/// let error = u8::from_xml("soon").unwrap_err();
/// assert_eq!(error.code(), Code::INVALID_NUMBER);
/// assert_eq!(error.message(), "`soon` is not a whole number from 0 to 255");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExtensionError(Box<Misfit>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Misfit {
    code: Code,
    path: String,
    message: String,
    /// The fault is only that a value is empty.
    blank: bool,
}

impl ExtensionError {
    #[cold]
    pub(crate) fn new(code: Code, message: impl Into<String>) -> Self {
        ExtensionError(Box::new(Misfit { code, path: String::new(), message: message.into(), blank: false }))
    }

    /// An error in `text`, which is trimmed.
    #[cold]
    pub(crate) fn in_text(text: &str, code: Code, message: String) -> Self {
        ExtensionError(Box::new(Misfit { code, path: String::new(), message, blank: text.is_empty() }))
    }

    #[cold]
    pub(crate) fn expected(text: &str, code: Code, expected: &str) -> Self {
        Self::in_text(text, code, format!("{} is not {expected}", quoted(text)))
    }

    #[cold]
    pub(crate) fn unreadable(text: &str, cause: &dyn fmt::Display) -> Self {
        Self::in_text(text, Code::INVALID_VALUE, format!("cannot read {}: {}", quoted(text), tame(cause)))
    }

    /// An error that a user's code has worded.
    #[cold]
    #[doc(hidden)]
    pub fn __refused(cause: &dyn fmt::Display) -> Self {
        Self::new(Code::INVALID_EXTENSION, tame(cause))
    }

    /// Puts a step at the front of the path.
    #[cold]
    pub(crate) fn within(mut self, step: &str) -> Self {
        let path = &mut self.0.path;
        *path = if path.is_empty() { step.into() } else { format!("{step}/{path}") };
        self.0.blank = false;
        self
    }

    pub(crate) fn is_blank(&self) -> bool {
        self.0.blank
    }

    /// The kind of fault, such as [`Code::MISSING`] or [`Code::INVALID_NUMBER`].
    pub fn code(&self) -> Code {
        self.0.code
    }

    /// The local names that lead from the host to the fault, as in XPath: `recipe/ingredient[2]/@grams`.
    pub fn path(&self) -> &str {
        &self.0.path
    }

    /// What is wrong. The wording may change between releases.
    pub fn message(&self) -> &str {
        &self.0.message
    }
}

/// Another crate's message may repeat the feed's text, so it is clipped and disarmed.
fn tame(cause: &dyn fmt::Display) -> String {
    const SHOWN: usize = 300;
    let (text, mut out) = (cause.to_string(), String::new());
    for (count, c) in text.chars().enumerate() {
        if count == SHOWN {
            out.push('…');
            break;
        }
        if is_unprintable(c) { out.extend(c.escape_default()) } else { out.push(c) }
    }
    out
}

impl From<ValueError> for ExtensionError {
    fn from(error: ValueError) -> Self {
        Self::new(error.code(), error.to_string())
    }
}

impl fmt::Display for ExtensionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.path().is_empty() {
            write!(f, "{}: ", self.path())?;
        }
        f.write_str(self.message())
    }
}

impl std::error::Error for ExtensionError {}
