//! A podcast that passes the Podcast Standards Project's profile.

use std::time::Duration;

use feed_xml::ext::{itunes, podcast};
use feed_xml::rss::{Channel, Enclosure, Item};

const FEED: &str = "https://example.org/show/feed.xml";

fn show() -> Result<Channel, Box<dyn std::error::Error>> {
    let cover = itunes::Image::new("https://example.org/show/cover.jpg".parse()?);
    let audio = Enclosure::builder().url("https://example.org/show/1.mp3").length(28_800_000).media_type("audio/mpeg");
    let details = itunes::Episode::default().with_duration(Duration::from_secs(1800)).with_explicit(false);
    let transcript = podcast::Transcript::new("https://example.org/show/1.vtt".parse()?, "text/vtt".parse()?);
    let episode = Item::builder()
        .permalink("https://example.org/show/1")
        .title("Leeks")
        .description("<p>How to grow them, and why.</p>")
        .pub_date("2026-03-01T09:30:00Z")
        .enclosure(audio.build()?)
        .extension(&details.with_image(cover.clone()))
        .extension(&podcast::Episode::default().with_transcripts([transcript]))
        .build()?;

    let listing = itunes::Show::default()
        .with_author("Example Gardener")
        .with_image(cover)
        .with_categories([itunes::Category::new("Leisure")])
        .with_explicit(false);
    let identity =
        podcast::Show::default().with_guid(podcast::Guid::of_feed(FEED)).with_locked(podcast::Locked::new(true));
    Ok(Channel::builder()
        .title("Garden hour")
        .link("https://example.org/show/")
        .description("A vegetable a week")
        .language("en")
        .self_link(FEED)
        .extension(&listing)
        .extension(&identity)
        .item(episode)
        .build()?)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    print!("{}", feed_xml::Writer::new().indent(true).to_string(&show()?));
    Ok(())
}

#[test]
fn passes_the_profile_without_a_warning() {
    let xml = feed_xml::to_string(&show().unwrap());
    assert_eq!(feed_xml::Parser::new().validate_profile(xml, feed_xml::Profile::Podcast).diagnostics(), []);
}
