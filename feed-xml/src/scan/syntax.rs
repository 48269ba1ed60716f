//! Names, white space and line ends (XML 1.0, 2.3 and 2.11).

use std::borrow::Cow;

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

/// The end of the name characters and colons from `at` on.
pub(super) fn token_end(text: &str, at: usize) -> usize {
    text[at..].find(|c| !is_name_char(c) && c != ':').map_or(text.len(), |length| at + length)
}

/// The name at `at`, colons included. It is empty if there is none, or it starts with a colon.
pub(super) fn name_at(text: &str, at: usize) -> &str {
    if text[at..].starts_with(is_name_start) { &text[at..token_end(text, at)] } else { "" }
}

/// Splits `text` after the prefix or local name that it starts with, if that and the next character are in ASCII.
#[inline(always)]
fn plain_part(text: &str) -> Option<(&str, &str)> {
    let bytes = text.as_bytes();
    let first = *bytes.first()?;
    if !first.is_ascii_alphabetic() && first != b'_' {
        return None;
    }
    let mut end = 1;
    while NAME_BYTES[usize::from(*bytes.get(end)?)] {
        end += 1;
    }
    bytes[end].is_ascii().then(|| text.split_at(end))
}

/// The name of an element or attribute.
#[derive(Clone, Copy)]
pub(super) struct QName<'a> {
    pub written: &'a str,
    pub prefix: &'a str,
    pub local: &'a str,
}

impl<'a> QName<'a> {
    /// The name at `at`, if it is valid, in ASCII, and followed by something that cannot be part of it.
    #[inline(always)]
    pub fn plain(text: &'a str, at: usize) -> Option<Self> {
        let rest = text.split_at_checked(at)?.1;
        let (first, after) = plain_part(rest)?;
        let Some(after) = after.strip_prefix(':') else {
            return Some(QName { written: first, prefix: "", local: first });
        };
        let (local, after) = plain_part(after).filter(|(_, after)| !after.starts_with(':'))?;
        Some(QName { written: rest.split_at(rest.len() - after.len()).0, prefix: first, local })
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
