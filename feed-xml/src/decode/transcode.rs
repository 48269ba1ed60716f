//! Decodes in an encoding that has been chosen.

use encoding_rs::{DecoderResult, Encoding, UTF_16BE, UTF_16LE};
use feed_model::__private::bytes::find;
use feed_model::Code;

use super::head::{Form, XML, read_as};
use super::output::Output;
use super::utf8::Utf8;
use crate::report::Finding;

pub(super) enum Transcoder {
    Utf8(Utf8),
    Utf32(Form),
    Other {
        decoder: encoding_rs::Decoder,
        scratch: String,
        /// The label is Latin-1, and no byte that windows-1252 reads otherwise has come yet.
        latin1: bool,
    },
}

impl Transcoder {
    pub fn legacy(encoding: &'static Encoding, latin1: bool) -> Self {
        let decoder = encoding.new_decoder_without_bom_handling();
        Transcoder::Other { decoder, scratch: String::with_capacity(4096), latin1 }
    }

    pub fn wide(form: Form) -> Self {
        match form.unit {
            2 => Self::legacy(if form.big_endian { UTF_16BE } else { UTF_16LE }, false),
            _ => Transcoder::Utf32(form),
        }
    }

    /// Returns the few bytes that have to wait for the next chunk.
    pub fn run<'a>(&mut self, mut bytes: &'a [u8], last: bool, out: &mut Output) -> &'a [u8] {
        match self {
            Transcoder::Utf8(utf8) => utf8.run(bytes, last, out),
            Transcoder::Utf32(form) => utf32(*form, bytes, last, out),
            Transcoder::Other { decoder, scratch, latin1 } => {
                if *latin1
                    && let at = find(bytes, 0, |byte| byte & 0xE0 == 0x80)
                    && at < bytes.len()
                {
                    transcode(decoder, scratch, &bytes[..at], false, out);
                    out.report(control_in_latin1(bytes[at], out.offset()));
                    (*latin1, bytes) = (false, &bytes[at..]);
                }
                transcode(decoder, scratch, bytes, last, out);
                &[]
            }
        }
    }
}

fn transcode(decoder: &mut encoding_rs::Decoder, scratch: &mut String, mut bytes: &[u8], last: bool, out: &mut Output) {
    while last || !bytes.is_empty() {
        scratch.clear();
        let (result, read) = decoder.decode_to_string_without_replacement(bytes, scratch, last);
        bytes = &bytes[read..];
        out.text(scratch);
        match result {
            DecoderResult::InputEmpty => return,
            DecoderResult::Malformed(..) => out.malformed(decoder.encoding().name()),
            DecoderResult::OutputFull => {}
        }
    }
}

fn utf32<'a>(form: Form, bytes: &'a [u8], last: bool, out: &mut Output) -> &'a [u8] {
    let (units, rest) = bytes.as_chunks::<4>();
    for unit in units {
        match char::from_u32(form.value(unit)) {
            Some(c) => out.char(c),
            None => out.malformed(form.name()),
        }
    }
    if last && !rest.is_empty() {
        out.malformed(form.name());
        return &[];
    }
    rest
}

fn control_in_latin1(byte: u8, offset: usize) -> Finding {
    let message = format!("the byte 0x{byte:02X} is a control character in ISO-8859-1; declare windows-1252");
    Finding::new(Code::SUSPECT_ENCODING, offset..offset, XML, message).repaired(read_as("windows-1252"))
}
