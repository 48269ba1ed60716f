//! The verdict on a feed, and the ways to narrow and shorten it.

use std::collections::HashMap;
use std::fmt;

use feed_model::__private::text::is_ncname;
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
    /// One fault is one rule, broken in the same way on elements of the same name, whatever their values. Two
    /// diagnostics at one place are two faults. The details may change between releases. To count all the repeats of a
    /// warning, ask for them with [`Validator::all_warnings`](crate::Validator::all_warnings).
    pub fn folded(&self) -> Vec<(&Diagnostic, usize)> {
        let mut folded = Vec::new();
        let mut indexes = HashMap::new();
        let mut at_place = HashMap::new();
        for diagnostic in &self.diagnostics {
            let fault = Fault::of(diagnostic);
            // `<podcast:chapters/>` lacks two attributes, and the second is a repeat only of another element's second.
            let rank: &mut usize = at_place.entry((fault, diagnostic.line(), diagnostic.column())).or_default();
            *rank += 1;
            let index = *indexes.entry((fault, *rank)).or_insert(folded.len());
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

/// What the repeats of one fault have in common.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Fault<'a> {
    code: Code,
    spec: &'static str,
    topic: &'a str,
    /// The name of the element, attribute or member at fault, if the diagnostic points at one.
    subject: &'a str,
}

impl<'a> Fault<'a> {
    fn of(diagnostic: &'a Diagnostic) -> Self {
        let (line, fault) = diagnostic.excerpt();
        let subject = subject(&line[fault]).unwrap_or_default();
        let code = diagnostic.code();
        // A profile has many rules under one code and one section, so its repeats are those that say the very same.
        let is_of_profile = [Code::PODCAST_REQUIRED, Code::PODCAST_RECOMMENDED].contains(&code);
        let topic = if is_of_profile { diagnostic.message() } else { diagnostic.topic() };
        Fault { code, spec: diagnostic.spec(), topic, subject }
    }
}

/// The name in `<name …`, `name="…"` or `"name": …`.
fn subject(source: &str) -> Option<&str> {
    if let Some(tag) = source.strip_prefix('<') {
        return tag.trim_start_matches('/').split([' ', '/', '>']).next();
    }
    if let Some(member) = source.strip_prefix('"') {
        let (name, rest) = member.split_once('"')?;
        return rest.trim_start().starts_with(':').then_some(name);
    }
    let (name, _) = source.split_once('=')?;
    name.split(':').all(is_ncname).then_some(name)
}
