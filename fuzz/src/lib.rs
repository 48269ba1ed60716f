//! What each fuzz target asserts of its bytes.

mod edits;
mod mutate;
mod polling;
#[path = "../../tests/src/promises/mod.rs"]
pub mod promises;

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use feed_xml::{Document, Iri, Limits, Parser, Severity, Timestamp, discover};

pub use self::edits::edits;
pub use self::mutate::mutate;
pub use self::polling::{opml, poll, seen};
use self::promises::*;

fn address() -> Iri {
    "https://example.org/a/feed.xml".parse().unwrap()
}

/// The last byte chooses the options, since a feed may end in any white space.
fn parser(bytes: &[u8]) -> Parser {
    let mut limits = Limits::default();
    limits.max_expansion = 1 << 14;
    let parser = Parser::new().limits(limits);
    match bytes.last() {
        Some(b' ') => parser.base(address()),
        Some(b'\t') => parser.charset("iso-8859-1"),
        _ => parser,
    }
}

/// Whatever the lenient reader accepts is a valid feed, on which everything else works.
pub fn lenient(bytes: &[u8]) {
    let parser = parser(bytes);
    let _ = parser.validate_profile(bytes, feed_xml::Profile::Podcast);
    let Ok(parsed) = parser.parse(bytes) else { return };
    writes_a_valid_document(parsed.document());
    publishes_a_fixed_point(&parsed);
    survives_storage(parsed.document());
    has_a_view(parsed.document());
    extensions_write_what_they_read(parsed.document());
    converts_to_valid_documents(parsed.document());
}

/// The strict reader accepts what the lenient one finds no error in, and nothing that roxmltree finds ill-formed.
pub fn strict(bytes: &[u8]) {
    let (parser, is_error) = (parser(bytes), |found: &feed_xml::Diagnostic| found.severity() == Severity::Error);
    let strict = parser.parse_strict::<Document>(bytes).ok();
    let faultless = parser.parse(bytes).ok().filter(|parsed| !parsed.diagnostics().iter().any(is_error));
    assert_same("the strict reading", &strict.as_ref(), &faultless.as_ref().map(|parsed| parsed.document()));
    if let Ok(text) = str::from_utf8(bytes)
        && feed_xml::from_str::<Document>(text).is_ok_and(|document| !matches!(document, Document::Json(_)))
    {
        assert_eq!(xml_fault(text), None);
    }
}

/// A stream gives what a whole read does, however the input is cut.
pub fn stream(bytes: &[u8]) {
    let sizes: Vec<_> = bytes.iter().rev().take(4).map(|&byte| usize::from(byte)).collect();
    stream_reads_the_same(&parser(bytes), bytes, &sizes);
    stream_reads_the_same(&parser(bytes), &padded(bytes, b"", bytes.len() % 97, 1), &sizes);
    stream_reads_the_same(&parser(bytes), &padded(bytes, "é".as_bytes(), 0, 1), &[1]);
    stream_reads_the_same(&parser(bytes), &padded(bytes, b"\xE9 ", 0, 1), &sizes);
}

/// Any feed after any edits reads as the edited document, and keeps the bytes that the edits do not concern.
pub fn editor(bytes: &[u8]) {
    // A digest of the input chooses the edits, so that every mutation tries others and any feed is a seed.
    let digest = |salt: u8| BuildHasherDefault::<DefaultHasher>::default().hash_one((salt, bytes)).to_le_bytes();
    let script = [digest(0), digest(1)].concat();
    for length in [3, 15] {
        editing_changes_nothing_else(&parser(bytes), bytes, &script[..length]);
    }
}

/// Stored documents, dates and the links of a web page: what is accepted can be written, and reads back the same.
pub fn values(bytes: &[u8]) {
    let stored = serde_json::from_slice::<Document>(bytes).ok().or_else(|| postcard::from_bytes(bytes).ok());
    if let Some(document) = stored {
        writes_a_valid_document(&document);
        assert_well_formed(&feed_xml::Writer::new().as_published(true).to_string(&document));
        survives_storage(&document);
        has_a_view(&document);
        converts_to_valid_documents(&document);
    }

    let text = String::from_utf8_lossy(bytes);
    let loose = feed_xml::__private::read::parse_loose_date(&text).ok().map(|loose| loose.date);
    for date in [text.parse().ok(), Timestamp::parse_rfc822(&text).ok(), loose].into_iter().flatten() {
        assert_eq!(Timestamp::parse_rfc3339(&date.to_rfc3339()), Ok(date));
        let back = Timestamp::parse_rfc822(&date.to_rfc822()).unwrap();
        assert_eq!((back.unix_seconds(), back.offset_minutes()), (date.unix_seconds(), date.offset_minutes()));
    }

    for link in discover::feeds(bytes, Some(&address()), None) {
        let scheme = link.url().to_iri().unwrap().scheme().to_ascii_lowercase();
        assert!(["http", "https", "feed"].contains(&scheme.as_str()), "{link:?}");
        let again = discover::feeds(link.to_html().as_bytes(), None, Some("utf-8"));
        assert_eq!(again.iter().map(|link| link.url()).collect::<Vec<_>>(), [link.url()]);
    }
}
