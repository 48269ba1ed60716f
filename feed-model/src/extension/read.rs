//! From the markup tree to a derived type.
//!
//! Each field looks through the element's children once, so a read is linear in the input. The generic methods are
//! thin, since they are compiled again for each type of field.

use std::borrow::Cow;
use std::fmt::Display;

use super::ExtensionError;
use super::claim::{Claimant, Owner};
use super::derive::{Claim, Codec, Field, Kind, Query, Result, Slot};
use super::error::Step;
use super::field::Scope;
use super::source::{Parts, Source};
use super::trace::{Reading, Trace};
use super::visit::{Count, Sink, Visit};
use crate::Code;
use crate::base::value::xml_string::trim;
use crate::base::violation::quoted;
use crate::markup::{Attribute, Element, Name, Node};

/// The markup that a type is read from.
#[derive(Clone, Copy, Debug)]
pub struct Reader<'a> {
    source: Source<'a>,
    pub(crate) scope: Scope,
    pub(crate) owner: Owner,
    pub(super) lossy: bool,
    trace: Option<&'a Trace>,
}

impl<'a> Reader<'a> {
    #[inline]
    fn new(source: Source<'a>, scope: Scope) -> Self {
        Reader { source, scope, owner: Owner::default(), lossy: false, trace: None }
    }

    #[inline]
    pub(super) fn of_host(parts: &'a Parts<'a>) -> Self {
        Self::new(Source::Host(parts), Scope::HOST)
    }

    /// Reads an element as if it stood alone on a host.
    pub(super) fn of_element(element: &'a Element) -> Self {
        Self::new(Source::Offered(element), Scope::HOST)
    }

    pub(super) fn of_text(text: &'a str) -> Self {
        Self::new(Source::Text(text), Scope::TEXT)
    }

    #[inline]
    pub(super) fn lossy(self, lossy: bool) -> Self {
        Reader { lossy, ..self }
    }

    pub(super) fn traced(self, trace: &'a Trace) -> Self {
        Reader { trace: Some(trace), ..self }
    }

    /// The same reader at a piece of text.
    pub(super) fn at_text(&self, item: &'a str) -> Self {
        Reader { source: Source::Text(item), ..*self }
    }

    /// The reader of the value of `field`, which is `source`.
    #[inline]
    fn inside(&self, field: &Field, source: Source<'a>) -> Self {
        Reader { source, scope: field.inner(self.scope), owner: Owner::default(), ..*self }
    }

    /// This reader, for a type whose fields make the claims of `claim`.
    #[inline]
    pub fn owned_by(&self, claim: Claimant) -> Self {
        Reader { owner: self.owner.or(claim, self.scope), ..*self }
    }

    /// Likewise for types side by side, which must not ask for the same name.
    pub fn shared_by(&self, claim: Claimant) -> Result<Self> {
        // The type around these has checked its claims, which include theirs.
        if self.owner.is_known() {
            return Ok(*self);
        }
        let shared = self.owned_by(claim);
        self.queries().try_for_each(|query| shared.owner.refuse_clash(&query))?;
        Ok(shared)
    }

    /// The value of a field.
    pub fn get<S: Slot<T>, T>(&self, field: &Field, codec: Codec<S, T>) -> Result<S> {
        let field = codec.standing_for(field, self.scope);
        match self.fill(field, codec, S::REQUIRED)? {
            Some(slot) => Ok(slot),
            None => match S::none() {
                Some(slot) => Ok(slot),
                None => Err(self.missing(field)),
            },
        }
    }

    /// The value of a field, if the markup has any.
    pub fn find<S: Slot<T>, T>(&self, field: &Field, codec: Codec<S, T>) -> Result<Option<S>> {
        self.fill(codec.standing_for(field, self.scope), codec, false)
    }

    fn fill<S: Slot<T>, T>(&self, field: &Field, codec: Codec<S, T>, required: bool) -> Result<Option<S>> {
        let mut slot = None;
        self.visit(field, Count { many: S::MANY, required }, codec.claim, &mut |reader| {
            S::add(&mut slot, (codec.read)(reader)?);
            Ok(slot.as_ref().is_some_and(|slot| !slot.values().is_empty()))
        })?;
        Ok(slot)
    }

