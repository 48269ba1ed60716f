//! Edits on a document of any format.

use feed_xml::Writer;
use feed_xml::atom::Text;

use super::*;

fn titles(document: &Document) -> String {
    document.view().entries().map(|entry| entry.title().unwrap().to_plain()).collect()
}

/// serde checks every rule again, and drops each note that no longer fits its field.
fn stored(document: &Document) -> String {
    let text = serde_json::to_string(document).unwrap();
    let again: Document = serde_json::from_str(&text).unwrap();
    assert_eq!(again.view(), document.view());
    text
}

#[test]
fn entries_are_sorted_filtered_and_cut() {
    for original in samples() {
        let mut document = original.clone();
        document.sort_entries_by_key(|entry| entry.date());
        assert_eq!(titles(&document), "BCA");
        document.sort_entries_by(|a, b| a.title().unwrap().as_str().cmp(b.title().unwrap().as_str()));
        assert_eq!(stored(&document), stored(&original));

        document.retain_entries(|entry| entry.title().unwrap().as_str() != "A").unwrap();
        document.truncate_entries(usize::MAX).unwrap();
        assert_eq!(titles(&document), "BC");
        document.truncate_entries(1).unwrap();
        assert_eq!((titles(&document).as_str(), stored(&document).matches("kept").count()), ("B", 1));
    }
}

#[test]
fn every_order_is_sorted() {
    for number in 0..4_usize.pow(4) {
        let mut digits = [0, 2, 4, 6].map(|shift| (number >> shift & 3).to_string());
        let mut document = read(&rss(&digits.clone().map(|n| format!("<item><title>{n}</title></item>")).concat()));
        document.sort_entries_by_key(|entry| entry.title().unwrap().as_str().to_owned());
        digits.sort();
        assert_eq!(titles(&document), digits.concat());
    }
}

#[test]
fn a_format_that_cannot_be_empty_says_so() {
    let [_, _, rdf, _] = samples();
    let lone = read("<entry xmlns='http://www.w3.org/2005/Atom'/>");
    for (original, name) in [(rdf, "RSS 1.0"), (lone, "Entry Document")] {
        let mut document = original.clone();
        assert!(document.retain_entries(|_| false).unwrap_err().to_string().contains(name));
        assert!(document.truncate_entries(0).unwrap_err().to_string().contains(name));
        assert_eq!(document, original);
    }
}

#[test]
fn new_text_reads_back_as_it_was_meant() {
    let plain = "<b>1</b> &amp; 2";
    for (new, shown) in [(Text::plain(plain), plain), (Text::html(plain), "1 & 2")] {
        for original in samples() {
            let mut document = original.clone();
            document.set_title(new.clone()).unwrap();
            document.edit_entries(|_, edit| {
                edit.set_title(new.clone());
                edit.set_body(new.clone());
            });
            assert_eq!(document.view().title().unwrap().to_plain(), shown);
            for (entry, before) in document.view().entries().zip(original.view().entries()) {
                assert_eq!([entry.title(), entry.body()].map(|text| text.unwrap().to_plain()), [shown; 2]);
                assert_eq!((entry.key(), entry.content().is_some()), (before.key(), before.content().is_some()));
            }
            let text = stored(&document);
            assert!(!text.contains("Old") && text.matches("kept").count() == 3, "{text}");
        }
    }
}

