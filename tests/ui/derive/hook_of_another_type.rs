use feed_xml::XmlElement;

#[derive(XmlElement)]
#[feed(validate = check)]
struct Price {
    amount: u32,
}

fn check(price: &Price) -> bool {
    price.amount > 0
}

fn main() {}
