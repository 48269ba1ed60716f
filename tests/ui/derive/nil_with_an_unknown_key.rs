use feed_xml::Extension;

#[derive(Extension)]
#[feed(element = "row", namespace = "https://example.org/ns")]
struct Row {
    #[feed(nil(nam = "null"))]
    size: Option<u32>,
}

fn main() {}
