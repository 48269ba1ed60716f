use std::fmt;
use std::sync::Arc;

use crate::base::violation::{is_unprintable, quoted};
use crate::markup::Name;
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
pub struct ExtensionError(Box<Faults>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Faults {
    first: Misfit,
    /// Its path. The others' are spelled out only if they are asked for.
    path: String,
    /// For a typed feed and the test kit, which list them all.
    others: Vec<Misfit>,
    /// One of them is only that the text of this very element or attribute is empty.
    blank: bool,
}

/// The most faults that one read of an extension gathers, which bounds what they cost.
const MOST: usize = 100;

/// One fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Misfit {
    /// The kind of fault.
    pub code: Code,
    /// The steps of its path, of which the one from the host comes last.
    steps: Vec<Arc<str>>,
    /// What is wrong.
    pub message: String,
    /// The way to the markup at fault, or to the element that lacks it. The step from the host comes last.
    pub trail: Vec<Step>,
}

impl Misfit {
    /// As [`ExtensionError::path`].
    pub fn path(&self) -> String {
        Vec::from_iter(self.steps.iter().rev().map(|step| &**step)).join("/")
    }
}

/// From an element to a part of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// From a host to the child that has this name, and so many namesakes before it.
    Foreign(Name, usize),
    /// From an Atom entry to its content.
    Content,
    /// To the child element of this index.
    Child(usize),
    /// To an attribute.
    Attribute(Name),
}

impl ExtensionError {
    #[cold]
    pub(crate) fn new(code: Code, message: impl Into<String>) -> Self {
        let first = Misfit { code, steps: Vec::new(), message: message.into(), trail: Vec::new() };
        ExtensionError(Box::new(Faults { first, path: String::new(), others: Vec::new(), blank: false }))
    }

    /// An error in `text`, which is trimmed.
    #[cold]
    pub(crate) fn in_text(text: &str, code: Code, message: String) -> Self {
        let mut error = Self::new(code, message);
        error.0.blank = text.is_empty();
        error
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
        let step = Arc::from(step);
        for misfit in self.misfits_mut() {
            misfit.steps.push(Arc::clone(&step));
        }
        self.0.blank = false;
        self
    }

    /// Adds a step, if there is one, to the trail.
    #[cold]
    pub(super) fn behind(mut self, step: Option<Step>) -> Self {
        for misfit in self.misfits_mut() {
            misfit.trail.extend(step.clone());
        }
        self
    }

    /// The faults of both.
    #[cold]
    pub(super) fn and(mut self, later: Self) -> Self {
        // Whether `<price currency="?"/>` is blank must not depend on which of its fields is read first.
        self.0.blank |= later.0.blank;
        let room = MOST - 1 - self.0.others.len();
        self.0.others.extend(misfits(later).take(room));
        self
    }

    pub(super) fn is_full(&self) -> bool {
        self.0.others.len() + 1 == MOST
    }

    fn misfits_mut(&mut self) -> impl Iterator<Item = &mut Misfit> {
        let Faults { first, others, .. } = &mut *self.0;
        std::iter::once(first).chain(others)
    }

    pub(crate) fn is_blank(&self) -> bool {
        self.0.blank
    }

    /// The kind of fault, such as [`Code::MISSING`] or [`Code::INVALID_NUMBER`].
    pub fn code(&self) -> Code {
        self.0.first.code
    }

    /// The local names that lead from the host to the fault, as in XPath: `recipe/ingredient[2]/@grams`.
    pub fn path(&self) -> &str {
        &self.0.path
    }

    /// What is wrong. The wording may change between releases.
    pub fn message(&self) -> &str {
        &self.0.first.message
    }
}

/// Each fault of `error`.
pub fn misfits(error: ExtensionError) -> impl Iterator<Item = Misfit> {
    std::iter::once(error.0.first).chain(error.0.others)
}

/// The faults of several fields, of which at least one has any.
#[cold]
pub fn gather(errors: &mut [Option<ExtensionError>]) -> ExtensionError {
    errors.iter_mut().filter_map(Option::take).reduce(ExtensionError::and).expect("a field has failed")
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
