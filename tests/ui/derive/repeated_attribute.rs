use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    #[feed(attribute)]
    tags: Vec<String>,
}

fn main() {}
