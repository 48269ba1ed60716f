use std::borrow::Cow;

use super::address::{Address, Scope};
use super::owned::StoredPerson;
use super::raw::{self, present, published, unfilled};
use crate::markup::Element;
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

    pub(super) fn is_known(&self) -> bool {
        self.name.is_some() || self.email.is_some() || self.uri().is_some()
    }

    /// The same, without the HTML and the references that publishers leave in a name.
    pub(super) fn tidied(self) -> Self {
        let name = self.name.and_then(|name| {
            if !name.contains('<') || !html::has_tags(&name) {
                return Some(raw::unescaped(name));
            }
            present(&html::to_plain(&name)).map(|plain| XmlString::new(plain).to_string().into())
        });
        Person { name, ..self }
    }

    /// Adds what another mention of the person says.
    pub(super) fn complete(&mut self, other: Self) {
        self.name = self.name.take().or(other.name);
        self.email = self.email.take().or(other.email);
        self.uri = self.uri.take().or(other.uri);
    }

    /// Whether the two can be one person. Two of one name are two people only if their addresses differ.
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        fn agree<T: PartialEq>(a: &Option<T>, b: &Option<T>) -> bool {
            a.is_none() || b.is_none() || a == b
        }
        agree(&self.name, &other.name) && agree(&self.email, &other.email) && agree(&self.uri(), &other.uri())
    }

    pub(super) fn of_atom(person: &'a atom::Person, outer: Scope<'a>) -> Option<Self> {
        let markup = person.markup();
        let email = raw::given(markup, atom::Person::EMAIL, person.email())
            .or_else(|| Some(split(raw::original(markup, atom::Person::EMAIL, false)?)?.0));
        let uri = published(markup, atom::Person::URI, person.uri().map(IriRef::as_str));
        let scope = outer.within(markup).within(markup.child(atom::Person::URI.name()));
        Person::new(unfilled(markup, atom::Person::NAME, person.name()), email, uri, scope).map(Person::tidied)
    }

    pub(super) fn of_contact(contact: &'a rss::Contact) -> Self {
        Person { name: contact.name(), email: Some(String::from(contact.email()).into()), uri: None }.tidied()
    }

    pub(super) fn of_text(text: Cow<'a, str>) -> Self {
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
    pub(super) fn of_element(element: &'a Element, outer: Scope<'a>) -> Option<Self> {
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
