//! Attributes (XML 1.0, 3.1), and where a malformed one is taken to end.

use std::borrow::Cow;

use feed_model::__private::bytes::{contains, find};

use super::fault::IllFormed;
use super::reference::normalize;
use super::scope::NO_NAMESPACE;
use super::search::is_entry_tag;
use super::syntax::{QName, is_space, name_at, skip_any_spaces, skip_plain_value, skip_spaces, slice};
use super::{RawAttribute, Scanner, Vocabulary};
use crate::report::Span;

/// How far past a `<` or a quote in a value its closing quote may be.
const QUOTE_REACH: usize = 16 << 10;
/// The attributes that hold words for people, among which a quote may be followed by a space.
const PROSE: [&str; 5] = ["alt", "description", "label", "text", "title"];

/// Where a value is, and where its attribute ends.
struct Value {
    range: Span,
    end: usize,
    fault: Option<IllFormed>,
}

impl<'a> Scanner<'a> {
    /// Reads the attribute at `at` if it has the usual form, and gives its end.
    #[inline(always)]
    pub(super) fn plain_attribute(&mut self, at: usize) -> Option<usize> {
        let (source, bytes) = (self.source, self.source.as_bytes());
        let (name, b'=') = QName::plain(source, at)? else { return None };
        let equals = at + name.written.len();
        let quote @ (b'"' | b'\'') = *bytes.get(equals + 1)? else { return None };
        let start = equals + 2;
        let mut close = skip_plain_value(bytes, start);
        let mut is_plain = true;
        if bytes.get(close) != Some(&quote) {
            let rest = &bytes[close..];
            let length = memchr::memchr2(quote, b'<', rest)?;
            is_plain = !contains(&rest[..length], |byte| (byte == b'&') | (byte < b' '));
            close += length;
        }
        if bytes[close] != quote || !may_follow_value(*bytes.get(close + 1)?) {
            return None;
        }
        let span = self.origin.span(at..close + 1);
        if is_plain {
            self.push_attribute(name, slice(source, start..close).into(), span);
        } else {
            let value = self.normalized(start..close);
            self.push_attribute(name, value, span);
        }
        Some(close + 1)
    }

    #[inline(always)]
    pub(super) fn push_attribute(&mut self, QName { prefix, local, .. }: QName<'a>, value: Cow<'a, str>, span: Span) {
        let (vocabulary, binding) = (Vocabulary::None, NO_NAMESPACE);
        self.attributes.push(RawAttribute { prefix, local, value, span, vocabulary, binding });
    }

