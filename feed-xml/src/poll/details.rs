//! The digest of all that counts as an edit of an entry, besides its dates.
//!
//! Users store it. If it takes in more or less than before, every entry that a poll reads is edited once.

use feed_model::__private::poll::built_in_namespace;
use feed_model::__private::text::trim;
use feed_model::ext::nofollow::{NoFollow, Permission};
use feed_model::ext::{dc, dcterms, itunes, media, slash, threading};
use feed_model::markup::{Element, Node};
use feed_model::namespace::{ATOM, RDF, XML};
use feed_model::view::{Address, Category, Entry, Link, Media, Person, Source, Text, TextKind};

use super::digest::Digest;
use super::marks::NONE;

/// The values of the view that an entry's other marks are made of too. The view works each out anew when asked.
pub(super) struct Values<'a> {
    pub title: Option<Text<'a>>,
    pub summary: Option<Text<'a>>,
    pub content: Option<Text<'a>>,
    pub link: Option<Address<'a>>,
    pub authors: Vec<Person<'a>>,
    pub categories: Vec<Category<'a>>,
}

impl<'a> Values<'a> {
    pub fn of(entry: &Entry<'a>) -> Self {
        Values {
            title: entry.title(),
            summary: entry.summary(),
            content: entry.content(),
            link: entry.link(),
            authors: entry.authors().collect(),
            categories: entry.categories().collect(),
        }
    }
}

/// The digest of what the view and the built-in extensions give of `entry`, which has these `values`.
pub(super) fn digest(entry: &Entry<'_>, values: Values<'_>) -> u64 {
    let mut digest = Digest::START;
    for value in [values.title, values.summary, values.content, entry.rights()] {
        digest = digest.number(value.map_or(NONE, text));
    }
    for address in [values.link, entry.image(), entry.comments()] {
        digest = digest.optional(address.as_deref());
    }
    digest
        .optional(entry.language())
        .number(entry.source().map_or(NONE, source))
        .number(in_order(values.authors.into_iter().map(person)))
        .number(in_order(entry.contributors().map(person)))
        .number(in_any_order(values.categories.into_iter().map(category)))
        .number(in_order(entry.links().map(link)))
        .number(in_order(entry.media().map(file)))
        .number(extensions(entry.markup().elements().iter()))
        .finish()
}

impl Digest {
    /// The view gives no blank text, so that can stand for none.
    fn optional(self, text: Option<&str>) -> Self {
        self.text(text.unwrap_or_default())
    }
}

fn in_order(digests: impl Iterator<Item = u64>) -> u64 {
    digests.fold(Digest::START, Digest::number).finish()
}

fn in_any_order(digests: impl Iterator<Item = u64>) -> u64 {
    digests.fold(0, u64::wrapping_add)
}

fn text(text: Text<'_>) -> u64 {
    Digest::START.number((text.kind() == TextKind::Html).into()).text(text.as_str()).finish()
}

fn person(person: Person<'_>) -> u64 {
    Digest::START
        .optional(person.name().as_deref())
        .optional(person.email().as_deref())
        .optional(person.uri().as_deref())
        .finish()
}

fn category(category: Category<'_>) -> u64 {
    Digest::START.text(&category.term()).optional(category.scheme()).optional(category.label()).finish()
}

fn link(link: Link<'_>) -> u64 {
    let digest = Digest::START
        .text(&link.href())
        .text(&link.rel())
        .optional(link.media_type())
        .optional(link.hreflang())
        .number(permissions(link.nofollow()));
    // Blogger counts in the title, as in `5 Comments`.
    if link.rel() == "replies" {
        return digest.finish();
    }
    digest.optional(link.title()).number(link.length().unwrap_or(0)).finish()
}

fn file(file: Media<'_>) -> u64 {
    Digest::START
        .text(&file.url())
        .optional(file.media_type())
        .number(file.length().unwrap_or(0))
        .number(file.duration().map_or(0, |duration| duration.as_millis() as u64))
        .number(permissions(file.nofollow()))
        .finish()
}

