//! An RSS title is plain text, escaped once.

use feed_xml::convert::Target;
use feed_xml::{Writer, rss};

use super::*;

const AWKWARD: [&str; 4] = ["Use <b> and </b> for bold", "Write &amp; for &", "<br> or <br/>?", "1 < 2 & Vec<T>"];

/// The titles of the feed and its entry, as our reader gives them.
fn viewed(document: &Document) -> [String; 2] {
    let view = document.view();
    [view.title(), view.entries().next().unwrap().title()].map(|title| title.unwrap().to_string())
}

#[track_caller]
fn assert_shows(document: &Document, title: &str) {
    assert_eq!(viewed(document), [title; 2]);
    feed_tests::promises::survives_storage(document);
    for writer in [Writer::new(), Writer::new().cdata(true), Writer::new().as_published(true)] {
        let xml = writer.to_string(document);
        let tree = roxmltree::Document::parse(&xml).unwrap();
        let titles: Vec<_> = tree.descendants().filter(|node| node.has_tag_name("title")).map(|it| it.text()).collect();
        assert_eq!(titles, [Some(title); 2]);
        let back = lenient(&xml);
        assert_eq!(viewed(&back), [title; 2]);
        assert_eq!(writer.to_string(&back), xml);
    }
}

#[test]
fn every_way_to_give_a_title_keeps_it_text() {
    for title in AWKWARD {
        let item = rss::Item::builder().title(title).link("https://example.org/1").build().unwrap();
        let channel = rss::Channel::builder().title(title).link("https://example.org/").description("").item(item);
        let built = Document::from(channel.build().unwrap());
        assert_shows(&built, title);

        let atom = built.convert(Target::Atom).unwrap().into_document();
        for target in [Target::Rss, Target::Rdf] {
            assert_shows(atom.convert(target).unwrap().document(), title);

            let mut edited = lenient(&rss_item("")).convert(target).unwrap().into_document();
            edited.set_title(title).unwrap();
            edited.edit_entries(|_, edit| edit.set_title(title));
            assert_shows(&edited, title);
        }
    }
}

#[test]
fn rights_and_the_title_of_a_source_stay_text_too() {
    let text = AWKWARD[0];
    let source = rss::Source::builder().url("https://example.org/feed").title(text).build().unwrap();
    let item = rss::Item::builder().title("One").source(source).build().unwrap();
    let channel = rss::Channel::builder().title("").link("https://example.org/").description("").copyright(text);
    let back: Document = strict(&feed_xml::to_string(&channel.item(item).build().unwrap()));
    assert_eq!(back.view().rights().unwrap().to_plain(), text);
    assert_eq!(back.view().entries().next().unwrap().source().unwrap().title().unwrap().to_plain(), text);
}

#[test]
fn html_that_a_publisher_put_in_a_title_is_still_read_and_passed_on() {
    for written in ["Tea &amp;amp; buns", "<![CDATA[Tea &amp; buns]]>", "&#x3C;i&gt;Tea&lt;/i&gt; &#x26; buns"] {
        let document = lenient(&rss_item("").replace("One", written));
        for document in [&document, &lenient(&feed_xml::to_string(&document))] {
            assert_eq!(viewed(document)[1], "Tea & buns", "{written}");
        }
    }
}

#[test]
fn a_blank_guid_does_not_build_but_is_still_read() {
    let item = || rss::Item::builder().title("One");
    for blank in ["", " \n", "\u{A0}"] {
        assert_eq!(broken(item().guid(blank).build()), only("guid", Code::MISSING));
        assert_eq!(broken(item().maybe_guid(Some(rss::Guid::new(blank))).build()), only("guid", Code::MISSING));
    }
    let read: rss::Channel = strict(&rss_item("<guid isPermaLink='false'> </guid>"));
    assert!(read.items()[0].clone().into_draft().finish().is_ok());
}

#[test]
fn an_unescaped_type_parameter_is_text_and_is_escaped_once() {
    let text = "Vec<T> and Box<dyn Error>";
    let item = format!("<item><title>{text}</title><category>{text}</category></item>");
    let document = lenient(&format!("<rss version='2.0'><channel><title>{text}</title>{item}</channel></rss>"));
    assert_eq!(viewed(&document), [text; 2]);
    let written = feed_xml::to_string(&document);
    assert_eq!(written.matches(">Vec&lt;T&gt; and Box&lt;dyn Error&gt;</").count(), 3, "{written}");
}

#[test]
fn a_title_stays_text_in_an_encoding_that_lacks_some_of_it() {
    let title = "Use <b> и </b>";
    let feed = format!("<?xml version='1.0' encoding='iso-8859-1'?>{}", rss_item(""));
    let mut editor = feed_xml::Parser::new().edit(feed).unwrap();
    editor.document_mut().set_title(title).unwrap();
    editor.document_mut().edit_entries(|_, edit| edit.set_title(title));
    assert_eq!(viewed(feed_xml::parse(editor.to_bytes()).unwrap().document()), [title; 2]);
}
