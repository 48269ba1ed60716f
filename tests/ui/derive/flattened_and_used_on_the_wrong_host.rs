use feed_xml::{Extension, rss};

#[derive(Extension)]
#[feed(element = "price", namespace = "https://example.org/ns", on(rss::Item))]
struct Price(u32);

#[derive(Extension)]
#[feed(namespace = "https://example.org/ns")]
struct Offer {
    #[feed(flatten)]
    price: Price,
}

fn read(channel: &rss::Channel) {
    let _ = channel.extension::<Offer>();
}

fn main() {}
