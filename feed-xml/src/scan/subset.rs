//! The document type declaration and its internal subset, as a processor that does not validate reads them
//! (XML 1.0, 2.8 and 5.1).

use std::rc::Rc;

use super::declaration::{AttributeDefinition, Cursor, Declaration, Definition};
use super::dtd::Entity;
use super::fault::IllFormed;
use super::prolog::PrologReader;
use super::reference::{Origin, Reference, normalize, reference};
use super::search::Searches;
use super::search::markup_end;
use super::syntax::{QName, collapse_spaces, name_at, push_lines};
use crate::nodes::Nodes;
use crate::report::Span;

/// A parameter entity.
pub(super) struct Parameter {
    /// None for an external one.
    text: Option<Rc<str>>,
    is_open: bool,
}

/// A parameter entity that is being read.
struct Expansion {
    name: Box<str>,
    text: Rc<str>,
    at: usize,
    searches: Searches,
}

impl PrologReader<'_, '_> {
    /// Reads the `DOCTYPE` at `start`, and gives its end.
    pub(super) fn doctype(&mut self, start: usize) -> usize {
        let (text, origin) = (self.text, self.origin.clone());
        let mut cursor = Cursor::new(text, start);
        if !cursor.eat("<!DOCTYPE") {
            self.malformed(&cursor, &origin);
            cursor.at += "<!DOCTYPE".len();
        }
        let name = cursor.doctype_name();
        if self.prolog.doctype.is_some() {
            self.fault(IllFormed::RepeatedDoctype, origin.span(start..cursor.at), "");
        }
        self.prolog.doctype.get_or_insert_with(|| name.unwrap_or_default().into());
        let is_external = cursor.spaces() && !text[cursor.at..].starts_with(['[', '>']);
        self.prolog.dtd.is_partial |= is_external && !self.standalone;
        if name.is_none() || (is_external && cursor.external_id(false).is_none()) {
            self.malformed(&cursor, &origin);
            cursor.at = text[cursor.at..].find(['[', '>', '<']).map_or(text.len(), |length| cursor.at + length);
        }
        cursor.spaces();
        if cursor.eat("[") {
            cursor.at = self.subset(cursor.at);
            if !cursor.eat("]") {
                self.malformed(&cursor, &origin);
            }
            cursor.spaces();
        }
        self.ran_out |= cursor.ran_out;
        if cursor.eat(">") {
            return cursor.at;
        }
        self.malformed(&cursor, &origin);
        markup_end(text.as_bytes(), cursor.at).unwrap_or(text.len())
    }

    #[cold]
    fn malformed(&mut self, cursor: &Cursor, origin: &Origin) {
        let word = self.word_at(cursor.text, cursor.at, origin);
        self.fault(IllFormed::MalformedDoctype, origin.span(cursor.at..cursor.at + word.len()), word);
    }

    /// Reads declarations up to the `]`, or to the root element if that is missing.
    fn subset(&mut self, start: usize) -> usize {
        let (text, origin) = (self.text, self.origin.clone());
        let mut cursor = Cursor::new(text, start);
        loop {
            cursor.spaces();
            let (at, rest) = (cursor.at, &text[cursor.at..]);
            let at_element = rest.starts_with('<') && !name_at(rest, 1).is_empty();
            if rest.is_empty() || rest.starts_with(']') || at_element || self.report.fatal.is_some() {
                self.ran_out |= cursor.ran_out;
                return at;
            }
            let mut searches = self.searches;
            let expansion = self.subset_item(&mut cursor, &mut searches, &origin);
            self.searches = searches;
            if let Some(expansion) = expansion {
                self.expand(expansion, &Origin::Entity(origin.span(at..cursor.at)));
            }
        }
    }

    /// Reads the declarations in a parameter entity, and in those that it refers to.
    fn expand(&mut self, first: Expansion, origin: &Origin) {
        let mut open = vec![first];
        while self.report.fatal.is_none()
            && let Some(top) = open.last_mut()
        {
            let mut cursor = Cursor::new(&top.text, top.at);
            cursor.spaces();
            if cursor.at < top.text.len() {
                let inner = self.subset_item(&mut cursor, &mut top.searches, origin);
                top.at = cursor.at;
                open.extend(inner);
            } else {
                if let Some(parameter) = self.parameters.get_mut(&top.name) {
                    parameter.is_open = false;
                }
                open.pop();
            }
        }
    }

    /// Reads one declaration, comment, instruction or reference. Gives the entity that is to be read next.
    fn subset_item(&mut self, cursor: &mut Cursor, searches: &mut Searches, origin: &Origin) -> Option<Expansion> {
        let (text, start) = (cursor.text, cursor.at);
        if let Some(aside) = searches.aside(text, start) {
            cursor.at = aside.end;
            cursor.ran_out |= !aside.closed;
            self.fault(aside.fault_or_loss()?, origin.span(start..aside.end), "");
            return None;
        }
        if cursor.eat("%") {
            if let Some(name) = cursor.simple_name()
                && cursor.eat(";")
            {
                return self.open_parameter(name, origin.span(start..cursor.at));
            }
        } else if let Some(declaration) = cursor.declaration() {
            self.count(&declaration, origin.span(start..cursor.at));
            self.declare(declaration, text, origin);
            return None;
        }
        self.malformed(cursor, origin);
        let from = cursor.at + usize::from(cursor.at == start && text[start..].starts_with('<'));
        cursor.at = markup_end(text.as_bytes(), from).unwrap_or(text.len());
        None
    }

