//! The database: a poller for each feed, and the entries under the ids that its polls give.

use std::collections::BTreeMap;
use std::time::SystemTime;

use feed_xml::Timestamp;
use feed_xml::http::Poller;
use feed_xml::opml::Opml;
use feed_xml::poll::Poll;
use feed_xml::view::OwnedEntry;
use rusqlite::{Connection, params};

use crate::Result;

const TABLES: &str = "
    CREATE TABLE IF NOT EXISTS feeds (url TEXT PRIMARY KEY, title TEXT NOT NULL, poller TEXT NOT NULL);
    CREATE TABLE IF NOT EXISTS entries (
        feed TEXT REFERENCES feeds,
        id TEXT,
        date INTEGER NOT NULL,
        entry TEXT NOT NULL,
        PRIMARY KEY (feed, id)
    );";

/// How many entries the page has.
const LATEST: u32 = 100;

pub struct Store(Connection);

pub struct Subscription {
    /// The address in the list, which stays the feed's key when the feed moves.
    url: String,
    pub title: String,
    pub poller: Poller,
}

/// An entry, with the title of its feed.
pub struct Article {
    pub feed: String,
    pub entry: OwnedEntry,
}

impl Store {
    pub fn open(path: &str) -> Result<Self> {
        let connection = Connection::open(path)?;
        connection.execute_batch(TABLES)?;
        Ok(Store(connection))
    }

    /// Adds the feeds of `list` that are new, and gives each of its feeds once.
    pub fn subscribe(&self, list: &Opml) -> Result<Vec<Subscription>> {
        let mut subscriptions = BTreeMap::new();
        for listed in list.subscriptions() {
            let title = listed.title().unwrap_or("Untitled").to_owned();
            let Ok(address) = listed.url().to_iri() else {
                eprintln!("{title:?}: its address is no URL");
                continue;
            };
            let url = address.to_string();
            let stored: String = self.0.query_row(
                "INSERT INTO feeds VALUES (?1, ?2, ?3) ON CONFLICT DO UPDATE SET title = ?2 RETURNING poller",
                params![url, title, serde_json::to_string(&Poller::new(address))?],
                |row| row.get(0),
            )?;
            subscriptions.insert(url.clone(), Subscription { url, title, poller: serde_json::from_str(&stored)? });
        }
        Ok(subscriptions.into_values().collect())
    }

    /// Stores the changes and the poller in one transaction, so that a run that stops loses no news.
    pub fn save(&mut self, subscription: &Subscription, poll: Option<&Poll>, now: SystemTime) -> Result<()> {
        let Subscription { url, poller, .. } = subscription;
        let now = Timestamp::try_from(now)?;
        let transaction = self.0.transaction()?;
        for change in poll.iter().flat_map(|poll| poll.changes()) {
            let id = change.id().to_string();
            let Some(entry) = change.entry() else {
                transaction.execute("DELETE FROM entries WHERE feed = ?1 AND id = ?2", params![url, id])?;
                continue;
            };
            // A date in the future would keep an entry at the top.
            let date = entry.date().unwrap_or(now).min(now);
            transaction.execute(
                "INSERT INTO entries VALUES (?1, ?2, ?3, ?4) ON CONFLICT DO UPDATE SET entry = ?4",
                params![url, id, date.unix_seconds(), serde_json::to_string(&entry.to_owned_entry())?],
            )?;
        }
        transaction
            .execute("UPDATE feeds SET poller = ?2 WHERE url = ?1", params![url, serde_json::to_string(poller)?])?;
        Ok(transaction.commit()?)
    }

    pub fn latest(&self) -> Result<Vec<Article>> {
        let query =
            "SELECT title, entry FROM entries JOIN feeds ON url = feed ORDER BY date DESC, entries.rowid LIMIT ?1";
        let mut statement = self.0.prepare(query)?;
        let mut rows = statement.query([LATEST])?;
        let mut articles = Vec::new();
        while let Some(row) = rows.next()? {
            articles.push(Article { feed: row.get(0)?, entry: serde_json::from_str(&row.get::<_, String>(1)?)? });
        }
        Ok(articles)
    }
}
