use base64::Engine;
use base64::engine::{GeneralPurpose, GeneralPurposeConfig};
use feed_derive::Model;

use super::Text;
use crate::base::value::into_value;
use crate::markup::{Digest, Element, Fragment, Markup, digest};
use crate::{Code, IntoValue, Invalid, IriRef, MediaType, Violation, XmlString};

/// The content of an entry (RFC 4287, 4.1.3). Where a setter takes it, a string is plain text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    /// Plain text, HTML or XHTML.
    Text(Text),
    /// Content of a media type, held in the entry.
    Inline(InlineContent),
    /// Content held elsewhere.
    External(ExternalContent),
}

/// Content of a media type, held in the entry: XML for an XML type, text for `text/*`, and otherwise Base64.
///
/// An entry with Base64 content needs a summary.
///
/// ```
/// # use feed_model::atom::Content;
/// let Content::Inline(picture) = Content::binary("image/png", b"\x89PNG")? else { unreachable!() };
/// assert_eq!(picture.body().as_text(), Some("iVBORw=="));
/// assert_eq!(picture.decode(), Some(b"\x89PNG".to_vec()));
/// # Ok::<(), feed_model::Invalid>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "inline Atom content", spec = "RFC 4287, 4.1.3", dialect = Atom, leaf, check)]
pub struct InlineContent {
    /// The media type, which cannot be `multipart/*` or `message/*`.
    #[model(called = "type", checked)]
    media_type: MediaType,
    /// The content as it is written: elements, text or Base64, as the media type asks.
    #[model(checked)]
    body: Fragment,
    markup: Markup,
}

/// Content held elsewhere (RFC 4287, 4.1.3.2). An entry with such content needs a summary.
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "external Atom content", spec = "RFC 4287, 4.1.3.2", dialect = Atom, leaf, check)]
pub struct ExternalContent {
    /// The address of the content.
    src: IriRef,
    /// The media type that the content is expected to have, which cannot be `multipart/*` or `message/*`.
    #[model(checked)]
    media_type: Option<MediaType>,
    markup: Markup,
}

impl Content {
    /// Plain text.
    pub fn plain(text: impl Into<XmlString>) -> Self {
        Content::Text(Text::plain(text))
    }

    /// HTML.
    pub fn html(html: impl Into<XmlString>) -> Self {
        Content::Text(Text::html(html))
    }

    /// An XML document, by its root element.
    ///
    /// # Errors
    /// If the media type is not an XML type.
    pub fn xml(media_type: impl IntoValue<MediaType>, root: Element) -> Result<Self, Invalid> {
        InlineContent::builder().media_type(media_type).body(Fragment::from(root)).build().map(Content::Inline)
    }

    /// Bytes, which are written in Base64. The entry then needs a summary.
    ///
    /// # Errors
    /// If the media type is invalid, or is a text or XML type, whose content is not encoded.
    pub fn binary(media_type: impl IntoValue<MediaType>, bytes: &[u8]) -> Result<Self, Invalid> {
        let body = Fragment::from(XmlString::from(BASE64.encode(bytes)));
        let content = InlineContent::builder().media_type(media_type).body(body).build()?;
        if !content.is_base64() {
            let message = "content of a text or XML type is not Base64; use `InlineContent::builder`";
            return Err(Violation::new(Code::INVALID_MEDIA_TYPE, PROCESSING, message).at("media_type").into());
        }
        Ok(Content::Inline(content))
    }

    /// The text, if the content is plain text, HTML or XHTML.
    pub fn as_text(&self) -> Option<&Text> {
        match self {
            Content::Text(text) => Some(text),
            _ => None,
        }
    }

    /// The element, if the content is of an XML media type and has one, with nothing but white space around it.
    pub fn as_element(&self) -> Option<&Element> {
        let Content::Inline(content) = self else { return None };
        content.body.only_element()
    }

    /// The foreign attributes, `xml:base` and `xml:lang`.
    pub fn markup(&self) -> &Markup {
        match self {
            Content::Text(text) => text.markup(),
            Content::Inline(content) => &content.markup,
            Content::External(content) => &content.markup,
        }
    }

    /// The content as it replaces `old`.
    pub(crate) fn in_place_of(mut self, old: Option<&Content>) -> Self {
        if let Some(old) = old {
            self.container_mut().own_markup_mut().take_over(old.markup());
        }
        self
    }