    fn open_parameter(&mut self, name: &str, span: Span) -> Option<Expansion> {
        self.prolog.dtd.is_partial |= !self.standalone;
        match self.parameters.get_mut(name) {
            Some(Parameter { is_open: true, .. }) => self.fault(IllFormed::RecursiveEntity, span, name),
            Some(Parameter { text: Some(text), is_open }) => {
                *is_open = true;
                let expansion =
                    Expansion { name: name.into(), text: text.clone(), at: 0, searches: Searches::default() };
                return self.prolog.budget.charge(text.len(), span, self.report).then_some(expansion);
            }
            None if self.standalone => self.fault(IllFormed::UndeclaredParameter, span, name),
            // What we do not read may have overridden the declarations that follow (XML 1.0, 5.1).
            _ => self.ignores_declarations |= !self.standalone,
        }
        None
    }

    /// Counts a declaration against `max_nodes`. Past it, the read stops.
    fn count(&mut self, declaration: &Declaration, span: Span) {
        let count = match declaration {
            Declaration::Entity { .. } => Nodes::DECLARATION,
            Declaration::Attributes { attributes, .. } => Nodes::DECLARATION + attributes.len(),
            Declaration::Other => 0,
        };
        if !self.prolog.nodes.add(count, span.end) {
            self.report.stop(self.prolog.nodes.refusal(span));
        }
    }

    /// Of two declarations of one thing, the first holds (XML 1.0, 3.3 and 4.2).
    fn declare(&mut self, declaration: Declaration, text: &str, origin: &Origin) {
        match declaration {
            Declaration::Entity { name, is_parameter, definition } => {
                let replacement = match &definition {
                    Definition::Literal(span) => Some(self.replacement(&text[span.clone()], &origin.at(span.start))),
                    _ => None,
                };
                let dtd = &mut self.prolog.dtd;
                // A document that stands alone cannot rely on entities declared in a parameter entity (XML 1.0, 4.1).
                let is_hidden = self.standalone && !is_parameter && matches!(origin, Origin::Entity(_));
                if self.ignores_declarations || is_hidden {
                    return;
                }
                if is_parameter {
                    let parameter = Parameter { text: replacement.map(Rc::from), is_open: false };
                    self.parameters.entry(name.into()).or_insert(parameter);
                } else if !dtd.entities.contains_key(name) {
                    let entity = match definition {
                        Definition::Literal(_) => Entity::Internal(dtd.texts.len()),
                        Definition::External => Entity::External,
                        Definition::Unparsed => Entity::Unparsed,
                    };
                    dtd.texts.extend(replacement);
                    dtd.entities.insert(name.into(), entity);
                }
            }
            Declaration::Attributes { element, attributes } => {
                self.declare_attributes(element, attributes, text, origin);
            }
            Declaration::Other => {}
        }
    }

    fn declare_attributes(&mut self, element: &str, attributes: Vec<AttributeDefinition>, text: &str, origin: &Origin) {
        let (dtd, budget) = (&mut self.prolog.dtd, &mut self.prolog.budget);
        let defaults: Vec<_> = (attributes.iter().map(|attribute| attribute.default.clone()))
            .map(|span| {
                span.map(|span| normalize(&text[span.clone()], origin.at(span.start), dtd, budget, self.report))
            })
            .collect();
        if self.ignores_declarations {
            return;
        }
        let list = dtd.attributes.entry(element.into()).or_default();
        for (AttributeDefinition { name, is_tokenized, .. }, default) in attributes.into_iter().zip(defaults) {
            let QName { prefix, local, .. } = QName::split(name);
            let known = list.is_tokenized.len();
            list.is_tokenized.entry((prefix.into(), local.into())).or_insert(is_tokenized);
            if let Some(value) = default.filter(|_| list.is_tokenized.len() > known) {
                list.defaults
                    .push((name.into(), if is_tokenized { collapse_spaces(&value).into() } else { value.into() }));
            }
        }
    }

    /// An entity's replacement text, in which only character references are expanded (XML 1.0, 4.5).
    fn replacement(&mut self, literal: &str, origin: &Origin) -> String {
        let mut out = String::with_capacity(literal.len());
        let mut at = 0;
        loop {
            let special = literal[at..].find(['&', '%']).map_or(literal.len(), |length| at + length);
            match origin {
                Origin::Document(_) => push_lines(&mut out, &literal[at..special]),
                Origin::Entity(_) => out.push_str(&literal[at..special]),
            }
            let (meaning, length) = match literal.as_bytes().get(special) {
                None => return out,
                Some(b'%') => (Reference::Char('%', Some(IllFormed::PercentInEntity)), 1),
                Some(_) => reference(&literal[special..]),
            };
            at = special + length;
            let mut fault = None;
            match meaning {
                Reference::Control(text) => {
                    out.push_str(text);
                    fault = Some(IllFormed::ControlReference);
                }
                Reference::Char(c, its_fault) => {
                    out.push(c);
                    fault = its_fault;
                }
                Reference::Named(_) => out.push_str(&literal[special..at]),
                Reference::Bare => {
                    out.push_str("&amp;");
                    fault = Some(IllFormed::BareAmpersand);
                }
            }
            if let Some(fault) = fault {
                self.fault(fault, origin.span(special..at), &literal[special..at]);
            }
        }
    }
}
