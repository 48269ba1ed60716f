//! Which foreign markup goes along with which value, and which was only a stand-in for a value of the core.

use std::collections::HashSet;
use std::ptr;

use super::Gather;
use crate::base::violation::quoted;
use crate::markup::{Attribute, Element, Markup};
use crate::namespace::spelling::{self, ENC};
use crate::namespace::{ATOM, RDF, XHTML, XML};
use crate::neutral::addresses::{Walk, has_relative_address, resolver};
use crate::neutral::sources::{self, Sources};
use crate::view::{self, Found, Mention, Of, Part, raw};
use crate::{Iri, rss};

/// The places that values were taken from. Two may be alike in all but where they stand, so they go by address.
#[derive(Default)]
pub(super) struct Used {
    stand_ins: HashSet<*const Element>,
    containers: HashSet<*const Markup>,
}

/// Foreign elements and attributes without the reader's notes, which are about another container.
pub fn copy(markup: &Markup) -> Markup {
    let mut copy = Markup::default();
    markup.attributes().iter().for_each(|attribute| copy.push_attribute(attribute.clone()));
    markup.elements().iter().for_each(|element| copy.push_element(element.clone()));
    copy
}

fn is_atom(element: &Element) -> bool {
    spelling::is(element.name().namespace(), ATOM)
}

/// What an Atom element inside RSS holds beyond Atom's own vocabulary.
fn beyond_atom(element: &Element) -> Markup {
    let mut markup = Markup::default();
    let attributes = element.attributes().iter().filter(|it| is_foreign(it));
    attributes.for_each(|attribute| markup.push_attribute(attribute.clone()));
    let children = element.children().filter(|child| child.name().namespace() != element.name().namespace());
    children.for_each(|child| markup.push_element(child.clone()));
    markup
}

fn is_foreign(attribute: &Attribute) -> bool {
    !matches!(attribute.name().namespace(), "" | XML)
}

