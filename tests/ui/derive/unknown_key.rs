use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    #[feed(atribute)]
    amount: u32,
}

fn main() {}
