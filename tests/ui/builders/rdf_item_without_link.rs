use feed_xml::rdf::Item;

fn main() {
    let _ = Item::builder().title("A").build();
}
