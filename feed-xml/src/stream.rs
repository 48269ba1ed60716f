//! Reading entries one by one from any `Read`.

use std::collections::VecDeque;
use std::fmt;
use std::io::{ErrorKind, Read};

use feed_model::{AnyEntry, Document};

use crate::decode::Decoder;
use crate::locate::Locator;
use crate::read::{self, Places, Progress, Reader, Root, State};
use crate::report::{Finding, Report};
use crate::scan::{Prolog, Scanner, Suspended, Window, prolog};
use crate::{Diagnostic, Error, Limits, Parsed, Parser};

/// Starts to read an XML feed an entry at a time, leniently. [`Parser::stream`] takes options.
///
/// # Errors
/// If the input is no feed, passes a limit, or fails before the first entry ends.
pub fn stream<R: Read>(reader: R) -> Result<Stream<R>, Error> {
    Parser::new().stream(reader)
}

impl Parser {
    /// Starts to read an XML feed an entry at a time, leniently.
    ///
    /// # Errors
    /// If the input is no feed, passes a limit, or fails before the first entry ends.
    pub fn stream<R: Read>(&self, reader: R) -> Result<Stream<R>, Error> {
        let mut input = Input::new(reader, self);
        let mut report = Report::new(self.limits.max_diagnostics);
        let prolog = loop {
            input.fill(0, &mut report)?;
            if let Some(prolog) = prolog(input.window(), &self.limits, &mut report) {
                break prolog;
            }
        };
        if let Some(refusal) = read::not_xml(&input.text, &prolog) {
            report.stop(refusal);
        }
        let scanner = Scanner::new(input.window(), &prolog, &self.limits, report).suspend();
        let paused = Some((scanner, State::new(self.base.clone(), &self.limits, Places::default())));
        let mut engine =
            Engine { input, prolog, paused, root: None, head: None, finished: None, diagnostics: Vec::new() };
        let mut ready = VecDeque::new();
        loop {
            engine.advance(&mut ready)?;
            if let Some(head) = engine.head.clone() {
                return Ok(Stream { engine, head, ready, failure: None });
            }
        }
    }
}

/// A feed being read: its head so far, and an iterator over its entries.
///
/// It gives the same entries and diagnostics as [`parse`](crate::parse), and holds only a few entries at a time.
/// Drop it to stop early.
///
/// ```
/// # let file = "<rss version='2.0'><channel><title>News</title><item><title>One</title></item>
/// #   <item><title>Two</title></item><ttl>60</ttl></channel></rss>".as_bytes();
/// use feed_xml::{AnyEntry, Document};
///
/// let mut stream = feed_xml::stream(file)?;
/// let Some(Ok(AnyEntry::Rss(first))) = stream.next() else { unreachable!() };
/// assert_eq!(first.title(), Some("One"));
///
/// // RSS lets a channel's fields follow its items.
/// let Document::Rss(channel) = stream.finish()?.into_document() else { unreachable!() };
/// assert_eq!(channel.ttl(), Some(60));
/// # Ok::<(), feed_xml::Error>(())
/// ```
pub struct Stream<R> {
    engine: Engine<R>,
    head: Document,
    ready: VecDeque<AnyEntry>,
    /// What ended the stream, and whether the iterator has given it.
    failure: Option<(Error, bool)>,
}

impl<R: Read> Stream<R> {
    /// The feed's own fields that stand before its first entry, repaired as if they were all.
    ///
    /// It has no entries, except that RSS 1.0, which cannot be empty, and an Atom Entry Document hold their first. The
    /// iterator gives that one too.
    pub fn head(&self) -> &Document {
        &self.head
    }

    /// Takes the diagnostics so far. They count towards [`Limits::max_diagnostics`] until they are taken.
    pub fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.engine.diagnostics)
    }

    /// Reads to the end, dropping the entries that are left, and gives the whole head with the diagnostics not taken.
    ///
    /// # Errors
    /// If the input fails or passes a limit, now or earlier.
    pub fn finish(mut self) -> Result<Parsed, Error> {
        self.by_ref().for_each(drop);
        if let Some((error, _)) = self.failure {
            return Err(error);
        }
        let mut diagnostics = self.engine.diagnostics;
        diagnostics.sort_by_key(|diagnostic| (diagnostic.line(), diagnostic.column()));
        Ok(Parsed { document: self.engine.finished.unwrap_or(self.head), diagnostics })
    }
}

/// Ends after the first error.
impl<R: Read> Iterator for Stream<R> {
    type Item = Result<AnyEntry, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() && self.engine.finished.is_none() && self.failure.is_none() {
            self.failure = self.engine.advance(&mut self.ready).err().map(|error| (error, false));
        }
        self.ready.pop_front().map(Ok).or_else(|| {
            let (error, is_given) = self.failure.as_mut()?;
            (!std::mem::replace(is_given, true)).then(|| Err(error.clone()))
        })
    }
}

impl<R: Read> std::iter::FusedIterator for Stream<R> {}

impl<R> fmt::Debug for Stream<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("head", &self.head).finish_non_exhaustive()
    }
}

