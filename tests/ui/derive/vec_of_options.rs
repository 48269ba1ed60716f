use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    tags: Vec<Option<String>>,
}

fn main() {}
