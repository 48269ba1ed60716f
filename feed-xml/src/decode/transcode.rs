//! Decodes in an encoding that has been chosen.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use feed_model::__private::bytes::find;
use feed_model::Code;

use super::head::{Form, XML, read_as};
use super::output::Output;
use super::utf8::Mixed;
use crate::report::Finding;

pub(super) enum Transcoder {
    Mixed(Mixed),
    /// encoding_rs has none.
    Utf32(Form),
    Plain {
        decoder: encoding_rs::Decoder,
        /// The label is Latin-1, and no byte that windows-1252 reads otherwise has come yet.
        latin1: bool,
    },
}

impl Transcoder {
    pub fn plain(encoding: &'static Encoding, latin1: bool) -> Self {
        Transcoder::Plain { decoder: encoding.new_decoder_without_bom_handling(), latin1 }
    }

    pub fn wide(form: Form) -> Self {
        match form.unit {
            2 => Self::plain(if form.big_endian { UTF_16BE } else { UTF_16LE }, false),
            _ => Transcoder::Utf32(form),
        }
    }

    /// Returns the bytes that have to wait for the next chunk.
    pub fn run<'a>(&mut self, mut bytes: &'a [u8], last: bool, out: &mut Output) -> &'a [u8] {
        match self {
            Transcoder::Mixed(mixed) => {
                let end = || bytes.iter().rposition(|&byte| mixed.ends_stretch(byte)).map_or(0, |at| at + 1);
                let (whole, rest) = bytes.split_at(if last { bytes.len() } else { end() });
                mixed.run(whole, out);
                rest
            }
            Transcoder::Utf32(form) => {
                let (whole, rest) = bytes.split_at(if last { bytes.len() } else { bytes.len() / 4 * 4 });
                for unit in whole.chunks(4) {
                    match char::from_u32(form.value(unit)).filter(|_| unit.len() == 4) {
                        Some(c) => out.text(c.encode_utf8(&mut [0; 4])),
                        None => out.malformed(form.name(), Code::INVALID_BYTES),
                    }
                }
                rest
            }
            Transcoder::Plain { decoder, latin1 } => {
                if *latin1
                    && let at = find(bytes, 0, |byte| byte & 0xE0 == 0x80)
                    && at < bytes.len()
                {
                    out.decode(decoder, &bytes[..at], false);
                    out.report(control_in_latin1(bytes[at], out.offset()));
                    *latin1 = false;
                    bytes = &bytes[at..];
                }
                out.decode(decoder, bytes, last);
                &[]
            }
        }
    }
}

fn control_in_latin1(byte: u8, offset: usize) -> Finding {
    let message = format!("the byte 0x{byte:02X} is a control character in ISO-8859-1; declare windows-1252");
    Finding::new(Code::SUSPECT_ENCODING, offset..offset, XML, message).repaired(read_as("windows-1252"))
}
