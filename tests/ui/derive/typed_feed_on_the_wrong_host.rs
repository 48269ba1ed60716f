use feed_xml::{Extension, Typed, rss};

#[derive(Extension)]
#[feed(element = "price", namespace = "https://example.org/ns", on(rss::Item))]
struct Price(u32);

fn main() {
    let _ = feed_xml::from_str::<Typed<rss::Channel, (Option<Price>, ()), ()>>("");
}
