use feed_model::json::{Attachment, Author, Custom, Feed, Hub, Item, Version};
use feed_model::{Code, Document, Format, Severity, Timestamp};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use proptest::{collection, option};
use serde_json::{Value, json};

use super::syntax::{self, Json, Root};
use crate::Limits;
use crate::nodes::Nodes;
use crate::report::{Finding, Report};

fn try_read(text: &str, limits: &Limits) -> (Option<Feed>, Report) {
    let mut report = Report::new(limits.max_diagnostics);
    let feed = super::read(text, None, limits, &mut report);
    assert_eq!(feed.is_none(), report.fatal.is_some(), "{text}");
    (feed, report)
}

fn read(text: &str) -> (Feed, Vec<Finding>) {
    let (feed, mut report) = try_read(text, &Limits::default());
    let mut findings = report.take();
    findings.sort_by_key(|finding| finding.span.start);
    (feed.unwrap_or_else(|| panic!("{:?}", report.fatal)), findings)
}

fn write(feed: &Feed, indent: bool, as_published: bool) -> String {
    let mut out = String::new();
    crate::root::Borrowed::write_json(feed, &mut out, indent, as_published);
    out
}

fn value(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

fn with_items(items: &str) -> String {
    let head = r#""version":"https://jsonfeed.org/version/1.1","title":"T","feed_url":"https://example.org/a/f""#;
    format!(r#"{{{head},"items":[{items}]}}"#)
}

fn assert_valid(feed: &Feed) {
    for indent in [false, true] {
        let (again, findings) = read(&write(feed, indent, false));
        assert!(findings.is_empty(), "{findings:?}");
        assert_eq!(again, *feed);
    }
}

#[test]
fn each_fault_is_placed_repaired_and_can_be_put_back() {
    let file = |more: &str| format!(r#""attachments":[{{"url":"https://example.org/1","mime_type":"a/b",{more}}}]"#);
    let (size, clock, negative) =
        (r#""size_in_bytes":"7""#, r#""duration_in_seconds":"1:02""#, r#""size_in_bytes":-1"#);
    let date = json!("2026-03-01T09:30:00Z");
    for (member, place, code, pointer, expected) in [
        (r#""title":null"#, "", Code::INVALID_JSON, "/title", Value::Null),
        (r#""title":1.50"#, "", Code::INVALID_JSON, "/title", json!("1.50")),
        (r#""title":"a\u0000""#, "", Code::UNKEPT_CHARACTER, "/title", json!("a")),
        (r#""url":"b c""#, "", Code::INVALID_IRI, "/url", json!("https://example.org/a/b%20c")),
        (r#""url":"""#, "", Code::INVALID_IRI, "/url", Value::Null),
        (r#""date_published":"1 Mar 2026 9:30 GMT""#, "", Code::INVALID_DATE, "/date_published", date.clone()),
        (r#""date_published":1772357400"#, "", Code::INVALID_DATE, "/date_published", date),
        (r#""date_modified":"soon""#, "", Code::INVALID_DATE, "/date_modified", Value::Null),
        (r#""language":"pt_BR""#, "", Code::INVALID_LANGUAGE, "/language", json!("pt-BR")),
        (r#""tags":["a",{},"b"]"#, "{}", Code::INVALID_JSON, "/tags", json!(["a", "b"])),
        (r#""tags":null"#, "", Code::INVALID_JSON, "/tags", Value::Null),
        (r#""authors":[{},{"name":"A"}]"#, "{", Code::MISSING, "/authors", json!([{"name": "A"}])),
        (r#""author":{}"#, "", Code::MISSING, "/authors", Value::Null),
        (r#""content_text":"again""#, "", Code::REPEATED, "/content_text", json!("c")),
        (r#""mood":{"a":[1]}"#, "", Code::UNKNOWN_MEMBER, "/mood", Value::Null),
        (r#""_a":{"b.c":1}"#, "", Code::INVALID_NAME, "/_a", Value::Null),
        (&file(size), size, Code::INVALID_JSON, "/attachments/0/size_in_bytes", json!(7)),
        (&file(clock), clock, Code::INVALID_JSON, "/attachments/0/duration_in_seconds", json!(62)),
        (&file(negative), negative, Code::INVALID_NUMBER, "/attachments/0/size_in_bytes", Value::Null),
        (
            r#""attachments":[{"url":7,"mime_type":"a/b"}]"#,
            r#""url":7"#,
            Code::INVALID_JSON,
            "/attachments",
            Value::Null,
        ),
    ] {
        let text = with_items(&format!(r#"{{"id":"1","content_text":"c",{member}}}"#));
        let (feed, findings) = read(&text);
        let [finding] = &findings[..] else { panic!("{member}: {findings:?}") };
        assert_eq!((finding.code, &text[finding.span.clone()]), (code, if place.is_empty() { member } else { place }));
        assert!(finding.repair.is_some());
        let written = value(&write(&feed, false, false));
        assert_eq!(written["items"][0].pointer(pointer).unwrap_or(&Value::Null), &expected, "{member}");
        assert_eq!(value(&write(&feed, true, true)), value(&text), "{member}");
        assert_valid(&feed);
    }
}

#[test]
fn what_stands_for_an_array_or_an_author_is_read_as_one() {
    let (feed, findings) = read(&with_items(r#"{"ID":"1","content_text":"\ud800!","tags":"a","author":"A"}"#));
    let item = &feed.items()[0];
    assert_eq!((item.id(), item.content_text(), item.authors()), ("1", Some("\u{FFFD}!"), &[Author::new("A")][..]));
    assert_eq!(item.tags(), ["a"]);
    let codes: Vec<_> = findings.iter().map(|finding| finding.code).collect();
    assert_eq!(codes, [Code::MISSPELLED_NAME, Code::UNKEPT_CHARACTER, Code::INVALID_JSON, Code::INVALID_JSON]);
}

#[test]
fn an_object_of_items_is_not_taken_for_one_item() {
    let with = |items: &str| with_items("").replace("[]", items);
    let text = with(r#"{"1":{"id":"a","content_text":"x"},"3":{"id":"b","content_text":"y"}}"#);
    let (feed, findings) = read(&text);
    assert_eq!(feed.items(), []);
    assert!(matches!(&findings[..], [finding] if finding.wording.may_cost_entries()), "{findings:?}");
    assert_eq!(value(&write(&feed, false, true)), value(&text));

    let (feed, _) = read(&with(r#"{"id":"a","content_text":"x","author":{"name":"A"}}"#));
    assert_eq!(feed.items()[0].id(), "a");
}

#[test]
fn every_item_is_kept_and_gets_its_own_id() {
    let text = with_items(r#"{"id":7},{"id":"7"},{"id":"7"},{"id":" "},{"id":null},{},{}"#);
    let (feed, _) = read(&text);
    assert_eq!((feed.items().len(), feed.items()[0].id()), (7, "7"));
    assert_valid(&feed);
    assert_eq!(value(&write(&feed, false, true)), value(&text));
}

#[test]
fn both_names_for_authors_are_legal_in_both_versions() {
    let (one, two) = (r#""author":{"name":"A"}"#, r#""authors":[{"name":"A"},{"name":"B"}]"#);
    for (version, format, usual) in [("1", Format::Json1_0, "author"), ("1.1", Format::Json1_1, "authors")] {
        for (members, count) in [(one, 1), (two, 2), (&format!("{one},{two}"), 2)] {
            let text =
                format!(r#"{{"version":"https://jsonfeed.org/version/{version}","title":"",{members},"items":[]}}"#);
            let (feed, findings) = read(&text);
            assert_eq!((feed.authors().len(), findings.len()), (count, 0));
            assert_eq!(value(&write(&feed, false, true)), value(&text));
            assert!(value(&write(&feed, false, false)).get(usual).is_some());
            assert_eq!(Document::from(feed).format(), format);
        }
    }
    let (feed, findings) =
        read(&with_items(&format!(r#"{{"id":"1","content_text":"","author":{{"name":"C"}},{two}}}"#)));
    assert_eq!((findings[0].code.severity(), feed.items()[0].set_aside().count()), (Severity::Warning, 1));
}

#[test]
fn a_head_without_its_required_members_is_filled() {
    let page = r#""feed_url":"https://example.org/","next_url":"https://example.org/""#;
    for (text, faults) in
        [(r#"{"version":"http://jsonfeed.org/version/1"}"#, 3), (&format!(r#"{{{page},"items":[]}}"#), 3)]
    {
        let (feed, findings) = read(&format!("\r\n{text} <!-- cached -->"));
        assert_eq!((findings.len(), findings[faults].code), (faults + 1, Code::OUTSIDE_ROOT));
        assert_valid(&feed);
        assert_eq!(value(&write(&feed, false, true)), value(text));
    }
}

#[test]
fn an_edit_voids_what_was_published() {
    let (feed, _) = read(&with_items(r#"{"id":"1","content_text":"","url":null}"#));
    let mut draft = feed.into_draft();
    draft.items[0].set_url("https://example.org/1").unwrap();
    assert_eq!(value(&write(&draft.finish().unwrap(), false, true))["items"][0]["url"], "https://example.org/1");
}

#[test]
fn what_is_no_feed_stops_the_read_at_its_place() {
    for (text, code, place) in [
        (" [1]", Code::NOT_A_FEED, 1),
        (r#"{"version":"1.0","title":"T","items":[{"id":1}]}"#, Code::NOT_A_FEED, 0),
        ("{\n\"é\": é}", Code::INVALID_JSON, 8),
        (r#"{"a":[1,"#, Code::INVALID_JSON, 7),
        ("", Code::INVALID_JSON, 0),
    ] {
        let fatal = try_read(text, &Limits::default()).1.fatal.unwrap();
        assert_eq!((fatal.code, fatal.span.start), (code, place), "{text}");
    }
}

#[test]
fn limits_are_named() {
    let text = with_items(r#"{"url":"a"},{"url":"b"}"#);
    let few = Limits { max_diagnostics: 2, ..Limits::default() };
    for (limits, option) in
        [(few, "max_diagnostics"), (Limits { max_expansion: 30, ..Limits::default() }, "max_expansion")]
    {
        assert!(try_read(&text, &limits).1.fatal.unwrap().message.contains(option));
    }
}

#[test]
fn deep_nesting_needs_no_stack() {
    let deep = format!("{}{}", "[".repeat(100_000), "]".repeat(100_000));
    let (feed, findings) =
        read(&with_items(&format!(r#"{{"id":"1","content_text":"","_a":{{"b":{deep}}},"c":{deep}}}"#)));
    assert_eq!(findings.len(), 1);
    assert_eq!(write(&feed, true, true).matches(&deep).count(), 2);
}

const TEXT: &str = r#"[a "\\/\n\r\t\x00\x7fé\u{2028}\u{FFFF}\u{1F600}{}:,]{0,6}"#;

fn link() -> impl Strategy<Value = Option<String>> {
    option::of("https://example\\.org/[aé?]{0,3}")
}

fn customs() -> impl Strategy<Value = Vec<Custom>> {
    let custom =
        |(name, (text, number)): (String, (String, f64))| Custom::new(&name, &json!({"a": [text, number]})).unwrap();
    collection::btree_map("_[aé][b\" ]?", (TEXT, any::<f64>()), 0..3)
        .prop_map(move |all| all.into_iter().map(custom).collect())
}

fn authors() -> impl Strategy<Value = Vec<Author>> {
    let author = (TEXT, link(), link(), customs()).prop_map(|(name, url, avatar, customs)| {
        Author::builder().name(name).maybe_url(url).maybe_avatar(avatar).custom_members(customs).build().unwrap()
    });
    collection::vec(author, 0..3)
}

fn attachment() -> impl Strategy<Value = Attachment> {
    let seconds = proptest::num::f64::POSITIVE | proptest::num::f64::ZERO | proptest::num::f64::NORMAL;
    (option::of(TEXT), any::<Option<u64>>(), option::of(seconds), customs()).prop_map(
        |(title, size, seconds, customs)| {
            let file = Attachment::builder().url("https://example.org/1").mime_type("a/b; c=\"d\"").maybe_title(title);
            file.maybe_size_in_bytes(size).maybe_duration_in_seconds(seconds).custom_members(customs).build().unwrap()
        },
    )
}

prop_compose! {
    fn item()(
        (text, html, title, summary) in (TEXT, option::of(TEXT), option::of(TEXT), option::of(TEXT)),
        (url, external, image, banner) in (link(), link(), link(), link()),
        dates in collection::vec(option::of(0..1i64 << 37), 2),
        (authors, customs, tags) in (authors(), customs(), collection::vec(TEXT, 0..3)),
        (attachments, language) in (collection::vec(attachment(), 0..2), option::of("en|pt-BR")),
    ) -> Item {
        let date = |index: usize| dates[index].map(|seconds| Timestamp::from_unix_seconds(seconds).unwrap());
        Item::builder().id("-").content_text(text).maybe_content_html(html).maybe_title(title).maybe_summary(summary)
            .maybe_url(url).maybe_external_url(external).maybe_image(image).maybe_banner_image(banner)
            .maybe_date_published(date(0)).maybe_date_modified(date(1)).maybe_language(language)
            .authors(authors).custom_members(customs).tags(tags).attachments(attachments).build().unwrap()
    }
}

prop_compose! {
    fn feed()(
        (title, description, comment) in (TEXT, option::of(TEXT), option::of(TEXT)),
        (home, own, icon, favicon) in (link(), link(), link(), link()),
        (is_old, expired, next) in (any::<bool>(), any::<Option<bool>>(), option::of("urn:next")),
        (authors, customs, hubs) in (authors(), customs(), collection::vec((TEXT, customs()), 0..2)),
        items in collection::vec((TEXT, item()), 0..3),
    ) -> Feed {
        let hubs = hubs.into_iter().map(|(protocol, customs)| {
            Hub::builder().protocol(protocol).url("https://example.org/hub").custom_members(customs).build().unwrap()
        });
        let items = items.into_iter().enumerate().map(|(index, (id, item))| {
            let mut draft = item.into_draft();
            draft.id = Some(format!("{id}{index}").into());
            draft.finish().unwrap()
        });
        Feed::builder().version(if is_old { Version::V1_0 } else { Version::V1_1 }).title(title)
            .maybe_description(description).maybe_user_comment(comment).maybe_home_page_url(home).maybe_feed_url(own)
            .maybe_next_url(next).maybe_icon(icon).maybe_favicon(favicon).maybe_expired(expired)
            .authors(authors).custom_members(customs).hubs(hubs).items(items).build().unwrap()
    }
}

/// Objects of the format's own names, with values of every type.
fn soup() -> impl Strategy<Value = Value> {
    let name = "id|url|title|content_html|tags|authors?|name|attachments|mime_type|size_in_bytes|_a|x";
    let leaf = prop_oneof![Just(Value::Null), (-1..3).prop_map(Value::from), "|a|a b|a:b|a/b".prop_map(Value::from)];
    leaf.prop_recursive(4, 40, 5, move |inner| {
        let object = collection::btree_map(name, inner.clone(), 0..5).prop_map(Value::from_iter);
        prop_oneof![1 => collection::vec(inner, 0..3).prop_map(Value::from), 3 => object]
    })
}

/// The inside of a string, with escapes of each kind at any offset in a stretch.
const INSIDE: &str =
    r#"([a-zé😀]{0,70}(\\["\\/bfnrt]|\\u00[e2][9A]|\\u[dD]83[dD]\\ude00|\\ud83d|\\udc00|\\u65e5){1,3}){0,4}x{0,40}"#;

/// JSON text, as no writer would space it, and then with a slip in it.
fn nearly_json() -> impl Strategy<Value = (String, String)> {
    let string = || INSIDE.prop_map(|inside| format!("\"{inside}\""));
    let leaf = prop_oneof![string(), r"true|false|null|-?(0|[1-9][0-9]?)(\.[0-9])?([eE][-+]?[0-9])?"];
    let object = move |value: BoxedStrategy<String>| {
        let member = (string(), "[ \n]?:[\t\r]?", value, " ?").prop_map(|(a, b, c, d)| [a, b, c, d].concat());
        collection::vec(member, 0..3).prop_map(|members| format!("{{{}}}", members.join(",")))
    };
    let value = leaf.prop_recursive(4, 12, 2, move |inner| {
        let array = collection::vec(inner.clone(), 0..3).prop_map(|values| format!("[ {}]", values.join(" , ")));
        prop_oneof![array, object(inner)]
    });
    let slip = r#"[\]\[{}:,"\\\n\x0C0eu.+-]?"#;
    (object(value.boxed()), any::<prop::sample::Index>(), slip, 0..2usize).prop_map(|(text, index, slip, cut)| {
        // Letters are most of the text, and matter least.
        let places: Vec<_> = text.match_indices(|c: char| c.is_ascii() && !c.is_ascii_lowercase()).collect();
        let at = index.get(&places).0;
        let broken = format!("{}{slip}{}", &text[..at], &text[at + cut..]);
        (text, broken)
    })
}

/// `json` put together again from its parts, without white space.
fn rejoined(json: Json<'_>) -> String {
    if json.0.starts_with('{') {
        let members = json.members().map(|(name, value)| format!("{}:{}", name.0, rejoined(value)));
        return format!("{{{}}}", Vec::from_iter(members).join(","));
    }
    let array = |values: Vec<_>| format!("[{}]", Vec::from_iter(values.into_iter().map(rejoined)).join(","));
    json.elements().map_or(json.0.into(), array)
}

proptest! {
    #![proptest_config(Config { cases: 300, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn each_slice_is_its_value((text, broken) in nearly_json()) {
        let root = Root::new(&text, Nodes::new(usize::MAX)).unwrap();
        prop_assert_eq!(rejoined(root.json()), text.replace([' ', '\t', '\r', '\n'], ""));
        if let Ok(root) = Root::new(&broken, Nodes::new(usize::MAX)) {
            prop_assert!(syntax::whole(root.json().0).is_ok(), "{}", broken);
        }
    }
}

proptest! {
    #![proptest_config(Config { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_string_reads_as_in_serde_json(inside in INSIDE) {
        let text = format!("\"{inside}\"");
        let ours = syntax::whole(&text).unwrap().string().unwrap();
        match serde_json::from_str::<String>(&text) {
            Ok(theirs) => prop_assert_eq!(ours, theirs),
            Err(_) => prop_assert!(ours.contains('\u{FFFF}'), "{}", text),
        }
    }

    #[test]
    fn what_is_written_reads_back(feed in feed()) {
        assert_valid(&feed);
        let text = write(&feed, true, false);
        prop_assert_eq!(write(&read(&text).0, true, true), text);
    }

    #[test]
    fn any_items_come_out_valid(items in collection::vec(soup(), 0..5)) {
        let items: Vec<_> = items.iter().map(Value::to_string).collect();
        let (feed, findings) = read(&with_items(&items.join(",")));
        prop_assert!(findings.iter().all(|finding| finding.repair.is_some()));
        assert_valid(&feed);
        prop_assert_eq!(read(&write(&feed, false, true)).0, feed);
    }
}
