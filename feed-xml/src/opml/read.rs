//! From events to an [`Opml`]. As for feeds, every fault is reported, and repaired where its meaning is clear.

use std::collections::HashSet;

use feed_model::__private::text::{attribute, element, quoted, string, trim};
use feed_model::markup::{Attribute, Element};
use feed_model::{Code, XmlString};

use super::document::{self, Base, Part};
use super::value::{Field, get, own_name};
use super::{Opml, Outline, outline};
use crate::read::{self, Places, Reader};
use crate::report::{Expected, Finding, Span};
use crate::scan::{Event, Prolog};
use crate::{Diagnostic, Error, Parser, parser};

const SPEC: &str = "OPML 2.0";

/// Reads an OPML file of any version, and repairs what is broken. [`Parser::parse_opml`] takes options.
///
/// # Errors
/// Only if the input is not OPML, or passes one of the default [`Limits`](crate::Limits).
pub fn parse(bytes: impl AsRef<[u8]>) -> Result<Parsed, Error> {
    Parser::new().parse_opml(bytes)
}

impl Parser {
    /// Reads an OPML file of any version, and repairs what is broken. Needs the feature `opml`.
    ///
    /// # Errors
    /// Only if the input is not OPML, or passes a limit. `max_depth` bounds the levels of outlines too.
    pub fn parse_opml(&self, bytes: impl AsRef<[u8]>) -> Result<Parsed, Error> {
        let (text, report) = self.decode_expecting(Expected::Opml, bytes.as_ref());
        let (opml, mut report, _) = self.scan(&text, report, Places::default(), |reader, prolog| {
            let levels = self.limits.max_depth.clamp(1, feed_model::markup::MAX_DEPTH);
            let opml = Opml { base: Base(self.base.clone()), ..Opml::default() };
            OpmlReader { reader, levels, opml, given: HashSet::new() }.root(prolog)
        });
        let opml = parser::unless_stopped(opml, report.fatal.take(), &text)?;
        Ok(Parsed { opml, diagnostics: crate::diagnostic::locate(report.take(), &text) })
    }
}

/// An OPML file, and what was wrong with it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parsed {
    opml: Opml,
    diagnostics: Vec<Diagnostic>,
}

impl Parsed {
    /// The document.
    pub fn opml(&self) -> &Opml {
        &self.opml
    }

    /// The document, to keep or edit.
    pub fn into_opml(self) -> Opml {
        self.opml
    }

    /// Each fault, in document order. One without a [repair](Diagnostic::repair) is kept as it was written.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

struct OpmlReader<'r, 'a> {
    reader: &'r mut Reader<'a>,
    /// How deep outlines may nest.
    levels: usize,
    opml: Opml,
    /// The elements so far of those that may stand once.
    given: HashSet<&'static str>,
}

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Root,
    Head,
    Body,
}

impl OpmlReader<'_, '_> {
    fn root(mut self, prolog: &Prolog) -> Option<Opml> {
        if self.reader.scanner.next() != Event::Start {
            return None;
        }
        let scanner = &mut self.reader.scanner;
        let (local, namespace, span) = (scanner.local(), scanner.namespace().to_owned(), scanner.span());
        if !local.eq_ignore_ascii_case("opml") {
            scanner.report.stop(read::unknown_root(Expected::Opml, &namespace, local, prolog.doctype.as_deref(), span));
            return None;
        }
        if !namespace.is_empty() {
            scanner.alias(&namespace, "");
            let message = format!("`opml` has no namespace, but is in {}; remove the declaration", quoted(&namespace));
            self.fault(Code::WRONG_NAMESPACE, span.clone(), message, Some("corrected"));
        }
        self.is_named("opml");
        let mut attributes = self.attributes(&[("version", |_| None)]);
        match attributes.iter().position(|attribute| attribute.name().is("", "version")) {
            Some(version) => _ = attributes.remove(version),
            None => self.fault(Code::MISSING, span.clone(), "`opml` needs `version=\"2.0\"`", Some("added")),
        }
        self.opml.root.attributes = attributes;

        self.section(Section::Root);
        for name in ["head", "body"] {
            if !self.given.contains(name) {
                self.fault(Code::MISSING, span.clone(), format!("`opml` needs a `{name}`"), Some("added"));
            }
        }
        if self.opml.outlines.is_empty() {
            self.fault(Code::MISSING, span, "the `body` needs at least one `outline`", None);
        }
        // What follows the root is reported too.
        self.reader.scanner.next();
        Some(self.opml)
    }

