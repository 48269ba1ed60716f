//! Streams against whole documents.

use std::io::{self, Read};

use feed_xml::{AnyEntry, Diagnostic, Document, Parser, Writer};

use super::{assert_same, assert_well_formed};

/// Gives its bytes in chunks of these sizes, over and over.
struct Chunks<'a, I> {
    bytes: &'a [u8],
    sizes: I,
}

impl<I: Iterator<Item = usize>> Read for Chunks<'_, I> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = self.sizes.next().unwrap_or(usize::MAX).clamp(1, buffer.len());
        self.bytes.read(&mut buffer[..size])
    }
}

/// A document as a stream gives it: the head, and the entries. `None` for JSON, which is not streamed.
fn split(mut document: Document) -> Option<(Document, Vec<AnyEntry>)> {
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

/// Those at one place may come in any order.
fn listed(diagnostics: &[Diagnostic]) -> Vec<(usize, usize, String, Option<&str>)> {
    let mut list: Vec<_> =
        diagnostics.iter().map(|d| (d.line(), d.column(), d.code().to_string(), d.repair())).collect();
    list.sort();
    list
}

/// However the input is cut, a stream gives the entries, head and diagnostics of a whole read, or fails as it does.
pub fn stream_reads_the_same(parser: &Parser, bytes: &[u8], sizes: &[usize]) {
    let streamed = parser.stream(Chunks { bytes, sizes: sizes.iter().copied().cycle() }).and_then(|mut stream| {
        let entries = stream.by_ref().collect::<Result<Vec<_>, _>>()?;
        Ok((entries, stream.finish()?))
    });
    let whole = match parser.parse(bytes) {
        Ok(whole) => whole,
        Err(error) => return assert!(streamed.is_err(), "only the whole read fails: {error}"),
    };
    let Some((head, entries)) = split(whole.document().clone()) else { return };
    let (streamed_entries, finished) = streamed.unwrap_or_else(|error| panic!("only the stream fails: {error}"));
    assert_same("the streamed entries", &entries, &streamed_entries);
    assert_same("the streamed head", &head, finished.document());
    assert_same("the streamed diagnostics", &listed(whole.diagnostics()), &listed(finished.diagnostics()));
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
