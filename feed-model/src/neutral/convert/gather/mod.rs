//! From a document to the neutral form.
//!
//! The view chooses the values. `foreign` finds the foreign elements that they came from, and `native` accounts for
//! what a format has and the view leaves out.

mod foreign;
#[cfg(feature = "json")]
mod json;
mod native;

use std::collections::{HashMap, HashSet};

use self::foreign::Attached;
pub(crate) use self::foreign::copy;
use super::log::Log;
use super::neutral::{Category, Feed, Node, Person, Text, TextKind, has_details};
use crate::atom::{Generator, Link, LinkDraft, Rel};
use crate::base::value::scheme_of;
use crate::base::violation::quoted;
use crate::markup::Markup;
use crate::markup::Origin;
use crate::view::{self, Address, Budget, Part, Scope};
use crate::{Document, Iri, IriRef, Uri, html};

struct Gather<'l> {
    log: &'l mut Log,
    /// What a link is resolved against if no base makes it absolute.
    anchor: Option<Iri>,
    is_json: bool,
    /// For the addresses that are resolved inside HTML and foreign markup.
    budget: &'l mut Budget,
}

/// What becomes of relative addresses.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Addresses {
    Resolved,
    /// They stay, and the feed and each entry keep their base.
    AsWritten,
}

pub(super) fn gather(document: &Document, addresses: Addresses, budget: &mut Budget, log: &mut Log) -> Feed {
    let view = document.view();
    let is_resolved = addresses == Addresses::Resolved;
    let anchor = view.anchor().filter(|_| is_resolved);
    let mut this = Gather { log, anchor, budget, is_json: document.target() == super::Target::Json };
    let scoped = |part| if is_resolved { Part::public(part) } else { Part { scope: Scope::default(), ..part } };
    let head = scoped(view.head);
    let own = [head.addresses("self").next(), head.link()];

    let title = head.title();
    let name = head.id().or(own.iter().flatten().next().map(Address::as_str)).or(title.as_ref().map(|it| it.as_str()));
    let mut feed = Feed {
        name: name.unwrap_or_default().into(),
        origin: Origin { format: None, ..document.markup().origin().cloned().unwrap_or_default() },
        is_lone_entry: matches!(document, Document::AtomEntry(_)),
        passes_on_authors: !matches!(document, Document::Rss(_) | Document::Rdf(_)),
        generator: head.generator().map(Generator::new),
        icon: this.address("icon", head.icon()),
        head: this.node(head),
        ..Feed::default()
    };
    this.native_head(head, &mut feed);
    this.shed_stylesheets(matches!(document, Document::AtomEntry(entry) if !entry.stylesheets().is_empty()));

    let mut ids = HashSet::new();
    for (index, entry) in view.entries().enumerate() {
        this.log.entry = Some(index);
        let part = scoped(entry.part);
        let mut node = this.node(part);
        if !part.id().is_some_and(|id| ids.insert(id)) {
            node.key = Some(entry.key().to_string());
        }
        if node
            .language
            .as_ref()
            .is_some_and(|own| own.as_ref() == feed.head.language.as_ref().and_then(Option::as_ref))
        {
            node.language = None;
        }
        this.native_entry(part, &mut node, view.language());
        if !is_resolved {
            node.markup.set_base(part.markup.base().cloned());
        }
        feed.entries.push(node);
    }
    if !is_resolved {
        feed.head.markup.set_base(this.address("xml:base", view.head.scope.public().base()));
    }
    feed
}

/// An entry apart from its feed.
pub(super) fn entry(part: Part<'_>, log: &mut Log) -> Node {
    let mut this =
        Gather { log, anchor: None, budget: &mut Budget::default(), is_json: part.of.target() == super::Target::Json };
    let mut node = this.node(part);
    node.key = part.id().is_none().then(|| part.of.lone_key().to_string());
    this.native_entry(part, &mut node, None);
    node
}

