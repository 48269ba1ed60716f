use feed_xml::yaserde::{Bridged, Embedded};
use feed_xml::{Code, Extension, atom, rdf, rss};
use yaserde::{YaDeserialize, YaSerialize};

use crate::{NS, assert_maps, entry, fault};

#[derive(Clone, Debug, PartialEq, YaSerialize, YaDeserialize)]
#[yaserde(rename = "offer", prefix = "s", namespaces = { "s" = "https://example.org/ns", "t" = "https://example.org/other" })]
struct Offer {
    #[yaserde(attribute = true)]
    code: String,
    #[yaserde(prefix = "s")]
    price: u32,
    #[yaserde(prefix = "t", rename = "tag")]
    tags: Vec<String>,
    note: Option<String>,
}

#[derive(Debug, PartialEq, Extension)]
#[feed(element = "offer", namespace = NS)]
struct OfferExtension(Bridged<Offer>);

fn offer() -> Offer {
    Offer {
        code: "a\t\"<\n".into(), price: 4, tags: vec!["b & \r ]]> c".into(), "😀".into()], note: Some("d".into())
    }
}

#[test]
fn a_yaserde_type_is_an_extension_element() {
    let markup = r#"<x:offer code="a&#9;&quot;&lt;&#10;"><x:price>4</x:price><o:tag>b &amp; &#13; ]]&gt; c</o:tag><o:tag>😀</o:tag><note xmlns="">d</note></x:offer>"#;
    assert_maps(&OfferExtension(Bridged(offer())), markup);
    feed_xml::testing::assert_extension_round_trip(&OfferExtension(Bridged(offer())));
}

#[test]
fn a_yaserde_type_is_a_field_under_the_fields_name() {
    #[derive(Debug, PartialEq, YaSerialize, YaDeserialize)]
    #[yaserde(default_namespace = "s", prefix = "s", namespaces = { "s" = "https://example.org/ns" })]
    struct Shop {
        #[yaserde(prefix = "s")]
        name: String,
    }
    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS)]
    struct Sellers {
        #[feed(rename = "seller")]
        sellers: Vec<Bridged<Shop>>,
    }
    let sellers = Sellers { sellers: vec![Bridged(Shop { name: "A".into() })] };
    assert_maps(&sellers, "<x:seller><x:name>A</x:name></x:seller>");
}

#[test]
fn yaserdes_error_gets_the_path() {
    let markup = r#"<x:offer code="a"><x:price>dear</x:price></x:offer>"#;
    assert_eq!(fault::<OfferExtension>(markup), ("offer".into(), Code::INVALID_EXTENSION));
}

#[derive(Debug, PartialEq, YaSerialize, YaDeserialize)]
#[yaserde(rename = "bundle", prefix = "b", default_namespace = "b")]
#[yaserde(namespaces = { "b" = "https://example.org/bundle", "atom" = "http://www.w3.org/2005/Atom", "x" = "urn:clash" })]
struct Bundle {
    #[yaserde(prefix = "atom", rename = "entry")]
    entries: Vec<Embedded<atom::AuthoredEntry>>,
    #[yaserde(prefix = "x")]
    feed: Embedded<atom::Feed>,
    #[yaserde(prefix = "b")]
    news: Option<Embedded<rss::Channel>>,
    #[yaserde(prefix = "b")]
    old_news: Option<Embedded<rdf::Channel>>,
    #[yaserde(prefix = "b")]
    last: String,
}

fn bundle() -> Result<Bundle, Box<dyn std::error::Error>> {
    let extension = OfferExtension(Bridged(offer()));
    let one = entry(r#"<x:a x:b="c" xml:lang="en">d &lt; e</x:a>"#);
    let feed = atom::Feed::builder()
        .id("urn:example:feed")
        .title("A")
        .updated("2026-03-01")
        .extension(&extension)
        .entry(one.clone())
        .build()?;
    let item = rss::Item::builder().title("B").extension(&extension).build()?;
    let channel =
        rss::Channel::builder().title("C").link("https://example.org/").description("D").item(item).build()?;
    let old = format!(
        r#"<rdf:RDF xmlns:rdf="{}" xmlns="{}"><channel rdf:about="urn:a"><title>A</title><link>https://example.org/</link>
        <description>B</description><items><rdf:Seq><rdf:li rdf:resource="urn:b"/></rdf:Seq></items></channel>
        <item rdf:about="urn:b"><title>C</title><link>https://example.org/c</link></item></rdf:RDF>"#,
        feed_xml::namespace::RDF,
        feed_xml::namespace::RSS_1
    );
    Ok(Bundle {
        entries: vec![Embedded(one.clone()), Embedded(one)],
        feed: Embedded(feed),
        news: Some(Embedded(channel)),
        old_news: Some(Embedded(feed_xml::from_str(&old)?)),
        last: "E".into(),
    })
}

#[test]
fn documents_of_each_format_are_fields_of_a_yaserde_document() {
    let bundle = bundle().unwrap();
    let xml = yaserde::ser::to_string(&bundle).unwrap();
    assert_eq!(yaserde::de::from_str::<Bundle>(&xml).unwrap(), bundle);

    let tree = roxmltree::Document::parse(&xml).unwrap();
    let children: Vec<_> = tree.root_element().children().collect();
    assert!(children[0].has_tag_name((feed_xml::namespace::ATOM, "entry")));
    assert!(children[2].has_tag_name(("urn:clash", "feed")));
    assert_eq!(children[3].first_child().unwrap().tag_name().namespace().unwrap_or(""), "");
}

#[test]
fn an_embedded_document_is_held_to_its_rules() {
    let xml = yaserde::ser::to_string(&bundle().unwrap()).unwrap().replace("urn:example:feed", "no id");
    let error = yaserde::de::from_str::<Bundle>(&xml).unwrap_err().to_string();
    assert!(error.contains("`no id` is not an IRI"), "{error}");
}

#[test]
fn an_embedded_document_may_be_the_root_but_must_then_have_its_own_name() {
    let one = Embedded(entry(""));
    let xml = yaserde::ser::to_string(&one).unwrap();
    assert_eq!(feed_xml::from_str::<atom::AuthoredEntry>(&xml).unwrap(), one.0);
    assert_eq!(yaserde::de::from_str::<Embedded<atom::AuthoredEntry>>(&xml).unwrap(), one);
    assert!(yaserde::de::from_str::<Embedded<atom::Feed>>(&xml).is_err());
    assert!(yaserde::de::from_str::<Embedded<atom::AuthoredEntry>>(&xml[..xml.len() - 3]).is_err());
}

#[test]
fn our_from_str_keeps_the_white_space_that_yaserdes_trims() {
    let mut bundle = bundle().unwrap();
    bundle.entries = vec![Embedded(entry("<x:a> b <x:c>d</x:c> <x:c/></x:a>"))];
    let xml = yaserde::ser::to_string(&bundle).unwrap();
    assert_eq!(feed_xml::yaserde::from_str::<Bundle>(&xml).unwrap(), bundle);
    assert_ne!(yaserde::de::from_str::<Bundle>(&xml).unwrap(), bundle);
}

#[test]
fn indenting_the_outer_document_changes_no_value() {
    let mut bundle = bundle().unwrap();
    bundle.entries = vec![Embedded(entry("<x:a><x:b/><x:b/></x:a>"))];
    let config = yaserde::ser::Config { perform_indent: true, ..Default::default() };
    let xml = yaserde::ser::to_string_with_config(&bundle, &config).unwrap();
    assert_eq!(feed_xml::yaserde::from_str::<Bundle>(&xml).unwrap(), bundle);
}
