//! What a reader shows of an entry: its text, its files, its picture, and values that publishers get wrong.

use std::time::Duration;

use feed_xml::convert::Target;
use feed_xml::ext::nofollow::Permission;
use feed_xml::view::OwnedEntry;
use feed_xml::{Document, Parser, Writer};

use super::{first, read};

fn rss_text(attributes: &str, item: &str) -> String {
    let xml = super::rss(&format!("<link>https://example.org/</link><item>{item}</item>"));
    xml.replacen("<channel>", &format!("<channel {attributes}>"), 1)
}

fn atom_text(attributes: &str, entry: &str) -> String {
    super::atom(attributes, &format!("<entry xmlns:nf='http://purl.org/atompub/nofollow/1.0'>{entry}</entry>"))
}

fn rss(item: &str) -> Document {
    read(&rss_text("", item))
}

fn atom(entry: &str) -> Document {
    read(&atom_text("", entry))
}

#[test]
fn the_link_of_an_entry_serves_as_the_base_of_its_html() {
    let item = "<link>https://example.org/post/</link><description>x</description>";
    let entry = "<link href='https://example.org/post/'/><summary type='html'>x</summary>";
    let (plain, fetched) = (Parser::new(), Parser::new().base("https://example.net/feed".parse().unwrap()));
    for (parser, xml, base) in [
        (&plain, rss_text("", item), "https://example.org/post/"),
        (&fetched, rss_text("", item), "https://example.org/post/"),
        (&fetched, rss_text("xml:base='https://example.com/'", item), "https://example.com/"),
        (&fetched, rss_text("xml:base='a/'", item), "https://example.net/a/"),
        (
            &fetched,
            rss_text("", "<link>mailto:a@example.org</link><description>x</description>"),
            "https://example.net/feed",
        ),
        (&plain, atom_text("", entry), "https://example.org/post/"),
        (&plain, atom_text("xml:base='/a/'", entry), "https://example.org/a/"),
        (&fetched, atom_text("", entry), "https://example.net/feed"),
    ] {
        let document = parser.parse(&xml).unwrap().into_document();
        let stored = serde_json::to_string(&first(&document).to_owned_entry()).unwrap();
        let stored: OwnedEntry = serde_json::from_str(&stored).unwrap();
        for entry in [first(&document), stored.view()] {
            assert_eq!(entry.body().unwrap().base().unwrap(), base, "{xml}");
        }
    }
}

#[test]
fn line_breaks_survive() {
    let marked = "1 &lt; 2<br>\n<br>\nYes";
    for document in [atom("<content>1 &lt; 2\n\nYes</content>"), rss("<description>1 &amp;lt; 2\n\nYes</description>")]
    {
        let body = first(&document).body().unwrap();
        assert_eq!((&*body.to_html(), &*body.to_safe_html(), &*body.to_plain()), (marked, marked, "1 < 2\n\nYes"));
    }
    for document in [
        rss("<description>One\n    two</description>"),
        rss("<description>&lt;p>One\ntwo</description>"),
        atom("<content type='html'>One\ntwo</content>"),
    ] {
        assert_eq!(first(&document).body().unwrap().to_plain(), "One two");
    }
    assert_eq!(first(&rss("<title>One\ntwo</title>")).title().unwrap().to_html(), "One\ntwo");
}

#[test]
fn each_file_comes_once_with_all_that_is_said_of_it() {
    let document = rss("<enclosure url='/c.jpg' type='image/jpeg' length='1'/><itunes:duration>1:00</itunes:duration>\
        <enclosure url='/a.mp3' type='audio/mpeg' length='0'/><media:content url='https://example.org/a.mp3' fileSize='9'/>\
        <media:group xml:base='/v/'><media:content url='b' type='video/mp4' duration='2.5'/><media:content/></media:group>");
    let files: Vec<_> = first(&document).media().collect();
    let found: Vec<_> =
        files.iter().map(|it| (it.url().to_string(), it.media_type(), it.length(), it.duration())).collect();
    assert_eq!(
        found,
        [
            ("https://example.org/c.jpg".into(), Some("image/jpeg"), Some(1), None),
            ("https://example.org/a.mp3".into(), Some("audio/mpeg"), Some(9), Some(Duration::from_secs(60))),
            ("https://example.org/v/b".into(), Some("video/mp4"), None, Some(Duration::from_millis(2500))),
        ]
    );
}

