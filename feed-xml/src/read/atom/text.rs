//! Text constructs and content, whose `type` decides how the rest is read (RFC 4287, 3.1 and 4.1.3).

use feed_model::__private::notes::{Field, PrivateMarkup};
use feed_model::__private::read::{Host, PrivateText, decode_base64, mixed_html, to_html};
use feed_model::__private::text::{quoted, string, trim};
use feed_model::atom::{
    Content, Entry, ExternalContent, ExternalContentDraft, InlineContent, InlineContentDraft, Text, TextKind,
};
use feed_model::markup::{Element, Fragment, Markup, Node, SetAside};
use feed_model::{Code, MediaType, namespace};

use crate::read::field::readable;
use crate::read::{Reader, repeated};
use crate::report::{Finding, Span};
use crate::scan::{Event, Mark, Vocabulary};

readable!(ExternalContent: ExternalContentDraft, InlineContent: InlineContentDraft);

impl Reader<'_> {
    /// A text construct.
    pub(super) fn text(&mut self, slot: &mut Option<Text>, field: Field, markup: &mut Markup) {
        self.single(slot, field, markup, is_blank, |reader, markup| Some(reader.text_construct(field, markup)));
    }

    /// The content of an entry.
    pub(super) fn content(&mut self, slot: &mut Option<Content>, field: Field, markup: &mut Markup) {
        let is_blank = |content: &Content| content.as_text().is_some_and(is_blank);
        self.single(slot, field, markup, is_blank, |reader, markup| reader.any_content(field, markup));
    }

    fn any_content(&mut self, field: Field, markup: &mut Markup) -> Option<Content> {
        let media_type: Option<MediaType> =
            self.plain_attribute("type").filter(|name| name.contains('/')).and_then(|name| name.parse().ok());
        if !media_type.as_ref().is_some_and(MediaType::is_xml)
            && self.plain_attribute("src").is_none()
            && let Some(content) = self.untyped_xml(field, markup)
        {
            return Some(Content::Inline(content));
        }
        match media_type {
            _ if self.plain_attribute("src").is_some() && (media_type.is_some() || !self.has_text()) => {
                self.container_or_aside(field, markup).map(Content::External)
            }
            Some(media_type) => self.typed_content(&media_type, field, markup),
            None => Some(Content::Text(self.text_construct(field, markup))),
        }
    }

    fn typed_content(&mut self, media_type: &MediaType, field: Field, markup: &mut Markup) -> Option<Content> {
        let is_text = ["text/html", "text/plain", "application/xhtml+xml"].iter().any(|name| media_type.is(name));
        // Atom 0.3 names its three kinds of text by media types, and has a `mode`.
        let is_old = self.state.is_obsolete || self.plain_attribute("mode").is_some();
        if !is_text {
            return self.container_or_aside(field, markup).map(Content::Inline);
        }
        let (mark, places) = (self.scanner.mark(), self.state.places.len());
        if !is_old && let Some(content) = self.container::<InlineContentDraft>((field.name(), None)) {
            return Some(Content::Inline(content));
        }
        self.scanner.rewind(&mark);
        self.state.places.truncate(places);
        Some(Content::Text(self.text_construct(field, markup)))
    }

    /// Whether the current element starts with text. Content that has both that and a `src` is read for its text.
    fn has_text(&mut self) -> bool {
        let mark = self.scanner.mark();
        self.scanner.next();
        let has_text = !trim(self.scanner.text()).is_empty();
        self.scanner.rewind(&mark);
        has_text
    }

    pub(super) fn plain_attribute(&self, local: &str) -> Option<&str> {
        let mut plain = self.scanner.attributes().iter().filter(|attribute| attribute.vocabulary == Vocabulary::None);
        plain.find(|attribute| attribute.local == local).map(|attribute| &*attribute.value)
    }

    fn text_construct(&mut self, field: Field, markup: &mut Markup) -> Text {
        let (span, bases) = (self.scanner.span(), self.state.bases.len());
        self.state.places.push(self.state.frame.place, (field.name(), None), span.clone());
        let (mut own, mut kind) = (Markup::default(), Some(TextKind::Plain));
        for index in 0..self.scanner.attributes().len() {
            let attribute = &self.scanner.attributes()[index];
            match (attribute.vocabulary, attribute.local) {
                (Vocabulary::None, "type") => kind = kind.and(attribute.value.parse().ok()),
                (Vocabulary::None, "mode") => kind = None,
                (Vocabulary::None, "src") if field == Entry::CONTENT => kind = None,
                _ => self.foreign_attribute(index, &Host::ATOM_TEXT, &mut own),
            }
        }
        self.state.bases.truncate(bases);
        let mark = self.scanner.mark();
        let valid = match kind {
            Some(TextKind::Plain) => {
                (self.scanner.next() == Event::End).then(|| Text::plain(string(self.scanner.text())))
            }
            Some(TextKind::Html) => {
                (self.scanner.next() == Event::End).then(|| Text::html(string(self.scanner.text())))
            }
            Some(TextKind::Xhtml) => self.xhtml(),
            None => None,
        };
        let mut text = valid.unwrap_or_else(|| self.loose_text(&mark, span, field, markup));
        *text.markup_mut() = own;
        text
    }

    /// One `div` with nothing but white space around it.
    fn xhtml(&mut self) -> Option<Text> {
        (self.scanner.next() == Event::Start && trim(self.scanner.text()).is_empty()).then_some(())?;
        // Any other element is for `loose_text`, which would read it a second time.
        (self.scanner.vocabulary() == Vocabulary::Xhtml && self.scanner.local() == "div").then_some(())?;
        let div = self.element();
        (self.scanner.next() == Event::End && trim(self.scanner.text()).is_empty()).then_some(())?;
        Text::xhtml(div).ok()
    }

    /// What a text construct that breaks its rules, or follows those of Atom 0.3, was meant to show.
    #[cold]
    fn loose_text(&mut self, mark: &Mark, span: Span, field: Field, markup: &mut Markup) -> Text {
        self.scanner.rewind(mark);
        let element = self.element();
        let text = meaning(&element);
        if let Some((code, spec, message)) = fault(&element).filter(|_| !self.state.is_obsolete) {
            let repair = format!("read as `{}`", text.kind());
            let checkpoint = self.scanner.report.checkpoint();
            self.scanner.report.push(Finding::new(code, span, spec, message).repaired(repair));
            self.check_for_entries(checkpoint, &element);
            markup.notes_mut().respell(field).set_aside(field, SetAside::Element(element));
        } else if element.attribute("", "mode") == Some("base64") && decode_base64(&element.text()).is_none() {
            self.fault(Code::INVALID_BASE64, span, "text with `mode=\"base64\"` must be Base64", "read as it is");
            markup.notes_mut().respell(field).set_aside(field, SetAside::Element(element));
        }
        text
    }
}

