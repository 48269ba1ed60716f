//! The way back, for the editor: from text to the input's own encoding, and from places in the text to its bytes.

use std::fmt::Write;

use encoding_rs::ISO_2022_JP;

use super::head::{Form, Head};
use super::label::Charset;
use super::output::Syntax;
use super::repertoire::Repertoire;
use crate::report::Report;

#[derive(Clone, Copy)]
pub(crate) struct Encoder {
    kind: Kind,
    /// The length of the input's byte order mark.
    mark: usize,
    /// Whether every character beyond ASCII is written as a reference.
    is_wary: bool,
}

#[derive(Clone, Copy)]
enum Kind {
    Utf8,
    Wide(Form),
    Legacy(Repertoire),
}

impl Encoder {
    /// The encoding that the input claims. `charset` is what HTTP said.
    pub fn of(bytes: &[u8], charset: Option<&str>) -> Self {
        let (head, mark) = Head::read(Syntax::Xml, bytes, charset, &mut Report::muted());
        let claimed = match head {
            Head::Wide(form) => return Encoder { kind: Kind::Wide(form), mark, is_wary: false },
            Head::Narrow(claims) => claims.0.first().and_then(|claim| claim.charset),
        };
        let kind = claimed.and_then(Repertoire::of).map_or(Kind::Utf8, Kind::Legacy);
        Encoder { kind, mark, is_wary: claimed == Some(Charset::Ascii) }
    }

    /// For input that belies its label: references read the same in whatever encoding it is taken for.
    pub fn wary(self) -> Self {
        Encoder { is_wary: true, ..self }
    }

    pub fn is_utf8(self) -> bool {
        matches!(self.kind, Kind::Utf8)
    }

    /// Whether `c` needs no reference.
    pub fn holds(self, c: char) -> bool {
        match self.kind {
            _ if c.is_ascii() => true,
            Kind::Wide(_) => true,
            _ if self.is_wary => false,
            Kind::Utf8 => true,
            Kind::Legacy(repertoire) => repertoire.has(c),
        }
    }

    /// `text` with a decimal reference for each character that the encoding lacks.
    pub fn with_references(self, text: &str) -> String {
        let mut held = String::with_capacity(text.len());
        for c in text.chars() {
            if self.holds(c) { held.push(c) } else { _ = write!(held, "&#{};", u32::from(c)) }
        }
        held
    }

    /// Appends `text`, [with references](Self::with_references).
    pub fn encode(self, text: &str, out: &mut Vec<u8>) {
        let held = self.with_references(text);
        let mut push_unit = |form: Form, value: u32| match form.big_endian {
            true => out.extend(&value.to_be_bytes()[4 - form.unit..]),
            false => out.extend(&value.to_le_bytes()[..form.unit]),
        };
        match self.kind {
            Kind::Wide(form) if form.unit == 2 => held.encode_utf16().for_each(|unit| push_unit(form, unit.into())),
            Kind::Wide(form) => held.chars().for_each(|c| push_unit(form, c.into())),
            Kind::Utf8 => out.extend(held.as_bytes()),
            Kind::Legacy(Repertoire { encoding, .. }) => out.extend(&*encoding.encode(&held).0),
        }
    }

    /// Where the input starts, after its byte order mark.
    pub fn start(self) -> usize {
        self.mark
    }

    /// Turns `offsets` into `text`, which `bytes` decoded to, into offsets into `bytes`. They must be in order.
    ///
    /// The decoder need not say what each character came from. An edit starts and ends next to a delimiter, no
    /// encoding uses a delimiter's byte inside a character, and so the nth of them in the text is the nth in the bytes.
    pub fn locate(self, bytes: &[u8], text: &str, offsets: &mut [usize]) {
        let unit = if let Kind::Wide(form) = self.kind { form.unit } else { 1 };
        let in_text = text.bytes().enumerate().filter(|&(_, byte)| is_delimiter(byte.into())).map(|(at, _)| at);
        let mut pairs = in_text.zip(self.delimiters(bytes, unit)).peekable();
        let mut passed = (0, self.mark);
        for offset in offsets {
            if *offset == text.len() {
                *offset = bytes.len();
                continue;
            }
            while let Some((in_text, in_bytes)) = pairs.next_if(|(in_text, _)| in_text < offset) {
                passed = (in_text + 1, in_bytes + unit);
            }
            *offset = match pairs.peek() {
                Some(&(in_text, in_bytes)) if in_text == *offset => in_bytes,
                _ => bytes.len().min(passed.1 + (*offset - passed.0) * unit),
            };
        }
    }

    fn delimiters(self, bytes: &[u8], unit: usize) -> impl Iterator<Item = usize> {
        let mut is_shifted = false;
        (self.mark..=bytes.len().saturating_sub(unit)).step_by(unit).filter(move |&at| match self.kind {
            Kind::Wide(form) => is_delimiter(form.value(&bytes[at..at + unit])),
            // ISO-2022-JP is the exception: after an escape, its characters are made of ASCII's bytes.
            Kind::Legacy(Repertoire { encoding, .. }) if encoding == ISO_2022_JP => {
                match bytes[at..] {
                    [0x1B, b'$', b'@' | b'B', ..] | [0x1B, b'(', b'I', ..] => is_shifted = true,
                    [0x1B, b'(', b'B' | b'J', ..] => is_shifted = false,
                    _ => {}
                }
                !is_shifted && is_delimiter(bytes[at].into())
            }
            _ => is_delimiter(bytes[at].into()),
        })
    }
}

/// A vertical tab and a form feed count, since they are decoded as spaces.
fn is_delimiter(value: u32) -> bool {
    matches!(u8::try_from(value), Ok(b'\t'..=b'\r' | b' ' | b'"' | b'\'' | b'/' | b'<' | b'=' | b'>'))
}
