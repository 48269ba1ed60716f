//! What the start of the input, and HTTP, say about the encoding.

use std::ops::Range;

use encoding_rs::ISO_2022_JP;
use feed_model::__private::bytes::find;
use feed_model::__private::text::quoted;
use feed_model::Code;

use super::label::Charset;
use super::output::Syntax;
use crate::report::{Finding, Report, Span};

/// How many bytes are searched for a declaration.
pub(super) const HEAD: usize = 8192;
pub(super) const XML: &str = "XML 1.0, 4.3.3";
const RFC_7303: &str = "RFC 7303, 3.2";
const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";

pub(super) enum Head {
    /// An encoding that extends ASCII.
    Narrow(Claims),
    Wide(Form),
}

/// UTF-16 or UTF-32.
#[derive(Clone, Copy)]
pub(super) struct Form {
    pub unit: usize,
    pub big_endian: bool,
}

/// One statement of the encoding.
#[derive(Clone)]
pub(super) struct Claim {
    /// `None` for a label that is not known.
    pub charset: Option<Charset>,
    source: Source,
    label: String,
    span: Span,
}

#[derive(Clone, Copy, PartialEq)]
enum Source {
    Bytes,
    Mark,
    Http,
    Declaration,
}

/// The claims that may be true of 8-bit input, by precedence (RFC 7303, 3.2).
#[derive(Default)]
pub(super) struct Claims(pub Vec<Claim>);

impl Claims {
    pub fn expect_utf8(&self) -> bool {
        self.0.first().is_none_or(|claim| claim.charset == Some(Charset::Utf8))
    }

    /// The first byte whose meaning depends on the encoding.
    pub fn first_telling(&self, bytes: &[u8]) -> Option<usize> {
        let ascii = find(bytes, 0, |byte| !byte.is_ascii());
        let shifts = self.0.first().is_some_and(|claim| claim.charset == Some(Charset::Legacy(ISO_2022_JP)));
        let escape = if shifts { memchr::memchr(0x1B, &bytes[..ascii]) } else { None };
        escape.or((ascii < bytes.len()).then_some(ascii))
    }
}

impl Claim {
    fn labelled(source: Source, label: &str, span: Span) -> Self {
        Claim { charset: Charset::for_label(label), source, label: label.into(), span }
    }

    /// The claim as the start of a message.
    pub fn says(&self) -> String {
        let source = match self.source {
            Source::Bytes => return format!("the bytes are {}", self.label),
            Source::Mark => "the byte order mark",
            Source::Http => "the HTTP charset",
            Source::Declaration => "the XML declaration",
        };
        format!("{source} says {}", quoted(&self.label))
    }

    fn agrees_with(&self, other: &Claim) -> bool {
        self.charset.zip(other.charset).is_some_and(|(a, b)| a.agrees_with(b))
    }

    fn refused(&self, code: Code, why: &str) -> Finding {
        Finding::new(code, self.span.clone(), XML, format!("{}, {why}", self.says())).repaired("ignored the name")
    }

    fn overruled(&self, by: &Claim) -> Finding {
        let message = format!("{}, but {}; make them agree", self.says(), by.says());
        Finding::new(Code::CONFLICTING_ENCODINGS, self.span.clone(), RFC_7303, message)
            .repaired(format!("preferred {}", quoted(&by.label)))
    }

    /// Reports it if it is unknown, or at odds with what the first bytes show.
    fn holds(&self, seen: Option<&Claim>, report: &mut Report) -> bool {
        let finding = match (self.charset, seen) {
            (None, _) => self.refused(Code::UNKNOWN_ENCODING, "which is no supported encoding; use UTF-8"),
            (_, Some(seen)) if self.agrees_with(seen) => return true,
            (_, Some(seen)) if seen.source == Source::Mark && self.source == Source::Http => self.overruled(seen),
            (_, Some(seen)) => self.refused(Code::WRONG_ENCODING, &format!("but {}; name that encoding", seen.says())),
            (Some(Charset::Wide { .. }), None) => {
                self.refused(Code::WRONG_ENCODING, "but the markup has one byte to a character; name the encoding used")
            }
            _ => return true,
        };
        report.push(finding);
        false
    }
}

