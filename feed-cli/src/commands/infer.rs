//! `feed infer`.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::io::Write;
use std::path::Path;

use clap::{Args, ValueHint};
use feed_xml::{Document, Writer};

use crate::args::Reading;
use crate::console::Console;
use crate::infer::{Inference, Optional, Sample, Wanted};
use crate::terminal::printable;
use crate::{Failure, Status};

/// Print Rust types for the extensions in sample feeds; names that get none go to standard error
#[derive(Args)]
#[command(after_help = "\
Examples:
  feed infer shop.xml > src/shop.rs
  feed infer --tests --namespace https://example.org/ns/shop samples/*.xml > src/shop.rs")]
pub struct Infer {
    /// Paths, http(s) URLs, or `-` for standard input
    #[arg(required = true, value_name = "INPUT", value_hint = ValueHint::FilePath)]
    inputs: Vec<OsString>,
    /// Only this namespace [default: each one that is not built in]
    #[arg(long, value_name = "URI")]
    namespace: Option<String>,
    /// The built-in namespaces too, and names on RSS that have none
    #[arg(long, conflicts_with = "namespace")]
    all: bool,
    /// Make every name optional, even one that all the inputs have
    #[arg(long)]
    optional: bool,
    /// Add a test for each extension, that it covers the inputs; run it in your package, on relative paths
    #[arg(long)]
    tests: bool,
    #[command(flatten)]
    reading: Reading,
}

impl Infer {
    pub fn run(&self, console: &mut Console) -> Result<Status, Failure> {
        let wanted = match &self.namespace {
            Some(namespace) => Wanted::One(namespace),
            None if self.all => Wanted::All,
            None => Wanted::NotBuiltIn,
        };
        let mut inference = Inference::new(wanted);
        let mut samples = Vec::new();
        for (index, argument) in self.inputs.iter().enumerate() {
            let (input, parsed) = console.read(argument, &self.reading)?;
            let _ = console.stderr.damage(&input, parsed.diagnostics());
            let outcome = inference.observe(index, parsed.document());
            outcome.map_err(|limit| Failure::Refused(format!("with {}, {limit}", input.name)))?;
            for (place, name) in inference.skipped_in(parsed.document()) {
                let name = name.to_string();
                let cause = format!("`{}` stands on {place}, which takes no extension", printable(&name));
                let _ = writeln!(console.stderr.out, "{}: skipped: {cause}", input.name);
            }
            if matches!(parsed.document(), Document::Json(_)) {
                let _ = writeln!(console.stderr.out, "{}: skipped: a JSON Feed has no XML to derive for", input.name);
            }
            let _ = console.stderr.out.flush();
            samples.extend(self.tests.then(|| sample(argument, &input.bytes, parsed.document())));
        }
        let optional = if self.optional { Optional::All } else { Optional::AsSampled };
        let code = inference.into_code(optional, self.tests.then_some(&samples));
        console.print(|stdout| stdout.out.write_all(code.as_bytes()))
    }
}

/// A test names a file, if reading it needs no flag. Any other input goes into the test as text.
fn sample(argument: &OsStr, bytes: &[u8], document: &Document) -> Sample {
    let file = fs::canonicalize(argument).ok().filter(|path| argument != "-" && path.is_file());
    let file = file.filter(|_| feed_xml::parse(bytes).is_ok_and(|plain| plain.document() == document));
    let named = file.and_then(|file| match within_package(&file).filter(|_| Path::new(argument).is_relative()) {
        Some(path) => Some(Sample::InPackage(path)),
        None => file.into_os_string().into_string().ok().map(Sample::File),
    });
    named.unwrap_or_else(|| Sample::Text(Writer::new().as_published(true).to_string(document)))
}

/// The path of `file` from the root of the Cargo package that the command runs in, if it is a file of that package.
fn within_package(file: &Path) -> Option<String> {
    let root_of = |path: &Path| path.ancestors().find(|folder| folder.join("Cargo.toml").is_file()).map(Path::to_owned);
    let root = root_of(&fs::canonicalize(".").ok()?).filter(|root| root_of(file).as_ref() == Some(root))?;
    // The root of a workspace may be no package, and then the test will be in some other one.
    fs::read_to_string(root.join("Cargo.toml"))
        .ok()?
        .lines()
        .find(|line| line.trim_start().starts_with("[package]"))?;
    file.strip_prefix(root).ok()?.iter().map(|step| Some(format!("/{}", step.to_str()?))).collect()
}
