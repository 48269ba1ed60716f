//! Faults that real feeds have, each with its siblings and with what must not be taken for it.

use feed_tests::promises::{padded, stream_reads_the_same};
use feed_xml::atom::Content;
use feed_xml::testing::assert_round_trip;
use feed_xml::{Parser, view};

use super::*;

/// Reads `xml`, and checks that a stream, a rewrite and a proxy agree with that.
#[track_caller]
fn read(xml: &str) -> (Document, Vec<Code>) {
    stream_reads_the_same(&Parser::new(), &padded(xml.as_bytes(), "é".as_bytes(), 20, 1), &[1]);
    let parsed = feed_xml::parse(xml).unwrap();
    let codes = parsed.diagnostics().iter().map(|diagnostic| diagnostic.code()).collect();
    let document = parsed.into_document();
    assert_round_trip(&document);
    let published = as_published(&document);
    assert_eq!(as_published(&lenient(&published)), published);
    (document, codes)
}

fn first(document: &Document) -> view::Entry<'_> {
    document.view().entries().next().unwrap()
}

fn titles(document: &Document) -> Vec<String> {
    document.view().entries().map(|entry| entry.title().unwrap().to_plain().into_owned()).collect()
}

fn content(document: &Document) -> &Content {
    let Document::Atom(feed) = document else { panic!("{document:?}") };
    feed.entries()[0].content().unwrap()
}

#[test]
fn content_of_another_vocabulary_is_xml_whatever_its_type() {
    for kind in ["", " type='text'", " type='xml'", " type='xhtml'", " type='text/plain'", " type='application/json'"] {
        for child in
            ["<x:Meter><x:value>7</x:value></x:Meter>", "<Meter xmlns='urn:m'>7</Meter>", "<Meter xmlns=''>7</Meter>"]
        {
            let (document, codes) = read(&atom_entry(&format!("<content{kind} xml:lang='en'>\n{child}</content>")));
            assert_eq!(codes, [Code::UNESCAPED_MARKUP], "{kind} {child}");
            let meter = content(&document).as_element().unwrap();
            assert_eq!((meter.name().local(), &*meter.text()), ("Meter", "7"));
            assert_eq!(content(&document).markup().lang().unwrap(), "en");
            assert!(as_published(&document).contains(&format!("<content{kind} xml:lang").replace('\'', "\"")));
        }
    }
}

#[test]
fn content_that_looks_like_html_stays_html() {
    for body in [
        "<content><p>Pick</p></content>",
        "<content><p xmlns=''>Pick</p></content>",
        "<content><div xmlns='http://www.w3.org/1999/xhtml'>Pick</div></content>",
        "<content type='xhtml'><div xmlns='https://www.w3.org/1999/xhtml/'>Pick</div></content>",
        "<content><o:p>Pick</o:p></content>",
        "<content><x:like/>Pick</content>",
        "<content><x:like/><p>Pick</p></content>",
        "<content type='html'><x:b>Pick</x:b></content>",
    ] {
        let (document, _) = read(&atom_entry(body));
        assert!(content(&document).as_text().is_some(), "{body}");
        assert_eq!(first(&document).content().unwrap().to_plain(), "Pick", "{body}");
    }
}

#[test]
fn an_empty_element_gives_way_to_a_full_one() {
    let (document, codes) =
        read(&rss_item("<description/><description> </description><description>Fired</description>"));
    assert_eq!((first(&document).summary().unwrap().as_str(), codes), ("Fired", vec![Code::REPEATED; 2]));
    let (document, _) = read(&rss_item("<guid/><guid isPermaLink='false'>7</guid>"));
    assert!(feed_xml::to_string(&document).contains(">7</guid>"));
    for empty in ["<summary/><content type='html'/>", "<summary type='xhtml'/><content type='xhtml'/>"] {
        let (document, _) = read(&atom_entry(&format!("{empty}<summary>Fired</summary><content>Glazed</content>")));
        for document in [lenient(&as_published(&document)), document] {
            assert_eq!(first(&document).summary().unwrap().as_str(), "Fired");
            assert_eq!(content(&document).as_text().unwrap().as_str(), "Glazed");
        }
    }
    assert_eq!(titles(&read(&rss_item("<title>Two</title><title/>")).0), ["One"]);
}

