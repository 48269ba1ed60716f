//! Reads a feed strictly, writes it, and checks that it reads back equal; or prints each violation with its place.
//!
//! `cargo run --example round_trip -- feed.xml`

use std::process::ExitCode;

use feed_xml::Document;

fn main() -> Result<ExitCode, Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("give the path of a feed")?;
    let file = std::fs::File::open(&path).map_err(|error| format!("{path}: {error}"))?;
    match feed_xml::from_reader::<Document>(file) {
        Ok(document) => {
            feed_xml::testing::assert_round_trip(&document);
            println!("{path}: valid {}, and equal after a round trip", document.format());
            Ok(ExitCode::SUCCESS)
        }
        Err(error) => {
            error.diagnostics().iter().for_each(|diagnostic| println!("{path}:{diagnostic}"));
            Ok(ExitCode::FAILURE)
        }
    }
}
