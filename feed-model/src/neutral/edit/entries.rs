//! Taking the entries out of a feed of any format, and putting them back.

use super::lone_entry;
use crate::convert::{self, Difference, Log};
use crate::view::Of;
use crate::{AnyEntry, Code, Document, Invalid, atom, rdf, rss};

impl Document {
    /// Copies of the entries, to work on at leisure and give back to [`set_entries`](Self::set_entries).
    ///
    /// They have nothing of the feed. [`view_of`](crate::view::Feed::view_of) shows one with what it inherits, and
    /// [`AnyEntry::edit`] changes it whatever its format.
    #[doc(alias("items_mut", "entries_mut", "into_items"))]
    pub fn to_entries(&self) -> Vec<AnyEntry> {
        Of::entries(self).map(Of::to_entry).collect()
    }

    /// Replaces the entries, and gives what that loses.
    ///
    /// An entry of this format stays as it is, so one from [`to_entries`](Self::to_entries) keeps its id and how it was
    /// published, and in an editor its bytes. One of another format is converted. To take entries of another feed with
    /// their base and all that they inherit, use [`merge`](Self::merge). With no entries, the feed is emptied as by
    /// [`retain_entries_or_empty`](Self::retain_entries_or_empty).
    ///
    /// ```
    /// # use feed_model::{Document, rss};
    /// # let item = |title| rss::Item::builder().title(title).description("Read on").build();
    /// # let channel = rss::Channel::builder().title("News").link("https://example.org/").description("");
    /// # let mut document = Document::from(channel.items([item("Advert")?, item("Rain")?]).build()?);
    /// let mut entries = document.to_entries();
    /// entries.remove(0);
    /// for entry in &mut entries {
    ///     entry.edit(&document.view(), |_, edit| edit.set_body("The whole story"));
    /// }
    /// document.set_entries(entries)?;
    ///
    /// let bodies: Vec<_> = document.view().entries().map(|entry| entry.body().unwrap().to_plain()).collect();
    /// assert_eq!(bodies, ["The whole story"]);
    /// # Ok::<(), feed_model::Invalid>(())
    /// ```
    ///
    /// # Errors
    /// If two entries have one id (which Atom allows, for a revision), an Atom entry would have no author, or an Atom
    /// Entry Document would have several entries. Then nothing changes.
    #[doc(alias("set_items"))]
    pub fn set_entries(
        &mut self,
        entries: impl IntoIterator<Item = impl Into<AnyEntry>>,
    ) -> Result<Vec<Difference>, Invalid> {
        let date = self.view().updated();
        let mut log = Log::new(self.entry_target());
        let mut own = Vec::new();
        for entry in entries.into_iter().map(Into::into) {
            log.entry = Some(own.len());
            let is_own = entry.target() == log.target;
            own.push(if is_own { entry } else { convert::entry(&entry, None, date, &mut log).repaired(None) });
        }
        if own.is_empty() {
            self.retain_entries_or_empty(|_| false);
        } else {
            *self = self.clone().with_entries(own)?;
        }
        Ok(log.into_losses())
    }

    /// For at least one entry, in the format that a new one must have.
    fn with_entries(self, entries: Vec<AnyEntry>) -> Result<Document, Invalid> {
        if let Some(channel) = rdf::empty::reopen(&self) {
            return Ok(rdf::ChannelDraft { items: typed(entries)?, ..channel }.finish()?.into());
        }
        Ok(match self {
            Document::Atom(feed) => atom::FeedDraft { entries: typed(entries)?, ..feed.into_draft() }.finish()?.into(),
            Document::AtomEntry(old) => {
                let Ok([entry]) = <[atom::Entry; 1]>::try_from(typed(entries)?) else {
                    return Err(lone_entry(Code::WRONG_FORMAT, "cannot take another entry"));
                };
                let mut new = atom::AuthoredEntry::try_from(entry)?;
                old.stylesheets().iter().for_each(|stylesheet| new.push_stylesheet(stylesheet.clone()));
                new.into()
            }
            Document::Rss(it) => rss::ChannelDraft { items: typed(entries)?, ..it.into_draft() }.finish()?.into(),
            Document::Rdf(it) => rdf::ChannelDraft { items: typed(entries)?, ..it.into_draft() }.finish()?.into(),
            #[cfg(feature = "json")]
            Document::Json(it) => crate::json::FeedDraft { items: typed(entries)?, ..it.into_draft() }.finish()?.into(),
        })
    }
}

/// Entries of one format as its own type.
pub(super) fn typed<T: TryFrom<AnyEntry, Error = Invalid>>(entries: Vec<AnyEntry>) -> Result<Vec<T>, Invalid> {
    entries.into_iter().map(T::try_from).collect()
}
