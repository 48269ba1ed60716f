//! Where the feed of a page that announces none is likely to be.

use std::collections::HashSet;

use feed_model::{Iri, IriRef, XmlString};
use html5gum::{StartTag, Token, Tokenizer};

use super::head::{attribute, raw_text_state};
use super::{Page, resolve};

/// A caller may fetch every guess, and a page may have thousands of anchors.
const MAX_ANCHORS: usize = 20;

/// Where the common blog engines and site generators put their feeds.
const USUAL_PATHS: [&str; 7] = ["feed", "feed.xml", "rss.xml", "atom.xml", "index.xml", "rss", "feed.json"];

/// An address that may be a feed. Only fetching and reading it can tell.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Guess {
    url: IriRef,
    title: Option<XmlString>,
    is_linked: bool,
}

impl Guess {
    /// The address.
    pub fn url(&self) -> &IriRef {
        &self.url
    }

    /// The text of the anchor, or else its `title`.
    pub fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }

    /// Whether the page links to it. If not, it is one of the usual paths, and may not exist at all.
    pub fn is_linked(&self) -> bool {
        self.is_linked
    }
}

/// Likely addresses of a page's feed, the likeliest first, for when [`feeds`](super::feeds) gives none.
///
/// First come up to 20 anchors whose address, type or text is that of a feed, and then the usual paths, such as
/// `feed` and `rss.xml`, beside the page and at the root of its site. The arguments and the schemes are as for `feeds`.
///
/// ```
/// let page = r#"<p>Follow us by <a href="/news/all.rss">RSS</a> or <a href="/letter">e-mail</a>."#;
/// let guesses = feed_xml::discover::guesses(page, Some(&"https://example.org/".parse()?), None);
/// assert_eq!((guesses[0].url().as_str(), guesses[0].is_linked()), ("https://example.org/news/all.rss", true));
/// assert_eq!((guesses[1].url().as_str(), guesses[1].is_linked()), ("https://example.org/feed", false));
/// # Ok::<(), feed_xml::ValueError>(())
/// ```
pub fn guesses(page: impl AsRef<[u8]>, address: Option<&Iri>, charset: Option<&str>) -> Vec<Guess> {
    let page = Page::read(page.as_ref(), address, charset);
    let mut anchors = anchors(&page.text);
    // An anchor that only says "RSS" often leads to a page that lists the feeds.
    anchors.sort_by_key(|anchor| !anchor.leads_to_feed);
    let linked = anchors.into_iter().filter_map(|anchor| {
        let title = Some(anchor.label()).filter(|label| !label.is_empty()).map(XmlString::from);
        Some(Guess { url: resolve(&anchor.href, page.base.as_ref(), address)?, title, is_linked: true })
    });
    let mut given = HashSet::new();
    let mut guesses: Vec<_> = linked.filter(|guess| given.insert(guess.url.clone())).take(MAX_ANCHORS).collect();

    let site = address.or(page.base.as_ref());
    let folders = if site.is_some() { &["", "/"][..] } else { &["/"] };
    let paths = folders.iter().flat_map(|folder| USUAL_PATHS.map(|path| [folder, path].concat()));
    let usual = paths.filter_map(|path| resolve(&path, site, address)).filter(|url| given.insert(url.clone()));
    guesses.extend(usual.map(|url| Guess { url, title: None, is_linked: false }));
    guesses
}

struct Anchor {
    href: String,
    /// Whether its address or type is that of a feed.
    leads_to_feed: bool,
    text: String,
    /// Its `title` or `aria-label`, or the `alt` of its icon.
    name: Option<String>,
}

impl Anchor {
    fn open(tag: &StartTag<()>) -> Option<Anchor> {
        let href = attribute(tag, "href").filter(|href| !href.is_empty() && !href.starts_with('#'))?;
        let media_type = attribute(tag, "type").unwrap_or_default().to_ascii_lowercase();
        let has_feed_type = ["rss+xml", "atom+xml", "feed+json"].iter().any(|ending| media_type.contains(ending));
        let leads_to_feed = has_feed_type || is_feed_address(&href.to_ascii_lowercase());
        let name = attribute(tag, "title").or_else(|| attribute(tag, "aria-label"));
        Some(Anchor { href, leads_to_feed, text: String::new(), name })
    }

