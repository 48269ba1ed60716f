//! From the markup tree to a derived type.
//!
//! Each field looks through the element's children once, so a read is linear in the input. The generic methods are
//! thin, since they are compiled again for each type of field.

use std::borrow::Cow;
use std::fmt::Display;

use super::ExtensionError;
use super::derive::{Claim, Codec, Field, Kind, Query, Result, Slot};
use super::field::{Claimant, Owner, Scope};
use crate::Code;
use crate::base::value::xml_string::{is_xml_space, trim};
use crate::base::violation::quoted;
use crate::markup::{Attribute, Element, Node};

/// The markup that a type is read from.
#[derive(Clone, Copy, Debug)]
pub struct Reader<'a> {
    source: Source<'a>,
    pub(crate) scope: Scope,
    pub(crate) owner: Owner,
    lossy: bool,
}

#[derive(Clone, Copy, Debug)]
enum Source<'a> {
    /// Attributes and elements without text: those of a host, or the one child that a choice is offered.
    Loose(&'a [Attribute], &'a [Element]),
    Element(&'a Element),
    Text(&'a str),
}

/// How many values a field takes.
#[derive(Clone, Copy)]
struct Count {
    many: bool,
    required: bool,
}

/// Reads one value into a field.
type Sink<'s> = &'s mut dyn FnMut(&Reader<'_>) -> Result<()>;

impl<'a> Reader<'a> {
    #[inline]
    pub(crate) fn lossy(self, lossy: bool) -> Self {
        Reader { lossy, ..self }
    }

    /// Reads these names as if they stood on a host.
    #[inline]
    pub(crate) fn of_names(attributes: &'a [Attribute], elements: &'a [Element]) -> Self {
        Reader {
            source: Source::Loose(attributes, elements),
            scope: Scope::HOST,
            owner: Owner::default(),
            lossy: false,
        }
    }

    pub(crate) fn of_text(text: &'a str) -> Self {
        Reader { source: Source::Text(text), scope: Scope::TEXT, owner: Owner::default(), lossy: false }
    }

    /// This reader, for a type whose fields make the claims of `claim`.
    #[inline]
    pub fn owned_by(&self, claim: Claimant) -> Self {
        Reader { owner: self.owner.or(claim, self.scope), ..*self }
    }

    /// The value of a field.
    pub fn get<S: Slot<T>, T>(&self, field: &Field, codec: Codec<S, T>) -> Result<S> {
        match self.fill(field, codec, S::REQUIRED)? {
            Some(slot) => Ok(slot),
            None => match S::none() {
                Some(slot) => Ok(slot),
                None => Err(field.missing()),
            },
        }
    }

    /// The value of a field, if the markup has any.
    pub fn find<S: Slot<T>, T>(&self, field: &Field, codec: Codec<S, T>) -> Result<Option<S>> {
        self.fill(field, codec, false)
    }

    fn fill<S: Slot<T>, T>(&self, field: &Field, codec: Codec<S, T>, required: bool) -> Result<Option<S>> {
        let mut slot = None;
        self.visit(field, Count { many: S::MANY, required }, codec.claim, &mut |reader| {
            S::add(&mut slot, (codec.read)(reader)?);
            Ok(())
        })?;
        Ok(slot)
    }

    /// Hands `sink` each value of `field`.
    fn visit(&self, field: &Field, count: Count, claim: Claimant, sink: Sink<'_>) -> Result<()> {
        let mut visit = Visit { field, count, sink, lossy: self.lossy, seen: 0, taken: 0 };
        let scope = field.inner(self.scope);
        let inner = |source| Reader { source, scope, owner: Owner::default(), lossy: self.lossy };
        match field.kind {
            Kind::Child => {
                for child in self.children() {
                    if field.is_named(child.name(), self.scope) {
                        visit.offer(&inner(Source::Element(child)))?;
                    }
                }
            }
            Kind::Attribute | Kind::Qualified => {
                for attribute in self.attributes() {
                    if field.is_named(attribute.name(), self.scope) {
                        visit.offer(&inner(Source::Text(attribute.value())))?;
                    }
                }
            }
            Kind::Text => {
                let text = self.text()?;
                if count.required || !text.is_empty() {
                    visit.offer(&Reader { source: Source::Text(&text), ..inner(self.source) })?;
                }
            }
            Kind::Flatten | Kind::Other => {
                let beside = Reader { scope, ..*self };
                if count.many {
                    for child in self.children().filter(|child| beside.gets(&scope.element(child.name()), claim)) {
                        visit.offer(&beside.only(child))?;
                    }
                } else if count.required || beside.has_any(claim) {
                    visit.offer(&beside)?;
                }
            }
        }
        Ok(())
    }

    /// The value of an enum of elements. `read` gets the index of the variant.
    pub fn choose<T>(&self, variants: &[Field], read: fn(usize, &Reader<'_>) -> Result<T>) -> Result<T> {
        let (index, reader) = self.variant(variants)?;
        read(index, &reader).map_err(|error| variants[index].blame(error, None))
    }

    fn variant(&self, variants: &[Field]) -> Result<(usize, Reader<'a>)> {
        let mut found = self.children().filter_map(|child| {
            let query = self.scope.element(child.name());
            let own = query.fields(variants);
            let index = variants.iter().position(|variant| query.fields(std::slice::from_ref(variant)) == own)?;
            self.owner.grants(own, &query).then_some((index, child))
        });
        let refusal = |code, how: &str| {
            let names: Vec<_> = variants.iter().map(Field::local).filter(|name| !name.is_empty()).collect();
            let message = match names.is_empty() {
                true => format!("{how} one child element"),
                false => format!("{how} one of the elements `{}`", names.join("`, `")),
            };
            ExtensionError::new(code, message)
        };
        let (index, child) = found.next().ok_or_else(|| refusal(Code::MISSING, "there must be"))?;
        if !self.lossy && found.next().is_some() {
            return Err(refusal(Code::REPEATED, "there may be only"));
        }
        let scope = variants[index].inner(self.scope);
        Ok(match variants[index].kind {
            Kind::Other => (index, Reader { scope, ..self.only(child) }),
            _ => (index, Reader { source: Source::Element(child), scope, owner: Owner::default(), lossy: self.lossy }),
        })
    }

    /// The index of the variant that the text names, or else `other`. Each variant has its word, then its aliases.
    pub fn word(&self, variants: &[&[&str]], ignore_case: bool, other: Option<usize>) -> Result<usize> {
        let text = self.text()?;
        let text = trim(&text);
        let is_text = |word: &&str| if ignore_case { word.eq_ignore_ascii_case(text) } else { *word == text };
        variants.iter().position(|words| words.iter().any(is_text)).or(other).ok_or_else(|| {
            let words: Vec<_> = variants.iter().filter_map(|words| words.first().copied()).collect();
            ExtensionError::expected(text, Code::INVALID_VALUE, &format!("one of `{}`", words.join("`, `")))
        })
    }

    /// What `parse` makes of the trimmed text.
    pub fn parse<T, E: Display>(&self, parse: fn(&str) -> std::result::Result<T, E>) -> Result<T> {
        let text = self.text()?;
        let text = trim(&text);
        parse(text).map_err(|cause| ExtensionError::unreadable(text, &cause))
    }

    /// The element's own text. A child that no field takes would be lost from it, which only a lossy read accepts.
    #[inline]
    pub(crate) fn text(&self) -> Result<Cow<'a, str>> {
        match self.source {
            Source::Text(text) => Ok(text.into()),
            Source::Loose(..) => Ok("".into()),
            Source::Element(element) => match element.content().as_text() {
                Some(text) => Ok(text.into()),
                None => self.mixed_text(element).map(Cow::Owned),
            },
        }
    }

    fn mixed_text(&self, element: &Element) -> Result<String> {
        let mut text = String::new();
        for node in element.nodes() {
            match node {
                Node::Text(piece) => text.push_str(piece),
                Node::Element(child) if self.owner.claim(&self.scope.element(child.name())) != Claim::None => {}
                Node::Element(child) if self.lossy => text.push_str(&child.text()),
                Node::Element(child) => {
                    let message = format!("the element {} stands where only text may", quoted(child.name().local()));
                    return Err(ExtensionError::new(Code::UNESCAPED_MARKUP, message));
                }
            }
        }
        Ok(text)
    }

    /// The element that is being read, unless this is a host or an attribute.
    pub fn element(&self) -> Option<&'a Element> {
        if let Source::Element(element) = self.source { Some(element) } else { None }
    }

    #[inline]
    pub(crate) fn attributes(&self) -> &'a [Attribute] {
        match self.source {
            Source::Loose(attributes, _) => attributes,
            Source::Element(element) => element.attributes(),
            Source::Text(_) => &[],
        }
    }

    #[inline]
    pub(crate) fn children(&self) -> impl Iterator<Item = &'a Element> + use<'a> {
        let (loose, nested): (&[Element], &[_]) = match self.source {
            Source::Loose(_, elements) => (elements, &[]),
            Source::Element(element) => (&[], element.content().children()),
            Source::Text(_) => (&[], &[]),
        };
        loose.iter().chain(nested.iter().map(|(child, _)| child))
    }

    fn only(&self, child: &'a Element) -> Self {
        Reader { source: Source::Loose(&[], std::slice::from_ref(child)), ..*self }
    }

    /// Whether the subject of `query` goes to the type that claims by `claim`.
    #[inline]
    pub(crate) fn gets(&self, query: &Query<'_>, claim: Claimant) -> bool {
        self.owner.grants(claim(query), query)
    }

    fn has_any(&self, claim: Claimant) -> bool {
        let has_text = || match self.source {
            Source::Loose(..) => false,
            Source::Text(text) => !text.is_empty(),
            Source::Element(element) => {
                element.nodes().any(|node| matches!(node, Node::Text(t) if !trim(t).is_empty()))
            }
        };
        self.children().any(|child| self.gets(&self.scope.element(child.name()), claim))
            || self.attributes().iter().any(|attribute| self.gets(&self.scope.attribute(attribute.name()), claim))
            || (has_text() && self.gets(&self.scope.text(), claim))
    }
}

