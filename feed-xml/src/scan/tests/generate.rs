//! Well-formed documents, and damage to them.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

const PROLOGS: &[&str] =
    &["", "<?xml version='1.0'?>\n", "<?xml version=\"1.0\" encoding=\"UTF-8\"?><!-- c --><?p d?>"];
const DOCTYPE: &str = "<!DOCTYPE r [<!ENTITY t 'tèxt'><!ENTITY n '&t; &t;'><!ENTITY m 'x<e a=\"&t;\">&n;</e>y'>]>";
const NAMES: &[&str] = &["a", "b", "A", "br", "p:a", "q:b", "é", "p:港", "a-long.name_1"];
const ATTRIBUTES: &[&str] = &["a", "b", "p:a", "q:b", "xml:lang", "é"];
const DECLARATIONS: &[&str] = &["", "", "", " xmlns='u'", " xmlns=''", " xmlns:p='w'", "\nxmlns:q = \"u\" xmlns='v'"];
const WORDS: &[&str] = &[
    "a",
    "some longer run of words",
    " ",
    "\n",
    "\t",
    "\r\n",
    "é",
    "🚢",
    "&lt;",
    "&amp;",
    "&quot;",
    "&#233;",
    "&#x1F6A2;",
    "&#10;",
    "&t;",
    "&n;",
    "] ",
    "=",
    "/",
];
const MARKUP: &[&str] = &["&m;", ">", "'", "\"", "<![CDATA[<a>&]]]>", "<![CDATA[]]>", "<!-- <a> - -->", "<?p <a>?>"];
const DAMAGE: &[&str] = &[
    "",
    "<",
    ">",
    "&",
    ";",
    "'",
    "\"",
    "=",
    "/",
    ":",
    " ",
    "-",
    "?",
    "!",
    "[",
    "]",
    "%",
    "#",
    "1",
    "é",
    "\r",
    "]]>",
    "<!--",
    "-->",
    "<![CDATA[",
    "<?",
    "?>",
    "<?xml ",
    "<a>",
    "</a>",
    "</r>",
    "<p>",
    "<rss>",
    " a='1'",
    " xmlns:p=''",
    "xmlns",
    "x:",
    "&#0;",
    "&#55357;",
    "&nbsp;",
    "&m;",
    "&t;",
    "<!DOCTYPE r>",
    "<!ENTITY % z '<!--'>%z;",
    "<!ATTLIST a c ID 'd'>",
];

fn words() -> impl Strategy<Value = String> {
    vec(select(WORDS), 0..5).prop_map(|words| words.concat())
}

fn attributes() -> impl Strategy<Value = String> {
    let one = (words(), select(&["'", "\""][..]), select(&["=", "=", " = "][..]));
    (proptest::sample::subsequence(ATTRIBUTES, 0..4), vec(one, 3)).prop_map(|(names, values)| {
        let write = |(name, (value, quote, equals))| format!(" {name}{equals}{quote}{value}{quote}");
        names.into_iter().zip(values).map(write).collect()
    })
}

fn content() -> impl Strategy<Value = String> {
    let text = prop_oneof![words(), select(MARKUP).prop_map(String::from)];
    text.prop_recursive(4, 24, 4, |inner| {
        let parts = (select(NAMES), attributes(), select(DECLARATIONS), select(&["", "", " "][..]), vec(inner, 0..5));
        parts.prop_map(|(name, attributes, declarations, space, children)| match children.concat() {
            _ if children.is_empty() => format!("<{name}{attributes}{declarations}{space}/>"),
            children => format!("<{name}{declarations}{attributes}{space}>{children}</{name}{space}>"),
        })
    })
}

pub fn well_formed() -> impl Strategy<Value = String> {
    (select(PROLOGS), vec(content(), 0..4), select(&["", "\n<!-- c --><?p?>"][..])).prop_map(
        |(prolog, content, epilogue)| {
            format!("{prolog}{DOCTYPE}<r xmlns:p='u' xmlns:q='v'>{}</r>{epilogue}", content.concat())
        },
    )
}

/// A document in which a few stretches are replaced, and which may be cut short.
pub fn damaged() -> impl Strategy<Value = String> {
    let edits = vec((any::<Index>(), select(&[0, 0, 1, 1, 3, 12][..]), select(DAMAGE)), 0..4);
    (well_formed(), edits, proptest::option::weighted(0.1, any::<Index>())).prop_map(|(text, edits, cut)| {
        let mut chars: Vec<char> = text.chars().collect();
        for (at, length, damage) in edits {
            let at = at.index(chars.len());
            chars.splice(at..chars.len().min(at + length), damage.chars());
        }
        chars[..cut.map_or(chars.len(), |cut| cut.index(chars.len()))].iter().collect()
    })
}
