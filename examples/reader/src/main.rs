//! A feed reader: it fetches those feeds of an OPML file that are due, keeps their entries in SQLite, and prints a
//! web page of the latest.
//!
//! `cargo run -- feeds.opml reader.db > news.html`

mod fetch;
mod page;
mod store;
#[cfg(test)]
mod tests;

use std::io::Write;
use std::time::SystemTime;

use feed_xml::opml::{self, Opml};
use reqwest::Client;
use tokio::task::JoinSet;

use crate::store::Store;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// How many feeds are fetched at a time.
const AT_ONCE: usize = 8;

/// Fetches the feeds that are due by `clock`, and stores what has changed. One that fails costs no other.
async fn refresh(list: &Opml, store: &mut Store, client: &Client, clock: fn() -> SystemTime) -> Result<()> {
    let mut due = Vec::new();
    for subscription in store.subscribe(list)? {
        if subscription.poller.is_due(clock()) {
            due.push(subscription);
        }
    }
    let mut running = JoinSet::new();
    loop {
        while running.len() < AT_ONCE
            && let Some(mut subscription) = due.pop()
        {
            let client = client.clone();
            running.spawn(async move {
                let outcome = fetch::fetch(&client, &mut subscription.poller, clock).await;
                (subscription, outcome)
            });
        }
        let Some(finished) = running.join_next().await else { return Ok(()) };
        let (subscription, outcome) = finished?;
        // `{:?}` keeps a title from steering the terminal.
        let poll = outcome.inspect_err(|error| eprintln!("{:?}: {error}", subscription.title)).unwrap_or(None);
        // A failure is stored too, since it puts off the next fetch.
        store.save(&subscription, poll.as_ref(), clock())?;
    }
}

fn main() -> Result<()> {
    let [_, list, database] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("give the paths of an OPML file and of the database".into());
    };
    let list = opml::parse(std::fs::read(list)?)?.into_opml();
    let mut store = Store::open(database)?;
    let client = fetch::client().build()?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    runtime.block_on(refresh(&list, &mut store, &client, SystemTime::now))?;
    Ok(std::io::stdout().write_all(page::page(&store.latest()?).as_bytes())?)
}
