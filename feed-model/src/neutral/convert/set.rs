//! Setting one value of an entry of any format: it goes where a conversion would put it, in the place of its stand-ins.

use super::gather::copy;
use super::modules::Modules;
use super::neutral::{Category, Person, Text, TextKind};
use super::{Log, to_atom, to_rdf, to_rss};
use crate::formats::change::change;
use crate::formats::repair::Context;
use crate::markup::{Element, Field, Markup};
use crate::neutral::sources::{ATOM_LINK, AUTHORS, CATEGORIES, ENCLOSURES, ITUNES_AUTHOR};
use crate::view::raw;
use crate::{AnyEntry, IriRef, LanguageTag, atom, namespace, rss};

impl AnyEntry {
    pub(crate) fn with_authors(self, authors: Vec<atom::Person>, log: &mut Log) -> AnyEntry {
        let people: Vec<_> = authors.iter().map(person).collect();
        let has_no_name = people.iter().all(|person| person.name.is_none());
        let mut modules = self.modules(log);
        let entry: AnyEntry = match self {
            AnyEntry::Atom(entry) => change!(entry, |draft| draft.authors = authors).into(),
            AnyEntry::Rss(item) => change!(item, |draft| draft.author = to_rss::authors(&people, &mut modules)).into(),
            AnyEntry::Rdf(item) => {
                modules.authors(&people, 0);
                item.into()
            }
            #[cfg(feature = "json")]
            AnyEntry::Json(item) => change!(item, |draft| {
                draft.authors = super::to_json::authors(people, modules.log);
                draft.markup.forget_list_members(crate::json::Item::AUTHORS);
            })
            .into(),
        };
        entry.with_markup(|markup| {
            AUTHORS.replace_in(markup, modules.finish().elements().into());
            if has_no_name {
                markup.replace_elements(|element| ITUNES_AUTHOR.is(element), Vec::new());
            }
            forget(markup, &[atom::Entry::AUTHORS, rss::Item::AUTHOR]);
            markup.drop_child(rss::Item::AUTHOR);
        })
    }

    pub(crate) fn with_categories(self, categories: Vec<atom::Category>, log: &mut Log) -> AnyEntry {
        let neutral: Vec<_> = categories.iter().map(category).collect();
        let mut modules = self.modules(log);
        let entry: AnyEntry = match self {
            AnyEntry::Atom(entry) => change!(entry, |draft| draft.categories = categories).into(),
            AnyEntry::Rss(item) => {
                let categories = to_rss::categories(neutral, &mut Context::default(), modules.log);
                change!(item, |draft| draft.categories = categories).into()
            }
            AnyEntry::Rdf(item) => {
                modules.categories(neutral);
                item.into()
            }
            #[cfg(feature = "json")]
            AnyEntry::Json(item) => change!(item, |draft| {
                draft.tags = neutral.into_iter().map(|category| category.into_term(modules.log)).collect();
                forget(&mut draft.markup, &[crate::json::Item::TAGS]);
                draft.markup.forget_list_members(crate::json::Item::TAGS);
            })
            .into(),
        };
        entry.with_markup(|markup| {
            CATEGORIES.replace_in(markup, modules.finish().elements().into());
            forget(markup, &[atom::Entry::CATEGORIES]);
        })
    }

    pub(crate) fn with_enclosures(self, files: Vec<rss::Enclosure>, log: &mut Log) -> AnyEntry {
        let links: Vec<_> = files.iter().map(link).collect();
        let mut modules = self.modules(log);
        let entry: AnyEntry = match self {
            AnyEntry::Atom(entry) => change!(entry, |draft| {
                let is_file = |link: &atom::Link| link.rel().means(&atom::Rel::ENCLOSURE);
                let place = draft.links.iter().position(is_file).unwrap_or(draft.links.len());
                draft.links.retain(|link| !is_file(link));
                draft.links.splice(place..place, links);
            })
            .into(),
            AnyEntry::Rss(item) => change!(item, |draft| draft.enclosures = files).into(),
            AnyEntry::Rdf(item) => {
                links.iter().for_each(|link| to_rdf::enclosure(link, &mut modules));
                item.into()
            }
            #[cfg(feature = "json")]
            AnyEntry::Json(item) => change!(item, |draft| {
                let mut node = super::neutral::Node { enclosures: links, ..Default::default() };
                draft.attachments = super::to_json::attachments(&mut node, &mut Context::default(), modules.log);
                forget(&mut draft.markup, &[crate::json::Item::ATTACHMENTS]);
                draft.markup.forget_list_members(crate::json::Item::ATTACHMENTS);
            })
            .into(),
        };
        entry.with_markup(|markup| {
            ENCLOSURES.replace_in(markup, modules.finish().elements().into());
            markup.replace_elements(is_link_to_file, Vec::new());
            markup.forget_links(&atom::Rel::ENCLOSURE, |_| true);
            forget(markup, &[rss::Item::ENCLOSURES]);
        })
    }

