//! The library's promises, on generated documents and on damaged ones. `PROPTEST_CASES` sets a longer run.

#[path = "support/damage.rs"]
mod damage;
#[path = "support/editing.rs"]
mod editing;
#[path = "support/jumble.rs"]
mod jumble;

use std::cell::Cell;
use std::collections::BTreeSet;

use damage::{broken_feed, feed_with_a_damaged_entry};
use feed_tests::promises::*;
use feed_tests::seeded;
use feed_xml::testing::strategy;
use feed_xml::{Document, Parser};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::strategy::ValueTree;
use proptest::test_runner::{RngSeed, TestError, TestRunner};
use serde_json::{Value, json};

fn encoded(text: &str, encoding: &str) -> Vec<u8> {
    let text = text.replacen("UTF-8", encoding.trim_end_matches(['B', 'L', 'E']), 1);
    let units = || "\u{FEFF}".encode_utf16().chain(text.encode_utf16());
    match encoding {
        "UTF-16LE" => units().flat_map(u16::to_le_bytes).collect(),
        "UTF-16BE" => units().flat_map(u16::to_be_bytes).collect(),
        "ISO-8859-1" => text.chars().map(|c| u8::try_from(c).unwrap_or(b'?')).collect(),
        // For any label but UTF-8, the declaration lies.
        _ => text.into_bytes(),
    }
}

/// The JSON pointer of each value inside `value`.
fn pointers(value: &Value, here: &str, out: &mut Vec<String>) {
    let members = value.as_object().into_iter().flatten().map(|(key, inner)| (key.clone(), inner));
    let items = value.as_array().into_iter().flatten().enumerate().map(|(index, inner)| (index.to_string(), inner));
    for (step, inner) in members.chain(items) {
        out.push(format!("{here}/{step}"));
        pointers(inner, &format!("{here}/{step}"), out);
    }
}

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
    fn every_value_round_trips(document in strategy::document()) {
        writes_a_valid_document(&document);
    }

    #[test]
    fn every_value_survives_storage(document in strategy::document()) {
        survives_storage(&document);
    }

    #[test]
    fn a_stream_writes_the_whole_value(document in strategy::document(), kept in 0..3usize) {
        stream_writes_the_same(&document, kept);
    }

    #[test]
    fn every_value_converts(document in strategy::document()) {
        converts_to_valid_documents(&document);
    }

    #[test]
    fn whatever_deserializes_is_valid(document in strategy::document(), edits in any::<[(Index, Index); 8]>()) {
        let (mut stored, mut places) = (serde_json::to_value(&document).unwrap(), Vec::new());
        pointers(&stored, "", &mut places);
        for (target, source) in edits {
            let mut edited = stored.clone();
            let Some(slot) = edited.pointer_mut(target.get::<String>(&places)) else { continue };
            *slot = match slot.take() {
                Value::Array(items) => source.get(&[vec![], [items.clone(), items].concat()]).clone().into(),
                Value::Number(_) => json!(source.get(&[0, 1, 300])),
                Value::String(_) => json!(source.get(&["", " a", "\0", "xmlns", "text/xml", feed_xml::namespace::ATOM])),
                _ => stored.pointer(source.get::<String>(&places)).cloned().unwrap_or_default(),
            };
            if serde_json::from_value::<Document>(edited.clone()).is_ok() {
                stored = edited;
            }
        }
        writes_a_valid_document(&serde_json::from_value(stored).unwrap());
    }
}