#[test]
fn a_name_is_found_in_html_and_counts_once() {
    for (author, names) in [
        ("<b>Ann Example</b>", &["Ann Example"][..]),
        ("<b>Ann</b> <i>Example</i><email>ann@example.org</email>", &["Ann Example"]),
        ("Ann <a xmlns='http://www.w3.org/1999/xhtml' href='/'>Example</a>", &["Ann Example"]),
        ("<b>Ann</b> Example", &["Ann Example"]),
        ("Ann<email>ann@example.org</email>Example", &["Ann Example"]),
        ("<name>Ann</name><b>Editor</b>", &["Ann"]),
        ("<x:id>7</x:id>", &["Example Editor"]),
        ("<name>Ann</name><name> Ann </name>", &["Ann"]),
        ("<name/><name>Ann</name>", &["Ann"]),
        ("<name>Ann</name><name>Ben</name>", &["Ann", "Ben"]),
    ] {
        let (document, _) = read(&atom_entry(&format!("<author>{author}</author><content/>")));
        let (again, _) = read(&feed_xml::Writer::new().as_published(true).to_string(&document));
        for document in [document, again] {
            let found: Vec<_> = first(&document).authors().filter_map(|it| Some(it.name()?.into_owned())).collect();
            assert_eq!(found, names, "{author}");
        }
    }
}

#[test]
fn a_type_parameter_is_text_in_atom() {
    for (written, shown) in [
        ("Sorting a Vec<Pot>", "Sorting a Vec<Pot>"),
        ("Q&amp;A on Box<dyn Error> and Vec<T>", "Q&A on Box<dyn Error> and Vec<T>"),
        ("A <b>bold</b> pot", "A bold pot"),
        ("On &lt;br&gt; and <b>bold</b>", "On <br> and bold"),
    ] {
        let xml = atom_entry("<content/>").replace(">One<", &format!(">{written}<"));
        assert_eq!(titles(&read(&xml).0), [shown]);
    }
}

#[test]
fn end_tags_in_a_row_in_a_text_cost_no_entry() {
    let second = "<item><title>Two</title></item>";
    for tags in ["</item></channel></rss>", "</item>\n</channel>", "</channel></rss>"] {
        let first =
            format!("<item><title>One</title><description>End with {tags} and <b>save</b></description></item>");
        assert_eq!(titles(&read(&rss_channel(&(first + second))).0), ["One", "Two"], "{tags}");
    }
    let xml = rss_channel(second).replace(">About<", ">End with </channel></rss> and save<");
    assert_eq!(titles(&read(&xml).0), ["Two"]);
    let xml = atom_entry("<summary>End with </entry></feed></summary></entry><entry><title>Two</title>");
    assert_eq!(titles(&read(&xml).0), ["One", "Two"]);
}

#[test]
fn a_pasted_space_in_a_tag_is_a_space() {
    let clean = lenient(&rss_item("<enclosure url='https://example.org/1' length='9' type='audio/mpeg'/>"));
    for space in ["\u{A0}", "\u{2009}", "\u{3000}", " \u{200B}"] {
        for tag in [
            "<enclosure_url='https://example.org/1'_length='9'_type='audio/mpeg'_/>",
            "<enclosure url_=_'https://example.org/1' length='9' type='audio/mpeg'/>",
        ] {
            let (document, codes) = read(&rss_item(&tag.replace('_', space)));
            assert_eq!(document, clean, "{space:?} in {tag}");
            assert!(!codes.is_empty() && codes.iter().all(|code| *code == Code::MALFORMED_MARKUP), "{codes:?}");
        }
    }
    let (document, _) = read(&rss_channel("<item><title>a\u{A0}<b\u{A0}and c> d</title></item>"));
    assert_eq!(first(&document).title().unwrap().as_str(), "a\u{A0}<b\u{A0}and c> d");
}

