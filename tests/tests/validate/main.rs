//! The validator: advice, the extensions' rules, the podcast profile, and the list of codes in the manual.

mod sites;
mod specifications;

use feed_xml::{Code, Limits, Parser, Profile, Severity, Validation, rss, validate};

const NAMESPACES: &str = "xmlns:atom='http://www.w3.org/2005/Atom' xmlns:dc='http://purl.org/dc/elements/1.1/' \
    xmlns:slash='http://purl.org/rss/1.0/modules/slash/' xmlns:content='http://purl.org/rss/1.0/modules/content/' \
    xmlns:thr='http://purl.org/syndication/thread/1.0' xmlns:itunes='http://www.itunes.com/dtds/podcast-1.0.dtd' \
    xmlns:podcast='https://podcastindex.org/namespace/1.0' xmlns:fh='http://purl.org/syndication/history/1.0' \
    xmlns:nf='http://purl.org/atompub/nofollow/1.0' xmlns:sy='http://purl.org/rss/1.0/modules/syndication/'";
const UPDATED: &str = "<updated>2026-03-01T09:30:00Z</updated>";
const SELF: &str = "<link rel='self' href='https://example.org/feed'/>";
const RSS_SELF: &str = "<atom:link rel='self' href='https://example.org/feed'/>";
const GUID: &str = "<guid>https://example.org/1</guid>";
const ENCLOSURE: &str = "<enclosure url='https://example.org/1.mp3' length='1' type='audio/mpeg'/>";

/// `head` stands on line 2, the entry starts on line 3, and `body` stands on line 4.
fn atom(head: &str, body: &str) -> String {
    format!(
        "<feed xmlns='http://www.w3.org/2005/Atom' {NAMESPACES}><id>urn:example:feed</id><title>News</title>{UPDATED}\
         <author><name>Example Editor</name></author>{SELF}\n{head}\n<entry><id>urn:example:1</id><title>First</title>\
         {UPDATED}<link href='https://example.org/1'/><summary>Hello</summary>\n{body}</entry></feed>"
    )
}

/// With the same lines as [`atom`].
fn rss(head: &str, body: &str) -> String {
    format!(
        "<rss version='2.0' {NAMESPACES}><channel><title>News</title><link>https://example.org/</link>\
         <description>All of it</description>{RSS_SELF}\n{head}\n<item><title>First</title>{GUID}\n{body}</item>\
         </channel></rss>"
    )
}

fn rdf(beside: &str, body: &str) -> String {
    format!(
        "<rdf:RDF xmlns='http://purl.org/rss/1.0/' xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' {NAMESPACES}>\
         <channel rdf:about='https://example.org/feed'><title>News</title><link>https://example.org/</link>\
         <description>All</description><items><rdf:Seq><rdf:li rdf:resource='https://example.org/1'/></rdf:Seq></items>\
         </channel>\n{beside}\n<item rdf:about='https://example.org/1'><title>First</title>\
         <link>https://example.org/1</link>\n{body}</item></rdf:RDF>"
    )
}

fn found(validation: &Validation) -> Vec<(Code, usize)> {
    validation.diagnostics().iter().map(|diagnostic| (diagnostic.code(), diagnostic.line())).collect()
}

/// Each input has just this finding, on this line, and no repair.
fn assert_each(cases: &[(String, Code, usize)]) {
    let is_wrong = |(xml, code, line): &&(String, Code, usize)| {
        let validation = validate(xml);
        found(&validation) != [(*code, *line)]
            || validation.diagnostics()[0].repair().is_some()
            || validation.is_valid() != (code.severity() == Severity::Warning)
    };
    let wrong: Vec<_> = cases.iter().filter(is_wrong).map(|case| (case, found(&validate(&case.0)))).collect();
    assert!(wrong.is_empty(), "{wrong:?}");
}

fn assert_none(feeds: &[String]) {
    for feed in feeds {
        assert_eq!(validate(feed).diagnostics(), [], "{feed}");
    }
}

