//! What it costs to write out what a feed says only once.

use super::address::{Address, Scope};
use super::{Entry, Feed, Part, Person};
use crate::{Code, Invalid, Violation};

/// The bytes that resolved addresses and inherited values may still add. What an ordinary feed needs is free, so no
/// feed reaches the limit by its size alone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Budget {
    limit: usize,
    spent: usize,
}

impl Default for Budget {
    /// The reader's default for `max_expansion`.
    fn default() -> Self {
        Budget { limit: 16 << 20, spent: 0 }
    }
}

impl Budget {
    const PER_ADDRESS: usize = 256;
    const PER_ENTRY: usize = 2048;
    /// About what a person takes beside the text.
    pub const PERSON: usize = 128;

    pub fn charge_address(&mut self, growth: usize) -> Result<(), Invalid> {
        self.charge(growth.saturating_sub(Self::PER_ADDRESS))
    }

    /// For `count` entries that each get a copy of `size` bytes.
    pub fn charge_entries(&mut self, size: usize, count: usize) -> Result<(), Invalid> {
        self.charge(size.saturating_sub(Self::PER_ENTRY).saturating_mul(count))
    }

    /// Fails once the limit is passed.
    pub fn charge(&mut self, bytes: usize) -> Result<(), Invalid> {
        self.spent = self.spent.saturating_add(bytes);
        if self.spent <= self.limit {
            return Ok(());
        }
        let message = format!(
            "a long base, or values that many entries inherit, would add more than the limit of {} bytes",
            self.limit
        );
        Err(Violation::new(Code::LIMIT, "the limit on expansion", message).into())
    }

    /// For each address of `part` that is relative, and a copy of its base.
    pub fn charge_part(&mut self, part: Part<'_>) -> Result<(), Invalid> {
        // Every address grows by about its base, so a short one needs no closer look.
        let base = part.scope.bases().map(str::len).sum();
        if base <= Self::PER_ADDRESS {
            return Ok(());
        }
        self.charge_address(base)?;
        let people = part.authors().chain(part.contributors()).filter_map(|person| person.uri());
        let files = part.enclosures().map(|enclosure| enclosure.url());
        let mut resolved = part.links().map(|link| link.href()).chain(files).chain(people).filter(Address::is_resolved);
        resolved.try_for_each(|address| self.charge_address(address.len()))
    }

    /// For the addresses of a whole feed, with `outer` around its bases.
    pub fn charge_addresses<'a>(&mut self, feed: &Feed<'a>, outer: Scope<'a>) -> Result<(), Invalid> {
        let mut parts = [feed.head].into_iter().chain(feed.entries().map(|entry| entry.part));
        parts.try_for_each(|part| self.charge_part(part.inside(outer)))
    }

    /// For the authors, rights and language that `entry` has from its feed.
    pub fn charge_inherited(&mut self, entry: &Entry<'_>) -> Result<(), Invalid> {
        let size = |person: Person<'_>| {
            let texts = [person.name(), person.email()].into_iter().flatten().map(|text| text.len());
            Self::PERSON + texts.sum::<usize>() + person.uri().map_or(0, |uri| uri.len())
        };
        let (part, inherited) = (entry.part, &entry.inherited);
        let authors = if part.authors().next().is_none() { inherited.authors().map(size).sum() } else { 0 };
        let rights = if part.rights().is_none() { inherited.rights().map_or(0, |it| it.as_str().len()) } else { 0 };
        let language = inherited.language().filter(|_| part.language().is_none()).map_or(0, str::len);
        self.charge_entries(authors + rights + language, 1)
    }
}

impl<'a> Part<'a> {
    /// The same, with `outer` around its outermost base.
    pub(crate) fn inside(self, outer: Scope<'a>) -> Self {
        let mut scope = self.scope.bases().fold(outer, |scope, base| scope.with(Some(base)));
        scope.has_xml_base = self.scope.has_xml_base;
        Part { scope, ..self }
    }
}

impl Feed<'_> {
    /// Checks that a copy of every value of every entry would not be far larger than the document.
    ///
    /// The view itself copies nothing. But a small feed can have a long base and many relative links, or long rights
    /// and many entries that inherit them, so call this before you print or store all entries of a feed that you do
    /// not trust. 256 bytes for each address and 2 KiB for each entry are free.
    ///
    /// ```
    /// # use feed_model::{Document, atom};
    /// # let entry = atom::Entry::builder().permalink("https://example.org/1").title("").updated("2026-03-01").build()?;
    /// # let feed = atom::Feed::builder().id("urn:example:news").title("").updated("2026-03-01").author("A");
    /// let document = Document::from(feed.rights("©".repeat(50_000)).entries(vec![entry; 100]).build()?);
    /// assert!(document.view().check_expansion(16 << 20).is_ok());
    /// assert!(document.view().check_expansion(1 << 20).is_err());
    /// # Ok::<(), feed_model::Invalid>(())
    /// ```
    ///
    /// # Errors
    /// If resolved addresses and inherited values add more than `limit` bytes beyond that.
    pub fn check_expansion(&self, limit: usize) -> Result<(), Invalid> {
        self.check_expansion_of(self.entries(), limit)
    }

    /// The same for entries that are held apart from the feed.
    pub(crate) fn check_expansion_of<'e>(
        &self,
        mut entries: impl Iterator<Item = Entry<'e>>,
        limit: usize,
    ) -> Result<(), Invalid> {
        let mut budget = Budget { limit, spent: 0 };
        budget.charge_part(self.head)?;
        entries.try_for_each(|entry| budget.charge_part(entry.part).and_then(|()| budget.charge_inherited(&entry)))
    }

    /// What an address that has no absolute base is resolved against, once it leaves this feed: its self link, else
    /// its web site.
    pub(crate) fn anchor(&self) -> Option<crate::Iri> {
        anchor([self.self_link(), self.link()])
    }
}

pub(super) fn anchor(candidates: [Option<Address<'_>>; 2]) -> Option<crate::Iri> {
    let is_usable = |iri: &crate::Iri| iri.as_str().len() <= super::MAX_BASE && iri.scheme().starts_with("http");
    candidates.iter().flatten().filter_map(|address| address.to_iri().ok()).find(is_usable)
}
