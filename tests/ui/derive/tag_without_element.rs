use feed_xml::Extension;

#[derive(Extension)]
#[feed(namespace = "https://example.org/ns", tag = "name")]
enum Attr {
    Seeders,
}

fn main() {}
