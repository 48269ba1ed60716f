//! A server publishes what its users typed.

use feed_tests::promises::writes_a_valid_document;
use feed_xml::atom::{Rel, Text};
use feed_xml::markup::{Attribute, Element, Name};
use feed_xml::{Iri, Violation, atom, json, rdf, rss};
use proptest::prelude::*;
use proptest::sample::select;

use super::*;

fn paths(violations: &[Violation]) -> Vec<String> {
    violations.iter().map(Violation::path).collect()
}

#[test]
fn a_web_address_is_escaped_as_a_browser_would() {
    for (typed, escaped) in [
        ("https://example.org/a b", "https://example.org/a%20b"),
        (" HTTP://example.org/100%?a[]=|^\n", "HTTP://example.org/100%25?a%5B%5D=%7C%5E"),
        ("https://example.org/#a#b", "https://example.org/#a%23b"),
        (r"https://example.org\a\b?c\d", "https://example.org/a/b?c%5Cd"),
    ] {
        let mut item = rss::Item::builder().title("").link(typed).build().unwrap();
        item.set_comments(typed).unwrap();
        let feed =
            atom::Feed::builder().id("urn:a").title("").updated(DATE).alternate(typed).self_link(typed).icon(typed);
        let feed = feed.build().unwrap();
        let author = json::Author::builder().url(typed).build().unwrap();
        let links = [item.link().unwrap().as_str(), item.comments().unwrap().as_str(), author.url().unwrap().as_str()];
        assert_eq!(links, [escaped; 3]);
        assert_eq!([feed.links()[0].href(), feed.links()[1].href(), feed.icon().unwrap()], [escaped; 3]);
    }
    for typed in
        ["see our site", "https://example.org/{id}", "https://exa mple.org/", "https:///a b", "mailto:a b", "/a b"]
    {
        assert_eq!(broken(rss::Item::builder().title("").link(typed).build()), only("link", Code::INVALID_IRI));
        assert_eq!(broken(atom::Link::builder().href(typed).build()), only("href", Code::INVALID_IRI));
    }
}

#[test]
fn an_id_is_never_adjusted() {
    const TYPED: &str = "https://example.org/a b";
    assert!(atom::Entry::builder().permalink(TYPED).title("").updated(DATE).build_lossy().is_err());
    assert!(atom::Feed::builder().id(TYPED).title("").updated(DATE).build_lossy().is_err());
    assert!(rdf::Item::builder().about(TYPED).title("").link(TYPED).build_lossy().is_err());

    let item = rss::Item::builder().title("").permalink(TYPED).build().unwrap();
    let guid = item.guid().unwrap();
    assert_eq!((guid.value(), guid.is_permalink()), (TYPED, false));
    assert_eq!(item.link().unwrap(), "https://example.org/a%20b");
    let item = json::Item::builder().permalink(TYPED).content_text("").build().unwrap();
    assert_eq!((item.id(), item.url().unwrap().as_str()), (TYPED, "https://example.org/a%20b"));
}

#[test]
fn a_date_may_come_from_a_database() {
    let date = |text: &str| atom::Source::builder().updated(text).build().map(|source| source.updated().unwrap());
    for zone in ["+00:00", "+00", "Z", " UTC", " +0000", " +00:00"] {
        assert_eq!(date(&format!("2026-03-01 09:30:00{zone}")).unwrap().to_rfc3339(), DATE);
    }
    assert_eq!(date("2026-03-01 09:30:00.25-03:30").unwrap().to_rfc3339(), "2026-03-01T09:30:00.250-03:30");
    assert!(date("2026-03-01 09:30:00").unwrap_err().to_string().contains("no time zone"));
    assert!(date("2026-03-01 09:30:00 CET").is_err());
}

