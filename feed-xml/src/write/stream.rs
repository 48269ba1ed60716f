//! Writing a head, and then entries one by one.

use std::{fmt, io};

use feed_model::__private::read::{Context, missing_author};
use feed_model::__private::write::{PrivateGuid, repeated_guid};
use feed_model::{AnyEntry, Invalid, Violation, atom, rss};

use super::Writer;
use super::output::Output;
use crate::Root;
use crate::root::Borrowed;

impl Writer {
    /// Writes an Atom feed or an RSS 2.0 channel, with any entries that it has, and leaves it open for more.
    ///
    /// # Errors
    /// If the writer fails, or with [`InvalidInput`](io::ErrorKind::InvalidInput) for another format: RSS 1.0 lists
    /// its items before them, so it cannot be streamed.
    pub fn stream<W: io::Write>(&self, mut writer: W, head: &impl Root) -> io::Result<EntryWriter<W>> {
        let rule = match head.borrowed() {
            Borrowed::Atom(feed) => Rule::Authors(feed.authors().iter().take(1).cloned().collect()),
            Borrowed::Rss(channel) => {
                let mut seen = Box::<Context>::default();
                channel.items().iter().filter_map(rss::Item::guid).for_each(|guid| _ = seen.is_new(guid.identity()));
                Rule::Guids(seen)
            }
            other => return Err(refuse(format!("{} cannot be written as a stream", other.name()))),
        };
        let mut out = self.output(head.borrowed());
        let tail = out.text.split_off(out.entries_end.0);
        out.depth = out.entries_end.1;
        out.namespaces.forget_local();
        writer.write_all(out.text.as_bytes())?;
        out.text = String::new();
        Ok(EntryWriter { writer, out, tail, rule, is_torn: false })
    }
}

/// A feed being written, which takes entries one by one and keeps it valid.
///
/// Each entry is one call of the underlying writer. Without [`finish`](Self::finish), the document has no end. Once
/// the underlying writer has failed, the document may be torn, so every later call fails too.
///
/// ```
/// use feed_xml::{Writer, rss};
///
/// let head = rss::Channel::builder().title("News").link("https://example.org/").description("All of it").build()?;
/// let mut out = Writer::new().stream(Vec::new(), &head)?;
/// for n in 1..=3 {
///     out.write(&rss::Item::builder().title(format!("Story {n}")).build()?)?;
/// }
/// let channel: rss::Channel = feed_xml::from_slice(&out.finish()?)?;
/// assert_eq!(channel.items().len(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use = "the document has no end until `finish` is called"]
pub struct EntryWriter<W> {
    writer: W,
    out: Output,
    tail: String,
    rule: Rule,
    /// Whether the writer has failed, and so may have taken only a part of what it was given.
    is_torn: bool,
}

/// The format's rule over all entries.
enum Rule {
    Authors(Vec<atom::Person>),
    Guids(Box<Context>),
}

impl<W: io::Write> EntryWriter<W> {
    /// Writes one entry.
    ///
    /// # Errors
    /// If the writer fails. With [`InvalidInput`](io::ErrorKind::InvalidInput) if the entry is of another format, has
    /// no author in a feed without one, or repeats a guid; then nothing is written and the stream can go on. In the last
    /// two cases the error holds an [`Invalid`].
    pub fn write(&mut self, entry: &impl StreamEntry) -> io::Result<()> {
        let check =
            |violation: Option<Violation>| violation.map_or(Ok(()), |violation| Err(refuse(Invalid::from(violation))));
        self.check_whole()?;
        self.out.text.clear();
        self.out.new_line();
        match (&mut self.rule, entry.borrowed()) {
            (Rule::Authors(authors), BorrowedEntry::Atom(entry)) => {
                check(missing_author(authors, entry))?;
                super::atom::entry(&mut self.out, entry);
            }
            (Rule::Guids(seen), BorrowedEntry::Rss(item)) => {
                check(item.guid().filter(|guid| !seen.is_new(guid.identity())).map(repeated_guid))?;
                super::rss::item(&mut self.out, item);
            }
            _ => return Err(refuse("the entry is of another format than the feed")),
        }
        self.out.namespaces.forget_local();
        self.send(|this| this.writer.write_all(this.out.text.as_bytes()))
    }

