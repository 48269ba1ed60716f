use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price(#[feed(attribute)] u32);

fn main() {}
