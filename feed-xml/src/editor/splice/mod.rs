//! Making in the input the changes that turn the original document into the edited one.

mod children;
mod siblings;
mod top;

use std::collections::HashMap;

pub(super) use self::top::splice;
use super::layout::Layout;
use super::outline::{Attribute, Ending, Namespace, Node, Outline};
use super::patch::Patch;
use super::plan::Extent;
use super::print::{Printer, as_cdata, quoted};
use crate::decode::Encoder;
use crate::report::Span;

/// One element in the three texts.
#[derive(Clone, Copy)]
struct Versions<'a> {
    input: &'a Node,
    original: &'a Node,
    edited: &'a Node,
}

struct Splicer<'a> {
    input: &'a Outline<'a>,
    /// The document before the edit, as the writer wrote it.
    original: &'a Outline<'a>,
    printer: Printer<'a>,
    encoder: Encoder,
}

impl<'a> Splicer<'a> {
    /// Changes an element where it stands. `is_field` says that all elements around it are the format's containers.
    fn element(&mut self, it: Versions<'_>, layout: Layout<'_>, is_field: bool, extent: Extent, patch: &mut Patch) {
        let Versions { input, original, edited } = it;
        if original.digest == edited.digest && extent != Extent::All {
            return;
        }
        let is_frame = [&self.original.root, self.original.holder()].iter().any(|frame| std::ptr::eq(*frame, original));
        // Atom 0.3's `mode` tells how the old text was encoded.
        let has_mode = is_field && input.attributes.iter().any(|attribute| attribute.label.is("mode"));
        let is_opaque =
            input.ending == Ending::Entity || has_mode && edited.label.namespace == self.printer.edited.core;
        // The reader sets aside a value in which the input ends, so a new one needs an end tag.
        let is_cut = input.ending == Ending::Missing
            && edited.children.is_empty()
            && self.input.text[input.span.end..].trim_ascii_start().is_empty();
        if extent == Extent::All || is_opaque || !is_frame && (is_cut || self.lacks_prefixes(it)) {
            return patch.replace(input.span.clone(), self.printer.element(edited, layout));
        }

        let mark = self.printer.scope.enter(input);
        let edited_mark = self.printer.edited_scope.enter(edited);
        self.attributes(it, patch);
        let outer = self.printer.scope.keeps_prefixes;
        self.printer.scope.keeps_prefixes |= self.printer.is_text(edited);
        let is_container = is_field && self.printer.is_container(edited);
        let has_children = !original.children.is_empty() || !edited.children.is_empty();
        if input.ending == Ending::Empty {
            self.open_up(it, layout, patch);
        } else if is_frame || has_children && original.text == edited.text && (is_container || edited.text.is_none()) {
            self.children(it, is_container, extent, patch);
        } else if has_same_children(it) {
            self.runs(it, layout, patch);
        } else {
            let mut content = String::new();
            self.printer.push_content(edited, layout, &mut content);
            patch.replace(input.content.clone(), content);
        }
        self.printer.scope.keeps_prefixes = outer;
        self.printer.edited_scope.leave(edited_mark);
        self.printer.scope.leave(mark);
    }

    /// Whether a new value needs a declaration. One that was added in place could capture the input's names.
    fn lacks_prefixes(&mut self, Versions { input, edited, .. }: Versions<'_>) -> bool {
        let printer = &mut self.printer;
        let mark = printer.scope.enter(input);
        let edited_mark = printer.edited_scope.enter(edited);
        let lacks_some = !printer.missing_for_values(edited).is_empty();
        printer.edited_scope.leave(edited_mark);
        printer.scope.leave(mark);
        lacks_some
    }

    /// Gives content to an element that is one tag.
    fn open_up(&mut self, Versions { input, edited, .. }: Versions<'_>, layout: Layout<'_>, patch: &mut Patch) {
        if edited.text.is_some() || !edited.children.is_empty() {
            let mut content = String::from(">");
            self.printer.push_content(edited, layout, &mut content);
            content.extend(["</", self.written_name(input), ">"]);
            patch.replace(self.tag_end(input)..input.span.end, content);
        }
    }

