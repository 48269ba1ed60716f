//! `feed infer`. `.ci/infer.py` compiles what it writes, and runs the tests in it.

use std::path::Path;

use super::{CLEAN, command, feed, file, run, with};

const NAMES: &str = include_str!("awkward/names.xml");
const SHAPES: &str = include_str!("awkward/shapes.xml");
const RECORDS: &str = include_str!("awkward/records.xml");
const KINDS: &str = include_str!("awkward/kinds.xml");

#[track_caller]
fn assert_has(code: &str, parts: &[&str]) {
    let code = code.split_whitespace().collect::<Vec<_>>().join(" ");
    for part in parts {
        assert!(code.contains(part), "{part} in {code}");
    }
}

#[test]
fn writes_a_type_that_a_person_would_keep() {
    let first = with("<s:offer xmlns:s='urn:example:shop' inStock='true'><s:listPrice>4</s:listPrice></s:offer>");
    let second = with("<offer xmlns='urn:example:shop' inStock='false'><tag>a</tag><tag>b</tag></offer>");
    let run = feed(&["infer", file("infer-first.xml", &first), "-"], second);
    let expected = r#"use feed_xml::{Extension, rss};

/// The namespace.
pub const NAMESPACE: &str = "urn:example:shop";

/// The element `s:offer`.
#[derive(Clone, Debug, PartialEq, Extension)]
#[feed(element = "offer", namespace = NAMESPACE, prefix = "s")]
#[feed(on(rss::Item))]
#[feed(rename_all = "camelCase")]
pub struct Offer {
    /// `inStock`, as in `true`.
    #[feed(attribute)]
    pub in_stock: bool,
    /// `s:listPrice`, as in `4`.
    pub list_price: Option<u32>,
    /// `tag`, as in `a`.
    #[feed(rename = "tag")]
    pub tags: Vec<String>,
}

/// An RSS channel, with its own extensions and those of each item.
/// Read one with `feed_xml::Parser::parse_typed`.
pub type TypedChannel = feed_xml::Typed<feed_xml::rss::Channel, (), Offer>;
"#;
    assert_eq!((run.status, &*run.out), (0, expected));
}

#[test]
fn narrows_a_type_only_where_every_sample_survives() {
    let code = feed(&["infer", "-", "--namespace", "https://example.org/ns/values"], SHAPES).out;
    #[rustfmt::skip]
    assert_has(&code, &[
        "truth: Option<bool>", "with::yes_no)] pub answer: Option<bool>", "count: Option<u32>", "large: Option<u64>",
        "signed: i64", "real: f64", "zip: Option<String>", "cents: Option<String>", "blank: String",
        "at: Option<Timestamp>", "day: Option<ext::Date>", "sent: Option<ext::RssDate>", "with::clock",
        "page: Option<Iri>", "mail: Option<Email>", "kind: Option<MediaType>", "word: Option<String>",
        "nan: Option<String>",
    ]);
    assert!(!code.contains("ns/shapes"));
}

#[test]
fn copes_with_recursion_and_mixed_content() {
    let code = feed(&["infer", "-", "--tests"], SHAPES).out;
    assert_has(&code, &["node: Option<Box<Node>>", "content: markup::Fragment", "page: Option<markup::Fragment>"]);
    assert_has(&code, &["value: Option<u32>", "on(atom::Person, atom::Entry)", "::<Vec<super::r::Review>>(SAMPLE_1)"]);
    assert_eq!(feed(&["infer", "-", "--tests"], SHAPES).out, code);
}

#[test]
fn versions_ids_and_codes_stay_text() {
    #[rustfmt::skip]
    assert_has(&feed(&["infer", "-"], RECORDS).out, &[
        "version: String", "gtin13: String", "tvdbid: String", "pub value: String", "mark: String",
        "is_latest_version: bool", "version_count: u32",
    ]);
}

#[test]
fn names_that_take_turns_are_an_enum() {
    let code = feed(&["infer", "-"], RECORDS).out;
    assert_has(&code, &["pub end: String,", "parts: Vec<PairsPart>", "At(#[feed(with = with::clock)]", "Off(String)"]);
    assert_has(&feed(&["infer", "-"], SHAPES).out, &["It repeats, so read it as `Vec<Review>`."]);
}

#[test]
fn records_in_content_get_types() {
    let code = feed(&["infer", "-"], RECORDS).out;
    #[rustfmt::skip]
    assert_has(&code, &[
        "#[feed(content)] pub struct Content", "made: Option<TimestampValue>", "sold: Option<TimestampValue>",
        r#"nil(name = "null", namespace = NAMESPACE, prefix = "m"))] pub note: Option<u32>"#,
        "#[feed(nil)] pub gone: Option<String>", "weight: Option<Weight>", "tags: Vec<Tag>",
    ]);
    assert_eq!(code.matches("namespace = D_NAMESPACE").count(), 1, "{code}");

    let code = feed(&["infer", "-"], KINDS).out;
    assert_has(&code, &["pub enum Content", "Meter(Meter)", "#[feed(other)]", "atom::Feed, (), Vec<Content>>;"]);
}