#[test]
fn space_around_a_built_in_namespace_does_not_count() {
    let (document, _) = read(&rss_item("<dc:creator xmlns:dc=' http://purl.org/dc/elements/1.1/\n'>Ann</dc:creator>"));
    assert_eq!(first(&document).authors().next().unwrap().name().unwrap(), "Ann");
}

#[test]
fn an_image_or_a_text_input_inside_an_rss_1_channel_is_moved() {
    let image = "<image><title>Logo</title><url>/logo.png</url></image>";
    let input = "<textinput><title>Find</title><link>https://example.org/find</link></textinput>";
    let head = format!("{image}{input}{}", rdf_sequence(&[1]));
    let (document, codes) = read(&rdf_document(&head, &rdf_item(1)));
    assert_eq!(codes, [Code::MISPLACED; 2]);
    assert_eq!(document.view().image().unwrap(), "https://example.org/logo.png");
    let Document::Rdf(channel) = &document else { panic!() };
    assert_eq!(channel.text_input().unwrap().title(), "Find");
    let published = as_published(&document);
    assert!(published.contains(image) && published.matches("<image").count() == 1, "{published}");

    let own = "<image rdf:about='urn:example:image'><url>https://example.org/own.png</url></image>";
    let (document, _) = read(&rdf_document(&head, &(rdf_item(1) + own)));
    assert_eq!(document.view().image().unwrap(), "https://example.org/own.png");
}

#[test]
fn discovery_gives_a_feed_once_and_prefers_the_type_of_json_feed() {
    let link = |kind: &str, href: &str| format!("<link rel=alternate type=application/{kind} href='{href}'>");
    let found = |links: &[String]| -> Vec<String> {
        let feeds = feed_xml::discover::feeds(links.concat(), Some(&"https://example.org/".parse().unwrap()), None);
        feeds.iter().map(|feed| feed.url().as_str().replace("https://example.org", "")).collect()
    };
    let repeated = [link("rss+xml", "/a"), link("atom+xml", "https://example.org/a"), link("rss+xml", "a?b")];
    assert_eq!(found(&repeated), ["/a", "/a?b"]);
    assert_eq!(found(&[link("json", "/feed.json"), link("rss+xml", "/a"), link("feed+json", "/b")]), ["/a", "/b"]);
    assert_eq!(found(&[link("json", "/feed.json"), link("rss+xml", "/a")]), ["/feed.json", "/a"]);
}

#[test]
fn the_characters_of_json_are_judged_by_its_own_rules() {
    let feed = |members: &str| format!(r#"{{"version":"https://jsonfeed.org/version/1.1","items":[],{members}}}"#);
    let codes = |members: &str| -> Vec<_> {
        feed_xml::parse(feed(members)).unwrap().diagnostics().iter().map(|it| (it.code(), it.to_string())).collect()
    };
    let custom = "\"title\":\"\",\"_a\":\"\u{FFFF}\\u0000\"";
    assert_eq!(codes(custom), []);
    assert!(feed_xml::to_string(&strict::<Document>(&feed(custom))).contains(r#""_a":"\uffff\u0000""#));
    for members in ["\"title\":\"\u{FFFE}\"", r#""title":"\b""#, r#""title":"","_a\u0001":1"#] {
        assert!(matches!(codes(members)[..], [(Code::UNKEPT_CHARACTER, _)]), "{members}");
        strict::<Document>(&feed(members));
    }
    let [(Code::INVALID_CHARACTER, message)] = &codes("\"title\":\"\u{1}\"")[..] else { panic!() };
    assert!(message.contains("JSON") && !message.contains("XML"), "{message}");
}