#[test]
fn ordinary_feeds_have_no_warnings() {
    let html = "&lt;a href='https://example.org/'>a&lt;/a> &lt;a href='#note'>1&lt;/a>";
    for feed in [
        atom("<subtitle>Q&amp;A on Vec&lt;T></subtitle>", &format!("<content type='html'>{html}</content>")),
        atom("<icon xml:base='https://example.org/'>a.png</icon>", ""),
        atom("", "<link rel='via' href='a'/>").replace("<feed ", "<feed xml:base='https://example.org/' "),
        atom("", "<content type='image/svg+xml'> <svg xmlns='http://www.w3.org/2000/svg'/> </content>"),
        rss(
            "<webMaster>a@example.org (Example Editor)</webMaster><ttl>60</ttl>\
             <image><url>https://example.org/a.png</url><title>News</title><link>https://example.org</link></image>",
            &format!("<description>{html}</description><content:encoded>{html}</content:encoded>{ENCLOSURE}"),
        ),
        rss("", "").replace("2.0", "0.92").replace(GUID, "").replace(RSS_SELF, ""),
        rdf("", "<dc:date>2026-03-01</dc:date>"),
        r#"{"version": "https://jsonfeed.org/version/1.1", "title": "News", "items": []}"#.into(),
    ] {
        assert_eq!(validate(&feed).diagnostics(), [], "{feed}");
    }
}

#[test]
fn advice_on_atom() {
    let twin = "<entry><id>urn:example:1</id><title>Again</title><updated>2026-03-01T10:30:00+01:00</updated>\
        <content>Hello</content></entry>";
    assert_each(&[
        (atom("", "").replace(SELF, ""), Code::NO_SELF_LINK, 1),
        (atom("", "").replace("Hello", " "), Code::NO_TEXT, 3),
        (atom("", "").replace("<title>First", "\n<title>"), Code::NO_TEXT, 4),
        (atom(twin, ""), Code::SAME_REVISION, 3),
        (atom("", "").replace("urn:example:1", "https://Example.org/1"), Code::UNNORMALIZED_ID, 3),
        (atom("", "<content src='https://example.org/1'/>"), Code::NO_CONTENT_TYPE, 4),
        (atom("", "<content type='text/xml'>&lt;a/></content>"), Code::ODD_XML_CONTENT, 4),
        (atom("", "<link rel='enclosure' href='https://example.org/1.mp3'/>"), Code::NO_ENCLOSURE_LENGTH, 4),
        (atom("", "<source><title>Other</title></source>"), Code::INCOMPLETE_SOURCE, 4),
        (atom("<logo>a.png</logo>", ""), Code::RELATIVE_REFERENCE, 2),
        (
            atom("<link xml:base='https://example.org/' href='a'/>", "<link rel='via' href='a'/>"),
            Code::RELATIVE_REFERENCE,
            4,
        ),
        (atom("", "<content type='html' xml:base='a/'>&lt;img src=a></content>"), Code::RELATIVE_REFERENCE, 4),
        (atom("", "<content>&lt;p>Hello&lt;/p></content>"), Code::HTML_IN_TEXT, 4),
    ]);
}

#[test]
fn advice_on_rss() {
    let image = |title, link| format!("<image><url>https://example.org/a.png</url>{title}{link}</image>");
    let input = "<textInput><title>Go</title><description>Find</description><name>1 q</name>\
        <link>https://example.org/</link></textInput>";
    let relative = "<description>&lt;a href='/a'>a&lt;/a></description>";
    assert_each(&[
        (rss("", "").replace(RSS_SELF, ""), Code::NO_SELF_LINK, 1),
        (rss("", "").replace(GUID, ""), Code::NO_GUID, 3),
        (rss("", &format!("{ENCLOSURE}\n{ENCLOSURE}")), Code::SEVERAL_ENCLOSURES, 5),
        (rss(&image("<title>Logo</title>", "<link>https://example.org/</link>"), ""), Code::IMAGE_MISMATCH, 2),
        (rss(&image("<title>News</title>", "\n<link>https://example.org/a</link>"), ""), Code::IMAGE_MISMATCH, 3),
        (rss("<managingEditor>a@example.org</managingEditor>", ""), Code::CONTACT_FORM, 2),
        (rss("", "<author>Editor &lt;a@example.org></author>"), Code::CONTACT_FORM, 4),
        (rss("", "<author>a@example.org (A)</author><dc:creator>A</dc:creator>"), Code::AUTHOR_AND_CREATOR, 4),
        (rss("", "").replace("First", "&lt;b>First&lt;/b>"), Code::HTML_IN_TEXT, 3),
        (rss("", relative), Code::RELATIVE_REFERENCE, 4),
        (rss("", "<description/>\n<content:encoded>&lt;img src=a></content:encoded>"), Code::RELATIVE_REFERENCE, 5),
        (rss("", "<content:encoded>Hello</content:encoded>"), Code::NO_DESCRIPTION, 4),
        (rss("<ttl>0</ttl>", ""), Code::ZERO_TTL, 2),
        (rss(input, ""), Code::TEXT_INPUT_NAME, 2),
        (rss("", "").replace("</item>", "</item>\n<ttl>5</ttl>\n<category>a</category>"), Code::FIELD_AFTER_ITEMS, 5),
        (rss("", "").replace("</item>", "</item>\n<dc:type>Text</dc:type>"), Code::FIELD_AFTER_ITEMS, 5),
        (rdf("", relative), Code::RELATIVE_REFERENCE, 4),
    ]);
}

