//! Saying what an input is, when it is no feed.

use feed_model::__private::text::quoted;
use feed_model::Code;

use crate::report::{Expected, Finding, Span};
use crate::scan::Prolog;

const SPEC: &str = "RFC 4287, 2; RSS 2.0; RSS 1.0, 5.2";
const WEB_PAGE: &str = "a web page; autodiscovery finds the feeds that it announces";

/// The finding for input that is not what was `expected`. `cause` goes on from "it".
fn refusal(expected: Expected, cause: &str, span: Span) -> Finding {
    match expected {
        Expected::Feed => Finding::new(Code::NOT_A_FEED, span, SPEC, format!("the input is no feed: it {cause}")),
        #[cfg(feature = "opml")]
        Expected::Opml => Finding::new(Code::NOT_OPML, span, "OPML 2.0", format!("the input is not OPML: it {cause}")),
    }
}

fn looks_like(expected: Expected, what: &str, span: Span) -> Finding {
    refusal(expected, &format!("looks like {what}"), span)
}

/// The finding for bytes that start as a known binary format does.
pub(crate) fn binary(expected: Expected, bytes: &[u8]) -> Option<Finding> {
    let what = match bytes {
        [0x1F, 0x8B, ..] => "gzip data; decompress it first",
        [0x78, 0x01 | 0x9C | 0xDA, ..] => "zlib data; decompress it first",
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "Zstandard data; decompress it first",
        [b'B', b'Z', b'h', b'1'..=b'9', ..] | [0xFD, b'7', b'z', b'X', b'Z', ..] => {
            "compressed data; decompress it first"
        }
        [b'P', b'K', 3, 4, ..] => "a zip archive",
        [b'%', b'P', b'D', b'F', b'-', ..] => "a PDF document",
        [0x89, b'P', b'N', b'G', ..] | [0xFF, 0xD8, 0xFF, ..] | [b'G', b'I', b'F', b'8', ..] => "an image",
        [b'I', b'D', b'3', 2..=4, ..] | [b'O', b'g', b'g', b'S', 0, ..] | [0, 0, _, _, b'f', b't', b'y', b'p', ..] => {
            "audio or video"
        }
        _ => return None,
    };
    Some(looks_like(expected, what, 0..0))
}

/// The finding for a root that no repair makes valid.
pub(crate) fn beyond_repair() -> Finding {
    looks_like(Expected::Feed, "a feed, but is beyond repair", 0..0)
}

/// Where the opening brace is, if `text` is a JSON object. Caches and plugins put comments before a JSON Feed.
pub(crate) fn json_start(text: &str) -> Option<usize> {
    const COMMENTS: [(&str, &str); 4] = [("<!--", "-->"), ("/*", "*/"), ("//", "\n"), ("#", "\n")];
    let mut rest = text.trim_ascii_start();
    let is_first = rest.starts_with('{');
    while let Some((inside, close)) = COMMENTS.iter().find_map(|(open, close)| Some((rest.strip_prefix(open)?, close)))
    {
        rest = inside.split_once(close)?.1.trim_ascii_start();
    }
    // After a comment, a brace may as well be junk before XML.
    let is_object = || rest.strip_prefix('{').is_some_and(|inside| inside.trim_ascii_start().starts_with('"'));
    (is_first || (is_object() && rest.contains("jsonfeed.org"))).then_some(text.len() - rest.len())
}

/// The finding for text that has no element, or is JSON with markup in its strings.
pub(crate) fn not_xml(expected: Expected, text: &str, prolog: &Prolog) -> Option<Finding> {
    let (start, doctype) = (text[json_start(text).unwrap_or_default()..].trim_start(), prolog.doctype.as_deref());
    if prolog.root.is_some() && !start.starts_with('{') {
        return None;
    }
    let what = match start.chars().next() {
        None => return Some(refusal(expected, "is empty", 0..0)),
        _ if doctype.is_some_and(|name| name.eq_ignore_ascii_case("html")) => WEB_PAGE,
        Some('{') if cfg!(not(feature = "json")) => "JSON; the cargo feature `json` reads JSON Feed",
        Some('{') => "JSON, which cannot be streamed",
        Some('[') => "a JSON array",
        Some('<') => "XML without a root element, or a download cut short",
        _ if start.starts_with("&lt;") => "XML that was escaped; unescape it first",
        _ => "plain text",
    };
    let at = text.len() - start.len();
    Some(looks_like(expected, what, at..at))
}

/// The finding for a root element that no format has.
pub(crate) fn unknown_root(
    expected: Expected,
    namespace: &str,
    local: &str,
    doctype: Option<&str>,
    span: Span,
) -> Finding {
    if namespace == "http://www.w3.org/2001/04/xmlenc#" {
        let message = "the document is encrypted; decrypt it, and read the result";
        return Finding::new(Code::ENCRYPTED, span, "RFC 4287, 5.2", message);
    }
    let what = match local.to_ascii_lowercase().as_str() {
        "html" | "head" | "body" | "meta" | "script" | "title" | "div" | "p" | "h1" | "br" | "a" | "center" => WEB_PAGE,
        _ if doctype.is_some_and(|name| name.eq_ignore_ascii_case("html")) => WEB_PAGE,
        "opml" => "OPML, a list of feeds",
        "rss" | "feed" => "a feed",
        "urlset" | "sitemapindex" => "a sitemap",
        "service" | "categories" => "an Atom Publishing Protocol document",
        "rdf" => "RDF without an RSS channel",
        "svg" => "an SVG image",
        _ => return looks_like(expected, &format!("some other XML, with the root {}", quoted(local)), span),
    };
    looks_like(expected, what, span)
}