    /// Hands `sink` each value of `field`.
    fn visit(&self, field: &Field, count: Count, claim: Claimant, sink: Sink<'_>) -> Result<()> {
        if let Some(content) = self.content_for(field) {
            return content.visit(field, count, claim, sink).map_err(|error| error.behind(Some(Step::Content)));
        }
        let mut visit = Visit::new(field, count, sink);
        match field.kind {
            Kind::Child => {
                for child in self.children().filter(|child| field.is_named(child.name(), self.scope)) {
                    let inner = self.inside(field, Source::Element(child));
                    let is_held = inner.is_nil(field) || visit.offer(&inner, &|| self.source.step_to(child))?;
                    self.note_element(child, field, is_held, count.many);
                }
            }
            Kind::Attribute | Kind::Qualified => {
                for attribute in self.attributes().iter().filter(|it| field.is_named(it.name(), self.scope)) {
                    let step = || Some(Step::Attribute(attribute.name().clone()));
                    visit.offer(&self.inside(field, Source::Text(attribute.value())), &step)?;
                    self.note_attribute(attribute, field);
                }
            }
            Kind::Text => {
                let text = self.text()?;
                if count.required || !text.is_empty() {
                    visit.offer(&self.inside(field, self.source).at_text(&text), &|| None)?;
                }
            }
            Kind::Flatten | Kind::Other => {
                let scope = field.inner(self.scope);
                let beside = Reader { scope, ..*self };
                if count.many {
                    for child in self.children().filter(|child| beside.gets(&scope.element(child.name()), claim)) {
                        visit.offer(&beside.offering(child), &|| self.source.step_to(child))?;
                    }
                } else if count.required || beside.has_any(claim) {
                    visit.offer(&beside, &|| None)?;
                }
            }
        }
        visit.finish()
    }

    /// The reader of the host's content, if `field` stands there.
    #[inline]
    fn content_for(&self, field: &Field) -> Option<Self> {
        let Source::Host(parts) = self.source else { return None };
        field.is_in_content(self.scope).then_some(Reader { source: Source::Content(parts), ..*self })
    }

    /// Whether the element has the attribute that makes `field` `None`.
    #[inline]
    fn is_nil(&self, field: &Field) -> bool {
        let Some(nil) = field.nil else { return false };
        let Some(attribute) = self.attributes().iter().find(|it| nil.is_named(it.name(), self.scope)) else {
            return false;
        };
        self.note_attribute(attribute, nil);
        matches!(trim(attribute.value()), "true" | "1")
    }

    #[cold]
    fn missing(&self, field: &Field) -> ExtensionError {
        if let Some(content) = self.content_for(field) {
            return content.missing(field).behind(Some(Step::Content));
        }
        let is_near = |name: &&Name| name.local().eq_ignore_ascii_case(field.local());
        let near = if field.is_attribute() {
            self.attributes().iter().map(Attribute::name).find(is_near)
        } else {
            self.children().map(Element::name).find(is_near)
        };
        // A lossy read passes over a bad value that has the right name.
        field.missing_beside(near.filter(|name| !field.is_named(name, self.scope)), self.scope)
    }

    /// The value of an enum of elements. `read` gets the index of the variant.
    pub fn choose<T>(&self, variants: &[Field], read: fn(usize, &Reader<'_>) -> Result<T>) -> Result<T> {
        let (index, child) = self.variant(variants)?;
        let variant = &variants[index];
        self.note_later_choices(variants, variant, child);
        let outcome = if variant.kind == Kind::Other {
            read(index, &self.offering(child))
        } else {
            let outcome = read(index, &self.inside(variant, Source::Element(child)));
            self.note_element(child, variant, outcome.is_ok(), matches!(self.source, Source::Offered(_)));
            outcome
        };
        outcome.map_err(|error| variant.blame(error, None).behind(self.source.step_to(child)))
    }

    /// Each child that is one of `variants`, with the index of that.
    fn choices(&self, variants: &[Field]) -> impl Iterator<Item = (usize, &'a Element)> {
        self.children().filter_map(|child| {
            let query = self.scope.element(child.name());
            let own = query.fields(variants);
            let index = variants.iter().position(|variant| query.fields(std::slice::from_ref(variant)) == own)?;
            self.owner.grants(own, &query).then_some((index, child))
        })
    }

    fn variant(&self, variants: &[Field]) -> Result<(usize, &'a Element)> {
        let mut found = self.choices(variants);
        let refusal = |code, how: &str| {
            let names: Vec<_> = variants.iter().map(Field::local).filter(|name| !name.is_empty()).collect();
            let place = if self.scope.in_content { " as the entry's content" } else { "" };
            let message = if names.is_empty() {
                format!("{how} one child element{place}")
            } else {
                format!("{how} one of the elements `{}`{place}", names.join("`, `"))
            };
            ExtensionError::new(code, message)
        };
        let first = found.next().ok_or_else(|| refusal(Code::MISSING, "there must be"))?;
        match found.next() {
            Some((_, second)) if !self.lossy => {
                Err(refusal(Code::REPEATED, "there may be only").behind(self.source.step_to(second)))
            }
            _ => Ok(first),
        }
    }

    /// The index of the variant that the attribute `tag` names, or else `other`.
    pub fn tagged(&self, tag: &Field, variants: &[&[&str]], other: Option<usize>) -> Result<usize> {
        let Some(attribute) = self.attributes().iter().find(|it| tag.is_named(it.name(), self.scope)) else {
            return other.ok_or_else(|| self.missing(tag));
        };
        let index = Reader::of_text(attribute.value()).word(variants, false, other);
        let index =
            index.map_err(|error| tag.blame(error, None).behind(Some(Step::Attribute(attribute.name().clone()))))?;
        // The catch-all does not keep the tag unless it has a field for it.
        if Some(index) != other {
            self.note_attribute(attribute, tag);
        }
        Ok(index)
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
            Source::Host(_) | Source::Content(_) | Source::Offered(_) => Ok("".into()),
            Source::Element(element) => {
                self.note_text(element);
                match element.content().as_text() {
                    Some(text) => Ok(text.into()),
                    None => self.mixed_text(element).map(Cow::Owned),
                }
            }
        }
    }

