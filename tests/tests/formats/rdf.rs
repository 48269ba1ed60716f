use feed_xml::markup::{Attribute, Element, Name};
use feed_xml::rdf::*;
use feed_xml::testing::assert_round_trip;
use feed_xml::{Code, Format, namespace};

use super::*;

macro_rules! channel {
    () => {
        Channel::builder().about("urn:example:feed").title("Feed").link("https://example.org/").description("About")
    };
}

fn item(id: u8) -> Item {
    let item = Item::builder().about(format!("urn:example:{id}")).title(format!("Item {id}"));
    item.link(format!("https://example.org/{id}")).build().unwrap()
}

#[test]
fn the_references_are_derived_and_checked() {
    let image = Image::builder().title("I").url("https://example.org/i").link("https://example.org/").build().unwrap();
    let input =
        TextInput::builder().title("Go").description("Find").name("q").link("https://example.org/q").build().unwrap();
    let channel = channel!().image(image).text_input(input).items([2, 1].map(item)).build().unwrap();
    let xml = feed_xml::to_string(&channel);
    let references = format!(
        "<image rdf:resource='https://example.org/i'/>{}<textinput rdf:resource='https://example.org/q'/></channel>",
        rdf_sequence(&[2, 1])
    );
    assert!(xml.contains(&references.replace('\'', "\"")), "{xml}");
    assert_round_trip(&channel);
    let wrong = xml.replace("resource=\"https://example.org/i", "resource=\"https://example.org/j");
    assert_eq!(feed_xml::from_str::<Channel>(&wrong).unwrap_err().code(), Code::WRONG_REFERENCE);
}

#[test]
fn each_about_is_unique() {
    let image = Image::builder().about("urn:example:feed").title("").url("urn:i").link("urn:l").build().unwrap();
    let input =
        TextInput::builder().about("urn:example:1").title("").description("").name("").link("urn:l").build().unwrap();
    let paths: Vec<_> = broken(channel!().image(image).text_input(input).items([1, 2, 2].map(item)).build());
    assert_eq!(paths, ["image.about", "items[0].about", "items[2].about"].map(|path| (path.into(), Code::REPEATED_ID)));
}

#[test]
fn a_channel_cannot_be_emptied() {
    assert_eq!(broken(channel!().items(Vec::<Item>::new()).build()), only("items", Code::MISSING));
    let mut channel = channel!().items([3, 1, 2].map(item)).build().unwrap();
    assert_eq!(broken(channel.retain_items(|_| false)), only("items", Code::MISSING));
    channel.retain_items(|item| item.title() != "Item 2").unwrap();
    channel.sort_items_by(|a, b| a.title().cmp(b.title()));
    assert_eq!(channel.items(), [1, 3].map(item));
    assert_eq!(broken(channel.truncate_items(0)), only("items", Code::MISSING));
    channel.truncate_items(1).unwrap();
    assert_eq!(channel.items(), [item(1)]);
}

#[test]
fn markup_cannot_take_the_formats_own_names() {
    let channel = || channel!().item(item(1));
    for namespace in ["", namespace::RSS_1] {
        let element = Element::new(Name::new(namespace, "extra").unwrap());
        assert_eq!(broken(channel().element(element).build()), only("markup[0]", Code::UNKNOWN_ELEMENT));
    }
    let attribute = |namespace, local| Attribute::new(Name::new(namespace, local).unwrap(), "urn:a").unwrap();
    assert_eq!(
        broken(channel().attribute(attribute(namespace::RDF, "about")).build()),
        only("markup", Code::UNKNOWN_ATTRIBUTE)
    );
    assert_eq!(broken(channel().attribute(attribute("", "a")).build()), only("markup", Code::UNKNOWN_ATTRIBUTE));
    assert!(channel().attribute(attribute(namespace::RDF, "type")).build().is_ok());
}

#[test]
fn other_resources_stay_on_the_root() {
    let channel: Channel =
        strict(&rdf_document(&rdf_sequence(&[1]), &(rdf_item(1) + "<x:License rdf:about='urn:l'/>")));
    assert!(channel.markup().is_empty() && channel.root_markup().element(X, "License").is_some());
    assert_round_trip(&channel);
}

