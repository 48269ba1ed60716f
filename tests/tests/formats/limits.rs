use feed_xml::{Limits, Parser};

use super::*;

/// `xml` is read with the limit at `enough`, and refused by name with one less.
#[track_caller]
fn check(option: &str, set: fn(&mut Limits, usize), enough: usize, xml: &str) {
    let parse = |value| {
        let mut limits = Limits::default();
        set(&mut limits, value);
        Parser::new().limits(limits).parse(xml)
    };
    parse(enough).unwrap();
    let error = parse(enough - 1).unwrap_err();
    assert!(error.code() == Code::LIMIT && error.to_string().contains(&format!("`{option}`")), "{error}");
}

#[test]
fn each_limit_names_its_option() {
    check("max_bytes", |limits, n| limits.max_bytes = n, rss_item("").len(), &rss_item(""));
    check("max_depth", |limits, n| limits.max_depth = n, 3, &rss_item("<x:a><x:a><x:a/></x:a></x:a>"));
    check("max_attributes", |limits, n| limits.max_attributes = n, 3, &rss_item("<x:a a='' b='' c=''/>"));
    check("max_diagnostics", |limits, n| limits.max_diagnostics = n, 3, &rss_item("<a/><b/><c/>"));
}

#[test]
fn links_under_a_huge_base_count_as_expansion() {
    let items = "<item><title/><link>a</link></item>".repeat(200);
    let xml = rss_channel(&items).replace("<rss ", &format!("<rss xml:base='{}' ", "a/".repeat(100_000)));
    assert!(feed_xml::parse(xml).unwrap_err().to_string().contains("`max_expansion`"));
}

#[test]
fn a_streams_size_limit_is_on_each_entry() {
    let mut limits = Limits::default();
    limits.max_bytes = 200_000;
    let count =
        |xml: String| Parser::new().limits(limits.clone()).stream(xml.as_bytes())?.collect::<Result<Vec<_>, _>>();
    let item = |size: usize| format!("<item><title>{}</title></item>", "a".repeat(size));
    assert_eq!(count(rss_channel(&item(1000).repeat(1000))).unwrap().len(), 1000);
    assert!(count(rss_channel(&item(1_000_000))).unwrap_err().to_string().contains("`max_bytes`"));
}

#[test]
fn unclosed_html_tags_are_no_nesting() {
    let lines: String = (0..1000).map(|n| format!("<p><b>line</b> {n};<br>")).collect();
    let Document::Rss(channel) = lenient(&rss_item(&format!("<description>{lines}</description>"))) else { panic!() };
    let description = channel.items()[0].description().unwrap();
    assert!((0..1000).all(|n| description.contains(&format!(" {n};"))));
    let closed = format!("{}{}", "<p>".repeat(257), "</p>".repeat(257));
    assert_eq!(feed_xml::parse(rss_item(&format!("<x:a>{closed}</x:a>"))).unwrap_err().code(), Code::LIMIT);
}
