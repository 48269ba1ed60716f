//! From the model to XML. Every value is valid, so nothing here can fail but the sink.

mod atom;
mod element;
pub(crate) mod escape;
mod namespaces;
pub(crate) mod output;
mod plain;
mod rdf;
mod rss;
pub(crate) mod spelling;
mod stream;
mod tag;

use std::io;

pub use element::write_element;
use feed_model::atom::{Content, Text, TextKind};
use feed_model::markup::Markup;
use output::{Output, WrittenEntry};
pub use stream::{EntryWriter, StreamEntry};

use crate::Root;
use crate::root::Borrowed;

/// Writes a document as compact XML in UTF-8; a JSON Feed, as JSON. [`Writer`] has the options, and an example.
pub fn to_string(document: &impl Root) -> String {
    Writer::new().to_string(document)
}

/// Writes a document to `writer`, as [`to_string`] does.
///
/// # Errors
/// If the writer fails.
#[doc(alias("write_to"))]
pub fn to_writer(writer: impl io::Write, document: &impl Root) -> io::Result<()> {
    Writer::new().to_writer(writer, document)
}

/// A writer with options. Only [`as_published`](Self::as_published) changes what the output says.
///
/// ```
/// use feed_xml::{Writer, rss::Channel};
///
/// let channel = Channel::builder().title("News").link("https://example.org/").description("<b>All</b> of it").build()?;
/// let xml = Writer::new().indent(true).cdata(true).to_string(&channel);
/// assert!(xml.contains("\n    <description><![CDATA[<b>All</b> of it]]></description>\n"));
/// # Ok::<(), feed_xml::Invalid>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Writer {
    indent: bool,
    cdata: bool,
    as_published: bool,
}

impl Writer {
    /// A writer of compact, valid output.
    pub fn new() -> Self {
        Self::default()
    }

    /// Puts each of the format's elements on a line of its own. Text and foreign markup are left as they are.
    #[doc(alias("pretty_write_to", "write_with_config"))]
    pub fn indent(mut self, indent: bool) -> Self {
        self.indent = indent;
        self
    }

    /// Writes HTML as CDATA rather than with references: Atom's `html` text, RSS descriptions and `content:encoded`.
    pub fn cdata(mut self, cdata: bool) -> Self {
        self.cdata = cdata;
        self
    }

    /// Undoes the lenient reader's repairs, as a proxy should, in each field that has not been changed since.
    ///
    /// What was set aside returns, what was filled stays out, and ids, links and dates keep their spelling. The output
    /// is well-formed, and only as valid as the input was.
    pub fn as_published(mut self, as_published: bool) -> Self {
        self.as_published = as_published;
        self
    }

    /// Writes a document in UTF-8.
    pub fn to_string(&self, document: &impl Root) -> String {
        self.output(document.borrowed()).text
    }

    /// Writes a document to `writer`, in one call. For a feed too large to hold twice, see [`stream`](Self::stream).
    ///
    /// # Errors
    /// If the writer fails.
    pub fn to_writer(&self, mut writer: impl io::Write, document: &impl Root) -> io::Result<()> {
        writer.write_all(self.to_string(document).as_bytes())?;
        writer.flush()
    }

    /// The text, and whether anything in it is nonstandard.
    pub(crate) fn to_string_and_kind(&self, document: &impl Root) -> (String, bool) {
        let out = self.output(document.borrowed());
        (out.text, out.is_nonstandard)
    }

    /// The text for the editor, and where each entry stands in it. Each element declares the prefixes that its values
    /// use, so that one whose value has another meaning is written differently.
    pub(crate) fn to_string_and_entries(&self, document: &impl Root) -> (String, Vec<WrittenEntry>) {
        let mut out = Output { entries: Some(Vec::new()), ..Output::new(self.clone()) };
        out.namespaces.declares_at_values = true;
        let out = self.write_to(out, document.borrowed());
        (out.text, out.entries.unwrap_or_default())
    }

    fn output(&self, document: Borrowed<'_>) -> Output {
        self.write_to(Output::new(self.clone()), document)
    }

    #[inline]
    fn write_to(&self, mut out: Output, document: Borrowed<'_>) -> Output {
        out.text.reserve(likely_size(document));
        match document {
            Borrowed::Atom(feed) => atom::feed(&mut out, feed),
            Borrowed::AtomEntry(entry) => atom::entry_document(&mut out, entry),
            Borrowed::Rss(channel) => rss::channel(&mut out, channel),
            Borrowed::Rdf(channel) => rdf::channel(&mut out, channel),
            Borrowed::Json(feed) => {
                out.is_nonstandard = Borrowed::write_json(feed, &mut out.text, self.indent, self.as_published);
            }
        }
        out
    }
}

/// A guess that spares the output its doublings, each of which may copy it.
fn likely_size(document: Borrowed<'_>) -> usize {
    // Enough for the tags and the short fields of most entries, and for the references in most HTML.
    let entry = |long_texts: usize, markup: &Markup| {
        let foreign = markup.elements().iter().map(|element| 80 + element.content().as_text().map_or(0, str::len));
        400 + (long_texts + foreign.sum::<usize>()) / 4 * 5
    };
    // XHTML has no length until it is written.
    let length =
        |text: Option<&Text>| text.map_or(0, |it| if it.kind() == TextKind::Xhtml { 0 } else { it.as_str().len() });
    let entries = match document {
        Borrowed::Atom(feed) => (feed.entries().iter())
            .map(|it| entry(length(it.summary()) + length(it.content().and_then(Content::as_text)), it.markup()))
            .sum(),
        Borrowed::Rss(channel) => {
            channel.items().iter().map(|it| entry(it.description().map_or(0, str::len), it.markup())).sum()
        }
        Borrowed::Rdf(channel) => {
            channel.items().iter().map(|it| entry(it.description().map_or(0, str::len), it.markup())).sum()
        }
        _ => 0,
    };
    4096 + entries
}
