//! Reading entries one by one from any `Read`.

use std::collections::VecDeque;
use std::fmt;
use std::io::{self, ErrorKind, Read};

use feed_model::{AnyEntry, Document};

use crate::decode::Decoder;
use crate::diagnostic::{Diagnostics, Locator};
use crate::read::{self, Places, Progress, Reader, Root, State};
use crate::report::{Checkpoint, Expected, Finding, Report};
use crate::scan::{Prolog, Scanner, Suspended, Window, streamed_prolog};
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
            if let Some(prolog) = streamed_prolog(input.window(), &self.limits, &mut report) {
                break prolog;
            }
        };
        if let Some(refusal) = read::not_xml(Expected::Feed, &input.text, &prolog) {
            report.stop(refusal);
        }
        let mut scanner = Scanner::new(input.window(), &prolog, &self.limits, report);
        scanner.bound_look_ahead();
        let paused = Some((scanner.suspend(), State::new(self.base.clone(), &self.limits, Places::default())));
        let mut engine =
            Engine { input, prolog, paused, root: None, head: None, finished: None, diagnostics: Vec::new() };
        let mut ready = VecDeque::new();
        loop {
            match (engine.advance(&mut ready), engine.head.clone()) {
                (Ok(()), None) => {}
                (Err(error), _) if ready.is_empty() => return Err(error),
                (outcome, Some(head)) => {
                    return Ok(Stream { engine, head, ready, failure: outcome.err().map(|error| (error, false)) });
                }
                (Err(error), None) => return Err(error),
            }
        }
    }
}

/// A feed being read: its head so far, and an iterator over its entries.
///
/// It gives the same entries and diagnostics as [`parse`](crate::parse), and holds only a few entries at a time. So
/// it looks ahead no further than 4 MiB, and reports a comment or the like that holds entries for longer. Drop it to stop
/// early.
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
        Ok(Parsed {
            document: self.engine.finished.unwrap_or(self.head),
            diagnostics: Diagnostics::Located(diagnostics),
        })
    }
}

