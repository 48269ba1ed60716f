//! UTF-8 that is damaged, or mixed with a single-byte encoding.

use encoding_rs::{Encoding, WINDOWS_1252};
use feed_model::__private::bytes::count;
use feed_model::Code;

use super::as_utf8;
use super::output::{Fault, Output};

/// The most bytes that it takes to judge a fault: a pair of surrogates.
const LOOKAHEAD: usize = 6;

pub(super) struct Utf8 {
    /// Reads the bytes that are not UTF-8.
    fallback: &'static Encoding,
    /// How such bytes are reported. With `None` they are the rule, as was reported once, and UTF-8 the exception.
    code: Option<Code>,
    /// The first byte of the latest character outside ASCII.
    script: u8,
}

/// What stands at a byte that starts no UTF-8 character.
enum Damage {
    /// Bytes of the fallback encoding.
    Stray(usize),
    /// The start of a character, or half a surrogate pair.
    Cut(usize),
    /// CESU-8, as Java and MySQL write it.
    Surrogates(char),
}

impl Utf8 {
    pub fn strict() -> Self {
        Utf8 { fallback: WINDOWS_1252, code: Some(Code::INVALID_BYTES), script: 0 }
    }

    /// UTF-8 that is labelled `claimed`. Any byte is legal under a single-byte label.
    pub fn despite(claimed: &'static Encoding) -> Self {
        if !claimed.is_single_byte() {
            return Self::strict();
        }
        Utf8 { fallback: claimed, code: Some(Code::SUSPECT_ENCODING), script: 0 }
    }

    /// windows-1252 with no label to vouch for it, so that later parts may be UTF-8 after all.
    pub fn western() -> Self {
        Utf8 { code: None, ..Self::strict() }
    }

    /// Returns the few bytes that have to wait for the next chunk.
    pub fn run<'a>(&mut self, mut bytes: &'a [u8], last: bool, out: &mut Output) -> &'a [u8] {
        loop {
            let text = valid_prefix(bytes);
            self.valid(text, out);
            bytes = &bytes[text.len()..];
            if bytes.is_empty() || (bytes.len() < LOOKAHEAD && !last) {
                return bytes;
            }
            let damage = Damage::at(bytes, self.script);
            let length = damage.len();
            match (damage, self.code) {
                (Damage::Surrogates(c), None) => out.char(c),
                (Damage::Surrogates(c), Some(code)) => out.replace(Fault::Surrogates, code, c),
                (Damage::Cut(_), Some(code)) => out.replace(Fault::Malformed("UTF-8"), code, '\u{FFFD}'),
                _ => self.stray(&bytes[..length], out),
            }
            bytes = &bytes[length..];
        }
    }

    fn valid(&mut self, text: &str, out: &mut Output) {
        let mut start = 0;
        if self.code.is_none() && !text.is_ascii() {
            for (at, c) in text.char_indices().filter(|(_, c)| !c.is_ascii()) {
                let bytes = &text.as_bytes()[at..at + c.len_utf8()];
                if looks_western(bytes) {
                    out.text(&text[start..at]);
                    self.stray(bytes, out);
                    start = at + bytes.len();
                }
            }
        }
        out.text(&text[start..]);
        self.script = last_lead(text).unwrap_or(self.script);
    }

    fn stray(&self, bytes: &[u8], out: &mut Output) {
        for c in self.fallback.decode_without_bom_handling(bytes).0.chars() {
            match self.code {
                code if c.is_control() || c == '\u{FFFD}' => {
                    out.replace(Fault::Malformed("UTF-8"), code.unwrap_or(Code::INVALID_BYTES), '\u{FFFD}');
                }
                Some(code) => out.replace(Fault::Stray(self.fallback.name()), code, c),
                None => out.char(c),
            }
        }
    }
}

fn valid_prefix(bytes: &[u8]) -> &str {
    // In another encoding, most other bytes do not even start like a character.
    let ascii = if bytes.first().is_some_and(u8::is_ascii) { Encoding::ascii_valid_up_to(bytes) } else { 0 };
    if !matches!(bytes[ascii..], [0xC2..=0xFF, 0x80..=0xBF, ..]) {
        return if ascii == 0 { "" } else { str::from_utf8(&bytes[..ascii]).unwrap_or_default() };
    }
    // A chunk tends to end within a character, so the fast check leaves the last one out if it is incomplete.
    let tail = bytes.iter().rev().take(3).position(|&byte| byte >= 0xC0).map_or(0, |at| at + 1);
    let (most, end) = bytes.split_at(bytes.len() - tail);
    let whole = if str::from_utf8(end).is_err_and(|e| e.valid_up_to() == 0) { most } else { bytes };
    as_utf8(whole).unwrap_or_else(|| bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid()))
}

/// `text` from its first character outside ASCII on.
fn beyond_ascii(text: &str) -> &str {
    &text[feed_model::__private::bytes::find(text.as_bytes(), 0, |byte| !byte.is_ascii())..]
}

fn last_lead(text: &str) -> Option<u8> {
    if text.is_ascii() { None } else { text.bytes().rfind(|&byte| byte >= 0xC0) }
}

