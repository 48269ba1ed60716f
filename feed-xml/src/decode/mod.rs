//! From bytes to text that has no byte order mark and no character that XML forbids.
//!
//! The head of the input gives the claims about its encoding. ASCII reads the same under all of them, so the choice
//! waits for the first other byte, and rests on a window from there. Both are of a fixed size, which makes the result
//! independent of how the input is cut into chunks.

mod choice;
mod encode;
mod head;
mod label;
mod output;
mod repertoire;
#[cfg(test)]
mod tests;
mod transcode;
mod utf8;

use std::borrow::Cow;
use std::mem;

use self::choice::{WINDOW, choose};
pub(crate) use self::encode::Encoder;
use self::head::{Claims, HEAD, Head};
pub(crate) use self::output::Syntax;
use self::output::{Output, Progress};
use self::transcode::Transcoder;
use self::utf8::Mixed;
use crate::report::Report;

/// Decodes a whole document. `charset` is what HTTP said. Valid UTF-8 is borrowed.
pub(crate) fn decode<'a>(bytes: &'a [u8], charset: Option<&str>, report: &mut Report) -> Cow<'a, str> {
    decode_as(Syntax::Xml, bytes, charset, report)
}

/// Like [`decode`], for either syntax.
pub(crate) fn decode_as<'a>(
    syntax: Syntax,
    bytes: &'a [u8],
    charset: Option<&str>,
    report: &mut Report,
) -> Cow<'a, str> {
    let (head, mark) = Head::read(syntax, bytes, charset, report);
    let body = &bytes[mark..];
    if let Head::Narrow(claims) = &head
        && let Some(text) = as_utf8(body)
    {
        let first_telling = if claims.expect_utf8() { None } else { claims.first_telling(body) };
        let Some(at) = first_telling else { return replace_forbidden(syntax, text, report) };
        if let (Transcoder::Mixed(Mixed { code: Some(_), .. }), finding) = choose(claims, &body[at..], at)
            && syntax.find_forbidden(text).is_none()
        {
            finding.into_iter().for_each(|finding| report.push(finding));
            return Cow::Borrowed(text);
        }
    }
    let mut text = String::with_capacity(body.len() + body.len() / 8);
    Decoder { state: head.into(), held: Vec::new(), progress: Progress::new(syntax) }
        .push(body, true, &mut text, report);
    Cow::Owned(text)
}

/// Prepares text that is decoded already, so that the encoding it declares no longer counts.
pub(crate) fn clean<'a>(syntax: Syntax, text: &'a str, report: &mut Report) -> Cow<'a, str> {
    replace_forbidden(syntax, &text[head::utf8_marks(text.as_bytes(), report)..], report)
}

/// Whether `label` names an encoding that can be read.
#[cfg(feature = "discover")]
pub(crate) fn is_known_label(label: &str) -> bool {
    label::Charset::for_label(label).is_some()
}

fn replace_forbidden<'a>(syntax: Syntax, text: &'a str, report: &mut Report) -> Cow<'a, str> {
    if syntax.find_forbidden(text).is_none() {
        return Cow::Borrowed(text);
    }
    let mut cleaned = String::with_capacity(text.len() + 16);
    let mut progress = Progress::new(syntax);
    let mut out = Output::new(&mut cleaned, &mut progress, report);
    out.text(text);
    out.end_run();
    Cow::Owned(cleaned)
}

/// `str::from_utf8`, with SIMD.
fn as_utf8(bytes: &[u8]) -> Option<&str> {
    simdutf8::basic::from_utf8(bytes).ok()
}

/// Decodes a document chunk by chunk, to the same text and findings as [`decode`].
pub(crate) struct Decoder {
    state: State,
    /// Input that cannot be decoded until more has come: less than a head, a window or a stretch.
    held: Vec<u8>,
    progress: Progress,
}

enum State {
    Head { charset: Option<String> },
    Ascii(Claims),
    Chosen(Transcoder),
}

impl From<Head> for State {
    fn from(head: Head) -> Self {
        match head {
            Head::Narrow(claims) => State::Ascii(claims),
            Head::Wide(form) => State::Chosen(Transcoder::wide(form)),
        }
    }
}

impl Decoder {
    /// `charset` is what HTTP said.
    pub fn new(charset: Option<&str>) -> Self {
        let state = State::Head { charset: charset.map(str::to_owned) };
        Decoder { state, held: Vec::new(), progress: Progress::default() }
    }

    /// How many bytes wait for more.
    pub fn held(&self) -> usize {
        self.held.len()
    }

    /// Appends to `out` what can be decoded by now, which may be nothing. `last` ends the input.
    pub fn push(&mut self, bytes: &[u8], last: bool, out: &mut String, report: &mut Report) {
        if let State::Chosen(Transcoder::Mixed(mixed)) = &self.state
            && !last
            && !bytes.iter().any(|&byte| mixed.ends_stretch(byte))
        {
            return self.held.extend_from_slice(bytes);
        }
        let mut held = mem::take(&mut self.held);
        if held.is_empty() {
            held.extend_from_slice(self.advance(bytes, last, out, report));
        } else {
            held.extend_from_slice(bytes);
            let used = held.len() - self.advance(&held, last, out, report).len();
            held.drain(..used);
        }
        self.held = held;
    }

    /// Returns the bytes that have to wait.
    fn advance<'a>(&mut self, mut bytes: &'a [u8], last: bool, text: &mut String, report: &mut Report) -> &'a [u8] {
        if let State::Head { charset } = &self.state {
            if bytes.len() < HEAD && !last {
                return bytes;
            }
            let (head, mark) = Head::read(Syntax::Xml, bytes, charset.as_deref(), report);
            self.state = head.into();
            bytes = &bytes[mark..];
        }
        let mut out = Output::new(text, &mut self.progress, report);
        if let State::Ascii(claims) = &self.state {
            let telling = claims.first_telling(bytes);
            let (ascii, rest) = bytes.split_at(telling.unwrap_or(bytes.len()));
            out.text(as_utf8(ascii).unwrap_or_default());
            bytes = rest;
            if telling.is_some() && (last || bytes.len() >= WINDOW) {
                let (transcoder, finding) = choose(claims, bytes, out.offset());
                finding.into_iter().for_each(|finding| out.report(finding));
                self.state = State::Chosen(transcoder);
            }
        }
        if let State::Chosen(transcoder) = &mut self.state {
            bytes = transcoder.run(bytes, last, &mut out);
        }
        if last {
            out.end_run();
            // An encoding_rs decoder must not be used after its last chunk.
            self.state = State::Ascii(Claims::default());
        }
        bytes
    }
}
