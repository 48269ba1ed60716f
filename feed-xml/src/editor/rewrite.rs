//! Splicing, reading the result, and writing anew as little as makes it say what it should.

use std::mem::discriminant;

use feed_model::__private::read::empty_rdf;
use feed_model::{Code, Document, Format, rdf};

use super::Editor;
use super::layout::line_end;
use super::outline::{Ending, Node, Outline, Vocabularies, is_well_formed};
use super::patch::{self, Piece};
use super::print::Printer;
use super::scope::Scope;
use super::splice::{Extent, Splicer};
use crate::decode::{Encoder, decode};
use crate::report::Report;
use crate::{Limits, Parser, Writer};

/// How often the output is read again before all of it is written anew, which keeps the time linear.
const ATTEMPTS: usize = 10;

fn published(document: &Document) -> String {
    Writer::new().as_published(true).to_string(document)
}

/// The output; `None` if it is the input.
pub(super) fn edited(editor: &Editor, original: &Document) -> Option<Vec<u8>> {
    let document = &editor.document;
    let after = published(document);
    let alike = in_the_shape_of(original, document);
    let original = alike.as_ref().unwrap_or(original);
    let before = published(original);
    if alike.is_none() && before == after {
        return None;
    }
    let mut rewrite = Rewrite::new(editor);
    let text = decode(&editor.input, editor.parser.charset.as_deref(), &mut Report::muted());
    let is_same_format = discriminant(original) == discriminant(document);
    let is_json = matches!(document.format(), Format::Json1_0 | Format::Json1_1);
    let spliced = (is_same_format && !is_json).then(|| rewrite.spliced(&text, original, &before, &after)).flatten();
    // What a conversion has filled in must be written.
    let keeps_notes = is_same_format || empty_rdf::is_held_as_rss(document);
    Some(spliced.unwrap_or_else(|| {
        let writer = Writer::new().as_published(keeps_notes).indent(text.trim_ascii().contains(['\r', '\n']));
        let output = writer.to_string(document);
        // Indentation would become part of a name that stands loose among the children of an Atom `author`.
        let is_indented_xml = keeps_notes && !is_json && output != after;
        let is_changed = is_indented_xml && rewrite.parse_own(&output) != rewrite.parse_own(&after);
        rewrite.whole(&text, if is_changed { after } else { output })
    }))
}

/// RSS 1.0 without items is held as RSS 2.0. If an edit has taken it from one to the other, `original` follows: it
/// loses its items, or gains a stand-in.
fn in_the_shape_of(original: &Document, edited: &Document) -> Option<Document> {
    let is_emptied = |it: &Document| empty_rdf::is_held_as_rss(it) && it.view().entries().len() == 0;
    let mut alike;
    if matches!(original, Document::Rdf(_)) && is_emptied(edited) {
        alike = original.clone();
        alike.retain_entries_or_empty(|_| false);
    } else if is_emptied(original) && matches!(edited, Document::Rdf(_)) {
        let stand_in = rdf::Item::builder().title("").link("https://example.invalid/").build().ok()?;
        alike = original.clone();
        alike.insert_entry(0, stand_in).ok()?;
    } else {
        return None;
    }
    Some(alike)
}

/// The digests of what a document says.
#[derive(Clone)]
struct Reading {
    head: u64,
    entries: Vec<u64>,
}

impl Reading {
    fn of(outline: &Outline<'_>, names: &Vocabularies) -> Self {
        let head = std::hash::BuildHasher::hash_one(&names.keys, (outline.root.digest, &outline.stylesheets));
        Reading { head, entries: outline.entries.iter().map(|entry| entry.digest).collect() }
    }
}

/// What is written anew in the next attempt.
struct Plan {
    head: Extent,
    /// By their places after the edit.
    entries: Vec<Extent>,
    /// What is done about damage where it is not known which entry is at fault.
    suspects: Suspects,
    is_flat: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Suspects {
    None,
    Unclosed,
    Damaged,
}

impl Plan {
    /// Widens the parts that read wrongly. False if they are as wide as they can be.
    fn widen(&mut self, is_head_wrong: bool, wrong_entries: &[usize]) -> bool {
        let widen = |extent: &mut Extent| {
            let wider = if *extent == Extent::Values { Extent::Children } else { Extent::All };
            std::mem::replace(extent, wider) != wider
        };
        let entries = wrong_entries.iter().filter(|&&index| widen(&mut self.entries[index])).count();
        // What an entry lacks may have ended up in the head, so that waits.
        entries > 0 || is_head_wrong && self.head == Extent::Values && widen(&mut self.head)
    }

