use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    #[feed(qualified)]
    amount: u32,
}

fn main() {}