#[test]
fn the_alias_requires_what_every_host_has_unless_all_is_optional() {
    let alias = |code: &str| code.split_once("pub type").unwrap().1.replace([' ', '\n'], "");
    let code = feed(&["infer", "-"], RECORDS).out;
    assert_has(&code, &["pub count: u32", "pub name: String"]);
    assert!(
        alias(&code).contains("atom::Feed,m::Feed,(Option<m::Content>,Option<m::Entry>,Option<c::Entry>)"),
        "{code}"
    );

    let code = feed(&["infer", "-", "--optional"], RECORDS).out;
    assert_has(&code, &["pub count: Option<u32>", "pub name: Option<String>"]);
    assert!(alias(&code).contains("atom::Feed,Option<m::Feed>,"), "{code}");
}

#[test]
fn a_feeds_text_stays_text() {
    let code = feed(&["infer", "-", "--tests"], NAMES).out;
    assert!(!code.contains('\u{202E}'));
    for line in code.lines().map(str::trim) {
        assert!(!line.contains("```") || line.contains("&str = \""), "{line}");
        assert!(!line.contains("compile_error") || line.starts_with("///") || line.contains("&str = \""), "{line}");
    }
    assert_has(&code, &["pub mod r#type", "pub r#type: String", "pub self_element: String", "pub titulo: String"]);
}

#[test]
fn built_in_namespaces_need_a_flag() {
    let run = feed(&["infer", "-", "--tests"], CLEAN);
    assert_eq!((run.status, &*run.out), (0, ""));
    assert_has(&feed(&["infer", "-", "--all"], CLEAN).out, &["pub struct Link", "on(rss::Channel)"]);
    let bare = with("<size>4096</size><pubDate>soon</pubDate>");
    assert_eq!(feed(&["infer", "-"], &bare).out, "");
    let code = feed(&["infer", "-", "--all"], &bare).out;
    assert_has(&code, &["namespace = \"\", nonstandard", "pub size: u32, }"]);
    assert!(!code.contains("pubDate"));
    assert_eq!(feed(&["infer", "-"], "no feed").status, 1);
}

#[test]
fn too_many_types_are_refused() {
    let elements: String = (0..1001).map(|number| format!("<e{number} a=''/>")).collect();
    let run = feed(&["infer", "-"], with(&format!("<all xmlns='urn:example:many'>{elements}</all>")));
    assert!(run.status == 1 && run.out.is_empty() && run.err.contains("1000 types"), "{}", run.err);
}

#[test]
fn shallow_samples_add_up_to_no_more_levels_than_the_compiler_follows() {
    let code = |links: usize| {
        let elements: String = (0..links).map(|n| format!("<e{n}><e{} a=''/></e{n}>", n + 1)).collect();
        feed(&["infer", "-"], with(&format!("<all xmlns='urn:example:chain'>{elements}</all>"))).out
    };
    assert!(!code(31).contains("Fragment"));
    assert_has(
        &code(40),
        &["pub struct All", "pub struct E8 { /// `a`. #[feed(attribute)] pub a: Option<String>, /// The content."],
    );
}

#[test]
fn a_name_that_gets_no_type_is_reported() {
    let shop = "xmlns:s='urn:example:shop'";
    let rss = CLEAN
        .replace("<rss ", &format!("<rss {shop} s:root='' "))
        .replace("<title>", "<title s:id='' xml:space='default'>");
    let atom = format!("<feed xmlns='http://www.w3.org/2005/Atom' {shop}><entry><summary s:id=''/></entry></feed>");
    for (input, expected) in [
        (&*rss, &["`s:root` stands on rss,", "`s:id` stands on channel/title,"][..]),
        (&atom, &["`s:id` stands on feed/entry[1]/summary,"]),
        (r#"{"version": "https://jsonfeed.org/version/1.1", "title": "", "items": []}"#, &["JSON Feed"]),
    ] {
        let run = feed(&["infer", "-"], input);
        assert_eq!((run.status, &*run.out, run.err.lines().count()), (0, "", expected.len()), "{}", run.err);
        assert_has(&run.err, expected);
    }
    assert_eq!(feed(&["infer", "-", "--namespace", "urn:example:other"], rss).err, "");
}

#[test]
fn a_test_finds_a_sample_of_its_own_package_on_any_machine() {
    let package = Path::new(env!("CARGO_TARGET_TMPDIR")).join("shop");
    std::fs::create_dir_all(package.join("samples")).unwrap();
    file("shop/Cargo.toml", "[package]\nname = 'shop'\n");
    for name in ["shop/samples/a.xml", "shop/samples/with-a-longer-name.xml", "outside.xml"] {
        file(name, &with("<price xmlns='urn:example:shop'>4</price>"));
    }
    let args = ["infer", "--tests", "a.xml", "with-a-longer-name.xml", "../../outside.xml"];
    let code = run(command(&args).current_dir(package.join("samples")), b"").out;
    let expected = r#"
    const SAMPLE_1: &[u8] = include_bytes!(concat!(env!("CARGO_MANIFEST_DIR"), "/samples/a.xml"));
    const SAMPLE_2: &[u8] = include_bytes!(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/samples/with-a-longer-name.xml"
    ));
    const SAMPLE_3"#;
    assert!(code.contains(expected) && code.matches("CARGO_MANIFEST_DIR").count() == 2, "{code}");
    assert!(code.contains("outside.xml\""), "{code}");
}
