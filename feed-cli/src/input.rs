//! Getting the bytes of a path, a URL or standard input.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read};

use feed_xml::discover::{self, FeedLink, Guess};
use feed_xml::{Iri, Limits, Parser};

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

impl Input {
    pub fn read(argument: &OsStr, wanted: Wanted, source: &Source) -> Result<Self, Failure> {
        let url = argument.to_str().filter(|text| http::is_url(text));
        let name = match url {
            Some(url) => printable(&http::without_credentials(url)).into_owned(),
            None if argument == "-" => "<stdin>".into(),
            None => printable(&argument.to_string_lossy()).into_owned(),
        };
        let mut input = Input { name, bytes: Vec::new(), base: source.base.clone(), charset: source.charset.clone() };
        let result = match url {
            Some(url) => input.fetch(url, wanted, source),
            None if argument == "-" => input.fill(io::stdin().lock(), source).map_err(|error| error.to_string()),
            None => File::open(argument).and_then(|file| input.fill(file, source)).map_err(|error| error.to_string()),
        };
        match result {
            Ok(()) => Ok(input),
            Err(cause) => Err(Failure::Input(format!("cannot read {}: {}", input.name, printable(&cause)))),
        }
    }

    fn fetch(&mut self, url: &str, wanted: Wanted, source: &Source) -> Result<(), String> {
        let response = http::get(url, wanted, source)?;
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
