//! Fetching a feed again, and learning what is new.
//!
//! [`Parser::poll`] compares a fetch with a [`Seen`], which remembers the earlier ones. It gives each entry as new
//! once, even if ids repeat, change or are missing, and if a download is cut short. An edit counts as news
//! where nothing ties it to the old entry, as when that has no id, link, enclosure or date.
//!
//! To fetch over HTTP, use `http::Poller` (feature `http`), which holds a `Seen` and calls this for you.
//!
//! ```
//! use feed_xml::Parser;
//! use feed_xml::poll::{ChangeKind, Seen};
//!
//! let rain = "<item><guid>1</guid><title>Rain</title></item>";
//! let fog = "<item><guid>2</guid><title>Fog</title></item>";
//! let mut seen = Seen::new();
//! Parser::new().poll(format!("<rss><channel>{rain}</channel></rss>"), &mut seen)?;
//! let stored = serde_json::to_string(&seen)?;
//!
//! let mut seen: Seen = serde_json::from_str(&stored)?;
//! let poll = Parser::new().poll(format!("<rss><channel>{fog}{rain}</channel></rss>"), &mut seen)?;
//! let [change] = &poll.changes().collect::<Vec<_>>()[..] else { unreachable!() };
//! assert_eq!(change.kind(), ChangeKind::New);
//! assert_eq!(change.entry().unwrap().title().unwrap().to_plain(), "Fog");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod details;
mod digest;
mod fetch;
mod marks;
mod matching;
mod pairing;
pub(crate) mod sealed;
mod seen;
mod skip;
mod stored;
mod update;
mod upgrade;

use std::fmt;

use feed_model::__private::poll::{check_expansion, view_with_key};
use feed_model::view::{self, Key};
use feed_model::{AnyEntry, Document, Invalid};

pub use self::seen::Seen;
use crate::{Diagnostic, Error, Parser};

impl Parser {
    /// Reads a fetch of a feed leniently, gives what has changed since those that `seen` remembers, and adds it to
    /// them. The module [`poll`](crate::poll) has an example.
    ///
    /// An entry whose XML is as before is not read again, so this is faster than [`parse`](Self::parse) and tells
    /// only of [damage](Poll::damage). Store `seen` after the changes or in one transaction with them, and none can be lost.
    ///
    /// # Errors
    /// If the input is no feed, or passes a limit. `seen` is then as it was.
    pub fn poll(&self, bytes: impl AsRef<[u8]>, seen: &mut Seen) -> Result<Poll, Error> {
        let fetch = self.fetch(bytes.as_ref(), &seen.records)?;
        Ok(seen.update(fetch))
    }
}

/// What one fetch of a feed has brought.
#[derive(Clone, Debug)]
pub struct Poll {
    head: Document,
    changes: Vec<Held>,
    current: Vec<Key>,
    damage: Vec<Diagnostic>,
    is_cut: bool,
}

/// A change that owns its entry.
#[derive(Clone, Debug)]
struct Held {
    kind: ChangeKind,
    id: Key,
    entry: Option<Box<AnyEntry>>,
}

impl Poll {
    /// The feed's own values, such as its title and how often to fetch it.
    ///
    /// It has no entries, except that RSS 1.0, which cannot be empty, and an Atom Entry Document hold their first.
    pub fn head(&self) -> view::Feed<'_> {
        self.head.view()
    }

    #[cfg(feature = "http")]
    pub(crate) fn document(&self) -> &Document {
        &self.head
    }

    /// The changes, in the order of their entries in the input. Deletions of entries that are not there come last.
    pub fn changes(&self) -> impl ExactSizeIterator<Item = Change<'_>> + DoubleEndedIterator {
        let head = self.head();
        self.changes.iter().map(move |Held { kind, id, entry }| Change {
            kind: *kind,
            id: *id,
            entry: entry.as_ref().map(|entry| view_with_key(&head, entry, *id)),
        })
    }

    /// The [id](Change::id) of each entry that is still in the feed, changed or not. A store may prune the others.
    ///
    /// A download that is cut short and a page of older entries do not show what has left, so they give the ids of
    /// the last fetch too.
    pub fn current_ids(&self) -> &[Key] {
        &self.current
    }

    /// The faults that [may cost entries](Diagnostic::may_cost_entries), in document order.
    pub fn damage(&self) -> &[Diagnostic] {
        &self.damage
    }

    /// Whether the input ended inside the feed. The entry that it ended in is left for a later poll.
    ///
    /// If so, do not keep the response's `ETag` or `Last-Modified`, or the server will not send the rest.
    pub fn is_truncated(&self) -> bool {
        self.is_cut
    }

    /// As [`view::Feed::check_expansion`], for the entries of the changes. Call it before you print or store those of
    /// a feed that you do not trust. `http::Poller` calls it for you.
    ///
    /// # Errors
    /// If resolved addresses and inherited values add more than `limit` bytes.
    pub fn check_expansion(&self, limit: usize) -> Result<(), Invalid> {
        check_expansion(&self.head(), self.changes().filter_map(|change| change.entry), limit)
    }
}

/// What has happened to one entry.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change<'a> {
    kind: ChangeKind,
    id: Key,
    entry: Option<view::Entry<'a>>,
}

impl<'a> Change<'a> {
    /// Whether the entry is new, edited or deleted.
    pub fn kind(&self) -> ChangeKind {
        self.kind
    }

    /// What to store the entry under. It is given once and stays, whatever happens to the entry's own id.
    ///
    /// It is the [key](view::Entry::key) that the entry first came with, unless another entry has that as its id.
    /// Entries of two feeds may share one.
    pub fn id(&self) -> Key {
        self.id
    }

    /// The entry as it is now, with the [`id`](Self::id) as its key; `None` if it is deleted.
    pub fn entry(&self) -> Option<view::Entry<'a>> {
        self.entry.clone()
    }
}

/// The kinds of [`Change`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ChangeKind {
    /// The entry was not seen before, or is published again after its deletion.
    New,
    /// Something that the view or a built-in extension gives of it has changed. Counters, the order of categories and
    /// a date that moves forward do not count.
    Edited,
    /// A tombstone withdraws it (RFC 6721). An entry that only drops out of the feed is no change.
    Deleted,
}

/// Writes `new`, `edited` or `deleted`.
impl fmt::Display for ChangeKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            ChangeKind::New => "new",
            ChangeKind::Edited => "edited",
            ChangeKind::Deleted => "deleted",
        })
    }
}
