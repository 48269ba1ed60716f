use std::io;

use feed_xml::atom::{Feed, Text};
use feed_xml::markup::{Attribute, Element, Name, Stylesheet};
use feed_xml::testing::assert_round_trip;
use feed_xml::{Writer, parse_element, rss};

use super::*;

fn with_elements(elements: impl IntoIterator<Item = Element>) -> Feed {
    let mut draft = strict::<Feed>(&atom_feed("", "").replace(" xmlns:x", " xmlns:unused")).into_draft();
    elements.into_iter().for_each(|element| draft.markup.push_element(element));
    draft.finish().unwrap()
}

fn empty(namespace: &str, name: &str) -> Element {
    Element::new(Name::new(namespace, name).unwrap())
}

#[test]
fn the_two_styles_are_exactly_these() {
    let feed = Feed::builder().id("urn:a").title(" a\r").updated(DATE).author("A").stylesheet("/s.css?v=1");
    let feed = feed
        .subtitle(feed_xml::parse_xhtml("<p>b</p>").unwrap())
        .element(parse_element("<x:a xmlns:x='urn:x'><x:b/></x:a>").unwrap());
    let indented = r#"<?xml version="1.0" encoding="UTF-8"?>
<?xml-stylesheet href="/s.css?v=1" type="text/css"?>
<feed xmlns="http://www.w3.org/2005/Atom" xmlns:x="urn:x">
  <id>urn:a</id>
  <title> a&#13;</title>
  <subtitle type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml"><p>b</p></div></subtitle>
  <updated>2026-03-01T09:30:00Z</updated>
  <author>
    <name>A</name>
  </author>
  <x:a><x:b/></x:a>
</feed>
"#;
    let feed = feed.build().unwrap();
    assert_eq!(Writer::new().indent(true).to_string(&feed), indented);
    let compact = indented.replace("\n    ", "").replace("\n  ", "").replace("\n</feed", "</feed");
    assert_eq!(feed_xml::to_string(&feed), compact);
}

#[test]
fn each_element_keeps_its_prefix_or_its_lack_of_one() {
    let names = [
        ("urn:a", "p:a"),
        ("urn:b", "p:b"),
        ("urn:a", "q:c"),
        ("urn:a", "d"),
        ("urn:c", "xml:e"),
        ("urn:d", "ns1:f"),
        ("", "g"),
    ];
    let dc = empty("http://purl.org/dc/elements/1.1/", "title");
    let feed = with_elements(names.map(|(namespace, name)| empty(namespace, name)).into_iter().chain([dc]));
    let xml = feed_xml::to_string(&feed).replace('"', "'");
    let root = format!("xmlns:unused='{X}' xmlns:p='urn:a' xmlns:q='urn:a' xmlns:ns1='urn:d' xmlns:dc=");
    let elements =
        "<p:a/><p:b xmlns:p='urn:b'/><q:c/><d xmlns='urn:a'/><e xmlns='urn:c'/><ns1:f/><g xmlns=''/><dc:title/>";
    assert!(xml.contains(&root) && xml.contains(elements), "{xml}");
    assert_round_trip(&feed);
}

#[test]
fn a_prefix_that_was_declared_again_is_written_so() {
    let inner = "<x:a xmlns:x='urn:a' x:b=''><x:c/><x:d xmlns:x='https://example.org/ns'/><e xmlns='urn:b'><f/></e></x:a><x:g/>";
    let channel: rss::Channel = strict(&rss_item(inner));
    assert!(feed_xml::to_string(&channel).replace('"', "'").contains(inner));
    assert_round_trip(&channel);
}

#[test]
fn a_prefix_is_invented_for_an_attribute_without_one_and_in_a_true_clash() {
    let attribute = |namespace, name| Attribute::new(Name::new(namespace, name).unwrap(), "").unwrap();
    let mut element = empty("urn:a", "p:a");
    for (namespace, name) in [("urn:b", "p:b"), ("urn:c", "c"), ("urn:a", "d")] {
        element.set_attribute(attribute(namespace, name));
    }
    let mut draft = with_elements([element]).into_draft();
    draft.markup.set_attribute(attribute("urn:d", "unused:e")).unwrap();
    let feed = draft.finish().unwrap();
    let xml = feed_xml::to_string(&feed).replace('"', "'");
    assert!(xml.contains(" ns1:e=''>") && xml.contains("<p:a ns2:b='' ns3:c='' p:d=''/>"), "{xml}");
    assert_round_trip(&feed);
}

