//! Taking entries from other feeds.

mod known;

use self::known::{Known, Story};
use super::lone_entry;
use crate::base::violation::quoted;
use crate::convert::{self, Difference, Log, Target};
use crate::formats::change::change;
use crate::formats::repair::Context;
use crate::neutral::addresses::{Walk, resolver};
use crate::view::{self, Budget, Of, Part, Provenance, Scope, Source};
use crate::{AnyEntry, Code, Document, IntoValue, Invalid, Iri, atom, rss};

impl Document {
    /// Adds each entry that this feed does not have yet, after its own, and gives what that loses.
    ///
    /// The entries may be of any feed and format, or [stored](view::OwnedEntry). Each comes with its addresses
    /// [absolute](Self::make_links_absolute), with the authors, rights and language that it inherits, and with its feed
    /// as its [`source`](view::Entry::source) unless it has one. It does not take on this feed's rights: in Atom, one
    /// that has none gets an empty `rights`. An Atom feed's `updated` moves up to the latest.
    ///
    /// An entry is known by its id, or without one by its link. Two feeds may use one id for different entries, so
    /// theirs are the same entry only if the link and the title agree too. An id that another entry has, or that is no
    /// IRI, such as `7`, is replaced by a UUID that is the same each time. Entries from another fetch of this very
    /// feed are known by their [keys](view::Entry::key), and keep any ids. An entry that a tombstone of its feed
    /// withdraws is left out.
    ///
    /// ```
    /// # use feed_model::{Document, rss};
    /// let feed = |title: &str, site: &str| rss::Channel::builder().title(title).link(site).description("");
    /// let soup = rss::Item::builder().title("Soup").guid("7").build()?;
    /// let kitchen = Document::from(feed("Kitchen", "https://example.org/").item(soup).build()?);
    ///
    /// let mut planet = Document::from(feed("Planet", "https://example.net/").build()?);
    /// planet.merge(kitchen.view().entries())?;
    /// planet.merge(kitchen.view().entries())?;
    ///
    /// let entries: Vec<_> = planet.view().entries().collect();
    /// assert_eq!(entries.len(), 1);
    /// assert_eq!(entries[0].source().unwrap().title().unwrap().as_str(), "Kitchen");
    /// # Ok::<(), feed_model::Invalid>(())
    /// ```
    ///
    /// # Errors
    /// If this is an Atom Entry Document, or if a long base or long inherited values would add more than 16 MiB. Then
    /// nothing changes.
    pub fn merge<'a>(
        &mut self,
        entries: impl IntoIterator<Item = impl std::borrow::Borrow<view::Entry<'a>>>,
    ) -> Result<Vec<Difference>, Invalid> {
        if matches!(self, Document::AtomEntry(_)) {
            return Err(lone_entry(Code::WRONG_FORMAT, "cannot take another entry"));
        }
        let (view, count) = (self.view(), self.entry_count());
        let own = view.head.to_provenance();
        let mut merge = Merge {
            own: Provenance::of(&own, None),
            language: view.language(),
            has_rights: view.rights().is_some(),
            has_authors: view.authors().next().is_some(),
            known: Known::of(self, &view),
            budget: Budget::default(),
            log: Log::new(self.entry_target()),
        };
        let mut added = Vec::new();
        for entry in entries {
            merge.log.entry = Some(count + added.len());
            added.extend(merge.take(entry.borrow())?);
        }
        let losses = merge.log.into_losses();
        let latest = added.iter().filter_map(|entry| Part::new(Of::any(entry), Scope::default()).updated()).max();
        self.insert_entries(count, added)?;
        if let Document::Atom(feed) = self
            && let Some(latest) = latest.filter(|latest| *latest > feed.updated())
        {
            feed.set_updated(latest)?;
        }
        Ok(losses)
    }
}

/// The feed that is merged into.
struct Merge<'a> {
    own: Provenance<'a>,
    language: Option<&'a str>,
    has_rights: bool,
    has_authors: bool,
    known: Known,
    budget: Budget,
    log: Log,
}

