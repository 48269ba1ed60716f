//! A whole OPML file.

use feed_model::markup::{Attribute, Element};
use feed_model::{Email, Invalid, Iri, Timestamp, Violation, XmlString};

use super::Outline;
use super::value::{fields, own_name};

/// An OPML document: the values of its `head`, and the outlines of its `body`.
///
/// Getters trim, and give `None` for a value that is blank or not of its form. What OPML does not define is kept, and
/// written back. The [module](super) has an example.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Opml {
    pub(crate) root: Part,
    /// Its elements are OPML's own, each with text alone, and any others.
    pub(crate) head: Part,
    pub(crate) body: Part,
    pub(crate) outlines: Vec<Outline>,
    pub(super) base: Base,
}

/// What `opml`, `head` or `body` holds besides outlines.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Part {
    pub attributes: Vec<Attribute>,
    pub elements: Vec<Element>,
}

/// The address that the file was read from. It is not written, so `==` ignores it.
#[derive(Clone, Debug, Default, Eq)]
pub(super) struct Base(pub Option<Iri>);

impl PartialEq for Base {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// Builds an [`Opml`].
#[derive(Clone, Debug)]
#[must_use]
pub struct OpmlBuilder {
    opml: Opml,
    error: Option<Violation>,
}

fields!(Opml, OpmlBuilder {
    /// The title of the document.
    title = "title": &str, text;
    /// When the document was made.
    date_created = "dateCreated": Timestamp, checked;
    /// When the document last changed.
    date_modified = "dateModified": Timestamp, checked;
    /// The name of its owner.
    owner_name = "ownerName": &str, text;
    /// The e-mail address of its owner.
    owner_email = "ownerEmail": Email, checked;
    /// A web page that identifies its owner.
    owner_id = "ownerId": Iri, checked;
    /// The address of the format's documentation.
    docs = "docs": Iri, checked;
    /// The lines that an outliner expands, in order.
    expansion_state = "expansionState": Vec<u32>, plain;
    /// The line at the top of an outliner's window.
    vert_scroll_state = "vertScrollState": i32, plain;
    /// The top edge of an outliner's window, in pixels.
    window_top = "windowTop": i32, plain;
    /// Its left edge.
    window_left = "windowLeft": i32, plain;
    /// Its bottom edge.
    window_bottom = "windowBottom": i32, plain;
    /// Its right edge.
    window_right = "windowRight": i32, plain;
});

impl Opml {
    /// Starts a document.
    pub fn builder() -> OpmlBuilder {
        Opml::default().into_builder()
    }

    /// A builder that starts with all of this document, to change its head.
    pub fn into_builder(self) -> OpmlBuilder {
        OpmlBuilder { opml: self, error: None }
    }

    /// The outlines at the top level. [`subscriptions`](Self::subscriptions) gives the feeds at every level.
    pub fn outlines(&self) -> &[Outline] {
        &self.outlines
    }

    /// The outlines at the top level, to add, remove, replace or sort.
    pub fn outlines_mut(&mut self) -> &mut Vec<Outline> {
        &mut self.outlines
    }

    /// All elements of the head, those that OPML does not define included, in the order written.
    pub fn head(&self) -> &[Element] {
        &self.head.elements
    }

    fn field(&self, name: &str) -> Option<&str> {
        self.head.elements.iter().find(|element| element.name().is("", name))?.content().as_text()
    }
}

impl OpmlBuilder {
    /// Adds an outline at the top level.
    pub fn outline(mut self, outline: Outline) -> Self {
        self.opml.outlines.push(outline);
        self
    }

    /// Adds outlines at the top level.
    pub fn outlines(mut self, outlines: impl IntoIterator<Item = Outline>) -> Self {
        self.opml.outlines.extend(outlines);
        self
    }

    /// The document. OPML asks for at least one outline, but a user may have no subscriptions, so this does not.
    ///
    /// # Errors
    /// If a setter was given a wrong value. The error names the first such setter.
    pub fn build(self) -> Result<Opml, Invalid> {
        self.error.map_or(Ok(self.opml), |violation| Err(violation.into()))
    }

    fn set(mut self, name: &str, value: Result<XmlString, Violation>) -> Self {
        let elements = &mut self.opml.head.elements;
        match value.map(|text| Element::with_text(own_name(name), text)) {
            Ok(new) => match elements.iter_mut().find(|old| old.name() == new.name()) {
                Some(old) => *old = new,
                None => elements.push(new),
            },
            Err(violation) => _ = self.error.get_or_insert(violation),
        }
        self
    }
}