fn is_blank(text: &Text) -> bool {
    repeated::is_blank(text.as_str())
}

/// `None` if what seemed a child only followed a missing end tag.
fn fault(element: &Element) -> Option<(Code, &'static str, String)> {
    let name = element.name().local();
    let has_elements = element.content().as_text().is_none();
    Some(match element.attribute("", "type").unwrap_or("text") {
        _ if element.attribute("", "mode").is_some() => {
            (Code::UNKNOWN_ATTRIBUTE, "RFC 4287, 3.1", format!("`{name}` has no `mode` in Atom 1.0; use `type` alone"))
        }
        _ if name == "content" && element.attribute("", "src").is_some() => (
            Code::STRAY_TEXT,
            "RFC 4287, 4.1.3.2",
            "`content` with a `src` must be empty; remove one of the two".into(),
        ),
        "text" | "html" if !has_elements => return None,
        "xhtml" => {
            let div = format!("<div xmlns=\"{}\">", namespace::XHTML);
            (Code::INVALID_XHTML, "RFC 4287, 3.1.1.3", format!("`{name}` of type `xhtml` must be a single `{div}`"))
        }
        kind if has_elements && (matches!(kind, "text" | "html") || name == "content" && kind.contains('/')) => {
            let message = format!("`{name}` of type {} cannot hold elements; write each `<` as `&lt;`", quoted(kind));
            (Code::UNESCAPED_MARKUP, "RFC 4287, 3.1.1", message)
        }
        kind if name == "content" => {
            let message =
                format!("{} is not a type of content; write `text`, `html`, `xhtml` or a media type", quoted(kind));
            (Code::INVALID_MEDIA_TYPE, "RFC 4287, 4.1.3.1", message)
        }
        kind => {
            let message = format!("{} is not a type of `{name}`; write `text`, `html` or `xhtml`", quoted(kind));
            (Code::INVALID_VALUE, "RFC 4287, 3.1.1", message)
        }
    })
}

fn meaning(element: &Element) -> Text {
    let kind = element.attribute("", "type").unwrap_or_default().to_ascii_lowercase();
    let mode = element.attribute("", "mode").unwrap_or_default().trim().to_ascii_lowercase();
    let (is_xhtml, content) = (kind.contains("xhtml") || kind.contains("xml"), element.content());
    let Some(text) = content.as_text() else {
        return match only_div(content).filter(|_| is_xhtml) {
            Some(div) => Text::xhtml(div.clone()).unwrap_or_else(|_| Text::html(to_html(div.content()))),
            None if kind.contains("html") && !is_xhtml && mode != "xml" => Text::html(mixed_html(content)),
            // `mixed_html` knows the `<T>` of `Vec<T>` from a tag, but would take escaped markup for HTML.
            None if !may_quote_markup(&content.text()) => Text::html(mixed_html(content)),
            None => Text::html(to_html(content)),
        };
    };
    let decoded = (mode == "base64").then(|| decode_base64(text)).flatten();
    let text = decoded.as_deref().map_or(text.into(), String::from_utf8_lossy);
    if kind.contains("html") || kind.is_empty() && mode == "escaped" { Text::html(text) } else { Text::plain(text) }
}

fn may_quote_markup(text: &str) -> bool {
    text.contains('<') || text.contains('&') && text.contains(';')
}

fn only_div(content: &Fragment) -> Option<&Element> {
    let mut nodes = content.nodes().filter(|node| !matches!(node, Node::Text(text) if trim(text).is_empty()));
    match (nodes.next(), nodes.next()) {
        (Some(Node::Element(div)), None) if div.name().local() == "div" => Some(div),
        _ => None,
    }
}
