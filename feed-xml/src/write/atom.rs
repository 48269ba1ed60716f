//! The XML of Atom 1.0.

use feed_model::__private::PrivatePerson;
use feed_model::atom::*;
use feed_model::namespace;

use super::output::Output;
use super::tag::{Tag, Value};

/// The children that a feed and a source share. The first three are required in one and optional in the other.
macro_rules! feed_fields {
    ($tag:ident, $feed:ident, $required:expr) => {
        $tag.value("id", "id", $required($feed.id()))
            .one("title", $required($feed.title()), text("title"))
            .one("subtitle", $feed.subtitle(), text("subtitle"))
            .value("updated", "updated", $required($feed.updated()).map(Value::Rfc3339));
        people(&mut $tag, $feed.authors(), $feed.contributors())
            .each("links", $feed.links(), link)
            .each("categories", $feed.categories(), category)
            .one("generator", $feed.generator(), generator)
            .value("icon", "icon", $feed.icon())
            .value("logo", "logo", $feed.logo())
            .one("rights", $feed.rights(), text("rights"))
            .foreign();
    };
}

pub(super) fn feed(out: &mut Output, feed: &Feed) {
    out.document(namespace::ATOM, feed.stylesheets(), feed.markup(), |out| {
        let mut tag = out.tag("feed", feed.markup());
        feed_fields!(tag, feed, Some);
        tag.each("entries", feed.entries(), entry).mark_entries().end();
    });
}

fn source(out: &mut Output, source: &Source) {
    let mut tag = out.tag("source", source.markup());
    feed_fields!(tag, source, std::convert::identity);
    tag.end();
}

pub(super) fn entry_document(out: &mut Output, document: &AuthoredEntry) {
    out.document(namespace::ATOM, document.stylesheets(), document.markup(), |out| entry(out, document));
}

pub(super) fn entry(out: &mut Output, entry: &Entry) {
    let mut tag = out.tag("entry", entry.markup());
    tag.value("id", "id", Some(entry.id()))
        .one("title", Some(entry.title()), text("title"))
        .value("updated", "updated", Some(Value::Rfc3339(entry.updated())))
        .value("published", "published", entry.published().map(Value::Rfc3339));
    people(&mut tag, entry.authors(), entry.contributors())
        .each("links", entry.links(), link)
        .each("categories", entry.categories(), category)
        .one("rights", entry.rights(), text("rights"))
        .one("source", entry.source(), source)
        .one("summary", entry.summary(), text("summary"))
        .one("content", entry.content(), content)
        .foreign()
        .end();
}

fn people<'t, 'a>(tag: &'t mut Tag<'a>, authors: &[Person], contributors: &[Person]) -> &'t mut Tag<'a> {
    let as_published = tag.out.options.as_published;
    let authors = authors.iter().filter(|author| !(as_published && author.is_filled()));
    tag.each("authors", authors, person("author")).each("contributors", contributors, person("contributor"))
}

fn person(name: &str) -> impl Fn(&mut Output, &Person) {
    move |out, person| {
        out.tag(name, person.markup())
            .value("name", "name", Some(person.name()))
            .value("uri", "uri", person.uri())
            .value("email", "email", person.email())
            .foreign()
            .end();
    }
}

fn link(out: &mut Output, link: &Link) {
    out.tag("link", link.markup())
        .attribute("href", "href", Some(link.href()))
        .attribute("rel", "rel", Some(link.rel()))
        .attribute("type", "media_type", link.media_type())
        .attribute("hreflang", "hreflang", link.hreflang())
        .attribute("title", "title", link.title())
        .attribute("length", "length", link.length().map(Value::Number))
        .foreign()
        .end();
}

fn category(out: &mut Output, category: &Category) {
    out.tag("category", category.markup())
        .attribute("term", "term", Some(category.term()))
        .attribute("scheme", "scheme", category.scheme())
        .attribute("label", "label", category.label())
        .foreign()
        .end();
}

fn generator(out: &mut Output, generator: &Generator) {
    out.tag("generator", generator.markup())
        .attribute("uri", "uri", generator.uri())
        .attribute("version", "version", generator.version())
        .text("name", generator.name())
        .end();
}

fn text(name: &str) -> impl Fn(&mut Output, &Text) {
    move |out, text| {
        let mut tag = out.tag(name, text.markup());
        let kind = text.kind();
        tag.attribute("type", "kind", (kind != TextKind::Plain).then_some(kind.as_str()));
        match text.as_xhtml() {
            Some(div) => tag.text("value", "").child().element(div, namespace::ATOM),
            None if kind == TextKind::Html => _ = tag.text("value", Value::Html(text.as_str())),
            None => _ = tag.text("value", text.as_str()),
        }
        tag.end();
    }
}

fn content(out: &mut Output, content: &Content) {
    match content {
        Content::Text(content) => text("content")(out, content),
        Content::Inline(content) => out
            .tag("content", content.markup())
            .attribute("type", "media_type", Some(content.media_type()))
            .text("body", Value::Markup(content.body()))
            .end(),
        Content::External(content) => out
            .tag("content", content.markup())
            .attribute("src", "src", Some(content.src()))
            .attribute("type", "media_type", content.media_type())
            .foreign()
            .end(),
    }
}