/// An entry that is offered.
struct Offer<'a> {
    entry: &'a view::Entry<'a>,
    /// The entry with all of its bases.
    part: Part<'a>,
    feed: &'a Provenance<'a>,
    /// What serves where it has no absolute base.
    outer: Scope<'a>,
    /// Whether it is from another fetch of the feed that is merged into.
    is_own: bool,
}

/// The id that an entry is taken with.
enum Id {
    /// What it has, which in RSS 2.0 may be none.
    Kept,
    Given(Iri),
}

/// What the UUIDs of a feed's entries are named after. They are stored, so this must never change.
fn name(Provenance { source, address }: &Provenance<'_>) -> Option<String> {
    if *source == Source::NONE && address.is_none() {
        return None;
    }
    let place = source.self_link().or(address.clone()).map(String::from);
    let title = if place.is_none() { source.title().map(|title| title.to_string()) } else { None };
    let parts = [place, source.link().map(String::from), title];
    Some(source.id().map_or_else(|| parts.map(Option::unwrap_or_default).join(" "), String::from))
}

impl Offer<'_> {
    /// The feed that it was first published in.
    fn source(&self) -> Source<'_> {
        self.part.source().unwrap_or_else(|| self.feed.source.clone().resolved(self.outer))
    }

    /// A UUID that is named after its feed, its key and `more`.
    fn uuid(&self, more: &[&str]) -> Iri {
        // An entry of stored format 1 knows only the bases that it had.
        let feed = name(self.feed).unwrap_or_else(|| self.entry.part.scope.bases().collect());
        Context::feed_id(&[&[&*feed, &self.entry.key().to_string()], more].concat())
    }

    /// Its id or, without one, its link, if that means this entry in any feed.
    fn global_id(&self) -> Option<Iri> {
        // The feed may have given the id or the link to several entries.
        if !self.entry.has_lone_key() {
            return None;
        }
        match self.entry.id() {
            Some(id) => id.parse().ok(),
            None => self.part.link()?.to_iri().ok(),
        }
    }
}

