use std::borrow::Cow;

use super::address::{Address, Scope};
use super::part::{Of, Part};
use super::raw::{self, or_else, present, published, unfilled};
use crate::markup::{Element, Field};
use crate::namespace::ATOM;
use crate::namespace::spelling::{DC, ITUNES};
use crate::{Email, IriRef, atom, rss};

/// An author or contributor.
#[derive(Clone)]
pub struct Person<'a> {
    name: Option<Cow<'a, str>>,
    email: Option<Cow<'a, str>>,
    /// Resolved only when asked for, since every entry may inherit the person.
    uri: Option<(&'a str, Scope<'a>)>,
}

impl<'a> Person<'a> {
    /// The name.
    pub fn name(&self) -> Option<Cow<'a, str>> {
        self.name.clone()
    }

    /// The e-mail address.
    pub fn email(&self) -> Option<Cow<'a, str>> {
        self.email.clone()
    }

    /// An address that belongs to the person, such as a home page.
    pub fn uri(&self) -> Option<Address<'a>> {
        self.uri.as_ref().and_then(|(uri, scope)| scope.resolve(uri))
    }

    /// `None` if nothing is known.
    pub(super) fn new(
        name: Option<&'a str>,
        email: Option<&'a str>,
        uri: Option<&'a str>,
        scope: Scope<'a>,
    ) -> Option<Self> {
        let (name, uri) = (name.and_then(present), uri.and_then(present));
        name.or(email).or_else(|| uri.filter(|uri| scope.resolve(uri).is_some()))?;
        Some(Person { name: name.map(Cow::from), email: email.map(Cow::from), uri: uri.map(|uri| (uri, scope)) })
    }

    fn of_atom(person: &'a atom::Person, outer: Scope<'a>) -> Option<Self> {
        let markup = person.markup();
        let email =
            person.email().map(Email::as_str).or_else(|| split(raw::original(markup, atom::Person::EMAIL, false)?).1);
        let uri = published(markup, atom::Person::URI, person.uri().map(IriRef::as_str));
        let scope = outer.within(markup).within(markup.child("uri"));
        Person::new(unfilled(markup, atom::Person::NAME, person.name()), email, uri, scope)
    }

    fn of_contact(contact: &'a rss::Contact) -> Self {
        Person { name: contact.name(), email: Some(String::from(contact.email()).into()), uri: None }
    }

    pub(crate) fn of_text(text: Cow<'a, str>) -> Self {
        let (name, email) = match text {
            Cow::Borrowed(text) => {
                let (name, email) = split(text);
                (name.map(Cow::from), email.map(Cow::from))
            }
            Cow::Owned(text) => {
                let (name, email) = split(&text);
                (name.map(|name| name.to_owned().into()), email.map(|email| email.to_owned().into()))
            }
        };
        Person { name, email, uri: None }
    }

    /// An element that holds Atom's children, or else text.
    pub(crate) fn of_element(element: &'a Element, outer: Scope<'a>) -> Option<Self> {
        let email = raw::child(element, "email").and_then(|email| split(email).1);
        Person::new(raw::child(element, "name"), email, raw::child(element, "uri"), outer.inside(element))
            .or_else(|| raw::present_cow(element.text()).map(Person::of_text))
    }
}

by_getters!(Person, [name, email, uri]);

/// The name and the address in `Name (address)`, `address (Name)`, `Name <address>`, or either alone.
fn split(text: &str) -> (Option<&str>, Option<&str>) {
    fn address(text: &str) -> Option<&str> {
        let text = present(text)?;
        let is_mailto = text.get(.."mailto:".len()).is_some_and(|start| start.eq_ignore_ascii_case("mailto:"));
        let text = if is_mailto { &text["mailto:".len()..] } else { text };
        // `Jazz@Night` is a legal address, and more likely a name.
        Some(text)
            .filter(|text| text.rsplit_once('@').is_some_and(|(_, host)| host.contains('.')) && Email::is_valid(text))
    }
    let name_first = |open, close| {
        let (name, email) = text.strip_suffix(close)?.rsplit_once(open)?;
        Some((name.trim_ascii().trim_matches('"'), address(email)?))
    };
    let name_last = || {
        let (email, name) = text.strip_suffix(')')?.split_once('(')?;
        Some((name, address(email)?))
    };
    let found = name_last().or_else(|| name_first('(', ')')).or_else(|| name_first('<', '>'));
    match found.or_else(|| Some(("", address(text)?))) {
        Some((name, email)) => (present(name), Some(email)),
        None => (present(text), None),
    }
}

