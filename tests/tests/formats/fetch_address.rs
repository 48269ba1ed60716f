//! The address that a feed was fetched from resolves relative links, and is never written.

use feed_xml::convert::Target;
use feed_xml::view::OwnedEntry;
use feed_xml::{Parser, atom};

use super::*;

const TARGETS: [Target; 4] = [Target::Atom, Target::Rss, Target::Rdf, Target::Json];
const ADDRESS: &str = "https://user:SECRET@example.org/SECRET/feed?token=SECRET";
const MEDIA: &str = "xmlns:media='http://search.yahoo.com/mrss/' xmlns:x='https://example.org/ns'";

/// Feeds with no link of their own, that refer to `/a.png` and to themselves.
fn private_feeds() -> Vec<Document> {
    let html = "&lt;img src='/a.png'>&lt;a href='#note'>1&lt;/a>";
    let more = "<media:thumbnail url='/b.png'/><x:see href='/c'/>";
    let rss = |link| {
        let item = format!("<item><link>{link}</link><description>{html}</description>{more}</item>");
        format!("<rss version='2.0' {MEDIA}><channel><description>{html}</description>{item}</channel></rss>")
    };
    let atom = |base, link| {
        let head = "<link rel='self' href=''/><author><name>A</name><uri>#a</uri></author>";
        let entry = format!("<entry><link href='{link}'/><content type='html' {base}>{html}</content>{more}</entry>");
        let rights = format!("<rights type='html'>{html}</rights>");
        format!("<feed xmlns='http://www.w3.org/2005/Atom' {MEDIA} {base}>{head}{rights}{entry}</feed>")
    };
    let json = r##"{"version": "https://jsonfeed.org/version/1.1", "title": "Notes",
        "items": [{"id": "1", "url": "#1", "content_html": "<img src='/a.png'>"}]}"##;
    let feeds = [rss(""), rss("#1"), atom("", "/1"), atom("", "#1"), atom("xml:base=''", ""), json.into()];
    let parser = Parser::new().base(ADDRESS.parse().unwrap());
    feeds.iter().map(|text| parser.parse(text).unwrap().into_document()).collect()
}

#[track_caller]
fn assert_resolves_and_keeps_quiet(document: &Document) {
    for written in [feed_xml::to_string(document), as_published(document)] {
        assert!(!written.contains("SECRET") && written.contains("https://example.org/a.png"), "{written}");
    }
}

fn planet(target: Target) -> Document {
    let head = "<title>Planet</title><link>https://example.net/</link><item><title>Own</title></item>";
    lenient(&format!("<rss version='2.0'><channel>{head}</channel></rss>")).convert(target).unwrap().into_document()
}

#[test]
fn a_rewrite_and_a_conversion_do_not_write_it() {
    for feed in private_feeds() {
        for target in TARGETS {
            let converted = feed.convert(target).unwrap().into_document();
            if converted.format() != feed.format() {
                assert_resolves_and_keeps_quiet(&converted);
            }
        }
        assert!(!feed_xml::to_string(&feed).contains("SECRET"), "{}", feed_xml::to_string(&feed));
        let mut absolute = feed;
        absolute.make_links_absolute().unwrap();
        assert_resolves_and_keeps_quiet(&absolute);
    }
}

#[test]
fn a_merge_does_not_write_it() {
    for feed in private_feeds() {
        let stored: Vec<_> = feed.view().entries().map(|entry| entry.to_owned_entry()).collect();
        for target in TARGETS {
            let mut direct = planet(target);
            direct.merge(feed.view().entries()).unwrap();
            assert_resolves_and_keeps_quiet(&direct);

            let mut later = planet(target);
            later.merge(stored.iter().map(OwnedEntry::view)).unwrap();
            assert_resolves_and_keeps_quiet(&later);
        }
    }
}

#[test]
fn standalone_entries_do_not_write_it() {
    for feed in private_feeds() {
        let planet = atom::Feed::builder().id("urn:example:planet").title("").updated(DATE);
        assert_resolves_and_keeps_quiet(&planet.entries(feed.standalone_entries()).build().unwrap().into());
    }
}

#[test]
fn an_entry_of_stored_format_2_does_not_name_it_as_its_source() {
    let feed = Parser::new().base(ADDRESS.parse().unwrap()).parse(rss_item("")).unwrap().into_document();
    let stored = serde_json::to_string(&feed.view().entries().next().unwrap().to_owned_entry()).unwrap();
    let old: OwnedEntry = serde_json::from_str(&stored.replace(r#""via""#, r#""self""#)).unwrap();

    let (mut from_old, mut from_new) = (planet(Target::Atom), planet(Target::Atom));
    from_old.merge([old.view()]).unwrap();
    from_new.merge(feed.view().entries()).unwrap();
    assert_eq!(from_old, from_new);
}

#[test]
fn a_feed_that_publishes_it_keeps_it() {
    let address = "https://example.org/feed?tag=pears";
    let xml = atom_entry(&format!("<link href='{address}#1'/>"))
        .replace("<entry>", &format!("<link rel='self' href='{address}'/><entry>"));
    let feed = Parser::new().base(address.parse().unwrap()).parse(xml).unwrap().into_document();
    let mut planet = planet(Target::Rss);
    planet.merge(feed.view().entries()).unwrap();
    let entry = planet.view().entries().next_back().unwrap();
    assert_eq!(entry.source().unwrap().self_link().unwrap(), address);
    assert_eq!(entry.link().unwrap().as_str(), format!("{address}#1"));
}
