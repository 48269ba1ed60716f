//! What the view gives of an entry is what it gives after a merge, a conversion or a proxy, or else is listed as lost.

use feed_tests::promises::writes_a_valid_document;
use feed_xml::Writer;
use feed_xml::convert::{Difference, Target};

use super::*;

const TARGETS: [Target; 4] = [Target::Atom, Target::Rss, Target::Rdf, Target::Json];
const SITE: &str = "<title>Kitchen</title><link>https://example.org/</link>";

/// A feed with rights, a language, an author and one entry.
fn planet(target: Target) -> Document {
    let head = "<id>urn:example:planet</id><title>Planet</title><link href='https://example.net/'/>\
                <rights>CC0</rights><author><name>Example Curator</name></author>";
    let feed = read(&atom("xml:lang='en'", &format!("{head}<entry><id>urn:example:own</id></entry>")));
    feed.convert(target).unwrap().into_document()
}

/// What a subscriber at another address reads.
fn served(document: &Document) -> Document {
    writes_a_valid_document(document);
    read_at("https://example.com/", &Writer::new().as_published(true).to_string(document))
}

fn merged(target: Target, source: &Document) -> (Document, Vec<String>) {
    let mut planet = planet(target);
    let losses = planet.merge(source.view().entries()).unwrap();
    (served(&planet), paths(&losses))
}

fn paths(losses: &[Difference]) -> Vec<String> {
    losses.iter().map(Difference::path).collect()
}

fn last(document: &Document) -> Entry<'_> {
    document.view().entries().next_back().unwrap()
}

fn atom_post(head: &str, body: &str) -> Document {
    let entry = format!("<entry><id>urn:example:1</id><title>Soup</title>{body}</entry>");
    read(&atom("", &format!("<title>Kitchen</title>{head}{entry}")))
}

