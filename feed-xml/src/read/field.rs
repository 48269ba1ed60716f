//! Reading one field of a container. The tables of children name these methods.

use std::borrow::Cow;

use feed_model::__private::notes::{Field, PrivateMarkup};
use feed_model::__private::read::{Draft, Host, mixed_html};
use feed_model::__private::text::{element, quoted, string};
use feed_model::atom::Entry;
use feed_model::markup::{Element, Markup, Name, Node, SetAside};
use feed_model::{Code, XmlString};

use super::container::Shape;
use super::value::{Value, text_in};
use super::{Reader, SET_ASIDE};
use crate::report::{BadValue, Finding, Span};
use crate::scan::{Event, Mark};

/// A container, with the draft that reads it.
pub(super) trait Readable: Sized {
    type Draft: Shape<Model = Self>;
}

macro_rules! readable {
    ($($model:ty: $draft:ty),* $(,)?) => {$(
        impl $crate::read::field::Readable for $model {
            type Draft = $draft;
        }
    )*};
}
pub(super) use readable;

impl Reader<'_> {
    /// A child that holds one value.
    #[inline]
    pub(super) fn value<T: Value>(&mut self, slot: &mut Option<T>, field: Field, markup: &mut Markup) {
        self.value_with(slot, field, markup, T::text_of);
    }

    /// A child that holds text which may be HTML, so that elements in it are kept as tags.
    #[inline]
    pub(super) fn html(&mut self, slot: &mut Option<XmlString>, field: Field, markup: &mut Markup) {
        self.value_with(slot, field, markup, |element| mixed_html(element.content()));
    }

    pub(super) fn value_with<T: Value>(
        &mut self,
        slot: &mut Option<T>,
        field: Field,
        markup: &mut Markup,
        text_of: fn(&Element) -> String,
    ) {
        self.single(slot, field, markup, T::is_blank, |reader, markup| reader.simple_child(field, markup, text_of));
    }

    #[inline]
    fn simple_child<T: Value>(
        &mut self,
        field: Field,
        markup: &mut Markup,
        text_of: fn(&Element) -> String,
    ) -> Option<T> {
        let place = self.state.places.push(self.state.frame.place, (field.name(), None), self.scanner.span());
        let (mark, keeps_name) = (self.scanner.mark(), self.scanner.binds_nothing());
        let is_plain =
            self.scanner.attributes().is_empty() && self.scanner.next() == Event::End && !self.scanner.is_cut();
        if !is_plain {
            return self.unusual_value(&mark, place, markup, text_of);
        }
        match T::from_content(self.scanner.text(), self.state.dialect) {
            Ok(value) => Some(value),
            Err(fault) if keeps_name => self.faulty_value(place, markup, fault),
            Err(_) => self.unusual_value(&mark, place, markup, text_of),
        }
    }

    /// A simple child whose plain text has just been read, and is no value.
    #[cold]
    fn faulty_value<T: Value>(&mut self, place: usize, markup: &mut Markup, fault: BadValue) -> Option<T> {
        let text = string(self.scanner.text());
        let value = self.respell(place, self.scanner.local(), &text, fault);
        let (name, field) = (self.scanner.name(), Field::new(self.state.places.get_mut(place).step.0));
        let published = element(name, Box::default(), text.into());
        match value {
            Some(_) => markup.notes_mut().respell(field).set_aside(field, SetAside::Element(published)),
            None => self.set_aside_or_move::<T>(place, published, markup),
        }
        value
    }

    /// A simple child that has attributes or children, or is cut short.
    #[cold]
    fn unusual_value<T: Value>(
        &mut self,
        mark: &Mark,
        place: usize,
        markup: &mut Markup,
        text_of: fn(&Element) -> String,
    ) -> Option<T> {
        self.scanner.rewind(mark);
        let bases = self.state.bases.len();
        let (field, span) = (Field::new(self.state.places.get_mut(place).step.0), self.scanner.span());
        let own = self.simple_attributes();
        let element = self.element();
        let text = text_of(&element);
        let is_plain = element.content().as_text() == Some(&text);
        if element.content().as_text().is_none() {
            self.unescaped_markup(&element, span.clone());
        }
        let name = element.name().local();
        let (value, is_respelled) = match T::from_content(&text, self.state.dialect) {
            _ if self.scanner.is_cut() && !T::IS_TEXT => {
                self.unreadable(place, name, BadValue::new(Code::TRUNCATED, "the input ends inside this value"), None);
                (None, false)
            }
            Ok(value) => (Some(value), !is_plain),
            Err(fault) => (self.respell(place, name, &text, fault), true),
        };
        self.state.bases.truncate(bases);
        if value.is_none() {
            self.set_aside_or_move::<T>(place, element, markup);
            return None;
        }
        if !own.is_empty() || !own.notes().is_empty() {
            *markup.child_mut(field.name()) = own;
        }
        if is_respelled {
            markup.notes_mut().respell(field).set_aside(field, SetAside::Element(element));
        }
        value
    }

    fn set_aside_or_move<T: Value>(&mut self, place: usize, element: Element, markup: &mut Markup) {
        let place = self.state.places.get_mut(place).clone();
        let field = Field::new(place.step.0);
        let Some(creator) = T::creator(field, &element).filter(|_| !self.scanner.is_cut()) else {
            return markup.notes_mut().set_aside(field, SetAside::Element(element));
        };
        if let Some(finding) = place.finding {
            self.scanner.report.amend(finding, MOVED);
        }
        self.flush_elements(markup);
        markup.move_to_creator(element, &creator);
    }

    /// The attributes of the current start tag, none of which is the format's own.
    pub(super) fn simple_attributes(&mut self) -> Markup {
        let (mut markup, host) = (Markup::default(), Host { name: "this element", ..*self.state.frame.host });
        for index in 0..self.scanner.attributes().len() {
            self.foreign_attribute(index, &host, &mut markup);
        }
        markup
    }

    #[cold]
    pub(super) fn unescaped_markup(&mut self, element: &Element, span: Span) {
        let inner = element.children().next().map(|child| child.name().to_string()).unwrap_or_default();
        let (name, inner) = (element.name().local(), quoted(&inner));
        let message = format!("`{name}` holds only text, but has the element {inner}; write each `<` as `&lt;`");
        let checkpoint = self.scanner.report.checkpoint();
        self.fault(Code::UNESCAPED_MARKUP, span, message, "read as text");
        self.check_for_entries(checkpoint, element);
    }

    /// Reports a value that breaks its rule, and gives what it clearly means, if anything.
    #[cold]
    fn respell<T: Value>(&mut self, place: usize, name: &str, text: &str, fault: BadValue) -> Option<T> {
        let (value, repair) = T::respell(text, self).unzip();
        let fault = if value.is_none() { T::explain(text, fault) } else { fault };
        self.unreadable(place, name, fault, repair);
        value
    }

    fn unreadable(&mut self, place: usize, name: &str, fault: BadValue, repair: Option<String>) {
        let place = self.state.places.get_mut(place);
        let report = &mut self.scanner.report;
        place.finding = repair.is_none().then_some(report.checkpoint());
        let spec = fault.spec(self.state.frame.host);
        let message = ["in `", name, "`, ", &fault.message].concat();
        let finding = Finding::new(fault.code, place.span.clone(), spec, message);
        report.push(finding.repaired(repair.map_or(Cow::Borrowed(SET_ASIDE), Cow::Owned)));
    }

    /// An attribute of the current start tag that holds one value.
    #[inline]
    pub(super) fn attribute<T: Value>(
        &mut self,
        index: usize,
        slot: &mut Option<T>,
        field: Field,
        markup: &mut Markup,
    ) {
        let raw = &self.scanner.attributes()[index];
        let place = self.state.places.push(self.state.frame.place, (field.name(), None), raw.span.clone());
        *slot = match T::parse(&raw.value, self.state.dialect) {
            Ok(value) => Some(value),
            Err(fault) => self.unusual_attribute(index, place, fault, markup),
        };
    }

    #[cold]
    fn unusual_attribute<T: Value>(
        &mut self,
        index: usize,
        place: usize,
        fault: BadValue,
        markup: &mut Markup,
    ) -> Option<T> {
        let published = self.raw_attribute(index);
        let value = self.respell(place, &written(published.name()), published.value(), fault);
        let field = Field::new(self.state.places.get_mut(place).step.0);
        if value.is_some() {
            markup.notes_mut().respell(field);
        }
        markup.notes_mut().set_aside(field, SetAside::Attribute(published));
        value
    }

    /// `xml:base` or `xml:lang`. Setting one drops its notes, so they are added afterwards.
    pub(super) fn xml_attribute<T: Value + Clone>(
        &mut self,
        index: usize,
        field: Field,
        markup: &mut Markup,
        set: fn(&mut Markup, Option<T>),
    ) -> Option<T> {
        let (mut value, mut notes, places) = (None, Markup::default(), self.state.places.len());
        self.attribute(index, &mut value, field, &mut notes);
        self.state.places.truncate(places);
        set(markup, value.clone());
        markup.notes_mut().extend(notes.notes());
        value
    }

    /// A child that is a container, at most once.
    pub(super) fn one<T: Readable>(&mut self, slot: &mut Option<T>, field: Field, markup: &mut Markup) {
        self.single(slot, field, markup, T::Draft::is_blank, |reader, markup| reader.container_or_aside(field, markup));
    }

    /// Like [`one`](Self::one), for a field that is boxed.
    pub(super) fn boxed<T: Readable>(&mut self, slot: &mut Option<Box<T>>, field: Field, markup: &mut Markup) {
        match slot {
            Some(_) => self.repeated(field, markup),
            None => *slot = self.container_or_aside(field, markup).map(Box::new),
        }
    }

    /// A child that is a container, any number of times.
    #[inline]
    pub(super) fn many<T: Readable>(&mut self, values: &mut Vec<T>, field: Field, markup: &mut Markup) {
        let mut draft = T::Draft::default();
        if self.fill_or_aside(&mut draft, field, Some(values.len()), markup).is_none() {
            return;
        }
        // Most lists stay at one, where `push` would make room for four, or are as long as in the entry before.
        let usual = match field {
            Entry::LINKS => &mut self.state.usual_links,
            Entry::CATEGORIES => &mut self.state.usual_categories,
            _ => &mut 1,
        };
        if values.is_empty() {
            values.reserve_exact(*usual);
        }
        values.extend(draft.assemble());
        *usual = values.len().min(8);
    }

    #[inline]
    pub(super) fn container_or_aside<T: Readable>(&mut self, field: Field, markup: &mut Markup) -> Option<T> {
        let mut draft = T::Draft::default();
        self.fill_or_aside(&mut draft, field, None, markup)?;
        draft.assemble()
    }

    /// Reads a child that is a container into a valid draft, or sets it aside.
    #[inline]
    pub(super) fn fill_or_aside<D: Shape>(
        &mut self,
        draft: &mut D,
        field: Field,
        index: Option<usize>,
        markup: &mut Markup,
    ) -> Option<()> {
        let (mark, places) = (self.scanner.mark(), self.state.places.len());
        let valid = self.fill(draft, (field.name(), index));
        if valid.is_none() {
            self.state.places.truncate(places);
            let published = SetAside::Element(self.element_again(&mark));
            markup.notes_mut().set_aside_at(field, index.unwrap_or(0), published);
        }
        valid
    }

    /// A child that holds one value, any number of times. The model keeps no markup on these.
    pub(super) fn values<T: Value>(&mut self, values: &mut Vec<T>, field: Field, markup: &mut Markup) {
        let (mut value, mut notes, span) = (None, Markup::default(), self.scanner.span());
        let place = self.state.places.len();
        self.value(&mut value, field, &mut notes);
        self.state.places.get_mut(place).step = (field.name(), value.is_some().then_some(values.len()));
        if notes.child(field.name()).is_some_and(|own| !own.is_empty()) {
            self.fault(Code::UNKEPT_MARKUP, span, "attributes on this element are not kept", "dropped them");
        }
        match (value, notes.notes().aside(field)) {
            (Some(value), _) => values.push(value),
            (None, Some(published)) => markup.notes_mut().set_aside_at(field, values.len(), published.clone()),
            (None, None) => {}
        }
    }

    /// The text of a container that has no children. `None` if the input ends inside it.
    #[inline]
    pub(super) fn leaf_text(&mut self, slot: &mut Option<XmlString>, field: Field, markup: &mut Markup) -> Option<()> {
        let mark = self.scanner.mark();
        *slot = Some(match self.scanner.next() {
            Event::Start => self.leaf_with_elements(&mark, field, markup),
            _ => string(self.scanner.text()),
        });
        (!self.scanner.is_cut()).then_some(())
    }

    #[cold]
    fn leaf_with_elements(&mut self, mark: &Mark, field: Field, markup: &mut Markup) -> XmlString {
        self.scanner.rewind(mark);
        let (span, element) = (self.scanner.span(), self.element());
        if let Some(text) = element.content().as_text() {
            // What seemed a child followed a missing end tag.
            return string(text);
        }
        self.unescaped_markup(&element, span);
        markup.notes_mut().respell(field);
        for node in element.nodes() {
            let published = match node {
                Node::Text(text) => SetAside::Text(string(text)),
                Node::Element(element) => SetAside::Element(element.clone()),
            };
            markup.notes_mut().set_aside(field, published);
        }
        string(&text_in(&element))
    }
}

/// A name with its prefix.
pub(super) fn written(name: &Name) -> Cow<'_, str> {
    if name.prefix().is_none() { name.local().into() } else { name.to_string().into() }
}

pub(super) const MOVED: &str = "moved to `dc:creator`";
