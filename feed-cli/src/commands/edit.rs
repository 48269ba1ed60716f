//! `feed edit`.

use std::ffi::OsString;
use std::fs;
use std::io::Write;
use std::path::Path;

use clap::builder::NonEmptyStringValueParser;
use clap::{Args, ValueHint};
use feed_xml::{Code, Diagnostic, Document, Invalid, Iri};

use crate::args::Reading;
use crate::console::Console;
use crate::input::Input;
use crate::terminal::printable;
use crate::{Failure, Status, file, http};

/// Print a feed with these changes, and every other byte as it was
#[derive(Args)]
#[command(after_help = "\
Examples:
  feed edit feed.xml --title 'Garden hour' --keep 20 > shorter.xml
  feed edit feed.xml --keep 20 --in-place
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
    /// Replace the input file with the result, whole or not at all, and print nothing
    #[arg(long)]
    in_place: bool,
    #[command(flatten)]
    reading: Reading,
}

impl Edit {
    pub fn run(&self, console: &mut Console) -> Result<Status, Failure> {
        if self.in_place && !self.can_be_file() {
            return Err(Failure::Input("`--in-place` needs a file, not a URL, a pipe or standard input".into()));
        }
        let (input, mut editor) = console.read_with(&self.input, &self.reading, |parser, bytes| parser.edit(bytes))?;
        let _ = console.stderr.damage(&input, editor.diagnostics());
        let refused = |cause: &str| Failure::Refused(format!("cannot edit {}: {}", input.name, printable(cause)));
        self.apply(editor.document_mut()).map_err(|invalid| refused(&invalid.to_string()))?;
        let bytes = editor.to_bytes();
        if self.absolute && !input.has_base() && self.has_relative_links(&input, &bytes) {
            return Err(refused("its relative links have no base; give the feed's address with `--base`"));
        }
        if self.in_place {
            if self.drops_unread_text(&input, editor.diagnostics(), &bytes) {
                return Err(refused("text that was not read would be lost; mend it, or leave out `--in-place`"));
            }
            return self.replace(&input, &bytes);
        }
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

    /// An absent file passes, since reading it gives the better message.
    fn can_be_file(&self) -> bool {
        if self.input == "-" || self.input.to_str().is_some_and(http::is_url) {
            return false;
        }
        fs::metadata(&self.input).ok().is_none_or(|metadata| metadata.is_file())
    }

    /// Whether a base would change any address in `edited`. The document cannot tell: without a base, the reader sets
    /// aside an enclosure with a relative address.
    fn has_relative_links(&self, input: &Input, edited: &[u8]) -> bool {
        let base = "https://base.invalid/".parse().expect("it is an IRI");
        // The same was just read without a base, so only a limit on resolved addresses can stop this.
        let Ok(mut editor) = input.parser(self.reading.limits()).base(base).edit(edited) else { return true };
        editor.document_mut().make_links_absolute().is_err() || editor.to_bytes() != edited
    }

    /// Whether `edited` lacks text that the reader passed over in the input. A JSON Feed is written anew, for one,
    /// without a second document that followed it.
    fn drops_unread_text(&self, input: &Input, diagnostics: &[Diagnostic], edited: &[u8]) -> bool {
        let unread = |diagnostics: &[Diagnostic]| diagnostics.iter().filter(|each| leaves_text_unread(each)).count();
        let before = unread(diagnostics);
        if before == 0 {
            return false;
        }
        let parsed = input.parser(self.reading.limits()).parse(edited);
        parsed.map_or(0, |parsed| unread(parsed.diagnostics())) < before
    }

    fn replace(&self, input: &Input, edited: &[u8]) -> Result<Status, Failure> {
        // A new modification time would make a web server send the same feed again.
        if edited != input.bytes {
            file::replace(Path::new(&self.input), edited)
                .map_err(|error| Failure::Input(format!("cannot write {}: {error}", input.name)))?;
        }
        Ok(Status::Fine)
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
        if let Some(title) = &self.title {
            document.set_title(title)?;
        }
        if let Some(address) = &self.self_link {
            document.set_self_link(address)?;
        }
        Ok(())
    }
}

/// Whether the reader has passed over text that may hold entries, such as a second document.
fn leaves_text_unread(diagnostic: &Diagnostic) -> bool {
    matches!(diagnostic.code(), Code::OUTSIDE_ROOT | Code::HIDDEN_ENTRIES | Code::EXTERNAL_ENTITY | Code::LIMIT)
}
