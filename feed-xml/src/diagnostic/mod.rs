//! What the reader reports, with its place.

mod locate;

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use feed_model::{Code, Severity};

use self::locate::Location;
pub(crate) use self::locate::{Diagnostics, Locator, locate};
use crate::report::{Finding, Wording};

/// A broken rule at a place in the input, and what the lenient reader does about it.
///
/// Nothing in it can steer a terminal: text from the input is clipped, and its control characters are replaced.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    wording: Arc<Wording>,
    location: Location,
}

impl Diagnostic {
    pub(crate) fn new(finding: Finding, location: Location) -> Self {
        Diagnostic { wording: finding.wording, location }
    }

    /// What tells it from other faults with its code.
    pub(crate) fn topic(&self) -> &'static str {
        self.wording.topic
    }

    /// The rule.
    pub fn code(&self) -> Code {
        self.wording.code
    }

    /// Whether the feed is invalid for it.
    pub fn severity(&self) -> Severity {
        self.code().severity()
    }

    /// What is wrong, and how to mend it. The wording may change between releases.
    pub fn message(&self) -> &str {
        &self.wording.message
    }

    /// The specification and section that state the rule.
    pub fn spec(&self) -> &'static str {
        self.wording.spec
    }

    /// What the lenient reader changes here; `None` if it changes nothing.
    pub fn repair(&self) -> Option<&str> {
        self.wording.repair.as_deref()
    }

    /// Whether the input may have entries that the reader did not give, as after a cut, a broken tag, or an `entry` in
    /// RSS. Most faults cost none.
    pub fn may_cost_entries(&self) -> bool {
        self.wording.may_cost_entries()
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.location.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.location.column
    }

    /// The source line, clipped with `…` where it is long, and the bytes of it that are at fault.
    pub fn excerpt(&self) -> (&str, Range<usize>) {
        (&self.location.excerpt.text, self.location.excerpt.highlight.clone())
    }
}

/// Writes one line: `7:12: error[invalid-date]: … (RFC 4287, 3.3)`.
impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Wording { code, message, spec, .. } = &*self.wording;
        let Location { line, column, .. } = self.location;
        write!(f, "{line}:{column}: {}[{code}]: {message} ({spec})", code.severity())
    }
}

/// Why a document could not be read.
///
/// ```
/// use feed_xml::{Code, atom::Feed};
///
/// let error = feed_xml::from_str::<Feed>("<feed xmlns='http://www.w3.org/2005/Atom'>\n<id>1</id></feed>").unwrap_err();
/// let found: Vec<_> = error.diagnostics().iter().map(|d| (d.line(), d.code())).collect();
/// assert_eq!(found, [(1, Code::MISSING), (1, Code::MISSING), (2, Code::INVALID_IRI)]);
/// ```
#[derive(Clone)]
pub struct Error(Box<Failure>);

#[derive(Clone)]
struct Failure {
    diagnostics: Vec<Diagnostic>,
    io: Option<Arc<std::io::Error>>,
}

impl Error {
    /// At least one of `diagnostics` is an error.
    #[cold]
    pub(crate) fn new(diagnostics: Vec<Diagnostic>) -> Self {
        Error(Box::new(Failure { diagnostics, io: None }))
    }

    #[cold]
    pub(crate) fn io(error: std::io::Error, location: Location) -> Self {
        let finding = Finding::new(Code::IO, 0..0, "std::io::Read", format!("the input could not be read: {error}"));
        Error(Box::new(Failure { diagnostics: vec![Diagnostic::new(finding, location)], io: Some(Arc::new(error)) }))
    }

    /// The code of the first error.
    pub fn code(&self) -> Code {
        self.errors().next().map_or(Code::NOT_A_FEED, Diagnostic::code)
    }

    /// For a strict or a typed read, all that was found, in document order. Otherwise the one thing that stopped it.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.0.diagnostics
    }

    /// The failure of the underlying reader, if that is the cause.
    pub fn io_error(&self) -> Option<&std::io::Error> {
        self.0.io.as_deref()
    }

    fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics().iter().filter(|diagnostic| diagnostic.severity() == Severity::Error)
    }
}

/// Writes the first few errors, one a line.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 10;
        for (index, error) in self.errors().take(SHOWN).enumerate() {
            write!(f, "{}{error}", if index > 0 { "\n" } else { "" })?;
        }
        match self.errors().count().saturating_sub(SHOWN) {
            0 => Ok(()),
            more => write!(f, "\nand {more} more"),
        }
    }
}

/// The same as `Display`, so that `unwrap` and a `main` that returns it can be read.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        self.diagnostics() == other.diagnostics()
    }
}

impl Eq for Error {}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(self.io_error()?)
    }
}

#[test]
fn an_error_is_one_word_wide() {
    assert_eq!(size_of::<Result<(), Error>>(), size_of::<usize>());
}
