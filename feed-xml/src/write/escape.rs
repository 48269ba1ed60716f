//! Writing text so that it reads back the same, and stays text in a terminal.

use std::fmt::Write;

/// Appends character data.
pub(super) fn text(out: &mut String, text: &str) {
    // A reader would turn a raw carriage return into a line feed.
    static SPECIAL: ByteSet = special(b"<>&\r");
    escape(out, text, &SPECIAL);
}

/// Appends a value that stands in double quotes.
pub(crate) fn attribute(out: &mut String, value: &str) {
    // A reader would turn a raw tab or line break into a space.
    static SPECIAL: ByteSet = special(b"<>&\"\t\n\r");
    escape(out, value, &SPECIAL);
}

type ByteSet = [bool; 256];

/// `bytes`, and the first bytes of U+007F to U+009F. Those are legal, but a terminal may obey them.
const fn special(mut bytes: &[u8]) -> ByteSet {
    let mut set = [false; 256];
    set[0x7F] = true;
    set[0xC2] = true;
    while let [first, rest @ ..] = bytes {
        set[*first as usize] = true;
        bytes = rest;
    }
    set
}

fn escape(out: &mut String, mut text: &str, special: &ByteSet) {
    while let Some(at) = text.bytes().position(|byte| special[usize::from(byte)]) {
        out.push_str(&text[..at]);
        let mut rest = text[at..].chars();
        match rest.next() {
            Some('<') => out.push_str("&lt;"),
            Some('>') => out.push_str("&gt;"),
            Some('&') => out.push_str("&amp;"),
            Some('"') => out.push_str("&quot;"),
            Some(control) if control.is_control() => _ = write!(out, "&#{};", u32::from(control)),
            other => out.extend(other),
        }
        text = rest.as_str();
    }
    out.push_str(text);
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