    fn label(&self) -> String {
        let text = if self.text.trim().is_empty() { self.name.as_deref().unwrap_or_default() } else { &self.text };
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// "Subscribe via RSS" names a feed. "Why RSS matters" and "Valid RSS" do not.
    fn is_likely(&self) -> bool {
        const FILLERS: [&str; 12] =
            ["subscribe", "follow", "via", "by", "with", "to", "our", "the", "news", "web", "xml", "json"];
        let label = self.label().to_lowercase();
        let words = label.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
        let mut words = words.filter(|word| !FILLERS.contains(word)).peekable();
        self.leads_to_feed || words.peek().is_some() && words.all(is_feed_word)
    }
}

/// The likely anchors, and the `link` elements that would announce a feed if they stood in the head.
fn anchors(page: &str) -> Vec<Anchor> {
    let mut found = Vec::new();
    let mut open: Option<Anchor> = None;
    let mut tokens = Tokenizer::new(page);
    while let Some(Ok(token)) = tokens.next() {
        match token {
            Token::StartTag(tag) => match &**tag.name {
                b"a" => found.extend(std::mem::replace(&mut open, Anchor::open(&tag)).filter(Anchor::is_likely)),
                b"link" if attribute(&tag, "rel").is_some_and(|rel| rel.eq_ignore_ascii_case("alternate")) => {
                    found.extend(Anchor::open(&tag).filter(|link| link.leads_to_feed));
                }
                b"img" => {
                    if let Some(anchor) = open.as_mut().filter(|anchor| anchor.name.is_none()) {
                        anchor.name = attribute(&tag, "alt");
                    }
                }
                // In XHTML and SVG, `<script/>` and `<title/>` are empty.
                _ if tag.self_closing => {}
                name => raw_text_state(name).into_iter().for_each(|state| tokens.set_state(state)),
            },
            Token::EndTag(tag) if &**tag.name == b"a" => found.extend(open.take().filter(Anchor::is_likely)),
            Token::String(text) => open.iter_mut().for_each(|anchor| anchor.text += &String::from_utf8_lossy(&text)),
            _ => {}
        }
    }
    found.extend(open.filter(Anchor::is_likely));
    found
}

fn is_feed_word(word: &str) -> bool {
    matches!(word.trim_end_matches(|c: char| c.is_ascii_digit()), "rss" | "atom" | "feed")
}

/// `href` is in lower case.
fn is_feed_address(href: &str) -> bool {
    let href = href.split('#').next().unwrap_or_default();
    let (path, query) = href.split_once('?').unwrap_or((href, ""));
    let (host, path) = match path.split_once("//") {
        Some((_, rest)) => rest.split_once('/').unwrap_or((rest, "")),
        None => ("", path),
    };
    let file = path.trim_end_matches('/').rsplit('/').next().unwrap_or_default();
    let in_path = match file.rsplit_once('.') {
        Some((_, "rss" | "atom" | "rdf")) => true,
        // `/feeds/all.xml` and `/podcast-rss.xml`, but not `/sitemap.xml`.
        Some((stem, "xml")) => {
            stem == "index" || path.split(['/', '-', '_', '.']).any(|word| is_feed_word(word) || word == "feeds")
        }
        Some((stem, "json" | "php")) => is_feed_word(stem),
        Some(_) => false,
        None => is_feed_word(file) || path.ends_with("feeds/posts/default"),
    };
    let asks_for_feed = |(name, value)| matches!(name, "feed" | "format" | "type" | "alt") && is_feed_word(value);
    let in_query = query.split('&').filter_map(|pair| pair.split_once('=')).any(asks_for_feed);
    in_path || in_query || href.starts_with("feed:") || host.starts_with("feeds.") && !path.is_empty()
}
