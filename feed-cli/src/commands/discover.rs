//! `feed discover`.

use std::ffi::OsString;
use std::io::Write;

use clap::{Args, ValueHint};

use crate::args::Source;
use crate::console::Console;
use crate::http::Wanted;
use crate::input::Input;
use crate::terminal::printable;
use crate::{Failure, Status, json};

/// List the feeds that a web page announces
#[derive(Args)]
#[command(after_help = "\
Examples:
  feed discover https://example.org/
  feed discover --json --base https://example.org/ index.html")]
pub struct Discover {
    /// A path, an http(s) URL, or `-` for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    input: OsString,
    /// Print JSON, and not a line of address, type and title for each feed
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    source: Source,
}

impl Discover {
    pub fn run(&self, console: &mut Console) -> Result<Status, Failure> {
        let (input, limit) = (Input::read(&self.input, Wanted::Page, &self.source)?, self.source.max_bytes);
        if input.bytes.len() > limit {
            let message = format!("the size of {} passes the limit of {limit}, which `--max-bytes` sets", input.name);
            return Err(Failure::Refused(message));
        }
        let feeds = input.announced();
        console.print(|stdout| {
            if self.json {
                return json::print(&mut stdout.out, &json::list(&feeds), false);
            }
            feeds.iter().try_for_each(|feed| {
                let (url, title) = (printable(feed.url().as_str()), printable(feed.title().unwrap_or_default()));
                writeln!(stdout.out, "{url}\t{}\t{title}", feed.media_type())
            })
        })
    }
}
