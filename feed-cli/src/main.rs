//! The `feed` command: arguments, input and output around `feed-xml`.

mod args;
mod commands;
mod console;
mod file;
mod http;
mod infer;
mod input;
mod json;
mod report;
mod runner;
mod state;
mod table;
mod terminal;

use std::ffi::OsString;
use std::fmt::Display;
use std::io;
use std::process::ExitCode;

use clap::Parser;

use crate::args::Cli;
use crate::console::Console;
use crate::input::Input;
use crate::terminal::Stream;

/// The exit status. Of several inputs, the worst counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Fine = 0,
    Invalid = 1,
    Trouble = 2,
}

enum Failure {
    /// The input is no feed or passes a limit, which has been reported.
    Unreadable,
    /// Why the command cannot be done on this input, fit for a terminal.
    Refused(String),
    /// Why the input cannot be had, fit for a terminal.
    Input(String),
    Output(io::Error),
}

impl Failure {
    /// Printing `input` would repeat more of it than `--max-expansion` allows.
    fn expansion(input: &Input, cause: impl Display) -> Self {
        Failure::Refused(format!("cannot print {}: {cause}; `--max-expansion` sets the limit", input.name))
    }
}

fn arguments() -> Cli {
    Cli::try_parse().unwrap_or_else(|error| {
        // clap repeats a bad argument as it is, so it gets to word its message from harmless ones.
        let harmless = |argument: OsString| runner::disarmed(&input::shown(&argument));
        Cli::try_parse_from(std::env::args_os().map(harmless)).err().unwrap_or(error).exit()
    })
}

fn main() -> ExitCode {
    let Cli { command, color } = arguments();
    let stdout = Stream::new(io::stdout(), color);
    let stderr = Stream::new(io::stderr(), color).disarmed();
    let mut console = Console { stdout, stderr };
    let status = command.run(&mut console).unwrap_or_else(|failure| console.fail(failure));
    ExitCode::from(status as u8)
}
