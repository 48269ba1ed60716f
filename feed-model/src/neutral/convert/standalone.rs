//! Taking entries out of their feed with all that they inherit (RFC 4287, 4.2.11).

use std::borrow::Borrow;

use crate::atom::{AuthoredEntry, Entry, EntryDraft, Feed, Link, Rel, Source, SourceDraft, Text};
use crate::base::value::{resolve_text, scheme_of};
use crate::markup::Markup;
use crate::neutral::addresses::{Walk, resolver};
use crate::view::tombstones::Tombstones;
use crate::view::{Budget, Of, Part, Scope};
use crate::{Document, IriRef};

/// [`Feed::standalone_entries`] for the entries at `places`, of a feed that may be owned.
pub(super) fn entries(feed: impl Borrow<Feed>, places: Vec<usize>) -> impl ExactSizeIterator<Item = AuthoredEntry> {
    let head = feed.borrow().resolved_head();
    let (base, source) = (base_of(head.markup(), head.links()), head.to_source());
    places.into_iter().map(move |place| {
        authored(head.standalone(&feed.borrow().entries()[place], base.as_ref(), &source), head.markup())
    })
}

/// The places of the `entries` that no tombstone in `head` withdraws.
pub(super) fn live_places<'a>(head: &Markup, entries: impl Iterator<Item = Of<'a>>) -> Vec<usize> {
    let tombstones = Tombstones::of(head);
    let live = entries.enumerate().filter(|(_, entry)| !tombstones.withdraw(Part::new(*entry, Scope::default())));
    live.map(|(place, _)| place).collect()
}

/// Finishes a copy that has all that it inherits, but for the address that the document with this `head` was fetched
/// from. That is never written, so what is relative to it is resolved.
fn authored(draft: EntryDraft, head: &Markup) -> AuthoredEntry {
    let mut entry = draft.finish().expect("no rule bears on what an entry inherits");
    if let Some(address) = head.address() {
        let part = Part::new(Of::AtomEntry(&entry), Scope::fetched(address.as_str()));
        let (mut budget, outer) = (Budget::default(), Scope::default());
        let resolved = Walk { map: &mut resolver(&mut budget, outer), is_total: true }.entry(part, outer);
        entry = resolved.try_into().expect("the copy is in the format of the entry");
    }
    entry.try_into().expect("an entry of a valid feed has an author once it has the feed's")
}

