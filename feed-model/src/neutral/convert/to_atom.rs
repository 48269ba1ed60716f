//! From the neutral form to Atom.

use super::ids::Ids;
use super::log::Log;
use super::modules::Modules;
use super::neutral::{self, Node, TextKind};
use crate::LanguageTag;
use crate::atom::*;
use crate::base::violation::quoted;
use crate::formats::draft::Draft;
use crate::formats::repair::{Context, fill};
use crate::markup::{Element, Markup};
use crate::neutral::sources::{ATOM_CONTENT, PUBLISHED};
use crate::view::raw;

pub(super) fn feed(feed: neutral::Feed, log: &mut Log) -> Feed {
    let (mut context, mut ids) = (feed.context(), Ids::new(&feed.entries));
    let neutral::Feed { mut head, entries, name, origin, root, generator, icon, picture, text_input, .. } = feed;
    let entries = entries.into_iter().enumerate().map(|(index, node)| {
        log.entry = Some(index);
        entry(node, &mut ids, &mut context, log)
    });
    let entries = entries.collect();

    log.entry = None;
    picture.shed(&head, log);
    log.no_place_if(text_input.is_some(), "text_input", "a text input");
    root.elements().iter().for_each(|element| head.markup.push_element(element.clone()));
    for attribute in root.attributes() {
        let name = attribute.name();
        match head.markup.attribute(name.namespace(), name.local()) {
            None => head.markup.push_attribute(attribute.clone()),
            Some(value) if value == attribute.value() => {}
            Some(_) => log.no_place("markup", &format!("a second {}", quoted(&name.to_string()))),
        }
    }
    let mut modules = Modules::new(&mut head, &FeedDraft::HOST, log);
    modules.text(&PUBLISHED, head.published.map(|date| date.to_rfc3339()));
    let mut draft = FeedDraft { markup: modules.finish(), entries, generator, icon, ..FeedDraft::default() };
    *draft.markup.origin_mut() = origin;
    set_language(&mut draft.markup, head.language.filter(Option::is_some));
    draft.id = log.parse("id", head.id.as_deref());
    if draft.id.is_none() {
        fill(&mut draft.markup, Feed::ID, &mut draft.id, Context::feed_id(&[&name]));
        log.fill("id", "an Atom feed needs an `id`: filled with a UUID named after the feed");
    }
    draft.updated = head.updated;
    if let (None, Some(published)) = (head.updated, head.published) {
        fill(&mut draft.markup, Feed::UPDATED, &mut draft.updated, published);
        log.fill("updated", "an Atom feed needs an `updated`: filled from the date of publication");
    }
    (draft.title, draft.subtitle, draft.rights) = (head.title.map(text), head.summary.map(text), head.rights.map(text));
    draft.authors = people("authors", head.authors, &mut context, log);
    draft.contributors = people("contributors", head.contributors, &mut context, log);
    draft.categories = categories(head.categories, &mut context, log);
    draft.links = head.links.into_iter().chain(head.enclosures).collect();
    draft.logo = head.image;
    log.repair(None, draft, &mut context)
}

pub(super) fn entry(mut node: Node, ids: &mut Ids, context: &mut Context, log: &mut Log) -> Entry {
    let content = node.content.take().map(|content| text(content).into()).or_else(|| take_content(&mut node.markup));
    let mut modules = Modules::new(&mut node, &EntryDraft::HOST, log);
    modules.thumbnail(&node);
    let mut draft = EntryDraft { markup: modules.finish(), content, ..EntryDraft::default() };
    draft.id = Some(ids.choose(&node, (&mut draft.markup, Entry::ID), context, log));
    set_language(&mut draft.markup, node.language);
    (draft.title, draft.summary, draft.rights) = (node.title.map(text), node.summary.map(text), node.rights.map(text));
    (draft.published, draft.updated) = (node.published, node.updated);
    draft.authors = people("authors", node.authors, context, log);
    draft.contributors = people("contributors", node.contributors, context, log);
    draft.categories = categories(node.categories, context, log);
    draft.links = node.links.into_iter().chain(node.enclosures).collect();
    draft.source = node.source.map(Box::new);
    log.repair(None, draft, context)
}

pub(super) fn set_language(markup: &mut Markup, language: Option<Option<LanguageTag>>) {
    match language {
        Some(None) => markup.cancel_lang(),
        Some(language) => markup.set_lang(language),
        None => {}
    }
}

fn text(text: neutral::Text) -> Text {
    match (text.kind, text.base) {
        (TextKind::Html, Some(base)) => Text::html(text.value).with_base(base),
        (TextKind::Html, None) => Text::html(text.value),
        _ => Text::plain(text.value),
    }
}

/// Takes back an `atom:content` that is neither text nor HTML.
fn take_content(markup: &mut Markup) -> Option<Content> {
    let index = markup.elements().iter().position(|element| ATOM_CONTENT.is(element))?;
    let element = &markup.elements()[index];
    let media_type = raw::attribute(element, "type");
    let content = match raw::attribute(element, "src") {
        Some(src) => {
            let mut draft = ExternalContent::builder().src(src).maybe_media_type(media_type).build().ok()?.into_draft();
            draft.markup = markup_of_content(element)?;
            Content::External(draft.finish().ok()?)
        }
        None => {
            let inline = InlineContent::builder().media_type(media_type?).body(element.content()).build().ok()?;
            Content::Inline(
                InlineContentDraft { markup: markup_of_content(element)?, ..inline.into_draft() }.finish().ok()?,
            )
        }
    };
    let mut indices = 0..;
    markup.retain_elements(|_| indices.next() != Some(index));
    Some(content)
}

/// The attributes of an `atom:content` that are not Atom's own; `None` if its base or language is invalid.
fn markup_of_content(element: &Element) -> Option<Markup> {
    let mut markup = Markup::default();
    for foreign in element.attributes().iter().filter(|it| !it.name().namespace().is_empty()) {
        markup.set_attribute(foreign.clone()).ok()?;
    }
    Some(markup)
}

fn people(field: &'static str, people: Vec<neutral::Person>, context: &mut Context, log: &mut Log) -> Vec<Person> {
    let people = people.into_iter().map(|neutral::Person { name, email, uri, markup }| {
        let markup = log.carry(field, markup, &PersonDraft::HOST);
        log.repair(Some(field), PersonDraft { name, uri, email, markup }, context)
    });
    people.collect()
}

fn categories(categories: Vec<neutral::Category>, context: &mut Context, log: &mut Log) -> Vec<Category> {
    let categories = categories.into_iter().map(|neutral::Category { term, scheme, label, markup }| {
        let markup = log.carry("categories", markup, &CategoryDraft::HOST);
        let scheme = log.parse("categories", scheme.as_deref());
        log.repair(Some("categories"), CategoryDraft { term: Some(term), scheme, label, markup }, context)
    });
    categories.collect()
}