#[test]
fn the_address_is_a_base_and_should_be_the_self_link() {
    let at = |address: &str, xml: &str| found(&Parser::new().base(address.parse().unwrap()).validate(xml));
    for xml in [atom("<logo>a.png</logo>", ""), rss("", "")] {
        assert_eq!(at("https://EXAMPLE.org/feed#top", &xml), []);
        assert_eq!(at("https://example.org/moved", &xml), [(Code::OTHER_SELF_LINK, 1)]);
    }
}

#[test]
fn extensions_are_checked_in_every_container() {
    let bad = "\n<slash:comments>many</slash:comments>";
    let image = "<url>https://example.org/a.png</url><title>News</title><link>https://example.org/</link>";
    let source = |inside| format!("<source><id>urn:example:2</id><title>Other</title>{UPDATED}{inside}</source>");
    let cases = [
        (atom(bad, ""), 3),
        (atom("", bad), 5),
        (atom(&format!("<contributor><name>A</name>{bad}</contributor>"), ""), 3),
        (atom("", &format!("<category term='a'>{bad}</category>")), 5),
        (atom("", &source(bad.into())), 5),
        (atom("", &source(format!("<link href='https://example.org/'>{bad}</link>"))), 5),
        (atom("", "<link rel='replies' href='https://example.org/' thr:count='many'/>"), 4),
        (atom("<generator thr:count='many'>A</generator>", ""), 2),
        (atom("", "<published thr:count='many'>2026-03-01T09:30:00Z</published>"), 4),
        (atom("", "<rights thr:count='many'>Ours</rights>"), 4),
        (rss(bad, ""), 3),
        (rss("<lastBuildDate>01 Mar 2026 09:30 GMT</lastBuildDate>", bad), 5),
        (rss(&format!("<image>{image}{bad}</image>"), ""), 3),
        (rss("<skipDays thr:count='many'><day>Monday</day></skipDays>", ""), 2),
        (rss("", "<category thr:count='many'>a</category>"), 4),
        (rss("", "").replace("</rss>", &format!("{bad}</rss>")), 5),
        (rdf(bad, ""), 3),
        (rdf("", bad), 5),
    ];
    assert_each(&cases.map(|(xml, line)| (xml, Code::INVALID_EXTENSION, line)));
}

#[test]
fn what_a_repair_touched_gets_no_advice() {
    let bare = format!("<entry><title>Bare</title>{UPDATED}</entry>");
    for xml in [
        atom(&format!("{bare}{bare}<entry/>"), "<link rel='enclosure' href='https://example.org/1' length='big'/>"),
        rss("<image><url>https://example.org/a.png</url></image><ttl>soon</ttl>", "<author>Example Editor</author>"),
        rss(&format!("<item><title>Twin</title>{GUID}</item>"), ""),
    ] {
        let validation = validate(&xml);
        assert!(!validation.is_valid());
        assert_eq!(validation.diagnostics(), feed_xml::parse(&xml).unwrap().diagnostics());
    }
}

#[test]
fn warnings_of_one_kind_are_counted_and_errors_are_all_given() {
    let item = "<item><title>A</title><slash:comments>many</slash:comments><slash:unknown/></item>\n";
    let validation = validate(rss(&item.repeat(20), ""));
    let of = |code| validation.diagnostics().iter().filter(|d| d.code() == code).collect::<Vec<_>>();
    assert_eq!(of(Code::INVALID_EXTENSION).iter().map(|d| d.line()).collect::<Vec<_>>(), Vec::from_iter(2..22));
    for code in [Code::NO_GUID, Code::EXTENSION_UNKNOWN_NAME] {
        let counted: Vec<_> = of(code).iter().map(|d| (d.line(), d.message().contains("17 more"))).collect();
        assert_eq!(counted, [(2, false), (3, false), (4, true)]);
    }
}

