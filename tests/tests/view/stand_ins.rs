//! An edit reaches each place that states its value, and leaves a valid feed.

use feed_tests::promises::writes_a_valid_document;
use feed_xml::atom::Text;
use feed_xml::{Timestamp, Writer};

use super::*;

fn published(document: &Document) -> String {
    writes_a_valid_document(document);
    Writer::new().as_published(true).to_string(document)
}

/// An item in RSS 2.0 and in RSS 1.0.
fn items(children: &str) -> [Document; 2] {
    [item(children), read(&rdf(&format!("<channel/><item rdf:about='urn:example:1'>{children}</item>")))]
}

#[test]
fn only_a_blank_title_of_the_feed_removes_its_copies() {
    let head = "<title>Old</title><dc:title>Old</dc:title><dc:title>Other</dc:title>";
    for feed in [atom("", head), rss(head), rdf(&format!("<channel>{head}</channel><item/>"))] {
        let mut document = read(&feed);
        let mut retitled = document.clone();
        retitled.set_title("New").unwrap();
        assert_eq!(retitled.view().title().unwrap().as_str(), "New");
        assert!(published(&retitled).contains("<dc:title>Old</dc:title>"));

        document.set_title("").unwrap();
        let xml = published(&document);
        assert!(!xml.contains("Old") && xml.contains("Other"), "{xml}");
    }
}

#[test]
fn a_new_link_replaces_its_copies() {
    let links = "<title>A</title><link>https://example.org/old</link>\
                 <atom:link href='https://example.org/old' title='Page'/>\
                 <atom:link href='https://example.org/kept' hreflang='de'/>";
    for mut document in items(links) {
        document.edit_entries(|_, edit| edit.set_link("https://example.org/new".parse().unwrap()));
        let xml = published(&document);
        assert!(!xml.contains("/old") && xml.contains("Page") && xml.contains("/kept"), "{xml}");
    }
}

#[test]
fn a_new_date_replaces_a_bare_one() {
    let date: Timestamp = "2026-03-01T00:00:00Z".parse().unwrap();
    let bare = "<title>A</title><date>2020-01-01</date><published>2020-01-01</published><updated>2020-01-01</updated>";
    let foreign = read(&atom("", "<entry><date xmlns=''>2020-01-01</date></entry>"));
    for mut document in items(bare).into_iter().chain([foreign]) {
        document.edit_entries(|_, edit| {
            edit.set_published(date);
            edit.set_updated(date);
        });
        let xml = published(&document);
        assert!(!xml.contains("2020"), "{xml}");
        assert_eq!([first(&document).published(), first(&document).updated()], [Some(date); 2]);
    }
}

#[test]
fn a_body_in_any_stand_in_is_mapped() {
    let xhtml = "<body xmlns='http://www.w3.org/1999/xhtml'><p>Old</p></body>";
    let in_atom = read(&atom("", &format!("<entry><link href='/1'/>{xhtml}</entry>")));
    let bodies = [xhtml, "<content>Old</content>", "<content type='text'>Old</content>"];
    for mut document in bodies.into_iter().flat_map(items).chain([in_atom]) {
        document.edit_entries(|_, edit| edit.map_html(|_| "<b>New</b>".into()));
        assert_eq!(text(first(&read(&published(&document))).content()), "Html <b>New</b>");
    }
}

#[test]
fn mapped_xhtml_keeps_the_base_and_the_language_of_its_div() {
    let div = "<div xmlns='http://www.w3.org/1999/xhtml' xml:base='b/' xml:lang='de'><img src='c.png'/></div>";
    let texts = ["summary", "content"]
        .map(|name| format!("<{name} type='xhtml' xml:base='https://example.org/a/'>{div}</{name}>"));
    let mut document = read(&atom("", &format!("<entry>{}</entry>", texts.concat())));
    document.edit_entries(|_, edit| edit.map_html(|html| format!("{html}<hr>")));
    for text in [first(&document).summary(), first(&document).content()] {
        assert_eq!(href(text.unwrap().base()), "https://example.org/a/b/");
    }
    assert_eq!(published(&document).matches(r#"xml:lang="de""#).count(), 2);
}

#[test]
fn html_that_is_set_keeps_the_meaning_of_its_relative_addresses() {
    let html = Text::html("<img src='a.png'>").with_base("https://example.net/far/".parse().unwrap());
    let [_, rss, rdf, json] = samples();
    for mut document in [rss, rdf, json] {
        document.edit_entries(|_, edit| {
            edit.set_summary(html.clone());
            edit.set_content(html.clone());
        });
        let entry = first(&document);
        for text in entry.summary().into_iter().chain([entry.content().unwrap()]) {
            assert_eq!(text.as_str(), "<img src='https://example.net/far/a.png'>");
        }
    }
}

#[test]
fn any_link_and_any_date_can_be_set() {
    for link in ["urn:example:1", "about:blank", "a:", "https://ü.example.org/ü", "http:a"] {
        for date in ["0000-01-01T00:00:00+23:59", "9999-12-31T23:59:60.5-23:59"] {
            for mut document in samples() {
                document.edit_entries(|_, edit| {
                    edit.set_link(link.parse().unwrap());
                    if let Ok(date) = date.parse() {
                        edit.set_published(date);
                        edit.set_updated(date);
                    }
                });
                writes_a_valid_document(&document);
            }
        }
    }
}
