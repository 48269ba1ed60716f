//! Writing one of the format's own elements, field by field, with or without the reader's notes.

use std::collections::HashSet;
use std::fmt::Write;

use feed_model::__private::notes::{Field, Notes, PrivateMarkup};
use feed_model::__private::text::trim;
use feed_model::__private::write::{push_rfc822, push_rfc3339};
use feed_model::atom::Rel;
use feed_model::markup::{Fragment, Markup, SetAside};
use feed_model::rss::Contact;
use feed_model::{Email, Iri, IriRef, LanguageTag, MediaType, Timestamp, Uri, namespace};

use super::escape;
use super::output::Output;
use super::spelling::{Spelling, spelled};

/// A value as the text of an element or attribute.
#[derive(Clone, Copy)]
pub(crate) enum Value<'a> {
    Text(&'a str),
    Html(&'a str),
    /// Plain text that looks like HTML.
    Plain(&'a str),
    Number(u64),
    Rfc3339(Timestamp),
    Rfc822(Timestamp),
    Markup(&'a Fragment),
}

macro_rules! values_from {
    ($($type:ty),*) => {$(
        impl<'a> From<&'a $type> for Value<'a> {
            #[inline]
            fn from(text: &'a $type) -> Self {
                Value::Text(text.as_ref())
            }
        }
    )*};
}
values_from!(str, Contact, Email, LanguageTag, MediaType, Rel, Iri, IriRef, Uri);

/// An element being written. Its attributes come first; then its children, or its text; then `end`.
pub(crate) struct Tag<'a> {
    pub out: &'a mut Output,
    end_tag: &'static str,
    markup: &'a Markup,
    /// The notes to put back: none, unless writing `as_published`.
    pub notes: Notes<'a>,
    /// The notes, if a program meant anything nonstandard. Every writer obeys those.
    meant: Notes<'a>,
    /// Whether any child that holds one value may have notes or markup.
    has_unusual_values: bool,
    /// The format's own attributes that were written, if there are notes.
    written: Vec<&'static str>,
    scope: usize,
    stage: Stage,
    /// A field whose notes belong on another element.
    elsewhere: Option<Field>,
    /// The name of the moved elements that are written already.
    moved: &'static str,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Attributes,
    /// Children, between which white space means nothing.
    Children,
    /// Content in which it would.
    Text,
}

impl Output {
    /// Starts an element at the present place.
    #[inline(always)]
    pub fn tag<'a>(&'a mut self, name: &Spelling, markup: &'a Markup) -> Tag<'a> {
        self.text.push_str(name.opening);
        if self.depth == 0 {
            self.root_declarations();
        }
        let (notes, scope) = (self.notes(markup), self.namespaces.scope());
        let meant = Some(markup.notes()).filter(|notes| notes.has_meant()).unwrap_or_default();
        self.is_nonstandard |= !meant.is_empty();
        self.depth += 1;
        Tag {
            out: self,
            end_tag: name.end_tag,
            markup,
            notes,
            meant,
            has_unusual_values: !notes.is_empty() || !meant.is_empty() || markup.has_children(),
            written: Vec::new(),
            scope,
            stage: Stage::Attributes,
            elsewhere: None,
            moved: "",
        }
    }

    #[cold]
    fn root_declarations(&mut self) {
        if !self.core.is_empty() {
            self.attribute("xmlns", self.core);
        }
        self.namespaces.declare_on_root(&mut self.text);
        self.declarations_at = self.text.len();
    }

    /// An element that holds only a value. Inlined, so that its name is copied without a call.
    #[inline(always)]
    fn plain_element(&mut self, name: &Spelling, value: Value<'_>) {
        self.text.push_str(name.start_tag);
        self.value(value);
        self.text.push_str(name.end_tag);
    }

    #[inline]
    fn notes<'a>(&self, markup: &'a Markup) -> Notes<'a> {
        if self.options.as_published { markup.notes() } else { Notes::default() }
    }

    #[inline(always)]
    fn value(&mut self, value: Value<'_>) {
        match value {
            Value::Text(text) => escape::text(&mut self.text, text),
            Value::Html(html) => self.html(html),
            Value::Plain(text) => super::plain::push(&mut self.text, text),
            Value::Number(number) => _ = write!(self.text, "{number}"),
            Value::Rfc3339(date) => push_rfc3339(date, &mut self.text),
            Value::Rfc822(date) => push_rfc822(date, &mut self.text),
            Value::Markup(content) => self.fragment(content, self.core),
        }
    }
}

impl<'a> Tag<'a> {
    /// Leaves the notes on `field` to another element.
    pub fn without(&mut self, field: Field) -> &mut Self {
        self.elsewhere = Some(field);
        self
    }

