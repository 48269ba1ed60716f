use std::ops::Deref;

use super::Entry;
use crate::base::serial::{Blank, deserialize_record, never, serialize_record};
use crate::markup::Stylesheet;
use crate::{Code, Invalid, Violation};

/// An entry that has an author of its own or of its source, and so needs none from a feed.
///
/// It is the type of an Atom Entry Document (RFC 4287, 2). Build one with `build_authored`, or convert an [`Entry`]
/// with `try_into`. It derefs to `Entry`; to edit it, convert it to one and back.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AuthoredEntry {
    entry: Entry,
    stylesheets: Vec<Stylesheet>,
}

impl AuthoredEntry {
    /// The style sheets that the entry has as a document. They are not carried into a feed.
    pub fn stylesheets(&self) -> &[Stylesheet] {
        &self.stylesheets
    }

    /// Adds a style sheet.
    pub fn push_stylesheet(&mut self, stylesheet: Stylesheet) {
        self.stylesheets.push(stylesheet);
    }

    /// For edits that leave the authors alone.
    pub(crate) fn entry_mut(&mut self) -> &mut Entry {
        &mut self.entry
    }
}

impl TryFrom<Entry> for AuthoredEntry {
    type Error = Invalid;

    fn try_from(entry: Entry) -> Result<Self, Invalid> {
        if entry.nearest_authors().is_empty() {
            let message = "an Atom entry that stands alone needs an `author`, or a `source` with one";
            return Err(Violation::new(Code::MISSING_AUTHOR, "RFC 4287, 4.1.2", message).at("authors").into());
        }
        Ok(AuthoredEntry { entry, stylesheets: Vec::new() })
    }
}

impl From<AuthoredEntry> for Entry {
    fn from(authored: AuthoredEntry) -> Self {
        authored.entry
    }
}

impl Deref for AuthoredEntry {
    type Target = Entry;

    fn deref(&self) -> &Entry {
        &self.entry
    }
}

#[derive(Default)]
struct Parts {
    entry: Option<Entry>,
    stylesheets: Vec<Stylesheet>,
}

fn finish(Parts { entry, stylesheets }: Parts) -> Result<AuthoredEntry, Invalid> {
    let entry =
        entry.ok_or_else(|| Violation::new(Code::MISSING, "RFC 4287, 2", "an Entry Document needs an `entry`"))?;
    Ok(AuthoredEntry { stylesheets, ..entry.try_into()? })
}

serialize_record!(AuthoredEntry, "AuthoredEntry", { entry: never, stylesheets: Blank::is_blank });
deserialize_record!(AuthoredEntry, "AuthoredEntry", Parts, finish, { entry: Some, stylesheets: std::convert::identity });
