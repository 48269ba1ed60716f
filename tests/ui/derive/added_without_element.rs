#[derive(feed_xml::Extension)]
#[feed(namespace = "https://example.org/ns")]
struct Offer {
    price: u32,
}

fn main() {
    let _ = feed_xml::rss::Item::builder().add_extension(&Offer { price: 4 });
}
