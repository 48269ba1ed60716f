//! Taking entries out of a feed, changing them and putting them back.

use feed_xml::convert::Target;
use feed_xml::{AnyEntry, Format, Parser, atom};

use super::*;

const NAMES: &str = "xmlns:itunes='http://www.itunes.com/dtds/podcast-1.0.dtd' \
    xmlns:media='http://search.yahoo.com/mrss/' xmlns:content='http://purl.org/rss/1.0/modules/content/'";

/// Two entries in each format, the second with faults that are kept as published.
fn feeds() -> [String; 4] {
    let json = r#"[{"id": "1", "content_text": "One"}, {"id": 2, "content_text": "Two", "date_published": "soon"}]"#;
    [
        rss_channel("<item><title>One</title></item><item><guid>t3_b</guid><pubDate>soon</pubDate></item>"),
        atom_feed("", "<entry><title>One</title></entry><entry><id>2</id><updated>soon</updated></entry>"),
        rdf_document(&rdf_sequence(&[1]), &format!("{}<item><link>/2</link></item>", rdf_item(1))),
        format!(r#"{{"version": "https://jsonfeed.org/version/1.1", "title": "Feed", "items": {json}}}"#),
    ]
}

#[test]
fn entries_that_are_put_back_change_nothing() {
    for feed in feeds() {
        let mut editor = Parser::new().edit(&feed).unwrap();
        let before = as_published(editor.document());
        let entries = editor.document().to_entries();
        assert_eq!(editor.document_mut().set_entries(entries).unwrap(), []);
        assert_eq!(as_published(editor.document()), before);
        assert_eq!(editor.to_bytes(), feed.as_bytes());
    }
}

#[test]
fn a_feed_may_lose_all_entries_and_gain_them_again() {
    for feed in feeds() {
        let mut document = lenient(&feed);
        let (format, entries) = (document.format(), document.to_entries());
        document.set_entries(Vec::<AnyEntry>::new()).unwrap();
        assert_eq!(document.view().entries().len(), 0);
        document.set_entries(entries.clone()).unwrap();
        assert_eq!((document.format(), document.to_entries()), (format, entries));
    }
}

#[test]
fn entries_that_break_a_rule_of_the_feed_are_refused() {
    let mut channel = lenient(&rss_item("<guid>https://example.org/1</guid>"));
    let twice = [channel.to_entries(), channel.to_entries()].concat();
    assert_eq!(broken(channel.set_entries(twice)), only("items[1].guid", Code::REPEATED_ID));
    assert_eq!(channel.view().entries().len(), 1);

    let mut lone = lenient("<entry xmlns='http://www.w3.org/2005/Atom'><title>One</title></entry>");
    let twice = [lone.to_entries(), lone.to_entries()].concat();
    assert_eq!(broken(lone.set_entries(twice)), only("", Code::WRONG_FORMAT));
}

#[test]
fn an_entry_of_another_format_is_converted() {
    let entry = atom::Entry::builder()
        .permalink("https://example.org/1")
        .title("One")
        .updated(DATE)
        .category(atom::Category::builder().term("pears").label("Pears").build().unwrap());
    let mut channel = lenient(&rss_channel(""));
    let losses = channel.set_entries([entry.build().unwrap()]).unwrap();
    assert_eq!(losses.iter().map(|loss| loss.path()).collect::<Vec<_>>(), ["entries[0].categories"]);
    assert_eq!(channel.format(), Format::Rss2_0);
    let entry = channel.view().entries().next().unwrap();
    assert_eq!(entry.as_rss().unwrap().title(), Some("One"));
    assert!(entry.as_atom().is_none() && entry.as_rdf().is_none() && entry.as_json().is_none());
}

#[test]
fn every_body_is_mapped_and_no_title() {
    let bodies = format!(
        "<description>Old</description><content:encoded {NAMES}>Old</content:encoded><content>Old</content>\
        <itunes:summary {NAMES}>Old</itunes:summary><body xmlns='http://www.w3.org/1999/xhtml'><p>Old</p></body>\
        <media:group {NAMES}><media:content url='/a'><media:description>Old</media:description></media:content></media:group>"
    );
    let original = lenient(&rss_item(&bodies).replace("One", "Old title"));
    let xhtml =
        "<summary>Old</summary><content type='xhtml'><div xmlns='http://www.w3.org/1999/xhtml'>Old</div></content>";
    let converted =
        [Target::Atom, Target::Rss, Target::Rdf, Target::Json].map(|it| original.convert(it).unwrap().into_document());
    for mut document in converted.into_iter().chain([lenient(&atom_entry(xhtml).replace("One", "Old title"))]) {
        let before = as_published(&document);
        document.edit_entries(|_, edit| edit.map_html(str::to_owned));
        assert_eq!(as_published(&document), before);

        document.edit_entries(|_, edit| edit.map_html(|html| html.replace("Old", "New")));
        let after = as_published(&document);
        assert_eq!(after.matches("Old").count(), 1, "{after}");
        assert_eq!(after.matches("New").count(), before.matches("Old").count() - 1, "{after}");
    }
}

#[test]
fn plain_text_stays_plain_unless_it_gains_a_tag() {
    let mut document = lenient(&atom_entry("<summary>Vec&lt;T>\nis old</summary><link href='/1'/>"));
    let summary = |document: &Document| document.view().entries().next().unwrap().as_atom().unwrap().summary().cloned();
    document.edit_entries(|_, edit| edit.map_html(|html| html.replace("old", "new")));
    assert_eq!(summary(&document), Some(atom::Text::plain("Vec<T>\nis new")));
    document.edit_entries(|_, edit| edit.map_html(|html| format!("{html}<hr>")));
    assert_eq!(summary(&document), Some(atom::Text::html("Vec&lt;T&gt;<br>\nis new<hr>")));
}

#[test]
fn a_guid_that_is_no_url_is_passed_on_without_an_attribute() {
    let item = "<item><title>Pears</title><guid>t3_b</guid></item>";
    let document = lenient(&format!("<rss version='2.0'><channel>{item}{item}</channel></rss>"));
    feed_tests::promises::survives_storage(&document);
    assert_eq!(feed_tests::promises::published(&document).matches(item).count(), 2);
}
