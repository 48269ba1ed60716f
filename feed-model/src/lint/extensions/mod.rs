//! Holds the markup of built-in extensions to their specifications.
//!
//! The typed reads accept more than the specifications do, so this walks the raw elements, by a table per namespace.

mod dublin_core;
mod form;
mod itunes;
mod lists;
mod live_item;
mod media;
mod modules;
mod podcast;
mod profile;
mod rule;
#[cfg(test)]
mod tests;

use std::collections::HashSet;

use self::form::Form;
pub(super) use self::profile::podcast_profile;
pub(super) use self::rule::Parent;
use self::rule::{Rule, Vocabulary, misplaced};
use super::found::{Found, Kind};
use crate::base::value::xml_string::trim;
use crate::base::violation::quoted;
use crate::markup::{Attribute, Dialect, Element, Markup};
use crate::namespace::spelling;
use crate::{Code, Severity, Timestamp, Violation, namespace};

static VOCABULARIES: [&Vocabulary; 15] = [
    &dublin_core::DC,
    &itunes::ITUNES,
    &media::MEDIA,
    &modules::CONTENT,
    &modules::ATOM,
    &podcast::PODCAST,
    &dublin_core::DCTERMS,
    &modules::GEORSS,
    &modules::HISTORY,
    &modules::NOFOLLOW,
    &modules::SLASH,
    &modules::SY,
    &modules::THR,
    &modules::TOMBSTONES,
    &modules::WFW,
];

fn vocabulary(namespace: &str) -> Option<&'static Vocabulary> {
    let canonical = spelling::canonical(namespace)?;
    VOCABULARIES.iter().copied().find(|vocabulary| vocabulary.namespace == canonical)
}

/// Checks the foreign markup of one container. A fault in an element is placed at `markup[index]`.
pub(super) fn check(markup: &Markup, dialect: Dialect, place: Parent) -> Vec<Found> {
    let mut found = Vec::new();
    let mut checker = Checker { dialect, out: &mut found, index: None, respelled: Vec::new() };
    markup.attributes().iter().for_each(|attribute| checker.foreign_attribute(attribute, place));
    let (mut seen, mut tombstones) = (Vec::new(), HashSet::new());
    for (index, element) in markup.elements().iter().enumerate() {
        checker.index = Some(index);
        checker.child(element, place, None, &mut seen);
        if tombstone(element).is_some_and(|key| !tombstones.insert(key)) {
            let message = "another `at:deleted-entry` has the same `ref` and `when`; remove one";
            checker.report(Code::INVALID_EXTENSION, &modules::TOMBSTONES, "deleted-entry", message.into());
        }
    }
    found
}

/// What must be unique about a deleted entry (RFC 6721, 3).
fn tombstone(element: &Element) -> Option<(&str, Timestamp)> {
    if !element.means(spelling::TOMBSTONES, "deleted-entry") {
        return None;
    }
    Some((element.attribute("", "ref")?, element.attribute("", "when")?.parse().ok()?))
}

struct Checker<'a> {
    dialect: Dialect,
    out: &'a mut Vec<Found>,
    /// The host's element that is being walked.
    index: Option<usize>,
    /// The namespaces whose spelling is reported already.
    respelled: Vec<&'static str>,
}

/// An element under its rule, with the means to report on it.
pub(super) struct Subject<'a, 'w> {
    element: &'a Element,
    rule: &'static Rule,
    vocabulary: &'static Vocabulary,
    checker: &'a mut Checker<'w>,
}

impl Checker<'_> {
    /// `name` is what in the vocabulary the fault is about.
    #[track_caller]
    fn report(&mut self, code: Code, vocabulary: &Vocabulary, name: &str, message: String) {
        let mut violation = Violation::new(code, vocabulary.spec, message);
        if let Some(index) = self.index {
            violation = violation.at_index("markup", index);
        }
        self.out.push(Found { violation, kind: Kind::of(vocabulary.qualified(name)) });
    }

    fn vocabulary(&mut self, actual: &str) -> Option<&'static Vocabulary> {
        let found = vocabulary(actual)?;
        // Podcasting 2.0 itself says that its address on GitHub is the same namespace.
        if actual != found.namespace
            && actual != spelling::PODCAST_ON_GITHUB
            && !self.respelled.contains(&found.namespace)
        {
            self.respelled.push(found.namespace);
            let message = format!("write the namespace {} as `{}`", quoted(actual), found.namespace);
            self.report(Code::EXTENSION_NAMESPACE, found, actual, message);
        }
        Some(found)
    }

    fn foreign_attribute(&mut self, attribute: &Attribute, place: Parent) {
        let local = attribute.name().local();
        let Some(vocabulary) = self.vocabulary(attribute.name().namespace()) else { return };
        match vocabulary.attributes.iter().find(|known| known.name == local) {
            Some(known) => {
                let placed = || {
                    misplaced(known.places, place).map_or(Ok(()), |fault| Err((Code::EXTENSION_UNKNOWN_NAME, fault)))
                };
                if let Err((code, fault)) = known.form.check(trim(attribute.value())).and_then(|()| placed()) {
                    self.report(code, vocabulary, local, format!("`{}:{local}`: {fault}", vocabulary.prefix()));
                }
            }
            // RDF lets any property be written as an attribute.
            None if vocabulary.rule(local).is_some() => {}
            None => {
                let message = format!("`{}` has no attribute {}", vocabulary.prefix(), quoted(local));
                self.report(Code::EXTENSION_UNKNOWN_NAME, vocabulary, local, message);
            }
        }
    }

    /// Checks an element among its siblings, of which `seen` has those that may not repeat.
    fn child(
        &mut self,
        element: &Element,
        place: Parent,
        parent: Option<(&Vocabulary, &Rule)>,
        seen: &mut Vec<&'static Rule>,
    ) {
        let local = element.name().local();
        let Some(vocabulary) = self.vocabulary(element.name().namespace()) else { return };
        let parent = parent.filter(|(own, rule)| rule.children_in.unwrap_or(own.namespace) == vocabulary.namespace);
        let found = match parent {
            Some((_, parent)) => rule::find(parent.children, local),
            None => vocabulary.rule(local),
        };
        let prefix = vocabulary.prefix();
        let Some(rule) = found else {
            let known = parent.map_or(vocabulary.elements, |(_, parent)| parent.children).iter().copied().flatten();
            let hint = known.map(|rule| rule.name).find(|name| name.eq_ignore_ascii_case(local));
            let hint = hint.map(|name| format!("; write `{name}`")).unwrap_or_default();
            let message = format!("`{prefix}` has no element {} in this place{hint}", quoted(local));
            return self.report(Code::EXTENSION_UNKNOWN_NAME, vocabulary, local, message);
        };
        let before = self.out.len();
        if seen.iter().any(|other| std::ptr::eq(*other, rule)) {
            self.report(
                Code::EXTENSION_REPEATED,
                vocabulary,
                local,
                format!("`{prefix}:{local}` should occur only once here"),
            );
        } else if !rule.repeats {
            seen.push(rule);
        }
        Subject { element, rule, vocabulary, checker: self }.check();
        let is_invalid = self.out[before..].iter().any(|found| found.violation.severity() == Severity::Error);
        if let Some(fault) = misplaced(rule.places, place).filter(|_| parent.is_none() && !is_invalid) {
            self.report(Code::EXTENSION_UNKNOWN_NAME, vocabulary, local, format!("`{prefix}:{local}`: {fault}"));
        }
    }
}

