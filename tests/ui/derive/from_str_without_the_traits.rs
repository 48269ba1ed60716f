use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    #[feed(from_str)]
    amount: Money,
}

struct Money;

fn main() {}
