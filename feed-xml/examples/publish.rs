//! Builds an Atom feed with a nofollow link and a derived extension, prints it, and reads it back.

use feed_xml::atom::{Entry, Feed, Link, Rel};
use feed_xml::ext::nofollow::{NoFollow, Permission};
use feed_xml::{Extension, Writer};

#[derive(Debug, PartialEq, Extension)]
#[feed(element = "talk", namespace = "https://example.org/ns/talks", prefix = "t", on(Entry))]
struct Talk {
    #[feed(attribute)]
    minutes: u32,
    room: Option<String>,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let talk = Talk { minutes: 25, room: Some("Main hall".into()) };
    let recording = Link::builder()
        .href("https://example.org/talks/1.mp3")
        .rel(Rel::ENCLOSURE)
        .media_type("audio/mpeg")
        .length(1337)
        .extension(&NoFollow::default().with_follow(Permission::No))
        .build()?;
    let entry = Entry::builder()
        .permalink("https://example.org/talks/1")
        .title("Fish & chips")
        .updated("2026-03-01T09:30:00Z")
        .summary("A short talk")
        .link(recording)
        .extension(&talk)
        .build()?;
    let feed = Feed::builder()
        .id("tag:example.org,2026:talks")
        .title("Talks")
        .author("Example Editor")
        .self_link("https://example.org/talks.atom")
        .entry(entry)
        .updated_from_entries()
        .build()?;

    let xml = Writer::new().indent(true).to_string(&feed);
    print!("{xml}");

    let back: Feed = feed_xml::from_str(&xml)?;
    assert_eq!(back, feed);
    assert_eq!(back.entries()[0].extension::<Talk>()?, Some(talk));
    eprintln!("It reads back equal.");
    Ok(())
}

#[test]
fn reads_back_equal() {
    main().unwrap();
}
