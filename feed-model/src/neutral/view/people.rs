//! The sources of authors and contributors, where one person is often given several times.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::Person;
use super::address::Scope;
use super::found::{Found, Mention};
use super::part::{Of, Part};
use super::raw::{self, or_else, present};
use crate::markup::Element;
use crate::neutral::sources::{
    ATOM_AUTHOR, ATOM_CONTRIBUTOR, BARE_AUTHOR, DC_AUTHOR, DC_CONTRIBUTOR, DC_CREATOR, ITUNES_AUTHOR, Role, Sources,
    StandIn,
};
use crate::{atom, rss};

type Named<'a> = Found<'a, Person<'a>>;

impl<'a> Part<'a> {
    /// The container's own authors, or those of an Atom entry's source.
    pub fn authors(&self) -> impl Iterator<Item = Person<'a>> + use<'a> {
        self.find_authors().map(|found| found.value)
    }

    pub fn contributors(&self) -> impl Iterator<Item = Person<'a>> + use<'a> {
        self.find_contributors().map(|found| found.value)
    }

    pub fn find_authors(&self) -> impl Iterator<Item = Named<'a>> + use<'a> {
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

    pub fn find_contributors(&self) -> impl Iterator<Item = Named<'a>> + use<'a> {
        let part = *self;
        let people = match self.of {
            Of::AtomFeed(feed) => feed.contributors(),
            Of::AtomEntry(entry) => entry.contributors(),
            _ => &[],
        };
        let stand_ins = move || or_else(part.named_by(DC_CONTRIBUTOR), move || part.named_by(ATOM_CONTRIBUTOR));
        or_else(atom_people(people, self.scope), stand_ins)
    }

    /// `people`, with what the stand-ins that the view passes over add to them.
    ///
    /// `dc:creator` hides `atom:author`, which may be the same person with a web site.
    pub fn completed(&self, people: impl Iterator<Item = Named<'a>>, sources: &Sources) -> Vec<Named<'a>> {
        let mut people = People::of(people);
        let mentions = people.list.iter().flat_map(Found::mentions);
        let used: HashSet<_> = mentions.filter_map(Mention::element).map(std::ptr::from_ref).collect();
        for &stand_in in sources.read.iter().filter(|stand_in| stand_in.role == Role::Lent) {
            for element in stand_in.all(self.markup).filter(|element| !used.contains(&std::ptr::from_ref(element))) {
                let named = people_in(element, self.scope);
                // An element that names someone else too says more than the list does.
                if named.iter().all(|named| people.place_of(&named.value).is_some()) {
                    named.into_iter().for_each(|named| people.add(named));
                }
            }
        }
        people.list
    }

    fn rss_authors(&self) -> Vec<Named<'a>> {
        let (field, contact) = match self.of {
            Of::RssChannel(channel) => (rss::Channel::MANAGING_EDITOR, channel.managing_editor()),
            Of::RssItem(item) => (rss::Item::AUTHOR, item.author()),
            _ => (rss::Item::AUTHOR, None),
        };
        let meant = || Some(Person::of_text(present(self.markup.notes().meant(field)?)?.into()));
        let own = contact.map(Person::of_contact).or_else(meant).map(|person| Mention::Field.of(person));
        let repeated = raw::repeated(self.markup, field).flat_map(|element| people_in(element, self.scope));
        let creators = self.named_by(DC_CREATOR).chain(self.named_by(DC_AUTHOR));
        let others = or_else(creators, || self.named_by(ATOM_AUTHOR));

        let mut people = People::default();
        for named in own.into_iter().chain(repeated).chain(self.named_by(BARE_AUTHOR)).chain(others) {
            people.add(named);
        }
        if people.list.iter().all(|named| named.value.name().is_none()) {
            self.named_by(ITUNES_AUTHOR).for_each(|named| people.add(named));
        }
        let mut people = people.list;
        // `author` must be an address, so publishers put the name that goes with it in another element.
        if let [address, name] = &people[..]
            && address.value.name().is_none()
            && name.value.email().is_none()
        {
            let name = people.remove(1);
            join(&mut people[0], name);
        }
        people.sort_by_key(|named| named.value.name().is_none());
        people
    }

    #[cfg(feature = "json")]
    fn json_authors(&self) -> impl Iterator<Item = Named<'a>> + use<'a> {
        let scope = self.scope;
        let authors = match self.of {
            Of::JsonFeed(feed) => feed.authors(),
            Of::JsonItem(item) => item.authors(),
            _ => &[],
        };
        authors.iter().filter_map(move |author| {
            let url = raw::published(author.markup(), crate::json::Author::URL, author.url().map(crate::Iri::as_str));
            Some(Mention::Field.of(Person::new(author.name(), None, url, scope)?))
        })
    }

    fn named_by(&self, stand_in: StandIn) -> impl Iterator<Item = Named<'a>> + use<'a> {
        let scope = self.scope;
        stand_in.all(self.markup).flat_map(move |element| people_in(element, scope))
    }
}

/// Atom's element and RSS's name one person. Dublin Core's and that of iTunes hold text, or a list of it.
fn people_in<'a>(element: &'a Element, scope: Scope<'a>) -> Vec<Named<'a>> {
    let named = |person| Mention::Element(element).of(person);
    if [DC_CREATOR, DC_AUTHOR, DC_CONTRIBUTOR, ITUNES_AUTHOR].iter().any(|stand_in| stand_in.is(element)) {
        raw::values(element).map(Person::of_text).map(named).collect()
    } else {
        Person::of_element(element, scope).into_iter().map(named).collect()
    }
}

/// Each person, and one more for each further `name` in its element.
fn atom_people<'a>(people: &'a [atom::Person], scope: Scope<'a>) -> impl Iterator<Item = Named<'a>> {
    let all = people.iter().flat_map(move |person| {
        let first = Person::of_atom(person, scope).map(|first| Mention::Own(person.markup()).of(first));
        let names = raw::repeated(person.markup(), atom::Person::NAME);
        let others = names.filter_map(move |name| Person::new(raw::token(name), None, None, scope));
        first.into_iter().chain(others.map(|other| Mention::Field.of(other.tidied())))
    });
    all.filter(|named| named.value.is_known())
}

fn join<'a>(known: &mut Named<'a>, other: Named<'a>) {
    let other = known.join(other);
    known.value.complete(other);
}

