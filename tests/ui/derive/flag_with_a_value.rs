use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    #[feed(attribute = "sum")]
    amount: u32,
}

fn main() {}
