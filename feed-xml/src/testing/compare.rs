//! The first difference between two trees that a reader would notice.

use std::collections::HashMap;

use feed_model::__private::derive::Space;
use feed_model::__private::hosts::{Names, built_in};
use feed_model::__private::text::{is_xml_space, quoted, trim};
use feed_model::markup::{Attribute, Element, Name, Node};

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

impl Likeness {
    pub fn names(self, path: &str, expected: &Names, found: &Names) -> Result<(), Difference> {
        self.attributes(path, &expected.attributes, &found.attributes)?;
        self.children(path, expected.elements.iter(), found.elements.iter())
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
        let mut left: HashMap<_, _> = found.iter().map(|attribute| (self.key(attribute.name()), attribute)).collect();
        let mut missing = None;
        for ours in expected {
            match left.remove(&self.key(ours.name())).map(Attribute::value) {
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
    fn children<'a>(
        self,
        path: &str,
        expected: impl Iterator<Item = &'a Element> + Clone,
        found: impl Iterator<Item = &'a Element> + Clone,
    ) -> Result<(), Difference> {
        let ours = self.by_name(expected.clone());
        let theirs = self.by_name(found.clone());
        let count = |of: &HashMap<Key<'a>, Vec<&Element>>, key| of.get(&key).map_or(0, Vec::len);
        let step = |element: &'a Element, index: usize| {
            let key = self.key(element.name());
            match count(&ours, key).max(count(&theirs, key)) {
                1 => join(path, key.1),
                _ => join(path, &format!("{}[{}]", key.1, index + 1)),
            }
        };
        let shown = |element: &Element| format!("the element {}", describe(element.name()));
        let extra = self.numbered(found).find(|(element, index)| *index >= count(&ours, self.key(element.name())));
        for (element, index) in self.numbered(expected) {
            match theirs.get(&self.key(element.name())).and_then(|all| all.get(index)) {
                Some(other) => self.element(&step(element, index), element, other)?,
                // A name that is missing and one that is extra are most often one name, misspelled.
                None => {
                    return Err(difference(&step(element, index), Some(shown(element)), extra.map(|(e, _)| shown(e))));
                }
            }
        }
        match extra.filter(|_| !self.may_add()) {
            Some((element, index)) => Err(difference(&step(element, index), None, Some(shown(element)))),
            None => Ok(()),
        }
    }

    fn by_name<'a>(self, elements: impl Iterator<Item = &'a Element>) -> HashMap<Key<'a>, Vec<&'a Element>> {
        let mut groups = HashMap::<_, Vec<_>>::new();
        elements.for_each(|element| groups.entry(self.key(element.name())).or_default().push(element));
        groups
    }

    /// Each element, with how many of its name came before it.
    fn numbered<'a>(self, elements: impl Iterator<Item = &'a Element>) -> impl Iterator<Item = (&'a Element, usize)> {
        let mut seen = HashMap::new();
        elements
            .map(move |element| (element, *seen.entry(self.key(element.name())).and_modify(|n| *n += 1).or_insert(0)))
    }

    fn element(self, path: &str, expected: &Element, found: &Element) -> Result<(), Difference> {
        self.attributes(path, expected.attributes(), found.attributes())?;
        self.children(path, expected.children(), found.children())?;
        let (ours, theirs) = (outline(expected), outline(found));
        if ours == theirs || self.may_add() && trim(&ours) == theirs {
            return Ok(());
        }
        Err(in_text(path, &ours, &theirs))
    }
}

/// An element's own text without its indentation. In mixed content, where order is meaning, each child is a tag in it.
fn outline(element: &Element) -> String {
    let has_text = element.nodes().any(|node| matches!(node, Node::Text(text) if !trim(text).is_empty()));
    if !has_text && element.children().next().is_some() {
        return String::new();
    }
    let piece = |node| match node {
        Node::Text(text) => unindented(text).to_owned(),
        Node::Element(child) => format!("<{}/>", child.name().local()),
    };
    element.nodes().map(piece).collect()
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
    let [expected, found] = [expected, found].map(|side| side.unwrap_or_else(|| "nothing".into()));
    format!("at {path}\nexpected: {expected}\n   found: {found}")
}

/// Shows long texts from a little before the place where they part.
fn in_text(path: &str, expected: &str, found: &str) -> Difference {
    const BEFORE: usize = 30;
    const SHOWN: usize = 100;
    let skipped = expected.chars().zip(found.chars()).take_while(|(a, b)| a == b).count().saturating_sub(BEFORE);
    let shown = |text: &str| {
        let part: String = text.chars().skip(skipped).take(SHOWN).collect();
        let dots = |is_cut: bool| if is_cut { "…" } else { "" };
        Some(format!("{}{part:?}{}", dots(skipped > 0), dots(text.chars().count() > skipped + SHOWN)))
    };
    difference(path, shown(expected), shown(found))
}
