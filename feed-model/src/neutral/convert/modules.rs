//! The extensions that hold what a format's core cannot: Dublin Core, the content module, Atom and Media RSS.

use super::log::Log;
use super::neutral::{Category, Feed, Node, Person, Text};
use crate::atom::{Generator, Link};
use crate::base::violation::quoted;
use crate::markup::{Attribute, Dialect, Element, Host, Markup, Name};
use crate::namespace::{ATOM, XML};
use crate::neutral::sources::{
    ATOM_AUTHOR, ATOM_CONTRIBUTOR, ATOM_LINK, ATOM_LOGO, AUTHORS, CATEGORIES, CONTRIBUTORS, ENCODED, GENERATOR,
    LANGUAGE, RIGHTS, Sources, StandIn, THUMBNAIL,
};
use crate::view::Budget;
use crate::{IriRef, LanguageTag, XmlString};

/// Each entry repeats the authors that it inherits, so they may take no more bytes than this.
const MAX_INHERITED: usize = 2048;

/// `element` with those of these attributes that have a value.
pub(super) fn atom_element(mut element: Element, attributes: &[(&str, Option<&str>)]) -> Element {
    for (name, value) in attributes.iter().filter_map(|(name, value)| Some((name, (*value)?))) {
        element.set_attribute(Attribute::plain(name, value));
    }
    element
}

/// The foreign markup of one container of the result. What is added here comes before what is carried along, since
/// readers take the first of a name.
pub(super) struct Modules<'l> {
    pub log: &'l mut Log,
    pub markup: Markup,
    carried: Markup,
    dialect: Dialect,
}

impl<'l> Modules<'l> {
    pub fn new(node: &mut Node, host: &Host, log: &'l mut Log) -> Self {
        let carried = log.carry("markup", std::mem::take(&mut node.markup), host);
        let mut markup = Markup::default();
        carried.attributes().iter().for_each(|attribute| markup.push_attribute(attribute.clone()));
        if let Some(base) = carried.base() {
            markup.set_base(Some(base.clone()));
        }
        Modules { log, markup, carried, dialect: host.dialect }
    }

    /// For values that are added to a container which exists.
    pub fn empty(dialect: Dialect, log: &'l mut Log) -> Self {
        Modules { log, markup: Markup::default(), carried: Markup::default(), dialect }
    }

    pub fn finish(mut self) -> Markup {
        self.carried.into_elements().into_iter().for_each(|element| self.markup.push_element(element));
        self.markup
    }

    /// The stand-in for a value that is text, if there is one.
    pub fn text(&mut self, sources: &Sources, text: Option<impl Into<XmlString>>) {
        if let Some(text) = text {
            self.markup.push_element(Element::with_text(sources.written_in(self.dialect).name(), text));
        }
    }

    pub fn thumbnail(&mut self, node: &Node) {
        if let Some(url) = &node.image
            && node.has_own_image
        {
            let element = Element::new(THUMBNAIL.name());
            self.markup.push_element(atom_element(element, &[("url", Some(url.as_str()))]));
        }
    }

    /// The HTML for RSS's own `description`, whose base goes on that element.
    pub fn description(&mut self, mut text: Text) -> XmlString {
        if let Some(base) = text.base.take() {
            self.markup.child_mut("description").set_base(Some(base));
        }
        text.into_html()
    }

    pub fn content(&mut self, text: Option<Text>) {
        let Some(mut text) = text else { return };
        let base = text.base.take();
        let mut element = Element::with_text(ENCODED.name(), text.into_html());
        if let Some(base) = base {
            element.set_attribute(Attribute::trusted(Name::known(XML, "base"), base.into()));
        }
        self.markup.push_element(element);
    }

    pub fn rights(&mut self, text: Option<Text>) {
        let text = text.map(|text| text.into_plain("rights", self.log));
        self.text(&RIGHTS, text);
    }

    /// An entry's own language.
    pub fn language(&mut self, language: Option<Option<LanguageTag>>) {
        match language {
            Some(None) => self.markup.cancel_lang(),
            language => self.text(&LANGUAGE, language.flatten()),
        }
    }

    /// A `dc:subject` for each.
    pub fn categories(&mut self, categories: Vec<Category>) {
        for category in categories {
            let term = category.into_term(self.log);
            self.text(&CATEGORIES, Some(term));
        }
    }

    /// `dc:creator` for each author but the first `named`, which RSS's own element names.
    pub fn authors(&mut self, authors: &[Person], named: usize) {
        self.name_each(&AUTHORS, ATOM_AUTHOR, authors, named);
    }

