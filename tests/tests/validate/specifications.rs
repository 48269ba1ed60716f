//! The rules of the RSS Profile, of RSS 1.0, of the extensions' places and of PSP-1.

use feed_xml::{Code, Document, Parser, Profile, Writer, validate};

use crate::{ENCLOSURE, GUID, RSS_SELF, assert_each, assert_none, atom, found, rdf, rss};

const IMAGE: &str =
    "<image><url>https://example.org/a.png</url><title>News</title><link>https://example.org/</link></image>";
const INPUT: &str = "<textInput><title>Go</title><description>Find</description><name>q</name>\
    <link>https://example.org/</link></textInput>";
const BUILT: &str = "<lastBuildDate>Sun, 01 Mar 2026 09:30:00 GMT</lastBuildDate>";
const BOLD: &str = "&lt;b>A&lt;/b>";

fn link(rel: &str) -> String {
    format!("<atom:link rel='{rel}' href='https://example.org/{rel}'/>")
}

#[test]
fn what_the_specifications_allow_gets_no_warning() {
    assert_none(&[
        rss("<itunes:block>false</itunes:block><itunes:type>serial</itunes:type>", "<itunes:author>A</itunes:author>"),
        rss(
            "",
            "<dc:date>name=Spring; start=2026-03; end=2026-05;</dc:date><pubDate><![CDATA[ 1 Mar 2026 09:30 Z ]]></pubDate>",
        ),
        rss(
            "",
            "<pubDate>Sun,&#32;01 Mar 2026 09:30:00 +0000</pubDate><dc:date>start=Permian; scheme=Geology</dc:date>",
        ),
        rss(BUILT, "<slash:comments>1</slash:comments>"),
        rss(
            "<rating>(PICS-1.1 \"https://example.org/\" l r (a 0))</rating>",
            &format!("{ENCLOSURE}{}", link("enclosure")),
        ),
        rss(&IMAGE.replace("a.png", "a.svg/b?c=d.svg"), "<link>gemini://example.org/</link>"),
        rss(&format!("<fh:archive/>{}{}", link("current"), link("next-archive")), ""),
        rss(&link("prev-archive"), "<atom:link rel='related' href='https://example.org/' nf:follow='no'/>"),
        atom("<fh:complete/>", "<content type='text/html' src='https://example.org/1' nf:index='no'/>"),
    ]);
}

#[test]
fn a_comment_may_stand_before_a_contact() {
    assert_each(&[(rss("", "<author>(Example Editor) a@example.org</author>"), Code::CONTACT_FORM, 4)]);
}

#[test]
fn hour_24_is_midnight_only_before_rss_2() {
    let xml = rss("<skipHours><hour>1</hour><hour>24</hour></skipHours>", "");
    assert_eq!(found(&validate(&xml)), [(Code::INVALID_NUMBER, 2)]);
    let xml = xml.replace("'2.0'", "'0.91'");
    assert_eq!(found(&validate(&xml)), [(Code::OLD_SPELLING, 2)]);
    let document = feed_xml::parse(&xml).unwrap().into_document();
    let Document::Rss(channel) = &document else { panic!() };
    assert_eq!(channel.skip_hours().unwrap().hours(), [1, 0]);
    assert!(Writer::new().as_published(true).to_string(&document).contains("<hour>1</hour><hour>24</hour>"));
}

#[test]
fn a_name_in_the_wrong_place_is_a_warning() {
    let cases = [
        (rss("<itunes:episode>1</itunes:episode>", ""), 2),
        (rss("", "<itunes:category text='History'/>"), 4),
        (rss("<podcast:season>1</podcast:season>", ""), 2),
        (rss("", "<podcast:medium>music</podcast:medium>"), 4),
        (rss(&IMAGE.replace("</image>", "<itunes:author>A</itunes:author></image>"), ""), 2),
        (rss("", "<sy:updatePeriod>daily</sy:updatePeriod>"), 4),
        (rss("", &ENCLOSURE.replace("/>", " nf:follow='no'/>")), 4),
        (rdf("", "<fh:archive/>"), 4),
        (atom("<thr:total>1</thr:total>", ""), 2),
        (atom("", "<fh:complete/>"), 4),
        (atom("", "<content nf:archive='no'>A</content>"), 4),
        (atom("", "<category term='a' thr:count='1'/>"), 4),
    ];
    assert_each(&cases.map(|(xml, line)| (xml, Code::EXTENSION_UNKNOWN_NAME, line)));
}