#[test]
fn nofollow_outlasts_a_conversion_to_rss_and_back() {
    let mut document = atom(
        "<title>T</title><link href='https://example.org/1' nf:index='no'/>\
         <link rel='related' href='https://example.org/2' nf:archive='no' nf:index='maybe'/>\
         <link rel='enclosure' href='https://example.org/a.mp3' type='audio/mpeg' length='1' nf:follow=' No'/>",
    );
    for target in [Target::Rss, Target::Atom, Target::Rss] {
        let entry = first(&document);
        let wishes = |href: &str| entry.links().find(|link| link.href() == href).unwrap().nofollow();
        assert_eq!(wishes("https://example.org/1").index, Some(Permission::No), "{document:?}");
        let related = wishes("https://example.org/2");
        assert_eq!((related.archive, related.index), (Some(Permission::No), None));
        assert_eq!(entry.enclosures().next().unwrap().nofollow().follow, Some(Permission::No));
        assert_eq!(entry.media().next().unwrap().nofollow().follow, Some(Permission::No));
        document = read(&feed_xml::to_string(document.convert(target).unwrap().document()));
    }
}

#[test]
fn a_preview_is_the_first_picture_worth_showing() {
    let body = "<description><![CDATA[<img src=1 width=1><img src=2 style='Height: 0px'><img src=/pixel.gif>\
        <img src=3 class=emoji><img src=javascript:4><img src='data:,' data-src='5?a&amp;b'><img src=6>]]></description>";
    for (item, image, preview) in [
        ("", None, "5?a&b"),
        ("<enclosure url='/e' type='image/png' length='1'/>", None, "e"),
        (
            "<media:content url='https://gravatar.com/avatar/1' medium='image'/><media:content url='/c.JPG?w=1'/>",
            Some("c.JPG?w=1"),
            "c.JPG?w=1",
        ),
        ("<media:content url='/v.gif' type='video/mp4'/><image>none</image>", None, "5?a&b"),
        ("<image src='/i'/>", Some("i"), "i"),
    ] {
        let document = rss(&format!("{item}{body}"));
        let absolute = |path| format!("https://example.org/{path}");
        assert_eq!(first(&document).image().map(String::from), image.map(absolute), "{item}");
        assert_eq!(first(&document).preview_image().map(String::from), Some(absolute(preview)), "{item}");
    }
}

#[test]
fn people_are_named_once_and_without_markup() {
    for (document, expected) in [
        (rss("<author>a@example.org</author><dc:creator>Al</dc:creator>"), "Al <a@example.org>"),
        (
            rss("<author>a@example.org</author><itunes:author>Al</itunes:author><itunes:author>Bo</itunes:author>"),
            "Al <>; Bo <>;  <a@example.org>",
        ),
        (
            rss("<dc:creator>Al</dc:creator><dc:creator>Bo</dc:creator><dc:creator>Al (a@example.org)</dc:creator>"),
            "Al <a@example.org>; Bo <>",
        ),
        (
            rss("<author>a@example.org (Al)</author><dc:creator>Al &lt;b@example.org></dc:creator>"),
            "Al <a@example.org>; Al <b@example.org>",
        ),
        (rss("<author>Zo&amp;euml; &lt;z@example.org></author>"), "Zoë <z@example.org>"),
        (rss("<author>&lt;a href='/al'>Al&lt;/a> &amp;amp; Co</author>"), "Al & Co <>"),
        (
            atom("<author><name>Al</name><email>a@example.org</email><name>&lt;b>Bo&lt;/b></name><name/></author>"),
            "Al <a@example.org>; Bo <>",
        ),
    ] {
        let people = first(&document)
            .authors()
            .map(|it| format!("{} <{}>", it.name().unwrap_or_default(), it.email().unwrap_or_default()));
        assert_eq!(people.collect::<Vec<_>>().join("; "), expected);
    }
}

