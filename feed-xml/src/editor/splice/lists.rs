//! Adding, removing and reordering siblings.
//!
//! The places that stay are filled with the elements that stay, in their new order. So the comments and the white
//! space between them do not move.

use super::{Extent, Splicer, Versions};
use crate::editor::layout::{self, Layout};
use crate::editor::outline::Node;
use crate::editor::pairing::origins;
use crate::editor::patch::{Patch, Piece};
use crate::lookup::{ByText, Table, sort_by_number};

/// Siblings whose order counts: the children of one name, the foreign ones, or the entries.
#[derive(Default)]
pub(super) struct List<'a> {
    /// For each of `original`, the element of the input that it was read from, if that is known.
    pub input: Vec<Option<&'a Node>>,
    pub original: Vec<&'a Node>,
    pub edited: Vec<&'a Node>,
}

/// Where the siblings are.
#[derive(Clone, Copy)]
pub(super) struct Home<'a> {
    pub parent: &'a Node,
    pub is_container: bool,
    /// The child that they follow if there are none yet. Without one, they come first.
    pub after: Option<&'a Node>,
    /// A child that new last ones must follow too.
    pub not_before: Option<&'a Node>,
}

impl<'a> Splicer<'a> {
    pub(super) fn children(&mut self, it: Versions<'a>, is_container: bool, extent: Extent, patch: &mut Patch) {
        let core = self.printer.core;
        // The first child of the input that is left with each meaning, and for each the next with the same one.
        let published = &it.input.children;
        let mut firsts = ByText::new();
        let mut nexts = vec![None; published.len()];
        for at in (0..published.len()).rev() {
            nexts[at] = firsts.insert(published[at].label.meaning(&[self.input_core, core]), at);
        }

        // In the writer's order, which a new element follows.
        let mut lists = Table::<List<'a>>::default();
        let key = |child: &Node| match is_container && child.label.namespace == core {
            true => child.label.meaning(&[core]),
            false => Default::default(),
        };
        for child in &it.edited.children {
            lists.get_or_insert(key(child), List::default()).edited.push(child);
        }
        for child in &it.original.children {
            let meaning = child.label.meaning(&[core]);
            let found = firsts.remove(meaning.as_str()).map(|at| {
                if let Some(next) = nexts[at] {
                    firsts.insert(meaning, next);
                }
                &published[at]
            });
            // The input may lack the `rss` around its channel.
            let is_root = std::ptr::eq(child, self.original.holder()) && it.input.label.is("channel");
            let list = lists.get_or_insert(key(child), List::default());
            list.input.push(if is_root { Some(it.input) } else { found });
            list.original.push(child);
        }

        let holder = self.original.holder();
        let mut home = Home { parent: it.input, is_container, after: None, not_before: None };
        let sensitive = published.iter().rfind(|child| self.minds_order(child));
        for list in &lists.into_values() {
            let is_foreign = is_container && list.edited.first().is_some_and(|it| it.label.namespace != core);
            home.not_before = sensitive.filter(|_| is_foreign);
            let has_holder = list.original.first().is_some_and(|first| std::ptr::eq(*first, holder));
            let extent = if extent == Extent::Children && !has_holder { Extent::All } else { extent };
            let is_changed = |old: usize, new: usize| list.original[old].digest != list.edited[new].digest;
            let last =
                self.list(list, home, &|old, new| if is_changed(old, new) { extent } else { Extent::Values }, patch);
            if last.is_some_and(|last| home.after.is_none_or(|after| last.span.start >= after.span.start)) {
                home.after = last;
            }
        }
    }

    /// Whether a foreign element reads differently before this child than after it, where the writer has it. A name in
    /// place of an address is moved to `dc:creator`, and a self link is the base of a relative `link`.
    fn minds_order(&self, child: &Node) -> bool {
        child.label.namespace == self.input_core && child.label.is_any(&["author", "managingEditor", "link"])
    }

    /// Gives the last place that stays. `extent` is asked with the places of an element before and after the edit.
    pub(super) fn list(
        &mut self,
        list: &List<'a>,
        home: Home<'a>,
        extent: &dyn Fn(usize, usize) -> Extent,
        patch: &mut Patch,
    ) -> Option<&'a Node> {
        let text = self.input.text;
        let mut stays = vec![false; list.input.len()];
        // The elements to write, each with its place before the edit and in the input, if it has both.
        let mut present = Vec::new();
        for (new, origin) in origins(&list.original, &list.edited).into_iter().enumerate() {
            let Some(old) = origin else {
                present.push((new, None));
                continue;
            };
            stays[old] = true;
            match list.input[old] {
                Some(input) => present.push((new, Some((old, input)))),
                // One that stood elsewhere in the input is left there, and gets a successor here only if it has changed.
                None if list.original[old].digest == list.edited[new].digest => {}
                None => present.push((new, None)),
            }
        }

