//! From a derived type to the markup tree.

use std::collections::HashSet;
use std::fmt::Display;

use super::ExtensionError;
use super::derive::{Codec, Field, Kind, Result, Slot};
use super::field::{Claimant, Owner, Scope};
use super::read::separates;
use crate::base::value::xml_string::trim;
use crate::base::violation::quoted;
use crate::markup::{Attribute, Element, Fragment, MAX_DEPTH, Node};
use crate::{Code, XmlString};

/// The attributes and content of the element that a type is written to.
#[derive(Debug)]
pub struct Writer {
    pub(super) scope: Scope,
    pub(super) owner: Owner,
    /// The levels of elements down to this one, of which a host has none.
    depth: usize,
    attributes: Vec<Attribute>,
    content: Fragment,
    /// The children of a host, which are not kept as a [`Fragment`].
    loose: Vec<Element>,
    /// A `text` field asks for CDATA.
    has_cdata: bool,
}

/// Writes the value of a field that has this index.
type Source<'s> = &'s mut dyn FnMut(usize, &mut Writer) -> Result<()>;

impl Writer {
    fn new(scope: Scope, depth: usize) -> Self {
        let (attributes, loose) = (Vec::new(), Vec::new());
        Writer { scope, owner: Owner::default(), depth, attributes, content: Fragment::new(), loose, has_cdata: false }
    }

    pub(super) fn of_host() -> Self {
        Self::new(Scope::HOST, 0)
    }

    pub(super) fn of_text() -> Self {
        Self::new(Scope::TEXT, 0)
    }

    /// Says which claims the fields of the type being written make.
    pub fn owned_by(&mut self, claim: Claimant) {
        self.owner = self.owner.or(claim, self.scope);
    }

    /// Writes a field.
    pub fn put<S: Slot<T>, T>(&mut self, field: &Field, slot: &S, codec: Codec<S, T>) -> Result<()> {
        let values = slot.values();
        self.put_each(field, values.len(), S::MANY, &mut |index, writer| (codec.write)(&values[index], writer))
    }

    /// Writes a variant of an enum of elements.
    pub fn variant(&mut self, variant: &Field, write: &mut dyn FnMut(&mut Writer) -> Result<()>) -> Result<()> {
        self.put_each(variant, 1, false, &mut |_, writer| write(writer))
    }

    fn put_each(&mut self, field: &Field, count: usize, many: bool, write: Source<'_>) -> Result<()> {
        if let Some(separator) = field.separator.filter(|_| count > 0) {
            return self
                .put_one(field, &mut |writer| writer.join(separator, count, write))
                .map_err(|error| field.blame(error, None));
        }
        for index in 0..count {
            self.put_one(field, &mut |writer| write(index, writer))
                .map_err(|error| field.blame(error, many.then_some(index + 1)))?;
        }
        Ok(())
    }

    fn put_one(&mut self, field: &Field, write: &mut dyn FnMut(&mut Writer) -> Result<()>) -> Result<()> {
        if field.kind == Kind::Child || field.is_attribute() {
            // A recursive value may be deeper than the stack, so the limit applies on the way down.
            if field.kind == Kind::Child && self.depth == MAX_DEPTH {
                return Err(too_deep());
            }
            let (name, mut inner) = (field.name(self.scope)?, Writer::new(field.inner(self.scope), self.depth + 1));
            write(&mut inner)?;
            if field.is_attribute() {
                self.push_attribute(Attribute::new(name, inner.into_text())?);
                return Ok(());
            }
            distinct(&inner.attributes)?;
            let name = if inner.has_cdata { name.around_cdata() } else { name };
            return self.push_element(Element::trusted(name, inner.attributes.into(), inner.content));
        }
        self.has_cdata |= field.is_cdata;
        let around = self.scope;
        if field.kind != Kind::Text {
            self.scope = field.inner(around);
        }
        let outcome = write(self);
        self.scope = around;
        outcome
    }

    fn join(&mut self, separator: char, count: usize, write: Source<'_>) -> Result<()> {
        for index in 0..count {
            let mut item = Writer::of_text();
            write(index, &mut item)?;
            let item = item.into_text();
            if item.is_empty() || item != trim(&item) || item.contains(|c| separates(separator, c)) {
                let message = format!(
                    "{} would not read back from a list: an item needs text, with no {separator:?} in it and no \
                     white space around it",
                    quoted(&item)
                );
                return Err(ExtensionError::new(Code::INVALID_VALUE, message));
            }
            if index > 0 {
                self.content.push_text(&*separator.encode_utf8(&mut [0; 4]));
            }
            self.content.push_text(item);
        }
        Ok(())
    }

    /// Writes text.
    pub fn text(&mut self, text: &str) -> Result<()> {
        self.content.push_text(text);
        Ok(())
    }

    /// Writes a value as text.
    pub fn display(&mut self, value: &dyn Display) -> Result<()> {
        use std::fmt::Write;
        let mut text = compact_str::CompactString::default();
        write!(text, "{value}").map_err(|_| ExtensionError::new(Code::INVALID_VALUE, "its `Display` failed"))?;
        self.text(&text)
    }

    /// Writes the attributes and the content of `element`.
    pub fn contents_of(&mut self, element: &Element) -> Result<()> {
        self.attributes.extend_from_slice(element.attributes());
        self.push_fragment(element.content())
    }

    pub(super) fn push_fragment(&mut self, fragment: &Fragment) -> Result<()> {
        fragment.nodes().try_for_each(|node| match node {
            Node::Text(text) => self.text(text),
            Node::Element(child) => self.push_element(child.clone()),
        })
    }

    pub(crate) fn push_attribute(&mut self, attribute: Attribute) {
        self.attributes.push(attribute);
    }

    pub(crate) fn retain_attributes(&mut self, keep: impl FnMut(&Attribute) -> bool) {
        self.attributes.retain(keep);
    }

    pub(crate) fn push_element(&mut self, element: Element) -> Result<()> {
        if self.depth + element.depth() > MAX_DEPTH {
            return Err(too_deep());
        }
        if self.scope.on_host {
            self.loose.push(element)
        } else {
            self.content.push_element(element)
        }
        Ok(())
    }

    pub(super) fn into_text(self) -> XmlString {
        XmlString::trusted(&self.content.text())
    }

    pub(super) fn into_host(self) -> Result<(Vec<Attribute>, Vec<Element>)> {
        if !self.content.is_empty() {
            let message = "an extension cannot put text directly on its host; give it an `element`";
            return Err(ExtensionError::new(Code::STRAY_TEXT, message));
        }
        distinct(&self.attributes)?;
        Ok((self.attributes, self.loose))
    }
}

/// Flattened fields may ask for the same attribute, which XML allows only once.
fn distinct(attributes: &[Attribute]) -> Result<()> {
    const FEW: usize = 16;
    let mut names = attributes.iter().map(Attribute::name);
    let repeated = if attributes.len() <= FEW {
        names.enumerate().find(|(n, name)| attributes[..*n].iter().any(|a| a.name() == *name)).map(|(_, name)| name)
    } else {
        let mut seen = HashSet::new();
        names.find(|name| !seen.insert(*name))
    };
    repeated.map_or(Ok(()), |name| {
        Err(ExtensionError::new(Code::REPEATED, format!("the attribute {} is written twice", quoted(name.local()))))
    })
}

#[cold]
fn too_deep() -> ExtensionError {
    ExtensionError::new(Code::LIMIT, format!("elements nest past the limit of {MAX_DEPTH} levels"))
}
