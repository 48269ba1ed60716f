use feed_xml::Extension;

#[derive(Extension)]
#[feed(element = "attr", namespace = "https://example.org/ns", tag = "name")]
struct Attr(u32);

fn main() {}