#[test]
fn very_many_namespaces_are_declared_where_they_are_used() {
    let nested = |n: usize| {
        let (namespace, name) = (format!("urn:{n}"), format!("p{n}:a"));
        let mut element = empty(&namespace, &name);
        element.set_attribute(Attribute::new(Name::new(&namespace, &name).unwrap(), "").unwrap());
        element.push_element(empty(&namespace, &name)).unwrap();
        element
    };
    let long = format!("urn:{}", "a".repeat(300));
    let feed = with_elements((0..5000).chain([4999]).map(nested).chain([empty(&long, "l:a"), empty(&long, "l:a")]));
    let xml = feed_xml::to_string(&feed);
    let root = xml.lines().nth(1).unwrap().split('>').next().unwrap();
    assert_eq!(
        (root.matches(" xmlns:").count(), xml.matches("xmlns:p4999=").count(), xml.matches(&long).count()),
        (1001, 2, 1)
    );
    assert_round_trip(&feed);
}

#[test]
fn the_deepest_tree_reads_back_in_the_deepest_place() {
    let deep = |name: &str| format!("{}{}", format!("<{name}>").repeat(256), format!("</{name}>").repeat(256));
    let source = format!(
        "<source><author><name/>{}</author></source><content type='a/xml'>{}</content>",
        deep("x:a"),
        deep("a")
    );
    assert_round_trip(&strict::<Feed>(&atom_entry(&source)));
}

#[test]
fn cdata_is_used_for_html_alone() {
    let item = rss::Item::builder().title("<a>").description("<b>").content_html("<c>").build().unwrap();
    let channel = rss::Channel::builder().title("").link("urn:a").description("").item(item).build().unwrap();
    let xml = Writer::new().cdata(true).to_string(&channel);
    assert!(xml.contains("&lt;a&gt;") && xml.contains("<![CDATA[<b>]]>") && xml.contains("<![CDATA[<c>]]>"));
    let feed = Feed::builder().id("urn:a").title("<a>").subtitle(Text::html("<b>")).updated(DATE).build().unwrap();
    let xml = Writer::new().cdata(true).to_string(&feed);
    assert!(xml.contains("&lt;a&gt;") && xml.contains("<![CDATA[<b>]]>"));
}

#[test]
fn a_style_sheet_cannot_end_its_instruction() {
    for text in ["a?>b", "a\rb", " a", "a\0"] {
        assert!(text.parse::<Stylesheet>().is_err(), "{text:?}");
    }
    let feed = Feed::builder().id("urn:a").title("").updated(DATE).stylesheet("/s?").build().unwrap();
    assert_eq!(feed.stylesheets(), [r#"href="/s?" type="text/xsl""#]);
}

#[test]
fn a_failing_sink_or_source_is_an_error() {
    struct Broken;
    impl io::Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::ConnectionReset.into())
        }
    }
    let feed = with_elements([]);
    assert_eq!(feed_xml::to_writer(&mut [0; 9][..], &feed).unwrap_err().kind(), io::ErrorKind::WriteZero);
    let mut bytes = Vec::new();
    feed_xml::to_writer(&mut bytes, &feed).unwrap();
    assert_eq!(feed_xml::from_reader::<Feed>(&bytes[..]), Ok(feed));
    let failing = || io::Read::chain(&b"<feed>\n"[..], Broken);
    for error in [feed_xml::from_reader::<Feed>(failing()).unwrap_err(), feed_xml::stream(failing()).unwrap_err()] {
        assert_eq!((error.code(), error.io_error().unwrap().kind()), (Code::IO, io::ErrorKind::ConnectionReset));
    }
}

#[test]
fn only_a_namespace_of_over_256_bytes_joins_a_full_root() {
    let declarations = |length: usize| {
        let namespace = format!("urn:{}", "a".repeat(length - 4));
        let others = (0..1000).map(|n| empty(&format!("urn:{n}"), &format!("p{n}:a")));
        let feed = with_elements(others.chain([empty(&namespace, "l:a"), empty(&namespace, "l:a")]));
        feed_xml::to_string(&feed).matches(&namespace).count()
    };
    assert_eq!((declarations(256), declarations(257)), (2, 1));
}

#[test]
fn other_foreign_text_is_not_cdata() {
    let feed = with_elements([Element::with_text(Name::new(X, "x:a").unwrap(), "<b>")]);
    assert!(Writer::new().cdata(true).to_string(&feed).contains("<x:a>&lt;b&gt;</x:a>"));
}

#[test]
fn a_long_feed_is_written_whole() {
    let items: String = (0..100).map(|n| format!("<item><title>{n}</title></item>")).collect();
    assert!(feed_xml::to_string(&strict::<rss::Channel>(&rss_channel(&items))).contains(&items));
}
