//! From one format to another: [`Document::convert`].
//!
//! Values are chosen as the [view](crate::view) chooses them. What the target's core has no place for goes into the
//! usual extensions, and comes back out of them in the other direction.
//!
//! ```
//! # use feed_model as feed_xml;
//! use feed_xml::{Document, convert::Target, rss};
//!
//! let item = rss::Item::builder().title("One").permalink("https://example.org/1").pub_date("2026-03-01").build()?;
//! let channel = rss::Channel::builder().title("News").link("https://example.org/").description("").ttl(60);
//! let converted = Document::from(channel.item(item).build()?).convert(Target::Atom)?;
//!
//! assert_eq!(converted.losses()[0].path(), "ttl");
//! assert!(converted.fills().iter().any(|fill| fill.path() == "entries[0].updated"));
//! let Document::Atom(feed) = converted.into_document() else { unreachable!() };
//! assert_eq!(feed.entries()[0].id(), "https://example.org/1");
//! # Ok::<(), feed_xml::Invalid>(())
//! ```

mod gather;
mod ids;
mod log;
mod modules;
mod neutral;
mod set;
mod single;
mod standalone;
mod to_atom;
#[cfg(feature = "json")]
mod to_json;
mod to_rdf;
mod to_rss;

use std::fmt;

use self::gather::Addresses;
pub(crate) use self::log::Log;
pub(crate) use self::single::entry;
use crate::atom::AuthoredEntry;
use crate::base::keywords::keywords;
use crate::view::{Budget, Of, Scope};
use crate::{AnyEntry, Document, Invalid, Iri};

keywords! {
    /// A format to convert to.
    #[non_exhaustive]
    pub enum Target as "a format to convert to" {
        /// Atom 1.0.
        Atom = "atom",
        /// RSS 2.0.
        Rss = "rss",
        /// RSS 1.0.
        Rdf = "rdf",
        /// JSON Feed 1.1. Converting to it needs the feature `json`.
        Json = "json",
    }
}

/// The result of a conversion, and how it differs from its source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Converted {
    document: Document,
    losses: Vec<Difference>,
    fills: Vec<Difference>,
}

impl Converted {
    /// The feed in its new format.
    pub fn document(&self) -> &Document {
        &self.document
    }

    /// Takes the feed.
    pub fn into_document(self) -> Document {
        self.document
    }

    /// What the source says and the result does not: first for the feed, then for each entry.
    pub fn losses(&self) -> &[Difference] {
        &self.losses
    }

    /// What the result needs and the source does not say, in the same order.
    pub fn fills(&self) -> &[Difference] {
        &self.fills
    }
}

/// One thing that a conversion lost or filled.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    entry: Option<usize>,
    field: &'static str,
    message: String,
}

impl Difference {
    /// Where it is, as in `title` or `entries[2].links`. The index is the entry's place in the result.
    pub fn path(&self) -> String {
        self.entry.map_or(self.field.into(), |index| format!("entries[{index}].{}", self.field))
    }

    /// The place in the result of the entry that it is about; `None` if it is about the feed.
    pub fn entry(&self) -> Option<usize> {
        self.entry
    }

    /// What was lost or filled, and why. The wording may change between releases.
    pub fn message(&self) -> &str {
        &self.message
    }
}

/// Writes `path: message`.
impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.path(), self.message)
    }
}

impl Document {
    /// The same feed in another format, with what that lost and filled. The [module](crate::convert) has an example.
    ///
    /// The result has no self link, since it will be published elsewhere. A document that is in the target's format
    /// already, in any version of it or as a lone Atom entry, is returned as it is.
    ///
    /// The result follows the rules of its format. Extensions go along unchecked, so a bad value in one stays bad.
    ///
    /// # Errors
    /// If the target is RSS 1.0, which cannot be empty, and there are no entries. If it is JSON Feed and the feature
    /// `json` is off. If a long base would add more than 16 MiB to the relative addresses.
    pub fn convert(&self, target: Target) -> Result<Converted, Invalid> {
        let mut log = Log::new(target);
        if target == self.target() {
            return Ok(log.finish(self.clone()));
        }
        self.check_addresses()?;
        let mut budget = Budget::default();
        let mut feed = gather::gather(self, Addresses::Resolved, &mut budget, &mut log);
        budget.check()?;
        feed.drop_self_links(&mut log);
        let document = match target {
            Target::Atom => to_atom::feed(feed, &mut log).into(),
            Target::Rss => to_rss::channel(feed, &mut log).into(),
            Target::Rdf => to_rdf::channel(feed, &mut log)?.into(),
            #[cfg(feature = "json")]
            Target::Json => to_json::feed(feed, &mut log).into(),
            #[cfg(not(feature = "json"))]
            Target::Json => {
                let message = "converting to JSON Feed needs the cargo feature `json`";
                return Err(crate::Violation::new(crate::Code::WRONG_FORMAT, "JSON Feed 1.1", message).into());
            }
        };
        Ok(log.finish(document))
    }

