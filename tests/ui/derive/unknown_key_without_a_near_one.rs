use feed_xml::XmlValue;

#[derive(XmlValue)]
#[feed(untagged)]
enum Size {
    Small,
}

fn main() {}
