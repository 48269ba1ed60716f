//! `feed merge`.

use std::cmp::Reverse;
use std::ffi::OsString;
use std::io::Write;

use clap::{Args, ValueHint};
use feed_xml::convert::{Difference, Target};
use feed_xml::view::Entry;
use feed_xml::{Document, Invalid, Iri, Parsed, Timestamp, atom, json, rdf, rss};

use crate::args::{Reading, TargetName, Writing};
use crate::console::Console;
use crate::terminal::printable;
use crate::{Failure, Status};

/// Print the entries of several feeds as one, newest first; what that cannot hold goes to standard error
#[derive(Args)]
#[command(after_help = "\
Examples:
  feed merge a.xml https://example.org/feed.json --to atom --title Planet --self-link https://example.net/planet.xml")]
pub struct Merge {
    /// Paths, http(s) URLs, or `-` for standard input
    #[arg(required = true, value_hint = ValueHint::FilePath)]
    inputs: Vec<OsString>,
    /// The format to write
    #[arg(long, value_name = "FORMAT")]
    to: TargetName,
    /// The title of the result, as plain text
    #[arg(long, value_name = "TEXT")]
    title: String,
    /// The address that the result will be published at
    #[arg(long, value_name = "URL", value_hint = ValueHint::Url)]
    self_link: Iri,
    /// Keep only the newest N entries
    #[arg(long, value_name = "N")]
    keep: Option<usize>,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    reading: Reading,
}

impl Merge {
    pub fn run(&self, console: &mut Console) -> Result<Status, Failure> {
        let mut feeds = Vec::new();
        for argument in &self.inputs {
            let (input, parsed) = console.read(argument, &self.reading)?;
            if !self.writing.quiet {
                let _ = console.stderr.repairs(&input, parsed.diagnostics(), true);
            }
            feeds.push(parsed);
        }
        let refused = |invalid: Invalid| Failure::Refused(format!("cannot merge: {}", printable(&invalid.to_string())));
        let (document, losses) = self.merged(&feeds).map_err(refused)?;
        for loss in losses.iter().filter(|_| !self.writing.quiet) {
            let _ = writeln!(console.stderr.out, "lost: {}", printable(loss));
        }
        let _ = console.stderr.out.flush();
        console.write(&document, &self.writing.writer())
    }

    fn merged(&self, feeds: &[Parsed]) -> Result<(Document, Vec<String>), Invalid> {
        let target = Target::from(self.to);
        let mut dated: Vec<(Option<Timestamp>, Entry<'_>)> = Vec::new();
        for feed in feeds.iter().map(|parsed| parsed.document().view()) {
            // In Atom, an entry without a date gets its feed's.
            let filled = feed.updated().or(feed.published()).filter(|_| target == Target::Atom);
            dated.extend(feed.entries().map(|entry| (entry.date().or(filled), entry)));
        }
        // Of two copies of an entry, the one that changed last comes first and is taken.
        dated.sort_by_cached_key(|(date, entry)| Reverse((*date, entry.updated())));
        let mut entries = dated.into_iter().map(|(_, entry)| entry);

        let mut document = self.head(target)?;
        let blank = document.view().entries().len();
        let mut losses = Vec::new();
        let room = |document: &Document| self.keep.unwrap_or(usize::MAX) - (document.view().entries().len() - blank);
        while entries.len() > 0 && room(&document) > 0 {
            let batch = entries.by_ref().take(room(&document));
            losses.extend(document.merge(batch)?.iter().map(|loss| without_blank(loss, blank)));
        }
        document.retain_entries(|entry| blank == 0 || entry.id() != Some(BLANK))?;
        document.set_title(&self.title)?;
        document.set_self_link(&self.self_link)?;
        Ok((document, losses))
    }

    /// A feed with no title yet, and as few entries as its format allows.
    fn head(&self, target: Target) -> Result<Document, Invalid> {
        let address = &self.self_link;
        let about = feed_xml::escape_html(&self.title);
        Ok(match target {
            Target::Rss => rss::Channel::builder().title("").link(address.to_uri()).description(about).build()?.into(),
            Target::Rdf => {
                let channel =
                    rdf::Channel::builder().about(address).title("").link(address.to_uri()).description(about);
                channel.item(rdf::Item::builder().title("").link(BLANK).build()?).build()?.into()
            }
            Target::Json => json::Feed::builder().title("").build()?.into(),
            _ => atom::Feed::builder().id(address).title("").updated(Timestamp::UNIX_EPOCH).build()?.into(),
        })
    }
}

/// The loss, with the place that its entry has once so many blank ones before it are gone.
fn without_blank(loss: &Difference, blank: usize) -> String {
    let text = loss.to_string();
    let parts = text.strip_prefix("entries[").and_then(|rest| rest.split_once(']'));
    let moved =
        parts.and_then(|(index, rest)| Some(format!("entries[{}]{rest}", index.parse::<usize>().ok()? - blank)));
    moved.unwrap_or(text)
}

/// The id of the item that an RSS 1.0 channel has until it has others.
const BLANK: &str = "urn:x-feed:blank";
