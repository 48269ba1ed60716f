use feed_xml::Extension;

#[derive(Extension)]
#[feed(element = "row", namespace = "https://example.org/ns", content, on(feed_xml::rss::Item))]
struct Row(u32);

fn main() {}
