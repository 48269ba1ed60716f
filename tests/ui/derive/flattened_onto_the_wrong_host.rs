use feed_xml::{Extension, rss};

#[derive(Extension)]
#[feed(element = "price", namespace = "https://example.org/ns", on(rss::Item))]
struct Price(u32);

#[derive(Extension)]
#[feed(namespace = "https://example.org/ns", on(rss::Channel))]
struct Shop {
    #[feed(flatten)]
    price: Option<Price>,
}

fn main() {}
