//! From a document to the neutral form.
//!
//! The view chooses the values, and says where each is stated. `markup` takes each value's foreign markup from there,
//! and `native` accounts for what a format has and the view leaves out.

#[cfg(feature = "json")]
mod json;
mod lists;
mod markup;
mod native;

use std::collections::HashSet;

use self::markup::Used;
pub(super) use self::markup::copy;
use super::log::Log;
use super::neutral::{Feed, Node, Text, TextKind};
use crate::atom::Generator;
use crate::base::value::scheme_of;
use crate::markup::Origin;
use crate::neutral::sources::{
    BODY, GENERATOR, ICON, ID, IMAGE, LANGUAGE, PUBLISHED, RIGHTS, SUMMARY, Sources, TITLE, UPDATED,
};
use crate::view::{self, Address, Budget, Part, Scope};
use crate::{Document, Iri, IriRef, Uri, html};

struct Gather<'l> {
    log: &'l mut Log,
    /// What a link is resolved against if no base makes it absolute.
    anchor: Option<Iri>,
    is_json: bool,
    /// For the addresses that are resolved inside HTML and foreign markup.
    budget: &'l mut Budget,
    /// What the values of the current head or entry were taken from.
    used: Used,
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
    let mut this =
        Gather { log, anchor, budget, used: Used::default(), is_json: document.target() == super::Target::Json };
    let scoped = |part| if is_resolved { Part::public(part) } else { Part { scope: Scope::default(), ..part } };
    let head = scoped(view.head);
    let own = [head.addresses("self").next(), head.link()];

    let title = head.title();
    let name = head.id().or(own.iter().flatten().next().map(Address::as_str)).or(title.as_ref().map(|it| it.as_str()));
    this.absorb(&GENERATOR, head.restating_word(&GENERATOR, head.generator()));
    this.absorb(&ICON, head.restating_picture(&ICON, head.icon()));
    this.absorb(&IMAGE, head.restating_picture(&IMAGE, head.image()));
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
        if node.language == Some(feed.head.language.clone().flatten()) {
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
    let mut this = Gather {
        log,
        anchor: None,
        budget: &mut Budget::default(),
        used: Used::default(),
        is_json: part.of.target() == super::Target::Json,
    };
    let mut node = this.node(part);
    node.key = part.id().is_none().then(|| part.of.lone_key().to_string());
    this.native_entry(part, &mut node, None);
    node
}

impl Gather<'_> {
    fn node(&mut self, part: Part<'_>) -> Node {
        let language = match part.language() {
            Some(Some(tag)) => self.log.parse("language", Some(&tag.replace('_', "-"))).map(Some),
            Some(None) => Some(None),
            None => None,
        };
        if language.is_some() {
            self.absorb(&LANGUAGE, part.restating_word(&LANGUAGE, part.language().flatten()));
        }
        self.absorb(&ID, part.restating_word(&ID, part.id()));
        self.absorb(&PUBLISHED, part.restating_date(&PUBLISHED, part.published()));
        self.absorb(&UPDATED, part.restating_date(&UPDATED, part.updated()));
        let mut node = Node {
            id: part.id().map(String::from),
            title: self.text(part, &TITLE, part.title()),
            summary: self.text(part, &SUMMARY, part.summary()),
            content: self.text(part, &BODY, part.content()),
            rights: self.text(part, &RIGHTS, part.rights()),
            published: part.published(),
            updated: part.updated(),
            language,
            image: self.address("image", part.image()),
            has_own_image: part.standard_image().is_none(),
            authors: self.authors(part),
            contributors: self.contributors(part),
            categories: self.categories(part),
            ..Node::default()
        };
        self.links(part, &mut node);
        self.shed_unused_containers(part);
        node.markup = self.unused_markup(part);
        self.used = Used::default();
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

    fn text(&mut self, part: Part<'_>, sources: &Sources, text: Option<view::Text<'_>>) -> Option<Text> {
        self.absorb(sources, part.restating_text(sources, text.as_ref()));
        let text = text?;
        if text.kind() == view::TextKind::Plain {
            return Some(Text { value: text.to_plain().into(), kind: TextKind::Plain, base: None });
        }
        let (html, base) = text.to_portable_html(self.budget);
        let mut base = self.address("xml:base", base);
        if base.is_none() && html::has_relative_address(&html) {
            base = self.anchor.clone().map(IriRef::from);
        }
        // JSON Feed has no `xml:base`. Its HTML is relative to the item's page.
        if self.log.target == super::Target::Json
            && let Some(base) = &base
            && part.link().is_none_or(|page| page != base.as_str())
        {
            let html = Scope::default().with(Some(base.as_str())).resolve_in_html(&html, self.budget);
            return Some(Text { value: html.into(), kind: TextKind::Html, base: None });
        }
        Some(Text { value: html.into(), kind: TextKind::Html, base })
    }
}
