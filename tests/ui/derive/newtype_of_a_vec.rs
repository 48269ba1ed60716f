use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Prices(Vec<u32>);

fn main() {}
