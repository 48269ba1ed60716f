//! The subcommands. Each file has one: its help, its arguments and its `run`.

mod check;
mod completions;
mod convert;
mod discover;
mod edit;
mod explain;
mod fmt;
mod infer;
mod merge;
mod parse;
mod poll;
mod subscriptions;

use clap::Subcommand;

use crate::console::Console;
use crate::{Failure, Status};

#[derive(Subcommand)]
pub enum Command {
    Check(check::Check),
    Explain(explain::Explain),
    Parse(parse::Parse),
    Fmt(fmt::Fmt),
    Convert(convert::Convert),
    Edit(edit::Edit),
    Merge(merge::Merge),
    Discover(discover::Discover),
    Infer(infer::Infer),
    Poll(poll::Poll),
    Subscriptions(subscriptions::Subscriptions),
    Completions(completions::Completions),
}

impl Command {
    pub fn run(&self, console: &mut Console) -> Result<Status, Failure> {
        match self {
            Command::Check(command) => command.run(console),
            Command::Explain(command) => command.run(console),
            Command::Parse(command) => command.run(console),
            Command::Fmt(command) => command.run(console),
            Command::Convert(command) => command.run(console),
            Command::Edit(command) => command.run(console),
            Command::Merge(command) => command.run(console),
            Command::Discover(command) => command.run(console),
            Command::Infer(command) => command.run(console),
            Command::Poll(command) => command.run(console),
            Command::Subscriptions(command) => command.run(console),
            Command::Completions(command) => command.run(console),
        }
    }
}
