//! A filtering proxy: drops the entries whose titles hold a word, and passes the rest on as it was published.
//!
//! `cargo run --example proxy -- Sponsored https://example.org/feed.xml https://example.net/filtered.xml < feed.xml`

use std::io::{Read, Write};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn filter(feed: &[u8], word: &str, old_address: &str, new_address: &str) -> Result<Vec<u8>> {
    // The editor repairs nothing. A repaired id would make every subscriber see its entry again.
    let mut editor = feed_xml::Parser::new().base(old_address.parse()?).edit(feed)?;
    let document = editor.document_mut();
    document.retain_entries_or_empty(|entry| entry.title().is_none_or(|title| !title.to_plain().contains(word)));
    document.make_links_absolute()?;
    document.set_self_link(new_address)?;
    Ok(editor.to_bytes())
}

fn main() -> Result<()> {
    let [_, word, old_address, new_address] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("give the word to filter by, the feed's address and its new address".into());
    };
    let mut feed = Vec::new();
    std::io::stdin().read_to_end(&mut feed)?;
    Ok(std::io::stdout().write_all(&filter(&feed, word, old_address, new_address)?)?)
}

#[test]
fn only_the_filtered_entry_and_the_links_change() {
    let advert = "<entry><title>Sponsored: hoes</title></entry>";
    let feed = format!(
        "<feed xmlns='http://www.w3.org/2005/Atom'><link rel='self' href='/feed'/>{advert}<!-- March -->
         <entry><id>7</id><link href='rain'/><updated>1 March 2026</updated><rating>5</rating></entry></feed>"
    );
    let out = filter(feed.as_bytes(), "Sponsored", "https://example.org/feed", "https://example.net/f").unwrap();
    let expected = feed.replace(advert, "").replace("'/feed'", "'https://example.net/f'");
    assert_eq!(String::from_utf8(out).unwrap(), expected.replace("'rain'", "'https://example.org/rain'"));
}
