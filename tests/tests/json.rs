//! JSON Feed through the public API.

use std::collections::BTreeMap;

use feed_xml::json::{Attachment, Author, Custom, Feed, Item};
use feed_xml::{Code, Document, Format, Invalid, Parser, Writer, atom, from_slice, from_str, parse, to_string};

fn item(id: &str) -> Item {
    Item::builder().id(id).content_text("Warm").build().unwrap()
}

fn faults<T: std::fmt::Debug>(built: Result<T, Invalid>) -> Vec<(String, Code)> {
    built.unwrap_err().violations().iter().map(|violation| (violation.path(), violation.code())).collect()
}

const BROKEN: &str = r#"{
  "version": "https://jsonfeed.org/version/1",
  "title": "Kitchen",
  "items": [
    {"id": 7, "url": "/7", "content_text": "Warm", "mood": "fine"}
  ]
}"#;

#[test]
fn a_feed_is_written_compact_or_indented_and_reads_back() {
    let feed = Feed::builder().title("\"A\"").item(item("1")).build().unwrap();
    let compact =
        r#"{"version":"https://jsonfeed.org/version/1.1","title":"\"A\"","items":[{"id":"1","content_text":"Warm"}]}"#;
    assert_eq!(to_string(&feed), compact);
    let indented = Writer::new().indent(true).to_string(&feed);
    assert!(indented.ends_with("[\n    {\n      \"id\": \"1\",\n      \"content_text\": \"Warm\"\n    }\n  ]\n}\n"));
    assert_eq!(from_str::<Feed>(&indented).unwrap(), feed);
    assert_eq!(from_str::<atom::Feed>(compact).unwrap_err().code(), Code::WRONG_FORMAT);
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let feed = Feed::builder().title("Café <b>").item(item("1")).build().unwrap();
    let text = format!("\u{FEFF}\r\n{}", Writer::new().indent(true).to_string(&feed).replace('\n', "\r\n"));
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.as_bytes(), &utf16] {
        assert_eq!(from_slice::<Feed>(bytes).unwrap(), feed);
    }
}

#[test]
fn each_rule_is_checked_on_building() {
    let at = |path: &str, code| vec![(path.to_owned(), code)];
    assert_eq!(faults(Item::builder().id(" ").content_text("").build()), at("id", Code::MISSING));
    assert_eq!(faults(Item::builder().id("1").try_build()), at("", Code::MISSING_BODY));
    assert_eq!(faults(Author::builder().try_build()), at("", Code::MISSING));
    let file = Attachment::builder().url("https://example.org/1").mime_type("audio/mpeg");
    assert_eq!(faults(file.duration_in_seconds(f64::NAN).build()), at("duration_in_seconds", Code::INVALID_NUMBER));

    let feed = || Feed::builder().title("");
    assert_eq!(faults(feed().items([item("1"), item("1")]).build()), at("items[1].id", Code::REPEATED_ID));
    let looped = feed().feed_url("https://example.org/").next_url("https://example.org/");
    assert_eq!(faults(looped.build()), at("next_url", Code::INVALID_VALUE));
    let custom = Custom::new("_a", &1).unwrap();
    assert_eq!(
        faults(feed().custom_member(&custom).custom_member(&custom).build()),
        at("custom_members[1]", Code::REPEATED)
    );
}