#[test]
fn what_cannot_be_read_is_invalid() {
    assert_eq!(found(&validate("<html></html>")), [(Code::NOT_A_FEED, 1)]);
    let mut limits = Limits::default();
    limits.max_bytes = 10;
    let validation = Parser::new().limits(limits).validate(rss("", ""));
    assert_eq!((validation.is_valid(), found(&validation)), (false, vec![(Code::LIMIT, 1)]));
}

#[test]
fn the_podcast_profile() {
    let podcast = |xml: &str| Parser::new().validate_profile(xml, Profile::Podcast);
    let head = "<language>en</language><itunes:category text='Technology'/><itunes:explicit>false</itunes:explicit>\
        <itunes:image href='https://example.org/a.png'/>";
    assert!(podcast(&rss(head, ENCLOSURE)).is_valid());

    let xml = rss(head, ENCLOSURE).replace(GUID, "");
    let on_item: Vec<_> = found(&podcast(&xml)).into_iter().filter(|(_, line)| *line == 3).collect();
    assert_eq!(on_item, [(Code::PODCAST_REQUIRED, 3), (Code::PODCAST_RECOMMENDED, 3)]);
    let violations = feed_xml::from_str::<rss::Channel>(&xml).unwrap().check_profile(Profile::Podcast);
    let errors = violations.iter().filter(|violation| violation.code().severity() == Severity::Error);
    assert_eq!(errors.map(|violation| violation.path()).collect::<Vec<_>>(), ["items[0]"]);

    for other in [&atom("", ""), r#"{"version": "https://jsonfeed.org/version/1.1", "title": "A", "items": []}"#] {
        assert_eq!(found(&podcast(other)), [(Code::PODCAST_REQUIRED, 1)]);
    }
}

#[test]
fn a_podcast_may_be_about_travel_and_start_with_a_stylesheet() {
    let head = "<language>en</language><itunes:explicit>false</itunes:explicit>\
        <itunes:category text='Society &amp; Culture'><itunes:category text='Places &amp; Travel'/></itunes:category>\
        <itunes:image href='https://example.org/a.png'/>";
    let xml = rss(head, ENCLOSURE);
    for start in ["", "<?xml-stylesheet href='/encoding.xsl' type='text/xsl'?>"] {
        let validation = Parser::new().validate_profile(format!("{start}{xml}"), Profile::Podcast);
        assert!(validation.is_valid(), "{validation}");
    }
}

#[test]
fn a_relative_current_link_may_be_the_feed_itself() {
    let links = |current: &str| {
        let older = "<link rel='prev-archive' href='https://example.org/2025'/>";
        atom(&format!("{older}<link rel='current' xml:base='https://example.org/' href='{current}'/>"), "")
    };
    assert_none(&[links("/feed")]);
    assert_each(&[(links("https://example.org/newest"), Code::HISTORY_MISMATCH, 2)]);
}

#[test]
fn the_manual_lists_every_code() {
    const HEADING: &str = "\n## Errors\n";
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/reference/diagnostics.md");
    let page = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let mut codes: Vec<_> = Code::all().collect();
    codes.sort_by_key(|code| code.as_str());
    assert!(codes.windows(2).all(|pair| pair[0].as_str() != pair[1].as_str()), "two codes have the same text");

    let mut expected = page.split_once(HEADING).unwrap().0.to_owned();
    for (heading, severity) in [(HEADING, Severity::Error), ("\n## Warnings\n", Severity::Warning)] {
        expected += &format!("{heading}\n| code | meaning |\n| --- | --- |\n");
        for code in codes.iter().filter(|code| code.severity() == severity) {
            expected += &format!("| `{code}` | {} |\n", code.summary().replace('|', "\\|"));
        }
    }
    if std::env::var_os("UPDATE_DOCS").is_some() {
        return std::fs::write(path, expected).unwrap();
    }
    assert!(
        page == expected,
        "docs/reference/diagnostics.md is stale: run `UPDATE_DOCS=1 cargo test -p feed-tests --test validate`"
    );
}
