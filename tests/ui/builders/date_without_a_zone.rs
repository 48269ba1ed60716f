use feed_xml::atom;

fn date(when: chrono::NaiveDateTime) {
    let _ = atom::Entry::builder().updated(when);
}

fn main() {}
