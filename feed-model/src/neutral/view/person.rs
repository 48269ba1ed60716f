use std::borrow::Cow;
use std::collections::HashMap;

use super::address::{Address, Scope};
use super::owned::StoredPerson;
use super::part::{Of, Part};
use super::raw::{self, or_else, present, published, unfilled};
use crate::markup::Element;
use crate::namespace::ATOM;
use crate::namespace::spelling::{DC, ITUNES};
use crate::rss::contact::split_loosely;
use crate::{IriRef, XmlString, atom, html, rss};

/// An author or contributor.
#[derive(Clone)]
pub struct Person<'a> {
    name: Option<Cow<'a, str>>,
    email: Option<Cow<'a, str>>,
    /// Resolved only when asked for, since many people may share a long base.
    uri: Option<(Cow<'a, str>, Scope<'a>)>,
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
        match self.uri.as_ref()? {
            (Cow::Borrowed(uri), scope) => scope.resolve(uri),
            (Cow::Owned(uri), scope) => scope.resolve(uri).map(Address::into_owned),
        }
    }

    /// The same, for an address that is to be published.
    pub(crate) fn public(self) -> Self {
        Person { uri: self.uri.map(|(uri, scope)| (uri, scope.public())), ..self }
    }

    /// `None` if nothing is known.
    pub(super) fn new(
        name: Option<&'a str>,
        email: Option<&'a str>,
        uri: Option<&'a str>,
        scope: Scope<'a>,
    ) -> Option<Self> {
        let name = name.and_then(present).map(Cow::from);
        let uri = uri.and_then(present).map(|uri| (uri.into(), scope));
        Some(Person { name, email: email.map(Cow::from), uri }).filter(Person::is_known)
    }

    pub(super) fn of_stored(person: &StoredPerson, scope: Scope<'a>) -> Option<Self> {
        let name = person.name.as_deref().and_then(present).map(|name| name.to_owned().into());
        let uri = person.uri.clone().map(|uri| (uri.into(), scope));
        Some(Person { name, email: person.email.clone().map(Cow::from), uri }).filter(Person::is_known)
    }

    fn is_known(&self) -> bool {
        self.name.is_some() || self.email.is_some() || self.uri().is_some()
    }

    /// The same, without the HTML and the references that publishers leave in a name.
    fn tidied(self) -> Self {
        let name = self.name.and_then(|name| match name.contains('<') && html::has_tags(&name) {
            true => present(&html::to_plain(&name)).map(|plain| XmlString::new(plain).to_string().into()),
            false => Some(raw::unescaped(name)),
        });
        Person { name, ..self }
    }

    /// Adds what another mention of the person says.
    fn complete(&mut self, other: Self) {
        self.name = self.name.take().or(other.name);
        self.email = self.email.take().or(other.email);
        self.uri = self.uri.take().or(other.uri);
    }

    /// The person, and one more for each further `name` in its element.
    fn of_atom(person: &'a atom::Person, outer: Scope<'a>) -> impl Iterator<Item = Self> {
        let markup = person.markup();
        let email = raw::given(markup, atom::Person::EMAIL, person.email())
            .or_else(|| Some(split(raw::original(markup, atom::Person::EMAIL, false)?)?.0));
        let uri = published(markup, atom::Person::URI, person.uri().map(IriRef::as_str));
        let scope = outer.within(markup).within(markup.child(atom::Person::URI.name()));
        let first = Person::new(unfilled(markup, atom::Person::NAME, person.name()), email, uri, scope);
        let names = raw::repeated(markup, atom::Person::NAME);
        first.into_iter().chain(names.filter_map(move |name| Person::new(raw::token(name), None, None, outer)))
    }

    fn of_contact(contact: &'a rss::Contact) -> Self {
        Person { name: contact.name(), email: Some(String::from(contact.email()).into()), uri: None }
    }

    pub(crate) fn of_text(text: Cow<'a, str>) -> Self {
        match split(&text) {
            Some((email, name)) => {
                let name = present(&name).map(|name| name.to_owned().into());
                Person { name, email: Some(email.to_owned().into()), uri: None }
            }
            None => Person { name: raw::present_cow(text), email: None, uri: None },
        }
        .tidied()
    }

    /// An element that holds Atom's children, or else text.
    pub(crate) fn of_element(element: &'a Element, outer: Scope<'a>) -> Option<Self> {
        let email = raw::child(element, "email").and_then(|email| Some(split(email)?.0));
        Person::new(raw::child(element, "name"), email, raw::child(element, "uri"), outer.inside(element))
            .map(Person::tidied)
            .or_else(|| raw::present_cow(element.text()).map(Person::of_text))
    }
}

