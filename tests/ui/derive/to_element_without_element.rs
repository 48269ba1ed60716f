use feed_xml::Extension;

#[derive(Extension)]
#[feed(namespace = "https://example.org/ns")]
struct Offer {
    price: u32,
}

fn main() {
    let _ = Offer { price: 4 }.to_element();
}
