use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    #[feed(from_str, with = cents)]
    amount: u32,
}

fn main() {}