    /// Writes more of the damage anew. False if there is no more.
    fn suspect_more(&mut self) -> bool {
        match (self.suspects, self.head) {
            (Suspects::None, _) => self.suspects = Suspects::Unclosed,
            (Suspects::Unclosed, Extent::Values | Extent::Children) => self.head = Extent::All,
            (Suspects::Unclosed, Extent::All) if !self.is_flat => self.is_flat = true,
            (Suspects::Unclosed, Extent::All) => self.suspects = Suspects::Damaged,
            (Suspects::Damaged, _) => return false,
        }
        true
    }

    fn extent(&self, input: &Outline<'_>, entry: &Node, index: usize) -> Extent {
        match self.suspects {
            Suspects::Unclosed if entry.ending == Ending::Missing => Extent::All,
            Suspects::Damaged if input.is_damaged(entry) => Extent::All,
            _ => self.entries[index],
        }
    }
}

struct Rewrite<'a> {
    editor: &'a Editor,
    /// The editor's, without the limits that an edit may take the document past.
    parser: Parser,
    encoder: Encoder,
    names: Vocabularies,
    /// Whether a reading has the repaired values too. In ill-formed input, the outline and the reader may disagree on
    /// where an element is, and the order of elements decides what some repairs give.
    checks_repairs: bool,
}

impl<'a> Rewrite<'a> {
    fn new(editor: &'a Editor) -> Self {
        let limits = Limits {
            max_bytes: usize::MAX,
            max_attributes: usize::MAX,
            max_diagnostics: usize::MAX,
            max_expansion: editor.parser.limits.max_expansion.saturating_mul(2),
            ..Limits::default()
        };
        let encoder = Encoder::of(&editor.input, editor.parser.charset.as_deref());
        let mut codes = editor.diagnostics().iter().map(|diagnostic| diagnostic.code());
        let doubts = [Code::WRONG_ENCODING, Code::SUSPECT_ENCODING, Code::UNKNOWN_ENCODING];
        let is_belied = codes.any(|code| doubts.contains(&code));
        let encoder = if is_belied { encoder.wary() } else { encoder };
        let parser = editor.parser.clone().limits(limits);
        Rewrite { editor, parser, encoder, names: Vocabularies::new(), checks_repairs: false }
    }

