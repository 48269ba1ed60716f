//! Setting single values in any format, together with their stand-ins.

use std::collections::HashSet;

use crate::formats::change::change;
use crate::markup::{Attribute, Element, Field, Markup};
use crate::neutral::sources::{ENCODED, PUBLISHED, Sources, TITLE, UPDATED};
use crate::view::{self, Of, Part, Scope};
use crate::{AnyEntry, Document, Iri, Timestamp, XmlString, atom, rdf, rss};

const CHECKED: &str = "a setter takes any value of its own type";

impl AnyEntry {
    /// The entry with an id that its format takes and its document lacks. `scope` is the one inside the entry.
    pub(super) fn with_id(self, id: &str, scope: Scope<'_>) -> AnyEntry {
        const CHECKED: &str = "the id is checked for the format";
        // The old id may have been the link as well.
        let page = page_of(&self, scope);
        let (entry, field): (AnyEntry, Field) = match self {
            AnyEntry::Atom(entry) => {
                (change!(entry, |it| it.id = Some(id.parse().expect(CHECKED))).into(), atom::Entry::ID)
            }
            AnyEntry::Rdf(item) => {
                (change!(item, |it| it.about = Some(id.parse().expect(CHECKED))).into(), rdf::Item::ABOUT)
            }
            AnyEntry::Rss(item) => {
                let item = change!(item, |draft| {
                    let link = draft.link.clone().or(page.as_ref().map(Iri::to_uri)).filter(|link| *link == id);
                    draft.guid = Some(link.map_or_else(|| rss::Guid::new(id), rss::Guid::of_address));
                });
                (item.into(), rss::Item::GUID)
            }
            #[cfg(feature = "json")]
            AnyEntry::Json(item) => (change!(item, |it| it.id = Some(id.into())).into(), crate::json::Item::ID),
        };
        let mut entry = entry.with_markup(|markup| markup.notes_mut().forget(field));
        if let Some(page) = page.filter(|page| page_of(&entry, scope).as_ref() != Some(page)) {
            match &mut entry {
                AnyEntry::Atom(entry) => entry.set_page_link(page),
                AnyEntry::Rss(item) => item.set_link(page.to_uri()).expect("a setter takes any value of its own type"),
                _ => {}
            }
        }
        entry
    }

    /// The entry with `link` in each `atom:link` that repeats its web page, which is about to be replaced.
    pub(super) fn with_copies_of_link(self, link: &Iri, scope: Scope<'_>) -> AnyEntry {
        let part = part_of(&self, scope);
        let page = part.link();
        let copies = part.atom_links("alternate").filter(|found| Some(found.value.href()) == page);
        let is_copy = marks(part.markup, copies.filter_map(|found| found.mentions().next()?.element()));
        self.with_markup(|markup| {
            for (element, _) in markup.elements_mut().iter_mut().zip(is_copy).filter(|(_, is_copy)| *is_copy) {
                element.set_attribute(Attribute::plain("href", link.as_str()));
            }
        })
    }

    pub(super) fn with_published(mut self, date: Timestamp) -> AnyEntry {
        match &mut self {
            AnyEntry::Atom(entry) => entry.set_published(date).expect(CHECKED),
            AnyEntry::Rss(item) => item.set_pub_date(date).expect(CHECKED),
            AnyEntry::Rdf(_) => self = self.with_stand_in(&PUBLISHED),
            #[cfg(feature = "json")]
            AnyEntry::Json(item) => item.set_date_published(date).expect(CHECKED),
        }
        self.with_stand_ins_at(&PUBLISHED, date)
    }

    pub(super) fn with_updated(mut self, date: Timestamp) -> AnyEntry {
        match &mut self {
            AnyEntry::Atom(entry) => entry.set_updated(date).expect(CHECKED),
            AnyEntry::Rss(_) | AnyEntry::Rdf(_) => self = self.with_stand_in(&UPDATED),
            #[cfg(feature = "json")]
            AnyEntry::Json(item) => item.set_date_modified(date).expect(CHECKED),
        }
        self.with_stand_ins_at(&UPDATED, date)
    }

    /// The entry with an empty stand-in for a value that its format has no field for, unless it has one.
    fn with_stand_in(self, sources: &Sources) -> AnyEntry {
        let name = sources.written_in(self.host().dialect).name();
        self.with_markup(|markup| {
            if !markup.elements().iter().any(|element| sources.lends(element)) {
                markup.push_element(Element::new(name));
            }
        })
    }

    /// Sets each stand-in for a date, since other readers may prefer any of them.
    fn with_stand_ins_at(self, sources: &Sources, date: Timestamp) -> AnyEntry {
        let text = XmlString::from(date.to_rfc3339());
        self.with_markup(|markup| {
            for element in markup.elements_mut().iter_mut().filter(|element| sources.lends(element)) {
                *element = Element::trusted(element.name().clone(), element.attributes().into(), text.clone().into());
            }
            sources.forget_bare(markup);
        })
    }

    /// The entry without the stand-ins that say what `text` gives of it, which is about to be replaced.
    pub(super) fn without_copies_of(
        self,
        sources: &Sources,
        text: for<'a> fn(&Part<'a>) -> Option<view::Text<'a>>,
    ) -> AnyEntry {
        let part = Part::new(Of::any(&self), Scope::default());
        let mut copies = part.restating_text(sources, text(&part).as_ref());
        // That is where RSS has its content, so the new one takes its place.
        copies.retain(|element| !ENCODED.is(element) || matches!(self, AnyEntry::Atom(_)));
        let is_copy = marks(part.markup, copies);
        self.with_markup(|markup| {
            remove_marked(markup, is_copy);
            sources.forget_bare(markup);
        })
    }
}

impl Document {
    /// Removes the stand-ins that repeat the feed's title, which is about to be replaced.
    pub(super) fn remove_copies_of_title(&mut self) {
        let head = Part::new(Of::head(self), Scope::default());
        let is_copy = marks(head.markup, head.restating_text(&TITLE, head.title().as_ref()));
        if is_copy.contains(&true) {
            remove_marked(self.container_mut().own_markup_mut(), is_copy);
        }
    }
}

/// `scope` is the one inside the entry.
fn part_of<'a>(entry: &'a AnyEntry, scope: Scope<'a>) -> Part<'a> {
    let of = Of::any(entry);
    Part { of, markup: of.markup(), scope }
}

/// The web page, as it may be published.
fn page_of(entry: &AnyEntry, scope: Scope<'_>) -> Option<Iri> {
    part_of(entry, scope).public().link()?.to_iri().ok()
}

/// For each foreign element of `markup`, whether it is one of `elements`, and not only equal to one.
fn marks<'a>(markup: &Markup, elements: impl IntoIterator<Item = &'a Element>) -> Vec<bool> {
    let elements: HashSet<_> = elements.into_iter().map(std::ptr::from_ref).collect();
    markup.elements().iter().map(|element| elements.contains(&std::ptr::from_ref(element))).collect()
}

fn remove_marked(markup: &mut Markup, marks: Vec<bool>) {
    let mut marks = marks.into_iter();
    markup.retain_elements(|_| marks.next() == Some(false));
}
