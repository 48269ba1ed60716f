//! The top of the document: the style sheets, the head and the entries.

use super::lists::{Home, List};
use super::{Extent, Splicer, Versions};
use crate::editor::layout::{self, Layout};
use crate::editor::outline::{Ending, Node};
use crate::editor::pairing::origins;
use crate::editor::patch::{Patch, Piece};

impl<'a> Splicer<'a> {
    /// The whole output. `extent` is asked with the entry of the input, and with its place after the edit.
    pub fn document(&mut self, head: Extent, extent: &dyn Fn(&Node, usize) -> Extent) -> Vec<Piece> {
        let (input, edited) = (self.input, self.printer.edited);
        let mut patch = Patch::default();
        self.stylesheets(&mut patch);
        let entries = List {
            input: input.entries.iter().map(Some).take(self.original.entries.len()).collect(),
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
        for nodes in sequence.map(|sequence| &sequence.children).into_iter().chain([&self.input.entries]) {
            let spans = layout::with_lines(self.input.text, nodes.iter().map(|node| node.span.clone()));
            spans.into_iter().for_each(|span| patch.remove(span));
        }
    }

    /// Keeps the style sheets that both lists start with, and writes the others anew.
    fn stylesheets(&mut self, patch: &mut Patch) {
        let (old, new) = (&self.input.stylesheets, &self.printer.edited.stylesheets);
        let same = old.iter().zip(new).take_while(|(old, new)| old == new).count();
        let prolog = &self.input.text[..self.input.root.span.start];
        let starts = prolog.rmatch_indices("<?xml-stylesheet").take(old.len() - same);
        let mut spans: Vec<_> = starts.filter_map(|(at, _)| Some(at..at + prolog[at..].find("?>")? + 2)).collect();
        spans.reverse();
        layout::with_lines(self.input.text, spans).into_iter().for_each(|span| patch.remove(span));
        let separator = layout::separator(prolog, prolog.len());
        for sheet in &new[same..] {
            patch.insert(prolog.len(), format!("<?xml-stylesheet {}?>{separator}", sheet.as_str()));
        }
    }

    /// The root written anew around the entries, which keep their bytes and the declarations that they rely on.
    fn frame(&mut self, entries: &List<'a>, extent: &dyn Fn(usize, usize) -> Extent) -> Vec<Piece> {
        let (input, edited) = (self.input, self.printer.edited);
        let mut declarations = [&input.root.declarations[..], &input.holder().declarations].concat();
        declarations.reverse();
        declarations.sort_by(|(a, _), (b, _)| a.as_str().cmp(b));
        declarations.dedup_by(|(a, _), (b, _)| a == b);
        declarations.iter().for_each(|(prefix, namespace)| self.printer.scope.bind(prefix, *namespace));

        let line_end = self.printer.line_end;
        let separators = [0, 1, 2].map(|depth| line_end.to_owned() + &"  ".repeat(depth));
        let layout = |depth: usize| Layout { separator: &separators[depth], step: Some("  ") };
        let mut frames = vec![&edited.root, edited.holder()];
        frames.dedup_by(|a, b| std::ptr::eq(*a, *b));

        let mut start = String::new();
        let mut end = String::new();
        for (depth, node) in frames.iter().enumerate() {
            let name = self.printer.start_tag(node, if depth == 0 { &declarations } else { &[] }, &mut start);
            start.push('>');
            let mut rest = String::new();
            let mut out = &mut start;
            for (index, run) in node.runs().enumerate() {
                out.push_str(self.printer.loose_text(run).trim_ascii());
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