#[test]
fn plain_text_stays_text_in_a_field_of_html() {
    let text = Text::plain("Vec<T> & co\nfast");
    let escaped = "Vec&lt;T&gt; &amp; co<br>\nfast";
    let mut item = rss::Item::builder().description(&text).content_html(text.clone()).build().unwrap();
    assert_eq!([item.description().unwrap(), &item.markup().elements()[0].text()], [escaped; 2]);
    let channel = rss::Channel::builder().title("").link("https://example.org/").description(&text).build().unwrap();
    let document = Document::from(channel);
    item.set_description(document.view().description().unwrap());
    assert_eq!(item.description(), Some(escaped));

    item.set_description(Text::html("<img src='a.png'>").with_base("https://example.org/b/".parse().unwrap()));
    assert_eq!(item.description(), Some("<img src='https://example.org/b/a.png'>"));
    item.set_description("<b>HTML</b>");
    assert_eq!(item.description(), Some("<b>HTML</b>"));
}

#[test]
fn a_lossy_build_respells_what_is_clear_and_leaves_out_the_rest() {
    let item = rss::Item::builder()
        .title("One")
        .link("www.example.org/a")
        .comments("https://example.org/{id}")
        .author("Ann, ann@example.org")
        .pub_date("Mon, 01 Mar 2026 09:30:00 GMT")
        .guid(" ")
        .element(Element::new(Name::new("", "own").unwrap()));
    assert!(item.clone().build().unwrap_err().to_string().contains("`build_lossy`"));
    let (item, violations) = item.build_lossy().unwrap();
    assert_eq!(paths(&violations), ["link", "comments", "author", "pub_date", "guid", "markup[0]"]);
    let expected = rss::Item::builder().title("One").link("http://www.example.org/a").author("ann@example.org (Ann)");
    assert_eq!(item, expected.pub_date(DATE).build().unwrap());

    let (item, _) = rss::Item::builder().title("").pub_date("2026-03-01 09:30:00").build_lossy().unwrap();
    assert_eq!(item.pub_date(), None);
    let (guid, _) = rss::Guid::builder().value("7").is_permalink(true).build_lossy().unwrap();
    assert_eq!(guid, rss::Guid::new("7"));
    let (hours, _) = rss::SkipHours::builder().hours([1, 24, 1, 2]).build_lossy().unwrap();
    assert_eq!(hours.hours(), [1, 2]);
    let (source, _) = atom::Source::builder().links(["/a", "/b"].map(link)).build_lossy().unwrap();
    assert_eq!(Vec::from_iter(source.links().iter().map(atom::Link::rel)), [&Rel::ALTERNATE, &Rel::RELATED]);
}

fn link(href: &str) -> atom::Link {
    atom::Link::builder().href(href).build().unwrap()
}

#[test]
fn a_lossy_build_fills_nothing() {
    let error = rss::Channel::builder().title("").link("our site").description("").build().unwrap_err();
    assert!(!error.to_string().contains("build_lossy"));
    assert!(atom::Link::builder().href("/a").rel("not one").build_lossy().is_err());
    assert!(atom::Entry::builder().id("urn:a").title("").updated(DATE).alternate("our site").build_lossy().is_err());
    assert!(rss::Enclosure::builder().url("https://example.org/").length(1).media_type("mp3").build_lossy().is_err());

    let entry = atom::Entry::builder().id("urn:a").title("").updated(DATE).content("");
    let (anonymous, signed) = (entry.clone().build().unwrap(), entry.author("Ann").build().unwrap());
    let feed = atom::Feed::builder().id("urn:b").title("").updated(DATE).dynamic().entry(&anonymous);
    assert!(feed.clone().build_lossy().is_err());
    let (feed, violations) = feed.entries([&signed, &anonymous]).build_lossy().unwrap();
    assert_eq!(feed.entries(), [signed]);
    assert_eq!(paths(&violations), ["entries[0]", "entries[2]"]);
}

