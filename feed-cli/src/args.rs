//! The command line, and the flags that several subcommands share.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::RangedU64ValueParser;
use clap::{Args, ColorChoice, Parser, ValueEnum, ValueHint};
use feed_xml::convert::Target;
use feed_xml::markup::MAX_DEPTH;
use feed_xml::{Iri, Limits, Writer};

use crate::commands::Command;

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
    #[arg(long, value_name = "URL", value_hint = ValueHint::Url, value_parser = Iri::escape)]
    pub base: Option<Iri>,
    /// The input's charset, as HTTP would have given it [default: a URL's Content-Type]
    #[arg(long, value_name = "NAME")]
    pub charset: Option<String>,
    /// The time for fetching one URL, redirects and body included
    #[arg(long, value_name = "SECONDS", default_value = "30", value_parser = seconds)]
    pub timeout: Duration,
    /// Trust the certificates in this PEM file, in place of Mozilla's
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub cacert: Option<PathBuf>,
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
    /// The elements and attributes, or JSON values, beyond one for each 16 bytes of input
    #[arg(long, alias = "max_nodes", value_name = "N", help_heading = "Limits")]
    #[arg(default_value_t = Limits::default().max_nodes)]
    max_nodes: usize,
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
        limits.max_nodes = self.max_nodes;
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
