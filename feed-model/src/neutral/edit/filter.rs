//! Filtering that may leave no entry.

use crate::convert::Target;
use crate::formats::draft::Draft;
use crate::{Document, atom, rdf, view};

impl Document {
    /// Keeps the entries for which `keep` is true, even if that is none.
    ///
    /// Two kinds of document cannot be empty, and [`retain_entries`](Self::retain_entries) refuses to make them so.
    /// Here RSS 1.0 becomes RSS 2.0, just as it does when it is read without items, and an Atom Entry Document becomes
    /// an empty feed with the entry's date. Such RSS 2.0 is RSS 1.0 again once an entry is
    /// [inserted](Self::insert_entry) or [merged](Self::merge).
    ///
    /// ```
    /// # use feed_model::{Document, rss};
    /// # let item = |title| rss::Item::builder().title(title).build();
    /// # let channel = rss::Channel::builder().title("News").link("https://example.org/").description("");
    /// # let mut document = Document::from(channel.items([item("Rain")?, item("Advert")?]).build()?);
    /// document.retain_entries_or_empty(|entry| entry.title().is_none_or(|title| title.to_plain() != "Advert"));
    /// assert_eq!(document.view().entries().len(), 1);
    /// # Ok::<(), feed_model::Invalid>(())
    /// ```
    pub fn retain_entries_or_empty(&mut self, keep: impl FnMut(&view::Entry<'_>) -> bool) {
        if self.retain_entries(keep).is_ok() {
            return;
        }
        match self {
            Document::Rdf(channel) => {
                let draft = rdf::empty::into_rss(channel.clone().into_draft());
                *self = draft.assemble().expect("the channel has the fields of an RSS 2.0 one").into();
            }
            Document::AtomEntry(entry) => {
                let id = crate::formats::repair::Context::feed_id(&[entry.id().as_str()]);
                let feed = atom::Feed::builder().id(id).title("").updated(entry.updated());
                *self = feed.build().expect("an empty feed needs no more").into();
            }
            _ => {}
        }
    }

    /// The format that a new entry must have.
    pub(super) fn entry_target(&self) -> Target {
        if rdf::empty::reopen(self).is_some() { Target::Rdf } else { self.target() }
    }
}
