//! Reading a container by the table of its attributes and children.

use feed_model::__private::notes::{Field, PrivateMarkup};
use feed_model::__private::read::{Host, Mend, PrivateViolation, Step, mend};
use feed_model::__private::text::{push_quoted, quoted, same, string, trim};
use feed_model::markup::{Markup, SetAside};
use feed_model::{Code, IriRef, LanguageTag, Violation};

use super::field::written;
use super::{Frame, Reader, SET_ASIDE};
use crate::in_place;
use crate::report::{Report, Span};
use crate::scan::{Event, Vocabulary};

pub(super) type AttributeRule<D> = (&'static str, fn(&mut Reader<'_>, &mut D, usize));
pub(super) type ChildRule<D> = (&'static str, fn(&mut Reader<'_>, &mut D));

/// The XML of a container.
pub(super) trait Shape: Mend + 'static {
    /// Its own attributes, by their names. A name that starts with `rdf:` is in RDF's namespace.
    const ATTRIBUTES: &[AttributeRule<Self>] = &[];
    /// Its own children, by their local names.
    const CHILDREN: &[ChildRule<Self>] = &[];
    /// Older names of children, each with the present one.
    const RENAMED: &[(&str, &str)] = &[];
    /// The field that stray text is noted on.
    const STRAY: Field = Field::NONE;
    /// For an entry, its own name: one inside another is an entry too.
    const ENTRY: Option<&str> = None;

    /// Reads what stands between the tags. `None` if the element is beyond use.
    #[inline]
    fn content(&mut self, reader: &mut Reader<'_>) -> Option<()> {
        reader.children(self);
        Some(())
    }
}

/// A table of attributes: `"type" => media_type`.
macro_rules! attributes {
    ($($name:literal => $field:ident),* $(,)?) => {
        &[$(($name, |reader, draft, index| {
            reader.attribute(index, &mut draft.$field, feed_model::__private::notes::Field::new(stringify!($field)), &mut draft.markup);
        })),*]
    };
}

/// A table of children: `"pubDate" => value(pub_date)`, where `value` is a method in `field.rs`.
macro_rules! children {
    ($($name:literal => $method:ident($field:ident)),* $(,)?) => {
        &[$(($name, |reader, draft| reader.$method(&mut draft.$field, feed_model::__private::notes::Field::new(stringify!($field)), &mut draft.markup))),*]
    };
}

pub(super) use {attributes, children};