#[test]
fn a_live_item_is_held_to_the_rules_of_an_item() {
    const LINK: &str = "<podcast:contentLink href='https://example.org/live'/>";
    const TITLE: &str = "<title>Live</title>";
    let live = |old: &str, new: &str| {
        let item = format!(
            "<podcast:liveItem status='live' start='2026-03-01T09:30:00.000-0600' end='2026-03-02T00:00:00Z'>\
             {TITLE}{GUID}{ENCLOSURE}{LINK}<itunes:episode>1</itunes:episode></podcast:liveItem>"
        );
        rss(&item.replace(old, new), "")
    };
    assert_none(&[live(TITLE, "<description>Live</description>")]);
    let errors = [
        live(LINK, ""),
        live(TITLE, ""),
        live(TITLE, &TITLE.repeat(2)),
        live(" length='1'", ""),
        live("<guid>https://example.org/", "<guid isPermaLink='true'>"),
    ];
    let more = ["<link>/a</link>", "<pubDate>soon</pubDate>", "<author>A</author>", "<source/>", "<colour/>"];
    let errors = errors.into_iter().chain(more.map(|more| live(TITLE, &format!("{TITLE}{more}"))));
    assert_each(&Vec::from_iter(errors.map(|xml| (xml, Code::INVALID_EXTENSION, 2))));
    assert_each(&[
        (live(ENCLOSURE, ""), Code::EXTENSION_ADVICE, 2),
        (live(GUID, ""), Code::EXTENSION_ADVICE, 2),
        (live(GUID, "<guid>1</guid>"), Code::EXTENSION_ADVICE, 2),
        (live("03-02", "02-02"), Code::EXTENSION_ADVICE, 2),
        (live("itunes:episode>1</itunes:episode", "itunes:type>serial</itunes:type"), Code::EXTENSION_UNKNOWN_NAME, 2),
        (rss("<podcast:medium>musicL</podcast:medium>", ""), Code::EXTENSION_ADVICE, 2),
    ]);
}

#[test]
fn archives_say_what_they_are() {
    let in_atom = |rel| link(rel).replace("atom:", "");
    assert_each(&[
        (atom("<fh:archive/>", ""), Code::HISTORY_MISMATCH, 2),
        (rss("<fh:archive/>", ""), Code::HISTORY_MISMATCH, 2),
        (atom(&in_atom("next-archive"), ""), Code::HISTORY_MISMATCH, 2),
        (rss(&(link("prev-archive") + &link("current")), ""), Code::HISTORY_MISMATCH, 2),
        (atom(&(in_atom("next") + "<fh:complete/>"), ""), Code::HISTORY_MISMATCH, 2),
        (atom("", &in_atom("prev-archive")), Code::HISTORY_MISMATCH, 4),
    ]);
}

