use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    #[feed(skip)]
    amount: Money,
}

struct Money;

fn main() {}
