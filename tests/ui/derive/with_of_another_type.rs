use feed_xml::XmlElement;

#[derive(XmlElement)]
struct Price {
    #[feed(with = cents)]
    amount: String,
}

mod cents {
    pub fn from_xml(text: &str) -> Result<u32, std::num::ParseIntError> {
        text.parse()
    }

    pub fn to_xml(cents: &str) -> &str {
        cents
    }
}

fn main() {}
