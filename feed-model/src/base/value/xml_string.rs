use std::borrow::{Borrow, Cow};
use std::ops::Deref;

use compact_str::CompactString;

use crate::base::bytes::{any_in, contains, same_bytes};
use crate::{Code, ValueError};

/// Text that XML can hold.
///
/// XML 1.0 has no way to write most control characters, U+FFFE or U+FFFF. Like [`String::from_utf8_lossy`],
/// [`new`](Self::new) and `From` put U+FFFD in their place; [`try_new`](Self::try_new) and `FromStr` refuse them.
///
/// ```
/// # use feed_model::XmlString;
/// assert_eq!(XmlString::new("bell\u{7}"), "bell\u{FFFD}");
/// assert!(XmlString::try_new("bell\u{7}").is_err());
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct XmlString(CompactString);

impl XmlString {
    /// Copies `text`, with U+FFFD for each character that XML forbids.
    pub fn new(text: &str) -> Self {
        match find_forbidden(text) {
            None => Self::trusted(text),
            Some(_) => XmlString(text.chars().map(|c| if is_xml_char(c) { c } else { '\u{FFFD}' }).collect()),
        }
    }

    /// Copies `text` unchanged.
    ///
    /// # Errors
    /// If it holds a character that XML forbids.
    pub fn try_new(text: &str) -> Result<Self, ValueError> {
        match find_forbidden(text).and_then(|at| text[at..].chars().next()) {
            None => Ok(Self::trusted(text)),
            Some(c) => {
                Err(ValueError::new(Code::INVALID_CHARACTER, text, "XML text", format!("it holds U+{:04X}", c as u32)))
            }
        }
    }

    /// For text whose characters are already checked.
    #[inline]
    pub(crate) fn trusted(text: &str) -> Self {
        XmlString(CompactString::new(text))
    }

    /// For two texts whose characters are already checked.
    pub(crate) fn joined(first: &str, second: &str) -> Self {
        XmlString([first, second].concat().into())
    }

    pub(crate) const fn literal(text: &'static str) -> Self {
        XmlString(CompactString::const_new(text))
    }

    pub(crate) fn append(&mut self, other: XmlString) {
        if self.is_empty() { *self = other } else { self.0.push_str(&other) }
    }

    /// The text.
    #[inline]
    pub fn as_str(&self) -> &str {
        self.0.as_str()
    }
}

/// Whether XML 1.0 allows `c` (section 2.2).
#[inline]
pub const fn is_xml_char(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

/// Whether `c` is white space to XML (section 2.3).
#[inline]
pub const fn is_xml_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\r')
}

/// `text` without XML white space around it. A no-break space stays.
#[inline]
pub fn trim(text: &str) -> &str {
    // The one other character that this drops, the form feed, is not XML.
    text.trim_ascii()
}

/// `a == b`, for text that is often short or empty. On processors with masked loads, `memcmp` takes a hundred times as long
/// over an empty string, whose address is not mapped.
#[inline]
pub fn same(a: &str, b: &str) -> bool {
    same_bytes(a.as_bytes(), b.as_bytes())
}

/// The first `count` characters of `text`.
#[inline]
pub fn first_chars(text: &str, count: usize) -> &str {
    match text.get(..count) {
        _ if text.len() <= count => text,
        Some(head) if head.is_ascii() => head,
        _ => {
            let mut rest = text.chars();
            rest.nth(count - 1);
            &text[..text.len() - rest.as_str().len()]
        }
    }
}

/// The offset of the first character that XML forbids.
pub fn find_forbidden(text: &str) -> Option<usize> {
    const PAGE: usize = 256;
    let bytes = text.as_bytes();
    let (pages, rest) = bytes.as_chunks::<PAGE>();
    let suspects = pages.iter().enumerate().filter(|(_, page)| may_have_forbidden(page));
    let mut starts = suspects.map(|(index, _)| index * PAGE).chain([bytes.len() - rest.len()]);
    // A character that starts in a page may end after it.
    starts.find_map(|start| Some(start + find_forbidden_in(&bytes[start..bytes.len().min(start + PAGE + 2)])?))
}

