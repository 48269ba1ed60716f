//! The standard streams, and keeping what a terminal would obey out of them.

use std::borrow::Cow;
use std::io::{self, BufWriter, Write};

use anstream::AutoStream;
use anstream::stream::{AsLockedWrite, RawStream};
use clap::ColorChoice;
use feed_xml::__private::text::is_unprintable;

use crate::runner::Disarming;

const BUFFER: usize = 64 << 10;

/// A buffered standard stream.
pub struct Stream {
    pub out: BufWriter<Box<dyn Write>>,
    pub is_terminal: bool,
    pub has_color: bool,
}

impl Stream {
    pub fn new(raw: impl RawStream + AsLockedWrite + 'static, color: ColorChoice) -> Self {
        let is_terminal = raw.is_terminal();
        let has_color = match color {
            ColorChoice::Auto => AutoStream::choice(&raw) != anstream::ColorChoice::Never,
            choice => choice == ColorChoice::Always,
        };
        // An older Windows console needs the colours translated.
        let raw: Box<dyn Write> = if has_color { Box::new(AutoStream::always(raw)) } else { Box::new(raw) };
        Stream { out: BufWriter::with_capacity(BUFFER, raw), is_terminal, has_color }
    }

    /// The same stream, on which no line is a command to the runner of a CI job.
    pub fn disarmed(self) -> Self {
        Stream { out: BufWriter::new(Box::new(Disarming::new(self.out))), ..self }
    }
}

/// Text from outside, for one line of a message.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unprintable) {
        return text.into();
    }
    let mut shown = String::new();
    for c in text.chars() {
        if is_unprintable(c) { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    shown.into()
}

#[derive(Clone, Copy)]
pub enum Syntax {
    Json,
    Xml,
}

/// Escapes the characters that JSON and XML allow raw and a terminal may obey, such as the C1 controls.
///
/// Each write must be of whole characters.
pub struct Escaping<W>(pub W, pub Syntax);

impl<W: Write> Write for Escaping<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        if bytes.iter().fold(true, |is_plain, &byte| is_plain & (byte < 0x7F)) {
            return self.0.write_all(bytes);
        }
        let text = str::from_utf8(bytes).map_err(io::Error::other)?;
        let mut written = 0;
        for (at, c) in text.char_indices().filter(|&(_, c)| c >= '\x7F' && is_unprintable(c)) {
            self.0.write_all(&bytes[written..at])?;
            match self.1 {
                Syntax::Json => write!(self.0, "\\u{:04x}", u32::from(c))?,
                Syntax::Xml => write!(self.0, "&#x{:X};", u32::from(c))?,
            }
            written = at + c.len_utf8();
        }
        self.0.write_all(&bytes[written..])
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

#[test]
fn escapes_in_the_syntax_at_hand() {
    let escaped = |syntax| {
        let mut out = Escaping(Vec::new(), syntax);
        out.write_all("é\u{9b}2J\n\u{7f}\u{202e}".as_bytes()).unwrap();
        String::from_utf8(out.0).unwrap()
    };
    assert_eq!(escaped(Syntax::Json), "é\\u009b2J\n\\u007f\\u202e");
    assert_eq!(escaped(Syntax::Xml), "é&#x9B;2J\n&#x7F;&#x202E;");
}
