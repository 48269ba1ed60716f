//! The calls that read: a whole document, strictly or leniently, a stream, or a piece of XML.

mod content_type;
mod fragment;
mod stream;
mod typed;

use std::borrow::Cow;
use std::io::Read;

use feed_model::{Document, Iri};

pub use self::fragment::{parse_element, parse_xhtml};
pub use self::stream::{Stream, stream};
use crate::decode::{Syntax, clean, decode_as};
use crate::diagnostic::{Diagnostics, Locator, locate};
use crate::read::{self, Places, Progress, Reader, State};
use crate::report::{Expected, Finding, Report};
use crate::scan::{Prolog, Scanner, Window, prolog};
use crate::{Diagnostic, Error, Limits, Root};

/// Reads a valid document from text, whatever encoding it declares.
///
/// ```
/// let xml = "<rss version='2.0'><channel>
///   <title>News</title><link>https://example.org/</link><description>All of it</description>
/// </channel></rss>";
/// let channel: feed_xml::rss::Channel = feed_xml::from_str(xml)?;
/// assert_eq!(channel.title(), "News");
/// # Ok::<(), feed_xml::Error>(())
/// ```
///
/// # Errors
/// With every violation, if the text is not well-formed XML or breaks a MUST of its format. [`parse`] repairs such
/// feeds. An extension's own rules are for [`validate`](crate::validate).
pub fn from_str<T: Root>(text: &str) -> Result<T, Error> {
    let parser = Parser::new();
    let text = parser.admit(Expected::Feed, text.as_bytes(), |syntax, report| clean(syntax, text, report));
    parser.strict(parser.read(text, Places::default()))
}

/// Reads a valid document from bytes, in the encoding that they declare.
///
/// # Errors
/// As for [`from_str`].
pub fn from_slice<T: Root>(bytes: &[u8]) -> Result<T, Error> {
    Parser::new().parse_strict(bytes)
}

/// Reads a valid document from `reader`, to its end. For a feed too large to hold, see [`stream`](crate::stream()).
///
/// # Errors
/// As for [`from_str`], and if the reader fails.
#[doc(alias("read_from"))]
pub fn from_reader<T: Root>(reader: impl Read) -> Result<T, Error> {
    let mut bytes = Vec::new();
    // One byte past the limit is enough to tell that it is passed.
    match reader.take(Limits::default().max_bytes as u64 + 1).read_to_end(&mut bytes) {
        Ok(_) => from_slice(&bytes),
        Err(error) => Err(Error::io(error, Locator::new().end(whole(&String::from_utf8_lossy(&bytes))))),
    }
}

/// Reads a feed of any format, and repairs what is broken. [`Parser`] has the options, and an example.
///
/// # Errors
/// Only if the input is no feed, or passes one of the default [`Limits`].
#[doc(alias("read_from"))]
pub fn parse(bytes: impl AsRef<[u8]>) -> Result<Parsed, Error> {
    Parser::new().parse(bytes)
}

/// A reader with options: the document's address, the charset that HTTP gave, and limits.
///
/// ```
/// let bytes = b"<rss><channel><title>Caf\xe9 & Bar</title><item><link>/late</link></item></channel></rss>";
/// let parsed = feed_xml::Parser::new().base("https://example.org/feed.xml".parse()?).parse(bytes)?;
/// let feed_xml::Document::Rss(channel) = parsed.document() else { unreachable!() };
/// assert_eq!(channel.title(), "Café & Bar");
/// assert_eq!(channel.items()[0].link().unwrap(), "https://example.org/late");
/// assert!(parsed.diagnostics().iter().all(|diagnostic| diagnostic.repair().is_some()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Parser {
    pub(crate) base: Option<Iri>,
    pub(crate) charset: Option<String>,
    pub(crate) limits: Limits,
}

impl Parser {
    /// A parser with no base URL, no charset and the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// The address that the document came from, after redirects. Relative links are resolved against it.
    ///
    /// It may hold a token, so it is never written itself. A user name and password in it are dropped. A relative
    /// link that is resolved against it may still repeat its path.
    #[doc(alias("base_uri"))]
    pub fn base(mut self, base: Iri) -> Self {
        self.base = Some(without_credentials(base));
        self
    }

    /// The `charset` of the HTTP `Content-Type`, which outranks the document's own declaration (RFC 7303).
    pub fn charset(mut self, charset: impl Into<String>) -> Self {
        self.charset = Some(charset.into());
        self
    }

    /// Bounds on what the document may cost to read.
    pub fn limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// Reads a feed of any format, and repairs what is broken.
    ///
    /// # Errors
    /// Only if the input is no feed, or passes a limit.
    pub fn parse(&self, bytes: impl AsRef<[u8]>) -> Result<Parsed, Error> {
        self.read_bytes(bytes.as_ref(), Places::default()).lenient()
    }

    /// Reads a valid document, as [`from_slice`] does.
    ///
    /// # Errors
    /// As for [`from_str`].
    pub fn parse_strict<T: Root>(&self, bytes: impl AsRef<[u8]>) -> Result<T, Error> {
        self.strict(self.read_bytes(bytes.as_ref(), Places::default()))
    }

