//! The differences between two trees that a reader would notice.

use std::collections::HashMap;

use feed_model::__private::derive::Space;
use feed_model::__private::hosts::{Names, built_in, interleaved};
use feed_model::__private::text::{is_xml_space, quoted, trim};
use feed_model::markup::{Attribute, Element, Name, Node};

/// How alike the trees must be.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Likeness {
    Same,
    /// What was found has all that was expected, and may have more. As when a type reads and writes it, a value may
    /// be trimmed, and a namespace may change its spelling.
    Covers,
    /// Likewise, but the values that the type read have been taken out of what is expected.
    Reads,
}

/// The path, with what was expected and found there.
pub(super) type Difference = String;

type Key<'a> = (&'a str, &'a str);

pub(super) struct Comparison<'s> {
    likeness: Likeness,
    /// The namespaces of the type, whose spellings count as one.
    spaces: &'s [&'static Space],
    differences: Vec<Difference>,
}

impl<'s> Comparison<'s> {
    pub fn new(likeness: Likeness, spaces: &'s [&'static Space]) -> Self {
        Comparison { likeness, spaces, differences: Vec::new() }
    }

    pub fn differences(mut self, path: &str, expected: &Names, found: &Names) -> Vec<Difference> {
        self.attributes(path, &expected.attributes, &found.attributes);
        self.children(path, &Vec::from_iter(&expected.elements), &Vec::from_iter(&found.elements));
        self.children(path, &Vec::from_iter(&expected.content), &Vec::from_iter(&found.content));
        self.differences
    }

    fn key<'a>(&self, name: &'a Name) -> Key<'a> {
        if self.likeness == Likeness::Same {
            return (name.namespace(), name.local());
        }
        let namespace = self.spaces.iter().find(|space| space.has(name)).map_or(name.namespace(), |space| space.uri);
        (built_in(namespace).unwrap_or(namespace), name.local())
    }

    fn may_add(&self) -> bool {
        self.likeness != Likeness::Same
    }

    fn attributes(&mut self, path: &str, expected: &[Attribute], found: &[Attribute]) {
        let part = |attribute: &Attribute| Part {
            path: join(path, &format!("@{}", attribute.name().local())),
            shown: format!("{} = {}", describe(attribute.name()), quoted(attribute.value())),
        };
        let mut left: HashMap<_, _> = found.iter().map(|attribute| (self.key(attribute.name()), attribute)).collect();
        let mut missing = Vec::new();
        for ours in expected {
            match left.remove(&self.key(ours.name())).map(Attribute::value) {
                Some(theirs) if theirs == ours.value() || self.may_add() && theirs == trim(ours.value()) => {}
                Some(theirs) => self.differences.push(in_text(&part(ours).path, ours.value(), theirs)),
                None => missing.push(part(ours)),
            }
        }
        let extra = found.iter().filter(|attribute| left.contains_key(&self.key(attribute.name()))).map(part).collect();
        self.unpaired(missing, extra);
    }

    /// Pairs the elements of each name in their order.
    fn children(&mut self, path: &str, expected: &[&Element], found: &[&Element]) {
        let our_keys: Vec<_> = expected.iter().map(|element| self.key(element.name())).collect();
        let their_keys: Vec<_> = found.iter().map(|element| self.key(element.name())).collect();
        let ours = by_name(&our_keys, expected);
        let theirs = by_name(&their_keys, found);
        let count = |of: &HashMap<_, Vec<_>>, key| of.get(&key).map_or(0, Vec::len);
        let step = |key, index: usize| match count(&ours, key).max(count(&theirs, key)) {
            1 => join(path, key.1),
            _ => join(path, &format!("{}[{}]", key.1, index + 1)),
        };
        let part = |path, element: &Element| Part { path, shown: format!("the element {}", describe(element.name())) };

        let mut missing = Vec::new();
        for (key, index) in numbered(&our_keys) {
            match theirs.get(&key).and_then(|all| all.get(index)) {
                Some(other) => self.element(&step(key, index), ours[&key][index], other),
                None => missing.push(part(step(key, index), ours[&key][index])),
            }
        }
        let extra = numbered(&their_keys).filter(|&(key, index)| index >= count(&ours, key));
        self.unpaired(missing, extra.map(|(key, index)| part(step(key, index), theirs[&key][index])).collect());
        self.order(path, &our_keys, &their_keys);
    }

    fn unpaired(&mut self, missing: Vec<Part>, extra: Vec<Part>) {
        let mut extra = extra.into_iter();
        for Part { path, shown } in missing {
            // A name that is missing and one that is extra are most often one name, misspelled.
            self.differences.push(difference(&path, Some(shown), extra.next().map(|part| part.shown)));
        }
        if !self.may_add() {
            self.differences.extend(extra.map(|Part { path, shown }| difference(&path, None, Some(shown))));
        }
    }

    /// Where repeated names take turns, their order says which belongs to which.
    fn order(&mut self, path: &str, expected: &[Key<'_>], found: &[Key<'_>]) {
        let mut names = interleaved(expected.iter().copied());
        if !self.may_add() {
            names.extend(interleaved(found.iter().copied()));
        }
        let [ours, theirs] =
            [expected, found].map(|keys| Vec::from_iter(keys.iter().filter(|key| names.contains(key))));
        // If some are missing, that has been reported.
        if ours.len() == theirs.len() && ours != theirs {
            let [ours, theirs] = [ours, theirs].map(|keys| Vec::from_iter(keys.iter().map(|key| key.1)).join(", "));
            let remedy = "these elements take turns; a flattened `Vec` of an enum keeps their order";
            self.differences.push(format!("{}\n{remedy}", in_text(path, &ours, &theirs)));
        }
    }

    fn element(&mut self, path: &str, expected: &Element, found: &Element) {
        self.attributes(path, expected.attributes(), found.attributes());
        self.children(path, &Vec::from_iter(expected.children()), &Vec::from_iter(found.children()));
        let (ours, theirs) = (outline(expected), outline(found));
        let is_alike = match self.likeness {
            _ if ours == theirs => true,
            Likeness::Same => false,
            Likeness::Covers => trim(&ours) == theirs,
            Likeness::Reads => trim(&ours) == theirs || trim(&ours).is_empty(),
        };
        if !is_alike {
            self.differences.push(in_text(path, &ours, &theirs));
        }
    }
}

/// An attribute or an element that only one side has.
struct Part {
    path: String,
    shown: String,
}

fn by_name<'k, 'e>(keys: &[Key<'k>], elements: &[&'e Element]) -> HashMap<Key<'k>, Vec<&'e Element>> {
    let mut groups = HashMap::<_, Vec<_>>::new();
    for (key, element) in keys.iter().zip(elements) {
        groups.entry(*key).or_default().push(*element);
    }
    groups
}

/// Each name, with how many of it came before.
fn numbered<'k>(keys: &[Key<'k>]) -> impl Iterator<Item = (Key<'k>, usize)> {
    let mut seen = HashMap::new();
    keys.iter().map(move |&key| (key, *seen.entry(key).and_modify(|count| *count += 1).or_insert(0)))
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