fn permissions(asked: NoFollow) -> u64 {
    let number = |permission| match permission {
        None => 0,
        Some(Permission::Yes) => 1,
        Some(Permission::No) => 2,
    };
    in_order([asked.follow, asked.index, asked.archive].into_iter().map(number))
}

/// Its date is left out: that is the other feed's, and moves with each of its entries. So is its id, like the entry's.
fn source(source: Source<'_>) -> u64 {
    Digest::START
        .number(source.title().map_or(NONE, text))
        .optional(source.link().as_deref())
        .optional(source.self_link().as_deref())
        .finish()
}

/// How an element of a built-in extension counts.
enum Role {
    Value,
    /// A value whose place among the others of its name means nothing.
    Category,
    /// It holds further extensions.
    Holder,
    Ignored,
}

fn role(namespace: &str, local: &str) -> Role {
    match (namespace, local) {
        // Counters
        (slash::NAMESPACE, "comments" | "hit_parade")
        | (threading::NAMESPACE, "total")
        | (media::NAMESPACE, "starRating" | "statistics") => Role::Ignored,
        // Dates that the view gives, which count only when they move back
        (dc::NAMESPACE, "date")
        | (dcterms::NAMESPACE, "date" | "created" | "issued" | "modified")
        | (ATOM, "published" | "updated") => Role::Ignored,
        // The view gives these without their counters and dates.
        (ATOM, "id" | "link" | "source") => Role::Ignored,
        (dc::NAMESPACE | dcterms::NAMESPACE, "subject") | (ATOM | itunes::NAMESPACE | media::NAMESPACE, "category") => {
            Role::Category
        }
        (media::NAMESPACE, "group" | "content" | "community") => Role::Holder,
        _ => Role::Value,
    }
}

/// The digest of those `elements` that belong to built-in extensions, or `NONE` if none counts.
///
/// It is made of their markup and not of the typed values, which may gain fields.
fn extensions<'a>(elements: impl Iterator<Item = &'a Element>) -> u64 {
    let mut values = Vec::new();
    let mut categories = Vec::new();
    for element in elements {
        let Some(namespace) = built_in_namespace(element.name().namespace()) else { continue };
        let local = element.name().local();
        let name = Digest::START.text(namespace).text(local);
        match role(namespace, local) {
            Role::Value => values.push((name.finish(), tree(element))),
            Role::Category => categories.push(name.number(tree(element)).finish()),
            Role::Holder => {
                let (own, inner) = (attributes(element), extensions(element.children()));
                // A `media:community` may come with the first vote.
                if own != NONE || inner != NONE {
                    values.push((name.finish(), Digest::START.number(own).number(inner).finish()));
                }
            }
            Role::Ignored => {}
        }
    }
    if values.is_empty() && categories.is_empty() {
        return NONE;
    }
    // An extension gives the order only among the elements of one name.
    values.sort_by_key(|&(name, _)| name);
    let values = in_order(values.into_iter().flat_map(|(name, value)| [name, value]));
    Digest::START.number(values).number(in_any_order(categories.into_iter())).finish()
}

/// The attributes and content of an element, whatever its prefixes and indentation.
fn tree(element: &Element) -> u64 {
    let mut digest = Digest::START.number(attributes(element));
    for node in element.nodes() {
        match node {
            Node::Text(text) if trim(text).is_empty() => {}
            Node::Text(text) => digest = digest.text(trim(text)),
            Node::Element(child) => digest = digest.text(child.name().local()).number(tree(child)),
        }
    }
    digest.finish()
}

/// `NONE` if there is none that an extension reads.
fn attributes(element: &Element) -> u64 {
    let read = element.attributes().iter().filter(|attribute| matches!(attribute.name().namespace(), "" | RDF | XML));
    in_any_order(
        read.map(|attribute| Digest::START.text(attribute.name().local()).text(trim(attribute.value())).finish()),
    )
}
