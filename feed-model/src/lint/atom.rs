//! What RFC 4287 says a feed should do.

use std::collections::HashSet;

use super::history;
use super::values::ESCAPE_ONCE;
use super::walk::Walk;
use crate::atom::{
    Category, Entry, ExternalContent, Feed, Generator, InlineContent, Link, Person, Rel, Source, Text, TextKind,
};
use crate::base::value::scheme_of;
use crate::base::value::xml_string::trim;
use crate::base::violation::quoted;
use crate::formats::walk::Typed;
use crate::markup::{Field, Markup, Node};
use crate::{Code, Iri, IriRef};

/// Checks the fields of one container.
pub(super) fn check(walk: &mut Walk, container: Typed<'_>) {
    match container {
        Typed::AtomFeed(it) => feed(walk, it),
        Typed::AtomEntry(it) => entry(walk, it),
        Typed::AtomSource(it) => source(walk, it),
        Typed::AtomPerson(it) => person(walk, it),
        Typed::AtomLink(it) => link(walk, it),
        Typed::AtomCategory(it) => category(walk, it),
        Typed::AtomGenerator(it) => reference_field(walk, it.markup(), Generator::URI, it.uri()),
        Typed::AtomText(it) => text(walk, it),
        Typed::AtomInlineContent(it) => inline_content(walk, it),
        Typed::AtomExternalContent(it) => external_content(walk, it),
        _ => {}
    }
}

fn feed(walk: &mut Walk, feed: &Feed) {
    const SPEC: &str = "RFC 4287, 4.1.1";
    id(walk, feed.markup(), feed.id());
    walk.published(feed.markup(), Feed::UPDATED, Some(feed.updated()), Walk::date);
    reference_field(walk, feed.markup(), Feed::ICON, feed.icon());
    reference_field(walk, feed.markup(), Feed::LOGO, feed.logo());

    let self_links = || feed.links().iter().enumerate().filter(|(_, link)| *link.rel() == Rel::SELF);
    if self_links().next().is_none() && feed.markup().notes().aside(Feed::LINKS).is_none() {
        walk.advise(Code::NO_SELF_LINK, SPEC, "give the feed's own address in a `link` with `rel=\"self\"`");
    }
    walk.self_links("links", SPEC, self_links().map(|(index, link)| (index, link.href().as_str())));

    history::head(walk, feed.markup(), "links", &Vec::from_iter(relations(feed.links())));

    let mut revisions = HashSet::new();
    walk.each("entries", feed.entries(), |walk, each| {
        let is_published =
            !each.markup().notes().is_filled(Entry::ID) && !each.markup().notes().is_filled(Entry::UPDATED);
        let instant = (each.updated().unix_seconds(), each.updated().nanosecond());
        if is_published && !revisions.insert((each.id().as_str(), instant)) {
            let message = format!(
                "an earlier entry has the same `id` ({}) and `updated`; remove one, or give each its own id",
                quoted(each.id().as_str())
            );
            walk.field("id", |walk| walk.advise(Code::SAME_REVISION, SPEC, message));
        }
    });
}

fn entry(walk: &mut Walk, entry: &Entry) {
    const SPEC: &str = "RFC 4287, 4.1.1.1";
    let markup = entry.markup();
    id(walk, markup, entry.id());
    walk.published(markup, Entry::UPDATED, Some(entry.updated()), Walk::date);
    walk.published(markup, Entry::PUBLISHED, entry.published(), Walk::date);
    history::entry(walk, "links", relations(entry.links()));

    if is_blank(entry.title()) && !markup.notes().is_repaired(Entry::TITLE) {
        walk.field("title", |walk| walk.advise(Code::NO_TEXT, SPEC, "the title is empty; readers list entries by it"));
    }
    let has_content = entry.content().is_some_and(|content| !content.as_text().is_some_and(is_blank));
    let has_summary = entry.summary().is_some_and(|summary| !is_blank(summary));
    if !has_content
        && !has_summary
        && !markup.notes().is_repaired(Entry::CONTENT)
        && !markup.notes().is_repaired(Entry::SUMMARY)
    {
        walk.advise(Code::NO_TEXT, SPEC, "the entry has no text to show or search; give it a `summary` or `content`");
    }
}

fn relations(links: &[Link]) -> impl Iterator<Item = history::Link<'_>> {
    links.iter().enumerate().map(|(index, link)| (index, link.rel().as_str(), link.href().as_str()))
}

fn is_blank(text: &Text) -> bool {
    trim(text.as_str()).is_empty()
}

