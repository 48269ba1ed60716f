//! The namespaces of the built-in extensions, and the other ways in which publishers spell them.

use crate::base::value::xml_string::same;
use crate::namespace;

pub(crate) const CONTENT: &str = "http://purl.org/rss/1.0/modules/content/";
pub(crate) const DC: &str = "http://purl.org/dc/elements/1.1/";
pub(crate) const DCTERMS: &str = "http://purl.org/dc/terms/";
pub(crate) const GEORSS: &str = "http://www.georss.org/georss";
pub(crate) const HISTORY: &str = "http://purl.org/syndication/history/1.0";
pub(crate) const ITUNES: &str = "http://www.itunes.com/dtds/podcast-1.0.dtd";
pub(crate) const MEDIA: &str = "http://search.yahoo.com/mrss/";
pub(crate) const NOFOLLOW: &str = "http://purl.org/atompub/nofollow/1.0";
pub(crate) const PODCAST: &str = "https://podcastindex.org/namespace/1.0";
pub(crate) const PODCAST_ON_GITHUB: &str =
    "https://github.com/Podcastindex-org/podcast-namespace/blob/main/docs/1.0.md";
pub(crate) const SLASH: &str = "http://purl.org/rss/1.0/modules/slash/";
pub(crate) const SY: &str = "http://purl.org/rss/1.0/modules/syndication/";
pub(crate) const THR: &str = "http://purl.org/syndication/thread/1.0";
pub(crate) const TOMBSTONES: &str = "http://purl.org/atompub/tombstones/1.0";
pub(crate) const WFW: &str = "http://wellformedweb.org/CommentAPI/";

/// RSS 1.0's module for the generator. The view reads it, in this spelling only, but it has no type.
pub(crate) const ADMIN: &str = "http://webns.net/mvcb/";
/// RSS 1.0's module for enclosures, of which the same holds.
pub(crate) const ENC: &str = "http://purl.oclc.org/net/rss_2.0/enc#";

/// Each namespace with its usual prefix.
const KNOWN: [(&str, &str); 15] = [
    (DC, "dc"),
    (ITUNES, "itunes"),
    (MEDIA, "media"),
    (CONTENT, "content"),
    (namespace::ATOM, "atom"),
    (PODCAST, "podcast"),
    (DCTERMS, "dcterms"),
    (GEORSS, "georss"),
    (HISTORY, "fh"),
    (NOFOLLOW, "nf"),
    (SLASH, "slash"),
    (SY, "sy"),
    (THR, "thr"),
    (TOMBSTONES, "at"),
    (WFW, "wfw"),
];

/// Other prefixes that mean the same namespace wherever they are used.
const OTHER_PREFIXES: [(&str, &str); 19] = [
    (namespace::ATOM, "atom10"),
    (namespace::ATOM, "a10"),
    (namespace::RDF, "rdf"),
    (namespace::XHTML, "xhtml"),
    (ADMIN, "admin"),
    (SY, "syn"),
    ("http://www.w3.org/2007/app", "app"),
    ("http://backend.userland.com/creativeCommonsRssModule", "creativeCommons"),
    ("http://rssnamespace.org/feedburner/ext/1.0", "feedburner"),
    ("http://xmlns.com/foaf/0.1/", "foaf"),
    ("http://www.w3.org/2003/01/geo/wgs84_pos#", "geo"),
    ("http://www.opengis.net/gml", "gml"),
    ("http://www.google.com/schemas/play-podcasts/1.0", "googleplay"),
    ("http://a9.com/-/spec/opensearch/1.1/", "openSearch"),
    ("http://podlove.org/simple-chapters", "psc"),
    ("http://www.w3.org/2000/01/rdf-schema#", "rdfs"),
    ("http://purl.org/rss/1.0/modules/taxonomy/", "taxo"),
    ("http://www.w3.org/1999/xlink", "xlink"),
    ("http://www.w3.org/2001/XMLSchema-instance", "xsi"),
];

/// The vocabularies that browsers know only without a prefix: XHTML, SVG and MathML.
pub const UNPREFIXED: [&str; 3] =
    [namespace::XHTML, "http://www.w3.org/2000/svg", "http://www.w3.org/1998/Math/MathML"];

/// Other addresses that stand for a namespace.
const MOVED: [(&str, &str); 5] = [
    (PODCAST_ON_GITHUB, PODCAST),
    ("http://www.rssboard.org/media-rss", MEDIA),
    ("http://video.search.yahoo.com/mrss", MEDIA),
    ("http://purl.org/rss/modules/syndication/", SY),
    ("http://purl.org/dc/elements/1.0/", DC),
];

/// Whether `actual` is `canonical`, or another spelling of it if it is a built-in namespace.
#[inline]
pub(crate) fn is(actual: &str, canonical: &str) -> bool {
    same(actual, canonical) || is_respelled(actual, canonical)
}

fn is_respelled(actual: &str, canonical: &str) -> bool {
    let actual = stem(actual);
    if actual.eq_ignore_ascii_case(stem(canonical)) {
        return KNOWN.iter().any(|(known, _)| *known == canonical);
    }
    MOVED.iter().any(|(other, known)| *known == canonical && actual.eq_ignore_ascii_case(stem(other)))
}

/// Whether `namespace` is a built-in one, in its own spelling.
pub fn is_built_in(namespace: &str) -> bool {
    KNOWN.iter().any(|(known, _)| same(known, namespace))
}

/// The built-in namespace that `actual` is a spelling of.
pub(crate) fn canonical(actual: &str) -> Option<&'static str> {
    let mut known = KNOWN.iter().map(|(known, _)| *known);
    known.clone().find(|known| *known == actual).or_else(|| known.find(|known| is_respelled(actual, known)))
}

/// An address without what publishers vary: `http` or `https`, a final slash, and white space around it.
#[inline]
fn stem(address: &str) -> &str {
    let address = address.trim();
    let rest = address.strip_prefix("http://").or_else(|| address.strip_prefix("https://")).unwrap_or(address);
    rest.strip_suffix('/').unwrap_or(rest)
}

/// The prefix that readers expect for a namespace.
pub fn usual_prefix(namespace: &str) -> Option<&'static str> {
    match namespace {
        namespace::RDF => Some("rdf"),
        namespace::XML => Some("xml"),
        _ => KNOWN.iter().find(|(known, _)| *known == namespace).map(|(_, prefix)| *prefix),
    }
}

/// The namespace that publishers mean by `prefix` when they forget to declare it.
pub fn usual_namespace(prefix: &str) -> Option<&'static str> {
    KNOWN.iter().chain(&OTHER_PREFIXES).find(|(_, usual)| usual.eq_ignore_ascii_case(prefix)).map(|(known, _)| *known)
}

#[test]
fn only_built_in_namespaces_have_other_spellings() {
    assert!(is("https://www.itunes.com/DTDs/Podcast-1.0.dtd", ITUNES));
    assert!(is("http://search.yahoo.com/mrss", MEDIA));
    assert_eq!(canonical("https://www.rssboard.org/media-rss"), Some(MEDIA));
    assert!(!is(DCTERMS, DC) && !is("", DC));
    assert!(!is("http://example.org/ns/", "http://example.org/ns"));
}