impl Head {
    /// Returns the length of the byte order mark too. `bytes` is all of the input, or at least [`HEAD`] bytes.
    pub fn read(syntax: Syntax, bytes: &[u8], charset: Option<&str>, report: &mut Report) -> (Head, usize) {
        let bytes = &bytes[..bytes.len().min(HEAD)];
        let (form, mark) = sniff(bytes, report);
        let body = &bytes[mark..];
        let source = if mark > 0 { Source::Mark } else { Source::Bytes };
        let seen = match form {
            Some(form) => Some(Claim::labelled(source, form.name(), 0..0)),
            None => bytes.starts_with(UTF8_MARK).then(|| Claim::labelled(source, "UTF-8", 0..0)),
        };
        let http = charset.map(str::trim).filter(|label| !label.is_empty());
        let http = http.map(|label| Claim::labelled(Source::Http, label, 0..0));
        let declared = match form {
            // JSON has none, but may quote one.
            _ if syntax == Syntax::Json => None,
            Some(form) => declared(&form.narrow(body)),
            None => declared(body),
        };

        let authority = http.as_ref().filter(|http| http.holds(seen.as_ref(), report));
        match (&declared, authority) {
            (Some(declared), Some(http)) if !declared.agrees_with(http) => report.push(declared.overruled(http)),
            (Some(declared), None) => _ = declared.holds(seen.as_ref(), report),
            _ => {}
        }

        let mut labels = http.into_iter().chain(declared);
        let Some(form) = form else {
            let usable = labels.filter(|claim| !matches!(claim.charset, None | Some(Charset::Wide { .. })));
            return (Head::Narrow(Claims(seen.into_iter().chain(usable).collect())), mark);
        };
        // Only a label that gives the byte order can stand in for the mark (RFC 7303, 3.3).
        if mark == 0 && !labels.any(|claim| matches!(claim.charset, Some(Charset::Wide { big_endian: Some(_), .. }))) {
            let message = format!("the bytes are {}, but have no byte order mark; add one, or use UTF-8", form.name());
            report.push(Finding::new(Code::WRONG_ENCODING, 0..0, XML, message).repaired(read_as(form.name())));
        }
        (Head::Wide(form), mark)
    }
}

pub(super) fn read_as(name: &str) -> String {
    format!("read as {name}")
}

impl Form {
    pub fn name(self) -> &'static str {
        match (self.unit, self.big_endian) {
            (2, false) => "UTF-16LE",
            (2, true) => "UTF-16BE",
            (_, false) => "UTF-32LE",
            (_, true) => "UTF-32BE",
        }
    }

    /// The value of one code unit.
    pub fn value(self, unit: &[u8]) -> u32 {
        let shift_in = |value: u32, &byte: &u8| value << 8 | u32::from(byte);
        if self.big_endian { unit.iter().fold(0, shift_in) } else { unit.iter().rfold(0, shift_in) }
    }

    /// A byte for each code unit, which keeps what is ASCII.
    fn narrow(self, bytes: &[u8]) -> Vec<u8> {
        bytes.chunks_exact(self.unit).map(|unit| self.value(unit).min(0xFF) as u8).collect()
    }
}

/// Tells UTF-16 and UTF-32 by their mark, or by two ASCII characters (XML 1.0, F.1). Gives the length of the mark.
fn sniff(bytes: &[u8], report: &mut Report) -> (Option<Form>, usize) {
    let form = |unit, big_endian| Some(Form { unit, big_endian });
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] => (form(4, false), 4),
        [0, 0, 0xFE, 0xFF, ..] => (form(4, true), 4),
        [0xFF, 0xFE, b'<', 1..0x80, ..] | [0xFE, 0xFF, b'<', 1..0x80, ..] => {
            let message = "a UTF-16 byte order mark precedes text that is not UTF-16; remove it";
            report.push(Finding::new(Code::WRONG_ENCODING, 0..0, XML, message).repaired("dropped the mark"));
            (None, 2)
        }
        [0xFF, 0xFE, ..] => (form(2, false), 2),
        [0xFE, 0xFF, ..] => (form(2, true), 2),
        [1..0x80, 0, 0, 0, 1..0x80, 0, 0, 0, ..] => (form(4, false), 0),
        [0, 0, 0, 1..0x80, 0, 0, 0, 1..0x80, ..] => (form(4, true), 0),
        [9..0x80, 0, 9..0x80, 0, ..] => (form(2, false), 0),
        [0, 9..0x80, 0, 9..0x80, ..] => (form(2, true), 0),
        _ => (None, utf8_marks(bytes, report)),
    }
}

