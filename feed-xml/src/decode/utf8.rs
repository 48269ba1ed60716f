//! UTF-8 that is damaged, or shares a document with another encoding, as it does in a feed pasted from many sources.

use encoding_rs::{Encoding, WINDOWS_1252};
use feed_model::__private::bytes::{count, find};
use feed_model::Code;

use super::as_utf8;
use super::output::{BadText, Output};

pub(super) struct Mixed {
    /// Reads the bytes that are not UTF-8.
    pub other: &'static Encoding,
    /// How such bytes are reported. With `None` they are the rule, as was reported once, and UTF-8 the exception.
    pub code: Option<Code>,
}

impl Mixed {
    pub const UTF_8: Mixed = Mixed { other: WINDOWS_1252, code: Some(Code::INVALID_BYTES) };

    /// Whether a stretch ends with `byte`. In no encoding is such a byte part of a longer character.
    pub fn ends_stretch(&self, byte: u8) -> bool {
        if self.code.is_some() { byte.is_ascii() } else { matches!(byte, b'>' | b'"' | b'\n') }
    }

    /// Decodes whole stretches.
    pub fn run(&self, mut bytes: &[u8], out: &mut Output) {
        if self.code.is_some() {
            return self.utf8(bytes, out);
        }
        while !bytes.is_empty() {
            let ascii = find(bytes, 0, |byte| !byte.is_ascii());
            let rest = bytes[ascii..].iter().position(|&byte| self.ends_stretch(byte));
            let (stretch, after) = bytes.split_at(rest.map_or(bytes.len(), |length| ascii + length + 1));
            if is_utf8_rather_than(self.other, stretch) {
                self.utf8(stretch, out);
            } else {
                out.decode(&mut self.other.new_decoder_without_bom_handling(), stretch, true);
            }
            bytes = after;
        }
    }

    /// Reads UTF-8, in which a stray byte costs only itself.
    fn utf8(&self, bytes: &[u8], out: &mut Output) {
        if let Some(text) = as_utf8(bytes) {
            return out.text(text);
        }
        let code = self.code.unwrap_or(Code::INVALID_BYTES);
        for chunk in bytes.utf8_chunks() {
            out.text(chunk.valid());
            let follows_utf8 = chunk.valid().ends_with(|c: char| !c.is_ascii());
            match chunk.invalid() {
                [] => {}
                // The start of a character, in text that was shortened by counting bytes: `Ново\xD1...`
                [_, _, ..] => out.malformed("UTF-8", code),
                [0xC2..=0xF4] if follows_utf8 => out.malformed("UTF-8", code),
                stray => match self.other.decode_without_bom_handling(stray).0.chars().next() {
                    None | Some('\u{80}'..='\u{9F}' | char::REPLACEMENT_CHARACTER) => out.malformed("UTF-8", code),
                    Some(c) => out.replace(BadText::Stray(self.other.name()), code, c),
                },
            }
        }
    }
}

/// How many characters outside ASCII `bytes` have as UTF-8, if they have at least `ratio` for each fault.
fn characters_outweighing_faults(bytes: &[u8], ratio: usize) -> Option<usize> {
    if as_utf8(bytes).is_some() {
        return Some(count(bytes, |byte| byte >= 0xC0));
    }
    // Each character has a byte that starts it, and one that goes on.
    let most = count(bytes, |byte| byte >= 0xC0).min(count(bytes, |byte| byte & 0xC0 == 0x80));
    let mut characters = 0;
    let mut needed = 0;
    for chunk in bytes.utf8_chunks() {
        characters += chunk.valid().bytes().filter(|&byte| byte >= 0xC0).count();
        needed += if chunk.invalid().is_empty() { 0 } else { ratio };
        // Legacy text has a fault at nearly every letter, so this is soon so.
        if needed > most {
            return None;
        }
    }
    (characters >= needed).then_some(characters)
}

/// Whether `bytes` have no more faults as UTF-8 than characters outside ASCII.
pub(super) fn may_be_utf8(bytes: &[u8]) -> bool {
    characters_outweighing_faults(bytes, 1).is_some()
}

/// Whether `bytes` are too much like UTF-8 to be in `other`, even if they are legal there.
pub(super) fn is_utf8_rather_than(other: &'static Encoding, bytes: &[u8]) -> bool {
    let Some(characters @ 1..) = characters_outweighing_faults(bytes, 4) else { return false };
    // A short word in GBK or the like is often UTF-8 by chance.
    if !other.is_single_byte() {
        return characters >= 4;
    }
    // So is the end of `Fuß“`, but for a letter of another script. Nobody means `Ã©`.
    let is_own = |text| !other.encode(text).2;
    characters >= 2 || as_utf8(bytes).is_some_and(is_own)
}
