//! An entry's content as a place for extensions.

use super::{Content, Entry, InlineContent};
use crate::extension::XmlContent;
use crate::markup::{Fragment, Markup};

impl XmlContent for Option<Content> {
    #[inline]
    fn xml(&self) -> Option<&Fragment> {
        match self {
            Some(Content::Inline(content)) if content.media_type().is_xml() => Some(content.body()),
            _ => None,
        }
    }

    fn set_xml(&mut self, body: Fragment, notes: &mut Markup) {
        let builder = match self.take() {
            // It keeps its media type and its attributes.
            Some(Content::Inline(content)) if content.media_type().is_xml() => content.into_builder(),
            _ => InlineContent::builder().media_type("application/xml").dynamic(),
        };
        *self = Some(Content::Inline(builder.body(body).build().expect("content of an XML type may hold anything")));
        notes.notes_mut().forget(Entry::CONTENT);
    }

    fn remove(&mut self, notes: &mut Markup) {
        *self = None;
        notes.notes_mut().forget(Entry::CONTENT);
    }
}
