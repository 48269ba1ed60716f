//! Atom's containers.

use std::collections::HashSet;

use super::dice::Dice;
use super::markup::{Room, div, fragment, markup, stylesheets};
use super::value::{self, email, iri, iri_ref, language_tag, media_type, number, timestamp, varied};
use crate::atom::*;
use crate::markup::Fragment;

arbitrary! {
    Feed = make_feed;
    AuthoredEntry = make_authored_entry;
    Entry = |dice| make_entry(dice, false);
    Source = make_source;
    Person = make_person;
    Link = make_link;
    Category = make_category;
    Generator = make_generator;
    Text = make_text;
    Content = make_content;
    Rel = make_rel;
    TextKind = |dice| dice.pick(&[TextKind::Plain, TextKind::Html, TextKind::Xhtml]);
    InlineContent = make_inline_content;
    ExternalContent = make_external_content;
}

const HEAD: Room = Room::ATOM.with(&["id", "updated", "icon", "logo"]);

/// Sets the fields that a feed and a source share.
macro_rules! head {
    ($draft:ident, $dice:ident) => {
        $draft.subtitle = $dice.maybe(make_text);
        $draft.authors = $dice.some(make_person);
        $draft.contributors = $dice.list(30, make_person);
        $draft.links = links($dice);
        $draft.categories = $dice.some(make_category);
        $draft.generator = $dice.maybe(make_generator);
        $draft.icon = $dice.maybe(iri_ref);
        $draft.logo = $dice.maybe(iri_ref);
        $draft.rights = $dice.maybe(make_text);
        $draft.markup = markup($dice, HEAD);
    };
}

pub(super) fn make_feed(dice: &mut Dice) -> Feed {
    let mut feed = FeedDraft::default();
    (feed.id, feed.title, feed.updated) = (Some(iri(dice)), Some(make_text(dice)), Some(timestamp(dice)));
    head!(feed, dice);
    feed.stylesheets = stylesheets(dice);
    feed.entries = dice.list(60, |dice| make_entry(dice, feed.authors.is_empty()));
    valid!(feed)
}

fn make_source(dice: &mut Dice) -> Source {
    let mut source = SourceDraft::default();
    (source.id, source.title, source.updated) = (dice.maybe(iri), dice.maybe(make_text), dice.maybe(timestamp));
    head!(source, dice);
    valid!(source)
}

pub(super) fn make_authored_entry(dice: &mut Dice) -> AuthoredEntry {
    let mut entry = AuthoredEntry::try_from(make_entry(dice, true)).expect("the entry has an author");
    stylesheets(dice).into_iter().for_each(|stylesheet| entry.push_stylesheet(stylesheet));
    entry
}

pub(super) fn make_entry(dice: &mut Dice, needs_author: bool) -> Entry {
    let mut entry = EntryDraft::default();
    (entry.id, entry.title, entry.updated) = (Some(iri(dice)), Some(make_text(dice)), Some(timestamp(dice)));
    entry.published = dice.maybe(timestamp);
    entry.authors = dice.some(make_person);
    entry.contributors = dice.list(30, make_person);
    entry.links = links(dice);
    entry.categories = dice.some(make_category);
    entry.rights = dice.maybe(make_text);
    entry.source = dice.sometimes(30, make_source).map(Box::new);
    entry.summary = dice.maybe(make_text);
    entry.content = dice.sometimes(70, make_content);
    entry.markup = markup(dice, Room::ATOM.with(&["id", "updated", "published"]));

    if needs_author && entry.authors.is_empty() && entry.source.iter().all(|source| source.authors().is_empty()) {
        entry.authors.push(Person::new("Example Editor"));
    }
    let needs_summary = match &entry.content {
        None if entry.links.iter().all(|link| *link.rel() != Rel::ALTERNATE) => {
            entry.content = Some(Content::plain(""));
            false
        }
        Some(Content::Inline(content)) => content.is_base64(),
        content => matches!(content, Some(Content::External(_))),
    };
    entry.summary = entry.summary.or(needs_summary.then(|| Text::plain("")));
    valid!(entry)
}

