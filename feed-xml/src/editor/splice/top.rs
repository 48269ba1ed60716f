//! The top of the document: the style sheets, the head and the entries.

use std::collections::BinaryHeap;

use feed_model::XmlString;

use super::lists::{Home, List};
use super::{Extent, Splicer, Versions};
use crate::editor::layout::{self, Layout};
use crate::editor::outline::{Ending, Namespace, Node, Outline};
use crate::editor::pairing::origins;
use crate::editor::patch::{Patch, Piece};

impl<'a> Splicer<'a> {
    /// The whole output. `extent` is asked with the entry of the input, and with its place after the edit.
    pub fn document(&mut self, head: Extent, extent: &dyn Fn(&Node, usize) -> Extent) -> Vec<Piece> {
        let (input, edited) = (self.input, self.printer.edited);
        let mut patch = Patch::default();
        self.stylesheets(&mut patch);
        let entries = List {
            input: input.entries[..self.original.entries.len()].iter().map(Some).collect(),
            original: self.original.entries.iter().collect(),
            edited: edited.entries.iter().collect(),
        };
        let extent = |old: usize, new| extent(&input.entries[old], new);
        let holder = input.holder();
        // An element that is one tag has no place for entries yet.
        if head == Extent::All || holder.ending == Ending::Empty && !entries.edited.is_empty() {
            patch.put(input.root.span.clone(), self.frame(&entries, &extent));
            return patch.apply(0..input.text.len());
        }

        let versions = Versions { input: &input.root, original: &self.original.root, edited: &edited.root };
        self.element(versions, Layout::default(), true, head, &mut patch);
        self.printer.scope.enter(&input.root);
        self.printer.scope.enter(holder);
        self.list(
            &entries,
            Home { parent: holder, is_container: true, after: holder.children.last(), not_before: None },
            &extent,
            &mut patch,
        );
        if input.entries.len() > self.original.entries.len() {
            self.empty_rdf(&mut patch);
        }
        patch.apply(0..input.text.len())
    }

    /// Takes out every item of RSS 1.0, and the list of them. The two documents are then RSS 2.0, which has no list.
    fn empty_rdf(&mut self, patch: &mut Patch) {
        let sequence = self.input.root.child("channel").and_then(|channel| channel.child("items")?.child("Seq"));
        if let Some(sequence) = sequence {
            self.remove(sequence.children.iter().collect(), patch);
        }
        self.remove(self.input.entries.iter().collect(), patch);
    }

    /// Keeps the style sheets that both lists start with, and writes the others anew.
    fn stylesheets(&mut self, patch: &mut Patch) {
        let (old, new) = (&self.input.stylesheets, &self.printer.edited.stylesheets);
        let mut same = 0;
        while same < old.len() && old.get(same) == new.get(same) {
            same += 1;
        }
        let prolog = &self.input.text[..self.input.root.span.start];
        let (mut spans, mut before) = (Vec::new(), prolog);
        for _ in same..old.len() {
            let Some(at) = before.rfind("<?xml-stylesheet") else { break };
            spans.extend(prolog[at..].find("?>").map(|length| at..at + length + 2));
            before = &prolog[..at];
        }
        spans.reverse();
        layout::remove_with_lines(self.input.text, spans, patch);
        let separator = layout::separator(prolog, prolog.len());
        for sheet in &new[same..] {
            patch.insert(prolog.len(), format!("<?xml-stylesheet {}?>{separator}", sheet.as_str()));
        }
    }

    /// The root written anew around the entries, which keep their bytes and the declarations that they rely on.
    fn frame(&mut self, entries: &List<'a>, extent: &dyn Fn(usize, usize) -> Extent) -> Vec<Piece> {
        let (input, edited) = (self.input, self.printer.edited);
        let declarations = declared_around_entries(input);
        for (prefix, namespace) in &declarations {
            self.printer.scope.bind(prefix, *namespace);
        }

        let line_end = self.printer.line_end;
        let separators = [line_end.to_owned(), format!("{line_end}  "), format!("{line_end}    ")];
        let layout = |depth: usize| Layout { separator: &separators[depth], step: Some("  ") };
        let frames = [&edited.root, edited.holder()];
        let frames = if std::ptr::eq(frames[0], frames[1]) { &frames[..1] } else { &frames };

        let mut start = String::new();
        let mut end = String::new();
        for (depth, node) in frames.iter().enumerate() {
            let name = self.printer.start_tag(node, if depth == 0 { &declarations } else { &[] }, &mut start);
            start.push('>');
            let mut rest = String::new();
            let mut out = &mut start;
            for index in 0..node.children.len() + 1 {
                out.push_str(self.printer.loose_text(node.run(index)).trim_ascii());
                let Some(child) = node.children.get(index) else { break };
                out.push_str(&separators[depth + 1]);
                match frames.get(depth + 1) {
                    Some(inner) if std::ptr::eq(*inner, child) => out = &mut rest,
                    _ => out.push_str(&self.printer.element(child, layout(depth + 1))),
                }
            }
            end = format!("{rest}{}</{name}>{end}", separators[depth]);
        }

        let mut pieces = vec![Piece::New(start)];
        let layout = layout(frames.len());
        for (new, origin) in origins(&entries.original, &entries.edited).into_iter().enumerate() {
            let edited = entries.edited[new];
            pieces.push(Piece::New(layout.separator.into()));
            match origin {
                Some(old) => {
                    let versions = Versions { input: &input.entries[old], original: entries.original[old], edited };
                    pieces.extend(self.moved(versions, layout, true, extent(old, new)));
                }
                None => pieces.push(Piece::New(self.printer.element(edited, layout))),
            }
        }
        pieces.push(Piece::New(end));
        pieces
    }
}

/// The declarations of the root and of the entries' holder, which hide those, in the order of their prefixes.
fn declared_around_entries(input: &Outline<'_>) -> Vec<(XmlString, Namespace)> {
    // A heap is a fraction of the code of a sort.
    let mut heap = BinaryHeap::new();
    for (is_holder, node) in [(false, &input.root), (true, input.holder())] {
        for (prefix, namespace) in &node.declarations {
            heap.push((prefix.as_str(), is_holder, namespace.0));
        }
    }
    let mut declarations = Vec::<(XmlString, Namespace)>::new();
    while let Some((prefix, _, namespace)) = heap.pop() {
        if declarations.last().is_none_or(|(last, _)| last != prefix) {
            declarations.push((prefix.into(), Namespace(namespace)));
        }
    }
    declarations.reverse();
    declarations
}