/// Holds `build_lossy` to `build`, and gives its value, if any.
macro_rules! lossy {
    ($builder:expr) => {{
        let builder = $builder;
        let (strict, lossy) = (builder.clone().build(), builder.build_lossy());
        match (&strict, &lossy) {
            (Ok(built), _) => assert_eq!(lossy, Ok((built.clone(), Vec::new()))),
            (Err(error), Ok((_, violations))) => assert_eq!(error.violations(), violations),
            (Err(error), Err(lossy_error)) => assert_eq!(error, lossy_error),
        }
        lossy.ok().map(|(value, _)| value)
    }};
}

/// What may be typed into any field of a form.
fn typed() -> impl Strategy<Value = String> {
    let usual = [
        "https://example.org/1",
        "https://example.org/a b",
        "www.example.org",
        "/a b",
        DATE,
        "1 March 2026 09:30 +0100",
        "pt_BR",
        "audio/mpeg;",
        "Ann ann@example.org",
        "",
    ];
    prop_oneof![4 => select(usual.to_vec()).prop_map(String::from), 1 => "(https://|www\\.)?[a1 /:%{\\[#é\0\\\\-]{0,6}"]
}

proptest! {
    #![proptest_config(feed_tests::seeded(256))]

    #[test]
    fn a_lossy_build_is_valid_and_agrees_with_build(rows in prop::collection::vec([typed(), typed(), typed()], 1..8)) {
        const SITE: &str = "https://example.org/";
        let [first, second, third] = &rows[0];

        let items = rows.iter().filter_map(|[a, b, c]| {
            let file = lossy!(rss::Enclosure::builder().url(a).length(1).media_type(b));
            lossy!(rss::Item::builder().title(a).permalink(a).pub_date(b).author(c).enclosures(file))
        });
        let channel = rss::Channel::builder().title("").link(SITE).description("").language(first).self_link(second);
        writes_a_valid_document(&lossy!(channel.docs(third).items(items)).unwrap().into());

        let entries = rows.iter().filter_map(|[a, b, c]| {
            let entry = atom::Entry::builder().id("urn:a").title(a).updated(DATE).published(b).xml_lang(c);
            lossy!(entry.alternate(a).alternate(b).maybe_content(Some(c).filter(|c| c.is_empty())))
        });
        let author = lossy!(atom::Person::builder().name("").email(first).uri(second)).unwrap();
        let feed = atom::Feed::builder().id(SITE).title("").updated(DATE).author(author).xml_base(third);
        writes_a_valid_document(&lossy!(feed.entries(entries)).unwrap().into());

        let items = rows.iter().filter_map(|[a, ..]| lossy!(rdf::Item::builder().title("").link(a)));
        let channel = rdf::Channel::builder().about(SITE).title("").link(SITE).description("");
        if let Some(channel) = lossy!(channel.items(items)) {
            writes_a_valid_document(&channel.into());
        }

        let items = rows.iter().filter_map(|[a, b, c]| {
            lossy!(json::Item::builder().permalink(a).content_text("").date_published(b).language(c))
        });
        let feed = json::Feed::builder().title("").feed_url(first).next_url(second);
        writes_a_valid_document(&lossy!(feed.items(items)).unwrap().into());
    }

    #[test]
    fn every_url_is_an_iri(texts in prop::collection::vec("(https://|a://|a:|file:)([ -~é]|[/@:%]|\\[::1\\]){0,8}", 50)) {
        for url in texts.iter().filter_map(|text| url::Url::parse(text).ok()) {
            let iri = Iri::from(&url);
            if url.as_str().parse::<Iri>().is_ok() {
                prop_assert_eq!(iri.as_str(), url.as_str());
            }
        }
    }
}

