//! `feed edit`.

use std::ffi::OsString;
use std::io::Write;

use clap::builder::NonEmptyStringValueParser;
use clap::{Args, ValueHint};
use feed_xml::{Document, Invalid, Iri};

use crate::args::Reading;
use crate::console::Console;
use crate::terminal::printable;
use crate::{Failure, Status};

/// Print a feed with these changes, and every other byte as it was
#[derive(Args)]
#[command(after_help = "\
Examples:
  feed edit feed.xml --title 'Garden hour' --keep 20 > shorter.xml
  feed edit https://example.org/feed.xml --drop Sponsored --absolute --self-link https://example.net/feed.xml")]
pub struct Edit {
    /// A path, an http(s) URL, or `-` for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    input: OsString,
    /// Set the feed's title, as plain text
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// Keep the first N entries, of those that --drop leaves
    #[arg(long, value_name = "N")]
    keep: Option<usize>,
    /// Leave out the entries whose title holds these words, in this order and letter case; may be repeated
    #[arg(long, value_name = "WORDS", value_parser = NonEmptyStringValueParser::new())]
    drop: Vec<String>,
    /// Set the address that the result will be published at
    #[arg(long, value_name = "URL", value_hint = ValueHint::Url)]
    self_link: Option<Iri>,
    /// Make relative links absolute, in HTML too, so that they work from a new address
    #[arg(long)]
    absolute: bool,
    #[command(flatten)]
    reading: Reading,
}

impl Edit {
    pub fn run(&self, console: &mut Console) -> Result<Status, Failure> {
        let (input, mut editor) = console.read_with(&self.input, &self.reading, |parser, bytes| parser.edit(bytes))?;
        self.apply(editor.document_mut()).map_err(|invalid| {
            Failure::Refused(format!("cannot edit {}: {}", input.name, printable(&invalid.to_string())))
        })?;
        let bytes = editor.to_bytes();
        console.print(|stdout| {
            if !stdout.is_terminal {
                return stdout.out.write_all(&bytes);
            }
            // These are the publisher's own bytes, which a terminal must not obey.
            String::from_utf8_lossy(&bytes).lines().try_for_each(|line| {
                writeln!(stdout.out, "{}", line.split('\t').map(printable).collect::<Vec<_>>().join("\t"))
            })
        })
    }

    fn apply(&self, document: &mut Document) -> Result<(), Invalid> {
        let spaced = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        let dropped: Vec<_> = self.drop.iter().map(|words| spaced(words)).filter(|words| !words.is_empty()).collect();
        let mut room = 0..self.keep.unwrap_or(usize::MAX);
        document.retain_entries_or_empty(|entry| {
            let title = entry.title().map(|title| spaced(&title.to_plain())).unwrap_or_default();
            !dropped.iter().any(|words| title.contains(words)) && room.next().is_some()
        });
        // The old self link may be the only base that there is.
        if self.absolute {
            document.make_links_absolute()?;
        }
        self.title.iter().try_for_each(|title| document.set_title(title))?;
        self.self_link.iter().try_for_each(|address| document.set_self_link(address))
    }
}
