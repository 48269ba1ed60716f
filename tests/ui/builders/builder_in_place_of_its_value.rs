use feed_xml::atom::{Entry, Link};

fn main() {
    let _ = Entry::builder().link(Link::builder().href("/a"));
}