    fn mixed_text(&self, element: &Element) -> Result<String> {
        let mut text = String::new();
        for node in element.nodes() {
            match node {
                Node::Text(piece) => text.push_str(piece),
                Node::Element(child) if self.owner.claim(&self.scope.element(child.name())) != Claim::NONE => {}
                Node::Element(child) if self.lossy => {
                    self.note_text(child);
                    text.push_str(&child.text());
                }
                Node::Element(child) => {
                    let message = format!("the element {} stands where only text may", quoted(child.name().local()));
                    return Err(ExtensionError::new(Code::UNESCAPED_MARKUP, message).behind(self.source.step_to(child)));
                }
            }
        }
        Ok(text)
    }

    /// Refuses text that a `Fragment` would give back on the other side of a child that has a field of its own.
    ///
    /// `earlier` has the claims of the fields that are written before the `Fragment`.
    pub fn keep_text_in_order(&self, earlier: Claimant) -> Result<()> {
        let Some(element) = self.element().filter(|_| !self.lossy) else { return Ok(()) };
        let refusal = |child: &Element| {
            let message = format!(
                "the element {} stands among text, which its field would take it out of; leave it to the `Fragment`",
                quoted(child.name().local())
            );
            Err(ExtensionError::new(Code::UNESCAPED_MARKUP, message).behind(self.source.step_to(child)))
        };
        let mut has_text = false;
        let mut written_after_text = None;
        for node in element.nodes() {
            match node {
                Node::Text(text) if trim(text).is_empty() => {}
                Node::Text(_) => match written_after_text {
                    Some(child) => return refusal(child),
                    None => has_text = true,
                },
                Node::Element(child) => {
                    let query = self.scope.element(child.name());
                    if earlier(&query) >= Claim::NAMED {
                        if has_text {
                            return refusal(child);
                        }
                    } else if self.owner.claim(&query) >= Claim::NAMED {
                        written_after_text = Some(child);
                    }
                }
            }
        }
        Ok(())
    }

    /// The element that is being read, unless this is a host or an attribute.
    pub fn element(&self) -> Option<&'a Element> {
        if let Source::Element(element) = self.source { Some(element) } else { None }
    }

    #[inline]
    pub(crate) fn attributes(&self) -> &'a [Attribute] {
        self.source.attributes()
    }

    #[inline]
    pub(crate) fn children(&self) -> impl Iterator<Item = &'a Element> + use<'a> {
        self.source.children().iter()
    }

    fn offering(&self, child: &'a Element) -> Self {
        Reader { source: Source::Offered(child), ..*self }
    }

    /// Whether the subject of `query` goes to the type that claims by `claim`.
    #[inline]
    pub(crate) fn gets(&self, query: &Query<'_>, claim: Claimant) -> bool {
        self.owner.grants(claim(query), query)
    }

    fn has_any(&self, claim: Claimant) -> bool {
        self.queries().any(|query| self.gets(&query, claim))
    }

    /// A query about each name that is here, and about the text if there is any.
    #[inline]
    fn queries(&self) -> impl Iterator<Item = Query<'a>> + use<'a> {
        let scope = self.scope;
        let children = self.children().map(move |child| scope.element(child.name()));
        let attributes = self.attributes().iter().map(move |attribute| scope.attribute(attribute.name()));
        let content = self.source.content().iter().map(move |child| scope.content_element(child.name()));
        children.chain(attributes).chain(content).chain(self.source.has_text().then(|| scope.text()))
    }

    #[inline]
    fn note_element(&self, element: &Element, field: &Field, is_held: bool, is_among_many: bool) {
        if let Some(trace) = self.trace
            && let Ok(name) = field.name(self.scope)
        {
            // A `list` has its many values in one element.
            let is_among_many = is_among_many && field.separator.is_none();
            trace.note_element(element, Reading { name, is_held, is_among_many });
        }
    }

    #[inline]
    fn note_text(&self, element: &Element) {
        if let Some(trace) = self.trace {
            trace.note_text(element);
        }
    }

    /// A lossy read passes over each choice after the first. They count as its repetitions, and so go when it changes.
    fn note_later_choices(&self, variants: &[Field], variant: &Field, first: &Element) {
        let Some(trace) = self.trace else { return };
        let name = if variant.kind == Kind::Other { Ok(first.name().clone()) } else { variant.name(self.scope) };
        let Ok(name) = name else { return };
        for (_, later) in self.choices(variants).skip(1) {
            trace.note_element(later, Reading { name: name.clone(), is_held: false, is_among_many: false });
        }
    }

    #[inline]
    fn note_attribute(&self, attribute: &Attribute, field: &Field) {
        if let Some(trace) = self.trace
            && let Ok(name) = field.name(self.scope)
        {
            trace.note_attribute(attribute, name);
        }
    }
}
