//! `feed check`.

use std::ffi::OsString;
use std::time::SystemTime;

use clap::{Args, ValueEnum, ValueHint};
use feed_xml::{Code, Document, Profile, Severity, Validator};

use super::explain::code_parser;
use crate::args::Reading;
use crate::console::Console;
use crate::http::Wanted;
use crate::input::Input;
use crate::json::{self, Json};
use crate::report::Checked;
use crate::terminal::Stream;
use crate::{Failure, Status, report};

/// Say what is wrong with each feed, where, and how to mend it
#[derive(Args)]
#[command(after_help = "\
Examples:
  feed check public/*.xml
  feed check --deny-warnings --allow no-self-link --format github public/*.xml
  feed check --previous https://example.org/feed.xml public/feed.xml
  feed check --profile podcast https://example.org/show.rss
  feed check --json feed.xml | jq -r '.diagnostics[].code'")]
pub struct Check {
    /// Paths, http(s) URLs, or `-` for standard input
    #[arg(required = true, value_name = "INPUT", value_hint = ValueHint::FilePath)]
    inputs: Vec<OsString>,
    /// Hold the feed to a profile too
    #[arg(long)]
    profile: Option<ProfileName>,
    /// The feed as subscribers have it: warn of entries whose ids have changed since
    #[arg(long, value_name = "INPUT", value_hint = ValueHint::FilePath)]
    previous: Option<OsString>,
    /// Fail on warnings too
    #[arg(long)]
    deny_warnings: bool,
    /// Leave out the diagnostics with this code; repeat the flag, or separate codes by commas
    #[arg(long, value_name = "CODE", value_delimiter = ',', value_parser = code_parser(), hide_possible_values = true)]
    allow: Vec<Code>,
    /// Print only what fails the check
    #[arg(long, short)]
    quiet: bool,
    /// Print every repeat of a fault, and not the first with a count
    #[arg(long)]
    no_fold: bool,
    /// How to print each diagnostic
    #[arg(long, default_value = "human")]
    format: Format,
    /// Print each input's verdict and diagnostics as JSON; for several inputs, a line each
    #[arg(long, conflicts_with = "format")]
    json: bool,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum ProfileName {
    /// PSP-1, the Podcast Standards Project's profile of RSS 2.0
    Podcast,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Format {
    /// With its source line, and then a verdict
    Human,
    /// One line, which starts with `file:line:column:`
    Short,
    /// An annotation for GitHub Actions
    Github,
}

impl Check {
    pub fn run(&self, console: &mut Console) -> Result<Status, Failure> {
        if self.inputs.iter().chain(&self.previous).filter(|input| *input == "-").count() > 1 {
            return Err(Failure::Input("standard input can be read only once".into()));
        }
        if self.previous.is_some() && self.inputs.len() > 1 {
            return Err(Failure::Input("`--previous` takes one input; run the command once for each".into()));
        }
        let previous = self.previous.as_ref().map(|argument| console.read(argument, &self.reading)).transpose();
        let previous = previous.map_err(|failure| match failure {
            // Status 1 would blame the feed that is being checked.
            Failure::Unreadable => Failure::Input("the input of `--previous` cannot be read as a feed".into()),
            other => other,
        })?;
        if let Some((input, parsed)) = &previous {
            let _ = console.stderr.damage(input, parsed.diagnostics());
        }
        let mut worst = Status::Fine;
        for argument in &self.inputs {
            worst = worst.max(match Input::read(argument, Wanted::Feed, &self.reading.source) {
                Ok(input) => {
                    let checked = self.check(&input, previous.as_ref().map(|(_, parsed)| parsed.document()));
                    console.print(|stdout| self.print(stdout, &checked))?;
                    if checked.has_passed { Status::Fine } else { Status::Invalid }
                }
                Err(failure) => console.fail(failure),
            });
        }
        Ok(worst)
    }

    fn check<'a>(&self, input: &'a Input, previous: Option<&Document>) -> Checked<'a> {
        let mut validator =
            Validator::new().parser(input.parser(self.reading.limits())).all_warnings(self.no_fold || !self.json);
        if let Some(ProfileName::Podcast) = self.profile {
            validator = validator.profile(Profile::Podcast);
        }
        if let Ok(now) = SystemTime::now().try_into() {
            validator = validator.now(now);
        }
        if let Some(previous) = previous {
            validator = validator.previous(previous);
        }
        let mut validation = validator.validate(&input.bytes).allow(self.allow.iter().copied());
        if self.quiet && !self.deny_warnings {
            validation = validation.allow(Code::all().filter(|code| code.severity() == Severity::Warning));
        }
        let has_passed = if self.deny_warnings { validation.is_clean() } else { validation.is_valid() };
        Checked { input, validation, has_passed }
    }

    fn print(&self, stdout: &mut Stream, checked: &Checked<'_>) -> std::io::Result<()> {
        let Checked { input, validation, has_passed } = checked;
        if self.json {
            let announced = report::announced(input, validation.diagnostics());
            return json::print(&mut stdout.out, &Json((checked, &announced[..])), self.inputs.len() > 1);
        }
        let counted = match self.no_fold {
            true => validation.diagnostics().iter().map(|diagnostic| (diagnostic, 1)).collect(),
            false => validation.folded(),
        };
        match self.format {
            Format::Short => counted.iter().try_for_each(|&counted| stdout.line(input, counted)),
            Format::Github => {
                counted.iter().try_for_each(|&counted| stdout.annotation(input, counted, self.deny_warnings))
            }
            Format::Human if self.quiet && *has_passed => Ok(()),
            Format::Human => {
                stdout.snippets(input, &report::announced(input, validation.diagnostics()), &counted)?;
                stdout.verdict(checked)
            }
        }
    }
}
