use feed_xml::Extension;

#[derive(Extension)]
#[feed(element = "row", namespace = "https://example.org/ns")]
struct Row {
    #[feed(nil)]
    size: u32,
}

fn main() {}
