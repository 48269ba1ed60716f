//! `feed discover`.

use std::ffi::OsString;

use clap::{Args, ValueHint};
use feed_xml::discover::Guess;

use crate::args::Source;
use crate::console::Console;
use crate::http::Wanted;
use crate::input::Input;
use crate::{Failure, Status, json, table};

/// List the feeds that a web page announces
#[derive(Args)]
#[command(after_help = "\
Examples:
  feed discover https://example.org/
  feed discover --guess https://example.org/blog/
  feed discover --json --base https://example.org/ index.html")]
pub struct Discover {
    /// A path, an http(s) URL, or `-` for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    input: OsString,
    /// Print JSON, and not a line of address, type and title for each feed
    #[arg(long)]
    json: bool,
    /// If the page announces no feed, list likely addresses, marked as guesses; none is fetched
    #[arg(long)]
    guess: bool,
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
        if self.guess && feeds.is_empty() {
            return self.print_guesses(console, &input.guesses());
        }
        console.print(|stdout| {
            if self.json {
                return json::print(&mut stdout.out, &json::list(&feeds), false);
            }
            feeds.iter().try_for_each(|feed| {
                let title = feed.title().unwrap_or_default();
                table::row(&mut stdout.out, feed.url().as_str(), [feed.media_type().as_str(), title])
            })
        })
    }

    fn print_guesses(&self, console: &mut Console, guesses: &[Guess]) -> Result<Status, Failure> {
        console.print(|stdout| {
            if self.json {
                return json::print(&mut stdout.out, &json::list(guesses), false);
            }
            guesses.iter().try_for_each(|guess| {
                table::row(&mut stdout.out, guess.url().as_str(), ["guess", guess.title().unwrap_or_default()])
            })
        })
    }
}
