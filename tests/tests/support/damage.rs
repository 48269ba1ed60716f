//! Broken feeds: generated documents, damaged as publishers and networks damage them.

use feed_xml::testing::strategy;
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
    (strategy::document(), prop::collection::vec((damage, any::<Index>()), 0..8)).prop_map(|(document, damages)| {
        let mut text = feed_xml::to_string(&document);
        damages.into_iter().for_each(|(damage, place)| _ = damage.apply(&mut text, place));
        text
    })
}
