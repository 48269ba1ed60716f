use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    #[feed(text)]
    tags: Vec<String>,
}

fn main() {}
