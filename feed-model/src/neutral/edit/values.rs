//! Setting the id, the dates and the texts of an entry of any format.

use std::collections::HashSet;

use crate::formats::change::change;
use crate::markup::{Element, Field};
use crate::neutral::sources::{ENCODED, PUBLISHED, Sources, UPDATED};
use crate::view::{self, Of, Part, Scope};
use crate::{AnyEntry, IntoValue, Timestamp, XmlString, atom, rdf, rss};

const CHECKED: &str = "a setter takes any value of its own type";

impl AnyEntry {
    /// The entry with an id that its format takes and its document lacks.
    pub(super) fn with_id(self, id: &str) -> AnyEntry {
        const CHECKED: &str = "the id is checked for the format";
        let page = Part::new(Of::any(&self), Scope::default()).link().and_then(|link| link.into_value().ok());
        let (entry, field): (AnyEntry, Field) = match self {
            AnyEntry::Atom(entry) => {
                (change!(entry, |it| it.id = Some(id.parse().expect(CHECKED))).into(), atom::Entry::ID)
            }
            AnyEntry::Rdf(item) => {
                (change!(item, |it| it.about = Some(id.parse().expect(CHECKED))).into(), rdf::Item::ABOUT)
            }
            AnyEntry::Rss(item) => {
                let item = change!(item, |draft| {
                    // The old guid may have been the link as well.
                    if draft.link.is_none() && !draft.markup.notes().is_repaired(rss::Item::LINK) {
                        draft.link = page;
                    }
                    let link = draft.link.clone().filter(|link| *link == id);
                    draft.guid = Some(link.map_or_else(|| rss::Guid::new(id), rss::Guid::of_address));
                });
                (item.into(), rss::Item::GUID)
            }
            #[cfg(feature = "json")]
            AnyEntry::Json(item) => (change!(item, |it| it.id = Some(id.into())).into(), crate::json::Item::ID),
        };
        entry.with_markup(|markup| markup.notes_mut().forget(field))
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
        let copies: HashSet<_> = copies.into_iter().map(std::ptr::from_ref).collect();
        let is_kept: Vec<_> =
            part.markup.elements().iter().map(|it| !copies.contains(&std::ptr::from_ref(it))).collect();
        self.with_markup(|markup| {
            let mut is_kept = is_kept.into_iter();
            markup.retain_elements(|_| is_kept.next() == Some(true));
            sources.forget_bare(markup);
        })
    }
}
