//! The library's promises as assertions, which the property tests, the regression tests and the fuzz targets share.

mod damage;
mod editor;
mod nonstandard;
mod opml;
mod poll;
mod stream;
mod uses;

use std::fmt::Debug;

pub use damage::damage_stays_in_its_entry;
pub use editor::editing_changes_nothing_else;
use feed_xml::testing::assert_round_trip;
use feed_xml::{Code, Diagnostic, Document, Format, Parsed, Writer};
pub use nonstandard::{NONSTANDARD_PLACES, keeps_nonstandard, with_nonstandard};
pub use opml::opml_reads_back;
pub use poll::{any_stored_seen_works, polls_the_same};
pub use stream::{padded, stream_reads_the_same, stream_writes_the_same};
pub use uses::{converts_to_valid_documents, extensions_write_what_they_read, has_a_view};

/// Like `assert_eq!`, but shows only where two large values part.
#[track_caller]
pub fn assert_same<T: PartialEq + Debug>(what: &str, left: &T, right: &T) {
    if left != right {
        let [left, right] = [left, right].map(|value| format!("{value:?}").chars().collect::<Vec<_>>());
        let start = left.iter().zip(&right).take_while(|(a, b)| a == b).count().saturating_sub(200);
        let [left, right] = [left, right].map(|text| text.iter().skip(start).take(500).collect::<String>());
        panic!("{what} differs:\n   {left}\n   {right}");
    }
}

/// The document as a proxy writes it.
pub fn published(document: &Document) -> String {
    Writer::new().as_published(true).to_string(document)
}

/// Why roxmltree finds `text` ill-formed, if it does.
pub fn xml_fault(text: &str) -> Option<String> {
    // It knows the prefix `xml` only on attributes, and wants a space, and no other white space, after `<?xml`.
    let quirks =
        [("<xml:", "<xml-"), ("</xml:", "</xml-"), ("<?xml\t", "<?xml "), ("<?xml\n", "<?xml "), ("<?xml\r", "<?xml ")];
    let mut text = text.to_owned();
    for (legal, accepted) in quirks {
        if text.contains(legal) {
            text = text.replace(legal, accepted);
        }
    }
    // It takes the attribute `p:xmlns` for a declaration.
    if text.contains(":xmlns") {
        for next in ['=', ' ', '\t', '\n', '\r', '>'] {
            text = text.replace(&format!(":xmlns{next}"), &format!(":xmlns-{next}"));
        }
    }
    // And it ends these declarations at a `>` in a literal.
    if text.contains("<!NOTATION") || text.contains("<!ATTLIST") {
        let is_declaration = |piece: &str| piece.starts_with("!NOTATION") || piece.starts_with("!ATTLIST");
        let pieces = text.split('<').map(|it| if is_declaration(it) { without_quoted_ends(it) } else { it.into() });
        text = Vec::from_iter(pieces).join("<");
    }
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    roxmltree::Document::parse_with_options(&text, options).err().map(|error| error.to_string())
}

/// The text with `-` for each `>` in a literal, up to the first `>` that is in none.
fn without_quoted_ends(text: &str) -> String {
    let Some(open) = text.find(['"', '\'', '>']).filter(|&at| !text[at..].starts_with('>')) else { return text.into() };
    let (before, quote) = (&text[..open], &text[open..=open]);
    let Some((literal, rest)) = text[open + 1..].split_once(quote) else { return text.into() };
    [before, quote, &literal.replace('>', "-"), quote, &without_quoted_ends(rest)].concat()
}

/// Asserts that another parser takes what we wrote.
#[track_caller]
pub fn assert_well_formed(text: &str) {
    let error = match text.starts_with('{') {
        true => serde_json::from_str::<serde::de::IgnoredAny>(text).err().map(|error| error.to_string()),
        false => xml_fault(text),
    };
    assert_eq!(error, None, "in:\n{text}");
}

/// A value writes a valid document in each style, which reads back equal and writes the same again.
pub fn writes_a_valid_document(document: &Document) {
    assert_round_trip(document);
    for writer in [Writer::new().cdata(true), Writer::new().indent(true)] {
        let text = writer.to_string(document);
        assert_well_formed(&text);
        let parsed = feed_xml::parse(&text).unwrap_or_else(|error| panic!("{error}\nin:\n{text}"));
        assert_same("the value read leniently", document, parsed.document());
        assert_same("the second writing", &text, &writer.to_string(parsed.document()));
    }
}

/// What a proxy writes is well-formed, and a second proxy changes nothing.
///
/// After the faults below the text may take two more passes to settle, since undoing them takes output that is
/// ill-formed or that the model cannot hold.
pub fn publishes_a_fixed_point(parsed: &Parsed) {
    let is_not_undone = |found: &Diagnostic| match found.code() {
        // XML is always written whole, so the second reader takes a value that was cut or unclosed for a complete one.
        Code::TRUNCATED | Code::MISMATCHED_TAG => true,
        // The model has only the successor, where an element that was set aside may be a field.
        Code::OBSOLETE_FORMAT => true,
        // The model keeps no order among fields, so the channel's link comes first, and is then the base of this one.
        _ => found.message().contains("read with a base URL"),
    };
    // RSS 1.0 cannot be without items, so such a feed becomes RSS 2.0.
    let may_settle = parsed.diagnostics().iter().any(is_not_undone)
        || matches!(parsed.document(), Document::Rss(_)) && parsed.document().format() == Format::Rss1_0;
    for writer in [Writer::new(), Writer::new().indent(true).cdata(true)].map(|writer| writer.as_published(true)) {
        let proxy = |text: &str| {
            assert_well_formed(text);
            writer.to_string(feed_xml::parse(text).unwrap_or_else(|error| panic!("{error}\nin:\n{text}")).document())
        };
        let text = writer.to_string(parsed.document());
        let text = if may_settle { proxy(&proxy(&text)) } else { text };
        assert_same("the second writing as published", &text, &proxy(&text));
    }
}

/// Through JSON and postcard, a value keeps what it says, its view and its notes.
pub fn survives_storage(document: &Document) {
    let json = serde_json::to_string(document).unwrap();
    let from_json: Document = serde_json::from_str(&json).unwrap_or_else(|error| panic!("{error}\nin:\n{json}"));
    let from_postcard: Document = postcard::from_bytes(&postcard::to_allocvec(document).unwrap()).unwrap();
    for stored in [&from_json, &from_postcard] {
        assert_same("the stored value", document, stored);
        assert_same("the stored view", &document.view(), &stored.view());
        assert_same("the stored writing as published", &published(document), &published(stored));
    }
}