    fn written_name(&self, node: &Node) -> &'a str {
        let tag = &self.input.text[node.span.start + 1..node.content.start];
        tag.split(|c: char| c.is_ascii_whitespace() || c == '/' || c == '>').next().unwrap_or_default()
    }

    /// Where the last attribute of a start tag ends, or its name.
    fn tag_end(&self, node: &Node) -> usize {
        let tag = &self.input.text[..node.content.start];
        let closer = if node.ending == Ending::Empty { "/>" } else { ">" };
        tag.strip_suffix(closer).unwrap_or(tag).trim_ascii_end().len()
    }

    /// Changes text and children in turn, as in XHTML.
    fn runs(&mut self, Versions { input, original, edited }: Versions<'_>, layout: Layout<'_>, patch: &mut Patch) {
        for ((place, old), new) in input.runs().zip(original.runs()).zip(edited.runs()) {
            if self.original.text[old] != self.printer.edited.text[new.clone()] {
                self.text(place, new, layout, patch);
            }
        }
        for ((input, original), edited) in input.children.iter().zip(&original.children).zip(&edited.children) {
            let layout = Layout { step: None, ..layout };
            self.element(Versions { input, original, edited }, layout, false, Extent::Values, patch);
        }
    }

    fn text(&mut self, place: Span, new: Span, layout: Layout<'_>, patch: &mut Patch) {
        let text = self.printer.text(new, layout);
        let was_cdata = self.input.text[place.clone()].trim_ascii_start().starts_with("<![CDATA[");
        let can_be_cdata = was_cdata && text.chars().all(|c| self.encoder.holds(c));
        patch.replace(place, can_be_cdata.then(|| as_cdata(&text)).flatten().unwrap_or(text));
    }

    fn attributes(&mut self, Versions { input, original, edited }: Versions<'_>, patch: &mut Patch) {
        fn by_name(node: &Node) -> HashMap<(Namespace, &str), &Attribute> {
            node.attributes.iter().map(|attribute| (attribute.label.expanded(), attribute)).collect()
        }
        let (published, old, new) = (by_name(input), by_name(original), by_name(edited));
        // The reader also takes an attribute of the format's own in another letter case, or without its `rdf:`.
        let loosely = |local: &str| {
            let mut all = input.attributes.iter();
            all.find(|it| {
                it.label.namespace == Namespace::NONE && it.label.is(local) && !old.contains_key(&it.label.expanded())
            })
        };
        let find = |attribute: &Attribute| {
            let is_own = [Namespace::NONE, Namespace::RDF].contains(&attribute.label.namespace);
            let exact = published.get(&attribute.label.expanded()).copied();
            // A default from the DTD has the whole tag as its span.
            let found = exact.or_else(|| loosely(attribute.label.local()).filter(|_| is_own));
            found.filter(|found| found.span.start > input.span.start)
        };
        let text = self.input.text;
        let quote_of = |attribute: &Attribute| if text[..attribute.span.end].ends_with('\'') { '\'' } else { '"' };

        let gone = original.attributes.iter().filter(|attribute| !new.contains_key(&attribute.label.expanded()));
        for Attribute { span, .. } in gone.filter_map(find) {
            patch.remove(text[..span.start].trim_ascii_end().len()..span.end);
        }
        for attribute in &edited.attributes {
            if old.get(&attribute.label.expanded()).is_some_and(|old| old.digest == attribute.digest) {
                continue;
            }
            let value_start = |span: &Span| {
                let value = text[span.clone()].split_once('=')?.1.trim_ascii_start();
                Some(span.end - value.len())
            };
            match find(attribute).and_then(|found| Some((found, value_start(&found.span)?))) {
                Some((found, start)) => patch.replace(start..found.span.end, quoted(&attribute.value, quote_of(found))),
                None => {
                    let quote = input.attributes.last().map_or('"', quote_of);
                    patch.insert(self.tag_end(input), self.printer.attribute(attribute, quote));
                }
            }
        }
    }
}

/// Whether all three have children of the same names in the same order.
fn has_same_children(Versions { input, original, edited }: Versions<'_>) -> bool {
    fn names(node: &Node) -> impl Iterator<Item = (Namespace, &str)> {
        node.children.iter().map(|child| child.label.expanded())
    }
    names(input).eq(names(original)) && names(original).eq(names(edited))
}