    fn normalized(&mut self, range: Span) -> Cow<'a, str> {
        let origin = self.origin.at(range.start);
        normalize(&self.source[range], origin, self.dtd, &mut self.state.budget, &mut self.report).into()
    }

    /// Reads whatever stands at `at` in a tag of `element`, and gives its end.
    #[cold]
    pub(super) fn any_attribute(&mut self, at: usize, is_spaced: bool, element: &str) -> usize {
        if let Some(end) = self.rest_of_prose(at) {
            return end;
        }
        let (source, bytes) = (self.source, self.source.as_bytes());
        let name_end = find(bytes, at + 1, |byte| is_space(byte) | matches!(byte, b'=' | b'/' | b'>' | b'<'));
        let equals = skip_any_spaces(bytes, name_end);
        let mut written = &source[at..name_end];
        let value = if bytes.get(equals) == Some(&b'=') {
            let start = skip_any_spaces(bytes, equals + 1);
            // `url&nbsp;=&nbsp;"…"`, with the characters themselves.
            let name = name_at(source, at);
            if skip_any_spaces(bytes, at + name.len()) == equals && !name.is_empty() {
                written = name;
                if !bytes[at + name.len()..start].is_ascii() {
                    self.tag_fault(IllFormed::PastedSpace, at + name.len()..start, "");
                }
            }
            match bytes.get(start) {
                Some(b'"' | b'\'') => self.quoted(start),
                _ => {
                    // What looks like a value may be the next attribute, as its `="` would show.
                    let word_end = find(bytes, start, |byte| !is_name_byte(byte));
                    self.ran_out |= word_end + 2 > bytes.len() && !self.in_entity();
                    unquoted(source, equals + 1, element)
                }
            }
        } else {
            Value { range: name_end..name_end, end: name_end, fault: Some(IllFormed::MissingValue) }
        };
        if name_at(source, at) != written {
            self.tag_fault(IllFormed::JunkInTag, at..value.end, &source[at..value.end]);
            return value.end;
        }
        let name = QName::split(written);
        let spacing = (!is_spaced).then_some(IllFormed::MissingSpace);
        let naming = (!name.is_valid()).then_some(IllFormed::InvalidQualifiedName);
        for fault in [spacing, naming, value.fault].into_iter().flatten() {
            self.tag_fault(fault, at..value.end, written);
        }
        // A value that the input ends in is incomplete, and so is no value.
        if value.range.end < source.len() {
            let text = self.normalized(value.range);
            self.push_attribute(name, text, self.origin.span(at..value.end));
        }
        value.end
    }

    /// If the words at `at` belong to the value before them, as in `text="12" records"`, adds them and gives their end.
    fn rest_of_prose(&mut self, at: usize) -> Option<usize> {
        let last = self.attributes.last().filter(|last| PROSE.contains(&last.local) && !self.in_entity())?;
        let (name, start, end) = (last.local, last.span.start - self.window.offset, last.span.end - self.window.offset);
        let bytes = self.source.as_bytes();
        let quote = Some(bytes[end - 1]).filter(|quote| matches!(quote, b'"' | b'\''))?;
        // A stray quote, or another attribute.
        if at == end || skip_spaces(bytes, end) != at || bytes[at] == quote {
            return None;
        }
        self.ran_out |= at + QUOTE_REACH > bytes.len();
        let close = closing_quote(&bytes[..bytes.len().min(at + QUOTE_REACH)], at, quote)?;
        let more = self.normalized(end - 1..close);
        self.tag_fault(IllFormed::InnerQuote, start..close + 1, name);
        let last = self.attributes.last_mut()?;
        last.value.to_mut().push_str(&more);
        last.span.end = self.window.offset + close + 1;
        Some(close + 1)
    }

    /// The value whose opening quote is at `open`.
    fn quoted(&mut self, open: usize) -> Value {
        let bytes = self.source.as_bytes();
        let (quote, start) = (bytes[open], open + 1);
        let closed = |close: usize, fault| Value { range: start..close, end: close + 1, fault };
        let stop = find(bytes, start, |byte| (byte == quote) | (byte == b'<'));
        match bytes[stop..] {
            [] => return Value { range: start..stop, end: stop, fault: None },
            [byte] if byte == quote => return closed(stop, None),
            [byte, next, ..] if byte == quote && may_follow_value(next) => return closed(stop, None),
            _ => {}
        }

        // The guesses below see the same bytes, wherever the window ends.
        self.ran_out |= stop + QUOTE_REACH > bytes.len() && !self.in_entity();
        let bytes = &bytes[..bytes.len().min(stop + QUOTE_REACH)];
        if bytes[stop] == b'<' {
            let close = find(bytes, stop, |byte| byte == quote);
            // `<link href="a/></entry><entry><title>5" tall="`
            let leaves_entry = |close| {
                bytes[start..stop].contains(&b'>')
                    && memchr::memchr_iter(b'<', &bytes[stop..close]).any(|tag| is_entry_tag(&bytes[stop + tag..]))
            };
            if close < bytes.len() && bytes[close - 1] != b'=' && ends_value(bytes, close + 1) && !leaves_entry(close) {
                return closed(close, None);
            }
            // `a="see <a href="b">this</a>"`
            if let Some(close) = closing_quote(bytes, stop, quote).filter(|_| !bytes[start..stop].contains(&b'>')) {
                return closed(close, Some(IllFormed::InnerQuote));
            }
        } else if let Some(end) = before_attribute(&bytes[start..stop]).filter(|_| !ends_value(bytes, stop + 1)) {
            // `a="1 b="2"`
            return Value { range: start..start + end, end: start + end, fault: Some(IllFormed::MissingQuote) };
        } else if ends_value(bytes, stop + 1) {
            // `a="1"b="2"`
            return closed(stop, None);
        } else {
            // `a="the "big" one"`
            if let Some(close) = closing_quote(bytes, stop + 1, quote) {
                return closed(close, Some(IllFormed::InnerQuote));
            }
            if !bytes[start..stop].contains(&b'>') {
                return closed(stop, None);
            }
        }
        // `a="1>`, `a="1/>` or `a="1'>`
        let mut end = find(&bytes[..stop], start, |byte| byte == b'>');
        end -= usize::from(end < stop && bytes[start..end].ends_with(b"/"));
        let other_quote = matches!(bytes[start..end], [.., b'"' | b'\'']);
        Value { range: start..end - usize::from(other_quote), end, fault: Some(IllFormed::MissingQuote) }
    }
}

