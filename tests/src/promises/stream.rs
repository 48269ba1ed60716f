//! Streams against whole documents.

use std::cell::Cell;
use std::io::{self, Read};

use feed_xml::{AnyEntry, Diagnostic, Document, Parser, Writer};

use super::{assert_same, assert_well_formed};

/// Gives its bytes in chunks of these sizes, over and over.
struct Chunks<'a, I> {
    bytes: &'a Cell<&'a [u8]>,
    sizes: I,
}

impl<I: Iterator<Item = usize>> Read for Chunks<'_, I> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut rest = self.bytes.get();
        // Most of the padding comes in one piece: the stream only stores it, and to cut it would take most of the time.
        let padding = rest.iter().take_while(|&&byte| byte == b' ').count().saturating_sub(64);
        let size = self.sizes.next().unwrap_or(usize::MAX).max(padding).clamp(1, buffer.len());
        let count = rest.read(&mut buffer[..size]);
        self.bytes.set(rest);
        count
    }
}

/// A document as a stream gives it: the head, and the entries. `None` for JSON, which is not streamed.
pub(super) fn split(mut document: Document) -> Option<(Document, Vec<AnyEntry>)> {
    let entries = match &document {
        Document::Atom(feed) => feed.entries().iter().cloned().map(AnyEntry::from).collect(),
        Document::AtomEntry(entry) => vec![AnyEntry::Atom(entry.clone().into())],
        Document::Rss(channel) => channel.items().iter().cloned().map(AnyEntry::from).collect(),
        Document::Rdf(channel) => channel.items().iter().cloned().map(AnyEntry::from).collect(),
        _ => return None,
    };
    document.truncate_entries(0).or_else(|_| document.truncate_entries(1)).unwrap();
    Some((document, entries))
}

/// A stream cannot follow an `rdf:Seq` that is at odds with the items, so such a document takes the stream's order.
fn in_order_of(streamed: &[AnyEntry], whole: &feed_xml::Parsed) -> Document {
    let is_reordered = whole.diagnostics().iter().any(|it| it.code() == feed_xml::Code::SEQ_MISMATCH);
    match whole.document().clone() {
        Document::Rdf(channel) if is_reordered => {
            let mut draft = channel.into_draft();
            draft.items.sort_by_cached_key(|item| streamed.iter().position(|it| *it == AnyEntry::Rdf(item.clone())));
            draft.finish().unwrap().into()
        }
        document => document,
    }
}

/// Those at one place may come in any order.
fn listed(diagnostics: &[Diagnostic]) -> Vec<(usize, usize, String, Option<&str>)> {
    let mut list: Vec<_> =
        diagnostics.iter().map(|d| (d.line(), d.column(), d.code().to_string(), d.repair())).collect();
    list.sort();
    list
}

/// How many bytes a stream waits for before it decodes any.
const HELD_BACK: usize = 8192;

/// `bytes` with a comment ahead of the root, so long that a stream's first text ends with the root's start tag and
/// `more` bytes after it. Without one, a small document is read in one piece however it is cut.
///
/// `start` starts the comment. A character outside ASCII there settles the encoding, for which a stream waits too.
/// `unit` is the number of bytes that an ASCII character will have.
pub fn padded(bytes: &[u8], start: &[u8], more: usize, unit: usize) -> Vec<u8> {
    let root = bytes.windows(2).position(|pair| pair[0] == b'<' && pair[1] != b'?').unwrap_or(0);
    let tag_end = root + bytes[root..].iter().position(|&byte| byte == b'>').map_or(0, |at| at + 1);
    let spaces = (HELD_BACK / unit).saturating_sub(tag_end + more + start.len() + "<!---->".len());
    [&bytes[..root], b"<!--", start, &vec![b' '; spaces], b"-->", &bytes[root..]].concat()
}

/// However the input is cut, a stream gives the entries, head and diagnostics of a whole read, or fails as it does.
///
/// Returns whether the stream gave an entry before it had read all of the input, and so was tried at its cuts.
pub fn stream_reads_the_same(parser: &Parser, bytes: &[u8], sizes: &[usize]) -> bool {
    let unread = Cell::new(bytes);
    let stream = parser.stream(Chunks { bytes: &unread, sizes: sizes.iter().copied().cycle() });
    let has_paused = stream.is_ok() && !unread.get().is_empty();
    let streamed = stream.and_then(|mut stream| {
        let entries = stream.by_ref().collect::<Result<Vec<_>, _>>()?;
        Ok((entries, stream.finish()?))
    });
    let whole = match parser.parse(bytes) {
        Ok(whole) => whole,
        Err(error) => {
            assert!(streamed.is_err(), "only the whole read fails: {error}");
            return false;
        }
    };
    if split(whole.document().clone()).is_none() {
        return false;
    }
    let (streamed_entries, finished) = streamed.unwrap_or_else(|error| panic!("only the stream fails: {error}"));
    let (head, entries) = split(in_order_of(&streamed_entries, &whole)).unwrap();
    assert_same("the streamed entries", &entries, &streamed_entries);
    assert_same("the streamed head", &head, finished.document());
    assert_same("the streamed diagnostics", &listed(whole.diagnostics()), &listed(finished.diagnostics()));
    has_paused
}

/// A head with `kept` entries, and then the others one by one, give the document.
pub fn stream_writes_the_same(document: &Document, kept: usize) {
    let (Document::Atom(_) | Document::Rss(_), Some((_, entries))) = (document, split(document.clone())) else {
        return;
    };
    let mut head = document.clone();
    head.truncate_entries(kept).unwrap();
    for writer in [Writer::new(), Writer::new().indent(true).cdata(true)] {
        let mut out = writer.stream(Vec::new(), &head).unwrap();
        out.write_all(entries.iter().skip(kept)).unwrap();
        let text = String::from_utf8(out.finish().unwrap()).unwrap();
        assert_well_formed(&text);
        let back = feed_xml::from_str(&text).unwrap_or_else(|error| panic!("{error}\nin:\n{text}"));
        assert_same("the streamed document", document, &back);
    }
}
