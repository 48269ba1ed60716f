use feed_xml::XmlElement;

#[derive(XmlElement)]
enum Size {}

fn main() {}