#[test]
fn a_link_is_found_and_unescaped() {
    for (document, link) in [
        (
            rss("<link>https://example.org/?a&amp;amp;amp;b&amp;#038;c&amp;copy;</link>"),
            Some("https://example.org/?a&b&c&copy;"),
        ),
        (atom("<link href='java&amp;#115;cript:x'/>"), None),
        (rss("<guid>/1</guid>"), Some("https://example.org/1")),
        (rss("<guid>2026/1</guid>"), None),
        (atom("<id>HTTPS://example.org/1</id>"), Some("HTTPS://example.org/1")),
        (atom("<id>urn:example:1</id>"), None),
    ] {
        assert_eq!(first(&document).link().as_deref(), link);
    }
}

#[test]
fn a_placeholder_is_no_date_and_is_still_written_as_published() {
    for (date, is_real) in [
        ("0001-01-01T00:00:00Z", false),
        ("0001-01-01T00:00:00-08:00", false),
        ("1969-12-31T19:00:00-05:00", false),
        ("1970-01-01T09:00:00Z", true),
        ("1066-10-14T09:00:00Z", true),
    ] {
        let document = atom(&format!("<updated>{date}</updated><dc:date>{date}</dc:date>"));
        assert_eq!((first(&document).updated().is_some(), first(&document).published().is_some()), (is_real, is_real));
        assert!(Writer::new().as_published(true).to_string(&document).contains(&format!("<updated>{date}")));
    }
    let published =
        |date: &str| first(&rss(&format!("<pubDate>{date} 2026 10:00 GMT</pubDate>"))).published().is_some();
    assert_eq!(["June, 16 Jun", "Jun, Jun 16", "Jul, 16 Jun"].map(published), [true, true, false]);
}

#[test]
fn the_view_of_a_head_serves_an_entry_that_lives_less_long() {
    let head = "<author xml:base='a/'><name>Al</name><uri>b</uri></author><dc:rights/><dc:rights>Mine</dc:rights>";
    let head = read(&super::atom("xml:base='https://example.org/' xml:lang='en'", head));
    let view = head.view();
    for _ in 0..2 {
        let entry = first(&atom("<title>T</title>")).to_owned_entry().into_entry();
        let entry = view.view_of(&entry);
        assert_eq!(entry.authors().next().unwrap().uri().unwrap(), "https://example.org/a/b");
        assert_eq!((entry.rights().unwrap().as_str(), entry.language()), ("Mine", Some("en")));
    }
}

#[test]
fn a_title_shows_no_control_character_and_keeps_a_type_parameter() {
    for (title, shown) in [
        ("Vec<T> and Box<U> in Rust", "Vec<T> and Box<U> in Rust"),
        ("Option<Box<dyn Error>> &amp; parse::<u8>", "Option<Box<dyn Error>> & parse::<u8>"),
        ("What <T> means", "What <T> means"),
        ("E = mc<SUP>2</SUP>", "E = mc2"),
        ("A <B>bold <i>step", "A bold step"),
        ("Ty\u{8}p&#27;ed", "Typed"),
    ] {
        let document = rss(&format!("<title>{title}</title>"));
        assert_eq!(first(&document).title().unwrap().to_plain(), shown);
    }
}

#[test]
fn a_term_is_unescaped_only_if_it_was_escaped_twice() {
    for (term, shown) in [("A &amp; B", "A & B"), ("Caf&#233; & bar", "Café & bar"), ("&amp; or &", "&amp; or &")] {
        let document = rss(&format!("<category><![CDATA[{term}]]></category>"));
        assert_eq!(first(&document).categories().next().unwrap().term(), shown);
    }
}
