//! Content that is XML of another vocabulary, but has no XML media type to say so (RFC 4287, 4.1.3.3).

use feed_model::__private::notes::{Field, PrivateMarkup};
use feed_model::__private::read::{Draft, is_html_element};
use feed_model::__private::text::{UNPREFIXED, trim};
use feed_model::atom::{InlineContent, InlineContentDraft};
use feed_model::markup::{Element, Markup, Node, SetAside};
use feed_model::{Code, namespace};

use crate::read::Reader;
use crate::report::Finding;
use crate::scan::{Event, MADE_UP, Vocabulary};

impl Reader<'_> {
    /// Reads the current `content`, whose type is not XML's, if it holds XML all the same. Otherwise reads nothing.
    pub(super) fn untyped_xml(&mut self, field: Field, markup: &mut Markup) -> Option<InlineContent> {
        let kind = self.plain_attribute("type").map(trim).unwrap_or_default();
        let is_html = kind.eq_ignore_ascii_case("html") || kind.eq_ignore_ascii_case("text/html");
        if is_html || !self.starts_with_foreign_child() {
            return None;
        }
        let (mark, span) = (self.scanner.mark(), self.scanner.span());
        let mut draft = InlineContentDraft::default();
        let bases = self.state.bases.len();
        for index in 0..self.scanner.attributes().len() {
            let attribute = &self.scanner.attributes()[index];
            if !(attribute.prefix.is_empty() && matches!(attribute.local, "type" | "mode")) {
                self.foreign_attribute(index, &InlineContentDraft::HOST, &mut draft.markup);
            }
        }
        self.state.bases.truncate(bases);
        let published = self.element();
        if !holds_only_data(&published) {
            self.scanner.rewind(&mark);
            return None;
        }
        self.state.places.push(self.state.frame.place, (field.name(), None), span.clone());
        draft.media_type = "application/xml".parse().ok();
        draft.body = Some(published.content().clone());
        // In Atom 0.3, any content may hold elements.
        if !self.state.is_obsolete {
            let message = "only `content` of an XML type can hold elements; write `type=\"application/xml\"`";
            let finding = Finding::new(Code::UNESCAPED_MARKUP, span, "RFC 4287, 4.1.3.3", message);
            self.scanner.report.push(finding.repaired("read as `application/xml`"));
            markup.notes_mut().respell(field).set_aside(field, SetAside::Element(published));
        }
        self.finish(draft)
    }

    fn starts_with_foreign_child(&mut self) -> bool {
        // Most content is a long text, which is not to be scanned twice.
        if let Some(rest) = self.scanner.rest().map(str::trim_ascii_start)
            && (!rest.starts_with('<') || rest.starts_with("<![CDATA["))
        {
            return false;
        }
        let mark = self.scanner.mark();
        let has_child = self.scanner.next() == Event::Start;
        let is_foreign = !matches!(self.scanner.vocabulary(), Vocabulary::Atom | Vocabulary::Xhtml);
        self.scanner.rewind(&mark);
        has_child && is_foreign
    }
}

/// Whether `content` has elements that are no HTML, and nothing else. Beside words, `<o:p>` is part of a text.
fn holds_only_data(content: &Element) -> bool {
    let kind = content.attribute("", "type").unwrap_or_default().to_ascii_lowercase();
    if content.content().as_text().is_some() {
        return false;
    }
    content.nodes().all(|node| match node {
        Node::Text(text) => trim(text).is_empty(),
        // SVG and MathML are at home in XHTML.
        Node::Element(child) if kind.contains("xhtml") && UNPREFIXED.contains(&child.name().namespace()) => false,
        Node::Element(child) => !may_be_html(child),
    })
}

/// Whether `element` is in a namespace that HTML has, or gets when it is pasted into a feed.
pub(super) fn may_be_html(element: &Element) -> bool {
    match element.name().namespace() {
        namespace::ATOM => true,
        "" => is_html_element(&element.name().local().to_ascii_lowercase()),
        // Also XHTML's misspellings, and `http://www.w3.org/TR/REC-html40`.
        other => other.starts_with(MADE_UP) || other.contains("w3.org") && other.to_ascii_lowercase().contains("html"),
    }
}
