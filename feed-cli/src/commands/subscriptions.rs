//! `feed subscriptions`.

use std::ffi::OsString;

use clap::{Args, ValueHint};
use feed_xml::opml::{Opml, Subscription};

use crate::args::Reading;
use crate::console::Console;
use crate::json::{self, Json};
use crate::{Failure, Status, table};

/// List the feeds of an OPML file; repairs go to standard error
#[derive(Args)]
#[command(after_help = "\
Examples:
  feed subscriptions export.opml
  feed subscriptions --json export.opml | jq -r '.subscriptions[].url'")]
pub struct Subscriptions {
    /// A path, an http(s) URL, or `-` for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    input: OsString,
    /// Print JSON, and not a line of address, title and folders for each feed
    #[arg(long)]
    json: bool,
    /// Print only failures on standard error
    #[arg(long, short)]
    quiet: bool,
    #[command(flatten)]
    reading: Reading,
}

impl Subscriptions {
    pub fn run(&self, console: &mut Console) -> Result<Status, Failure> {
        let (input, parsed) =
            console.read_with(&self.input, &self.reading, |parser, bytes| parser.parse_opml(bytes))?;
        let limit = self.reading.limits().max_expansion;
        if repeats_more_than(parsed.opml(), limit) {
            let cause = format!("the folders and base of its feeds would add more than the limit of {limit} bytes");
            return Err(Failure::expansion(&input, cause));
        }
        if !self.quiet {
            let _ = console.stderr.repairs(&input, parsed.diagnostics(), true);
        }
        console.print(|stdout| {
            if self.json {
                return json::print(&mut stdout.out, &Json(&parsed), false);
            }
            parsed.opml().subscriptions().try_for_each(|feed| {
                let folders: Vec<_> = feed.folders().iter().map(|folder| folder.label().unwrap_or_default()).collect();
                table::row(&mut stdout.out, &feed.url(), [feed.title().unwrap_or_default(), &folders.join("/")])
            })
        })
    }
}

/// Each feed is printed with all its folders, so a small file with a long name could fill a disk.
fn repeats_more_than(list: &Opml, limit: usize) -> bool {
    const FREE_PER_FEED: usize = 2048;
    let size = |feed: Subscription| {
        let attributes = feed.folders().iter().flat_map(|folder| folder.attributes());
        let addresses = feed.url().len() + feed.site().map_or(0, |site| site.len());
        addresses + attributes.map(|attribute| attribute.value().len() + 1).sum::<usize>()
    };
    list.subscriptions()
        .try_fold(limit, |left, feed| left.checked_sub(size(feed).saturating_sub(FREE_PER_FEED)))
        .is_none()
}
