use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    unit: &'static str,
}

fn main() {}
