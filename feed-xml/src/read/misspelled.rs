//! Attributes and children whose names a container's table lacks.

use feed_model::__private::notes::{Field, PrivateMarkup};
use feed_model::Code;
use feed_model::markup::{Markup, SetAside};

use super::Reader;
use super::container::Shape;

/// A draft of any [`Shape`], so that what only faulty input needs is compiled once. A rule goes by its place in its table.
pub(super) trait AnyShape {
    fn markup(&mut self) -> &mut Markup;
    fn attribute_name(&self, rule: usize) -> Option<&'static str>;
    fn child_name(&self, rule: usize) -> Option<&'static str>;
    fn read_attribute(&mut self, rule: usize, reader: &mut Reader<'_>, index: usize);
    fn read_child(&mut self, rule: usize, reader: &mut Reader<'_>);
}

impl<D: Shape> AnyShape for D {
    fn markup(&mut self) -> &mut Markup {
        self.markup_mut()
    }

    fn attribute_name(&self, rule: usize) -> Option<&'static str> {
        if rule < D::ATTRIBUTES.len() { Some(D::ATTRIBUTES[rule].0) } else { None }
    }

    fn child_name(&self, rule: usize) -> Option<&'static str> {
        if rule < D::CHILDREN.len() { Some(D::CHILDREN[rule].0) } else { None }
    }

    fn read_attribute(&mut self, rule: usize, reader: &mut Reader<'_>, index: usize) {
        D::ATTRIBUTES[rule].1(reader, self, index);
    }

    fn read_child(&mut self, rule: usize, reader: &mut Reader<'_>) {
        D::CHILDREN[rule].1(reader, self);
    }
}

/// The present name for `local`, if `renamed` has it as an older one.
pub(super) fn present<'a>(renamed: &[(&str, &'a str)], local: &str) -> Option<&'a str> {
    renamed.iter().find(|(old, _)| *old == local).map(|(_, present)| *present)
}

/// The first rule of a table whose name `is_it`, with that name.
fn find_rule(
    name_of: &dyn Fn(usize) -> Option<&'static str>,
    is_it: &dyn Fn(&'static str) -> bool,
) -> Option<(usize, &'static str)> {
    let mut rule = 0;
    while !is_it(name_of(rule)?) {
        rule += 1;
    }
    Some((rule, name_of(rule)?))
}

impl Reader<'_> {
    /// An attribute without a namespace that the table lacks: in the wrong case, without its `rdf:`, or unknown.
    #[cold]
    pub(super) fn misspelled_attribute(&mut self, draft: &mut dyn AnyShape, renamed: &[(&str, &str)], index: usize) {
        let attributes = self.scanner.attributes();
        let (local, span) = (attributes[index].local, attributes[index].span.clone());
        let bare = |name: &'static str| name.strip_prefix("rdf:").unwrap_or(name);
        let is_first = |name| {
            !attributes.iter().enumerate().any(|(other, attribute)| {
                attribute.local == bare(name) && other != index
                    || other < index && attribute.local.eq_ignore_ascii_case(local)
            })
        };
        let present = present(renamed, local).unwrap_or(local);
        let is_it = |name| bare(name).eq_ignore_ascii_case(present) && is_first(name);
        let (rule, name) = match find_rule(&|rule| draft.attribute_name(rule), &is_it) {
            Some((rule, _)) if self.state.is_obsolete => return draft.read_attribute(rule, self, index),
            Some(found) => found,
            // Atom 0.3 has these, and what they say is taken care of.
            None if self.state.is_obsolete && matches!(local, "version" | "mode") => return,
            None => return self.foreign_attribute(index, self.state.frame.host, draft.markup()),
        };
        self.fault(Code::MISSPELLED_NAME, span, format!("write the attribute `{local}` as `{name}`"), "renamed");
        let (published, place) = (self.raw_attribute(index), self.state.places.len());
        draft.read_attribute(rule, self, index);
        if let Some(field) = self.unnoted_field(place, draft.markup()) {
            draft.markup().notes_mut().respell(field).set_aside(field, SetAside::Attribute(published));
        }
    }

    /// An element of the format's namespace that the table lacks: in the wrong case, of an older version, or unknown.
    #[cold]
    pub(super) fn misspelled_child(&mut self, draft: &mut dyn AnyShape, renamed: &[(&str, &str)], entry: Option<&str>) {
        let local = self.scanner.local();
        if entry == Some(local) && self.state.frame.place > 0 {
            return self.inner_entry(draft.markup());
        }
        if !self.read_misspelled(draft, Code::MISSPELLED_NAME, present(renamed, local).unwrap_or(local)) {
            // An unclosed entry or head loses nothing: its later children are its own, or entries.
            let is_part = entry.is_none() && self.state.frame.place > 0;
            if !(is_part && self.ends_unclosed_parent()) {
                self.unknown_element(draft.markup());
            }
        }
    }

    /// Reads the current element as the child that has this name in any case. False if there is none.
    #[cold]
    pub(super) fn read_misspelled(&mut self, draft: &mut dyn AnyShape, code: Code, name: &str) -> bool {
        let Some((rule, name)) = find_rule(&|rule| draft.child_name(rule), &|own| own.eq_ignore_ascii_case(name))
        else {
            return false;
        };
        if self.state.is_obsolete {
            draft.read_child(rule, self);
            return true;
        }
        self.misspelled_name(code, name);
        let (mark, place, notes) = (self.scanner.mark(), self.state.places.len(), draft.markup().notes().count());
        draft.read_child(rule, self);
        let markup = draft.markup();
        // An element that was moved is kept as published already.
        if !markup.notes().since(notes).loose().any(|loose| loose.is_ok())
            && let Some(field) = self.unnoted_field(place, markup)
        {
            markup.notes_mut().respell(field).set_aside(field, SetAside::Element(self.element_again(&mark)));
        }
        true
    }

    #[cold]
    pub(super) fn misspelled_name(&mut self, code: Code, name: &str) {
        let message = format!("write the element `{}` as `{name}`", self.scanner.local());
        self.fault(code, self.scanner.span(), message, "renamed");
    }

    /// The single field that was read at `place`, unless a note says already how it was published.
    fn unnoted_field(&self, place: usize, markup: &Markup) -> Option<Field> {
        let (name, None) = self.state.places.get(place)?.step else { return None };
        let field = Field::new(name);
        markup.notes().aside(field).is_none().then_some(field)
    }
}
