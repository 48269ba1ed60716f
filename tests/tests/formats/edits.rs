//! Edits on a document of each format.

use feed_xml::atom::{AuthoredEntry, Content, Feed, Text};

use super::*;

const HERE: &str = "https://example.org/here";

fn lone_entry(body: &str) -> String {
    let required = format!("<id>urn:example:1</id><title>One</title><updated>{DATE}</updated>");
    format!("<entry xmlns='http://www.w3.org/2005/Atom'>{required}<author><name>A</name></author>{body}</entry>")
}

/// A feed of each format, with the entries "Item 2" and "Item 1".
fn feeds() -> [Document; 3] {
    let entry =
        |n| format!("<entry><id>urn:{n}</id><title>Item {n}</title><updated>{DATE}</updated><content/></entry>");
    let item = |n| format!("<item><title>Item {n}</title></item>");
    [
        atom_feed("", &[2, 1].map(entry).concat()),
        rss_channel(&[2, 1].map(item).concat()),
        rdf_document(&rdf_sequence(&[2, 1]), &[2, 1].map(rdf_item).concat()),
    ]
    .map(|xml| strict(&xml))
}

fn titles(document: &Document) -> Vec<String> {
    document.view().entries().map(|entry| entry.title().unwrap().to_plain().into()).collect()
}

#[test]
fn entries_are_sorted_edited_and_dropped_in_each_format() {
    for mut feed in feeds() {
        feed.sort_entries_by_key(|entry| entry.title().unwrap().to_plain().into_owned());
        assert_eq!(titles(&feed), ["Item 1", "Item 2"]);
        feed.edit_entries(|entry, edit| edit.set_title(entry.title().unwrap().to_plain().replace("Item", "Post")));
        assert_eq!(titles(&feed), ["Post 1", "Post 2"]);
        feed.retain_entries(|entry| entry.title().unwrap().to_plain() != "Post 1").unwrap();
        assert_eq!(titles(&feed), ["Post 2"]);
    }
}

#[test]
fn a_new_self_link_has_the_media_type_of_its_format() {
    let documents = feeds().into_iter().chain([strict(&lone_entry("<content/>"))]);
    for (mut document, format) in documents.zip(["atom", "rss", "rdf", "atom"]) {
        document.set_self_link(HERE).unwrap();
        let xml = feed_xml::to_string(&document);
        assert!(xml.contains(&format!(r#"link href="{HERE}" rel="self" type="application/{format}+xml"/>"#)), "{xml}");
    }
}

#[test]
fn the_first_self_link_takes_the_new_address_and_the_others_go() {
    let links = "<link href='/a' rel='via'/><link href='/b' rel='SELF' title='T'/><link href='/c' rel='self'/>\
                 <link href='/d' rel='hub'/>";
    let mut document: Document = strict(&atom_feed(links, ""));
    document.set_self_link(HERE).unwrap();
    let Document::Atom(feed) = document else { panic!() };
    let found: Vec<_> = feed.links().iter().map(|link| (link.href().as_str(), link.title())).collect();
    assert_eq!(found, [("/a", None), (HERE, Some("T")), ("/d", None)]);
}

#[test]
fn content_that_was_filled_from_the_summary_follows_it() {
    let edited = |body: &str| {
        let mut document = lenient(&atom_entry(body));
        document.edit_entries(|_, edit| edit.set_summary("New"));
        let Document::Atom(feed) = &document else { panic!() };
        (feed.entries()[0].content().cloned().unwrap(), as_published(&document).contains("<content"))
    };
    assert_eq!(edited("<summary>Old</summary>"), (Content::plain("New"), false));
    assert_eq!(edited("<summary>Old</summary><content>Old</content>"), (Content::plain("Old"), true));
}

#[test]
fn new_content_keeps_the_language_of_the_old() {
    for old in ["", "type='text/csv'", "src='/1'"] {
        let mut document: Document = strict(&atom_entry(&format!("<summary/><content xml:lang='de' {old}/>")));
        document.edit_entries(|_, edit| edit.set_content("Neu"));
        let Document::Atom(feed) = document else { panic!() };
        let text = feed.entries()[0].content().unwrap().as_text();
        assert_eq!(text, Some(&Text::plain("Neu").with_lang("de".parse().unwrap())), "{old}");
    }
}

#[test]
fn an_entry_document_keeps_its_style_sheets_when_written_or_stored() {
    let mut entry: AuthoredEntry = strict(&lone_entry("<content/>"));
    entry.push_stylesheet("href='/s.css'".parse().unwrap());
    assert_eq!(entry.stylesheets(), ["href='/s.css'"]);
    assert_eq!(strict::<AuthoredEntry>(&feed_xml::to_string(&entry)), entry);
    assert_eq!(serde_json::from_value::<AuthoredEntry>(serde_json::to_value(&entry).unwrap()).unwrap(), entry);

    let feed = Feed::builder().id("urn:example:feed").title("").updated(DATE).entry(entry).build().unwrap();
    assert!(!feed_xml::to_string(&feed).contains("s.css"));
}

#[test]
fn a_new_link_takes_the_place_of_the_web_page_alone() {
    let edited = |links: &str| {
        let mut document: Document = strict(&atom_entry(&format!("{links}<content/>")));
        document.edit_entries(|_, edit| edit.set_link(HERE.parse().unwrap()));
        let Document::Atom(feed) = document else { panic!() };
        feed.entries()[0].links().iter().map(|link| link.href().to_string()).collect::<Vec<_>>()
    };
    let others = "<link href='/a' rel='via'/><link href='/b' type='application/pdf'/>";
    for page in [
        "",
        "<link href='/c'/>",
        "<link href='/c' type='Text/HTML; a=b'/>",
        "<link href='/c' type='application/xhtml+xml'/>",
    ] {
        assert_eq!(edited(&format!("{others}{page}")), ["/a", "/b", HERE], "{page}");
    }
}

#[test]
fn html_is_reduced_and_plain_text_escaped_as_an_rss_field_needs() {
    let mut document: Document = strict(&rss_item(""));
    document.edit_entries(|_, edit| {
        edit.set_title(Text::html("<b>Fish</b>"));
        edit.set_summary("a < b");
    });
    let Document::Rss(channel) = document else { panic!() };
    assert_eq!((channel.items()[0].title(), channel.items()[0].description()), (Some("Fish"), Some("a &lt; b")));
}
