use feed_xml::Extension;

#[derive(Extension)]
#[feed(namespace = "https://example.org/ns", content)]
struct Row {
    #[feed(attribute)]
    size: u32,
}

fn main() {}