        let (mut kept, mut gone) = (Vec::new(), Vec::new());
        for (old, node) in list.input.iter().enumerate() {
            if stays[old] { &mut kept } else { &mut gone }.extend(*node);
        }
        sort_by_number(&mut kept, |node| node.span.start);
        sort_by_number(&mut gone, |node| node.span.start);
        let vacant = (kept.is_empty() && !present.is_empty() && !gone.is_empty()).then(|| gone.remove(0));
        self.remove(gone, patch);

        let layout_of = |node: &Node| match home.is_container {
            true => Layout::like(text, node, home.parent),
            false => Layout::default(),
        };
        let mut places = kept.iter();
        let mut previous = None;
        let mut pending = Vec::new();
        for &(new, origin) in &present {
            let edited = list.edited[new];
            let Some((old, input)) = origin else {
                pending.push(edited);
                continue;
            };
            let Some(&place) = places.next() else { break };
            match previous.replace(place) {
                Some(previous) => self.insert(&pending, layout::after(text, previous), layout_of(place), patch),
                None if pending.is_empty() => {}
                None => {
                    // A comment above the first alone is likely a heading. If the second has one too, each is a label.
                    let comment = |node| layout::comment_above(text, node, home.parent);
                    let has_labels = kept.len() > 1 && comment(kept[1]).is_some();
                    let start = comment(place).filter(|_| has_labels).unwrap_or(place.span.start);
                    patch.insert(start, self.joined(&pending, layout_of(place)) + layout_of(place).separator);
                }
            }
            pending.clear();
            let (versions, extent) = (Versions { input, original: list.original[old], edited }, extent(old, new));
            if std::ptr::eq(place, input) {
                self.element(versions, layout_of(input), home.is_container, extent, patch);
            } else {
                patch.put(place.span.clone(), self.moved(versions, layout_of(input), home.is_container, extent));
            }
        }

        if let Some(vacant) = vacant {
            patch.replace(vacant.span.clone(), self.joined(&pending, layout_of(vacant)));
        } else if let Some(last) = previous.or(home.after).filter(|_| !pending.is_empty()) {
            let layout = if previous.is_some() { layout_of(last) } else { self.layout_in(home) };
            let last = home.not_before.filter(|it| it.span.start > last.span.start).unwrap_or(last);
            self.insert(&pending, layout::after(text, last), layout, patch);
        } else {
            self.insert(&pending, home.parent.content.start, self.layout_in(home), patch);
        }
        previous.or(vacant)
    }

    /// The layout of the first element of a list, which has no sibling of its kind to follow.
    fn layout_in(&self, home: Home<'a>) -> Layout<'a> {
        let sibling = home.after.or(home.parent.children.first()).or(self.input.entries.first());
        let sibling = sibling.filter(|sibling| home.is_container && home.parent.span.contains(&sibling.span.start));
        sibling.map(|sibling| Layout::among(self.input.text, sibling, home.parent)).unwrap_or_default()
    }

    /// An element with its changes, to be put in another place.
    pub(super) fn moved(&mut self, it: Versions<'a>, layout: Layout<'_>, is_field: bool, extent: Extent) -> Vec<Piece> {
        let mut patch = Patch::default();
        self.element(it, layout, is_field, extent, &mut patch);
        patch.apply(it.input.span.clone())
    }

    pub(super) fn remove(&self, nodes: Vec<&Node>, patch: &mut Patch) {
        layout::remove_with_lines(self.input.text, nodes.iter().map(|node| node.span.clone()).collect(), patch);
    }

    fn insert(&mut self, nodes: &[&Node], at: usize, layout: Layout<'_>, patch: &mut Patch) {
        if !nodes.is_empty() {
            patch.insert(at, layout.separator.to_owned() + &self.joined(nodes, layout));
        }
    }

    fn joined(&mut self, nodes: &[&Node], layout: Layout<'_>) -> String {
        let mut joined = String::new();
        for node in nodes {
            joined += if joined.is_empty() { "" } else { layout.separator };
            joined += &self.printer.element(node, layout);
        }
        joined
    }
}
