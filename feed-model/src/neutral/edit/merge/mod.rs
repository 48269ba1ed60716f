//! Taking entries from other feeds.

use std::collections::HashSet;

use super::addresses::{Walk, resolver};
use super::values::List;
use super::{change, lone_entry};
use crate::base::violation::quoted;
use crate::convert::{self, Difference, Log, Target, Values};
use crate::formats::repair::Context;
use crate::view::{self, Budget, Of, Part, Scope, Source};
use crate::{AnyEntry, Code, Document, IntoValue, Invalid, Iri, atom, html, rss};

impl Document {
    /// Adds each entry that this feed does not have yet, after its own, and gives what that loses.
    ///
    /// The entries may be of any feed and format, or [stored](view::OwnedEntry). Each comes with its addresses
    /// [absolute](Self::make_links_absolute), with the authors, rights and language that it inherits, and with its feed
    /// as its [`source`](view::Entry::source) unless it has one. An Atom feed's `updated` moves up to the latest.
    ///
    /// An entry is known by its id. One that is no IRI, such as `7`, means something only in its own feed, so it is
    /// replaced by a UUID that is named after both and is the same each time. An entry without an id takes its link.
    /// Entries from another fetch of this very feed are known by their [keys](view::Entry::key), and keep any ids.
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
        let own = view.head.to_source();
        let known = view.entries().filter_map(|entry| entry.id().map(String::from).or(entry.link().map(String::from)));
        let mut merge = Merge {
            own: Source::of_element(&own, Scope::default()),
            language: view.language(),
            ids: known.chain(self.unique_ids().map(String::from)).collect(),
            head_ids: self.head_ids().collect(),
            // Entries that share a link here may each come alone in a later fetch, with the key of that link.
            keys: view.entries().flat_map(|entry| [entry.key(), entry.part.of.lone_key()]).collect(),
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
    own: Source<'a>,
    language: Option<&'a str>,
    ids: HashSet<String>,
    /// Those of `ids` that are no entry's.
    head_ids: Vec<&'a str>,
    keys: HashSet<view::Key>,
    budget: Budget,
    log: Log,
}

/// What the UUIDs of a feed's entries are named after. They are stored, so this must never change.
fn name(feed: &Source<'_>) -> String {
    let title = || feed.title().filter(|_| feed.self_link().is_none()).map(|title| title.to_string());
    let parts = || [feed.self_link().map(String::from), feed.link().map(String::from), title()];
    feed.id().map_or_else(|| parts().map(Option::unwrap_or_default).join(" "), String::from)
}

impl Merge<'_> {
    /// The entry as this feed is to have it; `None` if it has it.
    fn take(&mut self, entry: &view::Entry<'_>) -> Result<Option<AnyEntry>, Invalid> {
        let feed = entry.feed().map(|feed| Source::of_element(feed, Scope::default())).unwrap_or(Source::NONE);
        let anchor = feed.anchor();
        let outer = Scope::default().with(anchor.as_ref().map(Iri::as_str));
        let part = entry.part.inside(outer);
        let is_own_format = part.of.target() == self.log.target;
        let is_own = is_own_format && self.is_this_feed(&feed);
        // An id that the reader filled may be another entry's in another fetch. Only RSS 2.0 can do without one.
        let keeps_id = is_own && entry.has_lone_key() && (entry.id().is_some() || self.log.target == Target::Rss);
        let id = (!keeps_id).then(|| match global_id(entry, part, &feed) {
            // An entry that links to the site which an RSS 1.0 channel is about is no entry of that channel yet.
            id if self.head_ids.contains(&id.as_str()) => uuid(entry, &feed),
            id => id,
        });
        let is_known = |ids: &mut HashSet<String>| {
            id.as_ref().map(Iri::as_str).or(entry.id()).is_some_and(|id| !ids.insert(id.into()))
        };
        if is_own && !self.keys.insert(entry.key()) || is_known(&mut self.ids) {
            return Ok(None);
        }

        self.budget.charge_inherited(entry)?;
        self.budget.charge_part(part)?;
        let mut taken = Walk { map: &mut resolver(&mut self.budget), is_total: true }.entry(entry.part, outer);
        self.budget.charge(0)?;
        // Its filled title becomes real and its link absolute, so an earlier merge may have left it with another key.
        if keeps_id && entry.id().is_none() {
            let key = Of::any(&taken.clone().repaired(None)).lone_key();
            if key != entry.key() && !self.keys.insert(key) {
                return Ok(None);
            }
        }
        let id = match id {
            None if self.is_filled_id_taken(entry, &taken) => {
                let id = uuid(entry, &feed);
                if !self.ids.insert(id.as_str().into()) {
                    return Ok(None);
                }
                Some(id)
            }
            id => id,
        };
        if let Some((old, new)) = entry.id().zip(id.as_ref()).filter(|(old, new)| *new != old) {
            self.log.lose(
                "id",
                format!("{} may be another entry's too, so it is now {}", quoted(old), quoted(new.as_str())),
            );
        }
        taken = match &id {
            _ if !is_own_format => convert::entry(&taken, id.as_ref(), feed.updated(), &mut self.log).repaired(None),
            Some(id)
                if entry.id() != Some(id.as_str()) || Of::any(&taken).unique_id().is_some_and(|own| *id != own) =>
            {
                taken.with_id(id.as_str()).repaired(Some(&mut self.log))
            }
            _ => taken.repaired(Some(&mut self.log)),
        };
        taken = self.with_inherited(taken, entry, &feed, is_own);
        Ok(Some(if is_own { taken } else { with_source(taken, part.source().unwrap_or(feed)) }))
    }