fn source(walk: &mut Walk, source: &Source) {
    let markup = source.markup();
    walk.published(markup, Source::UPDATED, source.updated(), Walk::date);
    reference_field(walk, markup, Source::ICON, source.icon());
    reference_field(walk, markup, Source::LOGO, source.logo());
    let fields = [
        (Source::ID, source.id().is_some()),
        (Source::TITLE, source.title().is_some()),
        (Source::UPDATED, source.updated().is_some()),
    ];
    let absent = fields.into_iter().filter(|&(field, is_present)| !is_present && !markup.notes().is_repaired(field));
    let absent: Vec<_> = absent.map(|(field, _)| field.name()).collect();
    if !absent.is_empty() {
        let message = format!("copy the original feed's `{}` into `source`", absent.join("`, `"));
        walk.advise(Code::INCOMPLETE_SOURCE, "RFC 4287, 4.2.11", message);
    }
}

fn id(walk: &mut Walk, host: &Markup, id: &Iri) {
    walk.published(host, Entry::ID, Some(id), |walk, id| _ = walk.id(id.as_str()));
    if let Some(remedy) = super::id::remedy(id).filter(|_| !host.notes().is_repaired(Entry::ID)) {
        let message = format!(
            "the id {} is not in normal form; in new ids {remedy}, but never change one that is published",
            quoted(id.as_str())
        );
        walk.field("id", |walk| walk.advise(Code::UNNORMALIZED_ID, "RFC 4287, 4.2.6", message));
    }
}

fn person(walk: &mut Walk, person: &Person) {
    plain_field(walk, person.markup(), Person::NAME, Some(person.name()));
    reference_field(walk, person.markup(), Person::URI, person.uri());
}

fn category(walk: &mut Walk, category: &Category) {
    plain_field(walk, category.markup(), Category::LABEL, category.label());
    walk.template(category.term());
}

fn link(walk: &mut Walk, link: &Link) {
    reference_field(walk, link.markup(), Link::HREF, Some(link.href()));
    plain_field(walk, link.markup(), Link::TITLE, link.title());
    if *link.rel() == Rel::ENCLOSURE && link.length().is_none() && !link.markup().notes().is_repaired(Link::LENGTH) {
        walk.advise(Code::NO_ENCLOSURE_LENGTH, "RFC 4287, 4.2.7.2", "give the enclosure's size in bytes as `length`");
    }
}

fn inline_content(walk: &mut Walk, content: &InlineContent) {
    let is_stray = |node| matches!(node, Node::Text(text) if !trim(text).is_empty());
    let is_document = content.body().elements().count() == 1 && !content.body().nodes().any(is_stray);
    if content.media_type().is_xml() && !is_document && !content.markup().notes().is_repaired(InlineContent::MEDIA_TYPE)
    {
        let message = "content of an XML type should be that type's root element alone, and not escaped";
        walk.advise(Code::ODD_XML_CONTENT, "RFC 4287, 4.1.3.3", message);
    }
}

fn external_content(walk: &mut Walk, content: &ExternalContent) {
    reference_field(walk, content.markup(), ExternalContent::SRC, Some(content.src()));
    if content.media_type().is_none() && !content.markup().notes().is_repaired(ExternalContent::MEDIA_TYPE) {
        walk.advise(Code::NO_CONTENT_TYPE, "RFC 4287, 4.1.3.2", "give the media type of `src` as `type`");
    }
}

fn text(walk: &mut Walk, text: &Text) {
    if text.kind() == TextKind::Plain {
        return walk.plain_text(text.as_str(), "RFC 4287, 3.1.1.1", "if it is HTML, say `type=\"html\"`");
    }
    let has_inner_base = || text.as_xhtml().is_some_and(has_xml_base);
    if let Some(address) = walk.html(text.as_str()).filter(|_| !walk.has_base() && !has_inner_base()) {
        no_base(walk, &address);
    }
}

/// A field that is plain text, and has no `type` to say otherwise.
fn plain_field(walk: &mut Walk, host: &Markup, field: Field, value: Option<&str>) {
    walk.published(host, field, value, |walk, text| {
        walk.plain_text(text, "RFC 4287, 2", ESCAPE_ONCE);
    });
}

fn has_xml_base(element: &crate::markup::Element) -> bool {
    element.attribute(crate::namespace::XML, "base").is_some() || element.children().any(has_xml_base)
}

fn reference_field(walk: &mut Walk, host: &Markup, field: Field, value: Option<&IriRef>) {
    walk.published(host, field, value, |walk, reference| {
        walk.address(reference.as_str());
        if let Some(child) = host.child(field.name()) {
            walk.take_base(child);
        }
        if !walk.has_base() && scheme_of(reference.as_str()).is_none() {
            no_base(walk, reference.as_str());
        }
    });
}

fn no_base(walk: &mut Walk, reference: &str) {
    let message = format!(
        "{} is relative, and works only for a reader that knows the feed's address; write it in full, or set `xml:base`",
        quoted(reference)
    );
    walk.advise(Code::RELATIVE_REFERENCE, "RFC 4287, 2", message);
}
