//! The white space around the input's elements.

use super::outline::{Node, Sibling};
use crate::report::Span;

const BLANKS: [char; 2] = [' ', '\t'];
/// The most indentation, and the longest comment, that is looked at. It is done again for each new element.
const REACH: usize = 256;

/// How a new element is laid out.
#[derive(Clone, Copy, Default)]
pub(super) struct Layout<'a> {
    /// What stands between it and the sibling before it: a line end and indentation, blanks, or nothing.
    pub separator: &'a str,
    /// What its children are indented by, if they get lines of their own.
    pub step: Option<&'a str>,
}

impl<'a> Layout<'a> {
    /// That of `sibling`, which is a child of `parent`.
    pub fn like(text: &'a str, sibling: &Sibling, parent: &Node) -> Self {
        let Some(child) = sibling.first_child else { return Self::among(text, sibling.span.start, parent) };
        let own = separator(text, sibling.span.start);
        Layout { separator: own, step: step(own, separator(text, child)).filter(|_| starts_line(own)) }
    }

    /// That of an element beside the one that starts at `start`, whatever is inside that one.
    pub fn among(text: &'a str, start: usize, parent: &Node) -> Self {
        let own = separator(text, start);
        Layout { separator: own, step: step(separator(text, parent.span.start), own) }
    }
}

fn starts_line(separator: &str) -> bool {
    separator.starts_with(['\r', '\n'])
}

fn step<'a>(outer: &str, inner: &'a str) -> Option<&'a str> {
    let indent = inner.trim_start_matches(['\r', '\n']);
    starts_line(inner).then(|| indent.strip_prefix(outer.trim_start_matches(['\r', '\n'])).unwrap_or_default())
}

/// The blanks before `at`, with the line end before them.
pub(super) fn separator(text: &str, at: usize) -> &str {
    let blanks = text.as_bytes()[..at].iter().rev().take(REACH).take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    let before = &text[..at - blanks];
    &text[before.strip_suffix("\r\n").or(before.strip_suffix(['\r', '\n'])).unwrap_or(before).len()..at]
}

/// The line end that `text` starts with.
fn leading_line_end(text: &str) -> Option<&'static str> {
    ["\r\n", "\n", "\r"].into_iter().find(|end| text.starts_with(end))
}

/// The first line end of `text`.
pub(super) fn line_end(text: &str) -> Option<&'static str> {
    leading_line_end(&text[memchr::memchr2(b'\r', b'\n', text.as_bytes())?..])
}

/// Where a sibling goes that is to follow the element at `span`: after any comment that shares its line.
pub(super) fn after(text: &str, span: &Span) -> usize {
    let rest = &text[span.end..];
    let line =
        rest.char_indices().take(REACH).find(|(_, c)| matches!(c, '\r' | '\n')).map_or("", |(at, _)| &rest[..at]);
    let comment = line.trim_start_matches(BLANKS).strip_prefix("<!--").and_then(|comment| comment.split_once("-->"));
    let tail = comment.map(|(_, tail)| tail).filter(|tail| tail.trim_matches(BLANKS).is_empty());
    span.end + tail.map_or(0, |tail| line.len() - tail.len())
}

/// Where the comment starts that has the line above the element at `span` to itself. It may start on an earlier one.
pub(super) fn comment_above(text: &str, span: &Span, parent: &Node) -> Option<usize> {
    let gap = Some(separator(text, span.start)).filter(|gap| starts_line(gap))?;
    let before = text.get(parent.content.start..span.start - gap.len())?.strip_suffix("-->")?;
    let start = parent.content.start + before.rfind("<!--").filter(|&start| !before[start..].contains("-->"))?;
    starts_line(separator(text, start)).then_some(start)
}

/// What to take out with the elements at `spans`, which are in order: the lines that they have to themselves.
pub(super) fn with_lines(text: &str, spans: impl IntoIterator<Item = Span>) -> Vec<Span> {
    let mut joined = Vec::<Span>::new();
    for span in spans {
        let is_next =
            |last: &Span| text.get(last.end..span.start).is_some_and(|gap| gap.trim_matches(BLANKS).is_empty());
        match joined.last_mut().filter(|last| is_next(last)) {
            Some(last) => last.end = span.end,
            None => joined.push(span),
        }
    }
    for span in &mut joined {
        let before = text[..span.start].trim_end_matches(BLANKS);
        let rest = text[span.end..].trim_start_matches(BLANKS);
        if let Some(end) = leading_line_end(rest).filter(|_| before.is_empty() || before.ends_with(['\r', '\n'])) {
            *span = before.len()..text.len() - rest.len() + end.len();
        }
    }
    joined
}