by_getters!(Person, [name, email, uri]);

/// The address and the name in `text`.
fn split(text: &str) -> Option<(&str, Cow<'_, str>)> {
    // `Jazz@Night` is a legal address, and more likely a name.
    split_loosely(text).filter(|(address, _)| address.rsplit('@').next().is_some_and(|host| host.contains('.')))
}

fn atom_people<'a>(people: &'a [atom::Person], scope: Scope<'a>) -> impl Iterator<Item = Person<'a>> {
    people.iter().flat_map(move |person| Person::of_atom(person, scope)).map(Person::tidied).filter(Person::is_known)
}

/// Each person once, with all that is said of them. Two of one name are two people only if their addresses differ.
fn distinct<'a>(people: impl Iterator<Item = Person<'a>>) -> Vec<Person<'a>> {
    fn agree<T: PartialEq>(a: &Option<T>, b: &Option<T>) -> bool {
        a.is_none() || b.is_none() || a == b
    }
    let mut people = people.filter(Person::is_known).peekable();
    let mut kept = Vec::from_iter(people.next());
    if people.peek().is_none() {
        return kept;
    }
    let keys = |person: &Person<'a>| [person.name(), person.email()].into_iter().flatten();
    let mut places: HashMap<_, _> = kept.iter().flat_map(keys).map(|key| (key, 0)).collect();
    for person in people {
        let is_same = |it: &Person<'a>| {
            agree(&it.name, &person.name) && agree(&it.email, &person.email) && agree(&it.uri(), &person.uri())
        };
        let known = keys(&person).filter_map(|key| places.get(&key).copied()).find(|&place| is_same(&kept[place]));
        let place = known.unwrap_or(kept.len());
        places.extend(keys(&person).map(|key| (key, place)));
        match kept.get_mut(place) {
            Some(known) => known.complete(person),
            None => kept.push(person),
        }
    }
    kept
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
        let own = or_else(own, move || part.rss_authors());
        or_else(own, move || {
            let scope = part.scope.within(source.map(atom::Source::markup));
            atom_people(source.map_or(&[], atom::Source::authors), scope)
        })
    }

    fn rss_authors(&self) -> Vec<Person<'a>> {
        let (field, contact) = match self.of {
            Of::RssChannel(channel) => (rss::Channel::MANAGING_EDITOR, channel.managing_editor()),
            Of::RssItem(item) => (rss::Item::AUTHOR, item.author()),
            _ => (rss::Item::AUTHOR, None),
        };
        let of_element = |element| Person::of_element(element, self.scope);
        // RSS 1.0 has no `author`, yet publishers write one.
        let own = raw::repeated(self.markup, field).chain(self.strays("author")).filter_map(of_element);
        let creators = self.named(DC, "creator").chain(self.named(DC, "author"));
        let others = or_else(creators, || self.all(ATOM, "author").filter_map(of_element));
        let meant = || Some(Person::of_text(present(self.markup.notes().meant(field)?)?.into()));
        let first = contact.map(Person::of_contact).map(Person::tidied).or_else(meant);
        let mut people = distinct(first.into_iter().chain(own).chain(others));
        if people.iter().all(|person| person.name.is_none()) {
            people = distinct(people.into_iter().chain(self.named(ITUNES, "author")));
        }
        // `author` must be an address, so publishers put the name that goes with it in another element.
        if let [address, name] = &people[..]
            && address.name.is_none()
            && name.email.is_none()
        {
            let name = people.remove(1);
            people[0].complete(name);
        }
        people.sort_by_key(|person| person.name.is_none());
        people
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
        ("A B - a@example.org", Some("A B"), Some("a@example.org")),
        ("<a href=\"mailto:a@example.org\">A</a>", Some("A"), Some("a@example.org")),
        ("A (@a)", Some("A (@a)"), None),
        ("Jazz@Night", Some("Jazz@Night"), None),
    ] {
        let person = Person::of_text(text.into());
        assert_eq!((person.name.as_deref(), person.email.as_deref()), (name, email), "{text}");
    }
}