/// Whether a byte is 0xEF or more, or a control character but white space. The least of each lane is kept, which takes
/// half the instructions of a test of each byte.
#[inline(always)]
fn may_have_forbidden<const LENGTH: usize>(page: &[u8; LENGTH]) -> bool {
    let (mut outer, mut breaks, mut controls) = ([u8::MAX; 16], [u8::MAX; 16], [u8::MAX; 16]);
    for row in page.as_chunks::<16>().0 {
        for lane in 0..16 {
            outer[lane] = outer[lane].min(row[lane].wrapping_sub(0xEF));
            breaks[lane] = breaks[lane].min(row[lane].wrapping_sub(0x0B));
            controls[lane] = controls[lane].min(row[lane].wrapping_sub(0x0E));
        }
    }
    let is_hit = |lane: usize| (outer[lane] < 0x11 + 9) | (breaks[lane] < 2) | (controls[lane] < 0x20 - 0x0E);
    (0..16).fold(false, |any, lane| any | is_hit(lane))
}

fn find_forbidden_in(bytes: &[u8]) -> Option<usize> {
    const BLOCK: usize = 64;
    // There is no early exit within a block, so that it is vectorized. Tab and carriage return differ in one bit.
    let is_control = |b: u8| (b < 0x20) & (b | 4 != b'\r') & (b != b'\n');
    // U+FFFE and U+FFFF start with 0xEF, as much Chinese punctuation does, and go on with 0xBF, as little else does.
    let suspect = |b: u8| is_control(b) | (b == 0xEF);
    let forbidden = |&at: &usize| is_control(bytes[at]) || matches!(bytes[at..], [0xEF, 0xBF, 0xBE | 0xBF, ..]);
    let (blocks, rest) = bytes.as_chunks::<BLOCK>();
    for (index, block) in blocks.iter().enumerate() {
        let start = index * BLOCK;
        if any_in(block, suspect)
            && (any_in(block, |b| is_control(b) | (b == 0xBF)) || block[BLOCK - 1] == 0xEF)
            && let Some(at) = (start..start + BLOCK).find(forbidden)
        {
            return Some(at);
        }
    }
    contains(rest, suspect).then(|| (bytes.len() - rest.len()..bytes.len()).find(forbidden)).flatten()
}

super::string_value!(@text XmlString);

impl Deref for XmlString {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl Borrow<str> for XmlString {
    fn borrow(&self) -> &str {
        self.as_str()
    }
}

impl std::str::FromStr for XmlString {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        Self::try_new(text)
    }
}

impl From<&str> for XmlString {
    fn from(text: &str) -> Self {
        Self::new(text)
    }
}

macro_rules! from_holders {
    (holders $($source:ty),*) => {$(
        impl From<$source> for XmlString {
            fn from(text: $source) -> Self {
                Self::new(&text)
            }
        }
    )*};
}
super::for_text_holders!(from_holders);

impl From<String> for XmlString {
    fn from(text: String) -> Self {
        if find_forbidden(&text).is_none() { XmlString(text.into()) } else { Self::new(&text) }
    }
}

impl From<Cow<'_, str>> for XmlString {
    fn from(text: Cow<'_, str>) -> Self {
        match text {
            Cow::Borrowed(text) => text.into(),
            Cow::Owned(text) => text.into(),
        }
    }
}

impl From<&XmlString> for XmlString {
    fn from(text: &XmlString) -> Self {
        text.clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_each_forbidden_character_at_every_offset() {
        for c in ('\0'..='\u{20}').chain('\u{FFFC}'..='\u{10000}') {
            for offset in [0, 1, 61, 62, 63, 64, 130, 253, 254, 255, 256, 257, 600] {
                let text = format!("{}{c}{}", "a".repeat(offset), "b".repeat(offset));
                assert_eq!(find_forbidden(&text), (!is_xml_char(c)).then_some(offset), "{c:?} at {offset}");
            }
        }
    }

    #[test]
    fn tells_texts_apart_by_any_byte() {
        for length in 0..40 {
            let text = "a".repeat(length);
            assert!(same(&text, &text.clone()) && !same(&text, &"a".repeat(length + 1)));
            for at in 0..length {
                assert!(!same(&text, &format!("{}b{}", &text[..at], &text[at + 1..])), "{at} of {length}");
            }
        }
    }

    #[test]
    fn an_owned_string_is_checked_too() {
        assert_eq!(XmlString::from("a\0\u{FFFF}\r".to_owned()), "a\u{FFFD}\u{FFFD}\r");
    }
}
