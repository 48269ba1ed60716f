//! Writing text so that it reads back the same, and stays text in a terminal.

use std::fmt::Write;

use feed_model::__private::bytes::{contains, visit_all};

/// Appends character data.
pub(super) fn text(out: &mut String, text: &str) {
    escape(out, text, is_special_in_text);
}

/// Appends a value that stands in double quotes.
pub(crate) fn attribute(out: &mut String, value: &str) {
    escape(out, value, is_special_in_value);
}

/// A reader would turn a raw carriage return into a line feed. U+007F to U+009F are legal, but a terminal may obey
/// them; most of those start with 0xC2.
#[inline(always)]
fn is_special_in_text(byte: u8) -> bool {
    (byte == b'<') | (byte == b'>') | (byte == b'&') | (byte == b'\r') | (byte == 0x7F) | (byte == 0xC2)
}

/// A reader would turn a raw tab or line break into a space.
#[inline(always)]
fn is_special_in_value(byte: u8) -> bool {
    is_special_in_text(byte) | (byte == b'"') | (byte < b' ')
}

fn escape(out: &mut String, text: &str, is_special: impl Fn(u8) -> bool + Copy) {
    let mut done = 0;
    if contains(text.as_bytes(), is_special) {
        visit_all(text.as_bytes(), is_special, |at| {
            out.push_str(&text[done..at]);
            done = at + push_first_character(out, &text[at..]);
        });
    }
    out.push_str(&text[done..]);
}

/// Appends it as a reference if it needs one, and gives its length in `text`.
#[inline(always)]
fn push_first_character(out: &mut String, text: &str) -> usize {
    match text.as_bytes() {
        [b'<', ..] => out.push_str("&lt;"),
        [b'>', ..] => out.push_str("&gt;"),
        [b'&', ..] => out.push_str("&amp;"),
        [b'"', ..] => out.push_str("&quot;"),
        _ => return push_possible_control(out, text),
    }
    1
}

#[inline(never)]
fn push_possible_control(out: &mut String, text: &str) -> usize {
    let Some(first) = text.chars().next() else { return 0 };
    if first.is_control() {
        _ = write!(out, "&#{};", u32::from(first));
    } else {
        out.push(first);
    }
    first.len_utf8()
}

/// Appends HTML as CDATA, where that saves anything and can hold it.
pub(super) fn cdata(out: &mut String, html: &str) {
    let bytes = html.as_bytes();
    let needs_reference = |at: usize| bytes[at] != 0xC2 || is_c1(bytes, at);
    if memchr::memchr2(b'<', b'&', bytes).is_none()
        || memchr::memchr3_iter(b'\r', 0x7F, 0xC2, bytes).any(needs_reference)
    {
        return text(out, html);
    }
    section(out, html);
}

/// Appends any text as CDATA. A character that needs a reference stands between two sections.
pub(super) fn cdata_sections(out: &mut String, whole: &str) {
    let needs_reference = |c| matches!(c, '\r' | '\u{7F}'..='\u{9F}');
    for piece in whole.split_inclusive(needs_reference) {
        let (literal, control) = piece.split_at(piece.trim_end_matches(needs_reference).len());
        if !literal.is_empty() {
            section(out, literal);
        }
        text(out, control);
    }
}

fn section(out: &mut String, html: &str) {
    // A stream would take a longer section that quotes an entry for one without an end.
    if html.len() >= crate::scan::REACH {
        return text(out, html);
    }
    let bytes = html.as_bytes();
    out.push_str("<![CDATA[");
    let mut done = 0;
    for at in memchr::memchr_iter(b']', bytes).filter(|&at| bytes[at..].starts_with(b"]]>")) {
        out.push_str(&html[done..at + 2]);
        out.push_str("]]><![CDATA[");
        done = at + 2;
    }
    out.push_str(&html[done..]);
    out.push_str("]]>");
}

fn is_c1(bytes: &[u8], at: usize) -> bool {
    bytes.get(at + 1).is_some_and(|&next| next < 0xA0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(write: fn(&mut String, &str), text: &str) -> String {
        let mut out = String::new();
        write(&mut out, text);
        out
    }

    #[test]
    fn escapes_at_every_offset() {
        for pad in (0..140).map(|length| "x".repeat(length)) {
            let awkward = format!("{pad}<>&\"'\t\n\r\u{7f}\u{9b}\u{a0}é{pad}");
            assert_eq!(written(text, &awkward), format!("{pad}&lt;&gt;&amp;\"'\t\n&#13;&#127;&#155;\u{a0}é{pad}"));
            assert_eq!(
                written(attribute, &awkward),
                format!("{pad}&lt;&gt;&amp;&quot;'&#9;&#10;&#13;&#127;&#155;\u{a0}é{pad}")
            );
        }
    }

    #[test]
    fn cdata_is_split_at_its_own_end_and_avoided_where_it_cannot_serve() {
        assert_eq!(written(cdata, "<a>]]]>\u{a0}"), "<![CDATA[<a>]]]]]><![CDATA[>\u{a0}]]>");
        assert_eq!(written(cdata, "<a>\r"), "&lt;a&gt;&#13;");
        assert_eq!(written(cdata, "<\u{9b}"), "&lt;&#155;");
        assert_eq!(written(cdata, "plain"), "plain");
    }
}
