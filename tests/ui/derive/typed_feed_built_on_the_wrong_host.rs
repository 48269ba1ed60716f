use feed_xml::{Extension, Typed, rss};

#[derive(Extension)]
#[feed(element = "price", namespace = "https://example.org/ns", on(rss::Item))]
struct Price(u32);

fn build(channel: rss::Channel) {
    let _ = Typed::<rss::Channel, Price, ()>::from_feed(channel);
}

fn main() {}
