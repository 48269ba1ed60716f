//! Extensions that are the content of an Atom entry.

use feed_xml::markup::Element;
use feed_xml::testing::{assert_covers, assert_extension_round_trip, assert_writes, check_extension};
use feed_xml::{Code, Document, Extension, atom, parse_element, write_element};
use proptest_derive::Arbitrary;

use super::{NS, OTHER};

#[derive(Clone, Debug, PartialEq, Extension, Arbitrary)]
#[feed(element = "row", namespace = NS, prefix = "x", content)]
struct Row {
    size: u8,
}

/// The same element, beside the content.
#[derive(Debug, PartialEq, Extension)]
#[feed(element = "row", namespace = NS, prefix = "x")]
struct Beside {
    size: u8,
}

#[derive(Debug, PartialEq, Extension)]
#[feed(namespace = NS, rename_all = "lowercase", content)]
enum Record {
    Block(u8),
    #[feed(other)]
    Other(Element),
}

const ROW: &str = "<x:row><x:size>1</x:size></x:row>";

fn document(inside: &str) -> String {
    format!(
        "<entry xmlns='http://www.w3.org/2005/Atom' xmlns:x='{NS}' xmlns:o='{OTHER}'><id>urn:example:1</id><title/>
         <updated>2026-03-01T09:30:00Z</updated><author><name/></author>{inside}</entry>"
    )
}

fn entry(inside: &str) -> atom::Entry {
    feed_xml::from_str::<atom::AuthoredEntry>(&document(inside)).unwrap().into()
}

fn content(inside: &str) -> String {
    format!("<content type='application/xml'>{inside}</content>")
}

#[test]
fn content_and_the_markup_beside_it_are_two_places() {
    let host = entry(&format!("{}<x:row><x:size>2</x:size></x:row>", content(ROW)));
    assert_eq!(host.extension(), Ok(Some((Row { size: 1 }, Beside { size: 2 }))));
    assert_eq!(entry(&content(ROW)).extension::<Beside>(), Ok(None));
    assert_eq!(entry(&format!("<content/>{ROW}")).extension::<Row>(), Ok(None));

    let document: Document = feed_xml::from_str(&document(&content(ROW))).unwrap();
    assert_eq!(document.view().entries().next().unwrap().extension(), Ok(Some(Row { size: 1 })));
}

#[test]
fn setting_keeps_the_media_type_and_what_the_type_does_not_declare() {
    let with = |size| {
        format!("<content type='text/xml' xml:lang='en'> <x:row><x:size>{size}</x:size></x:row> <o:a/></content>")
    };
    let mut host = entry(&with(1));
    host.set_extension(&Row { size: 2 }).unwrap();
    assert_eq!(host, entry(&with(2)));
    host.update_extension(|row: &mut Row| row.size = 3).unwrap();
    assert_eq!(host, entry(&with(3)));

    let mut host = entry("<content>Text</content>");
    host.set_extension(&None::<Row>).unwrap();
    assert_eq!(host, entry("<content>Text</content>"));
    host.set_extension(&Row { size: 1 }).unwrap();
    assert_eq!(host, entry(&content(ROW)));
}

#[test]
fn removing_leaves_a_valid_entry() {
    let link = "<link href='https://example.org/'/>";
    for (before, after) in [(content(ROW) + link, link.into()), (content(ROW), content(""))] {
        let mut host = entry(&before);
        host.remove_extension::<Row>();
        assert_eq!(host, entry(&after));
    }
}

#[test]
fn content_may_be_a_choice_and_may_repeat() {
    let mut host = entry(&content("<x:block>1</x:block><o:meter/>"));
    assert_eq!(host.extension::<Record>().unwrap_err().code(), Code::REPEATED);
    host.add_extension(&Record::Block(2)).unwrap();
    let records: Vec<Record> = host.extension().unwrap().unwrap();
    assert!(matches!(records[..], [Record::Block(1), Record::Other(_), Record::Block(2)]));
    assert_extension_round_trip(&records);
    assert_eq!(entry("<content/><x:block>1</x:block>").extension::<Record>(), Ok(None));
}

