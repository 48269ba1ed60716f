//! The XML of Atom 1.0.

use feed_model::__private::notes::Field;
use feed_model::__private::write::PrivatePerson;
use feed_model::atom::*;
use feed_model::namespace;

use super::output::Output;
use super::spelling::{Spelling, spelled};
use super::tag::{Tag, Value};

/// The children that a feed and a source share. The first three are required in one and optional in the other.
macro_rules! feed_fields {
    ($tag:ident, $feed:ident, $required:expr) => {
        $tag.value(spelled!("id"), Feed::ID, $required($feed.id()))
            .one(Feed::TITLE, $required($feed.title()), text(spelled!("title")))
            .one(Feed::SUBTITLE, $feed.subtitle(), text(spelled!("subtitle")))
            .value(spelled!("updated"), Feed::UPDATED, $required($feed.updated()).map(Value::Rfc3339));
        people(&mut $tag, $feed.authors(), $feed.contributors())
            .each(Feed::LINKS, $feed.links(), link)
            .each(Feed::CATEGORIES, $feed.categories(), category)
            .one(Feed::GENERATOR, $feed.generator(), generator)
            .value(spelled!("icon"), Feed::ICON, $feed.icon())
            .value(spelled!("logo"), Feed::LOGO, $feed.logo())
            .one(Feed::RIGHTS, $feed.rights(), text(spelled!("rights")))
            .foreign();
    };
}

pub(super) fn feed(out: &mut Output, feed: &Feed) {
    out.document(namespace::ATOM, feed.stylesheets(), feed.markup(), |out| {
        let mut tag = out.tag(spelled!("feed"), feed.markup());
        feed_fields!(tag, feed, Some);
        tag.each(Feed::ENTRIES, feed.entries(), entry).mark_entries().end();
    });
}

fn source(out: &mut Output, source: &Source) {
    let mut tag = out.tag(spelled!("source"), source.markup());
    feed_fields!(tag, source, std::convert::identity);
    tag.end();
}

pub(super) fn entry_document(out: &mut Output, document: &AuthoredEntry) {
    out.document(namespace::ATOM, document.stylesheets(), document.markup(), |out| entry(out, document));
}

pub(super) fn entry(out: &mut Output, entry: &Entry) {
    let start = out.text.len();
    let mut tag = out.tag(spelled!("entry"), entry.markup());
    tag.value(spelled!("id"), Entry::ID, Some(entry.id()))
        .one(Entry::TITLE, Some(entry.title()), text(spelled!("title")))
        .value(spelled!("updated"), Entry::UPDATED, Some(Value::Rfc3339(entry.updated())))
        .value(spelled!("published"), Entry::PUBLISHED, entry.published().map(Value::Rfc3339));
    people(&mut tag, entry.authors(), entry.contributors())
        .each(Entry::LINKS, entry.links(), link)
        .each(Entry::CATEGORIES, entry.categories(), category)
        .one(Entry::RIGHTS, entry.rights(), text(spelled!("rights")))
        .one(Entry::SOURCE, entry.source(), source)
        .one(Entry::SUMMARY, entry.summary(), text(spelled!("summary")))
        .one(Entry::CONTENT, entry.content(), content)
        .foreign()
        .end();
    out.record_entry(start, entry.markup());
}

fn people<'t, 'a>(tag: &'t mut Tag<'a>, authors: &[Person], contributors: &[Person]) -> &'t mut Tag<'a> {
    let as_published = tag.out.options.as_published;
    let authors = authors.iter().filter(|author| !(as_published && author.is_filled()));
    tag.each(Entry::AUTHORS, authors, person(spelled!("author"))).each(
        Entry::CONTRIBUTORS,
        contributors,
        person(spelled!("contributor")),
    )
}

fn person(name: &'static Spelling) -> impl Fn(&mut Output, &Person) {
    move |out, person| {
        out.tag(name, person.markup())
            .value(spelled!("name"), Person::NAME, Some(person.name()))
            .value(spelled!("uri"), Person::URI, person.uri())
            .value(spelled!("email"), Person::EMAIL, person.email())
            .foreign()
            .end();
    }
}

fn link(out: &mut Output, link: &Link) {
    out.tag(spelled!("link"), link.markup())
        .attribute(spelled!("href"), Link::HREF, Some(link.href()))
        .attribute(spelled!("rel"), Link::REL, Some(link.rel()))
        .attribute(spelled!("type"), Link::MEDIA_TYPE, link.media_type())
        .attribute(spelled!("hreflang"), Link::HREFLANG, link.hreflang())
        .attribute(spelled!("title"), Link::TITLE, link.title())
        .attribute(spelled!("length"), Link::LENGTH, link.length().map(Value::Number))
        .foreign()
        .end();
}

fn category(out: &mut Output, category: &Category) {
    out.tag(spelled!("category"), category.markup())
        .attribute(spelled!("term"), Category::TERM, Some(category.term()))
        .attribute(spelled!("scheme"), Category::SCHEME, category.scheme())
        .attribute(spelled!("label"), Category::LABEL, category.label())
        .foreign()
        .end();
}

fn generator(out: &mut Output, generator: &Generator) {
    out.tag(spelled!("generator"), generator.markup())
        .attribute(spelled!("uri"), Generator::URI, generator.uri())
        .attribute(spelled!("version"), Generator::VERSION, generator.version())
        .text(Generator::NAME, generator.name())
        .end();
}

fn text(name: &'static Spelling) -> impl Fn(&mut Output, &Text) {
    move |out, text| {
        let mut tag = out.tag(name, text.markup());
        let kind = text.kind();
        tag.attribute(spelled!("type"), Field::NONE, (kind != TextKind::Plain).then_some(kind.as_str()));
        match text.as_xhtml() {
            Some(div) => tag.text(Field::NONE, "").child().element(div, namespace::ATOM),
            None if kind == TextKind::Html => _ = tag.text(Field::NONE, Value::Html(text.as_str())),
            None => _ = tag.text(Field::NONE, text.as_str()),
        }
        tag.end();
    }
}

fn content(out: &mut Output, content: &Content) {
    match content {
        Content::Text(content) => text(spelled!("content"))(out, content),
        Content::Inline(content) => out
            .tag(spelled!("content"), content.markup())
            .attribute(spelled!("type"), InlineContent::MEDIA_TYPE, Some(content.media_type()))
            .text(InlineContent::BODY, Value::Markup(content.body()))
            .end(),
        Content::External(content) => out
            .tag(spelled!("content"), content.markup())
            .attribute(spelled!("src"), ExternalContent::SRC, Some(content.src()))
            .attribute(spelled!("type"), ExternalContent::MEDIA_TYPE, content.media_type())
            .foreign()
            .end(),
    }
}
