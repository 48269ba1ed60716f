//! `feed convert`.

use std::ffi::OsString;

use clap::{Args, ValueHint};
use feed_xml::{Invalid, Iri};

use crate::args::{Reading, TargetName, Writing};
use crate::console::Console;
use crate::terminal::printable;
use crate::{Failure, Status};

/// Print a feed in another format; what that cannot hold goes to standard error
#[derive(Args)]
#[command(after_help = "\
Examples:
  feed convert --to atom feed.rss > feed.atom
  feed convert --to json --quiet https://example.org/feed.xml")]
pub struct Convert {
    /// A path, an http(s) URL, or `-` for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    input: OsString,
    /// The format to write
    #[arg(long, value_name = "FORMAT")]
    to: TargetName,
    /// The address that the result will be published at
    #[arg(long, value_name = "URL", value_hint = ValueHint::Url)]
    self_link: Option<Iri>,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    reading: Reading,
}

impl Convert {
    pub fn run(&self, console: &mut Console) -> Result<Status, Failure> {
        let (input, parsed) = console.read(&self.input, &self.reading)?;
        let refused = |invalid: Invalid| {
            Failure::Refused(format!("cannot convert {}: {}", input.name, printable(&invalid.to_string())))
        };
        let converted = parsed.document().convert(self.to.into()).map_err(refused)?;
        if !self.writing.quiet {
            let _ = console.stderr.repairs(&input, parsed.diagnostics(), true);
            let _ = console.stderr.differences(&input, &converted);
        }
        let mut document = converted.into_document();
        if let Some(address) = &self.self_link {
            document.set_self_link(address.clone()).map_err(refused)?;
        }
        console.write(&document, &self.writing.writer())
    }
}
