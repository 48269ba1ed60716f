//! `feed poll`.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufReader, ErrorKind, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use feed_xml::poll::Seen;

use crate::args::Reading;
use crate::console::Console;
use crate::json::{self, Json};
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
    /// What earlier runs saw of this feed; made if absent, and replaced after the changes are printed
    #[arg(long, value_name = "FILE")]
    state: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

impl Poll {
    pub fn run(&self, console: &mut Console) -> Result<Status, Failure> {
        let before = self.load()?;
        let mut seen = before.clone().unwrap_or_default();
        let (input, poll) =
            console.read_with(&self.input, &self.reading, |parser, bytes| parser.poll(bytes, &mut seen))?;
        let limit = self.reading.limits().max_expansion;
        poll.check_expansion(limit).map_err(|invalid| Failure::expansion(&input, invalid))?;
        if poll.is_truncated() {
            let _ = writeln!(console.stderr.out, "{}: cut short; the rest is left for a later run", input.name);
            let _ = console.stderr.out.flush();
        }
        let mut is_delivered = false;
        console.print(|stdout| {
            poll.changes().try_for_each(|change| json::print(&mut stdout.out, &Json(change), true))?;
            stdout.out.flush()?;
            is_delivered = true;
            Ok(())
        })?;
        // What a closed pipe did not take must come again.
        if is_delivered && before.as_ref() != Some(&seen) {
            save(&self.state, &seen).map_err(|error| self.failure("write", &error.to_string()))?;
        }
        Ok(Status::Fine)
    }

    fn load(&self) -> Result<Option<Seen>, Failure> {
        let file = match File::open(&self.state) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
            opened => opened.map_err(|error| self.failure("read", &error.to_string()))?,
        };
        serde_json::from_reader(BufReader::new(file)).map(Some).map_err(|error| match error.is_io() {
            true => self.failure("read", &error.to_string()),
            false => {
                let advice = "it is left as it is; without it, every entry would be new";
                self.failure("read", &format!("it is damaged, or is not from `feed poll` ({error}); {advice}"))
            }
        })
    }

    fn failure(&self, verb: &str, cause: &str) -> Failure {
        Failure::Input(printable(&format!("cannot {verb} the state file {}: {cause}", self.state.display())).into())
    }
}

/// Replaces the file whole or not at all, even if the process or the machine stops.
fn save(path: &Path, seen: &Seen) -> io::Result<()> {
    // A rename would replace a symbolic link, and not the file that it leads to.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let mut temporary = path.clone().into_os_string();
    temporary.push(format!(".{}.new", std::process::id()));
    let replace = || {
        let mut file = File::create(&temporary)?;
        if let Ok(old) = fs::metadata(&path) {
            file.set_permissions(old.permissions())?;
        }
        file.write_all((serde_json::to_string(seen)? + "\n").as_bytes())?;
        file.sync_all()?;
        fs::rename(&temporary, &path)
    };
    replace().inspect_err(|_| _ = fs::remove_file(&temporary))
}
