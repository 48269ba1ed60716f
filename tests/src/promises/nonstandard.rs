//! Nonstandard text and names, in every place that takes them.

use std::mem::discriminant;

use feed_xml::convert::{Converted, Target};
use feed_xml::extension::Unknown;
use feed_xml::markup::{Attribute, Element, Name};
use feed_xml::testing::assert_round_trip;
use feed_xml::{Document, Extension, Invalid, Nonstandard, Writer, atom, json, rdf, rss};

use super::{assert_same, assert_well_formed, has_a_view, survives_storage, writes_a_valid_document};

/// How many places [`with_nonstandard`] tells apart.
pub const NONSTANDARD_PLACES: usize = 12;

#[derive(Debug, Extension)]
#[feed(namespace = "", nonstandard)]
struct Unqualified(#[feed(flatten)] Unknown);

/// `document` with `text` in one of its format's places. Some of those are an element and an attribute called `name`.
///
/// # Errors
/// If the builders refuse it.
pub fn with_nonstandard(document: &Document, place: usize, name: &str, text: &str) -> Result<Document, Invalid> {
    let given = Nonstandard(text);
    let name = Name::new("", name).ok().filter(|name| name.local() != "xmlns");
    let name = name.unwrap_or_else(|| Name::new("", "size").expect("a name"));
    let mut both = Unknown::default();
    both.attributes.push(Attribute::new(name.clone(), text).expect("it is no declaration"));
    let attribute = Unqualified(both.clone());
    both.elements.push(Element::with_text(name, text));
    let both = Unqualified(both);

    let entry = atom::Entry::builder().dynamic().id("urn:example:new").title("").updated("2026-03-01").content("");
    let link = atom::Link::builder().dynamic().href("/").rel("search");
    let person = atom::Person::builder().name("A");
    let atom_entry = |entry: atom::EntryBuilder<feed_xml::Dynamic>| {
        Ok::<_, Invalid>(match place % NONSTANDARD_PLACES {
            0 => entry.id(given),
            1 => entry.xml_base(given),
            2 => entry.xml_lang(given),
            3 => entry.link(link.href(given).build()?),
            4 => entry.link(link.media_type(given).build()?),
            5 => entry.link(link.hreflang(given).build()?),
            6 => entry.contributor(person.uri(given).build()?),
            7 => entry.contributor(person.email(given).build()?),
            8 => entry.category(atom::Category::builder().term("a").scheme(given).build()?),
            9 => entry.source(atom::Source::builder().icon(given).build()?).author("A"),
            10 => entry.summary("").external_content(atom::ExternalContent::builder().src(given).build()?),
            _ => entry.permalink(given),
        })
    };
    Ok(match document.clone() {
        Document::Atom(feed) => feed.into_builder().entry(atom_entry(entry.author("A"))?.build()?).build()?.into(),
        Document::AtomEntry(entry) => atom_entry(atom::Entry::from(entry).into_builder())?.build_authored()?.into(),
        Document::Rss(channel) => {
            let (channel, item) = (channel.into_builder(), rss::Item::builder().title(""));
            let file = rss::Enclosure::builder().dynamic().url("https://example.org/").length(0).media_type("a/b");
            let channel = match place % NONSTANDARD_PLACES {
                0 => channel.link(given),
                1 => channel.language(given),
                2 => channel.managing_editor(given),
                3 => channel.extension(&both),
                4 => channel.item(item.permalink(given).build()?),
                5 => channel.item(item.guid(given).build()?),
                6 => channel.item(item.author(given).build()?),
                7 => channel.item(item.extension(&both).build()?),
                8 => channel.item(item.enclosure(file.url(given).build()?).build()?),
                9 => channel.item(item.enclosure(file.media_type(given).extension(&both).build()?).build()?),
                10 => channel.category(rss::Category::builder().term("a").extension(&attribute).build()?),
                _ => channel.image(rss::Image::builder().url(given).title("").link(given).build()?),
            };
            channel.build()?.into()
        }
        Document::Rdf(channel) => {
            let (channel, item) = (channel.into_builder(), rdf::Item::builder().dynamic().title("").link("urn:new"));
            let channel = match place % 5 {
                0 => channel.about(given),
                1 => channel.link(given),
                2 => channel.item(item.link(given).build()?),
                3 => channel.item(item.about(given).build()?),
                _ => channel.item(item.extension(&both).build()?),
            };
            channel.build()?.into()
        }
        Document::Json(feed) => {
            let (feed, item) = (feed.into_builder(), json::Item::builder().dynamic().id("new").content_text(""));
            let file = json::Attachment::builder().url(given).mime_type(given);
            let feed = match place % 4 {
                0 => feed.home_page_url(given),
                1 => feed.language(given),
                2 => feed.item(item.permalink(given).build()?),
                _ => feed.item(item.attachment(file.build()?).build()?),
            };
            feed.build()?.into()
        }
        other => other,
    })
}

/// Every writer writes `text` as a value of a well-formed document, after storage too, and the document round-trips.
pub fn keeps_nonstandard(document: &Document, text: &str) {
    let stored: Document = postcard::from_bytes(&postcard::to_allocvec(document).unwrap()).unwrap();
    for writer in [Writer::new(), Writer::new().indent(true).cdata(true), Writer::new().as_published(true)] {
        let written = writer.to_string(document);
        assert_well_formed(&written);
        assert!(holds(&written, text), "{text:?} is no value in:\n{written}");
        assert_same("the writing after storage", &written, &writer.to_string(&stored));
    }
    assert_round_trip(document);
    survives_storage(document);
    has_a_view(document);
    for target in [Target::Atom, Target::Rss, Target::Json] {
        // A document in the target's format is returned as it is.
        let converted = document.convert(target).map(Converted::into_document);
        converted
            .iter()
            .filter(|other| discriminant(*other) != discriminant(document) && !matches!(other, Document::AtomEntry(_)))
            .for_each(writes_a_valid_document);
    }
}

fn holds(written: &str, text: &str) -> bool {
    fn in_tree(element: &Element, text: &str) -> bool {
        element.content().as_text() == Some(text)
            || element.attributes().iter().any(|attribute| attribute.value() == text)
            || element.children().any(|child| in_tree(child, text))
    }
    match written.starts_with('{') {
        true => written.contains(&serde_json::to_string(text).unwrap()),
        // A tree may be too deep once the feed's own levels count.
        false => feed_xml::parse_element(written)
            .map_or_else(|error| error.code() == feed_xml::Code::LIMIT, |root| in_tree(&root, text)),
    }
}
