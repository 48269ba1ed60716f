//! Names, white space and line ends (XML 1.0, 2.3 and 2.11).

use std::borrow::Cow;
use std::ops::Range;

use feed_model::__private::scan::{is_name_char, is_name_start};
use feed_model::__private::text::is_ncname;

/// The ASCII characters of names, without the colon.
const NAME_BYTES: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < 0x80u8 {
        table[byte as usize] = is_name_char(byte as char);
        byte += 1;
    }
    table
};

/// `&text[range]`, which in a large function is left as a call.
#[inline(always)]
pub(super) fn slice(text: &str, range: Range<usize>) -> &str {
    text.split_at(range.end).0.split_at(range.start).1
}

/// A word with 1 in each byte.
const EACH: u64 = u64::MAX / 0xFF;

/// The top bit of each byte tells whether that byte of `word` is `least` or more. `least` is in ASCII.
#[inline(always)]
fn at_least(word: u64, least: u8) -> u64 {
    ((word & (0x7F * EACH)) + u64::from(0x80 - least) * EACH) | word
}

/// The first byte from `at` on whose top bit `stops` sets, or else the last few bytes, which fill no word.
#[inline(always)]
fn skip_words(bytes: &[u8], mut at: usize, stops: impl Fn(u64) -> u64) -> usize {
    let mut rest = &bytes[at..];
    while let Some((word, after)) = rest.split_first_chunk() {
        let stops = stops(u64::from_le_bytes(*word)) & (0x80 * EACH);
        if stops != 0 {
            return at + stops.trailing_zeros() as usize / 8;
        }
        at += 8;
        rest = after;
    }
    at
}

/// Passes what is surely plain in an attribute's value. It stops at a quote, `&`, `<` and white space, among others.
#[inline(always)]
pub(super) fn skip_plain_value(bytes: &[u8], at: usize) -> usize {
    skip_words(bytes, at, |word| !(at_least(word, b'\'' + 1) & at_least(word ^ (u64::from(b'<') * EACH), 1)))
}

#[inline(always)]
pub(super) fn is_space(byte: u8) -> bool {
    // The input holds no other control characters.
    byte <= b' '
}

#[inline(always)]
pub(super) fn skip_spaces(bytes: &[u8], mut at: usize) -> usize {
    while bytes.get(at).is_some_and(|&byte| is_space(byte)) {
        at += 1;
    }
    at
}

/// The length of the space that `bytes` start with, if it is one that XML does not know. A tag that was copied from a
/// web page has such spaces, and no name can hold them.
#[inline(always)]
pub(super) fn pasted_space(bytes: &[u8]) -> Option<usize> {
    match bytes {
        // U+00A0, the no-break space.
        [0xC2, 0xA0, ..] => Some(2),
        // U+2000 to U+200B, U+2028, U+2029, U+202F, U+205F, U+2060 and U+3000.
        [0xE2, 0x80, 0x80..=0x8B | 0xA8 | 0xA9 | 0xAF, ..] | [0xE2, 0x81, 0x9F | 0xA0, ..] | [0xE3, 0x80, 0x80, ..] => {
            Some(3)
        }
        _ => None,
    }
}

/// Passes white space and [pasted spaces](pasted_space).
pub(super) fn skip_any_spaces(bytes: &[u8], mut at: usize) -> usize {
    at = skip_spaces(bytes, at);
    while let Some(length) = bytes.get(at..).and_then(pasted_space) {
        at = skip_spaces(bytes, at + length);
    }
    at
}

/// Passes white space a word at a time, up to a carriage return or the last few bytes.
#[inline(always)]
pub(super) fn skip_indentation(bytes: &[u8], at: usize) -> usize {
    // Of the four kinds of white space, only a carriage return has the bit 4.
    skip_words(bytes, at, |word| at_least(word, b' ' + 1) | word << 5)
}

/// The end of the name characters and colons from `at` on.
pub(super) fn token_end(text: &str, at: usize) -> usize {
    let at = at + text.as_bytes()[at..].iter().take_while(|&&byte| NAME_BYTES[usize::from(byte)]).count();
    text[at..].find(|c| !is_name_char(c) && c != ':').map_or(text.len(), |length| at + length)
}

/// The name at `at`, colons included. It is empty if there is none, or it starts with a colon.
pub(super) fn name_at(text: &str, at: usize) -> &str {
    if text[at..].starts_with(is_name_start) { &text[at..token_end(text, at)] } else { "" }
}

/// The end of the prefix or local name at `at`, and the byte there, if both are in ASCII.
#[inline(always)]
fn plain_part(bytes: &[u8], at: usize) -> Option<(usize, u8)> {
    let mut end = skip_words(bytes, at, |word| {
        let lower = word | (0x20 * EACH);
        !at_least(lower, b'a') | at_least(lower, b'z' + 1)
    });
    let mut next = *bytes.get(end)?;
    if end == at && !next.is_ascii_alphabetic() && next != b'_' {
        return None;
    }
    while NAME_BYTES[usize::from(next)] {
        end += 1;
        next = *bytes.get(end)?;
    }
    next.is_ascii().then_some((end, next))
}

/// The name of an element or attribute.
#[derive(Clone, Copy)]
pub(super) struct QName<'a> {
    pub written: &'a str,
    pub prefix: &'a str,
    pub local: &'a str,
}

impl<'a> QName<'a> {
    /// The name at `at` and the byte after it, if it is valid, in ASCII, and that byte cannot be part of it.
    #[inline(always)]
    pub fn plain(text: &'a str, at: usize) -> Option<(Self, u8)> {
        let (colon, next) = plain_part(text.as_bytes(), at)?;
        if next != b':' {
            let written = slice(text, at..colon);
            return Some((QName { written, prefix: "", local: written }, next));
        }
        let (end, next) = plain_part(text.as_bytes(), colon + 1).filter(|(_, next)| *next != b':')?;
        Some((
            QName { written: slice(text, at..end), prefix: slice(text, at..colon), local: slice(text, colon + 1..end) },
            next,
        ))
    }

    /// Splits what `name_at` gave. Of an invalid name, the first part and the last valid one are kept.
    pub fn split(written: &'a str) -> Self {
        let (first, rest) = written.split_once(':').unwrap_or((written, ""));
        match rest.rsplit(':').find(|part| is_ncname(part)) {
            Some(local) => QName { written, prefix: first, local },
            None => QName { written, prefix: "", local: first },
        }
    }

    /// Whether `split` kept all of it.
    pub fn is_valid(&self) -> bool {
        self.written.len() == self.prefix.len() + usize::from(!self.prefix.is_empty()) + self.local.len()
    }
}

/// Appends `text` with a line feed for each line end.
pub(super) fn push_lines(out: &mut String, text: &str) {
    let mut start = 0;
    for at in memchr::memchr_iter(b'\r', text.as_bytes()) {
        out.push_str(&text[start..at]);
        start = at + 1;
        if text.as_bytes().get(start) != Some(&b'\n') {
            out.push('\n');
        }
    }
    out.push_str(&text[start..]);
}

/// A value as an attribute of any type but CDATA has it (XML 1.0, 3.3.3).
pub(super) fn collapse_spaces(value: &str) -> Cow<'static, str> {
    value.split(' ').filter(|token| !token.is_empty()).collect::<Vec<_>>().join(" ").into()
}

pub(super) fn starts_with_ignoring_case(bytes: &[u8], start: &str) -> bool {
    bytes.get(..start.len()).is_some_and(|head| head.eq_ignore_ascii_case(start.as_bytes()))
}
