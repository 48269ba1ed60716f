//! One node of an outline: a subscription, a folder, or anything else.

use feed_model::__private::opml::violation;
use feed_model::__private::text::attribute;
use feed_model::markup::{Attribute, Element, MAX_DEPTH};
use feed_model::{Code, IntoValue, Invalid, Iri, LanguageTag, Timestamp, Violation, XmlString};

use super::value::{fields, get, own_name};

/// An `outline`: a subscription if it has an [`xml_url`](Self::xml_url), and a folder if it holds others.
///
/// Getters trim, and give `None` for a value that is blank or not of its form. [`attributes`](Self::attributes) has
/// each as it is written. The [module](super) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outline {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) outlines: Vec<Outline>,
    pub(crate) elements: Vec<Element>,
    /// The levels of elements, this one included. No child is lent mutably, so no recursion can pass the limit.
    depth: usize,
}

/// Builds an [`Outline`].
#[derive(Clone, Debug)]
#[must_use]
pub struct OutlineBuilder {
    outline: Outline,
    error: Option<Violation>,
    /// Whether it lacked its address as it was read: some exports give folders the `type` of a feed.
    is_excused: bool,
}

fields!(Outline, OutlineBuilder {
    /// What is displayed. It may hold HTML.
    text = "text": &str, text;
    /// The `type`, which says what the other attributes mean: `rss` for a feed of any format, `link` or `include`.
    kind = "type": &str, text;
    /// The address of the feed.
    xml_url = "xmlUrl": Iri, checked;
    /// The address of the feed's web site.
    html_url = "htmlUrl": Iri, checked;
    /// The feed's own title.
    title = "title": &str, text;
    /// The feed's description.
    description = "description": &str, text;
    /// The feed's language.
    language = "language": LanguageTag, checked;
    /// The feed's format, such as `RSS` or `RSS1`.
    version = "version": &str, text;
    /// What a `link` or an `include` points to. It is never fetched.
    url = "url": Iri, checked;
    /// When the outline was made.
    created = "created": Timestamp, checked;
    /// Categories separated by commas, such as `/Places/Coast,tides`.
    category = "category": &str, text;
    /// Whether the outline is commented out, with all that it holds.
    is_comment = "isComment": bool, plain;
    /// Whether the outline has a breakpoint, as a line of a script may.
    is_breakpoint = "isBreakpoint": bool, plain;
});

impl Outline {
    /// Starts an outline that displays `text`, such as a folder.
    pub fn builder(text: impl Into<XmlString>) -> OutlineBuilder {
        Outline::new(Vec::new(), Vec::new(), Vec::new()).into_builder().text(text)
    }

    /// Starts a subscription to the feed at `url`.
    pub fn feed(text: impl Into<XmlString>, url: impl IntoValue<Iri>) -> OutlineBuilder {
        Outline::builder(text).kind("rss").xml_url(url)
    }

    /// A builder that starts with all of this outline, to change it.
    pub fn into_builder(self) -> OutlineBuilder {
        OutlineBuilder { is_excused: self.missing_address().is_some(), outline: self, error: None }
    }

    /// What to call the outline: its [`text`](Self::text), else its [`title`](Self::title).
    pub fn label(&self) -> Option<&str> {
        self.text().or_else(|| self.title())
    }

    /// The outlines inside this one.
    pub fn outlines(&self) -> &[Outline] {
        &self.outlines
    }

    /// All attributes, those that OPML does not define included, in the order written.
    pub fn attributes(&self) -> &[Attribute] {
        &self.attributes
    }

    /// The value of any attribute. One written without a prefix has the empty namespace.
    pub fn attribute(&self, namespace: &str, local: &str) -> Option<&str> {
        self.attributes.iter().find(|attribute| attribute.name().is(namespace, local)).map(Attribute::value)
    }

    /// The child elements that are not outlines.
    pub fn elements(&self) -> &[Element] {
        &self.elements
    }

    pub(super) fn new(attributes: Vec<Attribute>, outlines: Vec<Outline>, elements: Vec<Element>) -> Self {
        fn depth(element: &Element) -> usize {
            1 + element.children().map(depth).max().unwrap_or(0)
        }
        let inner = outlines.iter().map(|outline| outline.depth).chain(elements.iter().map(depth)).max();
        Outline { depth: 1 + inner.unwrap_or(0), attributes, outlines, elements }
    }

    pub(super) fn field(&self, name: &str) -> Option<&str> {
        self.attribute("", name)
    }

    /// The attribute that the outline's `type` calls for, if it lacks that.
    pub(super) fn missing_address(&self) -> Option<&'static str> {
        let name = match self.kind()?.to_ascii_lowercase().as_str() {
            "rss" => "xmlUrl",
            "link" | "include" => "url",
            _ => return None,
        };
        get::<&str>(self.field(name)).is_none().then_some(name)
    }
}

impl OutlineBuilder {
    /// Adds an outline inside this one.
    pub fn outline(mut self, outline: Outline) -> Self {
        self.outline.outlines.push(outline);
        self
    }

    /// Adds outlines inside this one.
    pub fn outlines(mut self, outlines: impl IntoIterator<Item = Outline>) -> Self {
        self.outline.outlines.extend(outlines);
        self
    }

    /// The outlines inside this one so far, to remove, replace or sort.
    pub fn outlines_mut(&mut self) -> &mut Vec<Outline> {
        &mut self.outline.outlines
    }

    /// Adds any attribute, or replaces the one of the same name. Give your own a namespace, as OPML asks.
    pub fn attribute(mut self, attribute: Attribute) -> Self {
        match self.outline.attributes.iter_mut().find(|old| old.name() == attribute.name()) {
            Some(old) => *old = attribute,
            None => self.outline.attributes.push(attribute),
        }
        self
    }

    /// The outline.
    ///
    /// # Errors
    /// If a setter was given a wrong value, if the `type` calls for an address that is not set, or if elements nest
    /// past [`MAX_DEPTH`] levels. The error names the setter.
    pub fn build(self) -> Result<Outline, Invalid> {
        let Outline { attributes, outlines, elements, .. } = self.outline;
        let outline = Outline::new(attributes, outlines, elements);
        if let Some(violation) = self.error {
            return Err(violation.into());
        }
        if let Some(name) = outline.missing_address().filter(|_| !self.is_excused) {
            let field = if name == "url" { "url" } else { "xml_url" };
            return Err(violation(Code::MISSING, field, format!("an outline of this `type` needs `{name}`")).into());
        }
        if outline.depth > MAX_DEPTH {
            let message = format!("outlines nest past the limit of {MAX_DEPTH} levels");
            return Err(violation(Code::LIMIT, "outlines", message).into());
        }
        Ok(outline)
    }

    fn set(mut self, name: &str, value: Result<XmlString, Violation>) -> Self {
        match value {
            Ok(value) => return self.attribute(attribute(own_name(name), value)),
            Err(violation) => _ = self.error.get_or_insert(violation),
        }
        self
    }
}
