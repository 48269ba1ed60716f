//! `feed poll`.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;

use clap::{Args, ValueHint};
use feed_xml::{Diagnostic, Parser};

use crate::args::Reading;
use crate::console::Console;
use crate::damage::may_cost_entries;
use crate::json::{self, Json};
use crate::state::State;
use crate::terminal::printable;
use crate::{Failure, Status};

/// Print a line of JSON for each entry that is new, edited or deleted since the last run
#[derive(Args)]
#[command(after_help = "\
Examples:
  feed poll https://example.org/feed.xml --state example.seen
  feed poll feed.xml --state feed.seen | jq -r 'select(.change == \"new\").entry.link'")]
pub struct Poll {
    /// A path, an http(s) URL, or `-` for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    input: OsString,
    /// What earlier runs saw of this feed; made if absent, locked, and replaced after the changes are printed
    #[arg(long, value_name = "FILE")]
    state: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

impl Poll {
    pub fn run(&self, console: &mut Console) -> Result<Status, Failure> {
        // The lock comes before the fetch, or an older fetch could be held against a newer state.
        let state = self.lock(console)?;
        let before = state.load().map_err(|error| self.failure("read", &error))?;
        let mut seen = before.clone();
        let (input, (damage, poll)) = console.read_with(&self.input, &self.reading, |parser, bytes| {
            Ok((damage_in(&parser, bytes), parser.poll(bytes, &mut seen)?))
        })?;
        let limit = self.reading.limits().max_expansion;
        poll.check_expansion(limit).map_err(|invalid| Failure::expansion(&input, invalid))?;
        let _ = console.stderr.damage(&input, &damage);
        if poll.is_truncated() {
            let _ = writeln!(console.stderr.out, "{}: cut short; the rest is left for a later run", input.name);
            let _ = console.stderr.out.flush();
        }
        let mut is_written = false;
        console.print(|stdout| {
            poll.changes().try_for_each(|change| json::print(&mut stdout.out, &Json(change), true))?;
            stdout.out.flush()?;
            is_written = true;
            Ok(())
        })?;
        // What a closed pipe did not take must come again.
        if is_written {
            let new = (seen != before).then_some(&seen);
            state.commit(new).map_err(|error| self.failure("write", &error))?;
        }
        Ok(Status::Fine)
    }

    fn lock(&self, console: &mut Console) -> Result<State, Failure> {
        let on_wait = || {
            let _ = writeln!(console.stderr.out, "waiting for another run that has the state file {}", self.name());
            let _ = console.stderr.out.flush();
        };
        State::lock(&self.state, on_wait).map_err(|error| self.failure("open", &error))
    }

    fn name(&self) -> String {
        printable(&self.state.to_string_lossy()).into_owned()
    }

    fn failure(&self, verb: &str, cause: &io::Error) -> Failure {
        Failure::Input(format!("cannot {verb} the state file {}: {}", self.name(), printable(&cause.to_string())))
    }
}

/// The faults that may cost entries. `Parser::poll` gives no diagnostics, so they take a read of their own.
fn damage_in(parser: &Parser, bytes: &[u8]) -> Vec<Diagnostic> {
    let outcome = parser.parse(bytes);
    let diagnostics = match &outcome {
        Ok(parsed) => parsed.diagnostics(),
        Err(error) => error.diagnostics(),
    };
    diagnostics.iter().filter(|diagnostic| may_cost_entries(diagnostic)).cloned().collect()
}
