use feed_xml::Extension;

#[derive(Extension)]
#[feed(element = "attr", namespace = "https://example.org/ns", tag)]
enum Attr {
    Seeders,
}

fn main() {}
