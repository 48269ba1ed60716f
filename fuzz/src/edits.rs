//! Builder calls, edits and extensions, in any order and with any text.

use std::error::Error;
use std::fmt::Debug;

use feed_xml::atom::Text;
use feed_xml::convert::Target;
use feed_xml::extension::ExtensionOn;
use feed_xml::markup::{Attribute, Element, Name};
use feed_xml::testing::strategy::document_from_bytes;
use feed_xml::{Document, Extension, Typed, XmlElement, XmlFeed, XmlString, atom, json, rdf, rss};

use crate::promises::*;

type Outcome = Result<(), Box<dyn Error>>;

#[derive(Clone, Debug, PartialEq, Extension)]
#[feed(namespace = "https://example.org/ns/a", prefix = "ns1")]
struct Offer {
    #[feed(attribute)]
    code: Option<String>,
    price: Vec<Price>,
}

#[derive(Clone, Debug, PartialEq, XmlElement)]
struct Price {
    #[feed(attribute)]
    unit: String,
    #[feed(text)]
    amount: String,
}

#[derive(Clone, Debug, PartialEq, Extension)]
#[feed(element = "row", namespace = "https://example.org/ns/b", content)]
struct Row {
    #[feed(nil)]
    note: Option<XmlString>,
}

#[derive(Clone, Debug, PartialEq, Extension)]
#[feed(element = "attr", namespace = "https://example.org/ns/b", tag = "name")]
enum Attr {
    #[feed(rename = "a")]
    Known(XmlString),
    #[feed(other)]
    Other {
        #[feed(attribute)]
        name: XmlString,
    },
}

/// The input is a script, a NUL, and the bytes that choose a document. Each line of the script is a call: a letter,
/// and its arguments between bars. Whichever calls succeed, the document is valid. The call `n` tries a
/// nonstandard value on a copy.
pub fn edits(bytes: &[u8]) {
    let (script, choices) = bytes.split_at(bytes.iter().position(|&byte| byte == 0).unwrap_or(bytes.len()));
    let mut document = document_from_bytes(choices.get(1..).unwrap_or_default());
    for line in String::from_utf8_lossy(script).split('\n').take(8) {
        let (before, mut words) = (document.clone(), line.split('|'));
        let call = words.next().unwrap_or_default();
        if apply(&mut document, call, std::array::from_fn(|_| words.next())).is_err() {
            assert_same("the document after a failed call", &before, &document);
        }
    }
    writes_a_valid_document(&document);
    stream_writes_the_same(&document, script.len() % 3);
    survives_storage(&document);
    has_a_view(&document);
}

fn apply(document: &mut Document, call: &str, arguments: [Option<&str>; 6]) -> Outcome {
    let [a, b, c, ..] = arguments.map(Option::unwrap_or_default);
    let text = || match b {
        "html" => Text::html(a),
        _ => feed_xml::parse_xhtml(b).ok().filter(|_| !b.is_empty()).unwrap_or(a.into()),
    };
    match call {
        "t" => document.set_title(text())?,
        "l" => document.set_self_link(a)?,
        "T" => document.edit_entries(|_, edit| edit.set_title(text())),
        "S" => document.edit_entries(|_, edit| edit.set_summary(text())),
        "B" => document.edit_entries(|_, edit| edit.set_body(text())),
        "o" => document.sort_entries_by_key(|entry| (entry.date(), entry.key())),
        "r" => document.retain_entries(|entry| entry.id().is_some_and(|id| id.contains(a)))?,
        "c" => *document = document.convert(a.parse::<Target>()?)?.into_document(),
        "p" => {
            let planet = atom::Feed::builder().id(a).title(b).entries(document.standalone_entries());
            *document = planet.updated_from_entries().build()?.into();
        }
        "x" => {
            let offer =
                Offer { code: arguments[2].map(Into::into), price: vec![Price { unit: a.into(), amount: b.into() }] };
            match document {
                Document::Atom(feed) => feed.set_extension(&offer)?,
                Document::Rss(channel) => channel.set_extension(&offer)?,
                Document::Rdf(channel) => channel.set_extension(&offer)?,
                _ => {}
            }
        }
        "y" => {
            let attrs = vec![Attr::Known(a.into()), Attr::Other { name: b.into() }];
            let row = Row { note: arguments[2].map(Into::into) };
            match document.clone() {
                Document::Atom(feed) => {
                    let mut head = feed.into_draft();
                    let entries = std::mem::take(&mut head.entries);
                    *document = typed(head.finish()?, entries, (row, attrs))?;
                }
                Document::Rss(channel) => {
                    let mut head = channel.into_draft();
                    let items = std::mem::take(&mut head.items);
                    *document = typed(head.finish()?, items, attrs)?;
                }
                _ => {}
            }
        }
        "u" => {
            let price = Price { unit: XmlString::from(a).into(), amount: XmlString::from(b).into() };
            if let Document::Rss(channel) = document {
                let mut expected = None;
                channel.update_extension(|offer: &mut Offer| {
                    offer.price.insert(0, price);
                    expected = Some(offer.clone());
                })?;
                assert_same("the updated extension", &expected, &channel.extension_lossy());
            }
        }
        "m" => {
            let element = feed_xml::parse_element(c).or_else(|_| Name::new(a, b).map(Element::new))?;
            add_markup(document, element, Attribute::new(Name::new(a, b)?, c)?)?;
        }
        "n" => {
            let place = b.parse().unwrap_or(b.len()) % NONSTANDARD_PLACES;
            // A character that XML forbids becomes U+FFFD as it enters.
            keeps_nonstandard(&with_nonstandard(document, place, c, a)?, &XmlString::from(a));
        }
        "e" => add_entry(document, arguments)?,
        _ => {}
    }
    Ok(())
}

