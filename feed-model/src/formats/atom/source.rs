use feed_derive::Model;

use super::link::check_alternates;
use super::{Category, Generator, Link, Person, Text};
use crate::markup::Markup;
use crate::{Iri, IriRef, Timestamp, Violation};

/// The feed that an entry was copied from (RFC 4287, 4.2.11): a feed's own fields, all optional.
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "an Atom source", spec = "RFC 4287, 4.2.11", dialect = Atom, children(id, updated, icon, logo), check)]
pub struct Source {
    /// The feed's identifier.
    #[model(identifier)]
    id: Option<Iri>,
    /// The feed's title.
    title: Option<Text>,
    /// The feed's description.
    subtitle: Option<Text>,
    /// When the feed last changed.
    updated: Option<Timestamp>,
    /// The feed's authors, who are the entry's too if it names none.
    #[model(one = author)]
    authors: Vec<Person>,
    /// The feed's contributors.
    #[model(one = contributor)]
    contributors: Vec<Person>,
    /// The feed's links.
    #[model(one = link, checked)]
    links: Vec<Link>,
    /// The feed's subjects.
    #[model(one = category)]
    categories: Vec<Category>,
    /// The program that made the feed.
    generator: Option<Generator>,
    /// The feed's small square image.
    icon: Option<IriRef>,
    /// The feed's larger image.
    logo: Option<IriRef>,
    /// The rights held in the feed.
    rights: Option<Text>,
    markup: Markup,
}

impl SourceDraft {
    fn check(&mut self, out: &mut Vec<Violation>) {
        check_alternates(&self.links, "RFC 4287, 4.1.1", out);
    }
}
