use feed_xml::Extension;

#[derive(Extension)]
#[feed(element = "attr", namespace = "https://example.org/ns", tag = "name")]
enum Attr {
    Seeders {
        #[feed(attribute)]
        name: String,
    },
}

fn main() {}
