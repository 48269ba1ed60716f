//! What RFC 4287 says a feed should do.

use std::collections::HashSet;

use super::history;
use super::linter::Linter;
use super::namespaces::has_own_base;
use super::values::{ESCAPE_ONCE, PRACTICE};
use crate::atom::{
    Category, Entry, ExternalContent, Feed, Generator, InlineContent, Link, Person, Rel, Source, Text, TextKind,
};
use crate::base::value::scheme_of;
use crate::base::value::xml_string::trim;
use crate::base::violation::quoted;
use crate::formats::walk::Concrete;
use crate::markup::{Element, Field, Markup, Node};
use crate::namespace::{ATOM, XHTML};
use crate::{Code, Iri, IriRef, Timestamp, html};

/// Checks the fields of one container.
pub(super) fn check(linter: &mut Linter, container: Concrete<'_>) {
    match container {
        Concrete::AtomFeed(it) => feed(linter, it),
        Concrete::AtomEntry(it) => entry(linter, it),
        Concrete::AtomSource(it) => source(linter, it),
        Concrete::AtomPerson(it) => person(linter, it),
        Concrete::AtomLink(it) => link(linter, it),
        Concrete::AtomCategory(it) => category(linter, it),
        Concrete::AtomGenerator(it) => reference_field(linter, it.markup(), Generator::URI, it.uri()),
        Concrete::AtomText(it) => text(linter, it),
        Concrete::AtomInlineContent(it) => inline_content(linter, it),
        Concrete::AtomExternalContent(it) => external_content(linter, it),
        _ => {}
    }
}

fn feed(linter: &mut Linter, feed: &Feed) {
    const SPEC: &str = "RFC 4287, 4.1.1";
    id(linter, feed.markup(), feed.id());
    date_field(linter, feed.markup(), Feed::UPDATED, Some(feed.updated()));
    reference_field(linter, feed.markup(), Feed::ICON, feed.icon());
    reference_field(linter, feed.markup(), Feed::LOGO, feed.logo());

    let self_links = || feed.links().iter().enumerate().filter(|(_, link)| *link.rel() == Rel::SELF);
    if self_links().next().is_none() && feed.markup().notes().aside(Feed::LINKS).is_none() {
        linter.advise(Code::NO_SELF_LINK, SPEC, "give the feed's own address in a `link` with `rel=\"self\"`");
    }
    linter.self_links("links", SPEC, self_links().map(|(index, link)| (index, link.href().as_str())));

    history::head(linter, feed.markup(), "links", &Vec::from_iter(relations(feed.links())));

    let mut revisions = HashSet::new();
    linter.each("entries", feed.entries(), |linter, each| {
        let is_published =
            !each.markup().notes().is_filled(Entry::ID) && !each.markup().notes().is_filled(Entry::UPDATED);
        let instant = (each.updated().unix_seconds(), each.updated().nanosecond());
        if is_published && !revisions.insert((each.id().as_str(), instant)) {
            let message = format!(
                "an earlier entry has the same `id` ({}) and `updated`; remove one, or give each its own id",
                quoted(each.id().as_str())
            );
            linter.field("id", |linter| linter.advise(Code::SAME_REVISION, SPEC, message));
        }
    });
}

fn entry(linter: &mut Linter, entry: &Entry) {
    const SPEC: &str = "RFC 4287, 4.1.1.1";
    let markup = entry.markup();
    id(linter, markup, entry.id());
    date_field(linter, markup, Entry::UPDATED, Some(entry.updated()));
    date_field(linter, markup, Entry::PUBLISHED, entry.published());
    history::entry(linter, "links", relations(entry.links()));

    if is_blank(entry.title()) && !markup.notes().is_repaired(Entry::TITLE) {
        linter.field("title", |linter| {
            linter.advise(Code::NO_TEXT, SPEC, "the title is empty; readers list entries by it")
        });
    }
    let has_content = entry.content().is_some_and(|content| !content.as_text().is_some_and(is_blank));
    let has_summary = entry.summary().is_some_and(|summary| !is_blank(summary));
    if !has_content
        && !has_summary
        && !markup.notes().is_repaired(Entry::CONTENT)
        && !markup.notes().is_repaired(Entry::SUMMARY)
    {
        linter.advise(Code::NO_TEXT, SPEC, "the entry has no text to show or search; give it a `summary` or `content`");
    }
}

fn relations(links: &[Link]) -> impl Iterator<Item = history::Link<'_>> {
    links.iter().enumerate().map(|(index, link)| (index, link.rel().as_str(), link.href().as_str()))
}

fn is_blank(text: &Text) -> bool {
    trim(text.as_str()).is_empty()
}

fn source(linter: &mut Linter, source: &Source) {
    let markup = source.markup();
    date_field(linter, markup, Source::UPDATED, source.updated());
    reference_field(linter, markup, Source::ICON, source.icon());
    reference_field(linter, markup, Source::LOGO, source.logo());
    let fields = [
        (Source::ID, source.id().is_some()),
        (Source::TITLE, source.title().is_some()),
        (Source::UPDATED, source.updated().is_some()),
    ];
    let absent = fields.into_iter().filter(|&(field, is_present)| !is_present && !markup.notes().is_repaired(field));
    let absent: Vec<_> = absent.map(|(field, _)| field.name()).collect();
    if !absent.is_empty() {
        let message = format!("copy the original feed's `{}` into `source`", absent.join("`, `"));
        linter.advise(Code::INCOMPLETE_SOURCE, "RFC 4287, 4.2.11", message);
    }
}

