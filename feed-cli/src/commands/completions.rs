//! `feed completions`.

use std::io::Write;

use clap::{Args, CommandFactory};

use crate::args::Cli;
use crate::console::Console;
use crate::{Failure, Status};

/// Print a shell's completion script
#[derive(Args)]
#[command(after_help = "\
Examples:
  source <(feed completions bash)
  feed completions fish > ~/.config/fish/completions/feed.fish")]
pub struct Completions {
    shell: clap_complete::Shell,
}

impl Completions {
    pub fn run(&self, console: &mut Console) -> Result<Status, Failure> {
        // `generate` panics if its writer fails.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "feed", &mut script);
        console.print(|stdout| stdout.out.write_all(&script))
    }
}