#[test]
fn a_sequence_at_odds_with_the_items_orders_them() {
    let xml = rdf_document(&rdf_sequence(&[1, 3, 2]), &[1, 2, 3].map(rdf_item).concat());
    let parsed = feed_xml::parse(&xml).unwrap();
    let reported: Vec<_> = parsed.diagnostics().iter().map(|d| (d.code(), &xml[d.column() - 1..][..36])).collect();
    assert_eq!(
        reported,
        ["3", "2"]
            .map(|id| format!("<rdf:li rdf:resource='urn:example:{id}'"))
            .each_ref()
            .map(|li| (Code::SEQ_MISMATCH, &**li))
    );
    let Document::Rdf(mut channel) = parsed.into_document() else { panic!() };
    let has = |xml: String, ids: &[u8]| xml.contains(&rdf_sequence(ids).replace('\'', "\""));
    assert!(has(feed_xml::to_string(&channel), &[1, 3, 2]) && has(as_published(&channel), &[1, 3, 2]));
    let is_two_first = |xml: String| xml.find("Item 2") < xml.find("Item 3");
    assert!(!is_two_first(feed_xml::to_string(&channel)) && is_two_first(as_published(&channel)));
    channel.retain_items(|item| item.title() != "Item 1").unwrap();
    assert!(has(as_published(&channel), &[3, 2]) && !is_two_first(as_published(&channel)));
}

#[test]
fn an_unlisted_item_keeps_its_place_and_a_stream_the_order_of_the_document() {
    let xml = rdf_document(&rdf_sequence(&[4, 9, 1, 2]), &[1, 2, 3, 4].map(rdf_item).concat());
    let ids: Vec<_> = lenient(&xml).view().entries().map(|entry| entry.id().unwrap().to_owned()).collect();
    assert_eq!(ids, [4, 1, 3, 2].map(|id| format!("urn:example:{id}")));
    feed_tests::promises::stream_reads_the_same(&feed_xml::Parser::new(), xml.as_bytes(), &[7]);

    let mut editor = feed_xml::Parser::new().edit(xml.as_bytes()).unwrap();
    editor.document_mut().edit_entries(|entry, edit| {
        if entry.id() == Some("urn:example:4") {
            edit.set_title("Last");
        }
    });
    assert_eq!(String::from_utf8(editor.to_bytes()).unwrap(), xml.replace("Item 4", "Last"));
}

#[test]
fn a_channel_without_items_is_read_as_rss_2() {
    let document = lenient(&rdf_document(&rdf_sequence(&[]), ""));
    assert_eq!(document.format(), Format::Rss1_0);
    assert!(matches!(&document, Document::Rss(channel) if channel.title() == "Feed"));
    assert_round_trip(&document);
}

#[test]
fn rss_0_90_is_read_as_1_0() {
    let xml = rdf_document("", "<item><title>One</title><link>https://example.org/1</link></item>");
    let document = lenient(&xml.replace(namespace::RSS_1, "http://my.netscape.com/rdf/simple/0.9/"));
    assert_eq!(document.format(), Format::Rss0_90);
    assert!(matches!(&document, Document::Rdf(channel) if channel.items()[0].about() == "https://example.org/1"));
    assert_round_trip(&document);
}

#[test]
fn an_item_is_identified_by_its_link_and_takes_content() {
    let mut item = Item::builder().title("").link("urn:example:1").content_html("<p>a").build().unwrap();
    assert_eq!((item.about().as_str(), &*item.markup().elements()[0].text()), ("urn:example:1", "<p>a"));
    item.set_content_html("<p>b");
    assert_eq!(item.markup().elements().iter().map(Element::text).collect::<Vec<_>>(), ["<p>b"]);
}

#[test]
fn the_root_has_rules_of_its_own() {
    let mut draft = channel!().item(item(1)).build().unwrap().into_draft();
    draft.root_markup.child_mut("title").set_lang(Some("en".parse().unwrap()));
    let error = draft.finish().unwrap_err();
    assert!(error.to_string().starts_with("root_markup: the `rdf:RDF` element has no simple child"), "{error}");
    assert_eq!(error.violations()[0].spec(), "RSS 1.0, 5.2");
}

#[test]
fn a_channel_that_is_emptied_and_filled_again_keeps_its_head() {
    let link = "<link>https://example.org/</link>";
    let references = "<image rdf:resource='urn:example:image'/><textinput rdf:resource='urn:example:input'/>";
    let resources = format!(
        "<image rdf:about='urn:example:image'><title>Logo</title><url>https://example.org/i</url>{link}</image>\
         <textinput rdf:about='urn:example:input'><title>Go</title><description>Find</description><name>q</name>{link}\
         </textinput><x:License rdf:about='urn:example:licence'/>"
    );
    let xml = rdf_document(&(rdf_sequence(&[1]) + references), &(rdf_item(1) + &resources));
    let original: Document = strict(&format!("<?xml-stylesheet href='feed.css' type='text/css'?>{xml}"));

    let mut document = original.clone();
    document.retain_entries_or_empty(|_| false);
    let Document::Rss(empty) = &document else { panic!() };
    assert_eq!((empty.image().unwrap().title(), empty.text_input().unwrap().name()), ("Logo", "q"));
    document.insert_entry(0, item(1)).unwrap();
    assert_eq!(feed_xml::to_string(&document), feed_xml::to_string(&original));
}
