//! Reading the output again, as far as there is doubt about it.
//!
//! In [regular](super::outline::Outline::is_regular) input there is none about an entry that keeps its bytes. So only
//! an excerpt is read: the head, and the entries that are new or have changed.

use std::borrow::Cow;
use std::hash::BuildHasher;

use feed_model::Document;

use super::change::Change;
use super::outline::{Sequence, Vocabularies, is_well_formed};
use super::patch::{self, Piece};
use super::plan::{Extent, Plan};
use super::written::Written;
use crate::report::Span;
use crate::{Parsed, Parser};

/// What is wrong with an output.
pub(super) enum Fault {
    /// These parts say something else. The entries go by their places after the edit.
    Parts { is_head_wrong: bool, entries: Vec<usize> },
    /// It has another number of entries, or is no longer well-formed.
    Unknown,
}

pub(super) struct Check<'a> {
    pub change: &'a Change<'a>,
    /// The edited document.
    pub document: &'a Document,
    /// The same, written as published.
    pub after: &'a Written,
    /// One that reads UTF-8, whatever the text declares.
    pub parser: &'a Parser,
}

impl Check<'_> {
    /// Whether `pieces`, which follow `plan`, say what the edited document does.
    pub fn output(&self, pieces: &[Piece], plan: &Plan) -> Result<(), Fault> {
        let input = &self.change.input;
        let Excerpt { entries, omitted } = self.excerpt(plan);
        let text = patch::to_text(pieces, input.text, &omitted);
        if input.is_well_formed && !is_well_formed(&text, &self.parser.limits) {
            return Err(Fault::Unknown);
        }
        let found = self.read(&text).ok_or(Fault::Unknown)?;
        drop(text);

        let published =
            if omitted.is_empty() { Cow::Borrowed(self.after) } else { Cow::Owned(self.after.with_only(&entries)) };
        let wanted = Reading { published, repaired: self.repaired(self.document) };
        if found.texts() == wanted.texts() {
            return Ok(());
        }
        // An excerpt of RSS 1.0 lacks the list of items if that has kept its bytes, and so reads with a shorter one.
        if self.change.sequence == Sequence::Hollow
            && !omitted.is_empty()
            && let Some(rest) = found.published.around_sequence()
            && Some(rest) == wanted.published.around_sequence()
        {
            return Ok(());
        }
        let wrong = self.wrong_parts(&found, &wanted).ok_or(Fault::Unknown)?;
        if wrong.is_empty() {
            return Ok(());
        }
        let entries = wrong.iter().filter_map(|part| Some(entries[part.checked_sub(1)?])).collect();
        Err(Fault::Parts { is_head_wrong: wrong.contains(&0), entries })
    }

    fn excerpt(&self, plan: &Plan) -> Excerpt {
        let Change { input, original, origins, is_unchanged, sequence, .. } = self.change;
        // Stray text between entries would run together without them.
        if !input.is_regular() || original.holder().text.is_some() || plan.head == Extent::All {
            return Excerpt { entries: (0..origins.len()).collect(), omitted: Vec::new() };
        }
        let mut excerpt = Excerpt { entries: Vec::new(), omitted: Vec::new() };
        for (new, origin) in origins.iter().enumerate() {
            // Without an item, RSS 1.0 would be read as RSS 2.0.
            let is_needed = new == 0 && matches!(self.document, Document::Rdf(_));
            match *origin {
                Some(old) if is_unchanged[new] && plan.entries[new] != Extent::All && !is_needed => {
                    excerpt.omitted.push(input.entries[old].span.clone());
                }
                _ => excerpt.entries.push(new),
            }
        }
        if *sequence == Sequence::Hollow {
            excerpt.omitted.extend(input.sequence().map(|items| items.content.clone()));
        }
        excerpt.omitted.sort_by_key(|span| span.start);
        excerpt
    }

    fn read(&self, text: &str) -> Option<Reading<'static>> {
        let document = self.parser.parse(text).map(Parsed::into_document).ok()?;
        Some(Reading { published: Cow::Owned(Written::as_published(&document)), repaired: self.repaired(&document) })
    }

    /// In damaged input, the outline and the reader may disagree on where an element is, and the order of elements
    /// decides what some repairs give. So there the repaired values are compared too.
    fn repaired(&self, document: &Document) -> Option<Written> {
        self.change.input.has_damage().then(|| Written::as_repaired(document))
    }

    /// The numbers of the parts that differ: 0 for the head, and then the entries. `None` if that cannot be told.
    fn wrong_parts(&self, found: &Reading<'_>, wanted: &Reading<'_>) -> Option<Vec<usize>> {
        let mut names = Vocabularies::new();
        let found = self.digests(found, &mut names)?;
        let right = self.digests(wanted, &mut names)?;
        if found.len() != right.len() {
            return None;
        }
        let mut wrong: Vec<_> = (0..found.len()).filter(|&part| found[part] != right[part]).collect();
        // What the reader derives is derived anew: an item gets back its guid when the one that it repeated goes. So
        // a part is also right if it reads as the writer's own text of it does.
        if !wrong.is_empty()
            && let Some(settled) = self.read(&wanted.published.text)
        {
            let settled = self.digests(&settled, &mut names)?;
            wrong.retain(|&part| settled.get(part) != Some(&found[part]));
        }
        Some(wrong)
    }

    /// Of the head and of each entry. Neither prefixes nor the order of attributes count in them.
    fn digests(&self, reading: &Reading<'_>, names: &mut Vocabularies) -> Option<Vec<u64>> {
        let mut digests = self.digests_of(&reading.published, names)?;
        if let Some(repaired) = &reading.repaired {
            for (digest, other) in digests.iter_mut().zip(self.digests_of(repaired, names)?) {
                *digest = names.keys.hash_one((*digest, other));
            }
        }
        Some(digests)
    }

    fn digests_of(&self, written: &Written, names: &mut Vocabularies) -> Option<Vec<u64>> {
        let outline = written.outline(self.change.sequence, &self.parser.limits, names)?;
        let mut digests = vec![names.keys.hash_one((outline.root.digest, outline.stylesheets()))];
        let mut cursor = outline.cursor();
        for index in 0..outline.entries.len() {
            digests.push(cursor.entry(index, names)?.digest);
        }
        Some(digests)
    }
}

/// The part of an output that is read again.
struct Excerpt {
    /// The entries that it has, by their places after the edit.
    entries: Vec<usize>,
    /// What it lacks of the input, in order.
    omitted: Vec<Span>,
}

/// What a document says.
struct Reading<'a> {
    published: Cow<'a, Written>,
    repaired: Option<Written>,
}

impl Reading<'_> {
    fn texts(&self) -> (&str, Option<&str>) {
        (&self.published.text, self.repaired.as_ref().map(|written| written.text.as_str()))
    }
}
