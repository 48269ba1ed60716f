//! Derived types away from a host, the formats' own types as fields, and other spellings.

use std::time::Duration;

use feed_xml::testing::{assert_extension_round_trip, strategy};
use feed_xml::{Code, Extension, Timestamp, XmlElement, XmlValue, atom, parse_element, rss, with};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{NS, assert_maps, entry, fault, read};

#[derive(Debug, PartialEq, Extension)]
#[feed(element = "price", namespace = NS, prefix = "x")]
struct Price(u32);

#[test]
fn a_type_is_an_entrys_content() {
    let content = atom::Content::xml("application/xml", Price(4).to_element().unwrap()).unwrap();
    assert_eq!(Price::from_element(content.as_element().unwrap()), Ok(Price(4)));
    assert_eq!(atom::Content::html("<b/>").as_element(), None);

    let refusal = |xml: &str| Price::from_element(&parse_element(xml).unwrap()).unwrap_err();
    assert!(refusal("<price>4</price>").message().contains(NS));
    assert_eq!(refusal(&format!("<price xmlns='{NS}'/>")).code(), Code::INVALID_NUMBER);
}

#[test]
fn adding_keeps_the_earlier_ones() {
    let mut item = rss::Item::builder().title("").extension(&Price(1)).add_extension(&Price(2)).build().unwrap();
    item.add_extension(&Price(3)).unwrap();
    assert_eq!(item.extension(), Ok(Some(vec![Price(1), Price(2), Price(3)])));
    assert!(rss::Category::builder().term("").add_extension(&Price(1)).build().is_err());
}

#[derive(Debug, Default, PartialEq, Extension)]
#[feed(namespace = NS, prefix = "x")]
struct Own {
    link: Option<atom::Link>,
    author: Option<atom::Person>,
    topic: Option<atom::Category>,
    title: Option<atom::Text>,
    enclosure: Option<rss::Enclosure>,
    category: Option<rss::Category>,
    guid: Option<rss::Guid>,
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 128, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_formats_own_types_are_written_as_the_formats_write_them(
        link in strategy::atom::link(), author in strategy::atom::person(), topic in strategy::atom::category(),
        title in strategy::atom::text(), enclosure in strategy::rss::enclosure(),
        category in strategy::rss::category(), guid in strategy::rss::guid(),
    ) {
        // RSS allows a blank guid, but no setter takes one.
        prop_assume!(!guid.value().trim().is_empty());
        let feed = atom::Feed::builder().id("a:").updated("2026-03-01").title(title.clone()).link(link.clone());
        let feed = feed.author(author.clone()).category(topic.clone()).build().unwrap();
        let feed = parse_element(&feed_xml::to_string(&feed)).unwrap();
        let item = rss::Item::builder().title("").enclosure(enclosure.clone()).category(category.clone());
        let channel = rss::Channel::builder().title("").link("a:").description("");
        let channel = channel.item(item.guid(guid.clone()).build().unwrap()).build().unwrap();
        let rss = parse_element(&feed_xml::to_string(&channel)).unwrap();
        let item = rss.children().next().unwrap().children().last().unwrap();

        let own = Own {
            link: Some(link), author: Some(author), topic: Some(topic), title: Some(title),
            enclosure: Some(enclosure), category: Some(category), guid: Some(guid),
        };
        assert_extension_round_trip(&own);
        let host = rss::Item::builder().title("").extension(&own).build().unwrap();
        for field in host.markup().elements() {
            let (parent, local) = match field.name().local() {
                "topic" => (&feed, "category"),
                local @ ("link" | "author" | "title") => (&feed, local),
                local => (item, local),
            };
            let theirs = parent.children().find(|child| child.name().local() == local).unwrap();
            prop_assert_eq!((field.attributes(), field.content()), (theirs.attributes(), theirs.content()));
        }
    }
}

