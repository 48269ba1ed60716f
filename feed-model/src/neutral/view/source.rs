//! The feed that an entry came from.

use std::borrow::Cow;

use super::address::{Address, Scope};
use super::part::{Of, Part};
use super::{Entry, Text, raw};
use crate::markup::{Attribute, Element, Name};
use crate::namespace::ATOM;
use crate::neutral::sources::SOURCE;
use crate::{Iri, Timestamp, atom, rss};

/// The feed that an entry was copied from: [`Entry::source`]. [`Document::merge`](crate::Document::merge) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source<'a> {
    id: Option<Cow<'a, str>>,
    title: Option<Text<'a>>,
    link: Option<Address<'a>>,
    self_link: Option<Address<'a>>,
    updated: Option<Timestamp>,
}

impl<'a> Source<'a> {
    /// A feed of which nothing is known.
    pub(crate) const NONE: Self = Source { id: None, title: None, link: None, self_link: None, updated: None };

    /// The feed's identifier.
    pub fn id(&self) -> Option<Cow<'a, str>> {
        self.id.clone()
    }

    /// The feed's title.
    pub fn title(&self) -> Option<Text<'a>> {
        self.title.clone()
    }

    /// The feed's web site.
    pub fn link(&self) -> Option<Address<'a>> {
        self.link.clone()
    }

    /// Where the feed is published.
    pub fn self_link(&self) -> Option<Address<'a>> {
        self.self_link.clone()
    }

    /// When the feed had last changed.
    pub fn updated(&self) -> Option<Timestamp> {
        self.updated
    }

    fn of_atom(source: &'a atom::Source, outer: Scope<'a>) -> Self {
        let scope = outer.within(source.markup());
        let link = |rel| {
            let link = source.links().iter().find(|link| link.rel().means(rel))?;
            scope.within(link.markup()).resolve(link.href().as_str())
        };
        Source {
            id: raw::published(source.markup(), atom::Source::ID, source.id().map(Iri::as_str)).map(Cow::from),
            title: source.title().and_then(|title| Text::of_atom(title, scope)),
            link: link(&atom::Rel::ALTERNATE),
            self_link: link(&atom::Rel::SELF),
            updated: source.updated(),
        }
    }

    fn of_rss(source: &'a rss::Source, outer: Scope<'a>) -> Self {
        let (markup, scope) = (source.markup(), outer.within(source.markup()));
        let self_link = scope.absolute_field(markup, rss::Source::URL, Some(source.url().as_str()));
        Source { title: Text::of_loose(markup, rss::Source::TITLE, source.title(), scope), self_link, ..Source::NONE }
    }

    pub(crate) fn of_element(source: &'a Element, outer: Scope<'a>) -> Self {
        let scope = outer.inside(source);
        let child = |local| source.children().filter(move |child| child.means(ATOM, local));
        let link = |rel| {
            let link = child("link").find(|link| raw::attribute(link, "rel").unwrap_or("alternate") == rel)?;
            scope.inside(link).resolve(link.attribute("", "href")?)
        };
        Source {
            id: raw::child(source, "id").map(Cow::from),
            title: child("title").find_map(|title| Text::of_foreign(title, scope)),
            link: link("alternate"),
            self_link: link("self"),
            updated: child("updated").find_map(super::fields::date),
        }
    }

    #[cfg(feature = "json")]
    fn of_json(item: &crate::json::Item) -> Option<Self> {
        let member = item.custom_members().iter().find(|member| member.name() == JSON_MEMBER)?;
        let mut values: std::collections::BTreeMap<String, String> = member.value().ok()?;
        let mut address = |name| Scope::default().resolve(&values.remove(name)?).map(Address::into_owned);
        Some(Source {
            link: address("home_page_url"),
            self_link: address("feed_url"),
            id: values.remove("id").map(Cow::from),
            title: values.remove("title").and_then(|title| Text::new(super::TextKind::Plain, title, Scope::default())),
            updated: None,
        })
    }

    #[cfg(feature = "json")]
    pub(crate) fn to_json(&self) -> Option<crate::json::Custom> {
        let values = [
            ("id", self.id.as_deref().map(String::from)),
            ("title", self.title.as_ref().map(Text::to_string)),
            ("home_page_url", self.link().map(String::from)),
            ("feed_url", self.self_link().map(String::from)),
        ];
        let values: std::collections::BTreeMap<_, _> =
            values.into_iter().filter_map(|(name, value)| Some((name, value?))).collect();
        crate::json::Custom::new(JSON_MEMBER, &values).ok()
    }

    pub(crate) fn to_atom(&self) -> atom::Source {
        let links = [(atom::Rel::ALTERNATE, &self.link), (atom::Rel::SELF, &self.self_link)];
        let draft = atom::SourceDraft {
            id: self.id.as_ref().and_then(|id| id.parse().ok()),
            title: self.title().map(Into::into),
            updated: self.updated,
            links: links.into_iter().filter_map(|(rel, href)| atom::Link::plain(rel, href.as_ref()?).ok()).collect(),
            ..Default::default()
        };
        draft.finish().expect("a source may have any one alternate link")
    }

    /// An `atom:source`. Each entry gets a copy, so the title is cut short and an overlong address is left out.
    pub(crate) fn to_element(&self) -> Element {
        let name = |local| Name::known(ATOM, local);
        let link = |rel, href: &Option<Address<'_>>| {
            href.as_deref().filter(|href| href.len() <= LONGEST).map(|href| link_element(rel, href))
        };
        let title = self.title.as_ref().map(|title| title.to_plain().chars().take(LONGEST).collect::<String>());
        let children = [
            self.id.as_deref().filter(|id| id.len() <= LONGEST).map(|id| Element::with_text(name("id"), id)),
            title.map(|title| Element::with_text(name("title"), title)),
            self.updated.map(|date| Element::with_text(name("updated"), date.to_rfc3339())),
            link("alternate", &self.link),
            link("self", &self.self_link),
        ];
        let mut source = Element::new(name("source"));
        children.into_iter().flatten().for_each(|child| _ = source.push_element(child));
        source
    }

    /// The same, with its addresses resolved in `outer`.
    pub(crate) fn resolved(self, outer: Scope<'_>) -> Self {
        let resolve = |address: Option<Address<'_>>| outer.resolve(&address?).map(Address::into_owned);
        Source { link: resolve(self.link), self_link: resolve(self.self_link), ..self }
    }

    /// What an address of this feed is resolved against if it has no absolute base.
    pub(crate) fn anchor(&self) -> Option<Iri> {
        super::expansion::anchor([self.self_link(), self.link()])
    }
}

