//! OPML: building, writing, and reading what feed readers export.

use feed_tests::promises::opml_reads_back;
use feed_xml::markup::{Attribute, MAX_DEPTH, Name};
use feed_xml::opml::{self, Opml, Outline};
use feed_xml::{Code, Limits, Nonstandard, Parser};
use proptest::prelude::*;
use proptest::sample::select;

use super::{DATE, X};

fn body(outlines: &str) -> String {
    format!("<opml version='2.0'><head/><body>{outlines}</body></opml>")
}

/// Each subscription as `folder/title url`, and the codes of the faults.
fn read(xml: &str) -> (Vec<String>, Vec<Code>) {
    opml_reads_back(&Parser::new(), xml.as_bytes());
    let parsed = opml::parse(xml).unwrap();
    let line = |feed: opml::Subscription| {
        let names = feed.folders().iter().map(|folder| folder.label()).chain([feed.title()]);
        format!("{} {}", names.map(|name| name.unwrap_or("?")).collect::<Vec<_>>().join("/"), feed.url())
    };
    (parsed.opml().subscriptions().map(line).collect(), parsed.diagnostics().iter().map(|found| found.code()).collect())
}

#[test]
fn a_built_list_is_written_and_read_back() {
    let rank = Attribute::new(Name::new(X, "x:rank").unwrap(), "1").unwrap();
    let feed = Outline::feed("\"Q\" & A\n", "https://example.org/?a&b").language("en").created(DATE).attribute(rank);
    let folder = Outline::builder("Help").outline(feed.build().unwrap()).is_breakpoint(true).build().unwrap();
    let list = Opml::builder().title("Old").title("<Mine>").owner_email("a@example.org").expansion_state(vec![1, 3]);
    let list = list.window_left(-4).outline(folder).build().unwrap();
    let expected = r#"<?xml version="1.0" encoding="UTF-8"?>
<opml xmlns:x="https://example.org/ns" version="2.0">
  <head>
    <title>&lt;Mine&gt;</title>
    <ownerEmail>a@example.org</ownerEmail>
    <expansionState>1,3</expansionState>
    <windowLeft>-4</windowLeft>
  </head>
  <body>
    <outline text="Help" isBreakpoint="true">
      <outline text="&quot;Q&quot; &amp; A&#10;" type="rss" xmlUrl="https://example.org/?a&amp;b" language="en" created="Sun, 01 Mar 2026 09:30:00 +0000" x:rank="1"/>
    </outline>
  </body>
</opml>
"#;
    assert_eq!(opml::to_string(&list), expected);
    let parsed = opml::parse(expected).unwrap();
    assert_eq!((parsed.opml(), parsed.diagnostics()), (&list, &[][..]));
    assert_eq!(
        (list.title(), list.expansion_state(), list.window_left()),
        (Some("<Mine>"), Some(vec![1, 3]), Some(-4))
    );
    assert_eq!(list.outlines()[0].outlines()[0].created(), DATE.parse().ok());
}

#[test]
fn a_builder_names_what_is_wrong() {
    assert!(Outline::feed("A", "/feed").build().unwrap_err().to_string().starts_with("xml_url: "));
    assert!(Opml::builder().date_created("soon").build().unwrap_err().to_string().starts_with("date_created: "));
    assert_eq!(Outline::builder("A").kind("LINK").build().unwrap_err().violations()[0].code(), Code::MISSING);
    let wrap = |inner| Outline::builder("A").outline(inner).build();
    let deepest = (1..MAX_DEPTH).try_fold(Outline::builder("A").build().unwrap(), |inner, _| wrap(inner)).unwrap();
    let list = Opml::builder().outline(deepest.clone()).build().unwrap();
    assert_eq!(opml::parse(opml::to_string(&list)).unwrap().opml(), &list);
    assert_eq!(wrap(deepest).unwrap_err().violations()[0].code(), Code::LIMIT);
}

