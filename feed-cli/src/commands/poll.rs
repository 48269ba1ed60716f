//! `feed poll`.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::SystemTime;

use clap::{Args, ValueHint};
use feed_xml::http::{FetchError, Poller};
use feed_xml::poll;
use ureq::http::Response;

use crate::args::Reading;
use crate::console::Console;
use crate::input::{self, Input};
use crate::json::{self, Json};
use crate::state::{Memory, State};
use crate::terminal::printable;
use crate::{Failure, Status, http};

/// Print a line of JSON for each entry that is new, edited or deleted since the last run
#[derive(Args)]
#[command(after_help = "\
Examples:
  feed poll https://example.org/feed.xml --state example.seen
  feed poll https://example.org/feed.xml --state example.seen --when-due
  feed poll feed.xml --state feed.seen | jq -r 'select(.change == \"new\").entry.link'")]
pub struct Poll {
    /// A path, an http(s) URL, or `-` for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    input: OsString,
    /// What earlier runs saw of this feed; made if absent, locked, and replaced after the changes are printed
    #[arg(long, value_name = "FILE")]
    state: PathBuf,
    /// For a URL, do nothing before the time that its server and its feed have asked for
    #[arg(long)]
    when_due: bool,
    #[command(flatten)]
    reading: Reading,
}

impl Poll {
    pub fn run(&self, console: &mut Console) -> Result<Status, Failure> {
        // The lock comes before the fetch, or an older fetch could be held against a newer state.
        let state = self.lock(console)?;
        let before = state.load().map_err(|error| self.failure("read", &error))?;
        let save = |after: Memory| {
            let new = (after != before).then_some(&after);
            state.commit(new).map_err(|error| self.failure("write", &error))
        };
        match input::url(&self.input) {
            Some(url) => self.poll_url(url, before.clone(), console, save)?,
            None => self.poll_file(before.clone(), console, save)?,
        }
        Ok(Status::Fine)
    }

    fn poll_file(
        &self,
        memory: Memory,
        console: &mut Console,
        save: impl FnOnce(Memory) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let mut seen = memory.into_seen();
        let (input, poll) =
            console.read_with(&self.input, &self.reading, |parser, bytes| parser.poll(bytes, &mut seen))?;
        let limit = self.reading.limits().max_expansion;
        poll.check_expansion(limit).map_err(|invalid| Failure::expansion(&input, invalid))?;
        if self.print(&input, &poll, console)? {
            save(Memory::Seen(seen))?;
        }
        Ok(())
    }

    fn poll_url(
        &self,
        url: &str,
        memory: Memory,
        console: &mut Console,
        save: impl FnOnce(Memory) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let mut input = Input::new(&self.input, &self.reading.source);
        let address = http::first_address(url).map_err(|cause| input.failure(&cause))?;
        let mut poller = memory.into_poller(address);
        if self.when_due && poller.next_fetch().is_none() {
            console.note(format_args!(
                "{}: its server has said that it is gone; leave out `--when-due` to ask again",
                input.name
            ));
            return Ok(());
        }
        if self.when_due && !poller.is_due(SystemTime::now()) {
            return Ok(());
        }
        let outcome = self.fetch(url, &mut input, &mut poller, console);
        if let Ok(Some(poll)) = &outcome
            && !self.print(&input, poll, console)?
        {
            return Ok(());
        }
        // A failure moves the next fetch too.
        save(Memory::Poller(Box::new(poller)))?;
        outcome.map(drop)
    }

    /// `None` if the feed has not changed.
    fn fetch(
        &self,
        url: &str,
        input: &mut Input,
        poller: &mut Poller,
        console: &mut Console,
    ) -> Result<Option<poll::Poll>, Failure> {
        let head = input.fetch_if_changed(url, poller, &self.reading.source).map_err(|cause| {
            poller.fail(SystemTime::now());
            input.failure(&cause)
        })?;
        let response = Response::from_parts(head, &input.bytes);
        let outcome = poller.receive_with(&input.parser(self.reading.limits()), &response, SystemTime::now());
        outcome.map_err(|error| match error {
            FetchError::Unreadable(error) => console.unreadable(input, &error),
            FetchError::Expansion(invalid) => Failure::expansion(input, invalid),
            other => input.failure(&other.to_string()),
        })
    }

    /// Prints the changes, and says whether all were written. What a closed pipe did not take must come again.
    fn print(&self, input: &Input, poll: &poll::Poll, console: &mut Console) -> Result<bool, Failure> {
        let _ = console.stderr.damage(input, poll.damage());
        if poll.is_truncated() {
            console.note(format_args!("{}: cut short; the rest is left for a later run", input.name));
        }
        let mut is_written = false;
        console.print(|stdout| {
            poll.changes().try_for_each(|change| json::print(&mut stdout.out, &Json(change), true))?;
            stdout.out.flush()?;
            is_written = true;
            Ok(())
        })?;
        Ok(is_written)
    }

    fn lock(&self, console: &mut Console) -> Result<State, Failure> {
        let on_wait = || console.note(format_args!("waiting for another run that has the state file {}", self.name()));
        State::lock(&self.state, on_wait).map_err(|error| self.failure("open", &error))
    }

    fn name(&self) -> String {
        input::shown(self.state.as_os_str())
    }

    fn failure(&self, verb: &str, cause: &io::Error) -> Failure {
        Failure::Input(format!("cannot {verb} the state file {}: {}", self.name(), printable(&cause.to_string())))
    }
}
