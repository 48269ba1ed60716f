//! What the RSS Best Practices Profile says of other namespaces' elements in RSS (section 5).

use super::history::{self, Link};
use super::linter::Linter;
use crate::Code;
use crate::atom::Rel;
use crate::base::value::scheme_of;
use crate::base::value::xml_string::trim;
use crate::base::violation::quoted;
use crate::markup::{Element, Field, Markup};
use crate::namespace::spelling::{CONTENT, SLASH};
use crate::namespace::{ATOM, XML};
use crate::neutral::sources;
use crate::rss::{Channel, Item};

const ATOM_LINK: &str = "RSS Profile, atom:link";

/// The elements with a name, each with its index.
pub(super) fn all<'a>(
    markup: &'a Markup,
    namespace: &'a str,
    local: &'a str,
) -> impl Iterator<Item = (usize, &'a Element)> {
    markup.elements().iter().enumerate().filter(move |(_, element)| element.means(namespace, local))
}

pub(super) fn atom_links(markup: &Markup) -> impl Iterator<Item = Link<'_>> {
    all(markup, ATOM, "link").filter_map(|(index, link)| {
        Some((index, link.attribute("", "rel").map_or("alternate", trim), trim(link.attribute("", "href")?)))
    })
}

/// Whether an `atom:link` has the relation `self`.
pub(super) fn is_self(link: &Element) -> bool {
    link.attribute("", "rel").is_some_and(|rel| rel.parse() == Ok(Rel::SELF))
}

/// Whether an element has an `xml:base` that resolves a relative reference by itself.
pub(super) fn has_own_base(element: &Element) -> bool {
    element.attribute(XML, "base").and_then(scheme_of).is_some()
}

pub(super) fn channel(linter: &mut Linter, channel: &Channel) {
    let markup = channel.markup();
    relative_links(linter, markup);
    history::head(linter, markup, "markup", &Vec::from_iter(atom_links(markup)));
    let contacts = [
        ("managingEditor", Channel::MANAGING_EDITOR, channel.managing_editor()),
        ("webMaster", Channel::WEB_MASTER, channel.web_master()),
    ];
    for (name, field, contact) in contacts {
        linter.published(markup, field, contact, |linter, _| beside_creator(linter, markup, name));
    }
    let is_absent = |field, is_none: bool| is_none && !markup.notes().is_repaired(field);
    let has_counts = || channel.items().iter().any(|item| all(item.markup(), SLASH, "comments").next().is_some());
    if is_absent(Channel::LAST_BUILD_DATE, channel.last_build_date().is_none()) && has_counts() {
        let message = "add a `lastBuildDate`, which tells readers when the `slash:comments` were counted";
        linter.advise(Code::NO_BUILD_DATE, "RSS Profile, slash:comments", message);
    }
    let has_date = channel.pub_date().or(channel.last_build_date()).is_some();
    let own = [
        ("language", Channel::LANGUAGE, channel.language().is_some()),
        ("copyright", Channel::COPYRIGHT, channel.copyright().is_some()),
        ("pubDate", Channel::PUB_DATE, has_date),
        ("category", Channel::CATEGORIES, !channel.categories().is_empty()),
    ];
    stand_ins(linter, markup, &own);
}

pub(super) fn item(linter: &mut Linter, item: &Item) {
    let markup = item.markup();
    relative_links(linter, markup);
    history::entry(linter, "markup", atom_links(markup));
    linter.one("author", item.author(), |linter, _| beside_creator(linter, markup, "author"));
    if let Some((index, _)) = all(markup, CONTENT, "encoded").next() {
        encoded(linter, item, index);
    }
    let own = [
        ("title", Item::TITLE, item.title().is_some()),
        ("link", Item::LINK, item.link().is_some()),
        ("description", Item::DESCRIPTION, item.description().is_some()),
        ("pubDate", Item::PUB_DATE, item.pub_date().is_some()),
        ("category", Item::CATEGORIES, !item.categories().is_empty()),
        ("enclosure", Item::ENCLOSURES, !item.enclosures().is_empty()),
        ("source", Item::SOURCE, item.source().is_some()),
    ];
    stand_ins(linter, markup, &own);
}

fn beside_creator(linter: &mut Linter, markup: &Markup, name: &str) {
    if markup.published_elements().any(|element| sources::DC_CREATOR.is(element)) {
        let message = format!("readers may show both `{name}` and `dc:creator`; keep one");
        linter.advise(Code::AUTHOR_AND_CREATOR, "RSS Profile, dc:creator", message);
    }
}

fn encoded(linter: &mut Linter, item: &Item, index: usize) {
    const SPEC: &str = "RSS Profile, content:encoded";
    let description = linter.written(("description", None));
    let is_early = description
        .zip(linter.written(("markup", Some(index))))
        .is_some_and(|(description, own)| own.offset < description.offset);
    let (code, message) = match item.description() {
        _ if item.markup().notes().is_repaired(Item::DESCRIPTION) => return,
        None => (
            Code::NO_DESCRIPTION,
            "not every reader knows `content:encoded`; add a summary as `description`, or move the text there",
        ),
        Some(_) if is_early => (
            Code::CONTENT_BEFORE_DESCRIPTION,
            "some readers show whichever comes last; put `content:encoded` after `description`",
        ),
        Some(_) => return,
    };
    linter.nth("markup", index, |linter| linter.advise(code, SPEC, message));
}

fn relative_links(linter: &mut Linter, markup: &Markup) {
    for (index, _, href) in atom_links(markup) {
        // A link that is no reference at all has its error.
        if scheme_of(href).is_none()
            && !has_own_base(&markup.elements()[index])
            && !linter.has_base()
            && href.parse::<crate::IriRef>().is_ok()
        {
            let message = format!("{} is relative, and RSS defines no base for it; write it in full", quoted(href));
            linter.nth("markup", index, |linter| linter.advise(Code::RELATIVE_REFERENCE, ATOM_LINK, message));
        }
    }
}

/// Warns of an element that stands in for one of RSS's `own`: its name, its field and whether it is there.
fn stand_ins(linter: &mut Linter, markup: &Markup, own: &[(&str, Field, bool)]) {
    let jobs: Vec<_> = markup.elements().iter().map(job).collect();
    for &(name, field, _) in own.iter().filter(|(.., is_present)| !is_present) {
        let Some(index) = jobs.iter().position(|job| *job == Some(name)) else { continue };
        if !markup.notes().is_repaired(field) {
            let message = format!("RSS has `{name}` for this, which more readers know; add it");
            linter.nth("markup", index, |linter| linter.advise(Code::PREFER_CORE_ELEMENT, ATOM_LINK, message));
        }
    }
}

/// The element of RSS that does the same job.
fn job(element: &Element) -> Option<&'static str> {
    if sources::ATOM_LINK.is(element) {
        return match element.attribute("", "rel").map(trim) {
            None | Some("alternate") => Some("link"),
            Some("enclosure") => Some("enclosure"),
            Some("via") => Some("source"),
            Some(_) => None,
        };
    }
    let jobs = [
        (sources::TITLE, "title"),
        (sources::SUMMARY, "description"),
        (sources::PUBLISHED, "pubDate"),
        (sources::LANGUAGE, "language"),
        (sources::RIGHTS, "copyright"),
        (sources::CATEGORIES, "category"),
    ];
    jobs.into_iter().find(|(sources, _)| sources.lends(element)).map(|(_, name)| name)
}
