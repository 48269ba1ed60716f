//! UTF-8 that is damaged, or shares a document with another encoding.
//!
//! Feeds are pasted together from many sources, so each stretch of text is judged alone, and damage stays in it.

use encoding_rs::{Encoding, WINDOWS_1252};
use feed_model::__private::bytes::{STRETCH, all_in, count, find};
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
            let census = Census::of(&stretch[ascii.saturating_sub(1)..]);
            if ascii == stretch.len() || census.outweighs(self.other) || census.faults == 0 && census.sure > 0 {
                self.utf8(stretch, out);
            } else {
                out.decode(&mut self.other.new_decoder_without_bom_handling(), stretch, true);
            }
            bytes = after;
        }
    }

    fn utf8(&self, mut bytes: &[u8], out: &mut Output) {
        if let Some(text) = as_utf8(bytes) {
            return out.text(text);
        }
        let code = self.code.unwrap_or(Code::INVALID_BYTES);
        while let Some(chunk) = bytes.utf8_chunks().next() {
            out.text(chunk.valid());
            bytes = &bytes[chunk.valid().len()..];
            if let Some((c, rest)) = surrogate_pair(bytes) {
                out.replace(BadText::Stray("CESU-8"), code, c);
                bytes = rest;
                continue;
            }
            let faulty = bytes.utf8_chunks().take_while(|chunk| chunk.valid().is_empty());
            let (invalid, rest) = bytes.split_at(faulty.map(|chunk| chunk.invalid().len()).sum());
            match is_cut_short(chunk.valid(), invalid, rest) {
                true => out.malformed("UTF-8", code),
                false => self.other.decode_without_bom_handling(invalid).0.chars().for_each(|c| match c {
                    '\u{80}'..='\u{9F}' | char::REPLACEMENT_CHARACTER => out.malformed("UTF-8", code),
                    c => out.replace(BadText::Stray(self.other.name()), code, c),
                }),
            }
            bytes = rest;
        }
    }
}

/// Whether `invalid` is the start of a character, as at the end of text that was shortened by counting bytes.
fn is_cut_short(before: &str, invalid: &[u8], after: &[u8]) -> bool {
    let follows_utf8 = before.bytes().next_back().is_some_and(|byte| !byte.is_ascii());
    match invalid {
        // In windows-1252, `SÃO` and `ESPAÑA`.
        [0xC2 | 0xC3 | 0xD0 | 0xD1] => follows_utf8 || !after.first().is_some_and(u8::is_ascii_alphabetic),
        [0xE2 | 0xF0, 0x80..=0xBF, ..] | [0xED, 0xA0..=0xBF, 0x80..=0xBF, ..] => true,
        // In windows-1252, `café…`.
        [0xE0..=0xF4, rest @ ..] if matches!(rest, [0x80..=0xBF, ..]) => follows_utf8 || !rest.iter().all(ends_word),
        _ => false,
    }
}

/// Whether `byte` is punctuation that follows a word in windows-1252.
fn ends_word(byte: &u8) -> bool {
    matches!(byte, 0x85 | 0x91..=0x94 | 0x96 | 0x97 | 0x99 | 0xA0 | 0xAB | 0xAE | 0xBB)
}

/// Splits off a character that is written as two surrogates, as Java and MySQL do.
fn surrogate_pair(bytes: &[u8]) -> Option<(char, &[u8])> {
    let [0xED, a @ 0xA0..=0xAF, b @ 0x80..=0xBF, 0xED, c @ 0xB0..=0xBF, d @ 0x80..=0xBF, rest @ ..] = bytes else {
        return None;
    };
    let bits = |high: u8, low: u8| u32::from(high & 0x0F) << 6 | u32::from(low & 0x3F);
    Some((char::from_u32(0x10000 + (bits(*a, *b) << 10 | bits(*c, *d)))?, rest))
}

/// How much some bytes look like UTF-8.
#[derive(Default)]
pub(super) struct Census {
    /// The UTF-8 characters outside ASCII.
    chars: usize,
    /// Those that are hardly anything else by chance: of three bytes or more, or in a Latin word.
    sure: usize,
    faults: usize,
}

impl Census {
    pub fn of(bytes: &[u8]) -> Self {
        // A byte outside ASCII is a fault of its own, unless a sequence takes it in.
        let mut census = Census { faults: count(bytes, |byte| !byte.is_ascii()), ..Census::default() };
        for (index, piece) in bytes.chunks(STRETCH).enumerate().filter(|(_, piece)| !piece.is_ascii()) {
            let mut stretch = [0; STRETCH];
            stretch[..piece.len()].copy_from_slice(piece);
            let goes_on = all_in(&stretch, |byte| byte & 0xC0 == 0x80) >> 1 | 1 << (STRETCH - 1);
            let mut starts = all_in(&stretch, |byte| byte >= 0xC2) & goes_on;
            while starts != 0 {
                census.add(bytes, index * STRETCH + starts.trailing_zeros() as usize);
                starts &= starts - 1;
            }
        }
        census
    }

    /// Counts the sequence that starts at `at`.
    fn add(&mut self, bytes: &[u8], at: usize) {
        // A surrogate is no sign of another encoding.
        if let [0xED, 0xA0..=0xBF, 0x80..=0xBF, ..] = bytes[at..] {
            self.faults -= 3;
            return;
        }
        let Some(chunk) = bytes[at..bytes.len().min(at + 4)].utf8_chunks().next() else { return };
        let Some(c) = chunk.valid().chars().next() else {
            // Half of a dash, a quotation mark or an emoji is no sign of another encoding.
            self.faults -= chunk.invalid().len() - usize::from(!matches!(chunk.invalid(), [0xE2 | 0xF0, _, ..]));
            return;
        };
        self.faults -= c.len_utf8();
        let is_in_word = bytes[..at].last().is_some_and(u8::is_ascii_alphabetic);
        // In windows-1252, `Fuß“` and `café »` end in bytes that are UTF-8 for a letter of another script.
        let is_foreign = is_in_word && matches!(c, '\u{250}'..='\u{1DFF}' | '\u{3000}'..='\u{FFFF}');
        // Those of `CAFÉ…` are a Latin letter that is far rarer. Romanian's `ș` is the one that is not.
        let is_rare = matches!(&bytes[at..], [0xC6..=0xCD, next, ..] if ends_word(next)) && c != 'ș';
        if !is_foreign && !is_rare {
            self.chars += 1;
            self.sure += usize::from(is_in_word || c.len_utf8() > 2);
        }
    }

    /// Valid, or nearly so.
    pub fn is_utf8(&self) -> bool {
        self.chars >= 4 * self.faults
    }

    /// Whether `bytes`, whose census this is, are more like UTF-8 than like anything else. `caf\xC3...` is.
    pub fn is_damaged_utf8(&self, bytes: &[u8]) -> bool {
        let is_cut =
            |pair: &&[u8]| matches!(pair, [0xC2 | 0xC3, next] if next.is_ascii() && !next.is_ascii_alphabetic());
        self.chars >= self.faults || self.faults <= 2 && bytes.windows(2).filter(is_cut).count() == self.faults
    }

    /// Whether the bytes are too much like UTF-8 to be in `other`, even if they are legal there.
    pub fn outweighs(&self, other: &'static Encoding) -> bool {
        let is_latin = || other.decode_without_bom_handling(b"\xE9").0 == "é";
        self.is_utf8()
            && match other.is_single_byte() {
                true => self.chars > 2 || self.sure > 0 || self.chars > 0 && is_latin(),
                false => self.chars > 7 || self.sure > 1,
            }
    }
}
