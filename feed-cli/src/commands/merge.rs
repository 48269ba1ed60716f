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
            let _ = writeln!(console.stderr.out, "lost: {}", printable(&loss.to_string()));
        }
        let _ = console.stderr.out.flush();
        console.write(&document, &self.writing.writer())
    }

    fn merged(&self, feeds: &[Parsed]) -> Result<(Document, Vec<Difference>), Invalid> {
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
        let mut losses = Vec::new();
        let keep = self.keep.unwrap_or(usize::MAX);
        // Copies are skipped, so it takes an unknown number of entries to fill the feed. Each merge looks at the whole
        // of it, so the batches double.
        let mut batch = keep;
        while entries.len() > 0 && document.view().entries().len() < keep {
            losses.extend(document.merge(entries.by_ref().take(batch))?);
            batch = batch.saturating_mul(2);
        }
        if document.view().entries().len() > keep {
            document.truncate_entries(keep)?;
            losses.retain(|loss| loss.entry().is_none_or(|place| place < keep));
        }
        // This says why RSS 1.0 cannot be written without an entry.
        if document.view().entries().len() == 0 {
            document = document.convert(target)?.into_document();
        }
        document.set_title(&self.title)?;
        document.set_self_link(&self.self_link)?;
        Ok((document, losses))
    }

    /// A feed with no title and no entries yet.
    fn head(&self, target: Target) -> Result<Document, Invalid> {
        let address = &self.self_link;
        let about = feed_xml::escape_html(&self.title);
        Ok(match target {
            Target::Rss => rss::Channel::builder().title("").link(address.to_uri()).description(about).build()?.into(),
            Target::Rdf => {
                let channel =
                    rdf::Channel::builder().about(address).title("").link(address.to_uri()).description(about);
                // No builder makes RSS 1.0 without an item, but a filter does.
                let item = rdf::Item::builder().title("").link("urn:example:item").build()?;
                let mut document = Document::from(channel.item(item).build()?);
                document.retain_entries_or_empty(|_| false);
                document
            }
            Target::Json => json::Feed::builder().title("").build()?.into(),
            _ => atom::Feed::builder().id(address).title("").updated(Timestamp::UNIX_EPOCH).build()?.into(),
        })
    }
}