/// The reading of one field.
struct Visit<'v> {
    field: &'v Field,
    count: Count,
    sink: Sink<'v>,
    lossy: bool,
    seen: usize,
    taken: usize,
}

impl Visit<'_> {
    fn offer(&mut self, reader: &Reader<'_>) -> Result<()> {
        let repeats = self.count.many && self.field.separator.is_none();
        self.seen += 1;
        if self.taken > 0 && !repeats {
            return if self.lossy { Ok(()) } else { Err(self.field.repeated()) };
        }
        let outcome = match self.field.separator {
            None => (self.sink)(reader),
            Some(separator) => self.split(reader, separator),
        };
        match outcome {
            Ok(()) => self.taken += 1,
            Err(_) if self.lossy => {}
            // Publishers' templates leave an element or attribute empty where they have no value.
            Err(error) if error.is_blank() && !self.count.required => {}
            Err(error) => return Err(self.field.blame(error, repeats.then_some(self.seen))),
        }
        Ok(())
    }

    fn split(&mut self, reader: &Reader<'_>, separator: char) -> Result<()> {
        let text = reader.text()?;
        for item in text.split(|c| separates(separator, c)).map(trim).filter(|item| !item.is_empty()) {
            match (self.sink)(&Reader { source: Source::Text(item), ..*reader }) {
                Err(error) if !self.lossy => return Err(error),
                _ => {}
            }
        }
        Ok(())
    }
}

/// Whether `c` ends an item of a list.
pub(crate) fn separates(separator: char, c: char) -> bool {
    if separator == ' ' { is_xml_space(c) } else { c == separator }
}
