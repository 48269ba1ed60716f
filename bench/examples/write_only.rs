//! A program that only writes feeds. `build-cost.sh` looks in it for the reader.

use feed_xml::{atom, rss};

fn main() -> Result<(), feed_xml::Invalid> {
    let title = std::env::args().nth(1).unwrap_or("News".into());
    let item = rss::Item::builder().title(&title).permalink("https://example.org/1").build()?;
    let channel = rss::Channel::builder().title(&title).link("https://example.org/").description("All of it");
    println!("{}", feed_xml::to_string(&channel.item(item).build()?));

    let feed = atom::Feed::builder().id("https://example.org/").title(&title).updated("2026-03-01T09:30:00Z");
    println!("{}", feed_xml::to_string(&feed.build()?));
    Ok(())
}
