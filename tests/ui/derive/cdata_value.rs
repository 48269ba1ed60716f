#[derive(feed_xml::XmlValue)]
struct Notes(#[feed(cdata)] String);

fn main() {}
