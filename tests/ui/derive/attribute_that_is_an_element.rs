use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    #[feed(attribute)]
    amount: Money,
}

#[derive(XmlElement)]
struct Money;

fn main() {}
