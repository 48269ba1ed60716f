//! The reading and printing that the subcommands share.

use std::ffi::OsStr;
use std::fmt;
use std::io::{self, Write};

use feed_xml::{Document, Error, Parsed, Parser, Writer};

use crate::args::Reading;
use crate::http::Wanted;
use crate::input::Input;
use crate::terminal::{Escaping, Stream, Syntax};
use crate::{Failure, Status};

pub struct Console {
    pub stdout: Stream,
    /// A failure to write here is ignored: there is nowhere left to report it, and the output does not depend on it.
    pub stderr: Stream,
}

impl Console {
    /// Reports a failure, and gives its status.
    pub fn fail(&mut self, failure: Failure) -> Status {
        let (status, message) = match failure {
            Failure::Unreadable => return Status::Invalid,
            Failure::Refused(message) => (Status::Invalid, message),
            Failure::Input(message) => (Status::Trouble, message),
            Failure::Output(error) => (Status::Trouble, format!("cannot write the output: {error}")),
        };
        let _ = self.stderr.error(&message);
        status
    }

    /// Writes a line, which is fit for a terminal, to standard error.
    pub fn note(&mut self, line: fmt::Arguments<'_>) {
        let _ = writeln!(self.stderr.out, "{line}");
        let _ = self.stderr.out.flush();
    }

    /// Writes to standard output. A reader that has seen enough and closed the pipe changes no verdict.
    pub fn print(&mut self, write: impl FnOnce(&mut Stream) -> io::Result<()>) -> Result<Status, Failure> {
        match write(&mut self.stdout).and_then(|()| self.stdout.out.flush()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::Output(error)),
            _ => Ok(Status::Fine),
        }
    }

    /// Gets an input and reads it leniently. If it is no feed, says why.
    pub fn read(&mut self, argument: &OsStr, reading: &Reading) -> Result<(Input, Parsed), Failure> {
        self.read_with(argument, reading, |parser, bytes| parser.parse(bytes))
    }

    /// Gets an input and hands it to one of the parser's methods. If that fails, says why.
    pub fn read_with<T>(
        &mut self,
        argument: &OsStr,
        reading: &Reading,
        read: impl FnOnce(Parser, &[u8]) -> Result<T, Error>,
    ) -> Result<(Input, T), Failure> {
        let input = Input::read(argument, Wanted::Feed, &reading.source)?;
        match read(input.parser(reading.limits()), &input.bytes) {
            Ok(parsed) => Ok((input, parsed)),
            Err(error) => Err(self.unreadable(&input, &error)),
        }
    }

    /// Says why an input is no feed.
    pub fn unreadable(&mut self, input: &Input, error: &Error) -> Failure {
        let _ = self.stderr.diagnostics(input, error.diagnostics());
        Failure::Unreadable
    }

    /// Prints a feed.
    pub fn write(&mut self, document: &Document, writer: &Writer) -> Result<Status, Failure> {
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
}