    pub(crate) fn read_bytes<'a>(&self, bytes: &'a [u8], places: Places) -> Outcome<'a> {
        self.read(self.decode(bytes), places)
    }

    pub(crate) fn decode<'a>(&self, bytes: &'a [u8]) -> (Cow<'a, str>, Report) {
        self.decode_expecting(Expected::Feed, bytes)
    }

    pub(crate) fn decode_expecting<'a>(&self, expected: Expected, bytes: &'a [u8]) -> (Cow<'a, str>, Report) {
        self.admit(expected, bytes, |syntax, report| decode_as(syntax, bytes, self.charset.as_deref(), report))
    }

    /// The text of the input. For one that is refused, it is empty and the report has stopped.
    fn admit<'a>(
        &self,
        expected: Expected,
        bytes: &[u8],
        decode: impl Fn(Syntax, &mut Report) -> Cow<'a, str>,
    ) -> (Cow<'a, str>, Report) {
        let mut report = Report::new(self.limits.max_diagnostics);
        report.expected = expected;
        let too_large = || Finding::limit(0..0, "the size of the input", "max_bytes", self.limits.max_bytes);
        let is_too_large = bytes.len() > self.limits.max_bytes;
        if let Some(refusal) = is_too_large.then(too_large).or_else(|| read::binary(expected, bytes)) {
            report.stop(refusal);
            return ("".into(), report);
        }
        let mut as_xml = report.clone();
        let text = decode(Syntax::Xml, &mut as_xml);
        // Only the text tells that it is JSON, which allows all characters that XML does, and declares no encoding.
        let is_verbatim = matches!(text, Cow::Borrowed(_)) && as_xml.findings().is_empty() && as_xml.fatal.is_none();
        if is_verbatim || read::json_start(&text).is_none() {
            return (text, as_xml);
        }
        (decode(Syntax::Json, &mut report), report)
    }

    fn read<'a>(&self, (text, report): (Cow<'a, str>, Report), places: Places) -> Outcome<'a> {
        #[cfg(feature = "json")]
        if read::json_start(&text).is_some() {
            let mut report = report;
            let feed = crate::json_feed::read(&text, self.base.as_ref(), &self.limits, &mut report);
            return Outcome { text, document: feed.map(Document::Json), report, places };
        }
        let (document, report, places) = self.scan(&text, report, places, |reader, prolog| {
            let mut root = read::Root::open(reader, prolog, false)?;
            while root.step(reader) == Progress::More {}
            root.finish(reader)
        });
        Outcome { text, document, report, places }
    }

    /// Gives `read` a reader that stands before the root of `text`.
    pub(crate) fn scan<T>(
        &self,
        text: &str,
        mut report: Report,
        places: Places,
        read: impl FnOnce(&mut Reader<'_>, &Prolog) -> Option<T>,
    ) -> (Option<T>, Report, Places) {
        let Some(prolog) = prolog(whole(text), &self.limits, &mut report) else { return (None, report, places) };
        if let Some(refusal) = read::not_xml(report.expected, text, &prolog) {
            report.stop(refusal);
        }
        let scanner = Scanner::new(whole(text), &prolog, &self.limits, report);
        let mut reader = Reader { scanner, state: State::new(self.base.clone(), &self.limits, places) };
        let value = read(&mut reader, &prolog);
        (value, reader.scanner.report, reader.state.places)
    }
}

/// Each resolved link would inherit them (RFC 3986, 5.2.2).
fn without_credentials(address: Iri) -> Iri {
    let Some((scheme, rest)) = address.as_str().split_once("://") else { return address };
    let authority = rest.split(['/', '?', '#']).next().unwrap_or_default();
    match authority.rfind('@') {
        Some(end) => format!("{scheme}://{}", &rest[end + 1..]).parse().unwrap_or(address),
        None => address,
    }
}

/// What a lenient read of `text` gave, or the finding that stopped it.
pub(crate) fn unless_stopped<T>(value: Option<T>, fatal: Option<Finding>, text: &str) -> Result<T, Error> {
    match (fatal, value) {
        (None, Some(value)) => Ok(value),
        (fatal, _) => Err(Error::new(locate(vec![fatal.unwrap_or_else(read::beyond_repair)], text))),
    }
}

fn whole(text: &str) -> Window<'_> {
    Window { text, offset: 0, complete: true }
}

/// A read, before a policy is applied to it.
pub(crate) struct Outcome<'a> {
    pub text: Cow<'a, str>,
    /// Of no use if `report` has a fatal finding.
    pub document: Option<Document>,
    pub report: Report,
    pub places: Places,
}

impl Outcome<'_> {
    pub fn lenient(mut self) -> Result<Parsed, Error> {
        // This makes room for the diagnostics.
        drop(self.places);
        let document = unless_stopped(self.document, self.report.fatal.take(), &self.text)?;
        Ok(Parsed { document, diagnostics: Diagnostics::new(self.report, self.text) })
    }

    /// The diagnostics alone.
    pub fn diagnostics(mut self) -> Result<Vec<Diagnostic>, Error> {
        drop(self.places);
        unless_stopped(self.document, self.report.fatal.take(), &self.text)?;
        Ok(locate(self.report.take(), &self.text))
    }
}

/// A feed that is now valid, and what was wrong with it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parsed {
    pub(crate) document: Document,
    pub(crate) diagnostics: Diagnostics,
}

impl Parsed {
    /// The feed.
    pub fn document(&self) -> &Document {
        &self.document
    }

    /// The feed, to keep or edit.
    pub fn into_document(self) -> Document {
        self.document
    }

    /// Each fault and its repair, in document order.
    ///
    /// Their lines are found at the first call. Until then, a `Parsed` that has any holds up to 4 MiB of the input.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.diagnostics.as_slice()
    }
}
