//! The top of the document: the style sheets, the head and the entries.

use super::siblings::{Home, Siblings};
use super::{Splicer, Versions};
use crate::decode::Encoder;
use crate::editor::change::Change;
use crate::editor::layout::{self, Layout};
use crate::editor::outline::{Cursor, Vocabularies};
use crate::editor::patch::{Patch, Piece};
use crate::editor::plan::{Extent, Plan};
use crate::editor::print::Printer;
use crate::editor::scope::Scope;

/// The input with the change made. Its new text has only characters that `encoder` holds.
pub(in crate::editor) fn splice(
    change: &Change<'_>,
    plan: &Plan,
    encoder: Encoder,
    names: &mut Vocabularies,
) -> Vec<Piece> {
    let Change { input, original, edited, .. } = change;
    let scope = Scope::new((input.core, edited.core));
    let line_end = layout::line_end(input.text).unwrap_or("\n");
    let mut edited_scope = Scope::new((edited.core, edited.core));
    edited_scope.enter(&edited.root);
    edited_scope.enter(edited.holder());
    let printer = Printer { edited, names, scope, edited_scope, line_end, is_flat: false };
    let splicer = Splicer { input, original, printer, encoder };
    let cursors = Cursors { input: input.cursor(), original: original.cursor(), edited: edited.cursor() };
    let mut pieces = Top { splicer, change, plan, cursors }.document();
    for piece in &mut pieces {
        if let Piece::New(text) = piece {
            *text = encoder.with_references(text);
        }
    }
    pieces
}

struct Top<'a> {
    splicer: Splicer<'a>,
    change: &'a Change<'a>,
    plan: &'a Plan,
    cursors: Cursors<'a>,
}

struct Cursors<'a> {
    input: Cursor<'a>,
    original: Cursor<'a>,
    edited: Cursor<'a>,
}

/// The entries. Each is outlined for as long as it is being written.
impl Siblings for Top<'_> {
    fn change(&mut self, old: usize, new: usize, layout: Layout<'_>, patch: &mut Patch) {
        let extent = self.plan.entries[new];
        if self.change.is_unchanged[new] && extent != Extent::All {
            return;
        }
        if extent == Extent::All || self.change_inside(old, new, layout, patch).is_none() {
            patch.replace(self.change.input.entries[old].span.clone(), self.print(new, layout));
        }
    }

    /// An entry that is too large to outline is left out, which the check then finds.
    fn print(&mut self, new: usize, layout: Layout<'_>) -> String {
        let printer = &mut self.splicer.printer;
        let Some(edited) = self.cursors.edited.entry(new, printer.names) else { return String::new() };
        printer.is_flat = self.plan.entries[new] == Extent::All;
        let text = printer.element(&edited, layout);
        printer.is_flat = false;
        text
    }
}

impl Top<'_> {
    fn document(mut self) -> Vec<Piece> {
        let Change { input, original, edited, origins, .. } = self.change;
        let mut patch = Patch::default();
        self.splicer.stylesheets(&mut patch);
        if self.plan.head == Extent::All {
            patch.put(input.root.span.clone(), self.frame());
            return patch.apply(0..input.text.len());
        }

        let head = Versions { input: &input.root, original: &original.root, edited: &edited.root };
        self.splicer.element(head, Layout::default(), true, self.plan.head, &mut patch);

        let holder = input.holder();
        self.splicer.printer.scope.enter(&input.root);
        self.splicer.printer.scope.enter(holder);
        let after = holder.children.last().map(|child| child.span.clone());
        let home = Home { input, parent: holder, is_container: true, after, not_before: None };
        home.arrange(&input.entries, origins, &mut self, &mut patch);
        if input.entries.len() > original.entries.len() {
            self.splicer.empty_sequence(&mut patch);
        }
        patch.apply(0..input.text.len())
    }

    /// `None` if the entry cannot be outlined.
    fn change_inside(&mut self, old: usize, new: usize, layout: Layout<'_>, patch: &mut Patch) -> Option<()> {
        let names = &mut *self.splicer.printer.names;
        let input = &self.cursors.input.entry(old, names)?;
        let original = &self.cursors.original.entry(old, names)?;
        let edited = &self.cursors.edited.entry(new, names)?;
        self.splicer.element(Versions { input, original, edited }, layout, true, self.plan.entries[new], patch);
        Some(())
    }

    /// The root written anew around the entries, which keep their bytes.
    fn frame(&mut self) -> Vec<Piece> {
        let Frame { start, separator, end } = self.splicer.frame();
        let layout = Layout { separator: &separator, step: Some(INDENT) };
        let mut pieces = vec![Piece::New(start)];
        let change = self.change;
        for (new, origin) in change.origins.iter().enumerate() {
            pieces.push(Piece::New(separator.clone()));
            match *origin {
                Some(old) => pieces.extend(self.moved(old, new, &change.input.entries[old].span, layout)),
                None => pieces.push(Piece::New(self.print(new, layout))),
            }
        }
        pieces.push(Piece::New(end));
        pieces
    }
}

const INDENT: &str = "  ";

/// A root that is written anew, without its entries.
struct Frame {
    start: String,
    /// What stands before each entry.
    separator: String,
    end: String,
}

impl Splicer<'_> {
    /// Empties the list of an RSS 1.0 channel that has lost every item. It is then held as RSS 2.0, which has no list.
    fn empty_sequence(&mut self, patch: &mut Patch) {
        let Some(list) = self.input.sequence().and_then(|items| items.child("Seq")) else { return };
        for span in layout::with_lines(self.input.text, list.children.iter().map(|item| item.span.clone())) {
            patch.remove(span);
        }
    }

    /// Keeps the style sheets that both lists start with, and writes the others anew.
    fn stylesheets(&mut self, patch: &mut Patch) {
        let (old, new) = (self.input.stylesheets(), self.printer.edited.stylesheets());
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

    /// It keeps the declarations that the entries of the input rely on.
    fn frame(&mut self) -> Frame {
        let (input, edited) = (self.input, self.printer.edited);
        let mut declarations = [&input.root.declarations[..], &input.holder().declarations].concat();
        declarations.reverse();
        declarations.sort_by(|(a, _), (b, _)| a.as_str().cmp(b));
        declarations.dedup_by(|(a, _), (b, _)| a == b);
        declarations.iter().for_each(|(prefix, namespace)| self.printer.scope.bind(prefix, *namespace));

        let line_end = self.printer.line_end;
        let separators = [0, 1, 2].map(|depth| line_end.to_owned() + &INDENT.repeat(depth));
        // Nothing is indented further in, where the reader may set an element aside with its white space.
        let layout = |depth: usize| Layout { separator: &separators[depth], step: None };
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
        Frame { start, separator: separators[frames.len()].clone(), end }
    }
}
