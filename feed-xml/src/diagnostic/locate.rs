//! From byte offsets to lines, columns and excerpts. This runs only when a diagnostic is asked for.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt;
use std::ops::Range;
use std::panic::UnwindSafe;
use std::sync::{Arc, LazyLock};

use feed_model::__private::bytes::count;
use feed_model::__private::text::{first_chars, is_unprintable, may_be_unprintable};

use super::Diagnostic;
use crate::report::{Finding, Report, Span};
use crate::scan::Window;

/// The characters of a line that an excerpt shows before the fault, and from its start on.
const BEFORE: usize = 40;
const AFTER: usize = 100;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Location {
    pub line: usize,
    pub column: usize,
    pub excerpt: Arc<Excerpt>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Excerpt {
    pub text: String,
    pub highlight: Range<usize>,
}

/// The diagnostics of a whole document, which most programs never look at.
#[derive(Clone)]
pub(crate) enum Diagnostics {
    Located(Vec<Diagnostic>),
    /// It holds the report and the text until it is looked at.
    Later(Arc<LazyLock<Vec<Diagnostic>, Locate>>),
}

type Locate = Box<dyn FnOnce() -> Vec<Diagnostic> + Send + UnwindSafe>;

impl Diagnostics {
    /// The most text that is kept for later.
    const MOST_KEPT: usize = 4 << 20;

    pub fn new(mut report: Report, text: Cow<'_, str>) -> Self {
        let Some(last) = report.findings().iter().map(|finding| finding.span.start).max() else {
            return Diagnostics::Located(Vec::new());
        };
        // An excerpt tells whether its line goes on.
        let needed = text.get(last..).map_or(text.len(), |after| last + first_chars(after, AFTER + 1).len());
        let text = match text {
            Cow::Borrowed(text) if needed <= Self::MOST_KEPT => text[..needed].to_owned(),
            Cow::Owned(text) if text.len() <= Self::MOST_KEPT => text,
            text => return Diagnostics::Located(locate(report.take(), &text)),
        };
        Diagnostics::Later(Arc::new(LazyLock::new(Box::new(move || locate(report.take(), &text)))))
    }

    pub fn as_slice(&self) -> &[Diagnostic] {
        match self {
            Diagnostics::Located(all) => all,
            Diagnostics::Later(all) => all,
        }
    }
}

impl PartialEq for Diagnostics {
    fn eq(&self, other: &Self) -> bool {
        self.as_slice() == other.as_slice()
    }
}

impl Eq for Diagnostics {}

impl fmt::Debug for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_slice().fmt(f)
    }
}

/// Gives the findings about all of `text` their places, in document order.
pub(crate) fn locate(findings: Vec<Finding>, text: &str) -> Vec<Diagnostic> {
    Locator::new().locate(findings, Window { text, offset: 0, complete: true })
}

/// A line and column at an offset, which only moves forward.
#[derive(Clone, Copy)]
struct Cursor {
    offset: usize,
    line: usize,
    column: usize,
    /// Whether a line feed here ends no line of its own.
    after_return: bool,
}

pub(crate) struct Locator {
    /// At the start of the text that is still at hand.
    start: Cursor,
    /// Places in text that is gone.
    pinned: HashMap<usize, Location>,
}

impl Locator {
    pub fn new() -> Self {
        Locator { start: Cursor { offset: 0, line: 1, column: 1, after_return: false }, pinned: HashMap::new() }
    }

    /// Gives the findings their places, in document order.
    pub fn locate(&self, mut findings: Vec<Finding>, window: Window) -> Vec<Diagnostic> {
        findings.sort_by_key(|finding| finding.span.start);
        let mut cursor = self.start;
        let mut last: Option<Arc<Excerpt>> = None;
        let located = |finding: Finding| {
            let pinned = self.pinned.get(&finding.span.start).cloned();
            let mut location = pinned.unwrap_or_else(|| cursor.locate(&finding.span, window));
            // The faults of one element share their excerpt.
            location.excerpt = last.take().filter(|last| *last == location.excerpt).unwrap_or(location.excerpt);
            last = Some(Arc::clone(&location.excerpt));
            Diagnostic::new(finding, location)
        };
        findings.into_iter().map(located).collect()
    }

    /// The offset before which the text is let go of.
    pub fn start(&self) -> usize {
        self.start.offset
    }

    /// The place of the end of `window`.
    pub fn end(&self, window: Window) -> Location {
        let end = window.offset + window.text.len();
        { self.start }.locate(&(end..end), window)
    }

    /// Lets go of the text before `offset`, but for the places in it that may still be reported.
    pub fn forget<'s>(&mut self, offset: usize, needed: impl Iterator<Item = &'s Span>, window: Window) {
        let mut needed: Vec<_> = needed.filter(|span| (self.start.offset..offset).contains(&span.start)).collect();
        needed.sort_by_key(|span| span.start);
        for span in needed {
            self.pinned.insert(span.start, self.start.locate(span, window));
        }
        self.start.advance(offset, window);
    }
}