fn atom_people<'a>(people: &'a [atom::Person], scope: Scope<'a>) -> impl Iterator<Item = Person<'a>> {
    people.iter().filter_map(move |person| Person::of_atom(person, scope))
}

impl<'a> Part<'a> {
    /// The container's own authors, or those of an Atom entry's source.
    pub fn authors(&self) -> impl Iterator<Item = Person<'a>> + use<'a> {
        let part = *self;
        let (people, source) = match self.of {
            Of::AtomFeed(feed) => (feed.authors(), None),
            Of::AtomEntry(entry) => (entry.authors(), entry.source()),
            _ => (&[][..], None),
        };
        let own = atom_people(people, self.scope);
        #[cfg(feature = "json")]
        let own = own.chain(self.json_authors());
        let own = or_else(own, move || or_else(part.rss_authors(), move || part.named(ITUNES, "author")));
        or_else(own, move || {
            atom_people(source.map_or(&[], atom::Source::authors), part.scope.within(source.map(atom::Source::markup)))
        })
    }

    fn rss_authors(&self) -> impl Iterator<Item = Person<'a>> + use<'a> {
        let (part, scope) = (*self, self.scope);
        let (field, contact) = match self.of {
            Of::RssChannel(channel) => (rss::Channel::MANAGING_EDITOR, channel.managing_editor()),
            Of::RssItem(item) => (rss::Item::AUTHOR, item.author()),
            _ => (rss::Item::AUTHOR, None),
        };
        let first = contact.map(Person::of_contact);
        let repeated = raw::set_aside(self.markup, field).skip(usize::from(self.markup.notes().is_replaced(field)));
        // RSS 1.0 has no `author`, yet publishers write one.
        let unknown = raw::set_aside(self.markup, Field::NONE).filter(|element| element.name().local() == "author");
        let elements = repeated.chain(unknown).filter_map(move |element| Person::of_element(element, scope));
        let others = elements.chain(or_else(self.named(DC, "creator").chain(self.named(DC, "author")), move || {
            part.all(ATOM, "author").filter_map(move |element| Person::of_element(element, scope))
        }));
        // Publishers name one person in both `author` and `dc:creator`.
        let name = first.as_ref().and_then(|first| first.name.clone());
        first.into_iter().chain(others.filter(move |other| name.is_none() || other.name != name))
    }

    #[cfg(feature = "json")]
    fn json_authors(&self) -> impl Iterator<Item = Person<'a>> + use<'a> {
        let scope = self.scope;
        let authors = match self.of {
            Of::JsonFeed(feed) => feed.authors(),
            Of::JsonItem(item) => item.authors(),
            _ => &[],
        };
        authors.iter().filter_map(move |author| {
            let url = published(author.markup(), crate::json::Author::URL, author.url().map(crate::Iri::as_str));
            Person::new(author.name(), None, url, scope)
        })
    }

    pub fn contributors(&self) -> impl Iterator<Item = Person<'a>> + use<'a> {
        let (part, scope) = (*self, self.scope);
        let people = match self.of {
            Of::AtomFeed(feed) => feed.contributors(),
            Of::AtomEntry(entry) => entry.contributors(),
            _ => &[],
        };
        let foreign = self.all(ATOM, "contributor").filter_map(move |element| Person::of_element(element, scope));
        or_else(atom_people(people, scope), move || or_else(part.named(DC, "contributor"), move || foreign))
    }

    /// The people that foreign elements name in their text.
    fn named(&self, namespace: &'static str, local: &'static str) -> impl Iterator<Item = Person<'a>> + use<'a> {
        self.all(namespace, local).flat_map(raw::values).map(Person::of_text)
    }
}

#[test]
fn splits_a_name_from_an_address() {
    for (text, name, email) in [
        ("A (b) (a@example.org)", Some("A (b)"), Some("a@example.org")),
        ("a@example.org (A (b))", Some("A (b)"), Some("a@example.org")),
        ("\"A, B\" <mailto:a@example.org>", Some("A, B"), Some("a@example.org")),
        ("a@example.org ()", None, Some("a@example.org")),
        ("A (@a)", Some("A (@a)"), None),
        ("Jazz@Night", Some("Jazz@Night"), None),
    ] {
        assert_eq!(split(text), (name, email), "{text}");
    }
}