fn make_person(dice: &mut Dice) -> Person {
    let mut person = PersonDraft::default();
    (person.name, person.uri, person.email) = (Some(value::text(dice)), dice.maybe(iri_ref), dice.maybe(email));
    person.markup = markup(dice, Room::ATOM.with(&["name", "uri", "email"]));
    valid!(person)
}

/// Links of which no two alternate ones have the same type and language.
fn links(dice: &mut Dice) -> Vec<Link> {
    let (mut links, mut seen) = (dice.list(60, make_link), HashSet::new());
    let kind = |link: &Link| format!("{:?}", (link.media_type(), link.hreflang())).to_ascii_lowercase();
    links.retain(|link| *link.rel() != Rel::ALTERNATE || seen.insert(kind(link)));
    links
}

fn make_rel(dice: &mut Dice) -> Rel {
    const RELATIONS: &[&str] =
        &["self", "enclosure", "Alternate", "http://www.iana.org/assignments/relation/alternate", "urn:example:é"];
    varied(dice, RELATIONS)
}

fn make_link(dice: &mut Dice) -> Link {
    let mut link = LinkDraft::default();
    link.href = Some(iri_ref(dice));
    link.rel = dice.maybe(make_rel);
    link.media_type = dice.maybe(media_type);
    link.hreflang = dice.maybe(language_tag);
    link.title = dice.maybe(value::text);
    link.length = dice.maybe(number);
    link.markup = markup(dice, Room::ATOM);
    valid!(link)
}

fn make_category(dice: &mut Dice) -> Category {
    let mut category = CategoryDraft::default();
    (category.term, category.scheme) = (Some(value::text(dice)), dice.maybe(iri));
    (category.label, category.markup) = (dice.maybe(value::text), markup(dice, Room::ATOM));
    valid!(category)
}

fn make_generator(dice: &mut Dice) -> Generator {
    let mut generator = GeneratorDraft::default();
    (generator.name, generator.uri) = (Some(value::text(dice)), dice.maybe(iri_ref));
    (generator.version, generator.markup) = (dice.maybe(value::text), markup(dice, Room::ATOM.leaf()));
    valid!(generator)
}

fn make_text(dice: &mut Dice) -> Text {
    let text = match dice.below(3) {
        0 => Text::plain(value::text(dice)),
        1 => Text::html(value::text(dice)),
        _ => Text::xhtml(div(dice)).expect("it is a `div`"),
    };
    text.with_markup(markup(dice, Room::ATOM.leaf())).expect("the markup has only foreign attributes")
}

fn make_content(dice: &mut Dice) -> Content {
    match dice.below(6) {
        0 | 1 => Content::Text(make_text(dice)),
        2..=4 => Content::Inline(make_inline_content(dice)),
        _ => Content::External(make_external_content(dice)),
    }
}

fn make_inline_content(dice: &mut Dice) -> InlineContent {
    let (types, body): (&[&str], Fragment) = match dice.below(3) {
        0 => (&["text/plain", "text/html", "Text/CSV; header=present"], value::text(dice).into()),
        1 => (&["application/xml", "application/xhtml+xml", "text/xml", "image/svg+xml"], fragment(dice, 2)),
        _ => {
            let groups = dice.some(|dice| dice.pick(&["AAAA", "+/9z", "\r\n", " "])).concat();
            (&["image/png"], crate::XmlString::from(groups + dice.pick(&["", "QQ==", "QUJ=\n"])).into())
        }
    };
    let mut content = InlineContentDraft::default();
    content.media_type = dice.pick(types).parse().ok();
    content.body = Some(body);
    content.markup = markup(dice, Room::ATOM.leaf());
    valid!(content)
}

fn make_external_content(dice: &mut Dice) -> ExternalContent {
    let mut content = ExternalContentDraft::default();
    content.src = Some(iri_ref(dice));
    content.media_type = dice.maybe(media_type);
    content.markup = markup(dice, Room::ATOM.leaf());
    valid!(content)
}
