//! From the neutral form to JSON Feed.

use super::ids::Ids;
use super::log::Log;
use super::neutral::{self, Node, Person, TextKind, absolute, has_details};
use crate::atom::{Link, LinkDraft, Rel};
use crate::base::violation::quoted;
use crate::ext::itunes::Episode;
use crate::formats::repair::Context;
use crate::json::*;
use crate::markup::Element;
use crate::neutral::sources::{DURATION, IMAGE};
use crate::{Iri, IriRef, extension};

pub(super) fn feed(feed: neutral::Feed, log: &mut Log) -> Feed {
    let (mut context, mut ids) = (feed.context(), Ids::new(&feed.entries));
    let neutral::Feed { mut head, entries, origin, root, generator, icon, picture, text_input, .. } = feed;
    let items = entries.into_iter().enumerate().map(|(index, node)| {
        log.entry = Some(index);
        item(node, &mut ids, &mut context, log)
    });
    let mut draft = FeedDraft { items: items.collect(), ..FeedDraft::default() };

    log.entry = None;
    picture.shed(&head, log);
    log.shed("markup", &root);
    for (is_there, field, what) in [
        (head.id.is_some(), "id", "the id of a feed"),
        (head.published.is_some(), "published", "the date of a feed"),
        (head.updated.is_some(), "updated", "the date of a feed"),
        (!head.categories.is_empty(), "categories", "the categories of a feed"),
        (generator.is_some(), "generator", "a generator"),
        (text_input.is_some(), "text_input", "a text input"),
    ] {
        log.no_place_if(is_there, field, what);
    }
    draft.title = head.title.take().map(|text| text.into_plain("title", log));
    draft.description = head.summary.take().map(|text| text.into_plain("description", log));
    draft.home_page_url = take_link(&mut head, None, log);
    draft.next_url = take_link(&mut head, Some(&Rel::NEXT), log);
    for link in head.links.extract_if(.., |link| link.rel().means(&Rel::HUB) && link.href().to_iri().is_some()) {
        shed_details(&link, log);
        draft.hubs.extend(Hub::builder().protocol("WebSub").url(link.href()).build());
    }
    draft.icon = address("image", head.image.as_ref(), log);
    draft.favicon = address("icon", icon.as_ref(), log);
    draft.language = head.language.take().flatten();
    draft.authors = authors(std::mem::take(&mut head.authors), log);
    head.links.append(&mut head.enclosures);
    shed_rest(head, log);
    draft.markup.origin_mut().base = origin.base;
    log.repair(None, draft, &mut context)
}

pub(super) fn item(mut node: Node, ids: &mut Ids, context: &mut Context, log: &mut Log) -> Item {
    let mut draft = ItemDraft {
        url: take_link(&mut node, None, log),
        external_url: take_link(&mut node, Some(&Rel::RELATED), log),
        title: node.title.take().map(|text| text.into_plain("title", log)),
        image: address("image", node.image.as_ref(), log),
        date_published: node.published,
        date_modified: node.updated,
        authors: authors(std::mem::take(&mut node.authors), log),
        ..ItemDraft::default()
    };
    draft.id = Some(ids.choose(&node, (&mut draft.markup, crate::json::Item::ID), context, log));
    if let Some(body) = node.content.take().or_else(|| node.summary.take()) {
        match body.kind {
            TextKind::Html => draft.content_html = Some(body.value),
            TextKind::Plain => draft.content_text = Some(body.value),
        }
    }
    draft.summary = node.summary.take().map(|text| text.into_plain("summary", log));
    log.no_place_if(node.language == Some(None), "language", "an unknown language in a feed that has one");
    draft.language = node.language.take().flatten();
    draft.tags = node.categories.drain(..).map(|category| category.into_term(log)).collect();
    draft.attachments = attachments(&mut node, context, log);
    log.no_place_if(node.source.is_some(), "source", "the source of an entry");
    shed_rest(node, log);
    log.repair(None, draft, context)
}

/// Takes the enclosures, and the duration for the episode.
pub(super) fn attachments(node: &mut Node, context: &mut Context, log: &mut Log) -> Vec<Attachment> {
    let mut files = Vec::new();
    for (place, link) in std::mem::take(&mut node.enclosures).into_iter().enumerate() {
        let Some(url) = address("enclosures", Some(link.href()), log) else { continue };
        let LinkDraft { media_type, title, length, hreflang, markup, .. } = link.into_draft();
        log.no_place_if(hreflang.is_some(), "enclosures", "the language of an enclosure");
        log.shed("enclosures", &markup);
        let file = AttachmentDraft {
            url: Some(url),
            mime_type: media_type,
            title,
            size_in_bytes: length,
            duration_in_seconds: if node.episode == Some(place) { take_duration(node) } else { None },
            ..AttachmentDraft::default()
        };
        files.push(log.repair(Some("enclosures"), file, context));
    }
    files
}

fn take_duration(node: &mut Node) -> Option<f64> {
    let duration = extension::HostRef::new(&node.markup).get_lossy::<Episode>()?.duration?;
    node.markup.retain_elements(|element| !DURATION.has(element));
    Some(duration.as_secs_f64())
}

/// Takes the first absolute link of a relation, or with `None` the web page.
fn take_link(node: &mut Node, rel: Option<&Rel>, log: &mut Log) -> Option<Iri> {
    let is_it = |link: &Link| match rel {
        Some(rel) => link.rel() == rel,
        None => link.is_alternate() && Some(link.href()) == node.link.as_ref(),
    };
    let link = node.links.remove(node.links.iter().position(|link| is_it(link) && link.href().to_iri().is_some())?);
    shed_details(&link, log);
    link.href().to_iri()
}

fn shed_details(link: &Link, log: &mut Log) {
    if has_details(link) || link.media_type().is_some_and(|kind| !kind.is("text/html")) {
        log.no_place("links", &format!("more than the address of the link to {}", quoted(link.href().as_str())));
    }
}

fn address(field: &'static str, address: Option<&IriRef>, log: &mut Log) -> Option<Iri> {
    log.parse(field, address.map(IriRef::as_str))
}

pub(super) fn authors(people: Vec<Person>, log: &mut Log) -> Vec<Author> {
    let authors = people.into_iter().filter_map(|Person { name, email, uri, markup }| {
        log.shed("authors", &markup);
        let site = address("authors", uri.as_ref(), log);
        let mailbox = email.map(|email| IriRef::escape(&format!("mailto:{email}")).ok());
        let mailbox = mailbox.map(|mailbox| absolute(mailbox.as_ref()));
        let is_lost = mailbox.as_ref().is_some_and(|mailbox| mailbox.is_none() || site.is_some());
        log.no_place_if(is_lost, "authors", "an e-mail address beside a web site");
        AuthorDraft { name, url: site.or(mailbox.flatten()), ..AuthorDraft::default() }.finish().ok()
    });
    authors.collect()
}

/// Loses what is left of a feed's head or of an entry.
fn shed_rest(mut node: Node, log: &mut Log) {
    log.no_place_if(node.rights.is_some(), "rights", "a statement of rights");
    log.no_place_if(!node.contributors.is_empty(), "contributors", "contributors");
    for link in &node.links {
        log.no_place("links", &format!("the {} link to {}", quoted(link.rel().as_str()), quoted(link.href().as_str())));
    }
    let picture = node.image.as_ref().map(IriRef::as_str);
    let is_picture = |element: &Element| {
        IMAGE.has(element) && matches!(element.attributes(), [only] if Some(only.value()) == picture)
    };
    node.markup.retain_elements(|element| !is_picture(element));
    log.shed("markup", &node.markup);
}
