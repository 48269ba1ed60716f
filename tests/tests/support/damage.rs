//! Broken feeds: generated documents, damaged as publishers and networks damage them.

use feed_tests::shrink::AsText;
use feed_xml::testing::strategy;
use feed_xml::{Document, Writer, namespace};
use proptest::prelude::*;
use proptest::sample::{Index, select};

#[rustfmt::skip]
const VALUES: &[&str] = &[
    "", " ", "junk", " 12 ", "/a b", "é", "1 Mar 26 9:30 EST", "2026-03-01", "Example Editor", "a@example.org A", "en_US",
    "https://example.org/same", "xhtml", "text/html", "&nbsp;", "&", "<b>bold</b>", "\u{1}",
];
#[rustfmt::skip]
const MARKUP: &[&str] = &[
    "<unknown a='1'>x</unknown>", "<title>Again</title>", "<TITLE/>", "<author>Example Editor</author>", "<link>/a</link>",
    "<link href='/b'/>", "<item>", "<entry>", "</channel>", "<guid>1</guid>", "<u:n/>", "<br>", "stray", "<!-- c -->", "\r\n",
];

#[derive(Clone, Debug)]
enum Damage {
    /// Replaces the text after a tag.
    Text(&'static str),
    /// Replaces what stands between two quotes.
    Quoted(&'static str),
    Insert(&'static str),
    DropTag,
    DropElement,
    RepeatElement,
    Truncate,
}

impl Damage {
    fn apply(&self, text: &mut String, place: Index) -> Option<()> {
        let mark = match self {
            Damage::Quoted(_) if text.starts_with('{') => ":\"",
            Damage::Quoted(_) => "=\"",
            _ if text.starts_with('{') => ",",
            _ => "<",
        };
        let places: Vec<_> = text.match_indices(mark).map(|(at, _)| at).skip(2).collect();
        let at = *places.get(place.index(places.len().max(1)))?;
        let find = |from: usize, what: &str| Some(from + text[from..].find(what)?);
        let element = || {
            let name = text[at + 1..].split([' ', '>']).next()?;
            let end = format!("</{name}>");
            Some(at..find(at, &end).map(|at| at + end.len()).or(find(at + 1, mark))?)
        };
        let (range, new) = match *self {
            Damage::Text(value) => (find(at, ">")? + 1..find(find(at, ">")?, "<")?, value.to_owned()),
            Damage::Quoted(value) => (at + 2..find(at + 2, "\"")?, value.to_owned()),
            Damage::Insert(markup) => (at..at, markup.to_owned()),
            Damage::DropTag => (at..find(at + 1, mark)?, String::new()),
            Damage::DropElement => (element()?, String::new()),
            Damage::RepeatElement => (at..at, text[element()?].to_owned()),
            Damage::Truncate => (at + 1..text.len(), String::new()),
        };
        text.replace_range(range, &new);
        Some(())
    }
}

#[rustfmt::skip]
const STRAYS: &[&[u8]] = &[
    b"<!--", b"<?php ", b"<![CDATA[", b"-->", b"]]>", b"</feed>", b"</rss>", b"</channel>", b"</rdf:RDF>", b"</item>",
    b"</entry>", b"<item>", b"<entry>", b"<item/>", b"<entry/>", b"<channel>", b"<feed>", b"<title>", b"<p>", b"<a b='",
    b"<a b=\"", b"<", b"\"", b"&", b"\xA9", b"\xE2\x80", b"\0", b"<?xml version='1.0'?>",
];

/// A feed of several entries, the index of one, and the feed's text with one piece of damage in that entry.
pub fn feed_with_a_damaged_entry() -> impl Strategy<Value = (Document, usize, Vec<u8>)> {
    let feeds = prop_oneof![
        strategy::atom::feed().prop_map(Document::from),
        strategy::rss::channel().prop_map(Document::from),
        strategy::rdf::channel().prop_map(Document::from),
    ];
    let feeds = feeds.prop_filter("one entry", |document| document.view().entries().len() > 1);
    let stray = prop::option::weighted(0.8, select(STRAYS));
    (feeds, any::<bool>(), stray, any::<[Index; 2]>()).prop_map(|(document, cdata, stray, [entry, place])| {
        // The delimiters at the end are there for a stray opener to run on to.
        let text = Writer::new().cdata(cdata).to_string(&document) + "<!-- cached --><?page 1?>";
        // roxmltree knows the prefix `xml` only on attributes, and takes `p:xmlns` for a declaration.
        let plain = text.replace("xml:", "xml-").replace(":xmlns", ":xmln-");
        let tree = roxmltree::Document::parse(&plain).unwrap();
        let own = match document {
            Document::Rss(_) => "",
            Document::Atom(_) => namespace::ATOM,
            _ => namespace::RSS_1,
        };
        let is_entry = |node: &roxmltree::Node| {
            node.tag_name().namespace().unwrap_or("") == own
                && matches!(node.tag_name().name(), "item" | "entry")
                && node.ancestors().count() == if own.is_empty() { 4 } else { 3 }
        };
        let entries: Vec<_> = tree.descendants().filter(is_entry).map(|entry| entry.range()).collect();
        let index = entry.index(entries.len());
        let range = entries[index].clone();
        let at = range.start + 1 + place.index(range.len() - 1);
        let mut bytes = text.clone().into_bytes();
        match stray {
            Some(stray) => drop(bytes.splice(at..at, stray.iter().copied())),
            None => {
                let start = bytes[..at].iter().rposition(|&byte| byte == b'<').unwrap();
                bytes.drain(start..=start + text[start..].find('>').unwrap());
            }
        }
        (document, index, bytes)
    })
}

/// The text of a document of any format with a few faults.
pub fn broken_feed() -> impl Strategy<Value = String> {
    let damage = prop_oneof![
        6 => select(VALUES).prop_map(Damage::Text),
        6 => select(VALUES).prop_map(Damage::Quoted),
        6 => select(MARKUP).prop_map(Damage::Insert),
        2 => Just(Damage::DropTag),
        6 => Just(Damage::DropElement),
        4 => Just(Damage::RepeatElement),
        1 => Just(Damage::Truncate),
    ];
    AsText((strategy::document(), prop::collection::vec((damage, any::<Index>()), 0..8)).prop_map(
        |(document, damages)| {
            let mut text = feed_xml::to_string(&document);
            damages.into_iter().for_each(|(damage, place)| _ = damage.apply(&mut text, place));
            text
        },
    ))
}
