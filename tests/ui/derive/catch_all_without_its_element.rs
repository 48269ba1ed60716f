use feed_xml::XmlElement;

#[derive(XmlElement)]
enum Size {
    Small,
    #[feed(other)]
    Other,
}

fn main() {}
