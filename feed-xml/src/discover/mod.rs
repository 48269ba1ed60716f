//! Autodiscovery: the feeds that a web page announces, and the `<link>` element that announces one.
//! For a page that announces none, there are [`guesses`]. Needs the feature `discover`.
//!
//! ```
//! use feed_xml::{Iri, discover};
//!
//! let page = br#"<title>Notes</title><link rel="alternate" type="application/rss+xml" title="News" href="rss">"#;
//! let address: Iri = "https://example.org/notes/".parse()?;
//! let feeds = discover::feeds(page, Some(&address), None);
//! assert_eq!(feeds[0].url().as_str(), "https://example.org/notes/rss");
//! assert_eq!(feeds[0].title(), Some("News"));
//! # Ok::<(), feed_xml::ValueError>(())
//! ```

mod guess;
mod head;
mod link;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::collections::HashSet;

use feed_model::{Format, Iri, IriRef};

pub use self::guess::{Guess, guesses};
use self::head::{Head, Link};
pub use self::link::FeedLink;
use crate::decode::{decode, is_known_label};
use crate::report::Report;

/// Every relative link is as long as the base, so a longer `<base>` is ignored.
const MAX_BASE: usize = 2048;

/// The feeds that an HTML or XHTML page announces, in document order.
///
/// A feed is announced by a `<link rel="alternate">` in the head, with the media type of Atom, RSS, RDF or JSON Feed.
/// `application/json` is the type of many APIs too, and counts only with the title "JSON Feed" or the file name
/// `feed.json`, and only if no link has `application/feed+json`, which JSON Feed says to prefer. An address that is
/// announced again is given once.
///
/// Links are resolved against the page's `<base>` and its `address`, and stay relative if there is neither. A link
/// is left out unless its scheme is `http`, `https`, `feed` or that of `address`.
///
/// `charset` is the one that HTTP gave. A byte order mark outranks it, and it outranks the page's own declaration.
pub fn feeds(page: impl AsRef<[u8]>, address: Option<&Iri>, charset: Option<&str>) -> Vec<FeedLink> {
    let Page { head, base, .. } = Page::read(page.as_ref(), address, charset);
    let announced = |link: Link| {
        let format = format_of(&link)?;
        let feed = FeedLink::new(resolve(&link.href, base.as_ref(), address)?, format).ok()?;
        Some(if link.title.is_empty() { feed } else { feed.with_title(&link.title) })
    };
    let mut feeds: Vec<_> = head.alternates.into_iter().filter_map(announced).collect();
    if feeds.iter().any(|feed| feed.media_type().is("application/feed+json")) {
        feeds.retain(|feed| !feed.media_type().is("application/json"));
    }
    let mut given = HashSet::new();
    feeds.retain(|feed| given.insert(feed.url().clone()));
    feeds
}

/// A decoded page.
struct Page<'a> {
    text: Cow<'a, str>,
    head: Head,
    /// What its links are relative to.
    base: Option<Iri>,
}

impl<'a> Page<'a> {
    fn read(page: &'a [u8], address: Option<&Iri>, charset: Option<&str>) -> Self {
        let charset = charset.filter(|label| is_known_label(label));
        let declared = if charset.is_none() { Head::read(page).charset } else { None };
        let text = decode(page, charset.or(declared.as_deref()), &mut Report::new(0));
        let head = Head::read(text.as_bytes());
        let base = head.base.as_ref().filter(|base| base.len() <= MAX_BASE);
        let base = base.and_then(|base| resolve(base, address, address)?.to_iri()).or_else(|| address.cloned());
        Page { text, head, base }
    }
}

fn resolve(href: &str, base: Option<&Iri>, address: Option<&Iri>) -> Option<IriRef> {
    let reference = IriRef::escape(href).ok()?;
    let Some(iri) = base.map(|base| base.resolve(&reference)).or_else(|| reference.to_iri()) else {
        return Some(reference);
    };
    let mut schemes = ["http", "https", "feed"].into_iter().chain(address.map(Iri::scheme));
    schemes.any(|scheme| scheme.eq_ignore_ascii_case(iri.scheme())).then(|| iri.into())
}

fn format_of(link: &Link) -> Option<Format> {
    let essence = link.media_type.split(';').next()?.trim_ascii().to_ascii_lowercase();
    let file_name = link.href.split(['?', '#']).next()?.rsplit('/').next()?;
    let is_json_feed = || file_name == "feed.json" || link.title.to_ascii_lowercase().contains("json feed");
    match essence.as_str() {
        "application/atom+xml" => Some(Format::Atom1_0),
        "application/rss+xml" => Some(Format::Rss2_0),
        "application/rdf+xml" => Some(Format::Rss1_0),
        "application/feed+json" => Some(Format::Json1_1),
        "application/json" if is_json_feed() => Some(Format::Json1_0),
        _ => None,
    }
}
