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

fn with_max_nodes(max_nodes: usize) -> Parser {
    let mut limits = Limits::default();
    limits.max_nodes = max_nodes;
    Parser::new().limits(limits)
}

#[track_caller]
fn names_max_nodes(error: feed_xml::Error) {
    assert!(error.code() == Code::LIMIT && error.to_string().contains("`max_nodes`"), "{error}");
}

#[test]
fn one_node_in_16_bytes_is_free() {
    let xml = format!("<rss><channel><a>{}</a></channel></rss>", "<b/>".repeat(1000));
    let end = xml.find("</a>").unwrap();
    check("max_nodes", |limits, n| limits.max_nodes = n, 1003 - end / 16, &xml);
}

#[test]
fn dense_nodes_of_every_kind_are_refused_by_every_call() {
    let tiny = "<b/>".repeat(1000);
    let attributes = |name: &str| (0..1000).map(|n| format!(" {name}{n}='u'")).collect::<String>();
    let entity = format!("<!DOCTYPE rss [<!ENTITY e '{}'>]>", "<b/>".repeat(100));
    let defaults = "<!DOCTYPE rss [<!ATTLIST x:a b CDATA '' c CDATA '' d CDATA ''>]>";
    for xml in [
        rss_item(&format!("<x:a>{tiny}</x:a>")),
        rss_item(&format!("<x:a>{}</x:a>", ("<b>".repeat(100) + &"</b>".repeat(100)).repeat(10))),
        rss_item(&format!("<x:a{}/>", attributes("a"))),
        rss_item(&format!("<x:a{}/>", attributes("xmlns:a"))),
        rss_item(&format!("<unknown>{tiny}</unknown>")),
        rss_item(&format!("<description>{}</description>", "<br/>x".repeat(1000))),
        rss_item(&"<category/>".repeat(1000)),
        rss_channel(&"<x:a/>".repeat(1000)),
        entity + &rss_item(&format!("<x:a>{}</x:a>", "&e;".repeat(10))),
        format!("<!DOCTYPE rss [{}]>", "<!ENTITY e ''>".repeat(100)) + &rss_item(""),
        format!("<!DOCTYPE rss [{}]>", "<!ATTLIST e a CDATA ''>".repeat(100)) + &rss_item(""),
        defaults.to_owned() + &rss_item(&"<x:a>just some text</x:a>".repeat(100)),
        atom_entry(&format!("<content type='xhtml'><div xmlns='http://www.w3.org/1999/xhtml'>{tiny}</div></content>")),
    ] {
        let parser = with_max_nodes(50);
        assert!(feed_xml::parse(&xml).is_ok());
        names_max_nodes(parser.parse(&xml).unwrap_err());
        names_max_nodes(parser.stream(xml.as_bytes()).and_then(|stream| stream.finish()).unwrap_err());
        assert!(parser.validate(&xml).diagnostics().iter().any(|diagnostic| diagnostic.code() == Code::LIMIT));
    }
}

#[test]
fn json_values_are_nodes() {
    let feed =
        |items: &str| format!(r#"{{"version":"https://jsonfeed.org/version/1.1","title":"T","items":[{items}]}}"#);
    let with = |member: &str| feed(&format!(r#"{{"id":"1","content_text":"a",{member}}}"#));
    for json in [
        with(&format!(r#""tags":[{}"a"]"#, r#""a","#.repeat(1000))),
        with(&format!(r#""_example":[{}0]"#, "0,".repeat(1000))),
        feed(&(r#"{"id":"1234567890123456789012345"},"#.repeat(100) + "{}")),
    ] {
        assert!(feed_xml::parse(&json).is_ok());
        names_max_nodes(with_max_nodes(50).parse(&json).unwrap_err());
    }
}

#[test]
fn an_ordinary_feed_of_any_size_is_within_the_limit_on_nodes() {
    let item = "<item><title>Episode 1</title><guid isPermaLink='false'>urn:example:1</guid>\
        <enclosure url='https://example.org/1.mp3' length='1' type='audio/mpeg'/>\
        <x:duration>60</x:duration><x:episode>1</x:episode><x:explicit>false</x:explicit></item>";
    assert!(with_max_nodes(10).parse(rss_channel(&item.repeat(2000))).is_ok());
}

#[test]
fn an_element_that_is_read_again_counts_once() {
    let least = |body: &str| {
        let xml = rss_item(&body.replace("..", &"<b/>".repeat(100)));
        (0..200).find(|&max| with_max_nodes(max).parse(&xml).is_ok()).unwrap()
    };
    assert_eq!(least("<Category>..</Category>"), least("<x:foreig>..</x:foreig>"));
}

#[test]
fn a_streams_limit_on_nodes_is_on_the_head_and_each_entry() {
    let parser = with_max_nodes(50);
    let entries = |body: &str| parser.stream(rss_channel(body).as_bytes())?.collect::<Result<Vec<_>, _>>();
    let item = "<item><title>a</title></item>";
    names_max_nodes(parser.parse(rss_channel(&item.repeat(1000))).unwrap_err());
    assert_eq!(entries(&item.repeat(1000)).unwrap().len(), 1000);

    // The head keeps what stands between the entries, and their bytes do not pay for it.
    let long = format!("<item><title>{}</title></item>", "a".repeat(1000));
    names_max_nodes(entries(&format!("<x:a/>{long}").repeat(200)).unwrap_err());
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
