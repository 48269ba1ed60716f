use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price(u32, String);

fn main() {}
