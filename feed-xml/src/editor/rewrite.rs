//! From the edited document to bytes: spliced into the input if that can be done, and else written anew.

use std::borrow::Cow;
use std::mem::{Discriminant, discriminant};

use feed_model::__private::read::empty_rdf;
use feed_model::{Code, Document, Format, rdf};

use super::Editor;
use super::change::{Change, Input};
use super::check::Check;
use super::layout::line_end;
use super::outline::{Vocabularies, is_well_formed};
use super::patch::{self, Piece};
use super::plan::{Plan, Remedy};
use super::splice::splice;
use super::written::Written;
use crate::decode::{Encoder, decode};
use crate::report::Report;
use crate::{Limits, Parsed, Parser, Writer};

/// What an edit needs of the document as it was read.
#[derive(Clone)]
pub(super) struct Original {
    written: Written,
    variant: Discriminant<Document>,
    format: Format,
}

impl Original {
    pub fn of(document: &Document) -> Self {
        Original {
            written: Written::as_published(document),
            variant: discriminant(document),
            format: document.format(),
        }
    }
}

/// The output; `None` if it is the input.
pub(super) fn edited(editor: &Editor, original: &Original) -> Option<Vec<u8>> {
    let document = &editor.document;
    let after = Written::as_published(document);
    if after == original.written {
        return None;
    }
    let reshaped = in_the_shape_of_the_edit(editor, original);
    let original = reshaped.as_ref().unwrap_or(original);
    let is_same_format = original.variant == discriminant(document);
    let is_json = matches!(document.format(), Format::Json1_0 | Format::Json1_1);

    let rewrite = Rewrite::new(editor);
    if is_same_format
        && !is_json
        && let Some(output) = rewrite.spliced(original, after)
    {
        return Some(output);
    }
    // What a conversion has filled in must be written.
    let keeps_notes = is_same_format || empty_rdf::is_held_as_rss(document);
    let text = if keeps_notes && !is_json {
        rewrite.xml_as_published()
    } else {
        rewrite.writer().as_published(keeps_notes).to_string(document)
    };
    Some(rewrite.anew(&text))
}

/// RSS 1.0 without items is held as RSS 2.0. If the edit has taken it from one to the other, the original follows: it
/// loses its items, or gains a stand-in.
fn in_the_shape_of_the_edit(editor: &Editor, original: &Original) -> Option<Original> {
    let edited = &editor.document;
    let is_rdf = |format| matches!(format, Format::Rss0_90 | Format::Rss1_0);
    if original.variant == discriminant(edited) || !is_rdf(original.format) || !is_rdf(edited.format()) {
        return None;
    }
    let mut reshaped = editor.parser.parse(&editor.input).ok()?.into_document();
    if matches!(edited, Document::Rdf(_)) {
        let stand_in = rdf::Item::builder().title("").link("https://example.invalid/").build().ok()?;
        reshaped.insert_entry(0, stand_in).ok()?;
    } else {
        reshaped.retain_entries_or_empty(|_| false);
    }
    Some(Original::of(&reshaped))
}

struct Rewrite<'a> {
    editor: &'a Editor,
    /// The input, decoded.
    text: Cow<'a, str>,
    encoder: Encoder,
    /// The editor's, for our own UTF-8, and without the limits that an edit may take the document past.
    parser: Parser,
}

impl<'a> Rewrite<'a> {
    fn new(editor: &'a Editor) -> Self {
        let charset = editor.parser.charset.as_deref();
        let mut report = Report::new(usize::MAX);
        let text = decode(&editor.input, charset, &mut report);
        let mut encoder = Encoder::of(&editor.input, charset);
        let doubts = [Code::WRONG_ENCODING, Code::SUSPECT_ENCODING, Code::UNKNOWN_ENCODING];
        if report.findings().iter().any(|finding| doubts.contains(&finding.code)) {
            encoder = encoder.wary();
        }
        let limits = Limits {
            max_bytes: usize::MAX,
            max_attributes: usize::MAX,
            max_nodes: usize::MAX,
            max_diagnostics: usize::MAX,
            max_expansion: editor.parser.limits.max_expansion.saturating_mul(2),
            ..Limits::default()
        };
        Rewrite { editor, text, encoder, parser: editor.parser.clone().limits(limits).charset("UTF-8") }
    }

    /// The input with the changes made in it. `after` is the edited document, written as published.
    fn spliced(&self, original: &Original, after: Written) -> Option<Vec<u8>> {
        let pieces = self.pieces(original, &after, self.encoder)?;
        // This makes room for the output.
        drop(after);
        if let Some(output) = self.encoded(&pieces) {
            return Some(output);
        }
        // New text may make the decoder take the bytes for UTF-8, as `Ã©` in Latin-1 does. References do not.
        let after = Written::as_published(&self.editor.document);
        self.encoded(&self.pieces(original, &after, self.encoder.wary())?)
    }

