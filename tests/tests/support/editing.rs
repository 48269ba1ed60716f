//! The editor's promises, on feeds as people keep them and on broken ones.

use feed_tests::promises::editing_changes_nothing_else;
use feed_xml::namespace::{RDF, RSS_1};
use feed_xml::testing::strategy;
use feed_xml::{Parser, Writer};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::{damage, encoded, jumble};
use feed_tests::seeded;

/// A valid feed with comments, line ends, quotes and an encoding of its own.
fn kept_by_hand() -> impl Strategy<Value = Vec<u8>> {
    let encodings = select(&["UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "ISO-8859-1", "US-ASCII"][..]);
    let style = (any::<[bool; 4]>(), any::<[Index; 4]>(), encodings);
    (strategy::document(), style).prop_map(|(document, ([indent, cdata, crlf, apostrophes], comments, encoding))| {
        let mut text = Writer::new().indent(indent).cdata(cdata).to_string(&document);
        if text.starts_with('{') {
            return text.into_bytes();
        }
        for place in comments.iter().filter(|_| !cdata) {
            let starts: Vec<_> = text.match_indices('<').map(|(at, _)| at).skip(2).collect();
            text.insert_str(starts.get(place.index(starts.len().max(1))).copied().unwrap_or(text.len()), "<!-- é -->");
        }
        text = if crlf { text.replace('\n', "\r\n") } else { text };
        text = if apostrophes && !text.contains('\'') { text.replace('"', "'") } else { text };
        encoded(&text, encoding)
    })
}

/// RSS 1.0 that is read without items, since each is in a wrong namespace or place.
fn with_every_item_set_aside() -> impl Strategy<Value = Vec<u8>> {
    let fields = "<title>A</title><!-- kept --><link>a:1</link>";
    let in_channel = select(vec![
        String::new(),
        "<items><rdf:Seq><rdf:li rdf:resource='a:1'/></rdf:Seq></items>".into(),
        format!("<items><item rdf:about='a:1'>{fields}</item></items>"),
        format!("<ITEM rdf:about='a:1'>{fields}</ITEM>"),
        format!("<item xmlns=''>{fields}</item>"),
        format!("<list><item rdf:about='a:1'>{fields}</item></list>"),
    ]);
    let after_channel = select(vec![
        format!("<item xmlns=''>{fields}</item>"),
        format!("<item xmlns='http://my.netscape.com/rdf/simple/0.9/'>{fields}</item>"),
        format!("<items><item rdf:about='a:1'>{fields}</item></items>"),
        format!("<rdf:Seq><item rdf:about='a:1'>{fields}</item></rdf:Seq>"),
    ]);
    (prop::collection::vec(in_channel, 0..3), prop::collection::vec(after_channel, 0..3)).prop_map(|(inner, outer)| {
        let (inner, outer) = (inner.join("\n"), outer.join("\n"));
        let channel = format!("<channel rdf:about='a:'><title>T</title><link>a:</link>{inner}</channel>");
        format!("<rdf:RDF xmlns='{RSS_1}' xmlns:rdf='{RDF}'>\n{channel}\n{outer}\n</rdf:RDF>").into_bytes()
    })
}

fn script() -> impl Strategy<Value = Vec<u8>> {
    prop::collection::vec(any::<[u8; 3]>(), 1..5).prop_map(|calls| calls.concat())
}

fn check(inputs: impl Strategy<Value = Vec<u8>>) {
    let read = std::cell::Cell::new(0);
    // Each case reads and writes its document a dozen times.
    let config = seeded(64);
    let outcome = proptest::test_runner::TestRunner::new(config.clone()).run(&(inputs, script()), |(input, script)| {
        let parser = match script[0] % 4 {
            0 => Parser::new().base("https://example.org/a/feed".parse().unwrap()),
            _ => Parser::new(),
        };
        read.set(read.get() + u32::from(editing_changes_nothing_else(&parser, &input, &script)));
        Ok(())
    });
    if let Err(proptest::test_runner::TestError::Fail(reason, (input, script))) = &outcome {
        panic!("{reason}\nafter {script:?} on:\n{}", String::from_utf8_lossy(input));
    }
    assert!(outcome.is_ok() && read.get() > config.cases / 2, "{} inputs were feeds", read.get());
}

#[test]
fn an_edit_of_a_valid_feed_changes_nothing_else() {
    check(kept_by_hand());
}

#[test]
fn an_edit_of_a_damaged_feed_changes_nothing_else() {
    let encodings = select(&["UTF-8", "UTF-8", "UTF-16LE", "ISO-8859-1", "Shift_JIS"][..]);
    check((damage::broken_feed(), encodings).prop_map(|(text, encoding)| encoded(&text, encoding)));
}

#[test]
fn an_edit_of_a_jumbled_feed_changes_nothing_else() {
    check(jumble::jumbled_feed().prop_map(String::into_bytes));
}

#[test]
fn an_edit_of_rss_1_whose_items_were_set_aside_changes_nothing_else() {
    check(with_every_item_set_aside());
}