/// Each person once, with all that is said of them.
#[derive(Default)]
struct People<'a> {
    list: Vec<Named<'a>>,
    /// For each name and e-mail address, the place of the last person who has it.
    places: HashMap<Cow<'a, str>, usize>,
}

impl<'a> People<'a> {
    /// A list whose people are all different, whatever they are called.
    fn of(people: impl Iterator<Item = Named<'a>>) -> Self {
        let list: Vec<_> = people.collect();
        let places = list.iter().enumerate().flat_map(|(place, named)| keys(&named.value).map(move |key| (key, place)));
        People { places: places.collect(), list }
    }

    fn place_of(&self, person: &Person<'a>) -> Option<usize> {
        let mut places = keys(person).filter_map(|key| self.places.get(&key).copied());
        places.find(|&place| self.list[place].value.agrees_with(person))
    }

    fn add(&mut self, named: Named<'a>) {
        if !named.value.is_known() {
            return;
        }
        let place = self.place_of(&named.value).unwrap_or(self.list.len());
        self.places.extend(keys(&named.value).map(|key| (key, place)));
        match self.list.get_mut(place) {
            Some(known) => join(known, named),
            None => self.list.push(named),
        }
    }
}

fn keys<'a>(person: &Person<'a>) -> impl Iterator<Item = Cow<'a, str>> + use<'a> {
    [person.name(), person.email()].into_iter().flatten()
}
