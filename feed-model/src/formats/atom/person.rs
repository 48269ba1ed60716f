use feed_derive::Model;

use crate::markup::Markup;
use crate::{Email, IriRef, XmlString};

/// An author or contributor (RFC 4287, 3.2). Where a setter takes one, a name alone will do.
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "an Atom person", spec = "RFC 4287, 3.2", dialect = Atom, children(name, uri, email))]
pub struct Person {
    /// The name, for people to read.
    name: XmlString,
    /// An address that belongs to the person, such as a home page.
    uri: Option<IriRef>,
    /// The e-mail address.
    email: Option<Email>,
    markup: Markup,
}

impl Person {
    /// A person with only a name.
    pub fn new(name: impl Into<XmlString>) -> Self {
        Person { name: name.into(), uri: None, email: None, markup: Markup::default() }
    }

    /// A person that the publisher did not name.
    pub(crate) fn filled(name: impl Into<XmlString>) -> Self {
        let mut person = Person::new(name);
        person.markup.notes_mut().fill(Self::NAME).seal_field(Self::NAME, &person.name);
        person
    }

    /// Whether nothing of this person is the publisher's.
    pub(crate) fn is_filled(&self) -> bool {
        let is_bare = || self.uri.is_none() && self.email.is_none() && self.markup.is_empty();
        self.markup.notes().is_filled(Self::NAME) && is_bare() && self.set_aside().next().is_none()
    }
}

crate::base::value::into_value!(Person, text, |name| Ok(Person::new(name)));