    pub(super) fn needs_summary(&self) -> bool {
        match self {
            Content::Text(_) => false,
            Content::Inline(content) => content.is_base64(),
            Content::External(_) => true,
        }
    }
}

const PROCESSING: &str = "RFC 4287, 4.1.3.3";

/// RFC 3548 does not forbid stray bits in the last character.
const BASE64: GeneralPurpose =
    GeneralPurpose::new(&base64::alphabet::STANDARD, GeneralPurposeConfig::new().with_decode_allow_trailing_bits(true));

/// Decodes Base64 with any white space in it.
pub fn decode_base64(text: &str) -> Option<Vec<u8>> {
    BASE64.decode(text.bytes().filter(|b| !b.is_ascii_whitespace()).collect::<Vec<_>>()).ok()
}

fn is_binary(media_type: &MediaType) -> bool {
    !media_type.is_xml() && !media_type.is_kind("text")
}

impl InlineContent {
    /// Whether the body is Base64, as it is for every type but text and XML.
    pub fn is_base64(&self) -> bool {
        is_binary(&self.media_type)
    }

    /// The bytes, if the body is Base64.
    pub fn decode(&self) -> Option<Vec<u8>> {
        self.body.as_text().filter(|_| self.is_base64()).and_then(decode_base64)
    }
}

fn check_not_composite(media_type: &Option<MediaType>, markup: &Markup, out: &mut Vec<Violation>) {
    if media_type.as_ref().is_some_and(|media_type| media_type.is_kind("multipart") || media_type.is_kind("message"))
        && !markup.notes().is_meant(InlineContent::MEDIA_TYPE, media_type)
    {
        let message = "content cannot have a composite type (`multipart/*` or `message/*`)";
        out.push(Violation::new(Code::INVALID_MEDIA_TYPE, "RFC 4287, 4.1.3.1", message).at("media_type"));
    }
}

impl InlineContentDraft {
    fn check(&mut self, out: &mut Vec<Violation>) {
        check_not_composite(&self.media_type, &self.markup, out);
        let (notes, field) = (self.markup.notes(), InlineContent::MEDIA_TYPE);
        if notes.is_filled(field) && notes.is_meant(field, &self.media_type) {
            // The usual stand-in for a type such as `markdown` would ask for Base64.
            let is_text = self.body.as_ref().is_none_or(|body| body.as_text().is_some());
            self.media_type = if is_text { "text/plain" } else { "application/xml" }.parse().ok();
            self.markup.notes_mut().seal_field(field, &self.media_type);
        }
        let (Some(media_type), Some(body)) = (&self.media_type, &self.body) else { return };
        let violation = match body.as_text() {
            None if !media_type.is_xml() => {
                let rule = "only content of an XML type can hold elements";
                Violation::new(Code::UNESCAPED_MARKUP, PROCESSING, rule).with_remedy("escape them")
            }
            Some(text) if is_binary(media_type) && decode_base64(text).is_none() => {
                let rule = "content of a type that is neither text nor XML must be Base64";
                Violation::new(Code::INVALID_BASE64, PROCESSING, rule)
            }
            _ => return,
        };
        out.push(violation.at("body"));
    }
}

impl ExternalContentDraft {
    fn check(&mut self, out: &mut Vec<Violation>) {
        check_not_composite(&self.media_type, &self.markup, out);
    }
}

impl<T: Into<Text>> From<T> for Content {
    fn from(text: T) -> Self {
        Content::Text(text.into())
    }
}

into_value!(Content);
into_value!(Content, text, |text| Ok(Content::plain(text)));
into_value!(Content, from Text, |text| Ok(Content::Text(text)));
into_value!(Content, from InlineContent, |content| Ok(Content::Inline(content)));
into_value!(Fragment);
into_value!(Fragment, text, |text| Ok(XmlString::new(text).into()));
into_value!(Fragment, from Element, |element| Ok(element.into()));

crate::base::serial::variants!(Content { 0 "text" => Text, 1 "inline" => Inline, 2 "external" => External });

impl Digest for Fragment {
    fn digest(&self) -> u64 {
        digest(&self.text())
    }
}

impl Digest for Content {
    fn digest(&self) -> u64 {
        match self {
            Content::Text(text) => text.digest(),
            Content::Inline(content) => content.body.digest(),
            Content::External(content) => content.src.digest(),
        }
    }
}
