//! Reading a container by the table of its attributes and children.

use feed_model::__private::notes::{Field, PrivateMarkup};
use feed_model::__private::read::{Dialect, Host, Mend, PrivateViolation, Step, mend};
use feed_model::__private::text::{quoted, same, string, trim};
use feed_model::markup::{Markup, SetAside};
use feed_model::{Code, IriRef, LanguageTag};

use super::field::written;
use super::{Frame, Reader, SET_ASIDE};
use crate::report::Finding;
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

    /// Whether it says nothing, so that a second one of its name is read in its place.
    fn is_blank(_model: &Self::Model) -> bool {
        false
    }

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
        let valid = usable.and_then(|()| self.mend(draft));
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
            let attribute = &self.scanner.attributes()[index];
            let rule = match attribute.vocabulary {
                Vocabulary::None => D::ATTRIBUTES.iter().find(|(name, _)| same(name, attribute.local)),
                Vocabulary::Rdf => {
                    D::ATTRIBUTES.iter().find(|(name, _)| name.strip_prefix("rdf:") == Some(attribute.local))
                }
                _ => None,
            };
            match rule {
                Some((_, read)) => read(self, draft, index),
                None if attribute.vocabulary == Vocabulary::None => self.misspelled_attribute(draft, index),
                None => self.foreign_attribute(index, self.state.frame.host, draft.markup_mut()),
            }
        }
    }

    /// An attribute without a namespace that the table lacks: in the wrong case, without its `rdf:`, or unknown.
    #[cold]
    fn misspelled_attribute<D: Shape>(&mut self, draft: &mut D, index: usize) {
        let attributes = self.scanner.attributes();
        let (local, span) = (attributes[index].local, attributes[index].span.clone());
        let bare = |name: &'static str| name.trim_start_matches("rdf:");
        let is_first = |name| {
            !attributes.iter().enumerate().any(|(other, attribute)| {
                attribute.local == bare(name) && other != index
                    || other < index && attribute.local.eq_ignore_ascii_case(local)
            })
        };
        let present = D::RENAMED.iter().find(|(old, _)| *old == local).map_or(local, |(_, present)| present);
        let rule = D::ATTRIBUTES.iter().find(|(name, _)| bare(name).eq_ignore_ascii_case(present) && is_first(name));
        let (name, read) = match rule {
            Some((_, read)) if self.state.is_obsolete => return read(self, draft, index),
            Some(rule) => rule,
            // Atom 0.3 has these, and what they say is taken care of.
            None if self.state.is_obsolete && matches!(local, "version" | "mode") => return,
            None => return self.foreign_attribute(index, self.state.frame.host, draft.markup_mut()),
        };
        self.fault(Code::MISSPELLED_NAME, span, format!("write the attribute `{local}` as `{name}`"), "renamed");
        let (published, place) = (self.raw_attribute(index), self.state.places.len());
        read(self, draft, index);
        self.note_respelling(draft, place, |_| SetAside::Attribute(published));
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
                self.scanner.report.push(Finding::of_violation(&violation, span).repaired(SET_ASIDE));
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
        match D::CHILDREN.iter().find(|(name, _)| same(name, local)) {
            Some((_, read)) => read(self, draft),
            None => self.misspelled_child(draft),
        }
    }

    /// An element of the format's namespace that the table lacks: in the wrong case, of an older version, or unknown.
    #[cold]
    fn misspelled_child<D: Shape>(&mut self, draft: &mut D) {
        let local = self.scanner.local();
        if D::ENTRY == Some(local) && self.state.frame.place > 0 {
            return self.inner_entry(draft.markup_mut());
        }
        let present = D::RENAMED.iter().find(|(old, _)| *old == local).map_or(local, |(_, present)| present);
        let Some((name, read)) = D::CHILDREN.iter().find(|(name, _)| name.eq_ignore_ascii_case(present)) else {
            // An unclosed entry or head loses nothing: its later children are its own, or entries.
            let is_part = D::ENTRY.is_none() && self.state.frame.place > 0;
            if !(is_part && self.ends_unclosed_parent()) {
                self.unknown_element(draft.markup_mut());
            }
            return;
        };
        if self.state.is_obsolete {
            return read(self, draft);
        }
        self.read_misspelled(draft, Code::MISSPELLED_NAME, name, *read);
    }

    /// Reads the current element as the child `name`.
    #[cold]
    pub(super) fn read_misspelled<D: Shape>(
        &mut self,
        draft: &mut D,
        code: Code,
        name: &str,
        read: fn(&mut Reader<'_>, &mut D),
    ) {
        self.misspelled_name(code, name);
        let (mark, place, notes) = (self.scanner.mark(), self.state.places.len(), draft.markup_mut().notes().count());
        read(self, draft);
        // An element that was moved is kept as published already.
        if !draft.markup_mut().notes().since(notes).loose().any(|loose| loose.is_ok()) {
            self.note_respelling(draft, place, |reader| SetAside::Element(reader.element_again(&mark)));
        }
    }

    #[cold]
    pub(super) fn misspelled_name(&mut self, code: Code, name: &str) {
        let message = format!("write the element `{}` as `{name}`", self.scanner.local());
        self.fault(code, self.scanner.span(), message, "renamed");
    }

    /// Keeps how the single field read at `place` was published, unless a note says so already.
    fn note_respelling<D: Shape>(
        &mut self,
        draft: &mut D,
        place: usize,
        published: impl FnOnce(&mut Self) -> SetAside,
    ) {
        if let Some(&(name, None)) = self.state.places.get(place).map(|place| &place.step)
            && let field = Field::new(name)
            && draft.markup_mut().notes().aside(field).is_none()
        {
            let published = published(self);
            draft.markup_mut().notes_mut().respell(field).set_aside(field, published);
        }
    }

    /// Keeps the current element, which is not in the format's namespace, or sets it aside.
    pub(super) fn foreign_element(&mut self, markup: &mut Markup) {
        let Frame { host, place, elements, .. } = self.state.frame;
        if !host.elements || !host.dialect.admits_element(self.scanner.namespace()) {
            return self.unknown_element(markup);
        }
        let index = markup.elements().len() + self.state.elements.len() - elements;
        let span = self.scanner.span();
        self.state.places.push(place, ("markup", Some(index)), span.clone());
        let element = self.element();
        self.check_foreign_entry(&element, span);
        self.state.elements.push(element);
    }

    #[cold]
    pub(super) fn unknown_element(&mut self, markup: &mut Markup) {
        let (host, span, name) = (self.state.frame.host, self.scanner.span(), self.scanner.name());
        let advice = if !host.elements {
            "remove it"
        } else if host.dialect != Dialect::Atom && matches!(self.scanner.local(), "content" | "encoded") {
            "for the whole story as HTML, write `content:encoded`"
        } else {
            "remove it, or give it a namespace of its own"
        };
        // Some feeds have several in each entry, and `format!` would grow the message three times.
        let message = [host.name, " has no element ", &quoted(&written(&name)), "; ", advice].concat();
        let checkpoint = self.scanner.report.checkpoint();
        self.fault(Code::UNKNOWN_ELEMENT, span, message, SET_ASIDE);
        let element = self.element();
        self.check_for_entries(checkpoint, &element);
        markup.notes_mut().set_aside(Field::NONE, SetAside::Element(element));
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
                None => report.push(Finding::of_violation(&violation, place.span.clone()).repaired(repair)),
            }
        }
    }
}
