//! Fields that take markup of any name.

use super::claim::Claimant;
use super::derive::{Choice, Claim, Field, Kind, Query, Reader, Result, SitsOn, Writer};
use super::{ExtensionError, XmlElement};
use crate::Code;
use crate::base::violation::quoted;
use crate::markup::{Attribute, Element, Fragment, Name, Node};

/// The attributes and child elements that no other field takes. Give its field `#[feed(flatten)]`.
///
/// Directly on a host, it takes only the names in the extension's own namespace.
///
/// ```
/// # extern crate feed_model as feed_xml;
/// use feed_xml::{XmlElement, extension::Unknown};
///
/// #[derive(XmlElement)]
/// struct Price {
///     amount: u32,
///     #[feed(flatten)]
///     unknown: Unknown,
/// }
///
/// let price = Price { amount: 4, unknown: Unknown::default() };
/// assert!(price.unknown.elements.is_empty());
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unknown {
    /// The attributes, in the order written.
    pub attributes: Vec<Attribute>,
    /// The elements, in document order.
    pub elements: Vec<Element>,
}

/// In a module of its own, where `Result` is the standard one.
mod stored {
    use std::convert::{Infallible, identity};

    use super::Unknown;
    use crate::base::serial::{Blank, deserialize_record, serialize_record};

    serialize_record!(Unknown, "Unknown", { attributes: Blank::is_blank, elements: Blank::is_blank });
    deserialize_record!(Unknown, "Unknown", Unknown, Ok::<_, Infallible>, { attributes: identity, elements: identity });
}

impl<H> SitsOn<H> for Unknown {}
impl<H> SitsOn<H> for Element {}
impl<H> SitsOn<H> for Fragment {}

impl XmlElement for Unknown {
    fn __read(reader: &Reader<'_>) -> Result<Self> {
        let gets = |query| reader.gets(&query, Self::__claim);
        Ok(Unknown {
            attributes: reader
                .attributes()
                .iter()
                .filter(|a| gets(reader.scope.attribute(a.name())))
                .cloned()
                .collect(),
            elements: reader.children().filter(|e| gets(reader.scope.element(e.name()))).cloned().collect(),
        })
    }

    fn __write(this: &Self, writer: &mut Writer) -> Result<()> {
        for attribute in &this.attributes {
            reads_back(writer, &writer.scope.attribute(attribute.name()), attribute.name(), Self::__claim)?;
            writer.push_attribute(attribute.clone());
        }
        this.elements.iter().try_for_each(|element| write_element(writer, element, Self::__claim))
    }

    fn __claim(query: &Query<'_>) -> Claim {
        query.unknown()
    }
}

/// A choice of any one element that no other field names.
impl XmlElement for Element {
    fn __read(reader: &Reader<'_>) -> Result<Self> {
        static ANY: [Field; 1] = [Field::new(Kind::Other, &[], None, None)];
        reader.choose(&ANY, |_, chosen| chosen.children().next().cloned().ok_or_else(|| ANY[0].missing()))
    }

    fn __write(this: &Self, writer: &mut Writer) -> Result<()> {
        write_element(writer, this, Self::__claim)
    }

    fn __claim(query: &Query<'_>) -> Claim {
        query.any_element()
    }
}

impl Choice for Element {}

/// Mixed content: the text, and among it the elements that no other field names.
impl XmlElement for Fragment {
    fn __read(reader: &Reader<'_>) -> Result<Self> {
        Ok(mixed_content(reader, Self::__claim))
    }

    fn __write(this: &Self, writer: &mut Writer) -> Result<()> {
        for child in this.elements() {
            reads_back(writer, &writer.scope.element(child.name()), child.name(), Self::__claim)?;
        }
        writer.push_fragment(this)
    }

    fn __claim(query: &Query<'_>) -> Claim {
        if query.is_on_host() { Claim::NONE } else { query.any_element().max(query.text()) }
    }
}

impl Reader<'_> {
    /// The element itself, for the catch-all of an enum that has a `tag` and makes the claims of `claim`.
    ///
    /// If the enum is flattened, the fields around it keep their names.
    pub fn whole(&self, claim: Claimant) -> Result<Element> {
        let refusal = || ExtensionError::new(Code::MISSING, "an enum with a `tag` needs an element of its own");
        let element = self.element().ok_or_else(refusal)?;
        let attributes = self.attributes().iter().filter(|it| self.gets(&self.scope.attribute(it.name()), claim));
        Ok(Element::trusted(element.name().clone(), attributes.cloned().collect(), mixed_content(self, claim)))
    }
}

impl Writer {
    /// Writes what [`Reader::whole`] reads.
    pub fn whole(&mut self, element: &Element, claim: Claimant) -> Result<()> {
        for name in element.attributes().iter().map(Attribute::name) {
            reads_back(self, &self.scope.attribute(name), name, claim)?;
        }
        for name in element.children().map(Element::name) {
            reads_back(self, &self.scope.element(name), name, claim)?;
        }
        self.contents_of(element)
    }
}

/// The text, and among it the elements that go to the type that claims by `claim`.
fn mixed_content(reader: &Reader<'_>, claim: Claimant) -> Fragment {
    let mut fragment = Fragment::new();
    for node in reader.element().into_iter().flat_map(Element::nodes) {
        match node {
            Node::Text(text) => fragment.push_text(text),
            Node::Element(child) if reader.gets(&reader.scope.element(child.name()), claim) => {
                fragment.push_element(child.clone());
            }
            Node::Element(_) => {}
        }
    }
    fragment
}

fn write_element(writer: &mut Writer, element: &Element, claim: Claimant) -> Result<()> {
    reads_back(writer, &writer.scope.element(element.name()), element.name(), claim)?;
    writer.push_element(element.clone())
}

/// Refuses a name that a read would hand to another field or another extension.
fn reads_back(writer: &Writer, query: &Query<'_>, name: &Name, claim: Claimant) -> Result<()> {
    let cause = match claim(query) {
        Claim::NONE => "it is outside the extension's namespace",
        own if writer.owner.grants(own, query) => return Ok(()),
        _ => "another field has that name",
    };
    Err(ExtensionError::new(Code::INVALID_NAME, format!("{} cannot be kept as unknown: {cause}", quoted(name.local()))))
}
