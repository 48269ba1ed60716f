use feed_xml::Extension;

#[derive(Extension)]
#[feed(element = "row", namespace = "https://example.org/ns", content)]
struct Row(u32);

fn read(item: &feed_xml::rss::Item) {
    let _ = item.extension::<Row>();
}

fn main() {}
