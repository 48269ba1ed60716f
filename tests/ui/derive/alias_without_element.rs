use feed_xml::Extension;

#[derive(Extension)]
#[feed(namespace = "https://example.org/ns", alias = "cost")]
struct Price {
    amount: u32,
}

fn main() {}