#[inline(always)]
fn may_follow_value(byte: u8) -> bool {
    is_space(byte) || byte == b'>' || byte == b'/'
}

fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b':' | b'-' | b'_' | b'.')
}

/// Whether the end of a tag or another attribute comes at `at`.
pub(super) fn ends_value(bytes: &[u8], at: usize) -> bool {
    let at = skip_any_spaces(bytes, at);
    let after_name = find(bytes, at, |byte| !is_name_byte(byte));
    matches!(bytes[at..], [] | [b'>', ..] | [b'/'] | [b'/', b'>', ..])
        || (after_name > at && matches!(bytes[after_name..], [] | [b'='] | [b'=', b'"' | b'\'', ..]))
}

/// The first quote from `start` on that ends a value and is in no tag that the value holds. There is none past what
/// seems to be another attribute, the end of the value's own tag, or an entry.
fn closing_quote(bytes: &[u8], start: usize, quote: u8) -> Option<usize> {
    let mut in_tag = false;
    for (at, &byte) in bytes.iter().enumerate().skip(start) {
        match (byte, in_tag) {
            (b'<', true) | (b'>' | b'=', false) => return None,
            (b'<', false) if is_entry_tag(&bytes[at..]) => return None,
            (b'<' | b'>', _) => in_tag = !in_tag,
            (_, false) if byte == quote && ends_value(bytes, at + 1) => return Some(at),
            _ => {}
        }
    }
    None
}

/// If `value` ends in a space, a name and `=`, its length without them.
fn before_attribute(value: &[u8]) -> Option<usize> {
    let named = value.strip_suffix(b"=")?;
    let space = named.iter().rposition(|&byte| !is_name_byte(byte))?;
    (is_space(named[space]) && space + 1 < named.len()).then(|| named[..space].trim_ascii_end().len())
}

/// The value after the `=` that ends at `after`, if it has no quotes, or only such as `“…”` and `\"…\"`.
fn unquoted(source: &str, after: usize, element: &str) -> Value {
    let bytes = source.as_bytes();
    let start = skip_any_spaces(bytes, after);
    if start > after && ends_value(bytes, start) {
        return Value { range: after..after, end: after, fault: Some(IllFormed::MissingValue) };
    }
    let mut end = find(bytes, start, |byte| is_space(byte) | (byte == b'>') | (byte == b'<'));
    // In `<a href=/posts/>` the slash is part of the address; elsewhere it ends an empty element.
    end -= usize::from(end > start && bytes[end - 1..].starts_with(b"/>") && !element.eq_ignore_ascii_case("a"));
    let is_quote = |c| matches!(c, '"' | '\'' | '\\' | '“' | '”' | '‘' | '’');
    let unopened = source[start..end].trim_start_matches(is_quote);
    let start = end - unopened.len();
    Value { range: start..start + unopened.trim_end_matches(is_quote).len(), end, fault: Some(IllFormed::Unquoted) }
}
