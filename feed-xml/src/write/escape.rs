//! Writing text so that it reads back the same, and stays text in a terminal.

use std::cell::RefCell;
use std::fmt::Write;

use feed_model::__private::bytes::{STRETCH, all_in, any_in, contains, push_run};

/// The length from which text is searched with `memchr`, and escaped in bulk.
const LONG: usize = 2 * STRETCH;
const HALF: usize = STRETCH / 2;
/// How much is escaped in bulk before it is appended.
const ROOM: usize = 4096;

type Buffer = [u8; ROOM + STRETCH];

thread_local! {
    /// Clearing a new one for each text would take a tenth of the time to escape it.
    static BUFFER: RefCell<Buffer> = const { RefCell::new([0; ROOM + STRETCH]) };
}

/// What is written for each special byte, with its length in the last place. 0xC2 stays, unless it starts a control.
static REFERENCES: [[u8; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    table[0xC2] = *b"\xC2      \x01";
    table[b'<' as usize] = *b"&lt;   \x04";
    table[b'>' as usize] = *b"&gt;   \x04";
    table[b'&' as usize] = *b"&amp;  \x05";
    table[b'"' as usize] = *b"&quot; \x06";
    table[b'\t' as usize] = *b"&#9;   \x04";
    table[b'\n' as usize] = *b"&#10;  \x05";
    table[b'\r' as usize] = *b"&#13;  \x05";
    table[0x7F] = *b"&#127; \x06";
    table
};

/// Appends character data.
#[inline]
pub(super) fn text(out: &mut String, text: &str) {
    if text.len() < LONG { push(out, text, is_special_in_text) } else { long_text(out, text) }
}

/// Appends a value that stands in double quotes. A reader would turn a raw tab or line break into a space.
#[inline]
pub(crate) fn attribute(out: &mut String, value: &str) {
    push(out, value, is_special_in_value);
}

/// Appends an IRI, as text or as a value. Of the special characters, its grammar allows only `&`.
#[inline]
pub(super) fn address(out: &mut String, iri: &str) {
    if contains(iri.as_bytes(), |byte| byte == b'&') { escape(out, iri, is_special_in_text) } else { out.push_str(iri) }
}

/// `<` and `>` differ in one bit.
#[inline(always)]
fn is_special_in_text(byte: u8) -> bool {
    (byte == b'&') | (byte | 2 == b'>') | is_control(byte)
}

#[inline(always)]
fn is_special_in_value(byte: u8) -> bool {
    is_special_in_text(byte) | (byte == b'"') | (byte < b' ')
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

/// A reader would turn a raw carriage return into a line feed. U+007F to U+009F are legal, but a terminal may obey
/// them; 0xC2 is how most of those start.
#[inline(always)]
fn is_control(byte: u8) -> bool {
    (byte == b'\r') | (byte == 0x7F) | (byte == 0xC2)
}

fn is_c1(bytes: &[u8], at: usize) -> bool {
    bytes.get(at + 1).is_some_and(|&next| next < 0xA0)
}

/// Short text seldom has anything to escape, so it is looked over first.
#[inline(always)]
fn push(out: &mut String, text: &str, is_special: impl Fn(u8) -> bool + Copy) {
    let may_have_any = match text.len() {
        ..16 => text.bytes().fold(0, |any, byte| any | REFERENCES[usize::from(byte)][7]) != 0,
        _ => contains(text.as_bytes(), is_special),
    };
    if may_have_any { escape(out, text, is_special) } else { out.push_str(text) }
}

#[inline(never)]
fn escape(out: &mut String, text: &str, is_special: impl Fn(u8) -> bool + Copy) {
    let bytes = text.as_bytes();
    let mut done = 0;
    for base in (0..bytes.len()).step_by(STRETCH) {
        let mut specials = specials_from(bytes, base, is_special);
        while specials != 0 {
            let at = base + specials.trailing_zeros() as usize;
            push_run(out, text, done..at);
            done = replace(out, bytes, at);
            specials &= specials - 1;
        }
    }
    if done < text.len() {
        out.push_str(&text[done..]);
    }
}

#[inline(never)]
fn long_text(out: &mut String, text: &str) {
    let bytes = text.as_bytes();
    let markup = memchr::memchr3(b'<', b'>', b'&', bytes).unwrap_or(bytes.len());
    let (plain, rest) = text.split_at(memchr::memchr3(b'\r', 0x7F, 0xC2, &bytes[..markup]).unwrap_or(markup));
    out.push_str(plain);
    match rest.len() {
        0 => {}
        1..STRETCH => escape(out, rest, is_special_in_text),
        _ => BUFFER.with_borrow_mut(|buffer| escape_in_bulk(out, rest, buffer)),
    }
}

/// HTML has a special byte every few words. In a buffer, each takes two copies of a fixed length and no check.
#[inline(never)]
fn escape_in_bulk(out: &mut String, mut rest: &str, buffer: &mut Buffer) {
    while !rest.is_empty() {
        let (mut read, mut written) = (0, 0);
        let mut padded;
        // At worst, a stretch grows sixfold.
        while read < rest.len() && written < ROOM - 6 * STRETCH {
            let unread = &rest.as_bytes()[read..];
            let ahead = match unread.first_chunk() {
                Some(ahead) => ahead,
                None => {
                    padded = [0; STRETCH + HALF];
                    padded[..unread.len()].copy_from_slice(unread);
                    &padded
                }
            };
            let Some(end) = escape_stretch(ahead, buffer, written) else { break };
            (read, written) = (read + STRETCH, end);
        }
        // The padding is taken back, and so is a part of a character.
        while !rest.is_char_boundary(read) {
            let excess = read.saturating_sub(rest.len()).max(1);
            (read, written) = (read - excess, written - excess);
        }
        match simdutf8::basic::from_utf8(&buffer[..written]) {
            Ok(escaped) if read > 0 => out.push_str(escaped),
            // A C1 control is near.
            _ => {
                read = (2 * STRETCH..rest.len()).find(|&at| rest.is_char_boundary(at)).unwrap_or(rest.len());
                escape(out, &rest[..read], is_special_in_text);
            }
        }
        rest = &rest[read..];
    }
}

/// Escapes the first stretch of `ahead` to `buffer[start..]`, and gives where that ends. `None` for a C1 control.
///
/// No offset reaches what it is divided by: the remainders only spare the compiler its checks.
#[inline(always)]
fn escape_stretch(ahead: &[u8; STRETCH + HALF], buffer: &mut Buffer, mut start: usize) -> Option<usize> {
    let all = all_in(ahead.first_chunk()?, is_special_in_text);
    for half in [0, HALF] {
        buffer[(start + half) % ROOM..][..HALF].copy_from_slice(&ahead[half..][..HALF]);
        let mut specials = (all >> half) as u32;
        while specials != 0 {
            let at = half + specials.trailing_zeros() as usize;
            specials &= specials - 1;
            if ahead[at] == 0xC2 && is_c1(ahead, at) {
                return None;
            }
            let reference = &REFERENCES[usize::from(ahead[at])];
            let (place, length) = (&mut buffer[(start + at) % ROOM..], usize::from(reference[7] % 8));
            place[..8].copy_from_slice(reference);
            place[length..][..HALF].copy_from_slice(&ahead[at + 1..][..HALF]);
            start = start + length - 1;
        }
    }
    Some(start + STRETCH)
}

/// A bit for each special byte in the stretch from `base` on, which the end of `bytes` may cut short.
#[inline(always)]
fn specials_from(bytes: &[u8], base: usize, is_special: impl Fn(u8) -> bool + Copy) -> u64 {
    let start = base.min(bytes.len().saturating_sub(STRETCH));
    if let Some(stretch) = bytes[start..].first_chunk::<STRETCH>() {
        return if any_in(stretch, is_special) { all_in(stretch, is_special) >> (base - start) } else { 0 };
    }
    let mut padded = [b' '; STRETCH];
    padded[..bytes.len()].copy_from_slice(bytes);
    all_in(&padded, is_special)
}

/// Appends the reference for the character at `at`, and gives the offset after it.
#[inline(always)]
fn replace(out: &mut String, bytes: &[u8], at: usize) -> usize {
    match bytes[at] {
        byte @ (b'<' | b'>') => out.push_str(if byte == b'<' { "&lt;" } else { "&gt;" }),
        b'&' => out.push_str("&amp;"),
        b'"' => out.push_str("&quot;"),
        _ => return replace_control(out, bytes, at),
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
    fn long_text_is_escaped_as_its_characters_are_one_by_one() {
        let units = ["<", "\u{85}\u{a0}", "\"", "\u{7f}", "a>é", "&\u{a0}\t\n\r😀", "日本語 <b>text</b>", "plain "];
        for (unit, pad) in units.iter().flat_map(|unit| (0..70).map(move |pad| (unit, "x".repeat(pad)))) {
            let half = unit.repeat(4500 / unit.len());
            for long in [format!("{pad}{half}"), format!("{pad}{half}\u{9b}{half}")] {
                for write in [text, attribute] {
                    let expected: String = long.chars().map(|c| written(write, c.encode_utf8(&mut [0; 4]))).collect();
                    assert_eq!(written(write, &long), expected);
                }
            }
        }
    }

    #[test]
    fn an_iri_has_no_special_character_but_the_ampersand() {
        for c in ('\0'..='\u{A0}').filter(|&c| written(attribute, &c.to_string()) != c.to_string()) {
            for iri in ["https://example.org/a", "https://example.org", "https://example.org/?a", "a:#", "/a", "a"] {
                let iri = format!("{iri}{c}b");
                assert_eq!(iri.parse::<feed_model::IriRef>().is_ok(), c == '&', "{iri:?}");
            }
        }
        assert_eq!(written(address, "https://example.org/?a&b"), "https://example.org/?a&amp;b");
    }

    #[test]
    fn cdata_is_split_at_its_own_end_and_avoided_where_it_cannot_serve() {
        assert_eq!(written(cdata, "<a>]]]>\u{a0}"), "<![CDATA[<a>]]]]]><![CDATA[>\u{a0}]]>");
        assert_eq!(written(cdata, "<a>\r"), "&lt;a&gt;&#13;");
        assert_eq!(written(cdata, "<\u{9b}"), "&lt;&#155;");
        assert_eq!(written(cdata, "plain"), "plain");
    }
}
