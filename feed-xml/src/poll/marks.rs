//! What is remembered of an entry's values. Users store these, so how they are made must never change.

use feed_model::__private::poll::view_as_written;
use feed_model::view::Text;
use feed_model::{AnyEntry, Timestamp};

use super::details::{self, Values};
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
    /// All that a fingerprint covers, which tells entries apart.
    pub print: u64,
    /// All that counts as an edit, besides the dates. Version 1 of the stored form had none.
    pub details: u64,
    /// The Unix time of its `published`.
    pub published: Option<i64>,
    /// Its `updated`, else its `published`.
    pub changed: Option<Time>,
}

/// A point in time. Unlike a `Timestamp`, it is the same in every zone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Time {
    pub seconds: i64,
    pub nanoseconds: u32,
}

impl Time {
    /// Later than any date.
    pub const END: Time = Time { seconds: i64::MAX, nanoseconds: 0 };

    pub fn of(date: Timestamp) -> Self {
        Time { seconds: date.unix_seconds(), nanoseconds: date.nanosecond() }
    }
}

impl Marks {
    pub fn of(entry: &AnyEntry) -> Self {
        let entry = view_as_written(entry);
        let values = Values::of(&entry);
        let text = |text: &Option<Text>| text.as_ref().map_or(NONE, |text| Digest::START.text(text.as_str()).finish());
        let title = text(&values.title);
        let summary = text(&values.summary);
        let content = text(&values.content);
        let id = entry.id().map(id_handle);
        let link = values.link.as_ref().map(|link| named("link", link));
        let mut files = entry.enclosures().map(|enclosure| named("enclosure", &enclosure.url()));
        let file = files.next();

        let place = match (link, file) {
            (None, None) => NONE,
            _ => Digest::START.number(link.unwrap_or(NONE)).number(file.unwrap_or(NONE)).finish(),
        };
        // These iterators are large, and a chain of them would be copied several times.
        let mut print = [title, summary, content, place].into_iter().fold(Digest::START, Digest::number);
        print = files.by_ref().fold(print, Digest::number);
        for author in &values.authors {
            print = print.number(named("author", &author.name().or(author.email()).unwrap_or_default()));
        }
        for category in &values.categories {
            print = print.number(named("category", &category.term()));
        }
        let published = entry.published();
        let updated = entry.updated();
        Marks {
            handle: id.or(link).or(file).unwrap_or(NONE),
            has_id: id.is_some(),
            title,
            body: if content == NONE { summary } else { content },
            place,
            date: published.or(updated).map_or(NONE, |date| Digest::START.number(date.unix_seconds() as u64).finish()),
            print: print.finish(),
            details: details::digest(&entry, values),
            published: published.map(Timestamp::unix_seconds),
            changed: updated.or(published).map(Time::of),
        }
    }

    /// Whether they are from version 1 of the stored form, and no poll has met their entry since.
    pub fn are_outdated(&self) -> bool {
        self.details == NONE
    }

    /// Whether the entry that had these marks is edited, now that it has the `new` ones.
    pub fn differ_from(&self, new: &Marks) -> bool {
        if self.are_outdated() {
            return self.print != new.print;
        }
        self.details != new.details
            || is_corrected(self.published, new.published)
            || is_corrected(self.changed, new.changed)
    }
}

/// Whether a date has come, gone or moved back. Some feeds move every date forward at each fetch.
fn is_corrected<T: Ord>(old: Option<T>, new: Option<T>) -> bool {
    old.is_some() != new.is_some() || new < old
}

/// The handle of an entry that has this id.
pub(super) fn id_handle(id: &str) -> u64 {
    named("id", id)
}

fn named(name: &str, value: &str) -> u64 {
    Digest::START.text(name).text(value).finish()
}