impl Gather<'_> {
    fn node(&mut self, part: Part<'_>) -> Node {
        let mut attached = self.attached(part);
        let language = match part.language() {
            Some(Some(tag)) => self.log.parse("language", Some(&tag.replace('_', "-"))).map(Some),
            stated => stated.map(|_| None),
        };
        let mut node = Node {
            id: part.id().map(String::from),
            title: self.text(part.title()),
            summary: self.text(part.summary()),
            content: self.text(part.content()),
            rights: self.text(part.rights()),
            published: part.published(),
            updated: part.updated(),
            language,
            image: self.address("image", part.image()),
            authors: self.people("authors", part.authors(), &mut attached),
            contributors: self.people("contributors", part.contributors(), &mut attached),
            categories: categories(part, &mut attached),
            ..Node::default()
        };
        self.links(part, &mut node, &mut attached);
        node.markup = self.unused_markup(part, &mut node);
        attached.into_keys().for_each(|(field, _)| self.log.no_place(field, "the markup of one that is not kept"));
        node
    }

    fn address(&mut self, field: &'static str, address: Option<Address<'_>>) -> Option<IriRef> {
        // That is no address, but what an earlier conversion had to fill in.
        let address = address.filter(|address| address.as_str() != Uri::BLANK.as_str())?;
        let reference = address.as_str().parse().or_else(|_| IriRef::escape(address.as_str()));
        let reference: IriRef = reference.map_err(|error| self.log.lose(field, error.to_string())).ok()?;
        Some(match &self.anchor {
            Some(anchor) if scheme_of(reference.as_str()).is_none() => anchor.resolve(&reference).into(),
            _ => reference,
        })
    }

    fn text(&mut self, text: Option<view::Text<'_>>) -> Option<Text> {
        let text = text?;
        if text.kind() == view::TextKind::Plain {
            return Some(Text { value: text.to_plain().into(), kind: TextKind::Plain, base: None });
        }
        let (html, base) = text.to_portable_html(self.budget);
        let mut base = self.address("xml:base", base);
        if base.is_none() && html::has_relative_address(&html) {
            base = self.anchor.clone().map(IriRef::from);
        }
        Some(Text { value: html.into(), kind: TextKind::Html, base })
    }

    fn people<'a>(
        &mut self,
        field: &'static str,
        people: impl Iterator<Item = view::Person<'a>>,
        attached: &mut Attached,
    ) -> Vec<Person> {
        let people = people.map(|person| {
            let (mut uri, mut email) =
                (self.address(field, person.uri()), self.log.parse(field, person.email().as_deref()));
            // JSON Feed has no other place for an e-mail address.
            let mailbox = uri.as_ref().and_then(|uri| uri.as_str().strip_prefix("mailto:"));
            if let Some(Ok(mailbox)) = mailbox.filter(|it| self.is_json && !it.contains(['?', '%'])).map(str::parse) {
                (uri, email) = (None, Some(mailbox));
            }
            let markup = take(attached, field, &person.name().unwrap_or_default());
            Person { name: person.name().map(Into::into), email, uri, markup }
        });
        people.filter(|person| person.name.is_some() || person.email.is_some() || person.uri.is_some()).collect()
    }

    fn links(&mut self, part: Part<'_>, node: &mut Node, attached: &mut Attached) {
        let mut links: Vec<Link> = part.links().filter_map(|link| self.link(&link, attached)).collect();
        let mut as_links = HashMap::<IriRef, Vec<usize>>::new();
        for (index, link) in links.iter().enumerate().rev().filter(|(_, link)| link.rel().means(&Rel::ENCLOSURE)) {
            as_links.entry(link.href().clone()).or_default().push(index);
        }
        let mut taken = vec![false; links.len()];
        for enclosure in part.enclosures() {
            let Some(href) = self.address("enclosures", Some(enclosure.url())) else { continue };
            let mut draft = match as_links.get_mut(&href).and_then(Vec::pop) {
                Some(index) => {
                    taken[index] = true;
                    links[index].clone().into_draft()
                }
                None => LinkDraft {
                    href: Some(href),
                    rel: Some(Rel::ENCLOSURE),
                    markup: take(attached, "enclosures", enclosure.url().as_str()),
                    ..LinkDraft::default()
                },
            };
            draft.media_type = self.log.parse("enclosures", enclosure.media_type()).or(draft.media_type);
            draft.length = enclosure.length().or(draft.length);
            node.enclosures.push(self.finish_link(draft));
        }
        let mut taken = taken.into_iter();
        links.retain(|_| taken.next() == Some(false));

        node.link = self.address("link", part.link());
        let page = node.link.clone().filter(|_| !links.iter().any(Link::is_alternate));
        links.splice(..0, page.and_then(|page| Link::plain(Rel::ALTERNATE, page).ok()));
        if let Some(href) = self.address("comments", part.comments()) {
            let media_type = "text/html".parse().ok();
            let draft = LinkDraft { href: Some(href), rel: Some(Rel::REPLIES), media_type, ..LinkDraft::default() };
            links.push(self.finish_link(draft));
        }
        node.links = distinct(links);
    }

    fn link(&mut self, link: &view::Link<'_>, attached: &mut Attached) -> Option<Link> {
        let Ok(rel) = link.rel().parse::<Rel>() else {
            let (rel, href) = (quoted(&link.rel()), quoted(link.href().as_str()));
            self.log.lose("links", format!("the link to {href} has {rel}, which is no relation"));
            return None;
        };
        let draft = LinkDraft {
            href: Some(self.address("links", Some(link.href()))?),
            media_type: self.log.parse("links", link.media_type()),
            hreflang: self.log.parse("links", link.hreflang()),
            title: link.title().map(Into::into),
            length: link.length(),
            markup: take(attached, "links", &foreign::link_key(rel.as_str(), &link.href())),
            rel: Some(rel),
        };
        Some(self.finish_link(draft))
    }

    fn finish_link(&mut self, mut draft: LinkDraft) -> Link {
        draft.markup = self.log.carry("links", draft.markup, &<LinkDraft as crate::formats::draft::Draft>::HOST);
        draft.finish().expect("the link has an address, and only markup that it takes")
    }
}