impl Merge<'_> {
    /// The entry as this feed is to have it; `None` if it has it, or the entry is withdrawn.
    fn take(&mut self, entry: &view::Entry<'_>) -> Result<Option<AnyEntry>, Invalid> {
        if entry.is_withdrawn() {
            return Ok(None);
        }
        let feed = entry.provenance();
        let anchor = feed.source.anchor();
        let outer = Scope::default().with(anchor.as_ref().map(Iri::as_str));
        let is_own = entry.part.of.target() == self.log.target && self.is_this_feed(&feed);
        let offer = Offer { entry, part: entry.part.inside(outer).public(), feed: &feed, outer, is_own };
        let Some(id) = self.claim_id(&offer) else { return Ok(None) };

        self.budget.charge_inherited(entry)?;
        self.budget.charge_part(offer.part)?;
        let absolute = Walk { map: &mut resolver(&mut self.budget, outer), is_total: true }.entry(entry.part, outer);
        self.budget.check()?;

        if matches!(id, Id::Kept) && entry.id().is_none() {
            // Its filled title becomes real and its link absolute, so an earlier merge left it with another key.
            let key = Of::any(&absolute.clone().repaired(None)).lone_key();
            if key != entry.key() && !self.known.claim_key(key) {
                return Ok(None);
            }
        }
        let taken = self.with_id(absolute, id, &offer);
        let markup = Of::any(&taken).markup();
        if markup.base().is_none() && offer.part.scope.bases().next().is_some() {
            self.log.shed_base(markup);
        }
        let taken = self.with_authors(taken, &offer);
        let taken = self.with_language(taken, &offer);
        let taken = self.with_rights(taken, &offer);
        Ok(Some(if is_own { taken } else { with_source(taken, offer.source()) }))
    }

    fn is_this_feed(&self, feed: &Provenance<'_>) -> bool {
        let (theirs, ours) = (&feed.source, &self.own.source);
        let is_same_site = theirs.link().is_some() && theirs.link() == ours.link() && theirs.title() == ours.title();
        is_same_site || name(feed).is_some_and(|theirs| Some(theirs) == name(&self.own))
    }

    /// An id for the entry that no other has, and that is taken from now on; `None` if the feed has the entry.
    fn claim_id(&mut self, offer: &Offer<'_>) -> Option<Id> {
        let entry = offer.entry;
        // Another fetch of this feed may have no ids, so it goes by keys.
        if offer.is_own && !self.known.claim_key(entry.key()) {
            return None;
        }
        let may_keep_id = offer.is_own && entry.has_lone_key();
        // Only RSS 2.0 can do without an id. One that the reader filled may be another entry's in another fetch.
        if may_keep_id && entry.id().is_none() && self.log.target == Target::Rss {
            return Some(Id::Kept);
        }

        let story = Story::new(offer.part, if offer.is_own { entry.source() } else { Some(offer.source()) });
        let kept = if may_keep_id { entry.id() } else { None };
        let own = if kept.is_none() { offer.global_id() } else { None };
        // The last is for two feeds that go by one name.
        let others: Vec<Iri> = own.into_iter().chain([offer.uuid(&[]), offer.uuid(&story.words())]).collect();
        if kept.into_iter().chain(others.iter().map(Iri::as_str)).any(|id| self.known.has(id, &story)) {
            return None;
        }

        // The model has another id than the one that was published if the reader had to respell that.
        let held = entry.part.of.unique_id();
        if let Some(id) = kept.filter(|id| self.known.is_free(id) && held.is_none_or(|id| self.known.is_free(id))) {
            self.known.add(held.unwrap_or(id), story.clone());
            self.known.add(id, story);
            return Some(Id::Kept);
        }
        let id = others.into_iter().find(|id| self.known.is_free(id.as_str()))?;
        self.known.add(id.as_str(), story);
        Some(Id::Given(id))
    }

    /// `taken`, which is a copy of the offer, in this feed's format and with `id`.
    fn with_id(&mut self, taken: AnyEntry, id: Id, offer: &Offer<'_>) -> AnyEntry {
        let Id::Given(id) = id else { return taken.repaired(Some(&mut self.log)) };
        let published = offer.entry.id();
        if let Some(old) = published.filter(|old| id != *old) {
            let (old, new) = (quoted(old), quoted(id.as_str()));
            self.log.lose("id", format!("{old} may be another entry's too, so it is now {new}"));
        }
        if taken.target() != self.log.target {
            return convert::entry(&taken, Some(&id), offer.feed.source.updated(), &mut self.log).repaired(None);
        }
        let has_id = published == Some(id.as_str()) && Of::any(&taken).unique_id().is_none_or(|held| id == held);
        let taken = if has_id { taken } else { taken.with_id(id.as_str(), offer.part.scope) };
        taken.repaired(Some(&mut self.log))
    }

    /// `taken` with the authors that it inherited, or else with one that keeps this feed's off it.
    fn with_authors(&mut self, taken: AnyEntry, offer: &Offer<'_>) -> AnyEntry {
        let part = Part::new(Of::any(&taken), Scope::default());
        let has_own = part.authors().next().is_some();
        let mut authors = Vec::new();
        if !has_own {
            authors.extend(offer.entry.authors().filter_map(|person| atom_person(person, offer.outer)));
        }
        let title = || offer.feed.source.title().map(|title| title.to_string());
        // Atom needs an author, and the merged feed's would be the wrong one.
        if authors.is_empty() && matches!(&taken, AnyEntry::Atom(entry) if entry.nearest_authors().is_empty()) {
            authors.extend(part.authors().filter_map(|person| atom_person(person, offer.outer)));
            if authors.is_empty() {
                authors.push(atom::Person::new(title().unwrap_or_default()));
            }
        }
        // An item of JSON Feed would inherit the wrong one too.
        if authors.is_empty() && !has_own && self.log.target == Target::Json && self.has_authors && !offer.is_own {
            authors.extend(title().map(atom::Person::new));
            self.log.no_place_if(authors.is_empty(), "authors", "an unknown author in a feed that has one");
        }
        if authors.is_empty() { taken } else { taken.with_authors(authors, &mut self.log) }
    }

    /// `taken` with the language that it inherited, or else with the mark that it has none.
    fn with_language(&mut self, taken: AnyEntry, offer: &Offer<'_>) -> AnyEntry {
        let language = offer.entry.language();
        let has_own = Part::new(Of::any(&taken), Scope::default()).language().is_some();
        if has_own || language == self.language || (offer.is_own && language.is_none()) {
            return taken;
        }
        // A conversion has reported what it could not keep of the entry's own.
        let is_inherited = offer.part.language().is_none();
        let tag = language.map(|tag| tag.replace('_', "-"));
        let tag = if is_inherited { self.log.parse("language", tag.as_deref()) } else { None };
        let is_lost = is_inherited && language.is_none() && self.log.target == Target::Json;
        self.log.no_place_if(is_lost, "language", "an unknown language in a feed that has one");
        taken.with_language(tag, &mut self.log)
    }

    /// `taken` with the rights that it inherited, and never under those of this feed.
    fn with_rights(&mut self, taken: AnyEntry, offer: &Offer<'_>) -> AnyEntry {
        // Only an entry's own element keeps the feed's rights off it, and an empty one does (RFC 4287, 4.2.10).
        let would_inherit = self.has_rights && matches!(&taken, AnyEntry::Atom(entry) if entry.rights().is_none());
        if offer.is_own || (offer.part.rights().is_some() && !would_inherit) {
            return taken;
        }
        match offer.entry.rights() {
            Some(rights) => taken.with_rights(rights.inside(offer.outer).into(), &mut self.log),
            None if would_inherit => taken.with_rights(atom::Text::plain(""), &mut self.log),
            None => taken,
        }
    }
}

