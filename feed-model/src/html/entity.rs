//! Character references (HTML, 13.2.5.72 to 13.2.5.80).

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::LazyLock;

/// What HTML's `&name;` stands for.
pub fn entity(name: &str) -> Option<&'static str> {
    static TABLE: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
        let named = |entity: &entities::Entity| Some((entity.entity[1..].strip_suffix(';')?, entity.characters));
        entities::ENTITIES.iter().filter_map(named).collect()
    });
    // Most references are one of these, and need no hashing.
    match name {
        "amp" => Some("&"),
        "lt" => Some("<"),
        "gt" => Some(">"),
        "quot" => Some("\""),
        "nbsp" => Some("\u{A0}"),
        _ => TABLE.get(name).copied(),
    }
}

/// The names that need no semicolon.
fn legacy_entity(name: &str) -> Option<&'static str> {
    static TABLE: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
        let legacy = entities::ENTITIES.iter().filter(|entity| !entity.entity.ends_with(';'));
        legacy.map(|entity| (&entity.entity[1..], entity.characters)).collect()
    });
    TABLE.get(name).copied()
}

/// Reads the reference whose `&` precedes `text`. Gives what it stands for, and how much of `text` it takes.
pub(super) fn reference<'a>(text: &str, buffer: &'a mut [u8; 4]) -> Option<(&'a str, usize)> {
    const LONGEST_LEGACY: usize = "frac12".len();
    let (start, radix) = match text.as_bytes() {
        [b'#', b'x' | b'X', ..] => (2, 16),
        [b'#', ..] => (1, 10),
        _ => {
            let length = text.bytes().take_while(u8::is_ascii_alphanumeric).count();
            let complete = text[length..].starts_with(';').then(|| entity(&text[..length])).flatten();
            let legacy = || (2..=length.min(LONGEST_LEGACY)).rev().find_map(|n| Some((legacy_entity(&text[..n])?, n)));
            return complete.map(|characters| (characters, length + 1)).or_else(legacy);
        }
    };
    let digits = text[start..].chars().map_while(|c| c.to_digit(radix));
    let (value, end) =
        digits.fold((0u32, start), |(sum, end), n| (sum.saturating_mul(radix).saturating_add(n), end + 1));
    (end > start).then(|| (&*numbered(value).encode_utf8(buffer), end + usize::from(text[end..].starts_with(';'))))
}

/// The characters of the bytes 0x80 to 0x9F.
pub const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";

fn numbered(value: u32) -> char {
    let c = match value {
        0 => None,
        0x80..0xA0 => WINDOWS_1252.chars().nth(value as usize - 0x80),
        _ => char::from_u32(value),
    };
    c.unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// `text` with the characters of windows-1252 in the place of C1 controls, as HTML reads `&#146;`.
pub fn without_c1_controls(text: &str) -> Cow<'_, str> {
    let is_c1 = |c| matches!(c, '\u{80}'..='\u{9F}');
    if !memchr::memchr_iter(0xC2, text.as_bytes()).any(|at| text[at..].starts_with(is_c1)) {
        return text.into();
    }
    text.chars().map(|c| if is_c1(c) { numbered(c.into()) } else { c }).collect()
}

/// The references in `text`, as written, without their `&`.
pub(super) fn references(text: &str) -> impl Iterator<Item = &str> {
    memchr::memchr_iter(b'&', text.as_bytes()).filter_map(|at| {
        let rest = &text[at + 1..];
        Some(&rest[..reference(rest, &mut [0; 4])?.1])
    })
}

/// `text` with those references read that `is_read` accepts. It gets a reference without its `&`, and what follows.
pub fn decode(text: &str, is_read: impl Fn(&str, &str) -> bool) -> Cow<'_, str> {
    let mut decoded = String::new();
    let mut done = 0;
    for at in memchr::memchr_iter(b'&', text.as_bytes()) {
        let rest = &text[at + 1..];
        if let Some((characters, length)) = reference(rest, &mut [0; 4])
            && is_read(&rest[..length], &rest[length..])
        {
            decoded.reserve(text.len() - done);
            decoded.extend([&text[done..at], characters]);
            done = at + 1 + length;
        }
    }
    if done == 0 { text.into() } else { (decoded + &text[done..]).into() }
}

/// The value of an attribute with its references read. In `?a&copy=1` there is none.
pub(super) fn decode_attribute(value: &str) -> Cow<'_, str> {
    decode(value, |reference, after| {
        reference.ends_with(';')
            || reference.starts_with('#')
            || !after.starts_with(|c: char| c == '=' || c.is_ascii_alphanumeric())
    })
}