#[test]
fn the_way_out_that_a_refusal_names_is_open() {
    assert!(Outline::feed("A", "/a b").build().unwrap_err().to_string().contains("`Nonstandard`"));
    let list = Opml::builder().outline(Outline::feed("A", Nonstandard("/a b")).build().unwrap()).build().unwrap();
    assert!(opml::to_string(&list).contains(r#"xmlUrl="/a b""#));
}

#[test]
fn what_opml_does_not_define_survives_an_edit() {
    let xml = format!(
        "<opml version='1.0' xmlns:x='{X}' x:a='1'><head b='2'><x:sync>3</x:sync><flavor>4</flavor></head><body c='5'>
         <outline text='F' type='rss' unread='6'><x:note>7</x:note></outline></body></opml>"
    );
    let mut list = opml::parse(xml).unwrap().into_opml();
    let folder = list.outlines_mut().remove(0).into_builder().text("G").build().unwrap();
    assert_eq!(folder.attribute("", "unread"), Some("6"));
    let written = opml::to_string(&list.into_builder().outline(folder).build().unwrap());
    for part in
        ["x:a=\"1\"", "b=\"2\"", "<x:sync>3<", "<flavor>4<", "c=\"5\"", "\"G\" type=\"rss\" unread=\"6\"", "<x:note>7<"]
    {
        assert!(written.contains(part), "{part} in {written}");
    }
}

#[test]
fn subscriptions_are_the_outlines_with_an_address() {
    let xml = body(
        "<outline text='F'><outline text=' '><outline text='' title='A' type='rss' xmlUrl=' a:1?t[]=x '/></outline>
           <outline text='Off' isComment='true'><outline text='B' type='rss' xmlUrl='a:2'/></outline>
           <outline text='C' type='atom' xmlUrl='a:3'><outline text='D' type='rss' xmlUrl='a:4'/></outline></outline>
         <outline text='E' type='link' url='a:5'/><outline text='G' type='rss' xmlUrl='javascript:x()'/>
         <outline text='H' type='rss' xmlUrl='a:6'/>",
    );
    assert_eq!(read(&xml), (["F/?/A a:1?t[]=x", "F/C a:3", "F/C/D a:4", "H a:6"].map(String::from).into(), vec![]));

    let parser = Parser::new().base("https://example.org/lists/all".parse().unwrap());
    let parsed = parser.parse_opml(body("<outline xmlUrl='../feed' htmlUrl='data:,x'/>")).unwrap();
    let feed = parsed.opml().subscriptions().next().unwrap();
    assert_eq!((feed.url().as_str(), feed.site()), ("https://example.org/feed", None));
}

#[test]
fn faults_are_repaired_and_reported() {
    let a = "<outline text='A' type='rss' xmlUrl='a:1'/>";
    for (xml, codes) in [
        (body("<outline title='A' xmlUrl='a:1'/>"), &[Code::MISSING; 2][..]),
        (body("<OUTLINE Text='A' type='rss' xmlurl='a:1'/>"), &[Code::MISSPELLED_NAME; 3]),
        (body("<outline text='A' type='RSS' url='a:1'/>"), &[Code::MISSING]),
        (body("<outline text='A' type='rss' xmlurl='a:2' xmlUrl='a:1'/>"), &[Code::UNKNOWN_ATTRIBUTE]),
        (body(&format!("{a}<outline text='B' type='rss' xmlUrl='a:2' isComment='TRUE'/>")), &[Code::INVALID_VALUE]),
        (body(&format!("stray{a}")), &[Code::STRAY_TEXT]),
        (body(&format!("<outlines>{a}</outlines>")), &[Code::UNKNOWN_ELEMENT]),
        (body(a).replace("<opml", "<opml xmlns='http://opml.org/spec2'"), &[Code::WRONG_NAMESPACE]),
        (body(a).replace("<head/>", "<head><title>T</head>"), &[Code::MISMATCHED_TAG]),
        (body(a).replace("<head/>", "<head><title>T"), &[Code::MISMATCHED_TAG]),
        (body(a).replace("<head/>", "<head><title/><title/></head>"), &[Code::REPEATED]),
        (body(a).replace("<head/>", "<head><dateCreated>2026-03-01</dateCreated></head>"), &[Code::INVALID_DATE]),
        (body(a).replace("<head/>", "<head/><body/>"), &[Code::REPEATED]),
        (format!("<opml>{a}</opml>"), &[Code::MISSING, Code::MISSING, Code::MISSING, Code::MISPLACED]),
        (body(&format!("{a}<outline text='B' xmlUrl='a:")).replace("</body></opml>", ""), &[Code::TRUNCATED]),
    ] {
        assert_eq!(read(&xml), (vec!["A a:1".to_owned()], codes.to_vec()), "{xml}");
    }
}

#[test]
fn quotes_that_are_not_escaped_cost_no_feed() {
    for text in [r#"The "big" one"#, r#"12" and 7" records"#, r#"See <a href="/x">this</a>"#, r#""A" <b id="c">B</b>"#]
    {
        let feed = format!(r#"<outline text="{text}" type="rss" xmlUrl="a:1"/>"#);
        let (feeds, codes) = read(&body(&feed.repeat(2)));
        assert_eq!(feeds, [format!("{text} a:1"), format!("{text} a:1")]);
        assert!(codes.contains(&Code::MALFORMED_ATTRIBUTE));
    }
    assert_eq!(read(&body(r#"<outline text="A" open type="rss" xmlUrl="a:1" x"/>"#)).0, ["A a:1"]);
}

#[test]
fn a_feed_that_is_not_closed_is_no_folder() {
    let (feeds, _) = read(&body(&"<outline text='A' type='rss' xmlUrl='a:1'>".repeat(400)));
    assert_eq!(feeds, ["A a:1"; 400]);
}

#[test]
fn other_input_and_input_past_a_limit_are_refused() {
    for (input, what) in [("<rss><channel/></rss>", "a feed"), ("<html>", "a web page"), ("", "empty"), ("{}", "JSON")]
    {
        let error = opml::parse(input).unwrap_err();
        assert_eq!(error.code(), Code::NOT_OPML);
        assert!(error.to_string().contains("is not OPML") && error.to_string().contains(what), "{error}");
    }
    let nested = |levels| body(&("<outline text='A'>".repeat(levels) + &"</outline>".repeat(levels)));
    let mut limits = Limits::default();
    limits.max_depth = 3;
    limits.max_bytes = 1000;
    let parser = Parser::new().limits(limits);
    assert!(parser.parse_opml(nested(3)).is_ok());
    for error in
        [parser.parse_opml(nested(4)), parser.parse_opml(body(&" ".repeat(1000))), opml::parse(nested(100_000))]
    {
        assert_eq!(error.unwrap_err().code(), Code::LIMIT);
    }
}

#[rustfmt::skip]
const PIECES: [&str; 30] = [
    "<head>", "</head>", "<body>", "</body>", "<title>", "</title>", "<dateCreated>", "<docs x='1'>", "<outline", "<outline",
    "<Outline", "</outline>", ">", "/>", "/>", " text='A&#10;'", " title=\"B\" C\"", " xmlurl='/a b'", " xmlUrl=''", " type='rss'",
    " url='a:1'", " isComment='TRUE'", " created='2026-03-01'", " x:n='1'", " xmlns='urn:x'", "<x:a>", "<a>", "2026-03-01", "&", "\r\n",
];

proptest! {
    #![proptest_config(super::polling::seeded())]

    #[test]
    fn any_jumble_reads_back(pieces in prop::collection::vec(select(&PIECES[..]), 0..40)) {
        opml_reads_back(&Parser::new(), format!("<opml>{}</opml>", pieces.concat()).as_bytes());
    }
}
