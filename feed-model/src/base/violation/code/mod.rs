//! The stable codes of all rules, a file per subject.

use std::fmt;

use crate::ValueError;
use crate::base::keywords::keywords;

/// Declares codes as `NAME = Severity "text": "summary";`, and lists them in `CODES`.
macro_rules! codes {
    ($($name:ident = $severity:ident $text:literal: $summary:literal;)*) => {
        use super::{Code, Rule, Severity};

        impl Code {$(
            #[doc = concat!("`", $text, "`: ", $summary)]
            pub const $name: Code = Code(&Rule { text: $text, severity: Severity::$severity, summary: $summary });
        )*}

        pub(super) const CODES: &[Code] = &[$(Code::$name),*];
    };
}

mod advice;
mod encoding;
mod extension;
mod format;
mod xml;

/// Which rule is broken. A code keeps its text and its meaning in every release.
///
/// `Display`, `FromStr` and serde go by that text, and the constants can be patterns of a `match`.
///
/// ```
/// # use feed_model::{Code, Severity};
/// assert_eq!((Code::INVALID_DATE.as_str(), Code::INVALID_DATE.severity()), ("invalid-date", Severity::Error));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Code(&'static Rule);

#[derive(PartialEq, Eq, Hash)]
struct Rule {
    text: &'static str,
    severity: Severity,
    summary: &'static str,
}

keywords! {
    /// How much a broken rule matters.
    #[non_exhaustive]
    pub enum Severity as "a severity" {
        /// The feed is valid, but goes against advice.
        Warning = "warning",
        /// The feed is invalid.
        Error = "error",
    }
}

impl Code {
    /// The code as `feed check` prints it.
    pub const fn as_str(self) -> &'static str {
        self.0.text
    }

    /// Whether breaking the rule makes a feed invalid.
    pub const fn severity(self) -> Severity {
        self.0.severity
    }

    /// What the code means, in a sentence.
    pub const fn summary(self) -> &'static str {
        self.0.summary
    }

    /// Every code of this release.
    pub fn all() -> impl Iterator<Item = Code> {
        [encoding::CODES, xml::CODES, format::CODES, advice::CODES, extension::CODES].into_iter().flatten().copied()
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// Fails for a code that this release does not have.
impl std::str::FromStr for Code {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let unknown = || ValueError::new(Code::INVALID_VALUE, text, "a code", "this release has no such rule");
        Code::all().find(|code| code.as_str() == text).ok_or_else(unknown)
    }
}

crate::base::serial::as_string!(Code);