struct Engine<R> {
    input: Input<R>,
    prolog: Prolog,
    paused: Option<(Suspended, State)>,
    root: Option<Root>,
    head: Option<Document>,
    finished: Option<Document>,
    diagnostics: Vec<Diagnostic>,
}

impl<R: Read> Engine<R> {
    /// Reads every child that the window holds whole or, if there is none, more input.
    fn advance(&mut self, ready: &mut VecDeque<AnyEntry>) -> Result<(), Error> {
        let Some((scanner, state)) = self.paused.take() else { return Ok(()) };
        let window = self.input.window();
        let mut reader = Reader { scanner: Scanner::resume(scanner, window, &self.prolog), state };
        reader.scanner.report.reserve(self.diagnostics.len());
        if self.root.is_none() && reader.scanner.has_next(Root::is_read_whole) {
            self.root = Root::open(&mut reader, &self.prolog, true);
            if self.root.is_none() {
                reader.scanner.report.stop(read::beyond_repair());
            }
        }
        let is_live = |reader: &Reader| reader.scanner.report.fatal.is_none();
        while let Some(root) = &mut self.root
            && is_live(&reader)
            && reader.scanner.has_next(|local| !root.opens_channel(local))
        {
            let progress = root.step(&mut reader);
            let entries = root.ready.replace(Vec::new()).unwrap_or_default();
            if self.head.is_none() && !entries.is_empty() {
                self.head = root.head_so_far(&mut reader);
            }
            // An entry that a limit cut short is not given.
            ready.extend(entries.into_iter().filter(|_| is_live(&reader)));
            if progress == Progress::Done {
                self.finished = self.root.take().and_then(|root| root.finish(&mut reader));
                self.head = self.head.take().or_else(|| self.finished.clone());
                if self.finished.is_none() {
                    reader.scanner.report.stop(read::beyond_repair());
                }
            }
        }

        let (position, Reader { scanner, mut state }) = (reader.scanner.position(), reader);
        let mut scanner = scanner.suspend();
        if let Some(fatal) = scanner.report.fatal.take() {
            return Err(Error::new(self.input.locator.locate(vec![fatal], window)));
        }
        // A finding that the head may still amend stays behind.
        let findings = state.places.settled(&mut scanner.report.findings, self.finished.is_some());
        self.diagnostics.extend(self.input.locator.locate(findings, window));
        if self.finished.is_some() {
            return Ok(());
        }
        if ready.is_empty() {
            let offset = self.input.offset;
            let needed = state.places.spans().chain(self.root.iter().flat_map(|root| root.spans(offset)));
            self.input.forget(position, needed);
            self.input.fill(position, &mut scanner.report)?;
        }
        self.paused = Some((scanner, state));
        Ok(())
    }
}

/// The decoded text that is at hand.
struct Input<R> {
    reader: R,
    decoder: Decoder,
    bytes: Vec<u8>,
    text: String,
    offset: usize,
    complete: bool,
    locator: Locator,
    limits: Limits,
    /// The first bytes, by which binary formats are known.
    magic: Vec<u8>,
}

impl<R: Read> Input<R> {
    const CHUNK: usize = 64 << 10;

    fn new(reader: R, parser: &Parser) -> Self {
        let (decoder, limits) = (Decoder::new(parser.charset.as_deref()), parser.limits.clone());
        let (bytes, text, locator) = (vec![0; Self::CHUNK], String::new(), Locator::new());
        Input { reader, decoder, bytes, text, offset: 0, complete: false, locator, limits, magic: Vec::new() }
    }

    fn window(&self) -> Window<'_> {
        Window { text: &self.text, offset: self.offset, complete: self.complete }
    }

    fn forget<'s>(&mut self, position: usize, needed: impl Iterator<Item = &'s crate::report::Span>) {
        let window = Window { text: &self.text, offset: self.offset, complete: self.complete };
        self.locator.forget(position, needed, window);
        self.text.drain(..position - self.offset);
        self.offset = position;
    }

    /// Reads more. What is at hand grows by a share of itself, so that looking it over again and again stays linear.
    fn fill(&mut self, position: usize, report: &mut Report) -> Result<(), Error> {
        let refuse = |this: &Self, finding| Err(Error::new(this.locator.locate(vec![finding], this.window())));
        if self.text.len() > self.limits.max_bytes {
            return refuse(
                self,
                Finding::limit(position..position, "the size of an entry", "max_bytes", self.limits.max_bytes),
            );
        }
        let wanted = (self.text.len() + self.text.len() / 2).min(self.limits.max_bytes);
        while !self.complete && self.text.len() <= wanted {
            let count = match self.reader.read(&mut self.bytes) {
                Ok(count) => count,
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) => return Err(Error::io(error, self.locator.end(self.window()))),
            };
            self.magic.extend(self.bytes[..count].iter().take(8 - self.magic.len()));
            if let Some(refusal) = read::binary(&self.magic) {
                return refuse(self, refusal);
            }
            self.complete = count == 0;
            self.decoder.push(&self.bytes[..count], self.complete, &mut self.text, report);
        }
        Ok(())
    }
}
