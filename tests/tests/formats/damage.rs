//! Damage that must stay where it is, in whole reads and in streams.

use std::io::{self, Read};

use feed_tests::promises::{padded, stream_reads_the_same};
use feed_xml::{Parser, Writer, rss};

use super::*;

/// How far the reader looks ahead.
const REACH: usize = 4 << 20;

fn item(title: &str, rest: &str) -> String {
    format!("<item><title>{title}</title>{rest}</item>")
}

/// The titles of the entries, and the codes, which a stream gives too.
fn read(xml: &str) -> (String, Vec<Code>) {
    stream_reads_the_same(&Parser::new(), &padded(xml.as_bytes(), b"", 20, 1), &[1]);
    let parsed = feed_xml::parse(xml).unwrap();
    let view = parsed.document().view();
    let titles = view.entries().filter_map(|entry| Some(entry.title()?.as_str().to_owned())).collect();
    (titles, parsed.diagnostics().iter().map(|diagnostic| diagnostic.code()).collect())
}

#[test]
fn a_fault_in_one_item_leaves_the_next() {
    let next = item("<![CDATA[b]]>", "") + &item("c", "");
    for (first, code) in [
        (item("a", "<description>1 <!-- 2</description>"), Code::MALFORMED_MARKUP),
        (item("a", "<description>1 <?php 2</description>"), Code::MALFORMED_MARKUP),
        (item("a", "<description><![CDATA[1</description>"), Code::MALFORMED_MARKUP),
        (item("a", "") + "<!--", Code::MALFORMED_MARKUP),
        (item("a", "<description>1 </rss> 2</description>"), Code::MISMATCHED_TAG),
        (item("a", "<description>1 </item> 2</description>"), Code::MISMATCHED_TAG),
        (item("a", "") + "</channel></rss>", Code::MISMATCHED_TAG),
        (item("a", "") + "</channel><channel>", Code::REPEATED),
        (item("a", "") + "<channel>", Code::UNKNOWN_ELEMENT),
        ("<item><title>a</title>".into(), Code::MISMATCHED_TAG),
    ] {
        let (titles, codes) = read(&(rss_channel(&format!("{first}{next}")) + "<!-- cached --><?page 1?>"));
        assert!(titles == "abc" && codes.contains(&code), "{first}: {titles} {codes:?}");
    }
}

#[test]
fn what_is_well_formed_is_read_as_it_stands() {
    let quoted = item("a", "<description><![CDATA[![<item></item></rss>]]></description>");
    assert_eq!(
        read(&rss_channel(&format!("{quoted}<!-- {} -->{}", item("x", ""), item("b", "")))),
        ("ab".into(), vec![])
    );
    let run_on =
        item("a", "<description><![CDATA[1</description>") + &item("b", "<description><![CDATA[2]]></description>");
    assert_eq!(read(&rss_channel(&run_on)), ("a".into(), vec![Code::HIDDEN_ENTRIES]));
}

#[test]
fn items_without_end_tags_reach_no_limit_of_depth() {
    assert_eq!(read(&rss_channel(&"<item><title>a</title>".repeat(300))).0, "a".repeat(300));
}

#[test]
fn an_item_keeps_the_fields_that_follow_an_item_inside_it() {
    let link = "<link>https://example.org/a</link>";
    for (inner, titles) in [("<item/>".into(), "ac"), (item("b", ""), "abc")] {
        let xml = rss_channel(&(item("a", &format!("{inner}{link}")) + &item("c", "")));
        assert_eq!(read(&xml).0, titles);
        for as_published in [false, true] {
            let written = Writer::new().as_published(as_published).to_string(&lenient(&xml));
            assert!(written.contains(&format!("<item><title>a</title>{link}")), "{written}");
        }
    }
}

#[test]
fn a_stream_looks_ahead_no_further_than_the_bound() {
    let items = item("b", &format!("<description>{}</description>", "x".repeat(50_000))).repeat(3 * REACH / 50_000);
    for fault in ["<item><title>a</title>", "<!--", "<?php ", "<![CDATA[", "<x:link xmlns:x='urn:x'>"] {
        let xml = rss_channel(&format!("{fault}{items}"));
        let mut unread = xml.as_bytes();
        assert!(feed_xml::stream(&mut unread).unwrap().nth(1).unwrap().is_ok());
        assert!(unread.len() > REACH, "{fault}");
    }
}

#[test]
fn text_longer_than_the_bound_reads_back() {
    let item = rss::Item::builder().description(format!("<item>{}", "x".repeat(REACH))).build().unwrap();
    let channel = rss::Channel::builder().title("").link("urn:a").description("").item(item).build().unwrap();
    assert!(strict::<rss::Channel>(&Writer::new().cdata(true).to_string(&channel)) == channel);
}

#[test]
fn a_source_that_fails_first_gives_its_whole_entries() {
    struct Reset;
    impl Read for Reset {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::ConnectionReset.into())
        }
    }
    for first in [item("é", ""), "<item><title>a</title>".into(), item("a <!-- b", "")] {
        let xml = format!("<rss version='2.0'><channel>{first}{}<item><title>c</title>", item("b", ""));
        let outcomes: Vec<_> = feed_xml::stream(xml.as_bytes().chain(Reset)).unwrap().collect();
        let codes: Vec<_> = outcomes.iter().map(|outcome| outcome.as_ref().err().map(|error| error.code())).collect();
        assert_eq!(codes, [None, None, Some(Code::IO)], "{first}");
    }
    assert_eq!(feed_xml::stream(b"<rss><channel><item>".chain(Reset)).unwrap_err().code(), Code::IO);
}
