use feed_xml::XmlValue;

#[derive(XmlValue)]
#[feed(rename_all = "lowercase")]
struct Price(u32);

fn main() {}
