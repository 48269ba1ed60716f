use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    #[feed(list = ", ")]
    amounts: Vec<u32>,
}

fn main() {}
