//! Broken rules: which one, where, and how to mend it.

mod code;

use std::borrow::Cow;
use std::fmt::{self, Write};

pub use code::{Code, Severity};

use crate::ValueError;
use crate::base::bytes::contains;
use crate::base::field::Field;

/// One broken rule, at a path of fields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    code: Code,
    path: Vec<Step>,
    message: Cow<'static, str>,
    /// Where in the message the rule ends, and any remedy starts.
    rule_end: usize,
    spec: &'static str,
}

/// A field, and for a repeated one the index of a value in it.
pub type Step = (&'static str, Option<usize>);

impl Violation {
    /// A violation by a container as a whole. Text from a feed goes into `message` through [`quoted`].
    #[cold]
    pub(crate) fn new(code: Code, spec: &'static str, message: impl Into<String>) -> Self {
        let message = message.into();
        Violation { code, path: Vec::new(), rule_end: message.len(), message: message.into(), spec }
    }

    /// The absence of `field`, which some feeds have in every entry.
    pub(crate) fn missing(field: &'static str, spec: &'static str, message: &'static str) -> Self {
        Violation {
            code: Code::MISSING,
            path: vec![(field, None)],
            rule_end: message.len(),
            message: message.into(),
            spec,
        }
    }

    #[cold]
    pub(crate) fn of_value(error: &ValueError, spec: &'static str) -> Self {
        Self::new(error.code(), spec, error.to_string())
    }

    /// Puts `field` at the front of the path.
    pub(crate) fn at(self, field: &'static str) -> Self {
        self.at_step((field, None))
    }

    /// Puts `field[index]` at the front of the path.
    pub(crate) fn at_index(self, field: &'static str, index: usize) -> Self {
        self.at_step((field, Some(index)))
    }

    pub(crate) fn at_step(mut self, step: Step) -> Self {
        self.path.insert(0, step);
        self
    }

    /// Makes `field` the whole path, with the index of the first step, if any.
    pub(crate) fn rename_field(&mut self, field: &'static str) {
        self.path = vec![(field, self.path.first().and_then(|(_, index)| *index))];
    }

    pub(crate) fn steps(&self) -> &[Step] {
        &self.path
    }

    /// Ends the message with what a publisher can do about it.
    pub(crate) fn with_remedy(mut self, remedy: &str) -> Self {
        self.message.to_mut().extend(["; ", remedy]);
        self
    }

    /// What is wrong, without the remedy or any other words that were added.
    pub(crate) fn rule(&self) -> &str {
        &self.message[..self.rule_end]
    }

    /// Adds words to the end of the message.
    pub(crate) fn add(&mut self, more: &str) {
        self.message.to_mut().push_str(more);
    }

    /// The first field of the path.
    pub(crate) fn field(&self) -> Field {
        self.path.first().map_or(Field::NONE, |step| Field::new(step.0))
    }

    /// The rule.
    pub fn code(&self) -> Code {
        self.code
    }

    /// Whether the feed is invalid for it.
    pub fn severity(&self) -> Severity {
        self.code.severity()
    }

    /// The fields that lead to the fault, as in `entries[2].links[0]`; empty if it lies with the whole value.
    pub fn path(&self) -> String {
        let mut path = String::new();
        for (field, index) in &self.path {
            let _ = write!(path, "{}{field}", if path.is_empty() { "" } else { "." });
            let _ = index.map(|index| write!(path, "[{index}]"));
        }
        path
    }

    /// What is wrong, and how to mend it. The wording may change between releases.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The specification and section that state the rule.
    pub fn spec(&self) -> &'static str {
        self.spec
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.path.is_empty() {
            write!(f, "{}: ", self.path())?;
        }
        write!(f, "{} ({})", self.message, self.spec)
    }
}

/// Why a value could not be built, finished or changed: every rule that it would break.
///
/// ```
/// # use feed_model::{Code, atom::Link};
/// let error = Link::builder().href("not a link").media_type("mp3").build().unwrap_err();
/// let found: Vec<_> = error.violations().iter().map(|v| (v.path(), v.code())).collect();
/// assert_eq!(found, [("href".into(), Code::INVALID_IRI), ("media_type".into(), Code::INVALID_MEDIA_TYPE)]);
/// ```
#[derive(Clone, Eq)]
pub struct Invalid {
    violations: Box<[Violation]>,
    /// Whether it is the error of a `build` where `build_lossy` would succeed.
    is_salvageable: bool,
}

/// Compares the violations.
impl PartialEq for Invalid {
    fn eq(&self, other: &Self) -> bool {
        self.violations == other.violations
    }
}

impl Invalid {
    /// `Err` if there is a violation.
    #[inline]
    pub(crate) fn unless_empty(violations: Vec<Violation>) -> Result<(), Invalid> {
        if violations.is_empty() {
            Ok(())
        } else {
            Err(Invalid { violations: violations.into(), is_salvageable: false })
        }
    }

    pub(crate) fn salvageable(self) -> Self {
        Invalid { is_salvageable: true, ..self }
    }

    /// The violations, of which there is at least one.
    pub fn violations(&self) -> &[Violation] {
        &self.violations
    }
}

impl From<Violation> for Invalid {
    fn from(violation: Violation) -> Self {
        Invalid { violations: Box::new([violation]), is_salvageable: false }
    }
}

/// Writes one violation a line.
impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, violation) in self.violations.iter().enumerate() {
            write!(f, "{}{violation}", if index > 0 { "\n" } else { "" })?;
        }
        if self.is_salvageable {
            f.write_str("; `build_lossy` would mend or leave out what is wrong")?;
        }
        Ok(())
    }
}

/// The same as `Display`, so that `unwrap` and a `main` that returns it can be read.
impl fmt::Debug for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Invalid {}

/// Text from a feed, made fit for a message: in backticks, clipped, and with nothing that a terminal obeys.
pub fn quoted(text: &str) -> String {
    let mut out = String::with_capacity(QUOTED_ROOM);
    push_quoted(&mut out, text);
    out
}

/// The bytes that most quotations fit in.
pub(crate) const QUOTED_ROOM: usize = 72;

/// Appends what [`quoted`] gives.
pub fn push_quoted(out: &mut String, text: &str) {
    if text.is_empty() {
        return out.push_str("an empty value");
    }
    let shown = crate::base::value::xml_string::first_chars(text, 60);
    out.push('`');
    if may_be_unprintable(shown) {
        shown.chars().for_each(|c| if is_unprintable(c) { out.extend(c.escape_default()) } else { out.push(c) });
    } else {
        out.push_str(shown);
    }
    out.push_str(if shown.len() < text.len() { "…`" } else { "`" });
}

/// Whether `text` has a byte that an [unprintable](is_unprintable) character may start with.
pub fn may_be_unprintable(text: &str) -> bool {
    // 0xC2 and 0xE2 differ in one bit.
    contains(text.as_bytes(), |b| (b < b' ') | (b == 0x7F) | (b | 0x20 == 0xE2))
}

/// Whether a terminal may obey `c`, or reorder or break a line at it.
pub fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

#[test]
fn no_unprintable_character_passes_the_quick_test() {
    assert!(('\0'..=char::MAX).filter(|&c| is_unprintable(c)).all(|c| may_be_unprintable(c.encode_utf8(&mut [0; 4]))));
}

#[test]
fn quoting_clips_and_disarms() {
    assert_eq!(quoted("a\u{1b}[2J\n\u{9b}\u{202e}"), r"`a\u{1b}[2J\n\u{9b}\u{202e}`");
    assert_eq!(quoted(&"é".repeat(61)), format!("`{}…`", "é".repeat(60)));
}
