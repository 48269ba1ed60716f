//! Setting the values of an entry that the formats hold in different places.

use crate::convert::{Log, Values};
use crate::formats::change::{change, change_entry};
use crate::markup::{Element, Field, Markup, Name};
use crate::namespace::ATOM;
use crate::namespace::spelling::{DC, DCTERMS, ENC, ITUNES};
use crate::view::{Of, Part, Scope, raw};
use crate::{AnyEntry, IntoValue, Timestamp, XmlString, atom, rdf, rss};

/// Which of an entry's lists is replaced.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum List {
    Authors,
    Categories,
    Enclosures,
}

impl List {
    /// Whether the view would take one of the list's values from `element`. `itunes:author` serves only without any.
    fn has(self, element: &Element, is_empty: bool) -> bool {
        let is_file = || {
            raw::attribute(element, "rel").is_some_and(|rel| atom::Rel::shorten(rel).eq_ignore_ascii_case("enclosure"))
        };
        match self {
            List::Authors => {
                [(DC, "creator"), (DC, "author"), (ATOM, "author")].iter().any(|(ns, local)| element.means(ns, local))
                    || is_empty && element.means(ITUNES, "author")
            }
            List::Categories => element.means(DC, "subject") || element.means(ATOM, "category"),
            List::Enclosures => element.means(ENC, "enclosure") || element.means(ATOM, "link") && is_file(),
        }
    }

    fn replace_in(self, markup: &mut Markup, new: Vec<Element>, is_empty: bool) {
        markup.replace_elements(|element| self.has(element, is_empty), new);
        #[cfg(feature = "json")]
        markup.notes_mut().forget(match self {
            List::Authors => crate::json::Item::AUTHORS,
            List::Categories => crate::json::Item::TAGS,
            List::Enclosures => crate::json::Item::ATTACHMENTS,
        });
        match self {
            List::Authors => {
                [rss::Item::AUTHOR, atom::Entry::AUTHORS].into_iter().for_each(|it| markup.notes_mut().forget(it));
                markup.notes_mut().forget_asides(|element| element.name().local() == "author");
                markup.drop_child(rss::Item::AUTHOR);
            }
            List::Categories => markup.notes_mut().forget(rss::Item::CATEGORIES),
            List::Enclosures => {
                markup.notes_mut().forget(rss::Item::ENCLOSURES);
                markup.forget_links(&atom::Rel::ENCLOSURE, |_| true);
            }
        }
    }
}

impl AnyEntry {
    /// The entry with `list`, if any, replaced by that of `values`, and with their rights and language, if any.
    pub(super) fn with_values(self, list: Option<List>, values: Values, log: &mut Log) -> AnyEntry {
        let is_empty = values.authors.is_empty();
        let donor = values.into_entry(log).repaired(None);
        let lent = Of::any(&donor).markup().clone();
        let entry: AnyEntry = match (self, donor) {
            (AnyEntry::Atom(entry), AnyEntry::Atom(donor)) => change!(entry, |draft| {
                let donor = donor.into_draft();
                draft.rights = donor.rights.or(draft.rights.take());
                match list {
                    Some(List::Authors) => draft.authors = donor.authors,
                    Some(List::Categories) => draft.categories = donor.categories,
                    Some(List::Enclosures) => {
                        let is_file = |link: &atom::Link| link.rel().means(&atom::Rel::ENCLOSURE);
                        let at = draft.links.iter().position(is_file).unwrap_or(draft.links.len());
                        draft.links.retain(|link| !is_file(link));
                        draft.links.splice(at..at, donor.links);
                    }
                    None => {}
                }
            })
            .into(),
            (AnyEntry::Rss(item), AnyEntry::Rss(donor)) => change!(item, |draft| match (list, donor.into_draft()) {
                (Some(List::Authors), donor) => draft.author = donor.author,
                (Some(List::Categories), donor) => draft.categories = donor.categories,
                (Some(List::Enclosures), donor) => draft.enclosures = donor.enclosures,
                (None, _) => {}
            })
            .into(),
            #[cfg(feature = "json")]
            (AnyEntry::Json(item), AnyEntry::Json(donor)) => change!(item, |draft| {
                let donor = donor.into_draft();
                draft.language = donor.language.or(draft.language.take());
                match list {
                    Some(List::Authors) => draft.authors = donor.authors,
                    Some(List::Categories) => draft.tags = donor.tags,
                    Some(List::Enclosures) => draft.attachments = donor.attachments,
                    None => {}
                }
            })
            .into(),
            (entry, _) => entry,
        };
        change_entry!(entry, |draft| {
            match list {
                Some(list) => list.replace_in(&mut draft.markup, lent.elements().into(), is_empty),
                None => lent.elements().iter().for_each(|element| draft.markup.push_element(element.clone())),
            }
            if lent.cancels_lang() {
                draft.markup.cancel_lang();
            } else if lent.lang().is_some() {
                draft.markup.set_lang(lent.lang().cloned());
            }
        })
    }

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
        change_entry!(entry, |draft| draft.markup.notes_mut().forget(field))
    }

    pub(super) fn with_dates(self, published: Option<Timestamp>, updated: Option<Timestamp>) -> AnyEntry {
        const CHECKED: &str = "a setter takes any value of its own type";
        const PUBLISHED: [(&str, &str); 2] = [(DC, "date"), (ATOM, "published")];
        const UPDATED: [(&str, &str); 2] = [(ATOM, "updated"), (DCTERMS, "modified")];
        let mut entry = self;
        // The extension to write a date in, where the format has no place of its own.
        let mut homes = [None, None];
        match &mut entry {
            AnyEntry::Atom(entry) => {
                published.inspect(|&date| entry.set_published(date).expect(CHECKED));
                updated.inspect(|&date| entry.set_updated(date).expect(CHECKED));
            }
            AnyEntry::Rss(item) => {
                published.inspect(|&date| item.set_pub_date(date).expect(CHECKED));
                homes[1] = Some(UPDATED[0]);
            }
            AnyEntry::Rdf(_) => homes = [Some(PUBLISHED[0]), Some(UPDATED[1])],
            #[cfg(feature = "json")]
            AnyEntry::Json(item) => {
                published.inspect(|&date| item.set_date_published(date).expect(CHECKED));
                updated.inspect(|&date| item.set_date_modified(date).expect(CHECKED));
            }
        }
        change_entry!(entry, |draft| {
            for ((date, names), home) in [(published, PUBLISHED), (updated, UPDATED)].into_iter().zip(homes) {
                date.inspect(|&date| set_foreign_date(&mut draft.markup, date, names, home));
            }
        })
    }
}

/// Sets each element of these names, since other readers may prefer any of them. With none, adds one at `home`.
fn set_foreign_date(
    markup: &mut Markup,
    date: Timestamp,
    names: [(&str, &str); 2],
    home: Option<(&'static str, &str)>,
) {
    let text = XmlString::from(date.to_rfc3339());
    let mut home = home;
    for element in markup.elements_mut().iter_mut().filter(|it| names.iter().any(|(ns, local)| it.means(ns, local))) {
        *element = Element::trusted(element.name().clone(), element.attributes().into(), text.clone().into());
        home = None;
    }
    if let Some((namespace, local)) = home {
        markup.push_element(Element::with_text(Name::known(namespace, local), text));
    }
}
