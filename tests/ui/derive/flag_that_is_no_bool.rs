use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    #[feed(flag)]
    sale: Option<bool>,
}

fn main() {}
