//! Keys, fingerprints and owned entries.

use std::collections::HashSet;

use feed_xml::view::{Key, OwnedEntry};

use super::*;

fn keys(document: &Document) -> Vec<Key> {
    document.view().entries().map(|entry| entry.key()).collect()
}

/// The expected values come from the definition in `docs/reference/keys.md`, written out in Python.
#[test]
fn keys_and_fingerprints_never_change() {
    let cases = [
        ("<guid>7</guid><link>/z</link>", "48f5e6b00e283c626a8522af10b7e4be"),
        ("<guid>same</guid><link>/a</link>", "4a4a392ff09baecd4019b50dc7b0e371"),
        ("<link>https://example.org/b</link>", "6d5ea7d92c108dff338a71124a4b184a"),
        ("<enclosure url='https://example.org/c.mp3'/>", "5cd27713fa5b47fcd8ac7d466aff4db5"),
        ("<title>Dated</title><pubDate>1 Mar 2026 10:30 +0100</pubDate>", "ab5bcf49531aa96f5c44a53e1d3410d6"),
        ("<description>Only text</description>", "5e88819da5e737551af27a866b56f19d"),
        ("<title>Twin</title>", "43278b591978ffe03ed60dd90dce3cc1"),
        ("<title>Twin</title>", "f4164fdc20229691ac64fd54fd4e789b"),
    ];
    let items = cases.map(|(children, _)| format!("<item>{children}</item>")).concat();
    let document = read_at("https://example.org/", &rss(&format!("{items}<item><guid>same</guid></item>")));
    assert_eq!(keys(&document)[..cases.len()], cases.map(|(_, key)| key.parse::<Key>().unwrap()));

    let document = item(
        "<title>T</title><link>https://example.org/1</link><description>S</description><category>news</category>\
         <content:encoded>C</content:encoded><enclosure url='https://example.org/1.mp3'/><author>Example Editor</author>",
    );
    assert_eq!(first(&document).fingerprint().to_string(), "64cb09c7343a434e532951c5e4069ad5");
    for bad in ["", "7", "+8f5e6b00e283c626a8522af10b7e4be", "g8f5e6b00e283c626a8522af10b7e4be"] {
        assert!(bad.parse::<Key>().is_err(), "{bad}");
    }
}

#[test]
fn keys_are_distinct_whatever_entries_share() {
    let pieces = [
        "<guid>a</guid>",
        "<link>a:</link>",
        "<enclosure url='a:'/>",
        "<title>a</title>",
        "<description>a</description>",
    ];
    let subset = |bits: usize| pieces.iter().enumerate().filter(move |(bit, _)| bits >> bit & 1 == 1).map(|(_, p)| *p);
    let items: String = (0..64).map(|bits| format!("<item>{}</item>", subset(bits).collect::<String>())).collect();
    assert_eq!(keys(&read(&rss(&items))).into_iter().collect::<HashSet<_>>().len(), 64);
}

#[test]
fn an_edit_changes_the_fingerprint_and_not_the_key() {
    for identity in ["<guid>7</guid>", "<guid/><link>/7</link>", "<guid>same</guid><link>/7</link>"] {
        let fetch = |address, newer: &str, rest: &str| {
            let items = format!("{newer}<item>{identity}{rest}</item><item><guid>same</guid><link>/6</link></item>");
            let document = read_at(address, &rss(&items));
            let entry = document.view().entries().nth_back(1).unwrap();
            (entry.key(), entry.fingerprint())
        };
        let before = fetch("http://example.org/", "", "<title>Old</title>");
        let newer = "<item><guid>same</guid><link>/8</link></item>";
        let stamped = "<title> Old </title><pubDate>1 Mar 2026 09:30 GMT</pubDate>";
        assert_eq!(fetch("https://example.net/", newer, stamped), before);
        for edited in ["<title>New</title>", "<title>Old</title><description>More</description>"] {
            let after = fetch("http://example.org/", newer, edited);
            assert!(after.0 == before.0 && after.1 != before.1, "{identity}{edited}");
        }
    }
}

#[test]
fn a_stored_entry_gives_the_same_view() {
    for document in samples() {
        for entry in document.view().entries() {
            let owned = entry.to_owned_entry();
            let text = serde_json::to_string(&owned).unwrap();
            let copies = ["Feed", "/old"].map(|part| text.matches(part).count());
            assert!(copies[0] == 1 && copies[1] <= 2, "of the head, only what names the feed is copied: {text}");
            let bytes = postcard::to_allocvec(&owned).unwrap();
            for stored in [serde_json::from_str::<OwnedEntry>(&text).unwrap(), postcard::from_bytes(&bytes).unwrap()] {
                assert_eq!(stored, owned);
                assert_eq!(stored.view(), entry);
                assert_eq!(stored.view().fingerprint(), entry.fingerprint());
                assert_eq!(stored.view().body().unwrap().base(), entry.body().unwrap().base());
                assert_eq!(stored.view().to_owned_entry(), owned);
            }
        }
    }
    assert!(serde_json::from_str::<OwnedEntry>("{}").unwrap_err().to_string().contains("`key`"));
}