impl Gather<'_> {
    /// Leaves behind these stand-ins, since the core has their value.
    pub(super) fn absorb(&mut self, sources: &Sources, stand_ins: Vec<&Element>) {
        for element in stand_ins {
            self.used.stand_ins.insert(element);
            self.shed_attributes(sources.field, element.attributes(), is_atom(element));
            if let Some(div) = element.children().next().filter(|div| is_atom(element) && div.name().is(XHTML, "div")) {
                self.shed_attributes(sources.field, div.attributes(), false);
            }
        }
    }

    /// The foreign markup of a value, from each place that states it.
    pub(super) fn markup_of<T>(&mut self, sources: &Sources, found: &Found<'_, T>) -> Markup {
        let mut markup = Markup::default();
        self.add_markup(sources, found, &mut markup);
        markup
    }

    /// Adds to `markup` that of each place which states the value, and has not given its markup yet.
    pub(super) fn add_markup<T>(&mut self, sources: &Sources, found: &Found<'_, T>, markup: &mut Markup) {
        let field = sources.field;
        for mention in found.mentions() {
            let more = match mention {
                Mention::Own(own) if self.used.containers.insert(own) => {
                    self.shed_beside_markup(field, own);
                    copy(own)
                }
                Mention::Element(element) if sources.lends(element) && self.used.stand_ins.insert(element) => {
                    self.markup_of_stand_in(field, element)
                }
                _ => continue,
            };
            more.elements().iter().for_each(|element| markup.push_element(element.clone()));
            if markup.attributes().is_empty() {
                more.attributes().iter().for_each(|attribute| markup.push_attribute(attribute.clone()));
            } else {
                self.add_attributes(field, more.attributes(), markup);
            }
        }
    }

    /// Adds the attributes of a second place. One that contradicts the first place's is lost.
    fn add_attributes(&mut self, field: &'static str, attributes: &[Attribute], markup: &mut Markup) {
        for attribute in attributes {
            match markup.attribute(attribute.name().namespace(), attribute.name().local()) {
                None => markup.push_attribute(attribute.clone()),
                Some(value) if value == attribute.value() => {}
                Some(_) => self.log.no_place(field, &format!("a second {}", quoted(&attribute.name().to_string()))),
            }
        }
    }

    /// Only Atom's stand-ins are containers. What the others have beside their value is lost.
    fn markup_of_stand_in(&mut self, field: &'static str, element: &Element) -> Markup {
        if is_atom(element) {
            self.shed_attributes(field, element.attributes().iter().filter(|it| !is_foreign(it)), true);
            self.shed_atom_children(field, element);
            return beyond_atom(element);
        }
        let is_file = sources::ENC_ENCLOSURE.is(element);
        let is_value = |attribute: &&Attribute| is_file && matches!(attribute.name().namespace(), ENC | RDF);
        self.shed_attributes(field, element.attributes().iter().filter(|it| !is_value(it)), is_file);
        if has_inner_markup(element) {
            self.log.no_place(field, &format!("the markup inside {}", quoted(&element.name().to_string())));
        }
        Markup::default()
    }

    /// Reports what an Atom element inside RSS has in its children of Atom's vocabulary, beside a person's values.
    fn shed_atom_children(&mut self, field: &'static str, element: &Element) {
        let mut unread = vec!["name", "uri", "email"];
        for child in element.children().filter(|child| child.name().namespace() == element.name().namespace()) {
            if unread.contains(&child.name().local()) {
                unread.retain(|name| *name != child.name().local());
                self.shed_attributes(field, child.attributes(), false);
            } else {
                self.log.no_place(field, &format!("the element {}", quoted(&child.name().to_string())));
            }
        }
    }

    /// Reports `attributes` but `xml:base` and, if they are `of_value`, those that a value is read from.
    pub(super) fn shed_attributes<'a>(
        &mut self,
        field: &'static str,
        attributes: impl IntoIterator<Item = &'a Attribute>,
        of_value: bool,
    ) {
        const READ: [&str; 13] = [
            "href", "rel", "type", "hreflang", "title", "length", "term", "scheme", "label", "uri", "version", "url",
            "domain",
        ];
        for name in attributes.into_iter().map(Attribute::name) {
            let is_read = of_value && name.namespace().is_empty() && READ.contains(&name.local());
            if !is_read && !name.is(XML, "base") {
                self.log.no_place(field, &format!("the attribute {}", quoted(&name.to_string())));
            }
        }
    }

    /// Reports what a link, person, category or enclosure has beside its values and its foreign markup.
    fn shed_beside_markup(&mut self, field: &'static str, markup: &Markup) {
        self.log.shed_nonstandard(field, markup);
        self.shed_details(field, markup, &["name", "uri", "email"], None);
    }

    /// Reports the links, people, categories and enclosures of the format's own that gave no value.
    pub(super) fn shed_unused_containers(&mut self, part: Part<'_>) {
        let (links, authors, contributors, categories) = match part.of {
            Of::AtomFeed(feed) => (feed.links(), feed.authors(), feed.contributors(), feed.categories()),
            Of::AtomEntry(entry) => (entry.links(), entry.nearest_authors(), entry.contributors(), entry.categories()),
            _ => Default::default(),
        };
        for link in links {
            self.check_address("links", Some(link.href()));
            if self.shed_if_unused("links", link.markup()) && link.href() == "" {
                self.log.no_place("links", "an empty link that has no base");
            }
        }
        for (field, people) in [("authors", authors), ("contributors", contributors)] {
            for person in people {
                self.check_address(field, person.uri());
                self.shed_if_unused(field, person.markup());
            }
        }
        for category in categories {
            self.shed_blank_category(category.markup(), category.scheme().map(Iri::as_str).or(category.label()));
        }
        let (categories, enclosures) = match part.of {
            Of::RssChannel(channel) => (channel.categories(), &[][..]),
            Of::RssItem(item) => (item.categories(), item.enclosures()),
            _ => Default::default(),
        };
        for category in categories {
            self.shed_blank_category(category.markup(), category.domain());
        }
        for enclosure in enclosures {
            self.shed_if_unused("enclosures", enclosure.markup());
        }
        if let Some(markup) = part.markup.child(rss::Item::LINK.name()) {
            self.shed_if_unused("links", markup);
        }
    }

    /// Reports a category that gave no value, if it has markup or a `detail` beside its blank term.
    fn shed_blank_category(&mut self, markup: &Markup, detail: Option<&str>) {
        if self.shed_if_unused("categories", markup)
            && let Some(detail) = detail.and_then(raw::present)
        {
            self.log.lose("categories", format!("the category with {} has no term", quoted(detail)));
        }
    }

    /// Whether the container that has `markup` gave no value. Then its markup is reported.
    fn shed_if_unused(&mut self, field: &'static str, markup: &Markup) -> bool {
        let is_unused = !self.used.containers.contains(&ptr::from_ref(markup));
        if is_unused {
            self.shed_beside_markup(field, markup);
            self.log.shed(field, markup);
        }
        is_unused
    }

    /// The foreign markup of a head or an entry that no value was taken from.
    pub(super) fn unused_markup(&mut self, part: Part<'_>) -> Markup {
        self.log.shed_nonstandard("markup", part.markup);
        let mut markup = Markup::default();
        for attribute in part.markup.attributes() {
            let is_id = attribute.name().is(RDF, "about") && raw::present(attribute.value()) == part.id();
            if !is_id {
                markup.push_attribute(attribute.clone());
            }
        }
        for element in part.markup.elements() {
            if !self.used.stand_ins.contains(&ptr::from_ref(element)) && !is_blank_stand_in(element) {
                markup.push_element(element.clone());
            }
        }
        let root = match part.of {
            Of::RssChannel(channel) => channel.root_markup().base(),
            Of::RdfChannel(channel) => channel.root_markup().base(),
            _ => None,
        };
        let own = part.markup.base().or(root);
        if own.is_some_and(|base| base.as_str().len() > view::MAX_BASE) {
            self.log.lose("xml:base", format!("a base of more than {} bytes is not applied", view::MAX_BASE));
        }
        if part.scope.is_fetched() {
            self.resolve_in(&mut markup, part);
        } else if own.is_some() || markup.elements().iter().any(has_relative_address) {
            let base = self.address("xml:base", part.scope.base());
            let is_relative = base.as_ref().is_some_and(|base| base.to_iri().is_none());
            self.log.no_place_if(is_relative, "xml:base", "a relative base, which is applied to the links instead");
            markup.set_base(base.filter(|_| !is_relative));
        }
        markup
    }

    /// Resolves the addresses in foreign markup, whose base is the address that the feed was fetched from.
    fn resolve_in(&mut self, markup: &mut Markup, part: Part<'_>) {
        let html_base = part.html_base();
        let in_html = part.scope.with(html_base.as_deref());
        let outer = view::Scope::default().with(self.anchor.as_ref().map(Iri::as_str));
        Walk { map: &mut resolver(self.budget, outer), is_total: true }.markup(markup, part.scope, in_html);
        self.log.shed_base(markup);
    }

    /// Reports what `markup` has beside elements and attributes: a language other than `language`, text, and the
    /// attributes of these simple children.
    pub(super) fn shed_details(
        &mut self,
        field: &'static str,
        markup: &Markup,
        children: &[&str],
        language: Option<&str>,
    ) {
        if markup.lang().is_some_and(|own| !language.is_some_and(|other| own.as_str().eq_ignore_ascii_case(other))) {
            self.log.no_place(field, "a language of its own here");
        }
        self.log.no_place_if(raw::present(markup.text()).is_some(), field, "the text inside this element");
        // What is on RSS's own `link` goes along with that.
        for child in
            children.iter().filter(|name| **name != "link" || field != "markup").filter_map(|name| markup.child(name))
        {
            self.log.shed(field, child);
            self.shed_details(field, child, &[], language);
        }
    }

    /// Reports an address that the view hides, because it would run code.
    pub(super) fn check_address(&mut self, field: &'static str, address: Option<&impl AsRef<str>>) {
        let hidden = |address: &&str| !address.is_empty() && view::Scope::default().resolve(address).is_none();
        if let Some(address) = address.map(AsRef::as_ref).filter(hidden) {
            self.log.lose(field, format!("{} is not passed on, since such an address may run code", quoted(address)));
        }
    }
}

/// Whether `element` holds more than text, and more than RDF's list of texts.
fn has_inner_markup(element: &Element) -> bool {
    element.children().any(|child| {
        let is_list = ["Bag", "Seq", "Alt", "li"].iter().any(|local| child.name().is(RDF, local));
        !is_list || !child.attributes().is_empty() || has_inner_markup(child)
    })
}

fn is_blank_stand_in(element: &Element) -> bool {
    let is_blank = element.content().as_text().is_some_and(|text| raw::present(text).is_none());
    is_blank && element.attributes().is_empty() && sources::is_of_lending_vocabulary(element)
}
