//! Which foreign markup goes along, and which was only a stand-in for a value of the core.
//!
//! Which element stands for what is the view's knowledge. It is asked what it would make of each element alone.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::Gather;
use crate::atom::{self, Rel};
use crate::base::value::scheme_of;
use crate::base::violation::quoted;
use crate::convert::neutral::{Node, Person, Text};
use crate::markup::{Element, Markup, Name};
use crate::namespace::spelling::{self, CONTENT, DC, DCTERMS, ENC};
use crate::namespace::{ATOM, RDF, XHTML, XML};
use crate::neutral::addresses::{Walk, resolver};
use crate::view::{self, Address, Of, Part, raw};

/// The foreign markup of links, people, categories and enclosures, by their field and what the view knows them by.
pub(super) type Attached = BTreeMap<(&'static str, String), Markup>;

pub(super) fn link_key(rel: &str, href: &Address<'_>) -> String {
    format!("{} {href}", Rel::shorten(rel).to_ascii_lowercase())
}

/// Asks the view about a container that has only `element`. `None` unless its vocabulary exists to lend a format what
/// another one's core has: a podcast app needs its `itunes:title` whatever the core says.
fn alone<T>(part: Part<'_>, element: &Element, ask: impl FnOnce(Part<'_>) -> Option<T>) -> Option<T> {
    let namespace = spelling::canonical(element.name().namespace()).unwrap_or(element.name().namespace());
    // No core tells when a thing was created.
    ([ATOM, DC, DCTERMS, CONTENT, ENC, XHTML].contains(&namespace) && !element.means(DCTERMS, "created"))
        .then_some(())?;
    let mut markup = Markup::default();
    markup.push_element(element.clone());
    ask(Part { of: Of::Nothing, markup: &markup, scope: part.scope })
}

/// Foreign elements and attributes without the reader's notes, which are about another container.
pub(crate) fn copy(markup: &Markup) -> Markup {
    let mut copy = Markup::default();
    markup.attributes().iter().for_each(|attribute| copy.push_attribute(attribute.clone()));
    markup.elements().iter().for_each(|element| copy.push_element(element.clone()));
    copy
}

/// What an Atom element inside RSS holds beyond Atom's own vocabulary.
fn beyond_atom(element: &Element) -> Markup {
    let mut markup = Markup::default();
    let attributes = element.attributes().iter().filter(|it| !matches!(it.name().namespace(), "" | XML));
    attributes.for_each(|attribute| markup.push_attribute(attribute.clone()));
    let children = element.children().filter(|child| child.name().namespace() != element.name().namespace());
    children.for_each(|child| markup.push_element(child.clone()));
    markup
}