    #[inline(always)]
    pub fn attribute<'v>(
        &mut self,
        spelling: &Spelling,
        field: Field,
        value: Option<impl Into<Value<'v>>>,
    ) -> &mut Self {
        let name = spelling.name;
        if !self.meant.is_empty() && self.meant_attribute(name, field) {
            return self;
        }
        if let Some(value) = value.filter(|_| !self.notes.is_replaced(field)) {
            self.out.text.push_str(spelling.attribute);
            match value.into() {
                Value::Text(text) => escape::attribute(&mut self.out.text, text),
                other => self.out.value(other),
            }
            self.out.text.push('"');
            if !self.notes.is_empty() {
                self.written.push(name);
            }
        } else if self.notes.is_replaced(field) {
            self.published_attribute(name, field);
        }
        self
    }

    /// Writes the nonstandard text of `field`, and says whether there is any.
    #[cold]
    fn meant_attribute(&mut self, name: &'static str, field: Field) -> bool {
        let Some(text) = self.meant.meant(field) else { return false };
        self.out.attribute(name, text);
        self.written.push(name);
        true
    }

    /// Writes an attribute as it was published, in the place of its repaired value.
    #[cold]
    fn published_attribute(&mut self, name: &'static str, field: Field) {
        if let Some(SetAside::Attribute(published)) = self.notes.aside(field)
            && (published.name().namespace(), published.name().local()) == expanded(name)
        {
            self.out.attribute(name, published.value());
            self.written.push(name);
        }
    }

    /// Writes `xml:base`, `xml:lang` and the foreign attributes.
    #[inline(always)]
    fn other_attributes(&mut self) {
        // Most markup is only foreign elements.
        if self.markup.has_more_than_elements() {
            self.attributes_of_markup();
        }
    }

    fn attributes_of_markup(&mut self) {
        let markup = self.markup;
        self.attribute(spelled!("xml:base"), Field::BASE, markup.base());
        let lang = markup.lang().map(|lang| lang.as_str()).or(markup.cancels_lang().then_some(""));
        self.attribute(spelled!("xml:lang"), Field::LANG, lang);
        self.out.foreign_attributes(markup.attributes());
        if !self.notes.is_empty() || !self.meant.is_empty() {
            self.published_attributes();
        }
    }

    /// Writes the attributes that are nonstandard or were set aside, but none whose name is taken.
    #[cold]
    fn published_attributes(&mut self) {
        let own = self.written.iter().map(|name| expanded(name));
        let foreign =
            self.markup.attributes().iter().map(|attribute| (attribute.name().namespace(), attribute.name().local()));
        let mut taken: HashSet<_> = own.chain(foreign).collect();
        for aside in self.meant.meant_markup().chain(self.notes.all_asides(self.elsewhere)) {
            if let SetAside::Attribute(attribute) = aside
                && taken.insert((attribute.name().namespace(), attribute.name().local()))
            {
                self.out.foreign_attribute(attribute);
            }
        }
    }

    #[inline(always)]
    fn enter(&mut self, stage: Stage) {
        if self.stage == Stage::Attributes {
            self.other_attributes();
            self.out.text.push('>');
            self.stage = stage;
        }
    }

    /// Makes room for the next child.
    #[inline(always)]
    pub fn child(&mut self) -> &mut Output {
        self.enter(Stage::Children);
        if self.stage == Stage::Children {
            self.out.new_line();
        }
        self.out
    }

    /// A child that holds one value.
    #[inline(always)]
    pub fn value<'v>(&mut self, name: &Spelling, field: Field, value: Option<impl Into<Value<'v>>>) -> &mut Self {
        if self.has_unusual_values {
            self.unusual_value(name, field, value.map(Into::into));
        } else if let Some(value) = value {
            self.child().plain_element(name, value.into());
        }
        self
    }

    /// A child that holds one value, and may have notes or markup.
    #[cold]
    fn unusual_value(&mut self, name: &Spelling, field: Field, value: Option<Value<'_>>) {
        let markup = self.markup.child(field.name());
        let write = |out: &mut Output, value| match markup {
            Some(markup) => out.tag(name, markup).text(Field::NONE, value).end(),
            None => out.plain_element(name, value),
        };
        match self.meant.meant(field) {
            Some(text) => write(self.child(), Value::Text(text)),
            None => _ = self.one(field, value, write),
        }
    }

    /// Puts back the children of this name that a repair moved. After the one that was kept, they would be repetitions.
    #[inline(always)]
    pub fn moved(&mut self, name: &'static str) -> &mut Self {
        if self.notes.is_empty() { self } else { self.put_back_moved(name) }
    }

    #[cold]
    fn put_back_moved(&mut self, name: &'static str) -> &mut Self {
        let core = self.out.core;
        for element in self.notes.loose().flatten() {
            if element.name().local().eq_ignore_ascii_case(name) {
                self.child().element(element, core);
            }
        }
        self.moved = name;
        self
    }

    /// A child that occurs at most once.
    #[inline]
    pub fn one<T>(&mut self, field: Field, value: Option<T>, write: impl FnOnce(&mut Output, T)) -> &mut Self {
        if let Some(value) = value.filter(|_| !self.notes.is_replaced(field)) {
            write(self.child(), value);
        }
        if !self.notes.is_empty() {
            self.asides(field);
        }
        self
    }

    #[cold]
    fn asides(&mut self, field: Field) {
        self.notes.asides(field).for_each(|(aside, _)| self.aside(aside));
    }

    /// A child that may repeat. What was set aside returns to its place among the others.
    #[inline]
    pub fn each<T>(
        &mut self,
        field: Field,
        values: impl IntoIterator<Item = T>,
        write: impl Fn(&mut Output, T),
    ) -> &mut Self {
        if self.notes.is_empty() {
            values.into_iter().for_each(|value| write(self.child(), value));
            return self;
        }
        for value in self.notes.in_order(field, values) {
            match value {
                Ok(value) => write(self.child(), value),
                Err(aside) => self.aside(aside),
            }
        }
        self
    }

    /// The element's own text.
    #[inline(always)]
    pub fn text<'v>(&mut self, field: Field, value: impl Into<Value<'v>>) -> &mut Self {
        self.enter(Stage::Text);
        if self.notes.is_replaced(field) {
            self.asides(field);
        } else {
            self.out.value(value.into());
        }
        self
    }

    /// The foreign and nonstandard elements, and what was set aside that belongs to no field.
    #[inline(always)]
    pub fn foreign(&mut self) -> &mut Self {
        if self.markup.is_bare() { self } else { self.content_of_markup() }
    }

    fn content_of_markup(&mut self) -> &mut Self {
        let (markup, core) = (self.markup, self.out.core);
        if !markup.text().is_empty() {
            self.enter(Stage::Text);
            escape::text(&mut self.out.text, markup.text());
        }
        if self.notes.is_empty() {
            markup.elements().iter().for_each(|element| self.child().element(element, core));
            if !self.meant.is_empty() {
                self.meant.meant_markup().for_each(|meant| self.aside(meant));
            }
            return self;
        }
        markup.published_elements().for_each(|element| self.child().element(element, core));
        for loose in self.notes.loose() {
            match loose {
                Ok(moved) if moved.name().local().eq_ignore_ascii_case(self.moved) => {}
                Ok(moved) => self.child().element(moved, core),
                Err(aside) => self.aside(aside),
            }
        }
        self
    }

    /// Writes children that are fields of the container with this markup.
    pub fn with_notes_of(&mut self, markup: &'a Markup, write: impl FnOnce(&mut Self)) {
        self.enter(Stage::Children);
        let own = (self.markup, self.notes, self.has_unusual_values);
        (self.markup, self.notes, self.has_unusual_values) = (markup, self.out.notes(markup), true);
        write(self);
        (self.markup, self.notes, self.has_unusual_values) = own;
    }

    /// Marks where a stream adds its entries.
    pub fn mark_entries(&mut self) -> &mut Self {
        self.enter(Stage::Children);
        self.out.entries_end = (self.out.text.len(), self.out.depth);
        self
    }

    #[inline(always)]
    pub fn end(&mut self) {
        self.out.depth -= 1;
        if self.stage == Stage::Attributes {
            self.other_attributes();
            self.out.text.push_str("/>");
        } else {
            if self.stage == Stage::Children {
                self.out.new_line();
            }
            self.out.text.push_str(self.end_tag);
        }
        self.out.namespaces.leave(self.scope);
    }

    #[cold]
    pub fn aside(&mut self, aside: &SetAside) {
        let core = self.out.core;
        match aside {
            SetAside::Element(element) => self.child().element(element, core),
            SetAside::Text(text) if self.stage == Stage::Text => escape::text(&mut self.out.text, text),
            SetAside::Text(text) => escape::text(&mut self.child().text, trim(text)),
            _ => {}
        }
    }
}

/// The namespace and local name of one of the formats' own attributes.
fn expanded(name: &str) -> (&str, &str) {
    match name.split_once(':') {
        Some(("xml", local)) => (namespace::XML, local),
        Some((_, local)) => (namespace::RDF, local),
        None => ("", name),
    }
}
