use feed_xml::Extension;

#[derive(Extension)]
struct Price {
    amount: u32,
}

fn read(entry: &feed_xml::atom::Entry) {
    let _ = entry.extension::<Price>();
}

fn main() {}
