//! The names of encodings.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252, X_USER_DEFINED};

/// What a label means. The WHATWG Encoding Standard takes ASCII and Latin-1 for windows-1252; XML does not.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Charset {
    Utf8,
    Ascii,
    Latin1,
    Legacy(&'static Encoding),
    /// UTF-16 or UTF-32, by the bytes in a code unit, with the byte order if the label gives it.
    Wide {
        unit: usize,
        big_endian: Option<bool>,
    },
}

impl Charset {
    /// Letter case and punctuation do not count: `ISO_8859_1` and `"utf 8"` are clear enough.
    pub fn for_label(label: &str) -> Option<Charset> {
        if label.eq_ignore_ascii_case("utf-8") {
            return Some(Charset::Utf8);
        }
        let key: String = label.chars().filter(|c| c.is_alphanumeric()).map(|c| c.to_ascii_lowercase()).collect();
        let key = key.strip_prefix('x').unwrap_or(&key);
        let wide = |unit, big_endian| Some(Charset::Wide { unit, big_endian });
        match key {
            "ascii" | "usascii" | "us" | "csascii" | "iso646us" | "ansix341968" | "ansix341986" | "cp367"
            | "ibm367" => Some(Charset::Ascii),
            "iso88591" | "iso885911987" | "88591" | "latin1" | "isolatin1" | "l1" | "csisolatin1" | "isoir100"
            | "cp819" | "ibm819" => Some(Charset::Latin1),
            "utf16" | "csutf16" | "ucs2" | "iso10646ucs2" | "unicode" | "csunicode" => wide(2, None),
            "utf32" | "csutf32" | "ucs4" | "iso10646ucs4" | "csucs4" => wide(4, None),
            "utf32le" | "ucs4le" => wide(4, Some(false)),
            "utf32be" | "ucs4be" => wide(4, Some(true)),
            _ => match known(label).or_else(|| known(key)).or_else(|| alias(key))? {
                encoding if encoding == UTF_8 => Some(Charset::Utf8),
                encoding if encoding == UTF_16LE => wide(2, Some(false)),
                encoding if encoding == UTF_16BE => wide(2, Some(true)),
                encoding => Some(Charset::Legacy(encoding)),
            },
        }
    }

    /// The encoding that reads it, unless it is a form of Unicode or has no bytes above ASCII.
    pub fn legacy(self) -> Option<&'static Encoding> {
        match self {
            Charset::Latin1 => Some(WINDOWS_1252),
            Charset::Legacy(encoding) => Some(encoding),
            _ => None,
        }
    }

    pub fn agrees_with(self, other: Charset) -> bool {
        match (self, other) {
            (Charset::Wide { unit, big_endian: a }, Charset::Wide { unit: other, big_endian: b }) => {
                unit == other && a.zip(b).is_none_or(|(a, b)| a == b)
            }
            _ => self == other || (self.legacy().is_some() && self.legacy() == other.legacy()),
        }
    }
}

fn known(label: &str) -> Option<&'static Encoding> {
    Encoding::for_label_no_replacement(label.as_bytes()).filter(|&encoding| encoding != X_USER_DEFINED)
}

/// The names that iconv, Java, .NET, Python and MySQL use, without punctuation.
fn alias(key: &str) -> Option<&'static Encoding> {
    let page = ["windows", "win", "cp", "ms", "ansi", "ibm"].iter().find_map(|prefix| key.strip_prefix(prefix));
    known(match page.unwrap_or(key) {
        "65001" | "utf8mb3" | "utf8mb4" | "utf8sig" | "utf8bom" | "utf8n" | "csutf8" => "utf-8",
        "utf16le" | "ucs2le" => "utf-16le",
        "utf16be" | "ucs2be" => "utf-16be",
        "" if key == "ansi" => "windows-1252",
        "866" => "ibm866",
        "932" | "31j" | "shiftjis" | "sjiswin" | "mskanji" => "shift_jis",
        "936" | "euccn" | "gb231280" => "gbk",
        "949" | "uhc" | "euckr" | "ksc56011987" | "ksx1001" => "euc-kr",
        "950" | "big5hkscs" => "big5",
        "eucjp" | "eucjpms" | "eucjpwin" | "ujis" | "51932" => "euc-jp",
        "iso2022jp" | "jis" => "iso-2022-jp",
        "koi8r" => "koi8-r",
        "koi8u" | "koi8ru" => "koi8-u",
        "tis620" => "windows-874",
        "macroman" => "macintosh",
        "maccyrillic" | "macukraine" | "macukrainian" => "x-mac-cyrillic",
        "latin7" => "iso-8859-13",
        "latin8" => "iso-8859-14",
        "latin0" | "latin9" => "iso-8859-15",
        "latin10" | "iso885916" => "iso-8859-16",
        "iso88598i" => "iso-8859-8",
        number => return known(&format!("windows-{number}")),
    })
}
