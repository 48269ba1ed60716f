//! The options of a review, and the way in.

use super::linter::Linter;
use super::{Profile, entries};
use crate::base::violation::Step;
use crate::{Code, Document, Timestamp, Violation};

/// What a review knows besides the document.
#[derive(Clone, Copy)]
pub struct Review<'a> {
    /// A profile to hold the document to.
    pub profile: Option<Profile>,
    /// The present time.
    pub now: Option<Timestamp>,
    /// The feed as it was last published.
    pub previous: Option<&'a Document>,
    /// How often one kind of warning is given.
    pub shown: usize,
    /// Finds the element at a path in the XML that the document was read from.
    pub source: &'a dyn Fn(&[Step]) -> Option<Written<'a>>,
}

/// An element as it stands in the XML.
#[derive(Clone, Copy, Debug)]
pub struct Written<'a> {
    /// Where it starts.
    pub offset: usize,
    /// All that follows its start tag.
    pub content: &'a str,
}

impl<'a> Written<'a> {
    /// The text that the element starts with, in CDATA or not, with its references unread.
    pub(super) fn text(self) -> &'a str {
        let content = self.content.trim_ascii_start().trim_start_matches("<![CDATA[");
        content.split(['<', ']']).next().unwrap_or_default().trim_ascii()
    }
}

impl Default for Review<'_> {
    fn default() -> Self {
        // A feed comes from a template, so more than three would tell nothing new.
        Review { profile: None, now: None, previous: None, shown: 3, source: &|_| None }
    }
}

impl std::fmt::Debug for Review<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Review").finish_non_exhaustive()
    }
}

impl Review<'_> {
    /// Every rule that `document` breaks, although the model admits it.
    pub fn run(self, document: &Document) -> Vec<Violation> {
        let is_atom = matches!(document, Document::Atom(_) | Document::AtomEntry(_));
        Linter::run(self, document.markup(), |linter| {
            linter.visit(document.container());
            entries::check(linter, document, if is_atom { "entries" } else { "items" });
            if self.profile == Some(Profile::Podcast) && !matches!(document, Document::Rss(_)) {
                let message = format!("a podcast is RSS 2.0, and this is `{}`; convert it", document.format());
                linter.advise(Code::PODCAST_REQUIRED, "PSP-1", message);
            }
        })
    }
}
