//! Editing a feed and changing nothing else.
//!
//! The model knows nothing of bytes, so an edit is found by comparing two texts.
//!
//! 1. The document is written as published, before the edit and after it (`written`).
//! 2. An entry whose text is the same in both has not changed, and its bytes are known. The others are paired by what
//!    they have in common (`change`, `pairing`).
//! 3. The head and each changed entry are outlined in both texts and in the input (`outline`). Where the two texts
//!    differ, the same change is made in the input (`splice`).
//! 4. What was touched is read again (`check`). Where damage makes it read wrongly, more is written anew (`plan`).
//!
//! `rewrite` takes these steps, and encodes the result.

mod change;
mod check;
mod layout;
mod outline;
mod pairing;
mod patch;
mod plan;
mod print;
mod rewrite;
mod scope;
mod splice;
mod written;

use std::fmt;

use feed_model::Document;

use self::outline::ReadEntries;
use self::rewrite::Original;
use crate::diagnostic::Diagnostics;
use crate::read::Places;
use crate::{Diagnostic, Error, Parsed, Parser};

impl Parser {
    /// Reads a feed as [`parse`](Self::parse) does, to change it and keep the rest of its bytes.
    ///
    /// # Errors
    /// Only if the input is no feed, or passes a limit.
    pub fn edit(&self, bytes: impl AsRef<[u8]>) -> Result<Editor, Error> {
        let bytes = bytes.as_ref();
        let mut outcome = self.read_bytes(bytes, Places::for_editor());
        let places = std::mem::take(&mut outcome.places);
        let Parsed { document, diagnostics } = outcome.lenient()?;
        let entries = ReadEntries { starts: places.entry_starts(), sound: places.sound_entries.unwrap_or_default() };
        Ok(Editor { parser: self.clone(), input: bytes.into(), entries, diagnostics, original: None, document })
    }
}

/// A feed with the bytes that it was read from. Whatever an edit does not concern keeps them: comments, white space,
/// quotes, CDATA, the order of elements, the encoding, and faults. [`Parser::edit`] makes one.
///
/// A new first entry goes above the old one's comment if the next entry has one too. A comment above the first entry
/// alone counts as a heading, and stays on top.
///
/// ```
/// let feed = "<rss version='2.0'><channel>
///   <title>News</title> <!-- Keep it short. -->
///   <item><title>Advert</title></item>
///   <item><title><![CDATA[Rain]]></title><pubDate>1 March 2026</pubDate></item>
/// </channel></rss>";
/// let mut editor = feed_xml::Parser::new().edit(feed)?;
/// editor.document_mut().retain_entries_or_empty(|entry| entry.title().is_none_or(|title| title.as_str() != "Advert"));
/// editor.document_mut().set_title("Weather")?;
///
/// let expected = feed.replace("  <item><title>Advert</title></item>\n", "").replace("News", "Weather");
/// assert_eq!(editor.to_bytes(), expected.as_bytes());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Editor {
    parser: Parser,
    input: Box<[u8]>,
    entries: ReadEntries,
    diagnostics: Diagnostics,
    /// The document as it was read, once `document` may differ from it.
    original: Option<Original>,
    document: Document,
}

impl Editor {
    /// The feed, with the edits so far.
    pub fn document(&self) -> &Document {
        &self.document
    }

    /// The feed, to change in any way or to replace.
    pub fn document_mut(&mut self) -> &mut Document {
        self.original.get_or_insert_with(|| Original::of(&self.document));
        &mut self.document
    }

    /// Each fault of the input. The output has them too, except where it is edited.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.diagnostics.as_slice()
    }

    /// The input with the edits made, in its own encoding. With no edit, it is the input.
    ///
    /// Reading it gives the edited document. Where damage in the input rules that out, the smallest part around it is
    /// written anew, as by [`as_published`](crate::Writer::as_published). An edited JSON Feed is written anew as a
    /// whole, and so is a document that has changed its format.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.original
            .as_ref()
            .and_then(|original| rewrite::edited(self, original))
            .unwrap_or_else(|| self.input.to_vec())
    }
}

impl fmt::Debug for Editor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Editor").field("document", &self.document).finish_non_exhaustive()
    }
}
