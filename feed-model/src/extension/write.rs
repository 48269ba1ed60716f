//! From a derived type to the markup tree.

use std::collections::HashSet;
use std::fmt::Display;

use super::ExtensionError;
use super::access::Names;
use super::claim::{Claimant, Owner};
use super::derive::{Claim, Codec, Field, Kind, Result, Slot};
use super::field::Scope;
use super::source::has_text;
use super::visit::separates;
use crate::base::value::xml_string::trim;
use crate::base::violation::quoted;
use crate::markup::{Attribute, Element, Fragment, MAX_DEPTH, Name, Node};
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
    /// The elements of a host's content.
    in_content: Vec<Element>,
    /// Types stand side by side here, and may ask for the same name.
    is_shared: bool,
    /// A `text` field asks for CDATA.
    has_cdata: bool,
}

/// Writes the value of a field that has this index.
type Source<'s> = &'s mut dyn FnMut(usize, &mut Writer) -> Result<()>;

impl Writer {
    fn new(scope: Scope, depth: usize) -> Self {
        Writer {
            scope,
            owner: Owner::default(),
            depth,
            attributes: Vec::new(),
            content: Fragment::new(),
            loose: Vec::new(),
            in_content: Vec::new(),
            is_shared: false,
            has_cdata: false,
        }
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

    /// Likewise for types side by side, which must not ask for the same name.
    pub fn shared_by(&mut self, claim: Claimant) {
        self.owned_by(claim);
        self.is_shared = true;
    }

    /// Writes a field.
    pub fn put<S: Slot<T>, T>(&mut self, field: &Field, slot: &S, codec: Codec<S, T>) -> Result<()> {
        let field = codec.standing_for(field, self.scope);
        let values = slot.values();
        self.put_each(field, values.len(), S::MANY, &mut |index, writer| (codec.write)(&values[index], writer))
    }

    /// Writes a variant of an enum of elements.
    pub fn variant(&mut self, variant: &Field, write: &mut dyn FnMut(&mut Writer) -> Result<()>) -> Result<()> {
        self.put_each(variant, 1, false, &mut |_, writer| write(writer))
    }

    /// Writes the attribute that names the variant of an enum.
    pub fn tag(&mut self, tag: &Field, word: &str) -> Result<()> {
        self.put_one(tag, &mut |writer| writer.text(word))
    }

    /// After the catch-all of such an enum, refuses a tag that would read back as another variant.
    pub fn refuse_known_tag(&self, tag: &Field, variants: &[&[&str]]) -> Result<()> {
        let attribute = self.attributes.iter().find(|attribute| tag.is_named(attribute.name(), self.scope));
        let Some(word) = attribute.map(|attribute| trim(attribute.value())) else { return Ok(()) };
        if variants.iter().any(|words| words.contains(&word)) {
            let message = format!("{} cannot be kept as `other`: another variant has that name", quoted(word));
            return Err(tag.blame(ExtensionError::new(Code::INVALID_NAME, message), None));
        }
        Ok(())
    }

    fn put_each(&mut self, field: &Field, count: usize, many: bool, write: Source<'_>) -> Result<()> {
        if let Some(nil) = field.nil.filter(|_| count == 0) {
            return self
                .put_one(field, &mut |writer| writer.tag(nil, "true"))
                .map_err(|error| field.blame(error, None));
        }
        if let Some(separator) = field.separator.filter(|_| count > 0) {
            return self
                .put_one(field, &mut |writer| writer.join(separator, count, write))
                .map_err(|error| field.blame(error, None));
        }
        // The derive cannot tell whether a `with` converts a whole `Vec` or each of its values.
        if count > 1 && field.kind == Kind::Text {
            let message = "several values in one text would run together; give the field `list`";
            return Err(ExtensionError::new(Code::REPEATED, message));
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
                if self.scope.in_content {
                    let message =
                        "an attribute cannot stand directly in an entry's content; give its type an `element`";
                    return Err(ExtensionError::new(Code::UNKNOWN_ATTRIBUTE, message));
                }
                self.push_attribute(Attribute::new(name, inner.into_text())?);
                return Ok(());
            }
            inner.check_names()?;
            let name = if inner.has_cdata { name.around_cdata() } else { name };
            let element = Element::trusted(name, inner.attributes.into(), inner.content);
            return self.place(element, field.is_in_content(self.scope));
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
        self.place(element, self.scope.in_content)
    }

    fn place(&mut self, element: Element, is_in_content: bool) -> Result<()> {
        if self.depth + element.depth() > MAX_DEPTH {
            return Err(too_deep());
        }
        if is_in_content {
            self.in_content.push(element);
        } else if self.scope.on_host {
            self.loose.push(element);
        } else {
            self.content.push_element(element);
        }
        Ok(())
    }

    /// Refuses names that would not read back, once all are written.
    fn check_names(&self) -> Result<()> {
        if self.is_shared {
            let scope = self.scope;
            let children = self.loose.iter().chain(self.content.elements()).map(|child| scope.element(child.name()));
            let attributes = self.attributes.iter().map(|attribute| scope.attribute(attribute.name()));
            let content = self.in_content.iter().map(|child| scope.content_element(child.name()));
            let text = has_text(&self.content).then(|| scope.text());
            for query in children.chain(attributes).chain(content).chain(text) {
                self.owner.refuse_clash(&query)?;
            }
        }
        distinct(&self.attributes)
    }

    /// Refuses a name that the extension would neither read nor replace, such as the foreign markup of a flattened link.
    fn check_claimed(&self, claim: Claimant) -> Result<()> {
        let attributes = self.attributes.iter().map(|it| (it.name(), Scope::HOST.attribute(it.name())));
        let elements = self.loose.iter().map(|it| (it.name(), Scope::HOST.element(it.name())));
        let content = self.in_content.iter().map(|it| (it.name(), Scope::HOST.content_element(it.name())));
        match attributes.chain(elements).chain(content).find(|(_, query)| claim(query) == Claim::NONE) {
            Some((name, _)) => Err(unclaimed(name)),
            None => Ok(()),
        }
    }

    pub(super) fn into_text(self) -> XmlString {
        XmlString::trusted(&self.content.text())
    }

    pub(super) fn into_host(self, claim: Claimant) -> Result<Names> {
        if !self.content.is_empty() {
            let message = "an extension cannot put text directly on its host; give it an `element`";
            return Err(ExtensionError::new(Code::STRAY_TEXT, message));
        }
        self.check_names()?;
        self.check_claimed(claim)?;
        Ok(Names { attributes: self.attributes, elements: self.loose, content: self.in_content })
    }
}

/// Unknown markup may have an attribute twice, which XML allows only once.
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
fn unclaimed(name: &Name) -> ExtensionError {
    let name = quoted(&name.to_string());
    let message =
        format!("{name} would not read back from the host, since no field takes it; give the type an `element`");
    ExtensionError::new(Code::INVALID_NAME, message)
}

#[cold]
fn too_deep() -> ExtensionError {
    ExtensionError::new(Code::LIMIT, format!("elements nest past the limit of {MAX_DEPTH} levels"))
}