fn take(attached: &mut Attached, field: &'static str, key: &str) -> Markup {
    if attached.is_empty() { Markup::default() } else { attached.remove(&(field, key.into())).unwrap_or_default() }
}

/// The categories, less those that only repeat an earlier one, as `dc:subject` often does.
fn categories(part: Part<'_>, attached: &mut Attached) -> Vec<Category> {
    let mut seen = HashSet::new();
    let categories = part.categories().filter_map(|category| {
        let is_new = seen.insert((category.term(), category.scheme(), category.label()));
        seen.insert((category.term(), None, None));
        is_new.then(|| Category {
            term: category.term().into(),
            scheme: category.scheme().map(Into::into),
            label: category.label().map(Into::into),
            markup: take(attached, "categories", &category.term()),
        })
    });
    categories.collect()
}

/// RSS often gives a link both in its own field and as an `atom:link`. The one that says more takes the first place.
fn distinct(links: Vec<Link>) -> Vec<Link> {
    let (mut kept, mut places) = (Vec::<Link>::with_capacity(links.len()), HashMap::new());
    let adds_nothing = |link: &Link, to: &Link| {
        link == to || (!has_details(link) && link.media_type().is_none_or(|kind| Some(kind) == to.media_type()))
    };
    for link in links {
        let first = *places.entry((link.rel().clone(), link.href().clone())).or_insert(kept.len());
        match kept.get_mut(first) {
            Some(earlier) if adds_nothing(&link, earlier) => {}
            Some(earlier) if adds_nothing(earlier, &link) => *earlier = link,
            _ => kept.push(link),
        }
    }
    kept
}
