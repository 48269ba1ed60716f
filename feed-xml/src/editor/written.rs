//! A document as the writer writes it. Two documents, or two entries, differ where these texts do.

use feed_model::Document;

use super::outline::{Entries, Outline, Sequence, Vocabularies};
use crate::report::Span;
use crate::write::output::WrittenEntry;
use crate::{Limits, Writer};

#[derive(Clone, PartialEq)]
pub(super) struct Written {
    pub text: String,
    pub entries: Vec<WrittenEntry>,
}

impl Written {
    pub fn as_published(document: &Document) -> Self {
        let (text, entries) = Writer::new().as_published(true).to_string_and_entries(document);
        Written { text, entries }
    }

    pub fn as_repaired(document: &Document) -> Self {
        let (text, entries) = Writer::new().to_string_and_entries(document);
        Written { text, entries }
    }

    pub fn outline(&self, sequence: Sequence, limits: &Limits, names: &mut Vocabularies) -> Option<Outline<'_>> {
        Outline::of(&self.text, Entries::Written(&self.entries), sequence, limits, names)
    }

    /// For each entry, what only an equal one has too. The notes tell an item from a copy of it further down, whose
    /// guid was set aside.
    pub fn entry_keys(&self) -> Vec<(u64, &str)> {
        self.entries.iter().map(|entry| (entry.notes, &self.text[entry.span.clone()])).collect()
    }

    /// Text that includes RSS 1.0's list of items.
    pub fn sequence(&self) -> Option<&str> {
        self.text.get(self.sequence_span()?)
    }

    /// The text before and after [that](Self::sequence).
    pub fn around_sequence(&self) -> Option<(&str, &str)> {
        let span = self.sequence_span()?;
        Some((&self.text[..span.start], &self.text[span.end..]))
    }

    fn sequence_span(&self) -> Option<Span> {
        let head = &self.text[..self.entries.first()?.span.start];
        Some(head.find("<rdf:Seq")?..head.rfind("</rdf:Seq>")?)
    }

    /// The same document with only the entries at `indices`, which are in order.
    pub fn with_only(&self, indices: &[usize]) -> Self {
        let mut excerpt = Written { text: String::new(), entries: Vec::new() };
        let mut done = 0;
        for (index, WrittenEntry { span, notes }) in self.entries.iter().enumerate() {
            excerpt.text.push_str(&self.text[done..span.start]);
            done = span.end;
            if indices.get(excerpt.entries.len()) == Some(&index) {
                let start = excerpt.text.len();
                excerpt.text.push_str(&self.text[span.clone()]);
                excerpt.entries.push(WrittenEntry { span: start..excerpt.text.len(), notes: *notes });
            }
        }
        excerpt.text.push_str(&self.text[done..]);
        excerpt
    }
}
