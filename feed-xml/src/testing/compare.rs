//! The first difference between two trees that a reader would notice.

use feed_model::__private::derive::Space;
use feed_model::__private::hosts::{Names, built_in};
use feed_model::__private::text::{first_chars, is_xml_space, quoted, trim};
use feed_model::markup::{Attribute, Element, Name, Node};

use crate::lookup::ByName;

/// How alike the trees must be.
#[derive(Clone, Copy)]
pub(super) enum Likeness {
    Same,
    /// What was found has all that was expected, and may have more. As when a type reads and writes it, a value may
    /// be trimmed, and this namespace or a built-in one may change its spelling.
    Covers(&'static Space),
}

/// The path, with what was expected and found there.
pub(super) type Difference = String;

type Key<'a> = (&'a str, &'a str);

struct Siblings<'a> {
    /// Each element, with how many of its name came before it.
    numbered: Vec<(&'a Element, usize)>,
    places: ByName<'a>,
    groups: Vec<Vec<&'a Element>>,
}

impl<'a> Siblings<'a> {
    fn named(&self, key: Key<'a>) -> &[&'a Element] {
        self.places.get(&key).map_or(&[], |&place| &self.groups[place])
    }
}

impl Likeness {
    pub fn names(self, path: &str, expected: &Names, found: &Names) -> Result<(), Difference> {
        self.attributes(path, &expected.attributes, &found.attributes)?;
        self.children(path, expected.elements.iter().collect(), found.elements.iter().collect())
    }

    fn key(self, name: &Name) -> Key<'_> {
        let namespace = match self {
            Likeness::Same => name.namespace(),
            Likeness::Covers(space) if space.has(name) => built_in(space.uri).unwrap_or(space.uri),
            Likeness::Covers(_) => built_in(name.namespace()).unwrap_or(name.namespace()),
        };
        (namespace, name.local())
    }

    fn may_add(self) -> bool {
        matches!(self, Likeness::Covers(_))
    }

    fn attributes(self, path: &str, expected: &[Attribute], found: &[Attribute]) -> Result<(), Difference> {
        let step = |attribute: &Attribute| join(path, &format!("@{}", attribute.name().local()));
        let shown = |attribute: &Attribute| format!("{} = {}", describe(attribute.name()), quoted(attribute.value()));
        let mut left = ByName::new();
        for (at, attribute) in found.iter().enumerate() {
            left.insert(self.key(attribute.name()), at);
        }
        let mut missing = None;
        for ours in expected {
            match left.remove(&self.key(ours.name())).map(|at| found[at].value()) {
                Some(theirs) if theirs == ours.value() || self.may_add() && theirs == trim(ours.value()) => {}
                Some(theirs) => return Err(in_text(&step(ours), ours.value(), theirs)),
                None => missing = missing.or(Some(ours)),
            }
        }
        let extra = found.iter().find(|attribute| left.contains_key(&self.key(attribute.name())));
        match (missing, extra) {
            (Some(ours), _) => Err(difference(&step(ours), Some(shown(ours)), extra.map(shown))),
            (None, Some(theirs)) if !self.may_add() => Err(difference(&step(theirs), None, Some(shown(theirs)))),
            _ => Ok(()),
        }
    }

    /// Pairs the elements of each name in their order.
    fn children(self, path: &str, expected: Vec<&Element>, found: Vec<&Element>) -> Result<(), Difference> {
        let (ours, theirs) = (self.grouped(&expected), self.grouped(&found));
        let step = |element: &Element, index: usize| {
            let key = self.key(element.name());
            match ours.named(key).len().max(theirs.named(key).len()) {
                1 => join(path, key.1),
                _ => join(path, &format!("{}[{}]", key.1, index + 1)),
            }
        };
        let shown = |element: &Element| format!("the element {}", describe(element.name()));
        let extra =
            theirs.numbered.iter().find(|(element, index)| *index >= ours.named(self.key(element.name())).len());
        for &(element, index) in &ours.numbered {
            match theirs.named(self.key(element.name())).get(index) {
                Some(other) => self.element(&step(element, index), element, other)?,
                // A name that is missing and one that is extra are most often one name, misspelled.
                None => {
                    return Err(difference(&step(element, index), Some(shown(element)), extra.map(|(e, _)| shown(e))));
                }
            }
        }
        match extra {
            Some(&(element, index)) if !self.may_add() => {
                Err(difference(&step(element, index), None, Some(shown(element))))
            }
            _ => Ok(()),
        }
    }

    fn grouped<'a>(self, elements: &[&'a Element]) -> Siblings<'a> {
        let (mut numbered, mut places, mut groups) = (Vec::new(), ByName::new(), Vec::new());
        for &element in elements {
            let place = *places.entry(self.key(element.name())).or_insert(groups.len());
            if place == groups.len() {
                groups.push(Vec::new());
            }
            numbered.push((element, groups[place].len()));
            groups[place].push(element);
        }
        Siblings { numbered, places, groups }
    }

    fn element(self, path: &str, expected: &Element, found: &Element) -> Result<(), Difference> {
        self.attributes(path, expected.attributes(), found.attributes())?;
        self.children(path, expected.children().collect(), found.children().collect())?;
        let (ours, theirs) = (outline(expected), outline(found));
        if ours == theirs || self.may_add() && trim(&ours) == theirs {
            return Ok(());
        }
        Err(in_text(path, &ours, &theirs))
    }
}

/// An element's own text without its indentation. In mixed content, where order is meaning, each child is a tag in it.
fn outline(element: &Element) -> String {
    let (mut outline, mut has_text) = (String::new(), false);
    for node in element.nodes() {
        match node {
            Node::Text(text) => {
                has_text |= !trim(text).is_empty();
                outline += unindented(text);
            }
            Node::Element(child) => outline.extend(["<", child.name().local(), "/>"]),
        }
    }
    if has_text || element.children().next().is_none() { outline } else { String::new() }
}

/// Text without the white space at an end, if that has a line break in it.
fn unindented(text: &str) -> &str {
    let rest = text.trim_start_matches(is_xml_space);
    let text = if text[..text.len() - rest.len()].contains('\n') { rest } else { text };
    let rest = text.trim_end_matches(is_xml_space);
    if text[rest.len()..].contains('\n') { rest } else { text }
}

pub(super) fn join(path: &str, step: &str) -> String {
    if path.is_empty() || step.is_empty() { [path, step].concat() } else { format!("{path}/{step}") }
}

fn describe(name: &Name) -> String {
    match name.namespace() {
        "" => format!("`{}`", name.local()),
        namespace => format!("`{}` of `{}`", name.local(), namespace.escape_debug()),
    }
}

fn difference(path: &str, expected: Option<String>, found: Option<String>) -> Difference {
    let (expected, found) = (expected.as_deref().unwrap_or("nothing"), found.as_deref().unwrap_or("nothing"));
    format!("at {path}\nexpected: {expected}\n   found: {found}")
}

/// Shows long texts from a little before the place where they part.
fn in_text(path: &str, expected: &str, found: &str) -> Difference {
    const BEFORE: usize = 30;
    const SHOWN: usize = 100;
    let skipped = expected.chars().zip(found.chars()).take_while(|(a, b)| a == b).count().saturating_sub(BEFORE);
    let shown = |text: &str| {
        let rest = &text[first_chars(text, skipped).len()..];
        let part = first_chars(rest, SHOWN);
        let dots = |is_cut: bool| if is_cut { "…" } else { "" };
        Some(format!("{}{part:?}{}", dots(skipped > 0), dots(rest.len() > part.len())))
    };
    difference(path, shown(expected), shown(found))
}