    fn outline<'t>(&mut self, text: &'t str, entries: Option<&[usize]>) -> Option<Outline<'t>> {
        Outline::of(text, entries, &self.parser.limits, &mut self.names)
    }

    fn read(&mut self, document: Document) -> Option<Reading> {
        let reading = self.reading(&published(&document))?;
        self.with_repairs(reading, &document)
    }

    fn reading(&mut self, written: &str) -> Option<Reading> {
        Some(Reading::of(&self.outline(written, None)?, &self.names))
    }

    /// `reading` is that of `document` as published.
    fn with_repairs(&mut self, mut reading: Reading, document: &Document) -> Option<Reading> {
        if self.checks_repairs {
            let repaired = self.reading(&crate::to_string(document))?;
            reading.head = reading.head.wrapping_add(repaired.head);
            for (own, other) in reading.entries.iter_mut().zip(repaired.entries) {
                *own = own.wrapping_add(other);
            }
        }
        Some(reading)
    }

    /// What our own UTF-8 reads as.
    fn parse_own(&self, text: &str) -> Option<Document> {
        Parser { charset: None, ..self.parser.clone() }.parse(text).ok().map(crate::Parsed::into_document)
    }

    fn read_own(&mut self, text: &str) -> Option<Reading> {
        self.read(self.parse_own(text)?)
    }

    fn is_well_formed(&self, bytes: &[u8]) -> bool {
        let text = decode(bytes, self.parser.charset.as_deref(), &mut Report::muted());
        is_well_formed(&text, &self.parser.limits)
    }

    /// `before` and `after` are the document as it was read and as it is, both written as published.
    fn spliced(&mut self, text: &str, original: &Document, before: &str, after: &str) -> Option<Vec<u8>> {
        let input = self.outline(text, Some(&self.editor.entries))?;
        let has_sequence = input.root.child("channel").is_some_and(|channel| channel.child("items").is_some());
        // RSS 0.90 has no such list, so the reader passes over one.
        self.names.skips_sequence =
            matches!(original, Document::Rdf(_)) && (!has_sequence || original.format() == Format::Rss0_90);
        let mut original = self.outline(before, None)?;
        if input.entries.is_empty() {
            // RSS 1.0's stand-in is no part of the input.
            original.entries.clear();
        }
        if original.entries.len() > input.entries.len() {
            return None;
        }
        let edited = self.outline(after, None)?;
        self.checks_repairs = !input.damage.is_empty();
        let as_published = Reading::of(&edited, &self.names);
        let wanted = self.with_repairs(as_published.clone(), &self.editor.document)?;
        // An edit may change how a faulty neighbour reads, as removing an item does for one that repeats its guid.
        let mut settled = None;

        let entries = vec![Extent::Values; wanted.entries.len()];
        let mut plan = Plan { head: Extent::Values, entries, suspects: Suspects::None, is_flat: false };
        let mut encoder = self.encoder;
        for _ in 0..ATTEMPTS {
            let (input_core, core) = (input.core(), edited.core());
            let scope = Scope::new((input_core, core));
            let line_end = line_end(text).unwrap_or("\n");
            let printer = Printer { edited: &edited, core, names: &self.names, scope, line_end, is_flat: plan.is_flat };
            let mut splicer = Splicer { input: &input, input_core, original: &original, printer, encoder };
            let pieces = splicer.document(plan.head, &|entry, index| plan.extent(&input, entry, index));
            let output = patch::to_bytes(&pieces, &self.editor.input, text, encoder);

            let found = self.parser.parse(&output).ok().and_then(|parsed| {
                let written = published(parsed.document());
                // Nearly always, which saves an outline.
                let reading = if written == after { as_published.clone() } else { self.reading(&written)? };
                self.with_repairs(reading, parsed.document())
            });
            let is_widened = match found.filter(|found| found.entries.len() == wanted.entries.len()) {
                Some(found) => {
                    let mut says = |is_it: &dyn Fn(&Reading) -> bool| {
                        is_it(&wanted)
                            || settled.get_or_insert_with(|| self.read_own(after)).as_ref().is_some_and(is_it)
                    };
                    let is_head_wrong = !says(&|right| right.head == found.head);
                    let is_right = |right: &Reading, index: usize| right.entries.get(index) == found.entries.get(index);
                    let wrong: Vec<_> =
                        (0..found.entries.len()).filter(|&at| !says(&|right| is_right(right, at))).collect();
                    if !is_head_wrong && wrong.is_empty() && (!input.damage.is_empty() || self.is_well_formed(&output))
                    {
                        return Some(output);
                    }
                    plan.widen(is_head_wrong, &wrong)
                }
                None => false,
            };
            if !is_widened && !plan.suspect_more() {
                break;
            }
            // New text may have made the decoder take the bytes for UTF-8, as `Ã©` in Latin-1 does.
            encoder = if encoder.is_legacy() { encoder.wary() } else { encoder };
        }
        None
    }

    /// The writer's `output` with the input's line ends, and in its encoding if that reads back the same.
    fn whole(&mut self, text: &str, output: String) -> Vec<u8> {
        let output = output.replace('\n', line_end(text).unwrap_or("\n"));
        let Some((_, body)) = output.split_once("?>").filter(|_| output.starts_with("<?xml ")) else {
            return output.into();
        };
        let own = text.strip_prefix("<?xml ").and_then(|rest| rest.split_once("?>"));
        let start = own.map_or(0, |(_, rest)| text.len() - rest.len());
        let body = if start == 0 { body.trim_ascii_start() } else { body };
        let pieces = [Piece::Kept(0..start), Piece::New(body.into())];
        let encoded = patch::to_bytes(&pieces, &self.editor.input, text, self.encoder);
        let found = self.parser.parse(&encoded).ok().and_then(|parsed| self.read(parsed.into_document()));
        let found = found.zip(self.read_own(&output));
        if found.is_some_and(|(found, right)| (found.head, found.entries) == (right.head, right.entries))
            && self.is_well_formed(&encoded)
        {
            return encoded;
        }
        // A name cannot hold a reference. The mark outranks what HTTP says of the input (RFC 7303, 3.2).
        let mark = if self.parser.charset.is_some() { "\u{FEFF}" } else { "" };
        [mark, &output].concat().into()
    }
}
