//! `feed check`.

use std::ffi::OsString;

use clap::{Args, ValueEnum, ValueHint};
use feed_xml::Profile;

use crate::args::Reading;
use crate::console::Console;
use crate::http::Wanted;
use crate::input::Input;
use crate::json::{self, Json};
use crate::{Failure, Status, report};

/// Say what is wrong with each feed, where, and how to mend it
#[derive(Args)]
#[command(after_help = "\
Examples:
  feed check public/*.xml
  feed check --profile podcast https://example.org/show.rss
  feed check --json feed.xml | jq -r '.diagnostics[].code'")]
pub struct Check {
    /// Paths, http(s) URLs, or `-` for standard input
    #[arg(required = true, value_name = "INPUT", value_hint = ValueHint::FilePath)]
    inputs: Vec<OsString>,
    /// Print the verdict and diagnostics of one input as JSON
    #[arg(long)]
    json: bool,
    /// Hold the feed to a profile too
    #[arg(long)]
    profile: Option<ProfileName>,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum ProfileName {
    /// PSP-1, the Podcast Standards Project's profile of RSS 2.0
    Podcast,
}

impl From<ProfileName> for Profile {
    fn from(name: ProfileName) -> Self {
        match name {
            ProfileName::Podcast => Profile::Podcast,
        }
    }
}

impl Check {
    pub fn run(&self, console: &mut Console) -> Result<Status, Failure> {
        if self.json && self.inputs.len() > 1 {
            return Err(Failure::Input("`--json` takes one input; run the command once for each".into()));
        }
        if self.inputs.iter().filter(|input| *input == "-").count() > 1 {
            return Err(Failure::Input("standard input can be read only once".into()));
        }
        let mut worst = Status::Fine;
        for argument in &self.inputs {
            worst = worst.max(match Input::read(argument, Wanted::Feed, &self.reading.source) {
                Ok(input) => self.check_one(console, &input)?,
                Err(failure) => console.fail(failure),
            });
        }
        Ok(worst)
    }

    fn check_one(&self, console: &mut Console, input: &Input) -> Result<Status, Failure> {
        let parser = input.parser(self.reading.limits());
        let validation = match self.profile {
            Some(profile) => parser.validate_profile(&input.bytes, profile.into()),
            None => parser.validate(&input.bytes),
        };
        let diagnostics = validation.diagnostics();
        console.print(|stdout| {
            if self.json {
                let announced = report::announced(input, diagnostics);
                return json::print(&mut stdout.out, &Json((&validation, &announced[..])), false);
            }
            stdout.diagnostics(input, diagnostics)?;
            stdout.verdict(input, diagnostics)
        })?;
        Ok(if validation.is_valid() { Status::Fine } else { Status::Invalid })
    }
}