impl<'a> Subject<'a, '_> {
    fn check(mut self) {
        let (element, rule) = (self.element, self.rule);
        let place = self.place();
        for known in rule.attributes {
            match self.attribute(known.name) {
                Some(value) => self.hold(known.name, value, &known.form),
                None if known.required => self.error(&format!("it needs the attribute `{}`", known.name)),
                None => {}
            }
        }
        for attribute in element.attributes() {
            let name = attribute.name();
            if !name.namespace().is_empty() {
                self.checker.foreign_attribute(attribute, place);
            } else if !rule.is_open && !rule.attributes.iter().any(|known| known.name == name.local()) {
                let fault = format!("it has no attribute {}", quoted(name.local()));
                self.report_on(name.local(), Code::EXTENSION_UNKNOWN_NAME, &fault);
            }
        }
        if let Some(form) = &rule.text {
            self.check_text(form);
        } else if !rule.is_open {
            let mut seen = Vec::new();
            element
                .children()
                .for_each(|child| self.checker.child(child, place, Some((self.vocabulary, rule)), &mut seen));
        }
        for child in rule.children.iter().copied().flatten().filter(|child| child.required) {
            if self.children(child.name).next().is_none() {
                self.error(&format!("it needs the child `{}`", child.name));
            }
        }
        if let Some(more) = rule.more {
            more(&mut self);
        }
    }

    /// What the element is to its own attributes and children.
    fn place(&self) -> Parent {
        match (self.vocabulary.namespace, self.rule.name) {
            (namespace::ATOM, "link") => Parent::Link,
            (namespace::ATOM, "content") if self.attribute("src").is_some() => Parent::ExternalContent,
            (spelling::PODCAST, "liveItem") => Parent::Item,
            _ => Parent::Other,
        }
    }

    fn check_text(&mut self, form: &Form) {
        // In RDF a property may name or describe its value in place of giving it as text.
        let is_described = self.element.attribute(namespace::RDF, "resource").is_some()
            || self
                .element
                .children()
                .any(|child| self.checker.dialect == Dialect::Rdf || child.name().namespace() == namespace::RDF);
        if is_described {
            return;
        }
        if self.element.content().as_text().is_none() {
            self.advise("it should hold only text; escape the markup in it");
        }
        self.hold("", trim(&self.element.text()), form);
    }

    /// Holds the value of `attribute`, or if that is empty the text, to `form`.
    #[track_caller]
    fn hold(&mut self, attribute: &str, value: &str, form: &Form) {
        match form.check(value) {
            Ok(()) => {}
            Err((code, fault)) if attribute.is_empty() => self.report(code, &fault),
            Err((code, fault)) => self.report_on(attribute, code, &format!("in `{attribute}`, {fault}")),
        }
    }

    fn attribute(&self, name: &str) -> Option<&'a str> {
        self.element.attribute("", name).map(trim)
    }

    fn children(&self, local: &'a str) -> impl Iterator<Item = &'a Element> + use<'a> {
        let namespace = self.rule.children_in.unwrap_or(self.vocabulary.namespace);
        self.element.children().filter(move |e| e.means(namespace, local))
    }

    #[track_caller]
    fn error(&mut self, fault: &str) {
        self.report(Code::INVALID_EXTENSION, fault);
    }

    #[track_caller]
    fn advise(&mut self, fault: &str) {
        self.report(Code::EXTENSION_ADVICE, fault);
    }

    #[track_caller]
    fn report(&mut self, code: Code, fault: &str) {
        self.report_on("", code, fault);
    }

    /// Reports a fault in `attribute`, or if that is empty in the element.
    #[track_caller]
    fn report_on(&mut self, attribute: &str, code: Code, fault: &str) {
        let message = format!("`{}`: {fault}", self.vocabulary.qualified(self.rule.name));
        self.checker.report(code, self.vocabulary, &format!("{} {attribute}", self.rule.name), message);
    }
}