impl Reader<'_> {
    /// Reads the element whose start tag is the current one. `None` if no valid value can be made of it.
    pub(super) fn container<D: Shape>(&mut self, step: Step) -> Option<D::Model> {
        let mut draft = D::default();
        self.fill(&mut draft, step)?;
        draft.assemble()
    }

    /// Like [`container`](Self::container), up to a draft that is valid. Drafts are large, so this moves none.
    pub(super) fn fill<D: Shape>(&mut self, draft: &mut D, step: Step) -> Option<()> {
        let outer = self.open(draft, step);
        let usable = draft.content(self);
        self.flush_elements(draft.markup_mut());
        let valid = if usable.is_some() { self.mend(draft) } else { None };
        self.state.places.close(self.state.frame.place);
        self.state.bases.truncate(self.state.frame.bases);
        self.state.frame = outer;
        valid
    }

    /// Makes the current start tag that of the container being read, and gives the frame around it.
    #[inline]
    pub(super) fn open<D: Shape>(&mut self, draft: &mut D, step: Step) -> Frame {
        let state = &mut self.state;
        let place = state.places.push(state.frame.place, step, self.scanner.span());
        let frame = Frame { host: &D::HOST, place, elements: state.elements.len(), bases: state.bases.len() };
        let outer = std::mem::replace(&mut state.frame, frame);
        self.own_attributes(draft);
        outer
    }

    #[inline]
    pub(super) fn own_attributes<D: Shape>(&mut self, draft: &mut D) {
        for index in 0..self.scanner.attributes().len() {
            self.own_attribute(draft, index);
        }
    }

    #[inline]
    fn own_attribute<D: Shape>(&mut self, draft: &mut D, index: usize) {
        let attribute = &self.scanner.attributes()[index];
        let mut rules = D::ATTRIBUTES;
        while let [(name, read), rest @ ..] = rules {
            let is_it = match attribute.vocabulary {
                Vocabulary::None => same(name, attribute.local),
                Vocabulary::Rdf => name.strip_prefix("rdf:") == Some(attribute.local),
                _ => false,
            };
            if is_it {
                return read(self, draft, index);
            }
            rules = rest;
        }
        match attribute.vocabulary {
            Vocabulary::None => self.misspelled_attribute(draft, D::RENAMED, index),
            _ => self.foreign_attribute(index, self.state.frame.host, draft.markup_mut()),
        }
    }

    /// Keeps an attribute that is not the format's own, or sets it aside.
    pub(super) fn foreign_attribute(&mut self, index: usize, host: &Host, markup: &mut Markup) {
        let raw = &self.scanner.attributes()[index];
        match (raw.vocabulary, raw.local) {
            (Vocabulary::Xml, "base") => {
                let base = self.xml_attribute::<IriRef>(index, Field::BASE, markup, Markup::set_base);
                self.state.bases.extend(base);
            }
            (Vocabulary::Xml, "lang") if raw.value.is_empty() => markup.cancel_lang(),
            (Vocabulary::Xml, "lang") => {
                _ = self.xml_attribute::<LanguageTag>(index, Field::LANG, markup, Markup::set_lang)
            }
            _ => {
                let (span, attribute) = (raw.span.clone(), self.raw_attribute(index));
                let Some(violation) = host.check_attribute(attribute.name()) else {
                    return markup.push_attribute(attribute);
                };
                jot(&mut self.scanner.report, &violation, span, SET_ASIDE);
                markup.notes_mut().set_aside(Field::NONE, SetAside::Attribute(attribute));
            }
        }
    }

    /// Reads children up to the container's end tag.
    #[inline]
    pub(super) fn children<D: Shape>(&mut self, draft: &mut D) {
        let depth = self.scanner.depth();
        while self.next_child(D::STRAY, draft.markup_mut()) == Event::Start {
            self.child(draft);
            if self.scanner.depth() < depth {
                return;
            }
        }
    }

    /// Goes to the next tag, where no text belongs.
    #[inline]
    pub(super) fn next_child(&mut self, stray: Field, markup: &mut Markup) -> Event {
        let event = self.scanner.next();
        if !self.scanner.is_blank() {
            self.stray_text(stray, markup);
        }
        event
    }

    #[cold]
    fn stray_text(&mut self, field: Field, markup: &mut Markup) {
        let (host, text) = (self.state.frame.host, string(self.scanner.text()));
        if host.text {
            return markup.push_text(text);
        }
        let mut span = self.scanner.text_span();
        span.start = span.end.min(span.start + text.len() - text.trim_ascii_start().len());
        let message = format!("{} cannot hold the text {}; remove it", host.name, quoted(trim(&text)));
        self.fault(Code::STRAY_TEXT, span, message, SET_ASIDE);
        markup.notes_mut().set_aside(field, SetAside::Text(text));
    }

    /// Reads the child whose start tag is the current one.
    #[inline]
    pub(super) fn child<D: Shape>(&mut self, draft: &mut D) {
        if self.scanner.vocabulary() != self.state.core {
            return self.foreign_element(draft.markup_mut());
        }
        let local = self.scanner.local();
        // Here and for attributes, an iterator would be compiled anew for each container.
        let mut rules = D::CHILDREN;
        while let [(name, read), rest @ ..] = rules {
            if same(name, local) {
                return read(self, draft);
            }
            rules = rest;
        }
        self.misspelled_child(draft, D::RENAMED, D::ENTRY);
    }

    /// Keeps the current element, which is not in the format's namespace, or sets it aside.
    pub(super) fn foreign_element(&mut self, markup: &mut Markup) {
        let Frame { host, place, elements, .. } = self.state.frame;
        if !host.elements || !host.dialect.admits_element(self.scanner.namespace()) {
            return self.unknown_element(markup);
        }
        let index = markup.elements().len() + self.state.elements.len() - elements;
        self.state.places.push(place, ("markup", Some(index)), self.scanner.span());
        let element = self.element();
        in_place::push(&mut self.state.elements, || element);
    }

    #[cold]
    pub(super) fn unknown_element(&mut self, markup: &mut Markup) {
        let (host, span, name) = (self.state.frame.host, self.scanner.span(), self.scanner.name());
        let advice = if host.elements { "remove it, or give it a namespace of its own" } else { "remove it" };
        let message = |out: &mut String| {
            out.extend([host.name, " has no element "]);
            push_quoted(out, &written(&name));
            out.extend(["; ", advice]);
        };
        self.scanner.report.jot(Code::UNKNOWN_ELEMENT, span, host.spec, &message, SET_ASIDE);
        markup.notes_mut().set_aside(Field::NONE, SetAside::Element(self.element()));
    }

    /// Hands the container being read its foreign elements so far.
    #[inline]
    pub(super) fn flush_elements(&mut self, markup: &mut Markup) {
        if self.state.elements.len() > self.state.frame.elements {
            markup.extend_elements(self.state.elements.drain(self.state.frame.elements..));
        }
    }

    /// Checks and repairs the container being read.
    #[inline]
    pub(super) fn finish<D: Mend>(&mut self, mut draft: D) -> Option<D::Model> {
        self.mend(&mut draft)?;
        draft.assemble()
    }

    #[inline]
    fn mend<D: Mend>(&mut self, draft: &mut D) -> Option<()> {
        let valid = mend(draft, &mut self.state.context, &mut self.state.mended);
        if !self.state.mended.is_empty() {
            self.report_mended(valid.is_some());
        }
        valid
    }

    /// Reports each violation on its own element.
    #[cold]
    pub(super) fn report_mended(&mut self, is_kept: bool) {
        let index = self.state.places.index(self.state.frame.place, self.state.mended.len());
        let report = &mut self.scanner.report;
        for (violation, repair) in self.state.mended.drain(..) {
            let repair = repair.filter(|_| is_kept).unwrap_or("set the whole element aside");
            let place = index.find(violation.steps());
            // A value that could not be read is not reported as absent too.
            let earlier = place.finding.filter(|_| violation.code() == Code::MISSING);
            match earlier.filter(|&earlier| report.since(earlier).first().is_some_and(|found| found.span == place.span))
            {
                Some(earlier) if is_kept => report.amend(earlier, [SET_ASIDE, ", and ", repair].concat()),
                Some(earlier) => report.amend(earlier, repair),
                None => jot(report, &violation, place.span.clone(), repair),
            }
        }
    }
}

fn jot(report: &mut Report, violation: &Violation, span: Span, repair: &str) {
    report.jot(violation.code(), span, violation.spec(), &|out| out.push_str(violation.message()), repair);
}
