//! The characters that every reader of a legacy encoding knows by the same bytes.
//!
//! encoding_rs has the web's encodings, many of which are supersets: its `GB2312` is GBK, and its `Shift_JIS` is
//! Windows' code page 932. Other parsers refuse the extra bytes. A reference is always right, so any doubt means no.

use encoding_rs::{
    BIG5, EUC_JP, EUC_KR, Encoding, GB18030, GBK, ISO_2022_JP, KOI8_U, MACINTOSH, SHIFT_JIS, WINDOWS_874, WINDOWS_1254,
    WINDOWS_1255, WINDOWS_1258, X_MAC_CYRILLIC,
};

use super::label::Charset;

#[derive(Clone, Copy)]
pub(super) struct Repertoire {
    pub encoding: &'static Encoding,
    /// Whether the label may be that of an ISO charset, which lacks this encoding's bytes 0x80 to 0x9F.
    may_be_iso: bool,
}

impl Repertoire {
    /// `None` for ASCII and the forms of Unicode.
    pub fn of(charset: Charset) -> Option<Self> {
        let encoding = charset.legacy()?;
        let may_be_iso = charset == Charset::Latin1 || [WINDOWS_874, WINDOWS_1254].contains(&encoding);
        Some(Repertoire { encoding, may_be_iso })
    }

    /// Whether `c`, which is not in ASCII, can be written as it is.
    pub fn has(self, c: char) -> bool {
        let mut buffer = [0; 4];
        let text = &*c.encode_utf8(&mut buffer);
        let bytes = self.encoding.encode(text).0;
        // An encoder may give a look-alike, as Shift_JIS gives a backslash for a yen sign.
        if self.encoding.decode_without_bom_handling(&bytes).0 != text {
            return false;
        }
        if self.encoding.is_single_byte() {
            self.has_byte(bytes[0], c)
        } else {
            // The tables of East Asian encodings disagree on punctuation and symbols.
            is_east_asian_letter(c) && self.has_pair(&bytes)
        }
    }

    fn has_byte(self, byte: u8, c: char) -> bool {
        // The web reads each byte that Windows leaves out as a control character.
        if c.is_control() || self.may_be_iso && byte < 0xA0 {
            return false;
        }
        match self.encoding {
            // TIS-620 has no no-break space.
            encoding if encoding == WINDOWS_874 => byte != 0xA0,
            // The web's is KOI8-RU, with two Belarusian letters in the place of lines.
            encoding if encoding == KOI8_U => !matches!(c, 'ў' | 'Ў'),
            // A late addition, which iconv and Python lack.
            encoding if encoding == WINDOWS_1255 => byte != 0xCA,
            // Apple has changed its two over the years, and iconv joins Vietnamese accents to their letters.
            encoding => ![MACINTOSH, X_MAC_CYRILLIC, WINDOWS_1258].contains(&encoding),
        }
    }

    /// Whether a character's bytes are in the rows of the national standard, without any vendor's additions.
    fn has_pair(self, bytes: &[u8]) -> bool {
        match self.encoding {
            encoding if encoding == SHIFT_JIS => matches!(bytes, [0x81..=0xEA, _]),
            encoding if encoding == EUC_JP => matches!(bytes, [0xA1..=0xF4, _]),
            encoding if encoding == ISO_2022_JP => matches!(bytes, [0x1B, b'$', b'B', 0x21..=0x74, ..]),
            encoding if encoding == EUC_KR => matches!(bytes, [0xA1..=0xFD, 0xA1..=0xFE]),
            encoding if encoding == GBK || encoding == GB18030 => matches!(bytes, [0xA1..=0xF7, 0xA1..=0xFE]),
            encoding if encoding == BIG5 => matches!(bytes, [0xA4..=0xC5 | 0xC9..=0xF8, _]),
            _ => false,
        }
    }
}

/// Kana, the common Chinese characters, and Hangul.
fn is_east_asian_letter(c: char) -> bool {
    matches!(c, 'ぁ'..='ん' | 'ァ'..='ヶ' | '\u{4E00}'..='\u{9FA5}' | '가'..='힣')
}
