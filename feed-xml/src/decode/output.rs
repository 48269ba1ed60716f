//! Where decoded text goes: drops or replaces what XML forbids, and reports each run of like faults once.

use encoding_rs::DecoderResult;
use feed_model::__private::text::find_forbidden;
use feed_model::Code;

use super::head::XML;
use crate::report::{Finding, Report, Span};

/// More control characters in a row are damage, which should show, and count towards the limits on size.
const MOST_DROPPED: u8 = 16;

#[derive(Clone, Copy)]
pub(super) enum BadText {
    Forbidden(char),
    /// A forbidden character that shows nothing, such as a backspace.
    Control(char),
    /// Bytes that are no character in the named encoding.
    Malformed(&'static str),
    /// Bytes in UTF-8 that are a character in the named encoding.
    Stray(&'static str),
}

/// Whose rules the characters are judged by.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Syntax {
    #[default]
    Xml,
    /// It forbids the same control characters, and allows U+FFFE and U+FFFF (RFC 8259, 7).
    Json,
}

impl Syntax {
    /// The offset of the first character that it forbids.
    pub(super) fn find_forbidden(self, text: &str) -> Option<usize> {
        match self {
            Syntax::Xml => find_forbidden(text),
            Syntax::Json => text.bytes().position(|byte| byte < b' ' && !matches!(byte, b'\t' | b'\n' | b'\r')),
        }
    }
}

/// What lasts from one chunk to the next.
#[derive(Default)]
pub(super) struct Progress {
    syntax: Syntax,
    offset: usize,
    /// How many control characters were dropped since the last allowed one.
    dropped: u8,
    run: Option<Run>,
}

impl Progress {
    pub fn new(syntax: Syntax) -> Self {
        Progress { syntax, ..Progress::default() }
    }
}

struct Run {
    first: BadText,
    code: Code,
    span: Span,
}

pub(super) struct Output<'a> {
    text: &'a mut String,
    progress: &'a mut Progress,
    report: &'a mut Report,
}

impl<'a> Output<'a> {
    pub fn new(text: &'a mut String, progress: &'a mut Progress, report: &'a mut Report) -> Self {
        Output { text, progress, report }
    }

    /// The length of the document's text so far.
    pub fn offset(&self) -> usize {
        self.progress.offset
    }

    pub fn text(&mut self, mut text: &str) {
        loop {
            let (allowed, rest) = text.split_at(self.progress.syntax.find_forbidden(text).unwrap_or(text.len()));
            if !allowed.is_empty() {
                self.end_run();
                self.text.push_str(allowed);
                self.progress.offset += allowed.len();
                self.progress.dropped = 0;
            }
            let mut rest = rest.chars();
            let Some(forbidden) = rest.next() else { return };
            if forbidden < ' ' && stand_in(forbidden) != ' ' && self.progress.dropped < MOST_DROPPED {
                self.progress.dropped += 1;
                self.write_instead(BadText::Control(forbidden), Code::INVALID_CHARACTER, "");
            } else {
                self.replace(BadText::Forbidden(forbidden), Code::INVALID_CHARACTER, stand_in(forbidden));
            }
            text = rest.as_str();
        }
    }

    pub fn decode(&mut self, decoder: &mut encoding_rs::Decoder, mut bytes: &[u8], last: bool) {
        let mut piece = String::with_capacity((3 * bytes.len()).clamp(16, 4096));
        loop {
            piece.clear();
            let (result, read) = decoder.decode_to_string_without_replacement(bytes, &mut piece, last);
            bytes = &bytes[read..];
            self.text(&piece);
            match result {
                DecoderResult::InputEmpty => return,
                DecoderResult::Malformed(..) => self.malformed(decoder.encoding().name(), Code::INVALID_BYTES),
                DecoderResult::OutputFull => {}
            }
        }
    }

    pub fn malformed(&mut self, encoding: &'static str, code: Code) {
        self.replace(BadText::Malformed(encoding), code, char::REPLACEMENT_CHARACTER);
    }

    /// Writes `replacement`, which XML allows, in the place of a fault.
    pub fn replace(&mut self, fault: BadText, code: Code, replacement: char) {
        self.write_instead(fault, code, replacement.encode_utf8(&mut [0; 4]));
    }

    fn write_instead(&mut self, fault: BadText, code: Code, replacement: &str) {
        if self.progress.run.as_ref().is_some_and(|run| !run.first.is_like(fault)) {
            self.end_run();
        }
        let start = self.progress.offset;
        self.text.push_str(replacement);
        self.progress.offset += replacement.len();
        self.progress.run.get_or_insert(Run { first: fault, code, span: start..start }).span.end = self.progress.offset;
    }

    pub fn report(&mut self, finding: Finding) {
        self.end_run();
        self.report.push(finding);
    }

    pub fn end_run(&mut self) {
        if let Some(run) = self.progress.run.take()
            && self.report.fatal.is_none()
        {
            self.report.push(run.finding(self.progress.syntax));
        }
    }
}

/// Vertical tab and form feed are white space in the programs that they come from.
fn stand_in(forbidden: char) -> char {
    if matches!(forbidden, '\u{B}' | '\u{C}') { ' ' } else { char::REPLACEMENT_CHARACTER }
}

impl BadText {
    fn is_like(self, other: BadText) -> bool {
        match (self, other) {
            (BadText::Forbidden(a), BadText::Forbidden(b)) => stand_in(a) == stand_in(b),
            _ => std::mem::discriminant(&self) == std::mem::discriminant(&other),
        }
    }
}

impl Run {
    #[cold]
    fn finding(self, syntax: Syntax) -> Finding {
        const REPLACED: &str = "replaced with U+FFFD";
        let Run { first, code, span } = self;
        match first {
            BadText::Forbidden(c) | BadText::Control(c) => {
                let number = u32::from(c);
                let (spec, message) = match syntax {
                    Syntax::Xml => ("XML 1.0, 2.2", format!("XML forbids the character U+{number:04X}; remove it")),
                    Syntax::Json => ("RFC 8259, 7", format!("JSON allows U+{number:04X} only as an escape; remove it")),
                };
                let repair = match first {
                    BadText::Control(_) => "dropped",
                    _ if stand_in(c) == ' ' => "replaced with a space",
                    _ => REPLACED,
                };
                Finding::new(code, span, spec, message).repaired(repair)
            }
            BadText::Malformed(name) => {
                let message = format!("these bytes are no character in {name}; cut text only between characters");
                Finding::new(code, span, XML, message).repaired(REPLACED)
            }
            BadText::Stray(name) => {
                let message = format!("these bytes are not UTF-8 like the text before them, but {name}; convert them");
                Finding::new(code, span, XML, message).repaired(super::head::read_as(name))
            }
        }
    }
}
