//! Edits on a [`Document`] of any format. Each keeps it valid, and leaves alone what it does not name.

mod absolute;
mod bodies;
mod entries;
mod entry;
mod filter;
mod insert;
mod merge;
mod values;

use std::cmp::Ordering;
use std::convert::Infallible;

pub use entry::EntryEdit;

use self::entry::Rules;
use crate::atom::Text;
use crate::{AnyEntry, Code, Document, IntoValue, Invalid, Iri, Violation, view};

fn infallible(
    edit: impl FnOnce(&view::Entry<'_>, &mut EntryEdit<'_>),
) -> impl FnOnce(&view::Entry<'_>, &mut EntryEdit<'_>) -> Result<(), Infallible> {
    |entry, changes| {
        edit(entry, changes);
        Ok(())
    }
}

impl AnyEntry {
    /// Edits an entry from a stream, as [`Document::edit_entries`] does. `head` is the view of the stream's head.
    pub fn edit(&mut self, head: &view::Feed<'_>, edit: impl FnOnce(&view::Entry<'_>, &mut EntryEdit<'_>)) {
        let entry = head.view_of(self);
        let mut rules = Rules::new(self.target(), head, None);
        let Ok(changed) = rules.ask(&entry, infallible(edit));
        drop(entry);
        if let Some(changed) = changed {
            *self = changed;
        }
    }
}

