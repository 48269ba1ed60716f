use std::borrow::Cow;
use std::fmt;
use std::sync::OnceLock;

use crate::base::keywords::keywords;
use crate::base::serial::{record, stored_as};
use crate::base::value::into_value;
use crate::markup::{Dialect, Digest, Element, Host, Markup, digest};
use crate::{Code, Invalid, IriRef, LanguageTag, ValueError, Violation, XmlString, html, namespace};

/// Text for people: plain, HTML or XHTML (RFC 4287, 3.1). Where a setter takes one, a string is plain text.
///
/// ```
/// # use feed_model::atom::{Text, TextKind};
/// let title = Text::html("Fish &amp; <em>chips</em>");
/// assert_eq!((title.kind(), title.as_str()), (TextKind::Html, "Fish &amp; <em>chips</em>"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text {
    body: Body,
    markup: Markup,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Body {
    Plain(XmlString),
    Html(XmlString),
    Xhtml(Box<Div>),
}

#[derive(Clone)]
struct Div {
    element: Element,
    html: OnceLock<String>,
}

keywords! {
    /// The `type` of a [`Text`].
    pub enum TextKind as "a type of text" {
        /// Plain text.
        Plain = "text",
        /// HTML.
        Html = "html",
        /// XHTML.
        Xhtml = "xhtml",
    }
}

impl Text {
    pub(crate) const HOST: Host = Host {
        name: "Atom text",
        spec: "RFC 4287, 3.1",
        dialect: Dialect::Atom,
        elements: false,
        text: false,
        children: &[],
        nonstandard: &[],
        reserved: crate::markup::Reserved::NONE,
    };

    /// Plain text, in which `<` and `&` are just characters.
    #[inline]
    pub fn plain(text: impl Into<XmlString>) -> Self {
        Text { body: Body::Plain(text.into()), markup: Markup::default() }
    }

    /// HTML, which the writer escapes.
    #[inline]
    pub fn html(html: impl Into<XmlString>) -> Self {
        Text { body: Body::Html(html.into()), markup: Markup::default() }
    }

    /// XHTML from its wrapping `div`. `feed_xml::parse_xhtml` makes one from a string.
    ///
    /// # Errors
    /// If the element is not a `div` in the XHTML namespace.
    pub fn xhtml(div: Element) -> Result<Self, ValueError> {
        if !div.name().is(namespace::XHTML, "div") {
            let cause = format!("wrap it in `<div xmlns=\"{}\">`", namespace::XHTML);
            return Err(ValueError::new(Code::INVALID_XHTML, &div.name().to_string(), "an XHTML `div`", cause));
        }
        let div = Div { element: div, html: OnceLock::new() };
        Ok(Text { body: Body::Xhtml(Box::new(div)), markup: Markup::default() })
    }

    /// Which of the three it is.
    #[inline]
    pub fn kind(&self) -> TextKind {
        match self.body {
            Body::Plain(_) => TextKind::Plain,
            Body::Html(_) => TextKind::Html,
            Body::Xhtml(_) => TextKind::Xhtml,
        }
    }

    /// The text in its own kind; for XHTML, the content of the `div` as HTML.
    #[inline]
    pub fn as_str(&self) -> &str {
        match &self.body {
            Body::Plain(text) | Body::Html(text) => text,
            Body::Xhtml(div) => div.html.get_or_init(|| html::to_html(div.element.content())),
        }
    }

    /// What a person would see.
    pub(crate) fn to_plain(&self) -> Cow<'_, str> {
        if self.kind() == TextKind::Plain { self.as_str().into() } else { html::to_plain(self.as_str()) }
    }

    pub(crate) fn to_html(&self) -> Cow<'_, str> {
        if self.kind() == TextKind::Plain { html::from_plain(self.as_str()) } else { self.as_str().into() }
    }

    /// The `div`, if this is XHTML.
    pub fn as_xhtml(&self) -> Option<&Element> {
        match &self.body {
            Body::Xhtml(div) => Some(&div.element),
            _ => None,
        }
    }

    /// The foreign attributes, `xml:base` and `xml:lang`.
    #[inline]
    pub fn markup(&self) -> &Markup {
        &self.markup
    }

    /// The same text with this `xml:base`.
    #[must_use]
    pub fn with_base(mut self, base: IriRef) -> Self {
        self.markup.set_base(Some(base));
        self
    }

    /// The same text with this `xml:lang`.
    #[must_use]
    pub fn with_lang(mut self, lang: LanguageTag) -> Self {
        self.markup.set_lang(Some(lang));
        self
    }

    /// The same text with these foreign attributes, `xml:base` and `xml:lang`.
    ///
    /// # Errors
    /// If the markup has elements, or an attribute without a namespace.
    #[inline]
    pub fn with_markup(mut self, mut markup: Markup) -> Result<Self, Invalid> {
        let mut violations = Vec::new();
        Self::HOST.check("markup", &mut markup, &|_| 0, &mut violations);
        self.markup = markup;
        Invalid::unless_empty(violations).map(|()| self)
    }

    /// The text as it replaces `old`.
    pub(crate) fn in_place_of(mut self, old: Option<&Text>) -> Self {
        if let Some(old) = old {
            self.markup.take_over(&old.markup);
        }
        self
    }

    pub(crate) fn markup_mut(&mut self) -> &mut Markup {
        &mut self.markup
    }
}

macro_rules! plain_from {
    (holders $($source:ty),*) => {$(
        /// Makes plain text.
        impl From<$source> for Text {
            fn from(text: $source) -> Self {
                Text::plain(text)
            }
        }

        into_value!(Text, from $source, |text| Ok(text.into()));
    )*};
}
plain_from!(holders & str, String, Cow<'_, str>, XmlString);
crate::base::value::for_text_holders!(plain_from);
into_value!(Text);

impl Digest for Text {
    fn digest(&self) -> u64 {
        digest(self.as_str()) ^ ((self.kind() as u64) << 1)
    }
}

impl PartialEq for Div {
    fn eq(&self, other: &Self) -> bool {
        self.element == other.element
    }
}

impl Eq for Div {}

impl fmt::Debug for Div {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.element.fmt(f)
    }
}

record!(struct Stored as "Text" {
    text: Option<XmlString>,
    html: Option<XmlString>,
    xhtml: Option<Element>,
    markup: Markup,
});
stored_as!(Text, Stored);

impl From<&Text> for Stored {
    fn from(text: &Text) -> Self {
        let blank = Stored { markup: text.markup.clone(), ..Stored::default() };
        match &text.body {
            Body::Plain(text) => Stored { text: Some(text.clone()), ..blank },
            Body::Html(html) => Stored { html: Some(html.clone()), ..blank },
            Body::Xhtml(div) => Stored { xhtml: Some(div.element.clone()), ..blank },
        }
    }
}

impl TryFrom<Stored> for Text {
    type Error = Invalid;

    fn try_from(stored: Stored) -> Result<Self, Invalid> {
        let text = match (stored.text, stored.html, stored.xhtml) {
            (Some(text), None, None) => Ok(Text::plain(text)),
            (None, Some(html), None) => Ok(Text::html(html)),
            (None, None, Some(div)) => Text::xhtml(div),
            _ => Err(ValueError::worded(Code::INVALID_VALUE, "text needs exactly one of `text`, `html` and `xhtml`")),
        };
        text.map_err(|error| Violation::of_value(&error, Self::HOST.spec))?.with_markup(stored.markup)
    }
}
