//! The verdict on a feed, and the ways to narrow and shorten it.

use std::collections::HashMap;
use std::fmt;

use feed_model::{Code, Severity};

use crate::Diagnostic;

/// The verdict on a feed. Input that is no feed, or passes a limit, is invalid and has that one diagnostic.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Validation {
    pub(super) diagnostics: Vec<Diagnostic>,
    /// Whether the input could be read as a feed, so that it was checked at all.
    pub(super) is_read: bool,
}

impl Validation {
    /// Whether there is no error. A valid feed may have warnings.
    pub fn is_valid(&self) -> bool {
        self.diagnostics.iter().all(|diagnostic| diagnostic.severity() != Severity::Error)
    }

    /// Whether there is no error and no warning, as `feed check --deny-warnings` asks.
    pub fn is_clean(&self) -> bool {
        self.diagnostics.is_empty()
    }

    /// The errors and warnings, in document order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Leaves out the diagnostics that have one of these codes. An error that is left out no longer makes the feed
    /// invalid, but input that could not be read stays so.
    ///
    /// ```
    /// use feed_xml::Code;
    ///
    /// let validation = feed_xml::validate(
    ///     "<rss version='2.0'><channel>
    ///        <title>News</title><link>https://example.org/</link><description>All of it</description>
    ///      </channel></rss>",
    /// );
    /// assert!(!validation.is_clean());
    /// assert!(validation.allow([Code::NO_SELF_LINK]).is_clean());
    /// ```
    pub fn allow(mut self, codes: impl IntoIterator<Item = Code>) -> Self {
        let codes = Vec::from_iter(codes);
        self.diagnostics.retain(|diagnostic| !self.is_read || !codes.contains(&diagnostic.code()));
        self
    }

    /// The first diagnostic of each fault, with the number of times that the fault is among the
    /// [`diagnostics`](Self::diagnostics), in document order.
    ///
    /// One fault is one rule, broken in the same way on elements of the same name, whatever their values. That is
    /// judged from the messages, so like their wording it may change between releases. To count all the repeats of a
    /// warning, ask for them with [`Validator::all_warnings`](crate::Validator::all_warnings).
    pub fn folded(&self) -> Vec<(&Diagnostic, usize)> {
        let mut folded = Vec::new();
        let mut indexes = HashMap::new();
        for diagnostic in &self.diagnostics {
            let fault = (diagnostic.code(), subject(diagnostic), pattern(diagnostic.message()));
            let index = *indexes.entry(fault).or_insert(folded.len());
            if index == folded.len() {
                folded.push((diagnostic, 0));
            }
            folded[index].1 += 1;
        }
        folded
    }
}

/// Writes the [folded](Validation::folded) diagnostics, each with its source line.
impl fmt::Display for Validation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (diagnostic, count) in self.folded() {
            let (line, fault) = diagnostic.excerpt();
            let indent = " ".repeat(line[..fault.start].chars().count());
            let marks = "^".repeat(line[fault].chars().count().max(1));
            write!(f, "{diagnostic}\n    {line}\n    {indent}{marks}")?;
            if count > 1 {
                write!(f, " and {} more like it", count - 1)?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

/// The name of the element that a diagnostic points at, if it points at one.
fn subject(diagnostic: &Diagnostic) -> &str {
    let (line, fault) = diagnostic.excerpt();
    line[fault].strip_prefix('<').and_then(|tag| tag.split([' ', '>']).next()).unwrap_or_default().trim_end_matches('/')
}

/// A message without what differs between repeats: its numbers, the values that it quotes, and the cause or remedy
/// after a value. The names that it quotes stay, so that a missing `id` is another fault than a missing `title`.
fn pattern(message: &str) -> String {
    let mut pattern = String::new();
    let mut has_value = false;
    let mut parts = message.split('`').peekable();
    while let Some(words) = parts.next() {
        let end = words.find([';', ':']).filter(|_| has_value);
        pattern.extend(words[..end.unwrap_or(words.len())].chars().filter(|c| !c.is_ascii_digit()));
        let Some(quoted) = parts.next().filter(|_| end.is_none()) else { break };
        // A value of one word looks like a name, but is what the sentence is about: "`soon` is not a date".
        let is_topic = parts.peek().is_some_and(|next| [" is ", " has "].iter().any(|verb| next.starts_with(verb)));
        if !is_topic && quoted.chars().all(|c| c.is_ascii_alphabetic() || matches!(c, ':' | '_')) {
            pattern.push_str(quoted);
        } else {
            has_value = true;
        }
    }
    pattern
}