fn id(linter: &mut Linter, host: &Markup, id: &Iri) {
    linter.published(host, Entry::ID, Some(id), |linter, id| _ = linter.id(id.as_str()));
    if let Some(remedy) = super::id::remedy(id).filter(|_| !host.notes().is_repaired(Entry::ID)) {
        let message = format!(
            "the id {} is not in normal form; in new ids {remedy}, but never change one that is published",
            quoted(id.as_str())
        );
        linter.field("id", |linter| linter.advise(Code::UNNORMALIZED_ID, "RFC 4287, 4.2.6", message));
    }
}

fn person(linter: &mut Linter, person: &Person) {
    plain_field(linter, person.markup(), Person::NAME, Some(person.name()));
    reference_field(linter, person.markup(), Person::URI, person.uri());
}

fn category(linter: &mut Linter, category: &Category) {
    plain_field(linter, category.markup(), Category::LABEL, category.label());
    linter.garbled(category.term());
    linter.template(category.term());
}

fn link(linter: &mut Linter, link: &Link) {
    reference_field(linter, link.markup(), Link::HREF, Some(link.href()));
    plain_field(linter, link.markup(), Link::TITLE, link.title());
    if *link.rel() == Rel::ENCLOSURE && link.length().is_none() && !link.markup().notes().is_repaired(Link::LENGTH) {
        linter.advise(Code::NO_ENCLOSURE_LENGTH, "RFC 4287, 4.2.7.2", "give the enclosure's size in bytes as `length`");
    }
}

fn inline_content(linter: &mut Linter, content: &InlineContent) {
    let is_stray = |node| matches!(node, Node::Text(text) if !trim(text).is_empty());
    let is_document = content.body().elements().count() == 1 && !content.body().nodes().any(is_stray);
    if content.media_type().is_xml() && !is_document && !content.markup().notes().is_repaired(InlineContent::MEDIA_TYPE)
    {
        let message = "content of an XML type should be that type's root element alone, and not escaped";
        linter.advise(Code::ODD_XML_CONTENT, "RFC 4287, 4.1.3.3", message);
    }
}

fn external_content(linter: &mut Linter, content: &ExternalContent) {
    reference_field(linter, content.markup(), ExternalContent::SRC, Some(content.src()));
    if content.media_type().is_none() && !content.markup().notes().is_repaired(ExternalContent::MEDIA_TYPE) {
        linter.advise(Code::NO_CONTENT_TYPE, "RFC 4287, 4.1.3.2", "give the media type of `src` as `type`");
    }
}

fn text(linter: &mut Linter, text: &Text) {
    if text.kind() == TextKind::Plain {
        return linter.plain_text(text.as_str(), "RFC 4287, 3.1.1.1", "if it is HTML, say `type=\"html\"`");
    }
    if let Some(stray) = text.as_xhtml().and_then(outside_xhtml) {
        let name = quoted(&stray.name().to_string());
        let message = format!(
            "{name} is not in the namespace of XHTML, so readers drop it; declare that as the default on the `div`"
        );
        linter.advise(Code::NOT_XHTML, "RFC 4287, 3.1.1.3", message);
    }
    let has_inner_base = || text.as_xhtml().is_some_and(has_xml_base);
    if let Some(address) = linter.html(text.as_str()).filter(|_| !linter.has_base() && !has_inner_base()) {
        no_base(linter, &address);
    }
}

/// The first element within `parent` that is named as one of HTML, but has no namespace or has inherited Atom's.
fn outside_xhtml(parent: &Element) -> Option<&Element> {
    parent.children().find_map(|child| match child.name().namespace() {
        XHTML => outside_xhtml(child),
        "" | ATOM if html::is_element(child.name().local()) => Some(child),
        // Another vocabulary, such as SVG, may stand in XHTML.
        _ => None,
    })
}

fn date_field(linter: &mut Linter, host: &Markup, field: Field, value: Option<Timestamp>) {
    let written = value.and_then(|_| linter.written((field.name(), None)));
    linter.published(host, field, value, |linter, date| {
        linter.date(date);
        // The value does not tell `.000` from no fraction.
        let has_fraction = date.nanosecond() != 0 || written.is_some_and(|written| written.text().contains('.'));
        if has_fraction && !date.to_rfc3339().ends_with('Z') {
            let message = format!(
                "newsboat and podcastparser ignore an offset that follows a fraction of a second; write `{}`",
                date.whole_seconds()
            );
            linter.advise(Code::ODD_DATE, PRACTICE, message);
        }
    });
}

/// A field that is plain text, and has no `type` to say otherwise.
fn plain_field(linter: &mut Linter, host: &Markup, field: Field, value: Option<&str>) {
    linter.published(host, field, value, |linter, text| {
        linter.plain_text(text, "RFC 4287, 2", ESCAPE_ONCE);
    });
}

fn has_xml_base(element: &Element) -> bool {
    has_own_base(element) || element.children().any(has_xml_base)
}

fn reference_field(linter: &mut Linter, host: &Markup, field: Field, value: Option<&IriRef>) {
    linter.published(host, field, value, |linter, reference| {
        linter.address(reference.as_str());
        if let Some(child) = host.child(field.name()) {
            linter.take_base(child);
        }
        if !linter.has_base() && scheme_of(reference.as_str()).is_none() {
            no_base(linter, reference.as_str());
        }
    });
}

fn no_base(linter: &mut Linter, reference: &str) {
    let message = format!(
        "{} is relative, and works only for a reader that knows the feed's address; write it in full, or set `xml:base`",
        quoted(reference)
    );
    linter.advise(Code::RELATIVE_REFERENCE, "RFC 4287, 2", message);
}
