use feed_xml::Extension;

#[derive(Extension)]
#[feed(namespace = "https://example.org/ns")]
struct Price;

fn main() {}
