//! `feed fmt`.

use std::ffi::OsString;

use clap::{Args, ValueHint};

use crate::args::{Reading, Writing};
use crate::console::Console;
use crate::{Failure, Status};

/// Print a feed in its own format, repaired and in UTF-8; repairs go to standard error
#[derive(Args)]
#[command(after_help = "\
Examples:
  feed fmt broken.xml > repaired.xml
  feed fmt --as-published --compact https://example.org/feed.xml")]
pub struct Fmt {
    /// A path, an http(s) URL, or `-` for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    input: OsString,
    /// Mend only the XML, and leave every value as it was published
    #[arg(long)]
    as_published: bool,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    reading: Reading,
}

impl Fmt {
    pub fn run(&self, console: &mut Console) -> Result<Status, Failure> {
        let (input, parsed) = console.read(&self.input, &self.reading)?;
        if !self.writing.quiet {
            let _ = console.stderr.repairs(&input, parsed.diagnostics(), !self.as_published);
        }
        console.write(parsed.document(), &self.writing.writer().as_published(self.as_published))
    }
}
