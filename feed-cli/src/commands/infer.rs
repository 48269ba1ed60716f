//! `feed infer`.

use std::ffi::{OsStr, OsString};
use std::io::Write;

use clap::{Args, ValueHint};
use feed_xml::{Document, Writer};

use crate::args::Reading;
use crate::console::Console;
use crate::infer::{Inference, Sample, Wanted};
use crate::{Failure, Status};

/// Print Rust types for the extensions in sample feeds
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
    /// Add a test for each extension, that it covers the inputs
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
        let mut inference = Inference::default();
        let mut samples = Vec::new();
        for (index, argument) in self.inputs.iter().enumerate() {
            let (input, parsed) = console.read(argument, &self.reading)?;
            let outcome = inference.observe(index, parsed.document(), &wanted);
            outcome.map_err(|limit| Failure::Refused(format!("with {}, {limit}", input.name)))?;
            samples.extend(self.tests.then(|| sample(argument, &input.bytes, parsed.document())));
        }
        let code = inference.into_code(self.tests.then_some(&samples));
        console.print(|stdout| stdout.out.write_all(code.as_bytes()))
    }
}

/// A test names a file, if reading it needs no flag. Any other input goes into the test as text.
fn sample(argument: &OsStr, bytes: &[u8], document: &Document) -> Sample {
    let file = std::fs::canonicalize(argument).ok().filter(|path| argument != "-" && path.is_file());
    let file = file.and_then(|path| path.into_os_string().into_string().ok());
    match file.filter(|_| feed_xml::parse(bytes).is_ok_and(|plain| plain.document() == document)) {
        Some(path) => Sample::File(path),
        None => Sample::Text(Writer::new().as_published(true).to_string(document)),
    }
}