    /// Reads up to the end tag of `opml`, `head` or `body`. What stands in the wrong one of them is moved.
    fn section(&mut self, section: Section) {
        while self.next_child() {
            let span = self.reader.scanner.span();
            let field = document::FIELDS.iter().find(|(name, _)| self.is_named(name));
            let (home, place) = if let Some(field) = field {
                self.head_field(field);
                (Section::Head, "in the `head`")
            } else if self.is_named("outline") {
                let outline = self.outline(self.levels);
                self.opml.outlines.push(outline);
                (Section::Body, "in the `body`")
            } else if let Some((name, inner)) =
                [("head", Section::Head), ("body", Section::Body)].into_iter().find(|(name, _)| self.is_named(name))
            {
                if section != Section::Root && self.reader.scanner.end_parent_if_unclosed() {
                    return;
                }
                self.open(name, inner);
                self.section(inner);
                (Section::Root, "directly in `opml`")
            } else if section != Section::Head && self.is_wrapper() {
                self.section(section);
                continue;
            } else {
                let element = self.other_element();
                self.part(section).elements.push(element);
                continue;
            };
            if section != home {
                self.fault(Code::MISPLACED, span, format!("this element belongs {place}"), Some("moved"));
            }
        }
    }

    fn part(&mut self, section: Section) -> &mut Part {
        match section {
            Section::Root => &mut self.opml.root,
            Section::Head => &mut self.opml.head,
            Section::Body => &mut self.opml.body,
        }
    }

    /// Reads the start tag of `head` or `body`.
    fn open(&mut self, name: &'static str, section: Section) {
        if !self.given.insert(name) {
            let message = format!("`opml` has one `{name}`");
            return self.fault(Code::REPEATED, self.reader.scanner.span(), message, Some("kept its children"));
        }
        self.part(section).attributes = self.attributes(&[]);
    }

    /// Whether the current element is one that OPML lacks and that has no namespace, as in `<outlines><outline …`.
    fn is_wrapper(&mut self) -> bool {
        let scanner = &self.reader.scanner;
        let is_wrapper = scanner.namespace().is_empty();
        if is_wrapper {
            let message = format!("OPML has no element {}; remove its tags", quoted(scanner.local()));
            self.fault(Code::UNKNOWN_ELEMENT, scanner.span(), message, Some("kept its children"));
        }
        is_wrapper
    }

    fn head_field(&mut self, &(name, check): &Field) {
        let span = self.reader.scanner.span();
        let attributes = self.attributes(&[]);
        let text = self.text();
        if !self.given.insert(name) {
            return self.fault(Code::REPEATED, span, format!("the `head` has one `{name}`"), Some("kept the first"));
        }
        let text = self.checked((name, check), text, span);
        self.opml.head.elements.push(element(own_name(name), attributes.into(), text.into()));
    }

    /// The text of the current element, which should hold nothing else.
    fn text(&mut self) -> XmlString {
        let depth = self.reader.scanner.depth();
        let mut text = String::new();
        while self.reader.scanner.depth() >= depth {
            let scanner = &mut self.reader.scanner;
            let event = scanner.next();
            text.push_str(scanner.text());
            let is_own = |name: &str| name.eq_ignore_ascii_case(scanner.local());
            let is_own =
                ["body", "outline"].into_iter().chain(document::FIELDS.iter().map(|field| field.0)).any(is_own);
            if event == Event::Start && !(is_own && scanner.end_parent_if_unclosed()) {
                let span = scanner.span();
                self.fault(
                    Code::UNESCAPED_MARKUP,
                    span,
                    "only text can stand here; write `<` as `&lt;`",
                    Some("kept its text"),
                );
            }
        }
        string(&text)
    }

    /// Reads the current element. `levels` counts it, and is at least 1.
    fn outline(&mut self, levels: usize) -> Outline {
        let span = self.reader.scanner.span();
        let attributes = self.attributes(outline::FIELDS);
        let mut outline = Outline::new(attributes, Vec::new(), Vec::new());
        self.complete(&mut outline, span);
        let (mut outlines, mut elements) = (Vec::new(), Vec::new());
        let is_feed = get::<&str>(outline.field("xmlUrl")).is_some();
        while self.next_child() {
            if !self.is_named("outline") {
                elements.push(self.other_element());
            } else if is_feed && self.reader.scanner.end_parent_if_unclosed() {
                // `<outline xmlUrl="…">` that lacks the slash of `/>` is no folder of the next one.
                break;
            } else if levels > 1 {
                outlines.push(self.outline(levels - 1));
            } else {
                let limit =
                    Finding::limit(self.reader.scanner.span(), "the nesting of outlines", "max_depth", self.levels);
                self.reader.scanner.report.stop(limit);
            }
        }
        Outline::new(outline.attributes, outlines, elements)
    }

