use feed_xml::Extension;

#[derive(Extension)]
#[feed(namespace = "https://example.org/ns", prefix = "xmlns")]
struct Price {
    amount: u32,
}

fn main() {}
