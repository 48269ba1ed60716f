//! Passing over an entry whose XML a poll has seen before, in the same context. Nearly every entry of a fetch is one.

use std::collections::HashMap;

use feed_model::__private::bytes::same_bytes;
use memchr::memmem::Finder;

use super::digest::Digest;
use super::seen::Record;
use crate::read::Reader;

/// Searches that go through the records one by one. After them, an index pays.
const PLAIN_SEARCHES: usize = 8;

/// Text that looks like one entry. It is known to be one only after it has been read.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    /// The digest of the text in its context.
    pub xml: u64,
    /// The offset after its end tag.
    pub end: usize,
    pub context: Digest,
}

pub(super) struct Skipper<'a> {
    records: &'a [Record],
    /// The record after the last one found, since entries keep their order.
    expected: usize,
    searches: usize,
    index: Option<HashMap<u64, usize>>,
    /// The search for the end tag of an entry.
    closer: Option<Finder<'static>>,
    /// Where the last search ended. No text is looked over twice, or many `<item/>` would cost their number squared.
    searched: usize,
}

impl<'a> Skipper<'a> {
    pub fn new(records: &'a [Record]) -> Self {
        Skipper { records, expected: 0, searches: 0, index: None, closer: None, searched: 0 }
    }

    /// The text up to the first end tag of its name, if the reader stands before the start tag of an entry.
    pub fn candidate(&mut self, reader: &Reader<'_>, context: impl FnOnce() -> Digest) -> Option<Candidate> {
        let rest = reader.scanner.rest()?;
        let text = rest.trim_ascii_start();
        let start = reader.scanner.position() + rest.len() - text.len();
        let tag = text.as_bytes().strip_prefix(b"<").filter(|_| start >= self.searched)?;
        let name = &tag[..tag.iter().position(|&byte| byte <= b' ' || matches!(byte, b'>' | b'<'))?];
        if !matches!(name.strip_suffix(b"item").or(name.strip_suffix(b"entry"))?, [] | [.., b':']) {
            return None;
        }
        self.closer.take_if(|closer| !closer.needle()[2..].strip_suffix(b">").is_some_and(|own| same_bytes(own, name)));
        let closer = self.closer.get_or_insert_with(|| Finder::new(&[b"</", name, b">"].concat()).into_owned());
        let length = closer.find(text.as_bytes()).map(|at| at + closer.needle().len());
        self.searched = start + length.unwrap_or(text.len());
        let (xml, after) = text.split_at(length?);
        // In a damaged feed, the scanner judges an entry's end by the tags after it. These leave it in no doubt.
        let next = after.trim_ascii_start().as_bytes().strip_prefix(b"<").and_then(|tag| tag.strip_prefix(name));
        if !matches!(next, Some([b'>' | b' ' | b'\t' | b'\r' | b'\n', ..])) && !reader.scanner.only_closes(after) {
            return None;
        }
        let context = context();
        Some(Candidate { xml: context.text(xml).finish(), end: self.searched, context })
    }

    /// The record of the entry that has this XML.
    pub fn find(&mut self, xml: u64) -> Option<usize> {
        let records = self.records;
        let found = if records.get(self.expected).is_some_and(|record| record.xml == xml) {
            self.expected
        } else if self.searches < PLAIN_SEARCHES {
            self.searches += 1;
            records.iter().position(|record| record.xml == xml)?
        } else {
            let index = || records.iter().map(|record| record.xml).zip(0..).collect();
            *self.index.get_or_insert_with(index).get(&xml)?
        };
        self.expected = found + 1;
        Some(found)
    }
}

/// All that decides, besides its own text, what an entry at the reader's place says.
pub(super) fn context(reader: &Reader<'_>) -> Digest {
    let mut digest = Digest::START;
    reader.surroundings(|text| digest = digest.text(text));
    digest
}