/// Runs `check` on each case. It says whether the case put it to the test, which must be so for `percent` of them.
fn check_most<S: Strategy>(cases: S, percent: u32, check: impl Fn(S::Value) -> bool) {
    let tested = Cell::new(0);
    let outcome = TestRunner::new(seeded(128)).run(&cases, |case| {
        tested.set(tested.get() + u32::from(check(case)));
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    let (tested, all) = (tested.get(), seeded(128).cases);
    assert!(tested * 100 >= all * percent, "only {tested} of {all} cases were put to the test");
}

#[test]
fn nonstandard_text_is_written_as_given_and_round_trips() {
    let pieces = [
        "",
        " ",
        "\n",
        "\r",
        "a",
        "é",
        "/",
        "{q}",
        "&",
        "<",
        "\"",
        "]]>",
        "%",
        "#",
        "@",
        ";",
        "en",
        "_GB",
        "text/html",
        "www.",
        "https://example.org",
        "magnet:?x=",
        "a@example.org",
        "javascript:",
    ];
    let text = prop::collection::vec(select(pieces.to_vec()), 0..4).prop_map(|pieces| pieces.concat());
    let names = select(&["size", "size", "type", "image", "author", "name", "Title", "item", "url", "version"][..]);
    check_most((strategy::document(), 0..NONSTANDARD_PLACES, names, text), 70, |(document, place, name, text)| {
        with_nonstandard(&document, place, name, &text).inspect(|document| keeps_nonstandard(document, &text)).is_ok()
    });
}

#[test]
fn a_repaired_feed_is_valid() {
    check_most(broken_feed(), 70, |text| {
        feed_xml::parse(text).inspect(|parsed| writes_a_valid_document(parsed.document())).is_ok()
    });
}

#[test]
fn a_repaired_feed_survives_storage() {
    check_most(broken_feed(), 70, |text| {
        feed_xml::parse(text).inspect(|parsed| survives_storage(parsed.document())).is_ok()
    });
}

#[test]
fn a_broken_feed_as_published_is_a_fixed_point() {
    check_most(broken_feed(), 70, |text| feed_xml::parse(text).inspect(publishes_a_fixed_point).is_ok());
}

#[test]
fn faults_that_fall_on_each_other_break_no_promise() {
    check_most(jumble::jumbled_feed(), 70, |text| {
        stream_reads_the_same(&Parser::new(), &padded(text.as_bytes(), "é".as_bytes(), 0, 1), &[1]);
        let Ok(parsed) = feed_xml::parse(text) else { return false };
        publishes_a_fixed_point(&parsed);
        writes_a_valid_document(parsed.document());
        survives_storage(parsed.document());
        has_a_view(parsed.document());
        converts_to_valid_documents(parsed.document());
        true
    });
}

#[test]
fn a_stream_reads_as_the_whole_does() {
    let encoding = select(&["UTF-8", "UTF-16LE", "UTF-16BE", "ISO-8859-1", "Shift_JIS", "US-ASCII"][..]);
    let sizes = prop::collection::vec(prop_oneof![1..4usize, 1..400usize], 1..5);
    // JSON is not streamed, and many documents end soon after their first entry.
    check_most((broken_feed(), encoding, sizes, 8..200usize), 15, |(text, encoding, sizes, more)| {
        let unit = if encoding.starts_with("UTF-16") { 2 } else { 1 };
        let text = String::from_utf8(padded(text.as_bytes(), "é".as_bytes(), more, unit)).unwrap();
        stream_reads_the_same(&Parser::new(), &encoded(&text, encoding), &sizes)
    });
}

#[test]
fn damage_to_one_entry_leaves_the_others_as_they_were() {
    check_most(feed_with_a_damaged_entry(), 90, |(whole, index, damaged)| {
        stream_reads_the_same(&Parser::new(), &padded(&damaged, "é".as_bytes(), 0, 1), &[7]);
        damage_stays_in_its_entry(&whole, index, &damaged)
    });
}

#[test]
fn deserializing_enforces_the_rules() {
    let entry = json!({
        "id": "urn:example:1", "title": {"text": ""}, "updated": "2026-03-01T00:00:00Z", "content": {"text": {"text": ""}},
    });
    let atom = json!({"atom": {
        "id": "urn:example:0", "title": {"text": ""}, "updated": "2026-03-01T00:00:00Z", "authors": [{"name": ""}],
        "links": [{"href": "a"}], "markup": {}, "entries": [entry],
    }});
    let item = json!({"title": "", "guid": {"value": "1"}});
    let rss = json!({"rss": {"title": "", "link": "https://example.org/", "description": "", "items": [item]}});
    let own_element = json!({"elements": [[{"namespace": feed_xml::namespace::ATOM, "name": "id"}]]});
    for (valid, place, value, complaint) in [
        (&atom, "/atom/id", json!("relative"), "needs a scheme"),
        (&atom, "/atom/title/text", json!("\0"), "U+0000"),
        (&atom, "/atom/authors", json!([]), "has no `author`"),
        (&atom, "/atom/links", json!([{"href": "a"}, {"href": "b"}]), "earlier alternate link"),
        (&atom, "/atom/markup", own_element, "namespace of its own"),
        (&atom, "/atom/entries/0/content", Value::Null, "needs `content` or an alternate"),
        (&atom, "/atom/entries/0/content", json!({"external": {"src": "a"}}), "needs a `summary`"),
        (&rss, "/rss/items", json!([item, item]), "same `guid`"),
        (&rss, "/rss/items/0/title", Value::Null, "`title` or a `description`"),
        (&rss, "/rss/items/0/guid", json!({"value": "1", "is_permalink": true}), "is no URL"),
    ] {
        let mut broken = valid.clone();
        *broken.pointer_mut(place).unwrap() = value;
        serde_json::from_value::<Document>(valid.clone()).unwrap();
        let error = serde_json::from_value::<Document>(broken).unwrap_err().to_string();
        assert!(error.contains(complaint), "{place}: {error}");
    }
}

fn sample<T>(strategy: impl Strategy<Value = T>, count: usize) -> Vec<T> {
    let mut runner = TestRunner::new(seeded(128));
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

/// Each `Type.field` that `Debug` shows, and those of them that it shows with a value.
fn fields(shown: &str, all: &mut BTreeSet<String>, set: &mut BTreeSet<String>) {
    let mut open = Vec::new();
    for line in shown.lines() {
        let (depth, line) = (line.len() - line.trim_start().len(), line.trim_start());
        open.retain(|(outer, _)| *outer < depth);
        if let Some((field, value)) = line.split_once(": ").filter(|_| !line.starts_with(['"', '{']))
            && let Some((_, host)) = open.last()
        {
            all.insert(format!("{host}.{field}"));
            set.extend((!matches!(value, "None," | "[]," | "Markup,")).then(|| format!("{host}.{field}")));
        }
        open.extend(line.strip_suffix(" {").and_then(|line| line.rsplit(' ').next()).map(|name| (depth, name)));
    }
}

#[test]
fn the_strategies_reach_every_field_and_awkward_form() {
    let documents = sample(strategy::document(), 400);
    for format in ["Atom(", "AtomEntry(", "Rss(", "Rdf(", "Json("] {
        let (mut all, mut set) = (BTreeSet::new(), BTreeSet::new());
        let of_format = documents.iter().filter(|document| format!("{document:?}").starts_with(format));
        of_format.take(60).for_each(|document| fields(&format!("{document:#?}"), &mut all, &mut set));
        // A JSON Feed's markup holds only the reader's notes.
        let unset: Vec<_> =
            all.difference(&set).filter(|field| format != "Json(" || !field.ends_with(".markup")).collect();
        assert!(all.len() > 15 && unset.is_empty(), "{format} never sets {unset:?}");
    }
    let written: String = documents.iter().map(feed_xml::to_string).collect();
    #[rustfmt::skip]
    let forms = [
        "]]&gt;", "&#13;", "=\"&#9;", "<title> ", " </title>", "\u{1F4F0}", "&#155;", "23:59:60", "xmlns:ns3=", "xmlns=\"\"",
        "xml:base=", "xml:lang=\"\"", "<id xml:", "<pubDate xml:", "<?xml-stylesheet", "type=\"html\"", "type=\"xhtml\"",
        "<content src=", "<content type=\"image/png\"", "<content type=\"text/xml\"", "<content type=\"text/plain\"",
        "<guid>", "isPermaLink", "\"0.91\"", "\"0.92\"", "\"2.0\"", "version/1\"", "version/1.1\"",
    ];
    let missing: Vec<_> = forms.iter().filter(|form| !written.contains(**form)).collect();
    assert!(missing.is_empty(), "{missing:?}");
}

#[test]
fn most_damaged_feeds_are_read_with_repairs() {
    let repaired = |text: &&String| feed_xml::parse(text).is_ok_and(|parsed| !parsed.diagnostics().is_empty());
    assert!(sample(broken_feed(), 100).iter().filter(repaired).count() > 50);
}

#[test]
fn a_failing_case_shrinks() {
    let outcome = TestRunner::new(seeded(128)).run(&strategy::atom::feed(), |feed| {
        prop_assert!(feed.entries().iter().all(|entry| entry.published().is_none()));
        Ok(())
    });
    let Err(TestError::Fail(_, feed)) = outcome else { panic!("no case fails") };
    assert_eq!((feed.entries().len(), feed.links().len(), feed.markup().is_empty()), (1, 0, true));
}

/// The simplest value that `fails` which the strategy finds, for each of a few seeds.
fn shrunk<S: Strategy>(strategy: S, fails: fn(&S::Value) -> bool) -> [S::Value; 4] {
    [1, 2, 3, 4].map(|seed| {
        let mut runner = TestRunner::new(ProptestConfig { rng_seed: RngSeed::Fixed(seed), ..seeded(128) });
        match runner.run(&strategy, |value| if fails(&value) { Err(TestCaseError::fail("")) } else { Ok(()) }) {
            Err(TestError::Fail(_, value)) => value,
            _ => panic!("no case fails"),
        }
    })
}

#[test]
fn a_failing_document_shrinks_to_a_few_lines() {
    for document in shrunk(strategy::document(), |document| feed_xml::to_string(document).contains("&#13;")) {
        let xml = feed_xml::to_string(&document);
        assert!(xml.len() < 700 && xml.matches("&#").count() == 1, "{xml}");
    }
    let has_stray_text = |text: &String| {
        feed_xml::parse(text)
            .is_ok_and(|parsed| parsed.diagnostics().iter().any(|d| d.code() == feed_xml::Code::STRAY_TEXT))
    };
    for text in shrunk(broken_feed(), has_stray_text).into_iter().chain(shrunk(jumble::jumbled_feed(), has_stray_text))
    {
        assert!(text.len() < 160, "{text}");
    }
}
