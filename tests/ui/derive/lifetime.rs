use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price<'a> {
    unit: &'a str,
}

fn main() {}
