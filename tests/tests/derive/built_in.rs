//! The built-in extensions on what publishers really write.

use std::time::Duration;

use feed_xml::ext::*;
use feed_xml::extension::ExtensionOn;
use feed_xml::rss::{Channel, Item};

use crate::samples::{channel, rss};

fn read<T: ExtensionOn<Item>>(markup: &str) -> T {
    channel("", markup).items()[0].extension().unwrap().unwrap()
}

#[test]
fn durations_come_as_seconds_or_as_a_clock() {
    for text in ["3723", "62:03", "1:02:03", " 01:02:03.9\n"] {
        let episode: itunes::Episode = read(&format!("<itunes:duration>{text}</itunes:duration>"));
        assert_eq!(episode.duration, Some(Duration::from_secs(3723)), "{text}");
    }
}

#[test]
fn explicit_comes_in_every_generation_of_its_words() {
    let words = [("yes", Some(true)), ("True", Some(true)), ("clean", Some(false)), ("No", Some(false)), ("", None)];
    for (text, expected) in words {
        assert_eq!(read::<itunes::Episode>(&format!("<itunes:explicit>{text}</itunes:explicit>")).explicit, expected);
    }
}

#[test]
fn one_bad_value_costs_a_lossy_read_only_that_value() {
    let channel = channel("", "<itunes:duration>long</itunes:duration><itunes:season>2</itunes:season>");
    let item = &channel.items()[0];
    assert_eq!(item.extension::<itunes::Episode>().unwrap_err().path(), "duration");
    assert_eq!(item.extension_lossy(), Some(itunes::Episode::default().with_season(2)));
}

#[test]
fn links_languages_and_dates_are_respelled() {
    let media: media::Media = read(r#"<media:content url="URL b.mp3" lang="pt_BR" width="" medium="Audio"/>"#);
    let expected = media::Content::default()
        .with_url("https://example.org/a%20b.mp3".parse().unwrap())
        .with_lang("pt-BR".parse().unwrap())
        .with_medium(media::Medium::Audio);
    assert_eq!(media.contents, [expected]);
    let core: dc::DublinCore = read("<dc:date>Sun, 1 Mar 2026 09:30 EST</dc:date>");
    assert_eq!(core.dates[0].to_string(), "2026-03-01T09:30:00-05:00");
}

#[test]
fn another_spelling_of_the_namespace_is_read_and_replaced() {
    let xml = rss("<itunes:author>A</itunes:author>", "").replace("dtds/podcast", "DTDs/Podcast");
    let mut channel: Channel = feed_xml::from_str(&xml).unwrap();
    let show: itunes::Show = channel.extension().unwrap().unwrap();
    assert_eq!(show.author.as_deref(), Some("A"));
    channel.set_extension(&show).unwrap();
    let namespaces: Vec<_> = channel.markup().elements().iter().map(|element| element.name().namespace()).collect();
    assert_eq!(namespaces, [itunes::NAMESPACE]);
}

#[test]
fn rss_is_paged_by_atom_links() {
    let pages =
        history::Pages::from(&channel(r#"<atom:link rel="prev-archive" href="/2025"/><atom:link href="/"/>"#, ""));
    assert_eq!((pages.prev_archive.unwrap().as_str(), pages.next), ("/2025", None));
    let by_iri = r#"<atom:link rel="http://www.iana.org/assignments/relation/next" href="/2"/>"#;
    assert_eq!(history::Pages::from(&channel(by_iri, "")).next.unwrap(), "/2");
}

#[test]
fn a_post_on_the_at_protocol_is_read() {
    let episode: podcast::Episode = read(r#"<podcast:socialInteract protocol="atproto" uri="at://did:plc:a/b/c"/>"#);
    assert_eq!(episode.social_interacts[0].uri.as_deref(), Some("at://did:plc:a/b/c"));
}