#[test]
fn the_formats_own_types_keep_their_rules() {
    for (markup, path, code) in [
        ("<x:link/>", "link", Code::MISSING),
        ("<x:link href='/' colour='red'/>", "link", Code::UNKNOWN_ATTRIBUTE),
        ("<x:link href='/' length='many'/>", "link/@length", Code::INVALID_NUMBER),
        ("<x:author><x:name>A</x:name></x:author>", "author", Code::MISSING),
        ("<x:author><name>A</name>stray</x:author>", "author", Code::STRAY_TEXT),
        ("<x:author><name>A</name><email>none</email></x:author>", "author/email", Code::INVALID_EMAIL),
        ("<x:title>A <x:b/></x:title>", "title", Code::UNESCAPED_MARKUP),
        ("<x:title type='xhtml'><x:div/></x:title>", "title", Code::INVALID_XHTML),
        ("<x:enclosure url='ftp://example.org/' length='1' type='a/b'/>", "enclosure", Code::INVALID_IRI),
        ("<x:category>A<x:b/></x:category>", "category", Code::UNKNOWN_ELEMENT),
        ("<x:guid>no address</x:guid>", "guid", Code::INVALID_PERMALINK),
    ] {
        assert_eq!(fault::<Own>(markup), (path.into(), code), "{markup}");
    }
}

#[test]
fn a_flattened_own_type_leaves_the_other_fields_their_names() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "credit", namespace = NS)]
    struct Credit {
        #[feed(attribute)]
        role: String,
        #[feed(flatten)]
        person: atom::Person,
        since: u16,
    }

    let credit = Credit { role: "cook".into(), person: atom::Person::new("Example Editor"), since: 2020 };
    assert_maps(&credit, "<x:credit role='cook'><name>Example Editor</name><x:since>2020</x:since></x:credit>");
}

#[test]
fn values_have_other_spellings() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS)]
    struct Spelled {
        length: Duration,
        #[feed(with = with::clock)]
        start: Vec<Duration>,
        #[feed(with = with::yes_no)]
        live: bool,
        #[feed(with = with::rfc822)]
        aired: Option<Timestamp>,
    }

    let start = [0, 10_000, 3_723_500, 360_000_000].map(Duration::from_millis).into();
    let aired = "2026-03-01T09:30:00Z".parse().ok();
    assert_maps(
        &Spelled { length: Duration::from_millis(90_500), start, live: false, aired },
        "<x:length>90.5</x:length><x:start>00:00:00</x:start><x:start>00:00:10</x:start><x:start>01:02:03.5</x:start>\
         <x:start>100:00:00</x:start><x:live>no</x:live><x:aired>Sun, 01 Mar 2026 09:30:00 +0000</x:aired>",
    );
    assert_eq!(read::<Spelled>("<x:length> 1:30 </x:length><x:live>Yes</x:live>").length, Duration::from_secs(90));
    assert_eq!(Duration::from_xml(&Duration::MAX.to_xml().unwrap()), Ok(Duration::MAX));
    assert_eq!(with::clock::from_xml(&with::clock::to_xml(&Duration::MAX)), Ok(Duration::MAX));
}

#[test]
fn cdata_holds_any_text() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS, prefix = "y")]
    struct Notes {
        #[feed(cdata)]
        plain: Vec<String>,
        marked: Marked,
        bare: Bare,
        escaped: String,
    }

    #[derive(Debug, PartialEq, XmlElement)]
    struct Marked {
        #[feed(text, cdata)]
        text: String,
    }

    #[derive(Debug, PartialEq, XmlElement)]
    struct Bare(#[feed(cdata)] String);

    let plain = vec!["a".into(), "]]>\r\u{85}b".into(), String::new()];
    let notes = Notes { plain, marked: Marked { text: "<".into() }, bare: Bare("&".into()), escaped: "<".into() };
    assert_extension_round_trip(&notes);
    // The second setting replaces a name that was read with another prefix.
    for before in ["", "<x:plain>old</x:plain>"] {
        let mut host = atom::Entry::from(entry(before));
        host.set_extension(&notes).unwrap();
        let xml = feed_xml::to_string(&atom::AuthoredEntry::try_from(host).unwrap()).replace("y:", "x:");
        for part in [
            "<x:plain><![CDATA[a]]></x:plain>",
            "<x:plain><![CDATA[]]]]><![CDATA[>]]>&#13;&#133;<![CDATA[b]]></x:plain><x:plain/>",
            "<x:marked><![CDATA[<]]></x:marked><x:bare><![CDATA[&]]></x:bare><x:escaped>&lt;</x:escaped>",
        ] {
            assert!(xml.contains(part), "{xml}");
        }
    }
}
