//! What each command does.

use std::ffi::OsStr;
use std::io::{self, Write};

use clap::CommandFactory;
use feed_xml::{Document, Invalid, Parsed, Writer};

use crate::args::{Check, Cli, Command, Convert, Discover, Fmt, Parse, Reading};
use crate::http::Wanted;
use crate::input::Input;
use crate::json::{self, Json};
use crate::terminal::{Escaping, Stream, Syntax, printable};
use crate::{Failure, Status, report};

pub struct Console {
    pub stdout: Stream,
    /// A failure to write here is ignored: there is nowhere left to report it, and the output does not depend on it.
    pub stderr: Stream,
}

impl Console {
    pub fn run(&mut self, command: &Command) -> Status {
        let result = match command {
            Command::Check(args) => self.check(args),
            Command::Parse(args) => self.parse(args),
            Command::Fmt(args) => self.fmt(args),
            Command::Convert(args) => self.convert(args),
            Command::Discover(args) => self.discover(args),
            Command::Completions { shell } => self.completions(*shell),
        };
        result.unwrap_or_else(|failure| self.fail(failure))
    }

    fn fail(&mut self, failure: Failure) -> Status {
        let (status, message) = match failure {
            Failure::Unreadable => return Status::Invalid,
            Failure::Refused(message) => (Status::Invalid, message),
            Failure::Input(message) => (Status::Trouble, message),
            Failure::Output(error) => (Status::Trouble, format!("cannot write the output: {error}")),
        };
        let _ = self.stderr.error(&message);
        status
    }

    /// Writes to standard output. A reader that has seen enough and closed the pipe changes no verdict.
    fn print(&mut self, write: impl FnOnce(&mut Stream) -> io::Result<()>) -> Result<Status, Failure> {
        match write(&mut self.stdout).and_then(|()| self.stdout.out.flush()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::Output(error)),
            _ => Ok(Status::Fine),
        }
    }

    fn check(&mut self, args: &Check) -> Result<Status, Failure> {
        if args.json && args.inputs.len() > 1 {
            return Err(Failure::Input("`--json` takes one input; run the command once for each".into()));
        }
        if args.inputs.iter().filter(|input| *input == "-").count() > 1 {
            return Err(Failure::Input("standard input can be read only once".into()));
        }
        let mut worst = Status::Fine;
        for argument in &args.inputs {
            worst = worst.max(match Input::read(argument, Wanted::Feed, &args.reading.source) {
                Ok(input) => self.check_one(&input, args)?,
                Err(failure) => self.fail(failure),
            });
        }
        Ok(worst)
    }

    fn check_one(&mut self, input: &Input, args: &Check) -> Result<Status, Failure> {
        let parser = input.parser(args.reading.limits());
        let validation = match args.profile {
            Some(profile) => parser.validate_profile(&input.bytes, profile.into()),
            None => parser.validate(&input.bytes),
        };
        let diagnostics = validation.diagnostics();
        self.print(|stdout| {
            if args.json {
                let announced = report::announced(input, diagnostics);
                return json::print(&mut stdout.out, &Json((&validation, &announced[..])), false);
            }
            stdout.diagnostics(input, diagnostics)?;
            stdout.verdict(input, diagnostics)
        })?;
        Ok(if validation.is_valid() { Status::Fine } else { Status::Invalid })
    }

    fn read(&mut self, argument: &OsStr, reading: &Reading) -> Result<(Input, Parsed), Failure> {
        let input = Input::read(argument, Wanted::Feed, &reading.source)?;
        match input.parser(reading.limits()).parse(&input.bytes) {
            Ok(parsed) => Ok((input, parsed)),
            Err(error) => {
                let _ = self.stderr.diagnostics(&input, error.diagnostics());
                Err(Failure::Unreadable)
            }
        }
    }

    fn parse(&mut self, args: &Parse) -> Result<Status, Failure> {
        let (_, parsed) = self.read(&args.input, &args.reading)?;
        self.print(|stdout| json::print(&mut stdout.out, &Json(&parsed), args.compact))
    }

    fn fmt(&mut self, args: &Fmt) -> Result<Status, Failure> {
        let (input, parsed) = self.read(&args.input, &args.reading)?;
        if !args.writing.quiet {
            let _ = self.stderr.repairs(&input, parsed.diagnostics(), !args.as_published);
        }
        self.write(parsed.document(), &args.writing.writer().as_published(args.as_published))
    }

    fn convert(&mut self, args: &Convert) -> Result<Status, Failure> {
        let (input, parsed) = self.read(&args.input, &args.reading)?;
        let refused = |invalid: Invalid| {
            Failure::Refused(format!("cannot convert {}: {}", input.name, printable(&invalid.to_string())))
        };
        let converted = parsed.document().convert(args.to.into()).map_err(refused)?;
        if !args.writing.quiet {
            let _ = self.stderr.repairs(&input, parsed.diagnostics(), true);
            let _ = self.stderr.differences(&input, &converted);
        }
        let mut document = converted.into_document();
        if let Some(address) = &args.self_link {
            document.set_self_link(address.clone()).map_err(refused)?;
        }
        self.write(&document, &args.writing.writer())
    }

    fn write(&mut self, document: &Document, writer: &Writer) -> Result<Status, Failure> {
        let mut text = writer.to_string(document);
        if !text.ends_with('\n') {
            text.push('\n');
        }
        self.print(|stdout| match document {
            Document::Json(_) => Escaping(&mut stdout.out, Syntax::Json).write_all(text.as_bytes()),
            // A reference means nothing in CDATA or a comment, so a file gets the writer's own bytes.
            _ if stdout.is_terminal => Escaping(&mut stdout.out, Syntax::Xml).write_all(text.as_bytes()),
            _ => stdout.out.write_all(text.as_bytes()),
        })
    }

    fn discover(&mut self, args: &Discover) -> Result<Status, Failure> {
        let (input, limit) = (Input::read(&args.input, Wanted::Page, &args.source)?, args.source.max_bytes);
        if input.bytes.len() > limit {
            let message = format!("the size of {} passes the limit of {limit}, which `--max-bytes` sets", input.name);
            return Err(Failure::Refused(message));
        }
        let feeds = input.announced();
        self.print(|stdout| {
            if args.json {
                return json::print(&mut stdout.out, &json::list(&feeds), false);
            }
            feeds.iter().try_for_each(|feed| {
                let (url, title) = (printable(feed.url().as_str()), printable(feed.title().unwrap_or_default()));
                writeln!(stdout.out, "{url}\t{}\t{title}", feed.media_type())
            })
        })
    }

    fn completions(&mut self, shell: clap_complete::Shell) -> Result<Status, Failure> {
        // `generate` panics if its writer fails.
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Cli::command(), "feed", &mut script);
        self.print(|stdout| stdout.out.write_all(&script))
    }
}