fn atom_person(person: view::Person<'_>, outer: Scope<'_>) -> Option<atom::Person> {
    let person = person.public();
    let draft = atom::PersonDraft {
        name: Some(person.name().unwrap_or_default().into()),
        email: person.email().and_then(|email| email.parse().ok()),
        uri: person.uri().and_then(|uri| outer.resolve(&uri)?.into_value().ok()),
        ..Default::default()
    };
    draft.finish().ok()
}

/// Records `source`, unless the entry has one.
fn with_source(entry: AnyEntry, source: Source<'_>) -> AnyEntry {
    if source == Source::NONE || Part::new(Of::any(&entry), Scope::default()).source().is_some() {
        return entry;
    }
    let url: Option<crate::Uri> = source.self_link().or(source.link()).and_then(|url| url.into_value().ok());
    match (entry, url) {
        (AnyEntry::Atom(entry), _) => change!(entry, |it| {
            let named = source.to_atom();
            it.source = Some(Box::new(match it.source.take() {
                Some(nameless) => with_name_of(*nameless, named),
                None => named,
            }));
        })
        .into(),
        (AnyEntry::Rss(item), Some(url)) => {
            let title = source.title().map(|title| title.to_plain()).unwrap_or_default();
            change!(item, |it| it.source = rss::Source::builder().url(url).title(title).build().ok().map(Box::new))
                .into()
        }
        (AnyEntry::Rss(item), None) => change!(item, |it| it.markup.push_element(source.to_element())).into(),
        (AnyEntry::Rdf(item), _) => change!(item, |it| it.markup.push_element(source.to_element())).into(),
        #[cfg(feature = "json")]
        (AnyEntry::Json(item), _) => change!(item, |draft| {
            let is_free = |new: &crate::json::Custom| draft.custom_members.iter().all(|old| old.name() != new.name());
            let member = source.to_json().filter(is_free);
            draft.custom_members.extend(member);
        })
        .into(),
    }
}

/// A `source` that names no feed, such as one with only an author, with the id, title, date and links of `named`.
fn with_name_of(nameless: atom::Source, named: atom::Source) -> atom::Source {
    let atom::SourceDraft { id, title, updated, links, .. } = named.into_draft();
    change!(nameless, |draft| {
        draft.id = id;
        draft.title = title;
        draft.updated = updated;
        draft.links.retain(|link| !link.is_alternate());
        draft.links.splice(..0, links);
    })
}