impl Cursor {
    fn advance(&mut self, offset: usize, window: Window) {
        let offset = offset.clamp(self.offset, window.offset + window.text.len());
        let bytes = &window.text.as_bytes()[self.offset - window.offset..offset - window.offset];
        let Some(&last) = bytes.last() else { return };
        let characters = |bytes: &[u8]| count(bytes, |byte| byte & 0xC0 != 0x80);
        self.column = match memchr::memrchr2(b'\n', b'\r', bytes) {
            Some(end) => {
                let lines = &bytes[..=end];
                self.line += memchr::memchr_iter(b'\n', lines).count() + lone_returns(lines);
                self.line -= usize::from(self.after_return && bytes[0] == b'\n');
                1 + characters(&bytes[end + 1..])
            }
            None => self.column + characters(bytes),
        };
        (self.offset, self.after_return) = (offset, last == b'\r');
    }

    fn locate(&mut self, span: &Span, window: Window) -> Location {
        self.advance(span.start, window);
        let (before, after) = window.text.split_at_checked(self.offset - window.offset).unwrap_or_default();
        let (lead, lead_length) = last_chars(before, BEFORE.min(self.column - 1));
        let shown = first_chars(after, AFTER);
        let shown = &shown[..memchr::memchr2(b'\n', b'\r', shown.as_bytes()).unwrap_or(shown.len())];
        let end = (span.len()..shown.len()).find(|&at| shown.is_char_boundary(at));
        let (marked, rest) = shown.split_at(end.unwrap_or(shown.len()));

        let mut excerpt = String::with_capacity(lead.len() + shown.len() + 2 * '…'.len_utf8());
        if self.column - 1 > lead_length {
            excerpt.push('…');
        }
        let [start, end, _] = [lead, marked, rest].map(|part| push_printable(&mut excerpt, part));
        if !matches!(after.as_bytes().get(shown.len()), None | Some(b'\n' | b'\r')) {
            excerpt.push('…');
        }
        Location {
            line: self.line,
            column: self.column,
            excerpt: Arc::new(Excerpt { text: excerpt, highlight: start..end }),
        }
    }
}

/// The carriage returns that no line feed follows in `bytes`.
fn lone_returns(bytes: &[u8]) -> usize {
    let Some(first) = memchr::memchr(b'\r', bytes) else { return 0 };
    let in_chunk = |(chunk, nexts): (&[u8], &[u8])| {
        usize::from(
            chunk.iter().zip(nexts).fold(0u8, |sum, (&b, &next)| sum + u8::from((b == b'\r') & (next != b'\n'))),
        )
    };
    let inner: usize = bytes[first..].chunks(128).zip(bytes[first + 1..].chunks(128)).map(in_chunk).sum();
    inner + usize::from(bytes.ends_with(b"\r"))
}

/// The last `count` characters of `text`, and how many there are.
fn last_chars(text: &str, count: usize) -> (&str, usize) {
    if let Some(tail) = text.get(text.len().saturating_sub(count)..).filter(|tail| tail.is_ascii()) {
        return (tail, tail.len());
    }
    text.char_indices().rev().take(count).zip(1..).last().map_or(("", 0), |((at, _), count)| (&text[at..], count))
}

/// Gives the length of `out` after it.
fn push_printable(out: &mut String, text: &str) -> usize {
    // A line tends to start with tabs, and to have no other control character.
    let unindented = text.trim_start_matches('\t');
    out.extend(std::iter::repeat_n(' ', text.len() - unindented.len()));
    if may_be_unprintable(unindented) {
        let stand_in = |c| if c == '\t' { ' ' } else { char::REPLACEMENT_CHARACTER };
        out.extend(unindented.chars().map(|c| if is_unprintable(c) { stand_in(c) } else { c }));
    } else if !unindented.is_empty() {
        out.push_str(unindented);
    }
    out.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn locate(text: &str, span: Span) -> Location {
        Locator::new().start.locate(&span, Window { text, offset: 0, complete: true })
    }

    #[test]
    fn counts_each_kind_of_line_end_once_wherever_the_text_is_cut() {
        let text = "a\r\nb\rc\n\néé<x>";
        let window = Window { text, offset: 0, complete: true };
        for cut in 0..=8 {
            let mut cursor = Locator::new().start;
            cursor.advance(cut, window);
            let location = cursor.locate(&(12..15), window);
            assert_eq!(
                (location.line, location.column, &location.excerpt.text[location.excerpt.highlight.clone()]),
                (5, 3, "<x>")
            );
        }
    }

    #[test]
    fn the_text_that_is_kept_for_later_gives_the_same_excerpts() {
        for length in AFTER - 2..AFTER + 3 {
            let text = format!("a\n{}\nb", "é".repeat(length));
            let mut report = Report::new(1);
            report.push(Finding::new(feed_model::Code::MISSING, 2..4, "spec", "message"));
            let at_once = super::locate(report.clone().take(), &text);
            assert_eq!(Diagnostics::new(report, text.as_str().into()).as_slice(), at_once);
        }
    }

    #[test]
    fn clips_a_long_line_and_replaces_controls() {
        let text = format!("{}<\u{9b}>{}", "a".repeat(500), "b".repeat(500));
        let location = locate(&text, 500..504);
        assert_eq!(location.excerpt.text, format!("…{}<\u{FFFD}>{}…", "a".repeat(BEFORE), "b".repeat(AFTER - 3)));
        assert_eq!(&location.excerpt.text[location.excerpt.highlight.clone()], "<\u{FFFD}>");
    }
}