    fn is_this_feed(&self, feed: &Source<'_>) -> bool {
        let same_site = feed.link().is_some() && (feed.link(), feed.title()) == (self.own.link(), self.own.title());
        *feed != Source::NONE && name(feed) == name(&self.own) || same_site
    }

    /// Whether a repair gave the entry an id that is taken here. If it is free, it is taken from now on.
    fn is_filled_id_taken(&mut self, entry: &view::Entry<'_>, taken: &AnyEntry) -> bool {
        let filled = Of::any(taken).unique_id().filter(|id| entry.id() != Some(id));
        filled.is_some_and(|filled| !self.ids.insert(filled.into()))
    }

    fn with_inherited(
        &mut self,
        taken: AnyEntry,
        entry: &view::Entry<'_>,
        feed: &Source<'_>,
        is_own: bool,
    ) -> AnyEntry {
        let part = Part::new(Of::any(&taken), Scope::default());
        let mut authors = Vec::new();
        if part.authors().next().is_none() {
            authors.extend(entry.authors().filter_map(|person| atom_person(&person)));
        }
        // Atom needs an author, and the merged feed's would be the wrong one.
        if authors.is_empty() && matches!(&taken, AnyEntry::Atom(entry) if entry.nearest_authors().is_empty()) {
            authors.extend(part.authors().filter_map(|person| atom_person(&person)));
            if authors.is_empty() {
                authors.push(atom::Person::new(feed.title().map(|title| title.to_string()).unwrap_or_default()));
            }
        }
        let language = entry.language().map(|tag| tag.replace('_', "-").parse().ok());
        let differs = part.language().is_none() && entry.language() != self.language;
        let rest = Values {
            rights: entry.rights().filter(|_| !is_own && entry.part.rights().is_none()).map(Into::into),
            // Only XML can say that the language is unknown.
            language: differs.then(|| language.flatten()).filter(|it| it.is_some() || self.log.target != Target::Json),
            ..Values::default()
        };
        let taken = match authors.is_empty() {
            true => taken,
            false => taken.with_values(Some(List::Authors), Values { authors, ..Values::default() }, &mut self.log),
        };
        if rest.rights.is_none() && rest.language.is_none() {
            taken
        } else {
            taken.with_values(None, rest, &mut self.log)
        }
    }
}

fn atom_person(person: &view::Person<'_>) -> Option<atom::Person> {
    let draft = atom::PersonDraft {
        name: Some(person.name().unwrap_or_default().into()),
        email: person.email().and_then(|email| email.parse().ok()),
        uri: person.uri().and_then(|uri| uri.into_value().ok()),
        ..Default::default()
    };
    draft.finish().ok()
}

/// An id that means this entry in any feed. `part` is the entry's, with all of its bases.
fn global_id(entry: &view::Entry<'_>, part: Part<'_>, feed: &Source<'_>) -> Iri {
    let own = match entry.id() {
        Some(id) => id.parse().ok(),
        None => part.link().and_then(|link| link.to_iri().ok()),
    };
    // The key says more than that if the feed has given the id or the link to several entries.
    own.filter(|_| entry.has_lone_key()).unwrap_or_else(|| uuid(entry, feed))
}

fn uuid(entry: &view::Entry<'_>, feed: &Source<'_>) -> Iri {
    // An entry that an earlier release stored knows only the base that it had.
    let name = match *feed == Source::NONE {
        true => entry.part.scope.bases().collect(),
        false => name(feed),
    };
    Context::feed_id(&[&name, &entry.key().to_string()])
}

/// Records `source`, unless the entry has one.
fn with_source(entry: AnyEntry, source: Source<'_>) -> AnyEntry {
    if source == Source::NONE || Part::new(Of::any(&entry), Scope::default()).source().is_some() {
        return entry;
    }
    let url: Option<crate::Uri> = source.self_link().or(source.link()).and_then(|url| url.into_value().ok());
    match (entry, url) {
        (AnyEntry::Atom(entry), _) => {
            change!(entry, |it| _ = it.source.get_or_insert_with(|| source.to_atom().into())).into()
        }
        (AnyEntry::Rss(item), Some(url)) => {
            let title = html::guessable(source.title().map(|title| title.to_string()).unwrap_or_default().into());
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
