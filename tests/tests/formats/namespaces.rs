//! Declaring namespaces on the root, and keeping their prefixes through an edit.

use feed_xml::ext::itunes;
use feed_xml::testing::assert_round_trip;
use feed_xml::{Extension, Writer, XmlElement, atom, rdf, rss, to_string};

use super::*;

#[derive(Debug, PartialEq, Extension)]
#[feed(namespace = X, prefix = "s", namespace_alias = "urn:old")]
struct Offer {
    price: u32,
    note: Option<String>,
    #[feed(rename = "part")]
    parts: Vec<Part>,
}

#[derive(Debug, PartialEq, XmlElement)]
struct Part {
    #[feed(attribute, namespace = "http://www.w3.org/1999/xlink", prefix = "xlink")]
    href: Option<String>,
    #[feed(rename = "part")]
    inside: Vec<Part>,
}

fn offer(price: u32) -> Offer {
    Offer { price, note: None, parts: Vec::new() }
}

fn head() -> rss::ChannelBuilder<feed_xml::Dynamic> {
    rss::Channel::builder().title("").link("urn:a").description("").dynamic()
}

/// What the one item holds after its title, once `edit` has changed it.
fn edited(xml: &str, edit: impl FnOnce(&mut rss::Item)) -> String {
    let mut draft = strict::<rss::Channel>(xml).into_draft();
    edit(&mut draft.items[0]);
    let channel = draft.finish().unwrap();
    assert_round_trip(&channel);
    let xml = to_string(&channel).replace('"', "'");
    xml.split_once("One</title>").unwrap().1.split_once("</item>").unwrap().0.into()
}

#[test]
fn a_stream_declares_nothing_twice_that_its_head_declares() {
    let parts = vec![Part { href: None, inside: vec![Part { href: Some("a".into()), inside: Vec::new() }] }];
    let item = rss::Item::builder().title("").extension(&Offer { parts, ..offer(1) }).build().unwrap();
    for (head, prefixed) in [
        (head().namespace_of::<Offer>(), "<s:price>"),
        (head().namespace("shop", X).namespace("xlink", "http://www.w3.org/1999/xlink"), "<shop:price>"),
    ] {
        let mut out = Writer::new().stream(Vec::new(), &head.clone().build().unwrap()).unwrap();
        out.write_all([&item, &item]).unwrap();
        let xml = String::from_utf8(out.finish().unwrap()).unwrap();
        assert_eq!((xml.matches("xmlns").count(), xml.matches(prefixed).count()), (2, 2), "{xml}");

        let whole = head.items([&item, &item]).build().unwrap();
        assert_round_trip(&whole);
        let stored: rss::Channel = postcard::from_bytes(&postcard::to_allocvec(&whole).unwrap()).unwrap();
        assert_eq!([to_string(&whole), to_string(&stored)], [&*xml; 2]);
    }
}

#[test]
fn each_root_takes_a_declaration() {
    let entry = atom::Entry::builder().id("urn:a").title("").updated(DATE).content("").author("A").namespace("p", X);
    let feed = atom::Feed::builder().id("urn:a").title("").updated(DATE).namespace("p", X);
    let rdf = strict::<rdf::Channel>(&rdf_document(&rdf_sequence(&[1]), &rdf_item(1))).into_builder();
    let roots: [Document; 3] = [
        entry.build_authored().unwrap().into(),
        feed.build().unwrap().into(),
        rdf.clone().namespace("p", X).build().unwrap().into(),
    ];
    for root in roots {
        assert!(to_string(&root).contains(&format!(" xmlns:p=\"{X}\"")));
        assert_round_trip(&root);
    }
    assert_eq!(broken(rdf.namespace("rdf", X).build()), only("namespace", Code::INVALID_NAMESPACE));
}

#[test]
fn a_declaration_that_xml_forbids_is_refused() {
    for (prefix, uri) in
        [("", X), ("a:b", X), ("xml", X), ("p", ""), ("p", "\0"), ("p", feed_xml::namespace::XML), ("s", "urn:b")]
    {
        let head = head().namespace_of::<Offer>().namespace("s", X).namespace(prefix, uri);
        assert_eq!(broken(head.build()), only("namespace", Code::INVALID_NAMESPACE), "{prefix} {uri}");
    }
}

#[test]
fn a_built_in_namespace_that_was_the_default_stays_so() {
    let creator = r#"<creator xmlns="http://purl.org/dc/elements/1.1/">A</creator>"#;
    let channel: rss::Channel = strict(&rss_item(creator));
    let stored: rss::Channel = serde_json::from_value(serde_json::to_value(&channel).unwrap()).unwrap();
    assert!(to_string(&channel).contains(creator) && to_string(&stored).contains(creator));
}

#[test]
fn an_extension_takes_the_places_and_the_prefix_of_what_it_replaces() {
    let set = |body, new: Offer| edited(&rss_item(body), |item| item.set_extension(&new).unwrap());
    let noted = || Offer { note: Some("b".into()), ..offer(2) };
    assert_eq!(
        set("<x:note>a</x:note><x:other/><x:price>1</x:price><x:last/>", noted()),
        "<x:note>b</x:note><x:other/><x:price>2</x:price><x:last/>"
    );
    assert_eq!(set("<x:price>1</x:price><x:last/>", noted()), "<x:price>2</x:price><x:note>b</x:note><x:last/>");
    assert_eq!(set("<x:note>a</x:note><x:last/>", offer(2)), "<x:last/><x:price>2</x:price>");
    assert_eq!(set("<price xmlns='urn:old'>1</price>", offer(2)), format!("<price xmlns='{X}'>2</price>"));
}

#[test]
fn an_edit_through_another_spelling_of_a_namespace_invents_no_prefix() {
    let theirs = "<rss xmlns:itunes='https://www.itunes.com/DTDs/Podcast-1.0.dtd'";
    let episode = itunes::Episode::default().with_author("B");
    let set = |body| edited(&rss_item(body).replace("<rss", theirs), |item| item.set_extension(&episode).unwrap());
    let expected = format!("<itunes:author xmlns:itunes='{}'>B</itunes:author>", itunes::NAMESPACE);
    assert_eq!([set("<itunes:author>A</itunes:author>"), set("")], [&*expected; 2]);
}

#[test]
fn a_list_of_choices_keeps_its_own_order() {
    #[derive(Debug, PartialEq, XmlElement)]
    #[feed(rename_all = "lowercase")]
    enum Step {
        Chop,
        Boil,
    }
    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = X)]
    struct Steps(#[feed(flatten)] Vec<Step>);

    let new = Steps(vec![Step::Boil, Step::Chop]);
    let xml = rss_item("<x:chop/><x:other/><x:boil/>");
    assert_eq!(edited(&xml, |item| item.set_extension(&new).unwrap()), "<x:boil/><x:other/><x:chop/>");
}
