//! Finds UTF-8 that was read as windows-1252 or Latin-1, and encoded again.

use crate::base::value::xml_string::first_chars;
use crate::html::WINDOWS_1252;

/// The first character of `text` that is encoded twice: as it stands, and as it was meant.
pub(super) fn find(text: &str) -> Option<(&str, char)> {
    // In UTF-8, each character that can start a sequence starts with this byte.
    memchr::memchr_iter(0xC3, text.as_bytes()).find_map(|at| {
        let (before, rest) = text.split_at(at);
        let (garbled, meant) = sequence(rest)?;
        is_evident(before, garbled, meant, &rest[garbled.len()..]).then_some((garbled, meant))
    })
}

/// The characters that `text` starts with, if their bytes are the UTF-8 of one character, and that character.
fn sequence(text: &str) -> Option<(&str, char)> {
    let length = match text.chars().next()? {
        'Â'..='ß' => 2,
        'à'..='ï' => 3,
        'ð'..='ô' => 4,
        _ => return None,
    };
    let garbled = first_chars(text, length);
    let mut bytes = [0; 4];
    for (byte, c) in bytes.iter_mut().zip(garbled.chars()) {
        *byte = byte_of(c)?;
    }
    Some((garbled, str::from_utf8(&bytes[..length]).ok()?.chars().next()?))
}

fn byte_of(c: char) -> Option<u8> {
    let special = || WINDOWS_1252.chars().zip(0x80..).find(|(known, _)| *known == c).map(|(_, byte)| byte);
    u8::try_from(c).ok().or_else(special)
}

/// Right text has such sequences too, where a word ends in an accent before punctuation: `IRMÃ…`, `Fuß“`, `café…”`.
fn is_evident(before: &str, garbled: &str, meant: char, after: &str) -> bool {
    match meant {
        // These start with `Â`, `Ã`, `Ä` or `Å`, which end a word only in capitals, or as a letter in quotes: `„Ä“`.
        '\u{A0}'..='\u{17F}' => {
            let is_in_capitals = before.chars().next_back().is_some_and(char::is_uppercase);
            let is_quoted = before.ends_with(['„', '“', '”', '«', '»']);
            let may_end_word = garbled.ends_with(['\u{A0}', '…', '’', '”', '“', '»', '«', '–', '—', '®', '™']);
            !((is_in_capitals || is_quoted) && may_end_word)
        }
        // Punctuation and symbols, the byte order mark, the replacement character, and emoji.
        '\u{2000}'..='\u{27BF}' | '\u{FEFF}' | '\u{FFFD}' | '\u{1F300}'..='\u{1FAFF}' => true,
        // A word of another script has several letters.
        _ => sequence(after).is_some(),
    }
}

#[test]
fn garbled_text_is_told_from_accents() {
    for (text, meant) in [
        ("CafÃ©", 'é'),
        ("itâ€™s", '’'),
        ("5Â\u{A0}km", '\u{A0}'),
        ("Ð¼Ð¸Ñ€", 'м'),
        ("ðŸ˜€", '😀'),
        ("itâ\u{80}\u{99}s", '’'),
    ] {
        assert_eq!(find(text).map(|(_, found)| found), Some(meant), "{text}");
    }
    for text in ["NÃO HÁ", "Âme", "“IRMÃ”", "AMANHÃ…", "„Fuß“", "un café…”", "CAFÉ\u{A0}!", "PÅ»", "мир", "Ã"]
    {
        assert_eq!(find(text), None, "{text}");
    }
    for letter in ["„Ä“", "«Å»", "”Å”", "“Ã”"] {
        assert_eq!(find(letter), None, "{letter}");
    }
}