#[test]
fn a_custom_member_holds_any_serde_value() {
    let value = BTreeMap::from([("note".to_owned(), "a \" \u{0} \u{FFFF}".to_owned())]);
    let feed = Feed::builder().title("").custom_member(Custom::new("_shop", &value).unwrap()).build().unwrap();
    let read: Feed = from_str(&to_string(&feed)).unwrap();
    assert_eq!(read.custom_members()[0].value::<BTreeMap<String, String>>().unwrap(), value);
    for (name, json) in [("shop", "1"), ("_1", "1"), ("_a.b", "1"), ("_a", r#"{"b.c":1}"#), ("_a", "1,2"), ("_a", "")] {
        assert!(Custom::from_json(name, json).is_err(), "{name}: {json}");
    }
}

#[test]
fn the_lenient_reader_places_what_the_strict_one_refuses() {
    assert_eq!(from_str::<Feed>(BROKEN).unwrap_err().diagnostics().len(), 3);
    let parsed = Parser::new().base("https://example.org/feed.json".parse().unwrap()).parse(BROKEN).unwrap();
    let places: Vec<_> =
        parsed.diagnostics().iter().map(|found| (found.code(), found.line(), found.column())).collect();
    assert_eq!(places, [(Code::INVALID_JSON, 5, 6), (Code::INVALID_IRI, 5, 15), (Code::UNKNOWN_MEMBER, 5, 52)]);
    let entry = parsed.document().view().entries().next().unwrap();
    assert_eq!((entry.id(), entry.link().unwrap().as_str()), (Some("7"), "https://example.org/7"));
    assert_eq!(parsed.document().format(), Format::Json1_0);
}

#[test]
fn storage_keeps_the_feed_and_its_notes() {
    let document = parse(BROKEN).unwrap().into_document();
    let as_published = |document: &Document| Writer::new().as_published(true).to_string(document);
    let readable: Document = serde_json::from_str(&serde_json::to_string(&document).unwrap()).unwrap();
    let binary: Document = postcard::from_bytes(&postcard::to_allocvec(&document).unwrap()).unwrap();
    for stored in [readable, binary] {
        assert_eq!((&stored, as_published(&stored)), (&document, as_published(&document)));
    }
    assert!(as_published(&document).contains(r#"{"id":7,"url":"/7","content_text":"Warm","mood":"fine"}"#));
}

#[test]
fn a_stored_base_or_language_that_json_cannot_write_is_not_held() {
    let feed = Feed::builder().title("Notes").build().unwrap();
    for markup in [r#"{"lang": ""}"#, r#"{"lang": "en"}"#, r#"{"base": "https://example.org/"}"#] {
        let mut stored = serde_json::to_value(&feed).unwrap();
        stored["markup"] = serde_json::from_str(markup).unwrap();
        let opened: Feed = serde_json::from_value(stored).unwrap();
        assert_eq!(from_str::<Feed>(&to_string(&opened)).unwrap(), opened, "{markup}");
    }
}

#[test]
fn a_value_is_respelled_as_it_is_in_xml() {
    let file = r#"{"url": "example.org/a b.mp3", "mime_type": "audio/mpeg, audio/mp3", "size_in_bytes": "1,200,000"}"#;
    let json = format!(
        r#"{{"version": "https://jsonfeed.org/version/1.1", "title": "", "home_page_url": "www.example.org",
        "feed_url": "https://example.org/feed", "language": "en_GB.UTF-8", "expired": "yes",
        "items": [{{"id": "1", "content_text": "", "attachments": [{file}]}}]}}"#
    );
    let Document::Json(feed) = parse(json).unwrap().into_document() else { panic!() };
    assert_eq!(feed.home_page_url().unwrap(), "http://www.example.org");
    assert_eq!((feed.language().unwrap().as_str(), feed.expired()), ("en-GB", Some(true)));
    let file = &feed.items()[0].attachments()[0];
    assert_eq!((file.url().as_str(), file.mime_type().as_str()), ("https://example.org/a%20b.mp3", "audio/mpeg"));
    assert_eq!(file.size_in_bytes(), Some(1_200_000));
}

#[test]
fn a_quoted_xml_declaration_names_no_encoding() {
    // As Latin-1, the first is evidently wrong and the second is not.
    for quoted in ["→", "é"].map(|text| format!("<?xml version='1.0' encoding='latin1'?> {text}")) {
        let head = r#""version":"https://jsonfeed.org/version/1.1","title":"T""#;
        for comment in ["", "// cached\n", "<!-- cached -->"] {
            let text = format!(r#"{comment}{{{head},"items":[{{"id":"a","content_text":"{quoted}"}}]}}"#);
            let parsed = feed_xml::parse(text.as_bytes()).unwrap();
            assert_eq!(parsed.document().view().entries().next().unwrap().body().unwrap().as_str(), quoted);
            assert!(parsed.diagnostics().iter().all(|diagnostic| diagnostic.code() == feed_xml::Code::OUTSIDE_ROOT));
        }
    }
}
