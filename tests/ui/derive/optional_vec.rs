use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    tags: Option<Vec<String>>,
}

fn main() {}
