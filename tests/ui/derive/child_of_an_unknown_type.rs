use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    amount: Option<Money>,
}

struct Money;

fn main() {}
