//! From a document that is read to the type asked for, with a place for each fault against that type.

use std::collections::HashMap;

use feed_model::__private::typed::{Fault, Step};
use feed_model::markup::Name;
use feed_model::{Code, Severity};

use super::{Outcome, Parser, unless_stopped};
use crate::diagnostic::locate;
use crate::read::Places;
use crate::report::{Finding, Report, Span};
use crate::root::Unfit;
use crate::scan::{Event, Scanner};
use crate::{Error, Root};

impl Parser {
    /// Reads a [`Typed`](crate::Typed) feed, or any other one type of document, and repairs the format's own faults
    /// as [`parse`](Self::parse) does. To see those repairs, call that, and then `Typed::from_feed`.
    ///
    /// ```
    /// use feed_xml::{Extension, Parser, Typed, rss};
    ///
    /// #[derive(Debug, Extension)]
    /// #[feed(element = "price", namespace = "urn:example:shop")]
    /// struct Price(u32);
    ///
    /// let xml = "<rss xmlns:s='urn:example:shop'><channel>
    ///   <item><title>Hoe & rake</title><s:price>4</s:price></item>
    ///   <item><title>Spade</title></item>
    /// </channel></rss>";
    /// let error = Parser::new().parse_typed::<Typed<rss::Channel, (), Price>>(xml).unwrap_err();
    /// let [fault] = error.diagnostics() else { unreachable!() };
    /// assert_eq!((fault.line(), fault.message()), (3, "item[2]/price: this element is required"));
    /// assert!(Parser::new().parse_typed::<Typed<rss::Channel, (), Option<Price>>>(xml).is_ok());
    /// ```
    ///
    /// # Errors
    /// With every fault against your types. Also if the input is no feed, has another format, or passes a limit.
    ///
    /// One host gives up to 100 faults, and once there are 10,000 no further entry is looked at. A missing name is
    /// reported on the element that lacks it, with a hint if it is there in another case or namespace.
    pub fn parse_typed<T: Root>(&self, bytes: impl AsRef<[u8]>) -> Result<T, Error> {
        let Outcome { text, document, report, places } = self.read_bytes(bytes.as_ref(), Places::default());
        let document = unless_stopped(document, report.fatal, &text)?;
        T::from_document(document).map_err(|unfit| Error::new(locate(self.findings(unfit, &text, &places), &text)))
    }

    /// Fails with the faults against the format and those against `T`, all at once.
    pub(super) fn strict<T: Root>(&self, outcome: Outcome<'_>) -> Result<T, Error> {
        let Outcome { text, document, mut report, places } = outcome;
        let is_valid = report.findings().iter().all(|finding| finding.code.severity() != Severity::Error);
        let document = unless_stopped(document, report.fatal.take(), &text)?;
        let findings = match T::from_document(document) {
            Ok(value) if is_valid => return Ok(value),
            Err(unfit @ Unfit::Format(_)) if is_valid => self.findings(unfit, &text, &places),
            // A broken feed may only seem to have another format.
            Ok(_) | Err(Unfit::Format(_)) => report.take(),
            Err(unfit) => [report.take(), self.findings(unfit, &text, &places)].concat(),
        };
        Err(Error::new(locate(findings, &text)))
    }

    /// `places` are those of the read of `text`.
    #[cold]
    pub(crate) fn findings(&self, unfit: Unfit, text: &str, places: &Places) -> Vec<Finding> {
        let faults = match unfit {
            Unfit::Format(message) => {
                return vec![Finding::new(Code::WRONG_FORMAT, places.root(), Fault::SPEC, message)];
            }
            Unfit::Faults(faults) => faults,
        };
        // A read keeps no places inside foreign markup, which would slow every feed for the sake of a faulty one.
        let (tags, ..) =
            self.scan(text, Report::muted(), Places::default(), |reader, _| Some(Tags::of(&mut reader.scanner)));
        let tags = tags.unwrap_or_default();
        let index = places.index(0, faults.len());
        let placed = |fault: Fault| {
            let host = match fault.entry {
                Some((field, number)) => index.span(&[(field, Some(number))]),
                None => places.root(),
            };
            let span = tags.follow(&host, &fault.misfit.trail).unwrap_or(host);
            Finding::new(fault.misfit.code, span, Fault::SPEC, fault.message())
        };
        faults.into_iter().map(placed).collect()
    }
}

/// The start tags of a document.
#[derive(Default)]
struct Tags {
    all: Vec<Tag>,
    /// Indexes into `all`, by where each starts in the text.
    by_offset: HashMap<usize, usize>,
}

struct Tag {
    name: Name,
    span: Span,
    attributes: Vec<(Name, Span)>,
    /// Indexes into all the tags.
    children: Vec<usize>,
}

impl Tags {
    fn of(scanner: &mut Scanner<'_>) -> Self {
        let mut tags = Tags::default();
        let mut open: Vec<usize> = Vec::new();
        loop {
            match scanner.next() {
                Event::Start => {
                    let index = tags.all.len();
                    if let Some(&parent) = open.last() {
                        tags.all[parent].children.push(index);
                    }
                    open.push(index);
                    tags.by_offset.insert(scanner.span().start, index);
                    tags.all.push(Tag::current(scanner));
                }
                Event::End => _ = open.pop(),
                Event::Eof => return tags,
            }
        }
    }

    /// Where `trail` leads from the start tag at `host`. Where a repair has moved markup, it stops short.
    fn follow(&self, host: &Span, trail: &[Step]) -> Option<Span> {
        let mut tag = &self.all[*self.by_offset.get(&host.start)?];
        for step in trail.iter().rev() {
            let mut children = tag.children.iter().map(|&index| &self.all[index]);
            let next = match step {
                Step::Foreign(name, namesakes) => children.filter(|child| child.name == *name).nth(*namesakes),
                Step::Content => children.find(|child| child.name.is(tag.name.namespace(), "content")),
                Step::Child(index) => children.nth(*index),
                Step::Attribute(name) => match tag.attributes.iter().find(|(other, _)| other == name) {
                    Some((_, span)) => return Some(span.clone()),
                    None => None,
                },
            };
            let Some(next) = next else { break };
            tag = next;
        }
        Some(tag.span.clone())
    }
}

impl Tag {
    fn current(scanner: &mut Scanner<'_>) -> Self {
        let count = scanner.attributes().len();
        let attributes =
            (0..count).map(|at| (scanner.attribute_name(at), scanner.attributes()[at].span.clone())).collect();
        Tag { name: scanner.name(), span: scanner.span(), attributes, children: Vec::new() }
    }
}
