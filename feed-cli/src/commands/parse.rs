//! `feed parse`.

use std::ffi::OsString;

use clap::{Args, ValueHint};

use crate::args::Reading;
use crate::console::Console;
use crate::json::{self, Json};
use crate::{Failure, Status};

/// Print a feed of any format as JSON of one shape
#[derive(Args)]
#[command(after_help = "\
Examples:
  feed parse https://example.org/feed.xml | jq -r '.entries[].title.value'
  feed parse --base https://example.org/feed.xml - < saved.xml")]
pub struct Parse {
    /// A path, an http(s) URL, or `-` for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    input: OsString,
    /// Print one line
    #[arg(long)]
    compact: bool,
    #[command(flatten)]
    reading: Reading,
}

impl Parse {
    pub fn run(&self, console: &mut Console) -> Result<Status, Failure> {
        let (input, parsed) = console.read(&self.input, &self.reading)?;
        let limit = self.reading.limits().max_expansion;
        parsed.document().view().check_expansion(limit).map_err(|invalid| Failure::expansion(&input, invalid))?;
        // The JSON has the diagnostics too, but a filter such as `jq` shows none of them.
        let _ = console.stderr.damage(&input, parsed.diagnostics());
        console.print(|stdout| json::print(&mut stdout.out, &Json(&parsed), self.compact))
    }
}