#[test]
fn the_rest_of_the_rss_profile() {
    let date = |text| (rss("", &format!("<pubDate>{text}</pubDate>")), Code::ODD_DATE, 4);
    let cloud = "<cloud domain='example.org' port='80' path='/' registerProcedure='a' protocol='xmlrpc'/>";
    assert_each(&[
        date("Sun,  1 Mar 2026 09:30:00 GMT"),
        date("Sun,01 Mar 2026 09:30:00 GMT"),
        date("Sun, 01 Mar 2026\t09:30:00 GMT"),
        date("Sun, 01 MAR 2026 09:30:00 GMT"),
        date("<![CDATA[Sun, 01 Mar 2026 09:30:00 Gmt]]>"),
        (rss(&BUILT.replace("Sun", "sun"), ""), Code::ODD_DATE, 2),
        (rss("<webMaster>a@example.org (A)</webMaster><dc:creator>A</dc:creator>", ""), Code::AUTHOR_AND_CREATOR, 2),
        (rss("", "<slash:comments>1</slash:comments>"), Code::NO_BUILD_DATE, 1),
        (
            rss("", "<content:encoded>A</content:encoded><description>A</description>"),
            Code::CONTENT_BEFORE_DESCRIPTION,
            4,
        ),
        (rss("", &link("enclosure")), Code::PREFER_CORE_ELEMENT, 4),
        (rss("", &link("alternate")), Code::PREFER_CORE_ELEMENT, 4),
        (rss("", &link("via")), Code::PREFER_CORE_ELEMENT, 4),
        (rss("", "<dc:date>2026-03-01</dc:date>"), Code::PREFER_CORE_ELEMENT, 4),
        (rss("<dc:language>en</dc:language>", ""), Code::PREFER_CORE_ELEMENT, 2),
        (rss("", "").replace(RSS_SELF, "\n<atom:link rel='self' href='/feed'/>"), Code::RELATIVE_REFERENCE, 2),
        (rss(&IMAGE.replace("a.png", "a.WebP?v=2"), ""), Code::IMAGE_FORMAT, 2),
        (rss(cloud, ""), Code::ODD_PROTOCOL, 2),
        (rss("<rating>PG</rating>", ""), Code::ODD_RATING, 2),
        (rdf("", "").replace("<link>https://example.org/1", "<link>mailto:a@example.org"), Code::ODD_SCHEME, 3),
    ]);
    let plain = [
        (rss("", &format!("<dc:creator>{BOLD}</dc:creator>")), 4),
        (rss("", &format!("<category>{BOLD}</category>")), 4),
        (rss("", &format!("<source url='https://example.org/'>{BOLD}</source>")), 4),
        (rss(&format!("<generator>{BOLD}</generator>"), ""), 2),
        (rss(&IMAGE.replace("</image>", &format!("<description>{BOLD}</description></image>")), ""), 2),
        (rss(&INPUT.replace("Find", BOLD), ""), 2),
        (rdf("", "").replace("All", BOLD), 1),
        (atom("", &format!("<category term='a' label='{BOLD}'/>")), 4),
    ];
    assert_each(&plain.map(|(xml, line)| (xml, Code::HTML_IN_TEXT, line)));
}

#[test]
fn the_rest_of_psp_1() {
    let head = "<language>en</language><itunes:category text='History'/><itunes:explicit>false</itunes:explicit>\
        <itunes:image href='https://example.org/a.png'/><itunes:author>A</itunes:author><copyright>Us</copyright>\
        <podcast:locked>no</podcast:locked><podcast:guid>00000000-0000-5000-8000-000000000000</podcast:guid>";
    let body = "<link>https://example.org/a</link><pubDate>01 Mar 2026 09:30 GMT</pubDate><description>Hi</description>\
        <itunes:duration>60</itunes:duration><itunes:explicit>false</itunes:explicit>\
        <itunes:image href='https://example.org/a.png'/><podcast:transcript url='https://example.org/a' type='text/vtt'/>";
    let whole = rss(head, &format!("{body}{ENCLOSURE}"));
    let long = "a".repeat(256);
    let (required, recommended) = (&[Code::PODCAST_REQUIRED][..], &[Code::PODCAST_RECOMMENDED][..]);
    for (old, new, expected) in [
        ("audio/mpeg", "video/x-m4v", &[][..]),
        ("All of it", "&lt;p>All&lt;/p>", &[]),
        ("First", "10 episodes to hear", &[]),
        ("<rss ", "<?xml version='1.0' encoding='ISO-8859-1'?><rss ", required),
        (">en<", ">x-ours<", required),
        (">Us<", &format!(">{long}<"), required),
        ("</guid>", &format!("{long}</guid>"), required),
        (">Us<", ">2026 Us<", recommended),
        (">no<", "> no<", recommended),
        (">Hi<", ">Hi <", recommended),
        (">Hi<", ">&lt;h1>Hi&lt;/h1><", recommended),
        ("First", "Ep. 1: First", recommended),
        ("First", "First (S1E2)", recommended),
    ] {
        let validation = Parser::new().validate_profile(whole.replace(old, new), Profile::Podcast);
        assert_eq!(Vec::from_iter(validation.diagnostics().iter().map(|d| d.code())), expected, "{new}");
    }
}