    /// The text that says what the edited document does, and keeps the most of the input.
    fn pieces(&self, original: &Original, after: &Written, encoder: Encoder) -> Option<Vec<Piece>> {
        let mut names = Vocabularies::new();
        let input = Input { text: &self.text, entries: &self.editor.entries, format: original.format };
        let change = Change::between(input, &original.written, after, &self.parser.limits, &mut names)?;
        let check = Check { change: &change, document: &self.editor.document, after, parser: &self.parser };
        let mut follow = |plan: &Plan| {
            let pieces = splice(&change, plan, encoder, &mut names);
            check.output(&pieces, plan).map(|()| pieces)
        };

        let mut plan = Plan::new(&change);
        let mut outcome = follow(&plan);
        for remedy in Remedy::IN_ORDER {
            let Err(fault) = &outcome else { break };
            let wider = plan.with(remedy, fault, &change);
            if wider != plan {
                plan = wider;
                outcome = follow(&plan);
            }
        }
        outcome.ok()
    }

    /// The bytes of `pieces` in the input's encoding, unless they would be decoded as something else.
    fn encoded(&self, pieces: &[Piece]) -> Option<Vec<u8>> {
        let output = patch::to_bytes(pieces, &self.editor.input, &self.text, self.encoder);
        // Faultless UTF-8 stays so.
        if self.encoder.is_utf8() && matches!(self.text, Cow::Borrowed(_)) {
            return Some(output);
        }
        let decoded = decode(&output, self.editor.parser.charset.as_deref(), &mut Report::muted());
        patch::is_text_of(&decoded, pieces, &self.text).then_some(output)
    }

    /// One that indents if the input has lines.
    fn writer(&self) -> Writer {
        Writer::new().indent(self.text.trim_ascii().contains(['\r', '\n']))
    }

    /// The whole document with what was set aside, as far as that still reads as the document.
    fn xml_as_published(&self) -> String {
        let as_rss = empty_rdf::to_publish_as_rss(&self.editor.document);
        let document = as_rss.as_ref().unwrap_or(&self.editor.document);
        let compact = Writer::new().as_published(true).to_string(document);
        let count = |document: &Document| document.view().entries().len();
        let Some(mut read) = self.read(&compact) else { return self.writer().to_string(document) };
        // An item that was set aside may be an entry once it is well-formed, or in another format.
        if count(&read) != count(document) {
            return match read.set_entries(document.to_entries()) {
                Ok(_) => Writer::new().as_published(true).to_string(&read),
                Err(_) => self.writer().to_string(document),
            };
        }
        let said = crate::to_string(&read);
        drop(read);
        // Indentation would become part of a name whose pieces an unclosed child hid, in an Atom `author`.
        let indented = self.writer().as_published(true).to_string(document);
        if self.read(&indented).is_some_and(|read| crate::to_string(&read) == said) { indented } else { compact }
    }

    /// The writer's `output` with the input's line ends and, if possible, its encoding.
    fn anew(&self, output: &str) -> Vec<u8> {
        let output = output.replace('\n', line_end(&self.text).unwrap_or("\n"));
        let Some((_, body)) = output.strip_prefix("<?xml ").and_then(|rest| rest.split_once("?>")) else {
            return output.into();
        };
        if let Some(encoded) = self.after_own_declaration(body) {
            return encoded;
        }
        // The mark outranks what HTTP says of the input (RFC 7303, 3.2).
        let mark = if self.editor.parser.charset.is_some() { "\u{FEFF}" } else { "" };
        [mark, &output].concat().into()
    }

    /// `body` in the input's encoding, after the input's XML declaration. `None` if that would read differently.
    fn after_own_declaration(&self, body: &str) -> Option<Vec<u8>> {
        let own = self.text.strip_prefix("<?xml ").and_then(|rest| rest.split_once("?>"));
        let start = own.map_or(0, |(_, rest)| self.text.len() - rest.len());
        let body = if start == 0 { body.trim_ascii_start() } else { body };
        let pieces = [Piece::Kept(0..start), Piece::New(self.encoder.with_references(body))];
        let text = patch::to_text(&pieces, &self.text, &[]);
        // Neither a name nor CDATA can hold a reference.
        let says_the_same = text.ends_with(body) || self.published(&text) == self.published(body);
        if says_the_same && is_well_formed(&text, &self.parser.limits) { self.encoded(&pieces) } else { None }
    }

    fn read(&self, text: &str) -> Option<Document> {
        self.parser.parse(text).ok().map(Parsed::into_document)
    }

    /// What `text` says, as published.
    fn published(&self, text: &str) -> Option<String> {
        Some(Written::as_published(&self.read(text)?).text)
    }
}
