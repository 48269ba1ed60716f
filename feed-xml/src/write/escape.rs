//! Writing text so that it reads back the same, and stays text in a terminal.

use std::fmt::Write;

/// Appends character data.
#[inline]
pub(super) fn text(out: &mut String, text: &str) {
    escape(out, text, |b| (b == b'&') | (b == b'<') | (b == b'>') | is_control(b));
}

/// Appends a value that stands in double quotes. A reader would turn a raw tab or line break into a space.
#[inline]
pub(super) fn attribute(out: &mut String, value: &str) {
    escape(out, value, |b| (b == b'&') | (b == b'<') | (b == b'>') | (b == b'"') | (b < b' ') | is_control(b));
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

/// A reader would turn a raw carriage return into a line feed. U+007F to U+009F are legal, but a terminal may obey
/// them; 0xC2 is how most of those start.
#[inline(always)]
fn is_control(byte: u8) -> bool {
    (byte == b'\r') | (byte == 0x7F) | (byte == 0xC2)
}

fn is_c1(bytes: &[u8], at: usize) -> bool {
    bytes.get(at + 1).is_some_and(|&next| next < 0xA0)
}

#[inline(always)]
fn escape(out: &mut String, text: &str, is_special: impl Fn(u8) -> bool) {
    const BLOCK: usize = 16;
    let bytes = text.as_bytes();
    let mut done = 0;
    let (blocks, rest) = bytes.as_chunks::<BLOCK>();
    for (index, block) in blocks.iter().enumerate() {
        // A byte of ones for each special byte. Written so, it compiles to vector instructions.
        let mut marks =
            u128::from_le_bytes(block.map(|byte| if is_special(byte) { 0xFF } else { 0 })) & (u128::MAX / 0xFF);
        while marks != 0 {
            done = replace(out, text, done, index * BLOCK + marks.trailing_zeros() as usize / 8);
            marks &= marks - 1;
        }
    }
    for (at, _) in (bytes.len() - rest.len()..).zip(rest).filter(|(_, byte)| is_special(**byte)) {
        done = replace(out, text, done, at);
    }
    out.push_str(&text[done..]);
}

/// Appends the text from `done` to `at` and the reference for the character there, and gives the offset after it.
#[inline(always)]
fn replace(out: &mut String, text: &str, done: usize, at: usize) -> usize {
    out.push_str(&text[done..at]);
    match text.as_bytes()[at] {
        b'<' => out.push_str("&lt;"),
        b'>' => out.push_str("&gt;"),
        b'&' => out.push_str("&amp;"),
        b'"' => out.push_str("&quot;"),
        _ => return replace_control(out, text.as_bytes(), at),
    }
    at + 1
}

#[inline(never)]
fn replace_control(out: &mut String, bytes: &[u8], at: usize) -> usize {
    let last = match bytes[at] {
        0xC2 if !is_c1(bytes, at) => return at,
        0xC2 => at + 1,
        _ => at,
    };
    let _ = write!(out, "&#{};", bytes[last]);
    last + 1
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
        for pad in (0..40).map(|length| "x".repeat(length)) {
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
