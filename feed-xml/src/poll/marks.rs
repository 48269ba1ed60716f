//! What is remembered of an entry's values. Users store these, so how they are made must never change.

use feed_model::__private::poll::view_as_written;
use feed_model::view::Text;
use feed_model::{AnyEntry, Timestamp};

use super::digest::Digest;

/// The mark of a value that is absent.
pub(super) const NONE: u64 = 0;

/// Digests of an entry's values. Like its key, they take nothing from the feed, so they stay when the feed moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Marks {
    /// What the entry goes by: its id, else its link, else its first enclosure.
    pub handle: u64,
    /// Whether the handle is an id.
    pub has_id: bool,
    pub title: u64,
    pub body: u64,
    /// The link with the first enclosure, since all episodes of a podcast may link to its home page.
    pub place: u64,
    pub date: u64,
    /// All that a fingerprint covers.
    pub print: u64,
    /// The Unix time of its last change, to hold against a tombstone's. It is the least number if there is none.
    pub changed: i64,
}

impl Marks {
    pub fn of(entry: &AnyEntry) -> Self {
        let entry = view_as_written(entry);
        let text = |text: Option<Text>| text.map_or(NONE, |text| Digest::START.text(text.as_str()).finish());
        let title = text(entry.title());
        let summary = text(entry.summary());
        let content = text(entry.content());
        let id = entry.id().map(id_handle);
        let link = entry.link().map(|link| named("link", &link));
        let mut files = entry.enclosures().map(|enclosure| named("enclosure", &enclosure.url()));
        let file = files.next();

        let place = match (link, file) {
            (None, None) => NONE,
            _ => Digest::START.number(link.unwrap_or(NONE)).number(file.unwrap_or(NONE)).finish(),
        };
        // These iterators are large, and a chain of them would be copied several times.
        let mut print = [title, summary, content, place].into_iter().fold(Digest::START, Digest::number);
        print = files.by_ref().fold(print, Digest::number);
        for author in entry.authors() {
            print = print.number(named("author", &author.name().or(author.email()).unwrap_or_default()));
        }
        for category in entry.categories() {
            print = print.number(named("category", &category.term()));
        }
        Marks {
            handle: id.or(link).or(file).unwrap_or(NONE),
            has_id: id.is_some(),
            title,
            body: if content == NONE { summary } else { content },
            place,
            date: entry.date().map_or(NONE, |date| Digest::START.number(date.unix_seconds() as u64).finish()),
            print: print.finish(),
            changed: entry.updated().or_else(|| entry.published()).map_or(i64::MIN, Timestamp::unix_seconds),
        }
    }
}

/// The handle of an entry that has this id.
pub(super) fn id_handle(id: &str) -> u64 {
    named("id", id)
}

fn named(name: &str, value: &str) -> u64 {
    Digest::START.text(name).text(value).finish()
}