/// Gives the entries that came whole before an error, then the error, and then ends.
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
    /// The most entries that are read ahead of the caller.
    const BATCH: usize = 128;

    /// Reads children that the window holds whole or, if there is no entry among them, more input.
    fn advance(&mut self, ready: &mut VecDeque<AnyEntry>) -> Result<(), Error> {
        let Some((scanner, state)) = self.paused.take() else { return Ok(()) };
        let window = Window { text: &self.input.text, offset: self.input.offset, complete: self.input.complete };
        let mut reader = Reader { scanner: Scanner::resume(scanner, window, &self.prolog), state };
        reader.scanner.report.reserve(self.diagnostics.len());
        if self.root.is_none() && reader.scanner.has_next(Root::is_read_whole) {
            self.root = Root::open(&mut reader, &self.prolog, true);
            if self.root.is_none() {
                reader.scanner.report.stop(read::beyond_repair());
            }
        }
        // An entry that a limit or a failing source cut short is not given.
        let has_failed = self.input.failure.is_some();
        let is_live =
            |reader: &Reader| reader.scanner.report.fatal.is_none() && !(has_failed && reader.scanner.is_cut());
        let mut given = Checkpoint::default();
        while let Some(root) = &mut self.root
            && is_live(&reader)
            && ready.len() < Self::BATCH
            && reader.scanner.has_next(|local| !root.opens_channel(local))
        {
            given = reader.scanner.report.checkpoint();
            let (nodes, start) = (reader.scanner.nodes(), reader.scanner.position());
            let progress = root.step(&mut reader);
            let entries = root.ready.replace(Vec::new()).unwrap_or_default();
            if !entries.is_empty() {
                reader.scanner.forget_nodes(nodes, start);
            }
            if self.head.is_none() && !entries.is_empty() {
                self.head = root.head_so_far(&mut reader);
            }
            ready.extend(entries.into_iter().filter(|_| is_live(&reader)));
            if progress == Progress::Done {
                self.finished = self.root.take().and_then(|root| root.finish(&mut reader));
                self.head = self.head.take().or_else(|| self.finished.clone());
                if self.finished.is_none() {
                    reader.scanner.report.stop(read::beyond_repair());
                }
            }
        }

        if let Some(error) = self.input.failure.take_if(|_| !is_live(&reader) || self.finished.is_some()) {
            reader.scanner.report.drop_since(given);
            self.diagnostics.extend(self.input.locator.locate(reader.scanner.report.take(), window));
            return Err(Error::io(error, self.input.locator.end(window)));
        }
        let position = reader.scanner.position();
        let mut scanner = reader.scanner.suspend();
        let mut state = reader.state;
        let locator = &mut self.input.locator;
        if let Some(fatal) = scanner.report.fatal.take() {
            return Err(Error::new(locator.locate(vec![fatal], window)));
        }
        if self.finished.is_some() {
            return self.drain(&mut scanner.report);
        }
        let (findings, places) = state.places.settle(&mut scanner.report);
        self.diagnostics.extend(locator.locate(findings, window));
        let start = locator.start();
        locator.forget(position, places.chain(self.root.iter().flat_map(|root| root.spans(start))), window);
        if ready.is_empty() {
            self.input.fill(position, &mut scanner.report)?;
        }
        self.paused = Some((scanner, state));
        Ok(())
    }

    /// Decodes whatever follows the document, since `parse` reports the faults of those bytes too.
    fn drain(&mut self, report: &mut Report) -> Result<(), Error> {
        let input = &mut self.input;
        loop {
            let window = Window { text: &input.text, offset: input.offset, complete: input.complete };
            if let Some(fatal) = report.fatal.take() {
                return Err(Error::new(input.locator.locate(vec![fatal], window)));
            }
            self.diagnostics.extend(input.locator.locate(report.take(), window));
            if input.complete {
                return input.failure.take().map_or(Ok(()), |error| Err(Error::io(error, input.locator.end(window))));
            }
            // A run of faulty bytes is reported when it ends, so what may be its start stays.
            let done = input.offset + input.text.rfind(|c: char| c.is_ascii_graphic()).unwrap_or(0);
            let done = done.max(input.locator.start());
            input.locator.forget(done, std::iter::empty(), window);
            report.reserve(self.diagnostics.len());
            input.fill(done, report)?;
        }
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
    /// What ended the input early. It waits until the entries before it are read.
    failure: Option<io::Error>,
    locator: Locator,
    limits: Limits,
    /// The first bytes, by which binary formats are known.
    magic: Vec<u8>,
}

impl<R: Read> Input<R> {
    const CHUNK: usize = 64 << 10;

    fn new(reader: R, parser: &Parser) -> Self {
        Input {
            reader,
            decoder: Decoder::new(parser.charset.as_deref()),
            bytes: vec![0; Self::CHUNK],
            text: String::new(),
            offset: 0,
            complete: false,
            failure: None,
            locator: Locator::new(),
            limits: parser.limits.clone(),
            magic: Vec::new(),
        }
    }

    fn window(&self) -> Window<'_> {
        Window { text: &self.text, offset: self.offset, complete: self.complete }
    }

    /// Drops the text before `position`, and reads more. What is at hand grows by a share of itself, so that looking
    /// it over again and again stays linear.
    fn fill(&mut self, position: usize, report: &mut Report) -> Result<(), Error> {
        self.text.drain(..position - self.offset);
        self.offset = position;
        let refuse = |this: &Self, finding| Err(Error::new(this.locator.locate(vec![finding], this.window())));
        let max_bytes = self.limits.max_bytes;
        let wanted = (self.text.len() + self.text.len() / 2).min(max_bytes);
        loop {
            if self.text.len().max(self.decoder.held().saturating_sub(Self::CHUNK)) > max_bytes {
                return refuse(
                    self,
                    Finding::limit(position..position, "the size of an entry", "max_bytes", max_bytes),
                );
            }
            let count = match self.reader.read(&mut self.bytes) {
                Ok(count) => count,
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) => {
                    self.failure = Some(error);
                    0
                }
            };
            self.magic.extend(self.bytes[..count].iter().take(8 - self.magic.len()));
            if let Some(refusal) = read::binary(Expected::Feed, &self.magic) {
                return refuse(self, refusal);
            }
            self.complete = count == 0;
            self.decoder.push(&self.bytes[..count], self.complete, &mut self.text, report);
            if self.complete || self.text.len() > wanted {
                return Ok(());
            }
        }
    }
}
