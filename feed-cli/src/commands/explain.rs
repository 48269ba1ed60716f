//! `feed explain`.

use std::io::Write;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use feed_xml::{Code, Severity};

use crate::console::Console;
use crate::{Failure, Status};

/// Paragraphs, each under a line with the codes that it is for.
const EXPLANATIONS: &str = include_str!("explanations.txt");

/// Say what a diagnostic's code means, why it matters and what to do
#[derive(Args)]
#[command(after_help = "\
Examples:
  feed explain no-guid
  feed explain")]
pub struct Explain {
    /// A code as `feed check` prints it; without one, all are listed
    #[arg(value_parser = code_parser(), hide_possible_values = true)]
    code: Option<Code>,
}

/// With the codes as possible values, clap completes them, and suggests one for a typo.
pub fn code_parser() -> impl TypedValueParser<Value = Code> {
    PossibleValuesParser::new(Code::all().map(Code::as_str)).try_map(|text| text.parse::<Code>())
}

impl Explain {
    pub fn run(&self, console: &mut Console) -> Result<Status, Failure> {
        console.print(|stdout| {
            let Some(code) = self.code else {
                let mut codes = Vec::from_iter(Code::all());
                codes.sort_by_key(|code| code.as_str());
                return codes
                    .iter()
                    .try_for_each(|code| writeln!(stdout.out, "{}[{code}]: {}", code.severity(), code.summary()));
            };
            writeln!(stdout.out, "{}[{code}]: {}\n", code.severity(), code.summary())?;
            if let Some((_, text)) = explanations().find(|(codes, _)| codes.split(' ').any(|own| own == code.as_str()))
            {
                writeln!(stdout.out, "{}\n", text.trim_end())?;
            }
            match code.severity() {
                Severity::Error => writeln!(stdout.out, "It makes a feed invalid."),
                _ => writeln!(stdout.out, "The feed stays valid. `feed check --allow {code}` leaves this warning out."),
            }
        })
    }
}

fn explanations() -> impl Iterator<Item = (&'static str, &'static str)> {
    EXPLANATIONS.split("# ").filter_map(|section| section.split_once('\n')).map(|(codes, text)| (codes.trim(), text))
}

#[test]
fn each_explanation_is_for_codes_that_exist_and_have_no_other() {
    let mut seen = Vec::new();
    for code in explanations().flat_map(|(codes, _)| codes.split(' ')) {
        assert!(code.parse::<Code>().is_ok() && !seen.contains(&code), "{code}");
        seen.push(code);
    }
    assert!(seen.contains(&"no-guid"));
}