    /// For an entry that has no rights of its own.
    pub(crate) fn with_rights(self, rights: atom::Text, log: &mut Log) -> AnyEntry {
        match self {
            AnyEntry::Atom(entry) => change!(entry, |draft| draft.rights = Some(rights)).into(),
            AnyEntry::Rss(_) | AnyEntry::Rdf(_) => {
                self.with_modules(log, |modules| modules.rights(Some(text(&rights))))
            }
            #[cfg(feature = "json")]
            AnyEntry::Json(_) => {
                log.no_place("rights", "a statement of rights");
                self
            }
        }
    }

    /// For an entry that has no language of its own. `None` says that it is unknown, which only XML can.
    pub(crate) fn with_language(self, language: Option<LanguageTag>, log: &mut Log) -> AnyEntry {
        match self {
            #[cfg(feature = "json")]
            AnyEntry::Json(item) => change!(item, |draft| draft.language = language).into(),
            AnyEntry::Rss(_) | AnyEntry::Rdf(_) if language.is_some() => {
                self.with_modules(log, |modules| modules.language(Some(language)))
            }
            _ => self.with_markup(|markup| to_atom::set_language(markup, Some(language))),
        }
    }

    /// The entry with the stand-ins that `write` adds.
    fn with_modules(self, log: &mut Log, write: impl FnOnce(&mut Modules<'_>)) -> AnyEntry {
        let mut modules = self.modules(log);
        write(&mut modules);
        self.with_markup(|markup| modules.finish().elements().iter().for_each(|it| markup.push_element(it.clone())))
    }

    fn modules<'l>(&self, log: &'l mut Log) -> Modules<'l> {
        Modules::empty(self.host().dialect, log)
    }
}

/// Drops what the reader noted of the values that these fields had.
fn forget(markup: &mut Markup, fields: &[Field]) {
    fields.iter().for_each(|&field| markup.notes_mut().forget(field));
}

fn is_link_to_file(element: &Element) -> bool {
    let rel = raw::attribute(element, "rel").map(atom::Rel::shorten);
    ATOM_LINK.is(element) && rel.is_some_and(|rel| rel.eq_ignore_ascii_case("enclosure"))
}

fn person(person: &atom::Person) -> Person {
    Person {
        // Only Atom needs a name, even an empty one.
        name: Some(person.name()).filter(|name| !name.is_empty()).map(Into::into),
        email: person.email().cloned(),
        uri: person.uri().cloned(),
        markup: copy(person.markup()),
    }
}

fn category(category: &atom::Category) -> Category {
    Category {
        term: category.term().into(),
        scheme: category.scheme().cloned().map(Into::into),
        label: category.label().map(Into::into),
        markup: copy(category.markup()),
    }
}

fn link(file: &rss::Enclosure) -> atom::Link {
    let mut draft = atom::LinkDraft {
        href: Some(IriRef::from(file.url().clone())),
        rel: Some(atom::Rel::ENCLOSURE),
        media_type: Some(file.media_type().clone()),
        length: Some(file.length()),
        markup: copy(file.markup()),
        ..Default::default()
    };
    draft.markup.retain_elements(|element| element.name().namespace() != namespace::ATOM);
    draft.finish().expect("the link has an address, and only markup that it takes")
}

fn text(text: &atom::Text) -> Text {
    let kind = if text.kind() == atom::TextKind::Plain { TextKind::Plain } else { TextKind::Html };
    Text { value: text.as_str().into(), kind, base: text.markup().base().cloned() }
}
