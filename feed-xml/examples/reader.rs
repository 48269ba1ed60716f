//! A reader that keeps a feed's entries in a JSON file, and says which are new or edited.
//!
//! `cargo run --example reader -- feed.xml store.json`

use std::collections::BTreeMap;
use std::io::ErrorKind;

use feed_xml::view::OwnedEntry;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The entries of one feed, by their keys.
type Store = BTreeMap<String, OwnedEntry>;

fn update(store: &mut Store, feed: &[u8]) -> Result<Vec<String>> {
    let parsed = feed_xml::parse(feed)?;
    let mut news = Vec::new();
    for entry in parsed.document().view().entries() {
        let change = match store.insert(entry.key().to_string(), entry.to_owned_entry()) {
            None => "new",
            Some(old) if old.view().fingerprint() != entry.fingerprint() => "edited",
            Some(_) => continue,
        };
        // `{:?}` keeps a title from steering the terminal.
        news.push(format!("{change}: {:?}", entry.title().map(|title| title.to_plain()).unwrap_or_default()));
    }
    Ok(news)
}

fn main() -> Result<()> {
    let [_, feed, path] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("give the paths of a feed and of the store".into());
    };
    let mut store = match std::fs::read(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Store::new(),
        stored => serde_json::from_slice(&stored?)?,
    };
    update(&mut store, &std::fs::read(feed)?)?.iter().for_each(|line| println!("{line}"));
    // A rename replaces the store whole or not at all.
    let temporary = format!("{path}.new");
    std::fs::write(&temporary, serde_json::to_vec_pretty(&store)?)?;
    Ok(std::fs::rename(temporary, path)?)
}

#[test]
fn a_stored_entry_is_news_only_when_it_changes() {
    let feed = |titles: &[&str]| {
        let item = |(id, title)| format!("<item><guid>{id}</guid><title>{title}</title></item>");
        format!("<rss><channel>{}</channel></rss>", titles.iter().enumerate().map(item).collect::<String>())
    };
    let mut store = Store::new();
    assert_eq!(update(&mut store, feed(&["Rain", "Fog"]).as_bytes()).unwrap(), [r#"new: "Rain""#, r#"new: "Fog""#]);
    let mut store = serde_json::from_str(&serde_json::to_string(&store).unwrap()).unwrap();
    let news = update(&mut store, feed(&["Rain", "Mist", "Sun"]).as_bytes()).unwrap();
    assert_eq!(news, [r#"edited: "Mist""#, r#"new: "Sun""#]);
}