impl Document {
    /// Keeps the entries for which `keep` is true.
    ///
    /// ```
    /// # use feed_model::{Document, rss};
    /// # let item = |title, date| rss::Item::builder().title(title).pub_date(date).build();
    /// # let items = [item("Old", "2026-01-01")?, item("Advert", "2026-03-01")?, item("New", "2026-02-01")?];
    /// # let channel = rss::Channel::builder().title("News").link("https://example.org/").description("");
    /// # let mut document = Document::from(channel.items(items).build()?);
    /// document.retain_entries(|entry| entry.title().is_none_or(|title| title.to_plain() != "Advert"))?;
    /// document.sort_entries_by_key(|entry| std::cmp::Reverse(entry.date()));
    /// document.truncate_entries(1)?;
    ///
    /// let titles: Vec<_> = document.view().entries().map(|entry| entry.title().unwrap().to_plain()).collect();
    /// assert_eq!(titles, ["New"]);
    /// # Ok::<(), feed_model::Invalid>(())
    /// ```
    ///
    /// # Errors
    /// If that would leave none in RSS 1.0 or an Atom Entry Document, which cannot be empty. Then nothing changes.
    /// [`retain_entries_or_empty`](Self::retain_entries_or_empty) succeeds there too.
    pub fn retain_entries(&mut self, mut keep: impl FnMut(&view::Entry<'_>) -> bool) -> Result<(), Invalid> {
        let kept: Vec<bool> = self.view().entries().map(|entry| keep(&entry)).collect();
        self.keep_in_turn(kept.into_iter())
    }

    /// Keeps the first `count` entries.
    ///
    /// # Errors
    /// If `count` is 0 in RSS 1.0 or an Atom Entry Document, which cannot be empty. Then nothing changes.
    pub fn truncate_entries(&mut self, count: usize) -> Result<(), Invalid> {
        self.keep_in_turn(std::iter::repeat_n(true, count))
    }

    fn keep_in_turn(&mut self, mut kept: impl Iterator<Item = bool>) -> Result<(), Invalid> {
        let mut next = || kept.next() == Some(true);
        match self {
            Document::Atom(feed) => feed.retain_entries(|_| next()),
            Document::AtomEntry(_) if next() => {}
            Document::AtomEntry(_) => return Err(lone_entry(Code::MISSING, "cannot be without its entry")),
            Document::Rss(channel) => channel.retain_items(|_| next()),
            Document::Rdf(channel) => channel.retain_items(|_| next())?,
            #[cfg(feature = "json")]
            Document::Json(feed) => feed.retain_items(|_| next()),
        }
        Ok(())
    }

    /// Sorts the entries, keeping the order of equal ones.
    pub fn sort_entries_by(&mut self, mut compare: impl FnMut(&view::Entry<'_>, &view::Entry<'_>) -> Ordering) {
        let entries: Vec<_> = self.view().entries().collect();
        let mut order: Vec<usize> = (0..entries.len()).collect();
        order.sort_by(|&a, &b| compare(&entries[a], &entries[b]));
        self.arrange(order);
    }

    /// Sorts the entries by a value that is worked out once for each, keeping the order of equal ones.
    pub fn sort_entries_by_key<K: Ord>(&mut self, mut key: impl FnMut(&view::Entry<'_>) -> K) {
        let keys: Vec<K> = self.view().entries().map(|entry| key(&entry)).collect();
        let mut order: Vec<usize> = (0..keys.len()).collect();
        order.sort_by_key(|&index| &keys[index]);
        self.arrange(order);
    }

    fn arrange(&mut self, order: Vec<usize>) {
        match self {
            Document::Atom(feed) => permute(feed.entries_mut(), order),
            Document::AtomEntry(_) => {}
            Document::Rss(channel) => permute(channel.items_mut(), order),
            Document::Rdf(channel) => permute(channel.items_mut(), order),
            #[cfg(feature = "json")]
            Document::Json(feed) => permute(feed.items_mut(), order),
        }
    }

    /// Shows each entry to `edit`, and then makes the changes that it asked for.
    ///
    /// ```
    /// # use feed_model::{Document, atom::Text, rss};
    /// # let item = rss::Item::builder().title("Rain").description("<p>All day</p>").build()?;
    /// # let channel = rss::Channel::builder().title("News").link("https://example.org/").description("");
    /// # let mut document = Document::from(channel.item(item).build()?);
    /// document.edit_entries(|entry, edit| {
    ///     edit.set_title(format!("[News] {}", entry.title().map(|title| title.to_plain()).unwrap_or_default()));
    ///     if let Some(body) = entry.body() {
    ///         edit.set_body(Text::html(format!("{}<hr>", body.to_html())));
    ///     }
    /// });
    ///
    /// let entry = document.view().entries().next().unwrap();
    /// assert_eq!(entry.title().unwrap().as_str(), "[News] Rain");
    /// assert_eq!(entry.body().unwrap().as_str(), "<p>All day</p><hr>");
    /// # Ok::<(), feed_model::Invalid>(())
    /// ```
    pub fn edit_entries(&mut self, mut edit: impl FnMut(&view::Entry<'_>, &mut EntryEdit<'_>)) {
        let Ok(()) = self.try_edit_entries(|entry, changes| infallible(&mut edit)(entry, changes));
    }

    /// Like [`edit_entries`](Self::edit_entries), for edits that may fail.
    ///
    /// ```
    /// # use feed_model::{Document, Invalid, rss};
    /// # let item = |title: &str| rss::Item::builder().title(title).build();
    /// # let channel = rss::Channel::builder().title("News").link("https://example.org/").description("");
    /// # let mut document = Document::from(channel.items([item("Rain")?, item("Sun")?]).build()?);
    /// let before = document.clone();
    /// let refusal = document.try_edit_entries(|_, edit| edit.set_id("same")).unwrap_err();
    /// assert!(refusal.to_string().contains("has the id `same` already"));
    /// assert_eq!(document, before);
    /// # Ok::<(), Invalid>(())
    /// ```
    ///
    /// # Errors
    /// The first that `edit` gives. Then nothing changes, in any entry.
    pub fn try_edit_entries<E>(
        &mut self,
        mut edit: impl FnMut(&view::Entry<'_>, &mut EntryEdit<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        let view = self.view();
        let mut rules = Rules::new(self.target(), &view, Some(self));
        let mut changed = Vec::new();
        for (index, entry) in view.entries().enumerate() {
            changed.extend(rules.ask(&entry, &mut edit)?.map(|entry| (index, entry)));
        }
        changed.into_iter().for_each(|(index, entry)| self.put_entry(index, entry));
        Ok(())
    }

    /// Replaces an entry by a changed copy, which breaks no rule of the feed.
    fn put_entry(&mut self, index: usize, entry: AnyEntry) {
        match (self, entry) {
            (Document::Atom(feed), AnyEntry::Atom(entry)) => feed.entries_mut()[index] = entry,
            (Document::AtomEntry(lone), AnyEntry::Atom(entry)) => *lone.entry_mut() = entry,
            (Document::Rss(channel), AnyEntry::Rss(item)) => channel.items_mut()[index] = item,
            (Document::Rdf(channel), AnyEntry::Rdf(item)) => channel.items_mut()[index] = item,
            #[cfg(feature = "json")]
            (Document::Json(feed), AnyEntry::Json(item)) => feed.items_mut()[index] = item,
            _ => unreachable!("the copy is in the format of its document"),
        }
    }

    /// Sets the feed's title. A string is plain text; outside Atom, HTML is reduced to that.
    ///
    /// # Errors
    /// For an Atom Entry Document, which has no feed.
    pub fn set_title(&mut self, title: impl Into<Text>) -> Result<(), Invalid> {
        let title = title.into();
        // A `dc:title` would show in the place of a blank title. Beside any other, it is left to its publisher.
        if title.to_plain().trim().is_empty() {
            self.remove_copies_of_title();
        }
        match self {
            Document::Atom(feed) => feed.set_title(title),
            Document::AtomEntry(_) => return Err(lone_entry(Code::WRONG_FORMAT, "has no feed; use `edit_entries`")),
            Document::Rss(channel) => channel.set_title(title.to_plain()),
            Document::Rdf(channel) => channel.set_title(title.to_plain()),
            #[cfg(feature = "json")]
            Document::Json(feed) => feed.set_title(title.to_plain()),
        }
        Ok(())
    }

    /// Sets where this document is published, in the place of any earlier self link.
    ///
    /// # Errors
    /// If the address is not an absolute IRI, or is a JSON Feed's `next_url`. Then nothing changes.
    pub fn set_self_link(&mut self, address: impl IntoValue<Iri>) -> Result<(), Invalid> {
        let invalid = |error| Violation::of_value(&error, "RFC 4287, 4.2.7.2").at("self_link");
        let address = crate::formats::argument::parsed(address).map_err(|refusal| invalid(refusal.error))?;
        match self {
            Document::Atom(feed) => feed.set_self_link(address.cast().map_err(invalid)?),
            Document::AtomEntry(entry) => entry.entry_mut().set_self_link(address.cast().map_err(invalid)?),
            Document::Rss(channel) => channel.set_self_link(address.cast::<crate::Uri>().map_err(invalid)?.text()),
            Document::Rdf(channel) => channel.set_self_link(address.cast::<crate::Uri>().map_err(invalid)?.text()),
            #[cfg(feature = "json")]
            Document::Json(feed) => feed.set_feed_url(address)?,
        }
        Ok(())
    }
}

fn lone_entry(code: Code, problem: &str) -> Invalid {
    Violation::new(code, "RFC 4287, 2", format!("an Atom Entry Document {problem}")).into()
}

/// Moves the value at `order[place]` to each `place`, cycle by cycle.
fn permute<T>(values: &mut [T], mut order: Vec<usize>) {
    for start in 0..order.len() {
        let mut place = start;
        loop {
            let from = std::mem::replace(&mut order[place], place);
            if from == start || from == place {
                break;
            }
            values.swap(place, from);
            place = from;
        }
    }
}
