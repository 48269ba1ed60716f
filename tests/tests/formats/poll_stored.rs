//! A `Seen` or a `Poller` that a release has stored keeps its meaning. The files under `frozen/` are never edited.

use std::fmt::Debug;
use std::time::SystemTime;

use feed_xml::http::Poller;
use feed_xml::poll::{ChangeKind, Seen};
use feed_xml::{Parser, Timestamp};
use http::Response;
use serde::de::DeserializeOwned;

fn file(path: &str) -> Vec<u8> {
    std::fs::read(format!("{}/frozen/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The value in a folder, which is the same in both of its forms.
fn open<T: DeserializeOwned + PartialEq + Debug>(folder: &str) -> T {
    let from_json: T = serde_json::from_slice(&file(&format!("{folder}/serde.json"))).unwrap();
    assert_eq!(postcard::from_bytes::<T>(&file(&format!("{folder}/serde.postcard"))).unwrap(), from_json);
    from_json
}

/// Under the second, which has another address, no stored digest of an entry's XML fits.
fn parsers() -> [Parser; 2] {
    [Parser::new(), Parser::new().base("https://example.org/".parse().unwrap())]
}

/// Each folder holds what its `first.xml` left, and its `later.xml` needs each of the marks in that.
#[test]
fn a_seen_of_each_version_keeps_its_meaning() {
    for folder in ["v2/seen", "v3/seen"] {
        let seen: Seen = open(folder);
        let stored_again: Seen = postcard::from_bytes(&postcard::to_allocvec(&seen).unwrap()).unwrap();
        assert_eq!(stored_again, seen);
        for parser in parsers() {
            let changes = |name, seen: &mut Seen| {
                let poll = parser.poll(file(&format!("{folder}/{name}")), seen).unwrap();
                poll.changes().map(|change| format!("{} {}\n", change.kind(), change.id())).collect::<String>()
            };
            let expected = String::from_utf8(file(&format!("{folder}/changes.txt"))).unwrap();
            assert_eq!(changes("later.xml", &mut seen.clone()), expected, "{folder}");
            let mut seen = seen.clone();
            assert_eq!(changes("first.xml", &mut seen), "", "{folder}");
            assert_eq!(changes("later.xml", &mut seen), expected, "{folder}");
        }
    }
    assert_eq!(postcard::to_allocvec(&open::<Seen>("v3/seen")).unwrap(), file("v3/seen/serde.postcard"));
}

/// Each `NAME.state` is what `feed poll` of 0.1.1 made of `NAME`, whose entries have values that it read otherwise.
#[test]
fn version_1_gives_nothing_for_values_that_are_corrected_since() {
    for (name, count) in [("bare.xml", 6), ("markers.xml", 3), ("doctype.xml", 3), ("namespace.xml", 1), ("tag.xml", 1)]
    {
        let feed = String::from_utf8(file(&format!("v2/seen/corrected/{name}"))).unwrap();
        for parser in parsers() {
            let mut seen: Seen = serde_json::from_slice(&file(&format!("v2/seen/corrected/{name}.state"))).unwrap();
            for _ in 0..2 {
                assert_eq!(parser.poll(&feed, &mut seen).unwrap().changes().collect::<Vec<_>>(), [], "{name}");
            }
            assert_eq!(seen.len(), count, "{name}");
            // From then on, all that is an edit counts.
            let edited = feed.replacen("</item>", "<itunes:season>2</itunes:season></item>", 1);
            let kinds: Vec<_> = parser.poll(edited, &mut seen).unwrap().changes().map(|change| change.kind()).collect();
            assert_eq!(kinds, [ChangeKind::Edited], "{name}");
        }
    }
}

#[test]
fn version_1_still_gives_true_changes_beside_corrected_values() {
    let mut seen: Seen = serde_json::from_slice(&file("v2/seen/corrected/bare.xml.state")).unwrap();
    let feed = String::from_utf8(file("v2/seen/corrected/bare.xml")).unwrap();
    let feed =
        feed.replace("Rain", "Hail").replacen("<item>", "<item><guid>9</guid><title>Sun</title></item><item>", 1);
    let kinds: Vec<_> = Parser::new().poll(feed, &mut seen).unwrap().changes().map(|change| change.kind()).collect();
    assert_eq!(kinds, [ChangeKind::New, ChangeKind::Edited]);
}

/// It has read `v3/seen/first.xml` at a temporary address, has then failed once, and is on its way there again.
#[test]
fn a_poller_keeps_its_meaning() {
    let at = |time: &str| SystemTime::try_from(time.parse::<Timestamp>().unwrap()).unwrap();
    let mut poller: Poller = open("v3/poller");
    assert_eq!(postcard::to_allocvec(&poller).unwrap(), file("v3/poller/serde.postcard"));
    assert_eq!(poller.next_fetch(), Some(at("2026-03-06T09:00:00.5Z")));
    assert_eq!(poller.address(), "https://example.org/old");
    let request = poller.request();
    assert_eq!(request.uri(), "https://example.org/mirror");
    assert_eq!(request.headers()["authorization"], "Basic dXNlcjpzZXNhbWU=");
    assert_eq!(request.headers()["if-none-match"].as_bytes(), b"W/\"caf\xe9\"");
    assert_eq!(request.headers()["if-modified-since"], "Thu, 05 Mar 2026 09:30:00 GMT");

    let mut failing = poller.clone();
    failing.fail(at("2026-03-06T01:00:00Z"));
    assert_eq!(failing.next_fetch(), Some(at("2026-03-06T05:00:00Z")), "twice the `ttl`");

    let unchanged = Response::builder().status(304).body("").unwrap();
    assert!(poller.receive(&unchanged, at("2026-03-06T21:00:00Z")).unwrap().is_none());
    assert_eq!(poller.next_fetch(), Some(at("2026-03-08T01:00:00Z")), "`max-age`, `skipDays` and `skipHours`");
    assert_eq!(poller.address(), "https://example.org/new");
    let again = Response::new(file("v3/seen/first.xml"));
    assert_eq!(poller.receive(&again, at("2026-03-08T01:00:00Z")).unwrap().unwrap().changes().len(), 0);
}

#[test]
fn a_damaged_poller_is_refused() {
    let stored = file("v3/poller/serde.postcard");
    for at in 0..stored.len() {
        let mut changed = stored.clone();
        changed[at] ^= 1 << (at % 8);
        assert!(postcard::from_bytes::<Poller>(&changed).is_err(), "byte {at}");
    }
    let error = serde_json::from_slice::<Poller>(&file("v3/seen/serde.json")).unwrap_err();
    assert!(error.to_string().contains("not a stored `Poller`"), "{error}");
}