/// Whether bytes that are UTF-8, or start to be, may be a letter and closing punctuation in windows-1252: `ß“`, `é »`.
fn looks_western(bytes: &[u8]) -> bool {
    let closes = |byte: &u8| matches!(byte, 0x85 | 0x91..=0x94 | 0x96 | 0x97 | 0x99 | 0xA0 | 0xAB | 0xAE | 0xBB);
    matches!(bytes, [0xC6..=0xCD | 0xD1..=0xD6 | 0xD8..=0xE1 | 0xE3..=0xEF | 0xF1.., rest @ ..] if rest.iter().all(closes))
}

impl Damage {
    fn at(bytes: &[u8], script: u8) -> Damage {
        let bits = |high: u8, low: u8| u32::from(high & 0x0F) << 6 | u32::from(low & 0x3F);
        match *bytes {
            [0xED, a @ 0xA0..=0xAF, b @ 0x80..=0xBF, 0xED, c @ 0xB0..=0xBF, d @ 0x80..=0xBF, ..] => {
                let joined = char::from_u32(0x10000 + (bits(a, b) << 10 | bits(c, d)));
                return joined.map_or(Damage::Cut(LOOKAHEAD), Damage::Surrogates);
            }
            [0xED, 0xA0..=0xBF, 0x80..=0xBF, ..] if !looks_western(&bytes[..3]) => return Damage::Cut(3),
            _ => {}
        }
        let bytes = &bytes[..bytes.len().min(4)];
        let length = match bytes {
            [_, 0..=0x7F | 0xC0..=0xFF, ..] => Some(1),
            _ => str::from_utf8(bytes).err().and_then(|error| error.error_len()),
        };
        let Some(length) = length else { return Damage::Cut(bytes.len()) };
        let lead = bytes[0];
        let same_script = match lead {
            0xCE..=0xDB => script | 1 == lead | 1,
            0xE0 | 0xE1 => script == lead,
            0xE3..=0xED => matches!(script, 0xE3..=0xED),
            _ => false,
        };
        // `Â`, `Ã`, `Ä`, `Å`, `â` and `ð` seldom end a word, and their bytes lead the commonest characters.
        let cut = match length {
            1 => matches!(lead, 0xC2..=0xC5 | 0xE2 | 0xF0) && !bytes.get(1).is_some_and(u8::is_ascii_alphabetic),
            _ => !looks_western(&bytes[..length]),
        };
        if cut || same_script { Damage::Cut(length) } else { Damage::Stray(length) }
    }

    fn len(&self) -> usize {
        match *self {
            Damage::Stray(length) | Damage::Cut(length) => length,
            Damage::Surrogates(_) => LOOKAHEAD,
        }
    }
}

/// How much a window of the input looks like UTF-8.
#[derive(Default)]
pub(super) struct Census {
    pub high_bytes: usize,
    /// UTF-8 characters outside ASCII that are hardly windows-1252 by chance.
    chars: usize,
    /// Those of three bytes or more, which are hardly anything else by chance.
    long_chars: usize,
    stray: usize,
    cut: usize,
}

impl Census {
    pub fn of(mut window: &[u8]) -> Self {
        let mut census = Census { high_bytes: count(window, |byte| !byte.is_ascii()), ..Census::default() };
        // With this few starts of a character, faults outnumber characters however the rest falls out.
        let starts = window.windows(2).filter(|pair| (pair[0] >= 0xC2) & (pair[1] & 0xC0 == 0x80));
        if census.high_bytes >= 16 && census.high_bytes >= 16 + 8 * starts.count() {
            return Census { stray: census.high_bytes, ..census };
        }
        let mut script = 0;
        loop {
            let text = valid_prefix(window);
            for c in beyond_ascii(text).chars().filter(|&c| !c.is_ascii() && c != '\u{FEFF}') {
                if !looks_western(c.encode_utf8(&mut [0; 4]).as_bytes()) {
                    census.chars += 1;
                    census.long_chars += usize::from(c.len_utf8() > 2);
                }
            }
            script = last_lead(text).unwrap_or(script);
            window = &window[text.len()..];
            // The window may end within a character.
            if window.len() < 4 && !str::from_utf8(window).is_err_and(|error| error.error_len().is_some()) {
                return census;
            }
            let damage = Damage::at(window, script);
            window = &window[damage.len()..];
            match damage {
                Damage::Stray(_) => census.stray += 1,
                Damage::Cut(_) => census.cut += 1,
                Damage::Surrogates(_) => census.chars += 1,
            }
        }
    }

    fn faults(&self) -> usize {
        self.stray + self.cut
    }

    /// Valid, or nearly so.
    pub fn is_utf8(&self) -> bool {
        self.chars >= 4 * self.faults()
    }

    /// More like UTF-8 than like anything else.
    pub fn is_damaged_utf8(&self) -> bool {
        self.chars >= self.faults() || (self.stray == 0 && self.cut <= 2)
    }

    /// Whether the window is too much like UTF-8 to be in `claimed`, even if it is legal there.
    pub fn outweighs(&self, claimed: &'static Encoding) -> bool {
        let latin = claimed.is_single_byte() && claimed.decode_without_bom_handling(b"\xE9").0 == "é";
        let enough = match () {
            _ if latin => self.chars > 0,
            _ if claimed.is_single_byte() => self.chars > 2 || self.long_chars > 0,
            _ => self.chars > 7 || self.long_chars > 1,
        };
        enough && self.is_utf8()
    }
}
