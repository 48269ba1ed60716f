//! A filtering proxy: drops the entries whose titles hold a word, and passes the rest on as it was published.
//!
//! `cargo run --example proxy -- Sponsored https://example.net/filtered.xml < feed.xml`

use std::io::{Read, Write};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn filter(feed: &[u8], word: &str, new_address: &str) -> Result<String> {
    let mut document = feed_xml::parse(feed)?.into_document();
    document.retain_entries(|entry| entry.title().is_none_or(|title| !title.to_plain().contains(word)))?;
    document.set_self_link(new_address)?;
    // A repaired id would make every subscriber see its entry again.
    Ok(feed_xml::Writer::new().as_published(true).to_string(&document))
}

fn main() -> Result<()> {
    let [_, word, new_address] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("give the word to filter by and the feed's new address".into());
    };
    let mut feed = Vec::new();
    std::io::stdin().read_to_end(&mut feed)?;
    Ok(std::io::stdout().write_all(filter(&feed, word, new_address)?.as_bytes())?)
}

#[test]
fn only_the_filtered_entry_and_the_self_link_change() {
    let kept = "<entry><id>7</id><title>Rain</title><updated>1 March 2026</updated><rating>5</rating></entry>";
    let feed =
        format!("<feed xmlns='http://www.w3.org/2005/Atom'><entry><title>Sponsored: hoes</title></entry>{kept}</feed>");
    let out = filter(feed.as_bytes(), "Sponsored", "https://example.net/f").unwrap();
    let self_link = r#"<link href="https://example.net/f" rel="self" type="application/atom+xml"/>"#;
    assert!(out.ends_with(&format!("Atom\">{self_link}{kept}</feed>\n")), "{out}");
}