/// The length of the leading UTF-8 byte order marks. A script that includes several files prints one for each.
pub(super) fn utf8_marks(bytes: &[u8], report: &mut Report) -> usize {
    let count = bytes.chunks(UTF8_MARK.len()).take_while(|&chunk| chunk == UTF8_MARK).count();
    if count > 1 {
        let message = "the document starts with more than one byte order mark; remove them";
        report.push(Finding::new(Code::INVALID_BYTES, 0..0, XML, message).repaired("dropped the marks"));
    }
    count * UTF8_MARK.len()
}

fn declared(head: &[u8]) -> Option<Claim> {
    let range = declared_label(head)?;
    // Offsets are those of the decoded text only as long as nothing before them changes its length.
    let unchanged = head[..range.end].iter().all(|byte| matches!(byte, b'\t' | b'\n' | b'\r' | b' '..=b'~'));
    let span = if unchanged { range.clone() } else { 0..0 };
    Some(Claim::labelled(Source::Declaration, &String::from_utf8_lossy(&head[range]), span))
}

/// Finds a declaration after junk too, but not one that a feed quotes in its content.
fn declared_label(head: &[u8]) -> Option<Range<usize>> {
    const USUAL: &[u8] = b"<?xml version=\"1.0\" encoding=\"";
    if let Some([b'U' | b'u', b'T' | b't', b'F' | b'f', b'-', b'8', b'"', ..]) = head.strip_prefix(USUAL) {
        return Some(USUAL.len()..USUAL.len() + "UTF-8".len());
    }
    if head.trim_ascii_start().starts_with(b"{") {
        return None;
    }
    let mut in_comment_until = 0;
    for at in memchr::memchr_iter(b'<', head) {
        let rest = &head[at + 1..];
        if at < in_comment_until {
            continue;
        } else if rest.starts_with(b"!--") {
            in_comment_until = at + memchr::memmem::find(rest, b"-->")?;
            continue;
        }
        let name = rest.split(|&byte| byte.is_ascii_whitespace() || matches!(byte, b'<' | b'>')).next()?;
        if name.eq_ignore_ascii_case(b"?xml") {
            let length = memchr::memchr2(b'<', b'>', rest).unwrap_or(rest.len());
            if let Some(label) = encoding_value(&rest[..length]) {
                return Some(at + 1 + label.start..at + 1 + label.end);
            }
        }
        let local = name.rsplit(|&byte| byte == b':').next()?;
        if ["rss", "feed", "rdf", "entry", "channel"].iter().any(|root| local.eq_ignore_ascii_case(root.as_bytes())) {
            break;
        }
    }
    None
}

/// The scanner judges the syntax; here any quotes, or none, will do.
fn encoding_value(declaration: &[u8]) -> Option<Range<usize>> {
    const KEY: &[u8] = b"encoding";
    let key = declaration.windows(KEY.len()).position(|word| word.eq_ignore_ascii_case(KEY))?;
    let value = declaration[key + KEY.len()..].trim_ascii_start().strip_prefix(b"=")?.trim_ascii_start();
    let opening = value.iter().take_while(|byte| matches!(byte, b'"' | b'\'' | b'\\' | 0x80..)).count();
    let ends = |byte: u8| matches!(byte, b'"' | b'\'' | b'\\' | b'?' | 0x80..) || (opening == 0 && byte <= b' ');
    let length = value[opening..].iter().take_while(|&&byte| !ends(byte)).count();
    let start = declaration.len() - value.len() + opening;
    (length > 0).then_some(start..start + length)
}