/// The most bytes of an id or an address, and characters of a title, that each entry of a feed gets a copy of.
const LONGEST: usize = 512;

fn link_element(rel: &str, href: &str) -> Element {
    let attributes = [Attribute::plain("href", href), Attribute::plain("rel", rel)];
    Element::trusted(Name::known(ATOM, "link"), attributes.into(), Default::default())
}

/// The custom member that holds the source in JSON Feed, which has no place of its own for it.
#[cfg(feature = "json")]
const JSON_MEMBER: &str = "_source_feed";

impl<'a> Part<'a> {
    pub fn source(&self) -> Option<Source<'a>> {
        let own = match self.of {
            Of::AtomEntry(entry) => entry.source().map(|source| Source::of_atom(source, self.scope)),
            Of::RssItem(item) => item.source().map(|source| Source::of_rss(source, self.scope)),
            #[cfg(feature = "json")]
            Of::JsonItem(item) => Source::of_json(item),
            _ => None,
        };
        let source = own.or_else(|| self.first(&SOURCE, |it, scope| Some(Source::of_element(it, scope))));
        source.filter(|source| *source != Source::NONE)
    }

    /// This head in the form that a [`Provenance`] is read from, and that a stored entry keeps.
    pub fn to_provenance(self) -> Element {
        let head = self.public();
        let source = Source {
            id: head.id().map(Cow::from),
            title: head.title(),
            link: head.link(),
            self_link: head.addresses("self").next(),
            updated: head.updated().or_else(|| head.published()),
        };
        let address = self.markup.address().map(Iri::as_str).filter(|address| address.len() <= LONGEST);
        let mut element = source.to_element();
        let _ = element.push_element(link_element("via", address.unwrap_or_default()));
        element
    }
}

/// The feed that an entry is in, or that an [`OwnedEntry`](super::OwnedEntry) was taken from.
pub(crate) struct Provenance<'a> {
    /// What the feed publishes about itself.
    pub source: Source<'a>,
    /// Where it was fetched from, which is not to be published.
    pub address: Option<Address<'a>>,
}

impl<'a> Provenance<'a> {
    /// `base` is the outermost one of the entry that keeps `element`.
    pub fn of(element: &'a Element, base: Option<&str>) -> Self {
        let mut source = Source::of_element(element, Scope::default());
        let address = match element.children().find(|link| raw::attribute(link, "rel") == Some("via")) {
            Some(via) => raw::attribute(via, "href").and_then(|href| Scope::default().resolve(href)),
            // Stored format 2 has the address in the place of a missing self link.
            None => source.self_link.take_if(|link| Some(link.as_str()) == base),
        };
        Provenance { source, address }
    }
}

impl<'a> Entry<'a> {
    /// The feed that the entry was copied from, as [`Document::merge`](crate::Document::merge) records it. Atom and
    /// RSS 2.0: `source`. JSON Feed: the custom member `_source_feed`. Then `atom:source`.
    pub fn source(&self) -> Option<Source<'a>> {
        self.part.source()
    }

    pub(crate) fn provenance(&self) -> Provenance<'_> {
        match self.feed() {
            Some(feed) => Provenance::of(feed, self.inherited.scope.bases().next()),
            None => Provenance { source: Source::NONE, address: None },
        }
    }

    /// The stored form of its [`Provenance`].
    pub(super) fn feed(&self) -> Option<&Element> {
        self.inherited.source().or_else(|| self.part.markup.notes().feed())
    }
}
