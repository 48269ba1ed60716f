//! A feed reader: from a list of subscriptions to a web page of what is new since the last run.
//!
//! `cargo run --example reader --features opml,sanitize -- feeds.opml seen.json > news.html`

use std::collections::BTreeMap;
use std::io::{ErrorKind, Write};
use std::process::Command;

use feed_xml::opml::{self, Opml};
use feed_xml::poll::{ChangeKind, Seen};
use feed_xml::view::Entry;
use feed_xml::{Iri, Parser, Sanitizer, escape_html};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// What was seen of each feed, by its address.
type Store = BTreeMap<String, Seen>;

/// The body of a response, and a parser that knows where it came from.
type Fetched = (Vec<u8>, Parser);

/// curl stands in for your HTTP client.
fn fetch(url: &Iri) -> Result<Fetched> {
    let output = Command::new("curl")
        .args(["--fail", "--silent", "--location", "--compressed", "--globoff", "--proto", "=http,https"])
        .args(["--max-time", "30", "--max-filesize", "50M"])
        .args(["--write-out", "%{stderr}%{url_effective}\n%{content_type}", "--url", url.as_str()])
        .output()
        .map_err(|error| format!("cannot run curl: {error}"))?;
    let facts = String::from_utf8_lossy(&output.stderr);
    let Some((address, content_type)) = facts.split_once('\n').filter(|_| output.status.success()) else {
        return Err(format!("curl ended with {}", output.status).into());
    };
    Ok((output.stdout, Parser::new().base(Iri::escape(address)?).content_type(content_type)))
}

fn page(list: &Opml, store: &mut Store, fetch: impl Fn(&Iri) -> Result<Fetched>) -> String {
    let sanitizer = Sanitizer::new();
    let mut page = String::from("<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>News</title>\n");
    for subscription in list.subscriptions() {
        let url = subscription.url();
        let seen = store.entry(url.to_string()).or_default();
        let mut poll = || -> Result<_> {
            let (bytes, parser) = fetch(&url.to_iri()?)?;
            Ok(parser.poll(bytes, seen)?)
        };
        // One feed that is down or broken costs no other. `{:?}` keeps an address from steering the terminal.
        let Ok(poll) = poll().inspect_err(|error| eprintln!("{url:?}: {error}")) else { continue };
        let new = poll.changes().filter(|change| change.kind() == ChangeKind::New).filter_map(|change| change.entry());
        let articles: String = new.map(|entry| article(&entry, &sanitizer)).collect();
        if !articles.is_empty() {
            page += &format!("<h1>{}</h1>\n{articles}", escape_html(subscription.title().unwrap_or(&url)));
        }
    }
    page
}

fn article(entry: &Entry, sanitizer: &Sanitizer) -> String {
    let title = entry.title().map_or("Untitled".into(), |title| title.to_plain());
    let title = match entry.link().filter(|link| link.is_web()) {
        Some(link) => format!("<a href=\"{}\">{}</a>", escape_html(&link), escape_html(&title)),
        None => escape_html(&title).into_owned(),
    };
    let body = entry.body().map(|body| sanitizer.clean(&body)).unwrap_or_default();
    format!("<article><h2>{title}</h2>{body}</article>\n")
}

fn main() -> Result<()> {
    let [_, list, path] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("give the paths of an OPML file and of the store".into());
    };
    let list = opml::parse(std::fs::read(list)?)?.into_opml();
    let mut store = match std::fs::read(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Store::new(),
        stored => serde_json::from_slice(&stored?)?,
    };
    std::io::stdout().write_all(page(&list, &mut store, fetch).as_bytes())?;
    // The store comes after the page, so a run that stops loses no news. A rename replaces it whole or not at all.
    let temporary = format!("{path}.new");
    std::fs::write(&temporary, serde_json::to_vec_pretty(&store)?)?;
    Ok(std::fs::rename(temporary, path)?)
}

#[test]
fn the_page_has_each_entry_once_and_no_script() {
    let list = r#"<opml><body><outline text="Down" xmlUrl="https://example.net/"/>
        <outline text="&lt;Sky>" xmlUrl="https://example.org/feed?tags[]=a"/></body></opml>"#;
    let list = opml::parse(list).unwrap().into_opml();
    let mut stored = String::from("{}");
    let mut run = |titles: &[&str]| {
        let body = "<description>&lt;p onclick='x()'>All day&lt;script>x()&lt;/script></description>";
        let item = |title| format!("<item><title>{title}</title><link>/{title}</link>{body}</item>");
        let feed = format!("<rss><channel>{}</channel></rss>", titles.iter().map(item).collect::<String>());
        let mut store = serde_json::from_str(&stored).unwrap();
        let page = page(&list, &mut store, |url| match url.as_str() {
            "https://example.net/" => Err("down".into()),
            _ => Ok((feed.clone().into(), Parser::new().base(url.clone()))),
        });
        stored = serde_json::to_string(&store).unwrap();
        page.split_once("</title>\n").unwrap().1.to_owned()
    };
    assert!(run(&["Rain"]).contains("Rain"));
    let fog = r#"<article><h2><a href="https://example.org/Fog">Fog</a></h2><p>All day</p></article>"#;
    assert_eq!(run(&["Fog", "Rain"]), format!("<h1>&lt;Sky&gt;</h1>\n{fog}\n"));
    assert_eq!(run(&["Fog", "Rain"]), "");
}