    /// The entries as Atom entries that mean the same in any feed: for merging several feeds into one.
    ///
    /// Each has its feed as its `source`, and the base, language, authors and rights that it inherits, as
    /// [`atom::Feed::standalone_entries`](crate::atom::Feed::standalone_entries) describes. Another format is
    /// converted to Atom first, and [`convert`](Self::convert) tells what that loses and fills. Where that would refuse
    /// a long base, the links stay relative to it.
    ///
    /// An entry with no language or no rights inherits those of the feed that you put it in, so give that feed neither.
    /// Each entry has a copy of its feed's head, made when the entry is asked for. For a feed that you do not trust,
    /// call [`truncate_entries`](Self::truncate_entries) first. [`merge`](Self::merge) adds entries to a feed of any
    /// format, and skips those that it has.
    ///
    /// ```
    /// # use feed_model::{Document, atom, rss};
    /// let item = rss::Item::builder().title("One").permalink("https://example.org/1").pub_date("2026-03-01").build()?;
    /// let channel = rss::Channel::builder().title("News").link("https://example.org/").description("").item(item);
    /// let documents = [Document::from(channel.build()?)];
    ///
    /// let planet = atom::Feed::builder()
    ///     .id("https://example.net/planet")
    ///     .title("Planet")
    ///     .entries(documents.iter().flat_map(Document::standalone_entries))
    ///     .updated_from_entries()
    ///     .build()?;
    /// assert_eq!(planet.entries()[0].source().unwrap().title().unwrap().as_str(), "News");
    /// # Ok::<(), feed_model::Invalid>(())
    /// ```
    pub fn standalone_entries(&self) -> impl ExactSizeIterator<Item = AuthoredEntry> + '_ {
        let entries: Box<dyn ExactSizeIterator<Item = AuthoredEntry> + Send + Sync> = match self {
            Document::Atom(feed) => Box::new(feed.standalone_entries()),
            Document::AtomEntry(entry) => Box::new(std::iter::once(entry.standalone())),
            other => {
                let addresses = other.check_addresses().map_or(Addresses::AsWritten, |()| Addresses::Resolved);
                // The self link stays, since in a `source` it tells where the entry came from.
                let mut log = Log::new(Target::Atom);
                let feed = gather::gather(other, addresses, &mut Budget::default(), &mut log);
                let places = standalone::live_places(other.markup(), Of::entries(other));
                Box::new(standalone::entries(to_atom::feed(feed, &mut log), places))
            }
        };
        entries
    }

    /// Checks that the addresses can be resolved within the limit.
    fn check_addresses(&self) -> Result<(), Invalid> {
        let view = self.view();
        let anchor = view.anchor();
        Budget::default().charge_addresses(&view, Scope::default().with(anchor.as_ref().map(Iri::as_str)))
    }

    pub(crate) fn target(&self) -> Target {
        Of::head(self).target()
    }
}

impl AnyEntry {
    pub(crate) fn target(&self) -> Target {
        Of::any(self).target()
    }
}

impl Of<'_> {
    /// The container's own format.
    pub(crate) fn target(self) -> Target {
        match self {
            Of::Nothing | Of::AtomFeed(_) | Of::AtomEntry(_) => Target::Atom,
            Of::RssChannel(_) | Of::RssItem(_) => Target::Rss,
            Of::RdfChannel(_) | Of::RdfItem(_) => Target::Rdf,
            #[cfg(feature = "json")]
            Of::JsonFeed(_) | Of::JsonItem(_) => Target::Json,
        }
    }
}
