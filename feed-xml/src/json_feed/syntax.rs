//! JSON taken apart into slices of the document. A slice also knows its place.

use std::borrow::Cow;
use std::fmt;

use feed_model::__private::bytes::{STRETCH, contains, push_run};
use serde_core::de::{Deserializer, IgnoredAny, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::scan::{self, ESCAPES, marks_from};

/// How deep a feed's own values lie: in an author in an array in an item in an array in the feed.
const LEVELS: usize = 5;

/// A longer text is taken apart one level at a time, which is slower, so that the list of its values stays small.
const LISTED_AT_ONCE: usize = 4 << 20;

/// A valid object, and the values within it.
pub(super) struct Root<'a>(Vec<&'a str>);

impl<'a> Root<'a> {
    /// The object that `text` starts with. Whatever follows it is not looked at.
    pub fn new(text: &'a str) -> Option<Self> {
        scan::values(text, if text.len() <= LISTED_AT_ONCE { LEVELS } else { 1 }).map(Root)
    }

    pub fn json(&self) -> Json<'_> {
        Json(self.0[0], &self.0[1..])
    }
}

/// One valid JSON value, without white space around it, and the names and values within it, if they are listed.
#[derive(Clone, Copy)]
pub(super) struct Json<'a>(pub &'a str, &'a [&'a str]);

/// Why `text` does not start with an object.
pub(super) fn object_error(text: &str) -> Option<serde_json::Error> {
    serde_json::Deserializer::from_str(text).deserialize_map(Members).err()
}

/// The one value that `text` is.
pub(super) fn whole(text: &str) -> Result<Json<'_>, serde_json::Error> {
    serde_json::from_str::<IgnoredAny>(text).map(|_| Json(text.trim_ascii(), &[]))
}

impl<'a> Json<'a> {
    pub fn is_number(self) -> bool {
        self.0.starts_with(|c: char| c == '-' || c.is_ascii_digit())
    }

    /// How messages speak of its type.
    pub fn kind(self) -> &'static str {
        match self.0.as_bytes().first() {
            Some(b'"') => "a string",
            Some(b'{') => "an object",
            Some(b'[') => "an array",
            Some(b't' | b'f') => "a boolean",
            Some(b'n') => "`null`",
            _ => "a number",
        }
    }

    /// The names and values of an object, in order. Any other value has none.
    pub fn members(self) -> impl Iterator<Item = (Json<'a>, Json<'a>)> {
        let mut parts = if self.0.starts_with('{') { self.parts() } else { Parts::default() };
        std::iter::from_fn(move || Some((parts.next()?, parts.next()?)))
    }

    pub fn elements(self) -> Option<Vec<Json<'a>>> {
        self.0.starts_with('[').then(|| self.parts().collect())
    }

    fn parts(self) -> Parts<'a> {
        let mut found = if self.1.is_empty() && self.0.len() > "[]".len() {
            scan::values(self.0, 1).unwrap_or_default().into_iter()
        } else {
            Default::default()
        };
        found.next();
        Parts { listed: self.1, found }
    }

    /// The text of a string. Half a surrogate pair is U+FFFF, which XML text cannot hold either.
    #[inline]
    pub fn string(self) -> Option<Cow<'a, str>> {
        let inside = self.0.strip_prefix('"')?.strip_suffix('"')?;
        Some(if contains(inside.as_bytes(), |byte| byte == b'\\') { unescape(inside).into() } else { inside.into() })
    }
}

/// The names and values that are directly within a value. They were either listed with it, or are found now.
#[derive(Default)]
struct Parts<'a> {
    listed: &'a [&'a str],
    found: std::vec::IntoIter<&'a str>,
}

impl<'a> Iterator for Parts<'a> {
    type Item = Json<'a>;

    #[inline]
    fn next(&mut self) -> Option<Json<'a>> {
        let Some((part, rest)) = self.listed.split_first() else {
            return self.found.next().map(|part| Json(part, &[]));
        };
        let end = part.as_bytes().as_ptr_range().end;
        let within;
        (within, self.listed) = rest.split_at(rest.iter().take_while(|later| later.as_ptr() < end).count());
        Some(Json(part, within))
    }
}

/// `inside` is what stands between the quotes of a valid string.
fn unescape(inside: &str) -> String {
    let bytes = inside.as_bytes();
    let mut out = String::with_capacity(inside.len());
    let mut done = 0;
    for base in (0..bytes.len()).step_by(STRETCH) {
        let mut backslashes = marks_from(bytes, base, |byte| byte == b'\\');
        while backslashes != 0 {
            let at = base + backslashes.trailing_zeros() as usize;
            backslashes &= backslashes - 1;
            // The second of `\\`, or of a surrogate pair, is read already.
            if at < done {
                continue;
            }
            push_run(&mut out, inside, done..at);
            if bytes[at + 1] == b'u' {
                let (c, length) = character(&bytes[at..]);
                out.push(c);
                done = at + length;
            } else {
                out.push(char::from(ESCAPES[usize::from(bytes[at + 1])] & 0x7F));
                done = at + 2;
            }
        }
    }
    out.push_str(&inside[done..]);
    // Some generators escape all but ASCII, at six bytes a character.
    if out.len() < inside.len() / 4 * 3 {
        out.shrink_to_fit();
    }
    out
}

/// The character of the `\u` escape or pair of them that `bytes` starts with, and their length.
#[inline]
fn character(bytes: &[u8]) -> (char, usize) {
    let unit = |at: usize| {
        let digits = bytes[at..].strip_prefix(b"\\u")?.first_chunk::<4>()?;
        Some(digits.iter().fold(0, |sum, digit| sum << 4 | u16::from((digit & 0xF) + 9 * (digit >> 6))))
    };
    let first = unit(0).unwrap_or_default();
    if let Some(c) = char::from_u32(first.into()) {
        return (c, 6);
    }
    match char::decode_utf16([first, unit(6).unwrap_or_default()]).next() {
        Some(Ok(c)) => (c, 12),
        _ => ('\u{FFFF}', 6),
    }
}

/// Passes over an object. As raw values, its names may hold half a surrogate pair.
struct Members;

impl<'de> Visitor<'de> for Members {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        while map.next_entry::<&RawValue, IgnoredAny>()?.is_some() {}
        Ok(())
    }
}
