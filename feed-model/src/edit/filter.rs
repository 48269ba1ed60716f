//! Filtering that may leave no entry.

use crate::draft::Draft;
use crate::{Document, Format, atom, rdf, view};

impl Document {
    /// Keeps the entries for which `keep` is true, even if that is none.
    ///
    /// Two kinds of document cannot be empty, and [`retain_entries`](Self::retain_entries) refuses to make them so.
    /// Here RSS 1.0 becomes RSS 2.0, just as it does when it is read without items, and an Atom Entry Document becomes
    /// an empty feed with the entry's date.
    pub fn filter_entries(&mut self, keep: impl FnMut(&view::Entry<'_>) -> bool) {
        if self.retain_entries(keep).is_ok() {
            return;
        }
        match self {
            Document::Rdf(channel) => {
                let mut draft = rdf::ChannelDraft::into_rss(channel.clone().into_draft());
                draft.markup.origin_mut().format.get_or_insert(Format::Rss1_0);
                *self = draft.assemble().expect("the channel has the fields of an RSS 2.0 one").into();
            }
            Document::AtomEntry(entry) => {
                let id = crate::repair::Context::feed_id(&[entry.id().as_str()]);
                let feed = atom::Feed::builder().id(id).title("").updated(entry.updated());
                *self = feed.build().expect("an empty feed needs no more").into();
            }
            _ => {}
        }
    }
}
