//! What a release has stored opens whole in every later one. The files under `frozen/` are never edited.
//!
//! Each case is one value as we wrote it, `as_published`, as JSON and as postcard, with its entries stored singly and
//! their keys and fingerprints. All were read with the address below.

use std::path::Path;

use feed_xml::view::OwnedEntry;
use feed_xml::{Code, Document, Parser, Writer};
use serde_json::Value;

const CASES: [&str; 6] = ["atom", "atom-entry", "rss", "rdf", "json-feed", "repaired"];
const ADDRESS: &str = "https://example.org/feeds/main";

fn stored(case: &str, form: &str) -> Vec<u8> {
    std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("frozen/v1").join(case).join(form)).unwrap()
}

fn text(case: &str, form: &str) -> String {
    String::from_utf8(stored(case, form)).unwrap()
}

fn both_forms(case: &str) -> [Document; 2] {
    [
        serde_json::from_slice(&stored(case, "serde.json")).unwrap(),
        postcard::from_bytes(&stored(case, "serde.postcard")).unwrap(),
    ]
}

#[test]
fn every_form_opens_as_the_same_value_and_nothing_is_dropped() {
    for case in CASES {
        let written: Document = feed_xml::from_slice(&stored(case, "written.txt")).unwrap();
        for document in both_forms(case) {
            assert_eq!(document, written, "{case}");
            assert_eq!(
                serde_json::to_value(&document).unwrap(),
                serde_json::from_slice::<Value>(&stored(case, "serde.json")).unwrap()
            );
            assert_eq!(Writer::new().as_published(true).to_string(&document), text(case, "published.txt"), "{case}");
        }
    }
}

#[test]
fn keys_and_fingerprints_stay_the_same() {
    let identity = |entry: feed_xml::view::Entry| format!("{} {}\n", entry.key(), entry.fingerprint());
    for case in CASES {
        let parsed = Parser::new().base(ADDRESS.parse().unwrap()).parse(stored(case, "published.txt")).unwrap();
        for document in both_forms(case).iter().chain([parsed.document()]) {
            assert_eq!(document.view().entries().map(identity).collect::<String>(), text(case, "keys.txt"), "{case}");
        }
        let from_json: Vec<OwnedEntry> = serde_json::from_slice(&stored(case, "entries.json")).unwrap();
        assert_eq!(from_json, postcard::from_bytes::<Vec<OwnedEntry>>(&stored(case, "entries.postcard")).unwrap());
        assert!(from_json.iter().map(OwnedEntry::view).eq(parsed.document().view().entries()), "{case}");
    }
}

#[test]
fn every_code_keeps_its_text_and_severity() {
    let present: Vec<_> = Code::all().map(|code| format!("{} {code}", code.severity())).collect();
    for frozen in [".", "../v2", "../v3"].map(|version| text(version, "codes.txt")) {
        assert_eq!(frozen.lines().filter(|line| !present.iter().any(|code| code == line)).collect::<Vec<_>>(), [""; 0]);
        assert!(frozen.lines().count() > 50);
    }
}

#[test]
fn opml_opens_whole() {
    let written = text("../v2/opml", "written.txt");
    let parsed = feed_xml::opml::parse(&written).unwrap();
    assert_eq!(parsed.diagnostics(), []);
    assert_eq!(feed_xml::opml::to_string(parsed.opml()), written);
    let feeds: Vec<_> = parsed.opml().subscriptions().map(|feed| feed.url().to_string()).collect();
    assert_eq!(feeds, ["https://example.org/tides?port=1&days=7", "https://example.net/sky.atom"]);
}

#[test]
fn later_versions_open_and_write_what_they_did() {
    for case in ["v2/atom", "v2/rss", "v2/json-feed", "v2/repaired", "v3/atom", "v3/rss"] {
        let case = format!("../{case}");
        for document in both_forms(&case) {
            let json: Value = serde_json::from_slice(&stored(&case, "serde.json")).unwrap();
            assert_eq!(serde_json::to_value(&document).unwrap(), json, "{case}");
            assert_eq!(feed_xml::to_string(&document), text(&case, "written.txt"), "{case}");
            assert_eq!(Writer::new().as_published(true).to_string(&document), text(&case, "published.txt"), "{case}");
        }
        let entries: Vec<OwnedEntry> = postcard::from_bytes(&stored(&case, "entries.postcard")).unwrap();
        let json: Value = serde_json::from_slice(&stored(&case, "entries.json")).unwrap();
        assert_eq!(serde_json::to_value(&entries).unwrap(), json, "{case}");
        assert_eq!(serde_json::from_value::<Vec<OwnedEntry>>(json).unwrap(), entries, "{case}");
        let identity = |entry: feed_xml::view::Entry| format!("{} {}\n", entry.key(), entry.fingerprint());
        let keys: String = entries.iter().map(OwnedEntry::view).map(identity).collect();
        assert_eq!(keys, text(&case, "keys.txt"), "{case}");
        let parsed = Parser::new().base(ADDRESS.parse().unwrap()).parse(stored(&case, "published.txt")).unwrap();
        assert_eq!(parsed.document().view().entries().map(identity).collect::<String>(), keys, "{case}");
    }
}
