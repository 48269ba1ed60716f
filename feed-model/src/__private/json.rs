//! What the JSON reader and writer need of the model.

use super::Notes;
use crate::json::{Attachment, Author, Feed, Hub, Item};

/// Reaches the notes of a JSON Feed container, which has no public markup.
pub trait JsonNotes {
    /// The notes.
    fn json_notes(&self) -> Notes<'_>;
}

macro_rules! json_notes {
    ($($container:ty),*) => {$(
        impl JsonNotes for $container {
            fn json_notes(&self) -> Notes<'_> {
                self.markup().notes()
            }
        }
    )*};
}
json_notes!(Attachment, Author, Feed, Hub, Item);

/// Valid JSON text without the white space between its tokens.
pub fn compact_json(json: &str) -> crate::XmlString {
    crate::json::compact(json)
}