/// A typed feed holds the value that each entry was given, and reads back as itself.
fn typed<F, E>(head: F, entries: Vec<F::Entry>, value: E) -> Result<Document, feed_xml::Invalid>
where
    F: XmlFeed + PartialEq + Debug,
    E: ExtensionOn<F::Entry> + Clone + PartialEq + Debug,
{
    let typed = Typed::new(head, (), entries.into_iter().map(|entry| (entry, value.clone())))?;
    for (_, held) in typed.entries() {
        assert_same("the extension of a typed feed's entry", &value, held);
    }
    feed_xml::testing::assert_round_trip(&typed);
    Ok(typed.into())
}

fn add_markup(document: &mut Document, element: Element, attribute: Attribute) -> Outcome {
    macro_rules! add {
        ($value:ident, $markup:ident) => {{
            let mut draft = $value.clone().into_draft();
            draft.markup.set_attribute(attribute.clone())?;
            draft.$markup.set_attribute(attribute)?;
            draft.$markup.push_element(element);
            draft.finish()?.into()
        }};
    }
    *document = match &*document {
        Document::Atom(feed) => add!(feed, markup),
        Document::Rss(channel) => add!(channel, root_markup),
        Document::Rdf(channel) => add!(channel, root_markup),
        _ => return Ok(()),
    };
    Ok(())
}

fn add_entry(document: &mut Document, [link, text, date, media_type, author, language]: [Option<&str>; 6]) -> Outcome {
    let [link, text] = [link, text].map(Option::unwrap_or_default);
    macro_rules! add {
        ($value:ident, $list:ident, $entry:expr) => {{
            let mut draft = $value.clone().into_draft();
            draft.$list.push($entry.try_build()?);
            draft.finish()?.into()
        }};
    }
    *document = match &*document {
        Document::Atom(feed) => {
            let content = media_type.map(|name| atom::InlineContent::builder().media_type(name).body(text).build());
            let author = atom::Person::builder().name(text).maybe_email(author).xml_lang(language.unwrap_or("en"));
            let entry = atom::Entry::builder().permalink(link).title(text).updated(date.unwrap_or("2026-03-01"));
            add!(feed, entries, entry.author(author.build()?).summary(text).maybe_content(content.transpose()?))
        }
        Document::Rss(channel) => {
            let file = media_type.map(|name| rss::Enclosure::builder().url(link).length(1).media_type(name).build());
            let item =
                rss::Item::builder().permalink(link).title(text).content_html(text).enclosures(file.transpose()?);
            add!(channel, items, item.maybe_pub_date(date).maybe_author(author))
        }
        Document::Rdf(channel) => add!(channel, items, rdf::Item::builder().link(link).title(text).maybe_about(author)),
        Document::Json(feed) => {
            let custom = media_type.map(|name| json::Custom::from_json(name, text)).transpose()?;
            let item =
                json::Item::builder().id(link).content_text(text).maybe_date_published(date).custom_members(custom);
            add!(feed, items, item.authors(author).maybe_language(language))
        }
        _ => return Ok(()),
    };
    Ok(())
}