#[test]
fn content_can_be_flattened_and_needs_no_namespace() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "plain", namespace = "", content)]
    struct Plain(u8);

    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS)]
    struct Whole {
        #[feed(attribute)]
        etag: Option<String>,
        #[feed(flatten)]
        plain: Plain,
    }

    assert_eq!(
        entry(&content("<plain xmlns=''>1</plain>")).extension(),
        Ok(Some(Whole { etag: None, plain: Plain(1) }))
    );
    assert_extension_round_trip(&Whole { etag: Some("a".into()), plain: Plain(1) });
    assert_writes(&Plain(1), "<plain>1</plain>");
}

#[test]
fn a_builder_takes_content_as_an_entrys_body() {
    let builder = atom::Entry::builder().id("urn:example:1").title("").updated("2026-03-01T09:30:00Z").author("");
    assert_eq!(builder.extension(&Row { size: 1 }).try_build(), Ok(entry(&content(ROW))));
}

#[test]
fn the_kit_looks_in_the_content() {
    check_extension::<Row>();
    let alone = format!("<x:row xmlns:x='{NS}'><x:size>1</x:size></x:row>");
    for sample in [document(&format!("{}<x:etag/>", content(ROW))), alone] {
        assert_covers::<Row>(&sample);
        assert_writes(&Row { size: 1 }, &sample);
        let more = sample.replace("</x:row>", "<x:more/></x:row>");
        assert!(std::panic::catch_unwind(|| assert_covers::<Row>(more)).is_err());
    }
}

#[test]
fn a_nested_entry_is_a_document_of_its_own() {
    let link = format!("<link href='/more'><x:inline>{}</x:inline></link>", document(&content(ROW)));
    let host = entry(&link);
    let nested = host.links()[0].markup().elements()[0].children().next().unwrap();
    let nested: atom::AuthoredEntry = feed_xml::from_str(&write_element(nested)).unwrap();
    assert_eq!(nested.extension(), Ok(Some(Row { size: 1 })));
    assert_eq!(
        Row::from_element(&parse_element(&write_element(&Row { size: 1 }.to_element().unwrap())).unwrap()),
        Ok(Row { size: 1 })
    );
}

#[test]
fn a_refused_record_is_not_reported_as_a_missing_body_too() {
    #[derive(Extension)]
    #[feed(element = "stock", namespace = NS, content, validate = refuse)]
    struct Stock(u8);

    fn refuse(_: &Stock) -> Result<(), String> {
        Err("sold out".into())
    }

    let entry = atom::Entry::builder().dynamic().id("urn:example:1").title("").updated("2026-03-01");
    for entry in [entry.clone().extension(&Stock(0)), entry.add_extension(&Stock(0))] {
        let error = entry.build().unwrap_err();
        assert!(matches!(error.violations(), [only] if only.message().contains("sold out")), "{error}");
    }
}

#[test]
fn a_record_replaces_content_of_a_type_that_is_no_xml() {
    let mut host = entry("<content type='text/csv'>a,b</content>");
    host.set_extension(&Row { size: 1 }).unwrap();
    assert_eq!(host, entry(&content(ROW)));
}

#[test]
fn a_catch_all_stays_in_its_own_place() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS)]
    struct Rest(#[feed(flatten)] Vec<Element>);

    let both = entry(&format!("{}<x:etag/>", content(ROW)));
    let mut host = both.clone();
    host.remove_extension::<Record>();
    assert_eq!(host, entry(&format!("{}<x:etag/>", content(""))));
    let mut host = both;
    host.remove_extension::<Rest>();
    assert_eq!(host, entry(&content(ROW)));
}

#[test]
fn content_is_read_beside_a_nonstandard_part() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "size", namespace = "", nonstandard)]
    struct Size(u64);

    assert_eq!(entry(&content(ROW)).extension(), Ok(Some((Row { size: 1 }, None::<Size>))));
}
