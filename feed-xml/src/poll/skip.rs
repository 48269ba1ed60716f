//! Passing over an entry whose XML a poll has seen before, in the same context. Nearly every entry of a fetch is one.

use std::collections::HashMap;

use feed_model::__private::bytes::same_bytes;
use memchr::memmem::Finder;

use super::digest::Digest;
use super::seen::Record;
use crate::read::Reader;

/// Searches that go through the records one by one. After them, an index pays.
const PLAIN_SEARCHES: usize = 8;
/// The most bytes of namespaces and addresses that entries are skipped under. They are digested anew after each child
/// of the feed that is read, so a namespace of a megabyte would make a poll quadratic.
const MAX_CONTEXT: usize = 8 << 10;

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
    /// The context at the reader's place, if it has been worked out.
    context: Option<Digest>,
    has_met_long_context: bool,
}

impl<'a> Skipper<'a> {
    pub fn new(records: &'a [Record]) -> Self {
        Skipper {
            records,
            expected: 0,
            searches: 0,
            index: None,
            closer: None,
            searched: 0,
            context: None,
            has_met_long_context: false,
        }
    }

    /// The text up to the first end tag of its name, if the reader stands before the start tag of an entry.
    pub fn candidate(&mut self, reader: &Reader<'_>) -> Option<Candidate> {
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
        let context = self.context(reader)?;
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
        // Outdated marks are renewed by reading the entry.
        (!records[found].marks.are_outdated()).then_some(found)
    }

    /// Says that the reader has taken a step, which may have changed the context.
    pub fn forget_context(&mut self) {
        self.context = None;
    }

    /// All that decides, besides its own text, what an entry at the reader's place says. `None` if that is too long.
    pub fn context(&mut self, reader: &Reader<'_>) -> Option<Digest> {
        if self.context.is_some() || self.has_met_long_context {
            return self.context;
        }
        let mut digest = Digest::START;
        let mut size = 0;
        reader.surroundings(|text| {
            // Its length is digested too, so thousands of short prefixes count as well.
            size += size_of::<u64>() + text.len();
            digest = digest.text(text);
        });
        if size > MAX_CONTEXT {
            self.has_met_long_context = true;
        } else {
            self.context = Some(digest);
        }
        self.context
    }
}