impl Gather<'_> {
    pub(super) fn attached(&mut self, part: Part<'_>) -> Attached {
        let mut attached = Attached::new();
        self.log.shed_nonstandard("markup", part.markup);
        let mut attach = |this: &mut Self, field: &'static str, key: &dyn Fn() -> Option<String>, markup: &Markup| {
            this.log.shed_nonstandard(field, markup);
            this.shed_details(field, markup, &["name", "uri", "email"], None);
            if !markup.elements().is_empty() || !markup.attributes().is_empty() {
                let earlier = attached.insert((field, key().unwrap_or_default()), copy(markup));
                earlier
                    .iter()
                    .filter(|earlier| earlier.attributes() != markup.attributes() || !earlier.elements().is_empty())
                    .for_each(|earlier| this.log.shed(field, earlier));
            }
        };
        let trimmed = |text: &str| Some(raw::present(text)?.to_owned());
        let (links, authors, contributors, categories) = match part.of {
            Of::AtomFeed(feed) => (feed.links(), feed.authors(), feed.contributors(), feed.categories()),
            Of::AtomEntry(entry) => (entry.links(), entry.nearest_authors(), entry.contributors(), entry.categories()),
            _ => Default::default(),
        };
        for link in links {
            let href = part.scope.within(link.markup()).resolve_or_base(link.href().as_str());
            self.check_address("links", Some(link.href()));
            self.log.no_place_if(href.is_none() && link.href() == "", "links", "an empty link that has no base");
            attach(self, "links", &|| Some(link_key(link.rel().as_str(), href.as_ref()?)), link.markup());
        }
        for (field, people) in [("authors", authors), ("contributors", contributors)] {
            for person in people {
                self.check_address(field, person.uri());
                attach(self, field, &|| trimmed(person.name()), person.markup());
            }
        }
        for category in categories {
            attach(self, "categories", &|| trimmed(category.term()), category.markup());
        }
        let (categories, enclosures) = match part.of {
            Of::RssChannel(channel) => (channel.categories(), &[][..]),
            Of::RssItem(item) => (item.categories(), item.enclosures()),
            _ => Default::default(),
        };
        for category in categories {
            attach(self, "categories", &|| trimmed(category.term()), category.markup());
        }
        if let Some(markup) = part.markup.child(crate::rss::Item::LINK.name()) {
            attach(self, "links", &|| Some(link_key("alternate", &part.link()?)), markup);
        }
        for enclosure in enclosures {
            attach(self, "enclosures", &|| trimmed(enclosure.url().as_str()), enclosure.markup());
        }
        for element in part.markup.elements().iter().filter(|it| spelling::is(it.name().namespace(), ATOM)) {
            let known_by = alone(part, element, |it| {
                let name = |person: view::Person<'_>| person.name().map(String::from);
                (it.links().next().map(|link| ("links", Some(link_key(&link.rel(), &link.href())))))
                    .or_else(|| Some(("authors", name(it.authors().next()?))))
                    .or_else(|| Some(("contributors", name(it.contributors().next()?))))
                    .or_else(|| Some(("categories", Some(it.categories().next()?.term().into()))))
            });
            if let Some((field, key)) = known_by {
                attach(self, field, &|| key.clone(), &beyond_atom(element));
            }
        }
        attached
    }

    /// The foreign markup that says more than the values of `node` do.
    pub(super) fn unused_markup(&mut self, part: Part<'_>, node: &mut Node) -> Markup {
        let mut markup = Markup::default();
        let is_id = |name: &Name, value: &str| name.is(RDF, "about") && raw::present(value) == node.id.as_deref();
        let attributes = part.markup.attributes().iter().filter(|it| !is_id(it.name(), it.value()));
        attributes.for_each(|attribute| markup.push_attribute(attribute.clone()));
        if !part.markup.elements().is_empty() {
            let held = Held::new(part, node);
            for element in part.markup.elements() {
                match alone(part, element, |it| self.stands_for(it, element, &held, node)) {
                    Some(field) => self.shed_attributes(field, element),
                    None => markup.push_element(element.clone()),
                }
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
        let outer = view::Scope::default().with(self.anchor.as_ref().map(crate::Iri::as_str));
        Walk { map: &mut resolver(self.budget, outer), is_total: true }.markup(markup, part.scope, in_html);
        for element in markup.elements().iter().filter(|element| has_relative_address(element)) {
            let name = quoted(&element.name().to_string());
            self.log.lose("xml:base", format!("what may be a relative address in {name} is left without a base"));
        }
    }

    /// The field of `node` that holds all that the view finds in `it`, whose only content is `element`.
    fn stands_for(
        &mut self,
        it: Part<'_>,
        element: &Element,
        held: &Held<'_>,
        node: &mut Node,
    ) -> Option<&'static str> {
        fn same<T: PartialEq>(theirs: Option<T>, ours: Option<T>) -> bool {
            theirs.is_some() && theirs == ours
        }
        let says = |theirs: Option<view::Text<'_>>, ours: &Option<Text>| {
            same(theirs.as_ref().map(view::Text::as_str), ours.as_ref().map(|ours| ours.value.as_str()))
        };
        let is_blank =
            element.attributes().is_empty() && element.content().as_text().is_some_and(|it| raw::present(it).is_none());
        let answers = [
            ("markup", is_blank),
            ("id", element.means(ATOM, "id") && same(raw::token(element), node.id.as_deref())),
            ("title", says(it.title(), &node.title)),
            ("summary", says(it.summary(), &node.summary)),
            ("content", says(it.content(), &node.content)),
            ("rights", says(it.rights(), &node.rights)),
            ("published", same(it.published(), node.published)),
            ("updated", same(it.updated(), node.updated)),
            ("language", node.language.is_some() && same(it.language(), held.language)),
            ("authors", self.merge("authors", it.authors(), &held.authors, &mut node.authors)),
            ("contributors", self.merge("contributors", it.contributors(), &held.contributors, &mut node.contributors)),
            ("categories", it.categories().next().is_some()),
            ("links", it.links().next().is_some()),
            ("enclosures", held.head.is_none() && it.enclosures().next().is_some()),
        ];
        let of_head = held.head.iter().flat_map(|(generator, icon, image)| {
            [
                ("generator", same(it.generator(), *generator)),
                ("icon", same(it.icon().as_ref(), icon.as_ref())),
                ("image", same(it.image().as_ref(), image.as_ref())),
            ]
        });
        answers.into_iter().chain(of_head).find(|(_, is_held)| *is_held).map(|(field, _)| field)
    }

    /// Whether `people` has each of `others`, if there are any. It gets their web sites, which RSS's own element lacks.
    fn merge<'a>(
        &mut self,
        field: &'static str,
        others: impl Iterator<Item = view::Person<'a>>,
        known: &Known,
        people: &mut [Person],
    ) -> bool {
        let mut others = others.peekable();
        others.peek().is_some()
            && others.all(|theirs| {
                let Some(ours) = known.find(&theirs).map(|index| &mut people[index]) else {
                    // One with nothing but a web site is taken as it is, or hidden by one that has a name.
                    return theirs.name().or(theirs.email()).is_none() && known.has_nameless;
                };
                let uri = self.address(field, theirs.uri());
                ours.uri = ours.uri.take().or(uri.clone());
                uri.is_none() || ours.uri == uri
            })
    }

    /// Reports the attributes of a stand-in that its value does not keep.
    fn shed_attributes(&mut self, field: &'static str, element: &Element) {
        const ATOMS: [&str; 13] = [
            "href", "rel", "type", "hreflang", "title", "length", "term", "scheme", "label", "uri", "version", "url",
            "domain",
        ];
        let is_atom = spelling::is(element.name().namespace(), ATOM);
        let is_attached = is_atom && matches!(field, "links" | "authors" | "contributors" | "categories");
        for name in element.attributes().iter().map(|attribute| attribute.name()) {
            let is_kept = match name.namespace() {
                "" => (is_atom || field == "enclosures") && ATOMS.contains(&name.local()),
                XML => name.local() == "base",
                ENC | RDF if field == "enclosures" => true,
                _ => is_attached,
            };
            if !is_kept {
                self.log.no_place(field, &format!("the attribute {}", quoted(&name.to_string())));
            }
        }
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

fn has_relative_address(element: &Element) -> bool {
    let mut addresses = ["href", "url", "src"].into_iter().filter_map(|name| raw::attribute(element, name));
    addresses.any(|address| scheme_of(address).is_none()) || element.children().any(has_relative_address)
}

/// The values of a container that many elements may be compared with, found once.
struct Held<'a> {
    authors: Known,
    contributors: Known,
    language: Option<Option<&'a str>>,
    /// The generator, icon and image, unless it is an entry.
    head: Option<(Option<&'a str>, Option<Address<'a>>, Option<Address<'a>>)>,
}

impl<'a> Held<'a> {
    fn new(part: Part<'a>, node: &Node) -> Self {
        let is_head = matches!(part.of, Of::AtomFeed(_) | Of::RssChannel(_) | Of::RdfChannel(_));
        Held {
            authors: Known::new(&node.authors),
            contributors: Known::new(&node.contributors),
            language: part.language(),
            head: is_head.then(|| (part.generator(), part.icon(), part.image())),
        }
    }
}

/// People by their names and e-mail addresses.
struct Known {
    places: HashMap<String, usize>,
    emails: HashSet<String>,
    has_nameless: bool,
}

impl Known {
    fn new(people: &[Person]) -> Self {
        let email = |person: &Person| person.email.as_ref().map(|email| email.as_str().to_owned());
        let keyed = people.iter().enumerate().rev().flat_map(|(index, person)| {
            person.name.as_deref().map(String::from).into_iter().chain(email(person)).map(move |key| (key, index))
        });
        Known {
            places: keyed.collect(),
            emails: people.iter().filter_map(email).collect(),
            has_nameless: people.iter().any(|person| person.name.is_none() && person.email.is_none()),
        }
    }

    fn find(&self, person: &view::Person<'_>) -> Option<usize> {
        let place = self.places.get(&*person.name().or(person.email())?).copied();
        place.filter(|_| person.email().is_none_or(|email| self.emails.contains(&*email)))
    }
}

/// An `atom:generator` inside RSS, which may say more than RSS's own `generator`.
pub(super) fn generator(part: Part<'_>, name: &str) -> Option<atom::Generator> {
    let element = part.all(ATOM, "generator").find(|element| raw::token(element) == Some(name))?;
    let (uri, version) = (raw::attribute(element, "uri"), raw::attribute(element, "version"));
    atom::Generator::builder().name(name).maybe_uri(uri).maybe_version(version).build().ok()
}
