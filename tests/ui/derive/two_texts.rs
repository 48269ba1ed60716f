use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    #[feed(text)]
    amount: u32,
    #[feed(text)]
    unit: String,
}

fn main() {}
