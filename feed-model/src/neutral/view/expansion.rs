//! What it costs to write out what a feed says only once.

use super::address::{Address, Scope};
use super::{Entry, Feed, Part, Person};
use crate::Invalid;
use crate::base::budget::Budget;

impl Budget {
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
        // Megabytes of blanks around a value are not copied, but are passed over for each entry.
        let rights = match part.rights() {
            None => entry.inherited_rights().map_or(0, |it| it.as_str().len()).max(inherited.rights_cost()),
            Some(_) => 0,
        };
        let language = match part.language() {
            None => inherited.language().map_or(0, str::len).max(inherited.language_cost()),
            Some(_) => 0,
        };
        self.charge_entries(authors + rights + language, 1)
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
        let mut budget = Budget::new(limit);
        budget.charge_part(self.head)?;
        entries.try_for_each(|entry| budget.charge_part(entry.part).and_then(|()| budget.charge_inherited(&entry)))
    }
}

pub(super) fn anchor(candidates: [Option<Address<'_>>; 2]) -> Option<crate::Iri> {
    let is_usable = |iri: &crate::Iri| iri.as_str().len() <= super::MAX_BASE && iri.scheme().starts_with("http");
    candidates.iter().flatten().filter_map(|address| address.to_iri().ok()).find(is_usable)
}