    /// Writes each entry.
    ///
    /// # Errors
    /// At the first entry for which [`write`](Self::write) fails.
    pub fn write_all(&mut self, entries: impl IntoIterator<Item = impl StreamEntry>) -> io::Result<()> {
        self.check_whole()?;
        entries.into_iter().try_for_each(|entry| self.write(&entry))
    }

    /// Flushes the underlying writer, so that the head and the entries so far reach their reader.
    ///
    /// # Errors
    /// If the writer fails, or has failed before.
    pub fn flush(&mut self) -> io::Result<()> {
        self.check_whole()?;
        self.send(|this| this.writer.flush())
    }

    /// The underlying writer, which has been given all that was written so far.
    ///
    /// A server that writes to a `Vec<u8>` takes each chunk of its answer from here. Bytes that you add go into the
    /// document unchecked.
    ///
    /// ```
    /// # use feed_xml::{Writer, rss};
    /// # let head = rss::Channel::builder().title("News").link("https://example.org/").description("").build()?;
    /// let mut out = Writer::new().stream(Vec::new(), &head)?;
    /// assert!(std::mem::take(out.get_mut()).starts_with(b"<?xml"));
    /// out.write(&rss::Item::builder().title("One").build()?)?;
    /// assert_eq!(std::mem::take(out.get_mut()), b"<item><title>One</title></item>");
    /// assert_eq!(out.finish()?, b"</channel></rss>\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn get_mut(&mut self) -> &mut W {
        &mut self.writer
    }

    /// Ends the document, and gives back the flushed writer.
    ///
    /// # Errors
    /// If the writer fails, or has failed before.
    pub fn finish(mut self) -> io::Result<W> {
        self.check_whole()?;
        self.writer.write_all(self.tail.as_bytes())?;
        self.writer.flush()?;
        Ok(self.writer)
    }

    fn check_whole(&self) -> io::Result<()> {
        match self.is_torn {
            true => Err(io::Error::other("an earlier write failed, so the document is torn; write it anew")),
            false => Ok(()),
        }
    }

    /// The mark is set first, so that it also stays if the writer panics.
    fn send(&mut self, action: impl FnOnce(&mut Self) -> io::Result<()>) -> io::Result<()> {
        self.is_torn = true;
        action(self)?;
        self.is_torn = false;
        Ok(())
    }
}

impl<W> fmt::Debug for EntryWriter<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("EntryWriter").finish_non_exhaustive()
    }
}

fn refuse(error: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, error)
}

/// What an [`EntryWriter`] takes: an [`atom::Entry`], [`atom::AuthoredEntry`], [`rss::Item`] or [`AnyEntry`], or a
/// reference to one. The trait is sealed.
pub trait StreamEntry: Sealed {}

pub trait Sealed {
    fn borrowed(&self) -> BorrowedEntry<'_>;
}

#[derive(Debug)]
pub enum BorrowedEntry<'a> {
    Atom(&'a atom::Entry),
    Rss(&'a rss::Item),
    Other,
}

macro_rules! stream_entries {
    ($($type:ty => |$entry:ident| $borrowed:expr,)*) => {$(
        impl StreamEntry for $type {}
        impl StreamEntry for &$type {}

        impl Sealed for $type {
            fn borrowed(&self) -> BorrowedEntry<'_> {
                let $entry = self;
                $borrowed
            }
        }

        impl Sealed for &$type {
            fn borrowed(&self) -> BorrowedEntry<'_> {
                <$type as Sealed>::borrowed(self)
            }
        }
    )*};
}

stream_entries! {
    atom::Entry => |entry| BorrowedEntry::Atom(entry),
    atom::AuthoredEntry => |entry| BorrowedEntry::Atom(entry),
    rss::Item => |item| BorrowedEntry::Rss(item),
    AnyEntry => |entry| match entry {
        AnyEntry::Atom(entry) => BorrowedEntry::Atom(entry),
        AnyEntry::Rss(item) => BorrowedEntry::Rss(item),
        _ => BorrowedEntry::Other,
    },
}