/// Feeds that state no rights, no language and no author.
fn anonymous() -> [Document; 3] {
    [
        atom_post("", ""),
        read(&rss(&format!("{SITE}<item><guid>urn:example:1</guid><title>Soup</title></item>"))),
        read(&json(r#""title": "Kitchen", "items": [{"id": "urn:example:1", "content_text": "Soup"}]"#)),
    ]
}

#[test]
fn a_merged_entry_does_not_fall_under_the_rights_of_the_planet() {
    for source in anonymous() {
        for target in TARGETS {
            let (planet, _) = merged(target, &source);
            assert_eq!(text(last(&planet).rights()), "-");
            assert_eq!(text(last(&planet).to_owned_entry().view().rights()), "-");
        }
        assert_eq!(text(first(&merged(Target::Atom, &source).0).rights()), "Plain CC0");
    }
    // A reader that goes by RFC 4287, 4.2.10 looks at the entry's own element alone.
    for (body, rights) in
        [("", ""), ("<dc:rights>Mine</dc:rights>", "Mine"), ("<source><rights>Mine</rights></source>", "Mine")]
    {
        let (planet, _) = merged(Target::Atom, &atom_post("", body));
        assert_eq!(last(&planet).as_atom().unwrap().rights().map(|it| it.as_str()), Some(rights), "{body}");
    }

    let mut unlicensed = read(&atom("", "<title>Planet</title>"));
    unlicensed.merge(atom_post("", "").view().entries()).unwrap();
    assert_eq!(last(&unlicensed).as_atom().unwrap().rights(), None);
}

#[test]
fn a_merged_entry_does_not_get_the_authors_of_the_planet() {
    for source in anonymous() {
        for target in TARGETS {
            let (planet, _) = merged(target, &source);
            assert!(last(&planet).authors().all(|author| author.name().unwrap() == "Kitchen"), "{target}");
        }
    }
    let untitled = read(&rss("<item><guid>urn:example:1</guid><title>Soup</title></item>"));
    assert!(merged(Target::Json, &untitled).1.contains(&"entries[1].authors".into()));
}

#[test]
fn a_merged_entry_gets_the_language_of_the_planet_only_with_a_loss() {
    for source in anonymous() {
        for target in TARGETS {
            let (planet, losses) = merged(target, &source);
            assert_eq!(last(&planet).language().is_some(), target == Target::Json);
            assert_eq!(losses.contains(&"entries[1].language".into()), target == Target::Json);
        }
    }
}

#[test]
fn another_fetch_of_the_same_feed_still_inherits() {
    let (archive, _) = merged(Target::Atom, &atom_post("<id>urn:example:planet</id>", ""));
    assert_eq!((text(last(&archive).rights()).as_str(), last(&archive).language()), ("Plain CC0", Some("en")));
}

#[test]
fn what_a_merged_entry_has_from_its_feed_is_absolute_too() {
    let head = "<link rel='self' href='https://example.org/feed'/><link href='/'/>\
                <author><name>A</name><uri>/me</uri></author><rights type='html'>&lt;a href='/terms'>Terms</rights>";
    let source = atom_post(head, "");
    for target in TARGETS {
        let (planet, _) = merged(target, &source);
        assert!(feed_xml::to_string(&planet).contains("https://example.org/me"), "{target}");
        if target != Target::Rss {
            assert_eq!(href(last(&planet).source().unwrap().link()), "https://example.org/");
        }
    }
    let (planet, _) = merged(Target::Atom, &source);
    assert_eq!(href(last(&planet).rights().unwrap().base()), "https://example.org/feed");
}

#[test]
fn a_merge_lists_what_it_leaves_without_a_base() {
    let source = atom_post("<link href='https://example.org/'/>", "<x:see href='/more'/>");
    for target in [Target::Atom, Target::Rss, Target::Rdf] {
        assert!(merged(target, &source).1.contains(&"entries[1].xml:base".into()), "{target}");
    }
}

#[test]
fn a_merge_lists_what_it_drops_of_a_source() {
    for target in [Target::Rdf, Target::Json] {
        for (more, is_lost) in [("", false), ("<subtitle>Soups</subtitle>", true), ("<x:shelf/>", true)] {
            let source = format!("<source><title>Far</title><link href='https://example.org/'/>{more}</source>");
            let (_, losses) = merged(target, &atom_post("", &source));
            assert_eq!(losses.contains(&"entries[1].source".into()), is_lost, "{more}");
        }
    }
}

#[test]
fn a_link_that_only_the_id_gives_is_kept() {
    const LINK: &str = "https://example.org/1";
    let by_guid = read(&rss(&format!("{SITE}<item><guid>/1</guid><title>Soup</title></item>")));
    for target in TARGETS {
        assert_eq!(href(last(&merged(target, &by_guid).0).link()), LINK);
    }
    let mut proxied = by_guid.clone();
    proxied.make_links_absolute().unwrap();
    let proxied = served(&proxied);
    assert_eq!((href(first(&proxied).link()).as_str(), first(&proxied).id()), (LINK, Some("/1")));

    let post = |title| format!("<entry><id>{LINK}</id><title>{title}</title></entry>");
    let revisions = read(&atom("", &["Soup", "Stew"].map(post).concat()));
    assert_eq!(href(last(&merged(Target::Atom, &revisions).0).link()), LINK);
    for mut document in [by_guid, revisions] {
        document.edit_entries(|_, edit| edit.set_id("urn:example:new").unwrap());
        assert_eq!(href(first(&served(&document)).link()), LINK);
    }
}

#[test]
fn the_addresses_in_every_stand_in_are_made_absolute() {
    for picture in ["<image>/a.png</image>", "<itunes:image>/a.png</itunes:image>"] {
        let html = "&lt;a href='/b'>B&lt;/a>";
        let item =
            format!("<item><title>A</title>{picture}<content>{html}</content><dc:rights>{html}</dc:rights></item>");
        for feed in [rss(&item), rdf(&format!("<channel/>{item}"))] {
            let mut document = read_at("https://example.org/feed", &feed);
            let mut mapped = document.clone();
            document.make_links_absolute().unwrap();
            let document = served(&document);
            assert_eq!(href(first(&document).image()), "https://example.org/a.png");
            for html in [first(&document).content(), first(&document).rights()] {
                assert_eq!(text(html), "Html <a href='https://example.org/b'>B</a>");
            }

            mapped.try_edit_entries(|entry, edit| edit.map_html_addresses(entry, |_| Some("a:b".into()))).unwrap();
            assert_eq!(text(first(&mapped).content()), "Html <a href='a:b'>B</a>");
        }
    }
    let mut caption = read_at("https://example.org/feed", &rss("<item><title>A</title><image>none</image></item>"));
    caption.make_links_absolute().unwrap();
    assert_eq!(href(first(&caption).image()), "-");
}

#[test]
fn no_spelling_of_a_fragment_gives_away_the_fetch_address() {
    for reference in ["&amp;#35;a", "&amp;amp;#35;a", "&amp;amp;amp;#35;a", "&#160;#a"] {
        let html = format!("<content type='html'>&lt;a href='{reference}'></content>");
        let entry = format!("<entry><link href='{reference}'/><media:thumbnail url='{reference}'/>{html}</entry>");
        let feed = read_at("https://example.org/feed?SECRET", &atom("", &entry));
        let mut results: Vec<_> = TARGETS.map(|target| feed.convert(target).unwrap().into_document()).into();
        results.extend(TARGETS.map(|target| merged(target, &feed).0));
        results.extend(feed.standalone_entries().map(Document::from));
        let (mut absolute, mut mapped) = (feed.clone(), feed);
        absolute.make_links_absolute().unwrap();
        mapped.try_edit_entries(|entry, edit| edit.map_html_addresses(entry, |it| Some(it.to_string()))).unwrap();
        for result in results.into_iter().chain([absolute, mapped]) {
            let written = Writer::new().as_published(true).to_string(&result);
            assert!(!written.contains("SECRET"), "{reference}: {written}");
        }
    }
}

#[test]
fn a_conversion_keeps_a_bare_picture() {
    let source = item("<title>Soup</title><image>https://example.org/a.png</image>");
    for target in [Target::Atom, Target::Rdf, Target::Json] {
        let converted = source.convert(target).unwrap();
        assert_eq!(href(first(&served(converted.document())).image()), "https://example.org/a.png");
    }
}

#[test]
fn a_conversion_resolves_the_address_of_the_generator() {
    let source = atom_post("<link href='https://example.org/'/><generator uri='/press'>Press</generator>", "");
    for target in [Target::Rss, Target::Rdf] {
        let xml = feed_xml::to_string(source.convert(target).unwrap().document());
        assert!(xml.contains(r#"uri="https://example.org/press""#), "{xml}");
    }
}

#[test]
fn a_conversion_lists_the_markup_inside_a_name_or_a_term() {
    let names = "xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'";
    for (inside, is_lost) in [
        ("<x:Person><x:name>A</x:name><x:site r:resource='a:b'/></x:Person>", true),
        ("<r:Description r:about='a:b'><r:value>A</r:value></r:Description>", true),
        ("<r:Bag><r:li>A</r:li><r:li>B</r:li></r:Bag>", false),
    ] {
        for name in ["dc:creator", "dc:contributor", "dc:subject"] {
            let source = item(&format!("<title>Soup</title><{name} {names}>{inside}</{name}>"));
            assert_eq!(source.convert(Target::Atom).unwrap().losses().len(), usize::from(is_lost), "{name} {inside}");
        }
    }
}

#[test]
fn a_duration_stays_with_the_episode() {
    let file = |name, kind| format!("<enclosure url='https://example.org/{name}' type='{kind}' length='1'/>");
    let files = file("cover.png", "image/png") + &file("1.mp3", "audio/mpeg");
    let mut document = item(&format!("<title>Soup</title>{files}<itunes:duration>60</itunes:duration>"));
    for target in [Target::Json, Target::Atom, Target::Json, Target::Rss] {
        document = document.convert(target).unwrap().into_document();
        let seconds: Vec<_> = first(&document).media().map(|file| Some(file.duration()?.as_secs())).collect();
        assert_eq!(seconds, [None, Some(60)], "{target}");
    }
}

#[test]
fn a_conversion_to_atom_keeps_or_lists_each_attribute() {
    let content = item("<description>A</description><atom:content type='image/png' x:a='kept'>AAAA</atom:content>");
    assert!(feed_xml::to_string(content.convert(Target::Atom).unwrap().document()).contains("kept"));

    let twice = read(&format!("<rss {NAMES} x:a='1'><channel x:a='2'/></rss>"));
    assert_eq!(paths(twice.convert(Target::Atom).unwrap().losses()), ["markup"]);
    for inside in ["<atom:name x:a='1'>A</atom:name>", "<atom:name>A</atom:name><atom:role>Cook</atom:role>"] {
        let source = item(&format!("<title>Soup</title><atom:author>{inside}</atom:author>"));
        assert_eq!(paths(source.convert(Target::Atom).unwrap().losses()), ["entries[0].authors"]);
    }
}