    /// Fills the attributes that an outline must have, from those that it has.
    fn complete(&mut self, outline: &mut Outline, span: Span) {
        let mut fill = |outline: &mut Outline, name, value: Option<XmlString>, repair| {
            let repair = value.is_some().then_some(repair);
            self.fault(Code::MISSING, span.clone(), format!("this `outline` needs the attribute `{name}`"), repair);
            if let Some(value) = value {
                outline.attributes.retain(|attribute| !attribute.name().is("", name));
                outline.attributes.push(attribute(own_name(name), value));
            }
        };
        if outline.field("text").is_none() {
            fill(outline, "text", Some(outline.title().unwrap_or_default().into()), "filled with its `title`, if any");
        }
        if outline.kind().is_none() && get::<&str>(outline.field("xmlUrl")).is_some() {
            fill(outline, "type", Some("rss".into()), "filled with `rss`");
        }
        if let Some(name) = outline.missing_address() {
            fill(outline, name, get::<&str>(outline.field("url")).map(Into::into), "filled with its `url`");
        }
    }

    /// The attributes of the current element, with those of `fields` in their right spelling.
    fn attributes(&mut self, fields: &[Field]) -> Vec<Attribute> {
        let all = (0..self.reader.scanner.attributes().len()).map(|index| self.reader.raw_attribute(index));
        let mut all: Vec<_> = all.collect();
        let is_own = |attribute: &Attribute, name: &str| attribute.name().is("", name);
        let mut given: HashSet<_> =
            fields.iter().map(|field| field.0).filter(|name| all.iter().any(|other| is_own(other, name))).collect();
        for (index, slot) in all.iter_mut().enumerate().filter(|(_, slot)| slot.name().namespace().is_empty()) {
            let (local, span) = (slot.name().local(), self.reader.scanner.attributes()[index].span.clone());
            let Some(&field @ (name, _)) = fields.iter().find(|(name, _)| name.eq_ignore_ascii_case(local)) else {
                // An outline's `type` may give a meaning to any attribute.
                continue;
            };
            if name != local && !given.insert(name) {
                let message = format!("the element has `{name}` already, so {} means nothing", quoted(local));
                self.fault(Code::UNKNOWN_ATTRIBUTE, span, message, None);
                continue;
            } else if name != local {
                let message = format!("write the attribute `{local}` as `{name}`");
                self.fault(Code::MISSPELLED_NAME, span.clone(), message, Some("renamed"));
            }
            let name = if name == local { slot.name().clone() } else { own_name(name) };
            *slot = attribute(name, self.checked(field, string(slot.value()), span));
        }
        all
    }

    /// `text`, respelled if it is not of its field's form and its meaning is clear.
    fn checked(&mut self, (name, check): Field, text: XmlString, span: Span) -> XmlString {
        let Some(flaw) = check(&text) else { return text };
        let message = format!("`{name}` is {}, and not {}", quoted(trim(&text)), flaw.expected);
        self.fault(flaw.code, span, message, flaw.respelled.is_some().then_some("respelled"));
        flaw.respelled.unwrap_or(text)
    }

    fn other_element(&mut self) -> Element {
        let scanner = &self.reader.scanner;
        if scanner.namespace().is_empty() {
            let message =
                format!("OPML has no element {} here; give it a namespace of its own", quoted(scanner.local()));
            self.fault(Code::UNKNOWN_ELEMENT, scanner.span(), message, None);
        }
        self.reader.element()
    }

    /// Goes to the next tag, where no text belongs. Gives whether it is a start tag.
    fn next_child(&mut self) -> bool {
        let event = self.reader.scanner.next();
        let scanner = &self.reader.scanner;
        if !scanner.is_blank() {
            let message = format!("the text {} has no place here; remove it", quoted(trim(scanner.text())));
            self.fault(Code::STRAY_TEXT, scanner.text_span(), message, Some("dropped"));
        }
        event == Event::Start
    }

    /// Whether the current element is OPML's `name`. If it is in the wrong letter case, that is reported.
    fn is_named(&mut self, name: &str) -> bool {
        let scanner = &self.reader.scanner;
        let is_named = scanner.namespace().is_empty() && scanner.local().eq_ignore_ascii_case(name);
        if is_named && scanner.local() != name {
            let message = format!("write the element `{}` as `{name}`", scanner.local());
            self.fault(Code::MISSPELLED_NAME, scanner.span(), message, Some("renamed"));
        }
        is_named
    }

    fn fault(&mut self, code: Code, span: Span, message: impl Into<String>, repair: Option<&'static str>) {
        let finding = Finding::new(code, span, SPEC, message.into());
        self.reader.scanner.report.push(repair.into_iter().fold(finding, Finding::repaired));
    }
}