impl Feed {
    /// Copies of the entries that mean the same anywhere: in another feed, or in storage.
    ///
    /// Each gets the base, language and rights that it inherits, and this feed as its `source` unless it has one. The
    /// source carries the inherited authors. An entry that a tombstone withdraws is left out.
    ///
    /// If the feed was read with its address, relative links are resolved against that, and the address itself is not
    /// written. Otherwise its self link serves as the base.
    pub fn standalone_entries(&self) -> impl ExactSizeIterator<Item = AuthoredEntry> + '_ {
        entries(self, live_places(self.markup(), self.entries().iter().map(Of::AtomEntry)))
    }

    /// The feed without its entries, and with nothing relative to the address that it was fetched from.
    fn resolved_head(&self) -> Feed {
        let mut head = self.clone();
        head.retain_entries(|_| false);
        if self.markup().address().is_none() {
            return head;
        }
        let mut document = Document::from(head);
        // Past the limit on expansion, the links stay relative.
        let _ = document.make_links_absolute();
        document.try_into().expect("an edit keeps the format")
    }

    fn standalone(&self, entry: &Entry, base: Option<&IriRef>, source: &Source) -> EntryDraft {
        let mut draft = entry.clone().into_draft();
        // What comes from the feed must not fall under the entry's own base and language.
        let has_own_lang = draft.markup.lang().is_some() || draft.markup.cancels_lang();
        // The entry gets the base itself, and a relative path in it would apply twice if it were repeated inside.
        let shield_base = base.filter(|base| draft.markup.base().is_some() && !is_relative_path(base.as_str()));
        let shield = |markup: &mut Markup| self.pass_on(shield_base, has_own_lang, markup);
        if draft.rights.is_none() && entry.source().is_none_or(|source| source.rights().is_none()) {
            draft.rights = self.rights().cloned().map(|mut rights: Text| {
                shield(rights.markup_mut());
                rights
            });
        }
        if draft.source.is_none() {
            let mut source = source.clone().into_draft();
            shield(&mut source.markup);
            draft.source = source.finish().ok().map(Box::new);
        } else if entry.nearest_authors().is_empty() {
            let authors = self.authors().iter().cloned().map(|author| author.into_draft());
            let authors = authors.filter_map(|mut author| {
                shield(&mut author.markup);
                author.finish().ok()
            });
            draft.authors = authors.collect();
        }
        self.pass_on(base, false, &mut draft.markup);
        draft
    }

    /// Gives `markup`, whose parent is this feed, the base and language that it has here.
    fn pass_on(&self, base: Option<&IriRef>, must_cancel: bool, markup: &mut Markup) {
        if let Some(base) = within(base, markup.base()).filter(|base| Some(base) != markup.base()) {
            markup.set_base(Some(base));
        }
        if markup.lang().is_none() && !markup.cancels_lang() {
            match self.markup().lang() {
                Some(lang) => markup.set_lang(Some(lang.clone())),
                None if must_cancel => markup.cancel_lang(),
                None => {}
            }
        }
    }

    /// The feed's own fields, less those that a repair filled and foreign elements, which may describe other entries.
    fn to_source(&self) -> Source {
        let published = |field| !self.markup().notes().is_filled(field);
        let mut source = SourceDraft {
            id: Some(self.id().clone()).filter(|_| published(Self::ID)),
            title: Some(self.title().clone()).filter(|_| published(Self::TITLE)),
            subtitle: self.subtitle().cloned(),
            updated: Some(self.updated()).filter(|_| published(Self::UPDATED)),
            authors: self.authors().into(),
            contributors: self.contributors().into(),
            links: self.links().into(),
            categories: self.categories().into(),
            generator: self.generator().cloned(),
            icon: self.icon().cloned(),
            logo: self.logo().cloned(),
            rights: self.rights().cloned(),
            markup: Markup::default(),
        };
        for field in ["icon", "logo"] {
            if let Some(child) = self.markup().child(field) {
                *source.markup.child_mut(field) = child.clone();
            }
        }
        source.finish().expect("a feed's rules include a source's")
    }
}

impl AuthoredEntry {
    /// A copy that has the base which the entry has as a document.
    pub(crate) fn standalone(&self) -> AuthoredEntry {
        let mut draft = Entry::clone(self).into_draft();
        if let Some(base) = base_of(self.markup(), self.links()) {
            draft.markup.set_base(Some(base));
        }
        authored(draft, self.markup())
    }
}

/// The base that a document publishes inside its root element.
fn base_of(markup: &Markup, links: &[Link]) -> Option<IriRef> {
    if markup.address().is_some() {
        return markup.base().cloned();
    }
    let own = links.iter().filter(|link| link.rel().means(&Rel::SELF)).find_map(|link| link.href().to_iri());
    within(own.map(IriRef::from).as_ref(), markup.base())
}

fn is_relative_path(reference: &str) -> bool {
    scheme_of(reference).is_none() && !reference.starts_with(['/', '?', '#']) && !reference.is_empty()
}

/// The base that `inner` gives inside `outer`.
fn within(outer: Option<&IriRef>, inner: Option<&IriRef>) -> Option<IriRef> {
    match (outer, inner) {
        // Resolving would drop each `..` that leads out of `outer`, whose own place is not known yet.
        (Some(outer), Some(inner)) if is_relative_path(outer.as_str()) && is_relative_path(inner.as_str()) => {
            let path = outer.as_str().split(['?', '#']).next().unwrap_or_default();
            match path.rsplit_once('/').unwrap_or((".", path)) {
                (_, "." | "..") => format!("{path}/{inner}"),
                (folder, _) => format!("{folder}/{inner}"),
            }
            .parse()
            .ok()
        }
        (Some(outer), Some(inner)) if scheme_of(inner.as_str()).is_none() => {
            resolve_text(outer.as_str(), inner.as_str()).parse().ok()
        }
        _ => inner.or(outer).cloned(),
    }
}
