use feed_xml::Extension;

#[derive(Extension)]
#[feed(namespace = "https://example.org/ns")]
struct Price {
    #[feed(text)]
    amount: u32,
}

fn main() {}