#[test]
fn a_summary_that_a_repair_copied_is_replaced_in_both_places() {
    for source in [atom("", "<entry><summary>Old</summary></entry>"), json(r#""items": [{"summary": "Old"}]"#)] {
        let mut document = read(&source);
        document.edit_entries(|_, edit| edit.set_body("New"));
        assert_eq!([text(first(&document).summary()), text(first(&document).content())], ["Plain New", "-"]);
        assert!(!stored(&document).contains("Old"));
    }
}

#[test]
fn new_content_keeps_the_base_of_the_old() {
    let mut document = read(&atom("", "<entry><content xml:base='https://example.org/a/'>Old</content></entry>"));
    document.edit_entries(|_, edit| edit.set_content(Text::html("<img src='b.png'>")));
    assert_eq!(href(first(&document).content().unwrap().base()), "https://example.org/a/");
}

#[test]
fn a_new_link_is_the_one_that_the_view_gives() {
    const NEW: &str = "https://example.net/new";
    let entries = [
        "",
        "<link type='audio/mpeg' href='/kept'/>",
        "<link type='application/pdf' href='/kept'/><link type='text/html' href='/old'/>",
        "<link href='/old'/><link href='/kept'/>",
        "<link href='http://a b/old'/><link rel='via' href='http://a b/kept'/>",
        "<link rel='a b' href='/old'/>",
        "<link rel='a b' href='/kept'/><link type='text/html' href='/old'/>",
    ];
    let items = ["<title>A</title>", "<link>http://a b/old</link>", "<guid>https://example.org/kept</guid>"];
    let entries = entries.map(|links| atom("", &format!("<entry><id>urn:example:1</id>{links}</entry>")));
    let items = items.map(|children| rss(&format!("<item>{children}</item>")));
    for original in entries.iter().chain(&items).map(|source| read(source)).chain(samples()) {
        let mut document = original.clone();
        document.edit_entries(|_, edit| edit.set_link(NEW.parse().unwrap()));
        stored(&document);
        let [before, after] = [&original, &document].map(|it| Writer::new().as_published(true).to_string(it));
        for document in [&document, &read(&after)] {
            assert_eq!((href(first(document).link()).as_str(), first(document).id()), (NEW, first(&original).id()));
        }
        assert_eq!(after.matches("/kept").count(), before.matches("/kept").count(), "{after}");
        assert!(!after.contains("/old\"/></entry>") && !after.contains("b/old"), "{after}");
    }
}

#[test]
fn a_new_link_keeps_any_document_valid() {
    use proptest::test_runner::{Config, RngSeed};
    let config = Config { cases: 100, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    proptest::proptest!(config, |(mut document in feed_xml::testing::strategy::document())| {
        document.edit_entries(|_, edit| edit.set_link("https://example.net/new".parse().unwrap()));
        assert!(document.view().entries().all(|entry| entry.link().unwrap() == "https://example.net/new"));
        feed_xml::testing::assert_round_trip(&document);
    });
}

#[test]
fn the_self_link_is_replaced() {
    let several =
        "<link rel='self' href='http://a b/old'/><link rel='self' href='/old'/><link rel='SELF' href='/old'/>";
    let others = [atom("", several), rss(""), "<entry xmlns='http://www.w3.org/2005/Atom'/>".into()];
    for mut document in samples().into_iter().chain(others.map(|source| read(&source))) {
        let original = document.clone();
        assert!(document.set_self_link("/relative").unwrap_err().to_string().contains("scheme"));
        assert_eq!(document, original);
        document.set_self_link("https://example.net/new").unwrap();
        assert_eq!(href(document.view().self_link()), "https://example.net/new");
        assert!(!Writer::new().as_published(true).to_string(&document).contains("/old"));
    }
    let mut paged = read(&json(r#""next_url": "https://example.org/2", "items": []"#));
    assert!(paged.set_self_link("https://example.org/2").unwrap_err().to_string().contains("next_url"));
}

#[test]
fn an_edited_document_is_written_valid_or_as_published() {
    for mut document in samples() {
        document.sort_entries_by_key(|entry| entry.date());
        document.truncate_entries(2).unwrap();
        document.edit_entries(|_, edit| edit.set_summary("New"));
        assert_eq!(feed_xml::from_str::<Document>(&feed_xml::to_string(&document)).unwrap(), document);

        let published = Writer::new().as_published(true).to_string(&document);
        assert_eq!(read_at("https://example.org/feeds/all", &published).view(), document.view(), "{published}");
    }
}

#[test]
fn an_edit_replaces_a_bare_stand_in_and_no_other_bare_element() {
    let bare = "<author>Example Cook</author><creator>Press</creator>";
    let mut document = read(&rdf(&format!("<channel/><item rdf:about='urn:1'><title>A</title>{bare}</item>")));
    assert_eq!(first(&document).authors().count(), 1);
    document.edit_entries(|_, edit| edit.set_authors([]).unwrap());
    assert_eq!(first(&document).authors().count(), 0);
    let xml = feed_xml::Writer::new().as_published(true).to_string(&document);
    assert!(!xml.contains("Example Cook") && xml.contains("<creator>Press</creator>"), "{xml}");
}

#[test]
fn with_no_base_links_are_made_absolute_by_the_self_link() {
    let head = "<link rel='self' href='https://example.org/a/feed'/><icon>icon.png</icon>";
    let mut document = read(&atom("", &format!("{head}<entry xml:base='b/'><link href='1'/></entry>")));
    document.make_links_absolute().unwrap();
    let addresses = [document.view().icon(), first(&document).link()].map(href);
    assert_eq!(addresses, ["https://example.org/a/icon.png", "https://example.org/a/b/1"]);
}
