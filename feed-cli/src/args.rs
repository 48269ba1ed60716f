//! The command line.

use std::ffi::OsString;
use std::time::Duration;

use clap::builder::RangedU64ValueParser;
use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum, ValueHint};
use feed_xml::convert::Target;
use feed_xml::markup::MAX_DEPTH;
use feed_xml::{Iri, Limits, Profile, Writer};

/// Check, read, repair, convert and find Atom, RSS and JSON feeds
#[derive(Parser)]
#[command(
    name = "feed",
    bin_name = "feed",
    version,
    after_help = "\
Examples:
  feed check https://example.org/feed.xml
  feed parse feed.xml | jq -r '.entries[].link'
  feed fmt broken.xml > repaired.xml
  feed convert --to atom feed.rss > feed.atom
  feed discover https://example.org/

Exit status: 0 fine; 1 the input is invalid (check) or is no readable feed; 2 usage or I/O."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// When to use colour; `auto` follows the terminal and NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
}

#[derive(Subcommand)]
pub enum Command {
    /// Say what is wrong with each feed, where, and how to mend it
    #[command(after_help = "\
Examples:
  feed check public/*.xml
  feed check --profile podcast https://example.org/show.rss
  feed check --json feed.xml | jq -r '.diagnostics[].code'")]
    Check(Check),
    /// Print a feed of any format as JSON of one shape
    #[command(after_help = "\
Examples:
  feed parse https://example.org/feed.xml | jq -r '.entries[].title.value'
  feed parse --base https://example.org/feed.xml - < saved.xml")]
    Parse(Parse),
    /// Print a feed in its own format, repaired and in UTF-8; repairs go to standard error
    #[command(after_help = "\
Examples:
  feed fmt broken.xml > repaired.xml
  feed fmt --as-published --compact https://example.org/feed.xml")]
    Fmt(Fmt),
    /// Print a feed in another format; what that cannot hold goes to standard error
    #[command(after_help = "\
Examples:
  feed convert --to atom feed.rss > feed.atom
  feed convert --to json --quiet https://example.org/feed.xml")]
    Convert(Convert),
    /// List the feeds that a web page announces
    #[command(after_help = "\
Examples:
  feed discover https://example.org/
  feed discover --json --base https://example.org/ index.html")]
    Discover(Discover),
    /// Print a shell's completion script
    #[command(after_help = "\
Examples:
  source <(feed completions bash)
  feed completions fish > ~/.config/fish/completions/feed.fish")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct Check {
    /// Paths, http(s) URLs, or `-` for standard input
    #[arg(required = true, value_name = "INPUT", value_hint = ValueHint::FilePath)]
    pub inputs: Vec<OsString>,
    /// Print the verdict and diagnostics of one input as JSON
    #[arg(long)]
    pub json: bool,
    /// Hold the feed to a profile too
    #[arg(long)]
    pub profile: Option<ProfileName>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum ProfileName {
    /// PSP-1, the Podcast Standards Project's profile of RSS 2.0
    Podcast,
}

impl From<ProfileName> for Profile {
    fn from(name: ProfileName) -> Self {
        match name {
            ProfileName::Podcast => Profile::Podcast,
        }
    }
}

#[derive(Args)]
pub struct Parse {
    /// A path, an http(s) URL, or `-` for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub input: OsString,
    /// Print one line
    #[arg(long)]
    pub compact: bool,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Fmt {
    /// A path, an http(s) URL, or `-` for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub input: OsString,
    /// Mend only the XML, and leave every value as it was published
    #[arg(long)]
    pub as_published: bool,
    #[command(flatten)]
    pub writing: Writing,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Convert {
    /// A path, an http(s) URL, or `-` for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub input: OsString,
    /// The format to write
    #[arg(long, value_name = "FORMAT")]
    pub to: TargetName,
    /// The address that the result will be published at
    #[arg(long, value_name = "URL", value_hint = ValueHint::Url)]
    pub self_link: Option<Iri>,
    #[command(flatten)]
    pub writing: Writing,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum TargetName {
    /// Atom 1.0
    Atom,
    /// RSS 2.0
    Rss,
    /// RSS 1.0
    Rdf,
    /// JSON Feed 1.1
    Json,
}

impl From<TargetName> for Target {
    fn from(name: TargetName) -> Self {
        match name {
            TargetName::Atom => Target::Atom,
            TargetName::Rss => Target::Rss,
            TargetName::Rdf => Target::Rdf,
            TargetName::Json => Target::Json,
        }
    }
}

#[derive(Args)]
pub struct Discover {
    /// A path, an http(s) URL, or `-` for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub input: OsString,
    /// Print JSON, and not a line of address, type and title for each feed
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub source: Source,
}

#[derive(Args)]
pub struct Writing {
    /// Do not indent
    #[arg(long)]
    compact: bool,
    /// Write HTML as CDATA
    #[arg(long)]
    cdata: bool,
    /// Print only failures on standard error
    #[arg(long, short)]
    pub quiet: bool,
}

impl Writing {
    pub fn writer(&self) -> Writer {
        Writer::new().indent(!self.compact).cdata(self.cdata)
    }
}

/// How to get the bytes, and what is known of them.
#[derive(Args)]
#[command(next_help_heading = "Input")]
pub struct Source {
    /// The input's address, for relative links [default: a URL's, after redirects]
    #[arg(long, value_name = "URL", value_hint = ValueHint::Url)]
    pub base: Option<Iri>,
    /// The input's charset, as HTTP would have given it [default: a URL's Content-Type]
    #[arg(long, value_name = "NAME")]
    pub charset: Option<String>,
    /// The time for fetching one URL, redirects and body included
    #[arg(long, value_name = "SECONDS", default_value = "30", value_parser = seconds)]
    pub timeout: Duration,
    /// The size of the input, after decompression
    #[arg(long, alias = "max_bytes", value_name = "N", help_heading = "Limits")]
    #[arg(default_value_t = Limits::default().max_bytes)]
    pub max_bytes: usize,
    /// The redirects to follow
    #[arg(long, value_name = "N", help_heading = "Limits", default_value_t = 10)]
    pub max_redirects: u32,
}

/// Each limit has the name of its field in `Limits`, which is how a diagnostic speaks of it.
#[derive(Args)]
pub struct Reading {
    #[command(flatten)]
    pub source: Source,
    /// The levels of nesting in foreign markup and XHTML; the default is also the most
    #[arg(long, alias = "max_depth", value_name = "N", help_heading = "Limits")]
    #[arg(default_value_t = Limits::default().max_depth)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(..=MAX_DEPTH as u64))]
    max_depth: usize,
    /// The attributes on one element
    #[arg(long, alias = "max_attributes", value_name = "N", help_heading = "Limits")]
    #[arg(default_value_t = Limits::default().max_attributes)]
    max_attributes: usize,
    /// The bytes that entities, attribute defaults and resolved links may add
    #[arg(long, alias = "max_expansion", value_name = "N", help_heading = "Limits")]
    #[arg(default_value_t = Limits::default().max_expansion)]
    max_expansion: usize,
    /// The faults found in reading one input
    #[arg(long, alias = "max_diagnostics", value_name = "N", help_heading = "Limits")]
    #[arg(default_value_t = Limits::default().max_diagnostics)]
    max_diagnostics: usize,
}

impl Reading {
    pub fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.max_bytes = self.source.max_bytes;
        limits.max_depth = self.max_depth;
        limits.max_attributes = self.max_attributes;
        limits.max_expansion = self.max_expansion;
        limits.max_diagnostics = self.max_diagnostics;
        limits
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 && seconds <= 86_400.0 => Ok(Duration::from_secs_f64(seconds)),
        _ => Err("give a number of seconds above 0 and up to 86400"),
    }
}

#[test]
fn the_definition_is_consistent() {
    <Cli as clap::CommandFactory>::command().debug_assert();
}
