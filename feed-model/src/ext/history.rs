//! Complete, paged and archived feeds (RFC 5005).

use feed_derive::Setters;

use super::atom::Elements;
use crate::{Extension, IriRef, atom, rss};

/// The namespace, usually with the prefix `fh`.
pub const NAMESPACE: &str = crate::namespace::spelling::HISTORY;

/// What part of a feed's history a document holds.
#[derive(Clone, Debug, Default, PartialEq, Extension, Setters)]
#[feed(crate = crate, namespace = NAMESPACE, on(atom::Feed, rss::Channel))]
#[non_exhaustive]
pub struct History {
    /// It holds every entry, so one that is not here is gone (RFC 5005, 2).
    #[feed(flag)]
    pub complete: bool,
    /// It is an archive, whose entries do not change (RFC 5005, 4).
    #[feed(flag)]
    pub archive: bool,
}

/// The links from one document of a feed to the others, as written.
///
/// They are ordinary links, so write them as such. In RSS they are [Atom's elements](super::atom).
///
/// ```
/// # use feed_model as feed_xml;
/// use feed_xml::atom::{Feed, Link};
/// use feed_xml::ext::history::Pages;
///
/// let next = Link::builder().href("https://example.org/feed?page=2").rel("next").build()?;
/// let feed = Feed::builder().id("urn:example:feed").title("Soups").updated("2026-03-01").link(next).build()?;
/// assert_eq!(Pages::from(&feed).next.unwrap(), "https://example.org/feed?page=2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pages {
    /// The first page (RFC 5005, 3).
    pub first: Option<IriRef>,
    /// The last page.
    pub last: Option<IriRef>,
    /// The page before this one.
    pub previous: Option<IriRef>,
    /// The page after this one.
    pub next: Option<IriRef>,
    /// The archive before this document (RFC 5005, 4).
    pub prev_archive: Option<IriRef>,
    /// The archive after this document.
    pub next_archive: Option<IriRef>,
    /// The document with the latest entries.
    pub current: Option<IriRef>,
}

impl Pages {
    fn with_link(mut self, rel: &atom::Rel, href: &IriRef) -> Self {
        let slot = match rel.name().unwrap_or_default() {
            "first" => &mut self.first,
            "last" => &mut self.last,
            "previous" | "prev" => &mut self.previous,
            "next" => &mut self.next,
            "prev-archive" => &mut self.prev_archive,
            "next-archive" => &mut self.next_archive,
            "current" => &mut self.current,
            _ => return self,
        };
        slot.get_or_insert_with(|| href.clone());
        self
    }
}

impl From<&atom::Feed> for Pages {
    fn from(feed: &atom::Feed) -> Self {
        feed.links().iter().fold(Pages::default(), |pages, link| pages.with_link(link.rel(), link.href()))
    }
}

impl From<&rss::Channel> for Pages {
    #[inline]
    fn from(channel: &rss::Channel) -> Self {
        let links = channel.extension_lossy::<Elements>().unwrap_or_default().links;
        let related = links.iter().filter_map(|link| Some((link.rel.as_ref()?, &link.href)));
        related.fold(Pages::default(), |pages, (rel, href)| pages.with_link(rel, href))
    }
}