    pub fn contributors(&mut self, contributors: &[Person]) {
        self.name_each(&CONTRIBUTORS, ATOM_CONTRIBUTOR, contributors, 0);
    }

    /// Readers know Dublin Core's element, but it is only text. Atom's goes beside it for a person who has more.
    fn name_each(&mut self, sources: &Sources, in_atom: StandIn, people: &[Person], named: usize) {
        for person in &people[named..] {
            let text = match (&person.name, &person.email) {
                (Some(name), Some(email)) => Some(format!("{name} ({email})").into()),
                (name, email) => name.clone().or(email.clone().map(XmlString::from)),
            };
            self.text(sources, text);
        }
        for person in people.iter().filter(|person| person.uri.is_some() || !person.markup.is_empty()) {
            let mut element = Element::new(in_atom.name());
            let parts = [
                ("name", Some(person.name.clone().unwrap_or_default())),
                ("uri", person.uri.clone().map(XmlString::from)),
                ("email", person.email.clone().map(XmlString::from)),
            ];
            for (local, text) in parts.into_iter().filter_map(|(local, text)| Some((local, text?))) {
                let _ = element.push_element(Element::with_text(Name::known(ATOM, local), text));
            }
            self.push_with(sources.field, element, &person.markup);
        }
    }

    pub fn links(&mut self, links: &[Link]) {
        for link in links {
            let length = link.length().map(|length| length.to_string());
            let attributes = [
                ("href", Some(link.href().as_str())),
                ("rel", Some(link.rel().as_str())),
                ("type", link.media_type().map(|kind| kind.as_str())),
                ("hreflang", link.hreflang().map(|tag| tag.as_str())),
                ("title", link.title()),
                ("length", length.as_deref()),
            ];
            self.push_with("links", atom_element(Element::new(ATOM_LINK.name()), &attributes), link.markup());
        }
    }

    pub fn generator(&mut self, generator: &Generator) {
        let element = Element::with_text(GENERATOR.written_in(self.dialect).name(), generator.name());
        let attributes = [("uri", generator.uri().map(IriRef::as_str)), ("version", generator.version())];
        self.push_with("generator", atom_element(element, &attributes), generator.markup());
    }

    /// The feed's image, where its address is relative and so no use to RSS's own element.
    pub fn logo(&mut self, image: Option<IriRef>) {
        if let Some(image) = image {
            self.markup.push_element(Element::with_text(ATOM_LOGO.name(), image));
        }
    }

    /// Adds `element` with the foreign markup of what it stands for.
    pub fn push_with(&mut self, field: &'static str, element: Element, markup: &Markup) {
        let attributes = element.attributes().iter().chain(markup.attributes()).cloned().collect();
        let mut element = Element::trusted(element.name().clone(), attributes, element.content().clone());
        for child in markup.elements() {
            if let Err(error) = element.push_element(child.clone()) {
                self.log.lose(field, format!("{}: {error}", quoted(&child.name().to_string())));
            }
        }
        self.markup.push_element(element);
    }
}

/// Writes out on each entry the authors that it inherits, since in RSS it would not.
pub(super) fn pass_on_authors(feed: &mut Feed, log: &mut Log) {
    let heirs: Vec<_> = feed.entries.iter_mut().filter(|entry| entry.authors.is_empty()).collect();
    if !feed.passes_on_authors || heirs.is_empty() {
        return;
    }
    let size = |person: &Person| {
        let (email, uri) = (person.email.as_ref().map(AsRef::as_ref), person.uri.as_ref().map(AsRef::as_ref));
        [person.name.as_deref(), email, uri].into_iter().flatten().map(str::len).sum::<usize>() + "<dc:creator/>".len()
    };
    let size: usize = feed.head.authors.iter().map(size).sum();
    // Many short names take far more memory than text.
    let memory = size + feed.head.authors.len() * Budget::PERSON;
    if size > MAX_INHERITED || Budget::default().charge_entries(memory, heirs.len()).is_err() {
        log.entry = None;
        return log.lose("authors", "the feed's authors are too many to repeat on each entry that inherits them");
    }
    let bare = |person: &Person| Person { markup: Markup::default(), ..person.clone() };
    let authors: Vec<_> = feed.head.authors.iter().map(bare).collect();
    heirs.into_iter().for_each(|entry| entry.authors.clone_from(&authors));
}

/// Takes an entry's date from its last change if it has no other, since few readers of RSS look at `atom:updated`.
pub(super) fn date_entry(node: &mut Node, log: &mut Log) {
    if node.published.is_none() && node.updated.is_some() {
        node.published = node.updated;
        log.fill("published", "most readers of RSS know no other date: filled from `updated`");
    }
}
