//! Getting the bytes of a path, a URL or standard input.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read};

use feed_xml::discover::{self, FeedLink, Guess};
use feed_xml::http::Poller;
use feed_xml::{Iri, Limits, Parser};
use ureq::http::response::Parts;

use crate::args::Source;
use crate::http::Wanted;
use crate::terminal::printable;
use crate::{Failure, http};

pub struct Input {
    /// How messages speak of it; fit for a terminal.
    pub name: String,
    /// One byte more than `max_bytes` at most, which is enough to tell that the limit is passed.
    pub bytes: Vec<u8>,
    base: Option<Iri>,
    charset: Option<String>,
}

/// The argument, if it is an http or https address.
pub fn url(argument: &OsStr) -> Option<&str> {
    argument.to_str().filter(|text| http::is_url(text))
}

/// An argument as a message may repeat it. One that is taken for a path, such as `feed://…`, may hold a password too.
pub fn shown(argument: &OsStr) -> String {
    printable(&http::without_credentials(&argument.to_string_lossy())).into_owned()
}

impl Input {
    /// An input that has no bytes yet.
    pub fn new(argument: &OsStr, source: &Source) -> Self {
        let name = if argument == "-" { "<stdin>".into() } else { shown(argument) };
        Input { name, bytes: Vec::new(), base: source.base.clone(), charset: source.charset.clone() }
    }

    pub fn read(argument: &OsStr, wanted: Wanted, source: &Source) -> Result<Self, Failure> {
        let mut input = Input::new(argument, source);
        let result = match url(argument) {
            Some(url) => http::get(url, wanted, source).and_then(|response| input.download(response, source)),
            None if argument == "-" => input.fill(io::stdin().lock(), source).map_err(|error| error.to_string()),
            None => File::open(argument).and_then(|file| input.fill(file, source)).map_err(|error| error.to_string()),
        };
        match result {
            Ok(()) => Ok(input),
            Err(cause) => Err(input.failure(&cause)),
        }
    }

    /// Fetches `url` with the conditions of `poller`, and gives the head of the response, whatever its status.
    pub fn fetch_if_changed(&mut self, url: &str, poller: &mut Poller, source: &Source) -> Result<Parts, String> {
        let (head, response) = http::get_if_changed(url, poller, source)?;
        if let Some(response) = response {
            self.download(response, source)?;
        }
        Ok(head)
    }

    pub fn failure(&self, cause: &str) -> Failure {
        Failure::Input(format!("cannot read {}: {}", self.name, printable(cause)))
    }

    fn download(&mut self, response: http::Response, source: &Source) -> Result<(), String> {
        self.base = self.base.take().or(response.address);
        self.charset = self.charset.take().or(response.charset);
        self.fill(response.body, source).map_err(|error| http::explain(error.into(), source))
    }

    fn fill(&mut self, reader: impl Read, source: &Source) -> io::Result<()> {
        reader.take((source.max_bytes as u64).saturating_add(1)).read_to_end(&mut self.bytes).map(drop)
    }

    pub fn has_base(&self) -> bool {
        self.base.is_some()
    }

    pub fn parser(&self, limits: Limits) -> Parser {
        let parser = self.base.iter().cloned().fold(Parser::new().limits(limits), Parser::base);
        self.charset.iter().fold(parser, Parser::charset)
    }

    /// The feeds that the input announces, taken as a web page.
    pub fn announced(&self) -> Vec<FeedLink> {
        discover::feeds(&self.bytes, self.base.as_ref(), self.charset.as_deref())
    }

    /// Where else its feed may be.
    pub fn guesses(&self) -> Vec<Guess> {
        discover::guesses(&self.bytes, self.base.as_ref(), self.charset.as_deref())
    }
}
