//! Writing text so that it reads back the same, and stays text in a terminal.

use std::fmt::Write;

use crate::bytes::{STRETCH, all_in, any_in, push_run};

/// Appends character data.
#[inline(never)]
pub(super) fn text(out: &mut String, text: &str) {
    escape(out, text, |b| (b == b'&') | (b == b'<') | (b == b'>') | is_control(b));
}

/// Appends a value that stands in double quotes. A reader would turn a raw tab or line break into a space.
#[inline(never)]
pub(super) fn attribute(out: &mut String, value: &str) {
    escape(out, value, is_special_in_value);
}

#[inline(always)]
const fn is_special_in_value(byte: u8) -> bool {
    (byte == b'&') | (byte == b'<') | (byte == b'>') | (byte == b'"') | (byte < b' ') | is_control(byte)
}

/// Includes all that is special in character data.
static SPECIAL_IN_VALUE: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0);
    while byte < table.len() {
        table[byte] = is_special_in_value(byte as u8);
        byte += 1;
    }
    table
};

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
const fn is_control(byte: u8) -> bool {
    (byte == b'\r') | (byte == 0x7F) | (byte == 0xC2)
}

fn is_c1(bytes: &[u8], at: usize) -> bool {
    bytes.get(at + 1).is_some_and(|&next| next < 0xA0)
}

#[inline(always)]
fn escape(out: &mut String, text: &str, is_special: impl Fn(u8) -> bool + Copy) {
    let bytes = text.as_bytes();
    let mut done = 0;
    for base in (0..bytes.len()).step_by(STRETCH) {
        let mut specials = specials_from(bytes, base, is_special);
        while specials != 0 {
            done = replace(out, text, done, base + specials.trailing_zeros() as usize);
            specials &= specials - 1;
        }
    }
    if done < text.len() {
        out.push_str(&text[done..]);
    }
}

/// A bit for each special byte in the stretch from `base` on, which the end of `bytes` may cut short.
#[inline(always)]
fn specials_from(bytes: &[u8], base: usize, is_special: impl Fn(u8) -> bool + Copy) -> u64 {
    let start = base.min(bytes.len().saturating_sub(STRETCH));
    if let Some(stretch) = bytes[start..].first_chunk::<STRETCH>() {
        return if any_in(stretch, is_special) { all_in(stretch, is_special) >> (base - start) } else { 0 };
    }
    // The two ends of a short text cover it, so it takes no loop.
    let has_any = match (ends::<32>(bytes), ends::<16>(bytes)) {
        (Some(ends), _) => any_in(ends.as_flattened(), is_special),
        (_, Some(ends)) => any_in(ends.as_flattened(), is_special),
        _ => bytes.iter().any(|&byte| SPECIAL_IN_VALUE[usize::from(byte)]),
    };
    let bit = |byte: u8| u64::from(SPECIAL_IN_VALUE[usize::from(byte)] && is_special(byte));
    if has_any { bytes.iter().rev().fold(0, |bits, &byte| bits << 1 | bit(byte)) } else { 0 }
}

#[inline(always)]
fn ends<const LENGTH: usize>(bytes: &[u8]) -> Option<[[u8; LENGTH]; 2]> {
    Some([*bytes.first_chunk()?, *bytes.last_chunk()?])
}

/// Appends the text from `done` to `at` and the reference for the character there, and gives the offset after it.
#[inline(always)]
fn replace(out: &mut String, text: &str, done: usize, at: usize) -> usize {
    push_run(out, text, done..at);
    match text.as_bytes()[at] {
        byte @ (b'<' | b'>') => out.push_str(if byte == b'<' { "&lt;" } else { "&gt;" }),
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
    match bytes[last] {
        b'\r' => out.push_str("&#13;"),
        b'\n' => out.push_str("&#10;"),
        code => _ = write!(out, "&#{code};"),
    }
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
    fn finds_a_lone_special_in_text_of_every_length() {
        for (before, after) in (0..140).flat_map(|before| (0..70).map(move |after| (before, after))) {
            let (before, after) = ("x".repeat(before), "y".repeat(after));
            assert_eq!(written(text, &format!("{before}<{after}")), format!("{before}&lt;{after}"));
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