#[test]
fn a_refused_value_is_not_reported_as_lacking_too() {
    let entry = || atom::Entry::builder().title("").updated(DATE);
    assert_eq!(broken(entry().permalink("no link yet").build()), only("id", Code::INVALID_IRI));
    assert_eq!(broken(entry().id("urn:a").alternate("no link yet").build()), only("links[0]", Code::INVALID_IRI));
    assert_eq!(broken(json::Author::builder().url("no link yet").build()), only("url", Code::INVALID_IRI));

    // A plain id would have given no body, and a mended id leaves the entry without one.
    assert_eq!(broken(entry().id("no id").try_build()).len(), 2);
    let mended = entry().dynamic().permalink("no link yet").id("urn:a");
    assert_eq!(broken(mended.build()), only("", Code::MISSING_BODY));
}

#[test]
fn a_lossy_build_reports_all_that_it_leaves_out() {
    let name = |namespace, local| Name::new(namespace, local).unwrap();
    let item = rss::Item::builder()
        .title("One")
        .attribute(Attribute::new(name(feed_xml::namespace::XML, "xml:lang"), "no language").unwrap())
        .attribute(Attribute::new(name("", "own"), "1").unwrap());
    let codes = |violations: Vec<Violation>| Vec::from_iter(violations.iter().map(Violation::code));
    assert_eq!(codes(item.build_lossy().unwrap().1), [Code::INVALID_LANGUAGE, Code::UNKNOWN_ATTRIBUTE]);

    let feed = json::Feed::builder().title("").feed_url("http://www.example.org/").next_url("www.example.org/");
    assert_eq!(codes(feed.build_lossy().unwrap().1), [Code::INVALID_IRI, Code::INVALID_VALUE]);
}

#[test]
fn a_lossy_build_dates_a_feed_by_the_entries_that_stay() {
    let entry = |date| atom::Entry::builder().id("urn:a").title("").updated(date).content("");
    let entries = [entry(DATE).author("Ann").build().unwrap(), entry("2030-01-01").build().unwrap()];
    let feed = atom::Feed::builder().dynamic().id("urn:b").title("").updated_from_entries().entries(entries);
    let (feed, _) = feed.build_lossy().unwrap();
    assert_eq!((feed.entries().len(), feed.updated().to_rfc3339()), (1, DATE.into()));
}

#[test]
fn a_lossy_build_makes_no_address_of_words_or_of_a_blank() {
    let links = |typed| {
        let (item, _) = rss::Item::builder().title("").link(typed).build_lossy().unwrap();
        let (person, _) = atom::Person::builder().name("").uri(typed).build_lossy().unwrap();
        [item.link().map(ToString::to_string), person.uri().map(ToString::to_string)]
    };
    for typed in ["www.example.org is my site", "www.example.org, www.example.com", " ", "\n"] {
        assert_eq!(links(typed), [None, None], "{typed:?}");
    }
    for (typed, meant) in [
        ("www.example.org/a b", "http://www.example.org/a%20b"),
        (r"www.example.org\a", "http://www.example.org/a"),
        ("www.example.org:8080/a b", "http://www.example.org:8080/a%20b"),
    ] {
        assert_eq!(links(typed), [Some(meant.to_owned()), Some(meant.to_owned())]);
    }
}

#[test]
fn a_lossy_build_keeps_a_date_that_only_has_space_around_it() {
    for date in ["2026-03-01", DATE, "2026-03-01 09:30:00+00", "Sun, 01 Mar 2026 09:30:00 EST"] {
        let item = rss::Item::builder().title("");
        let (padded, _) = item.clone().pub_date(format!(" {date}\n")).build_lossy().unwrap();
        assert_eq!(padded, item.pub_date(date).build().unwrap());
    }
}

#[test]
fn the_web_address_of_a_style_sheet_is_escaped_too() {
    let feed = atom::Feed::builder().id("urn:a").title("").updated(DATE);
    let sheets = feed.clone().stylesheet("https://example.org/a b.css ").build().unwrap();
    assert_eq!(sheets.stylesheets()[0].as_str(), r#"href="https://example.org/a%20b.css" type="text/css""#);
    assert_eq!(broken(feed.stylesheet("our style").build()), only("stylesheets[0]", Code::INVALID_IRI));
}
