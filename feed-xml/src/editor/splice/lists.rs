//! Adding, removing and reordering siblings.
//!
//! The places that stay are filled with the elements that stay, in their new order. So the comments and the white
//! space between them do not move.

use std::collections::{HashMap, VecDeque};

use super::{Extent, Splicer, Versions};
use crate::editor::layout::{self, Layout};
use crate::editor::outline::Node;
use crate::editor::pairing::origins;
use crate::editor::patch::{Patch, Piece};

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
        let mut published = HashMap::<_, VecDeque<&Node>>::new();
        for child in &it.input.children {
            published.entry(child.label.meaning(&[self.input_core, core])).or_default().push_back(child);
        }

        // In the writer's order, which a new element follows.
        let mut lists = Vec::<List<'a>>::new();
        let mut places = HashMap::new();
        let mut place_of = |child: &Node, lists: &mut Vec<List<'a>>| {
            let (foreign, name) = child.label.meaning(&[core]);
            *places.entry((is_container && foreign.is_none()).then_some(name)).or_insert_with(|| {
                lists.push(List::default());
                lists.len() - 1
            })
        };
        for child in &it.edited.children {
            let place = place_of(child, &mut lists);
            lists[place].edited.push(child);
        }
        for child in &it.original.children {
            let place = place_of(child, &mut lists);
            // The input may lack the `rss` around its channel.
            let is_root = std::ptr::eq(child, self.original.holder()) && it.input.label.is("channel");
            let found = published.get_mut(&child.label.meaning(&[core])).and_then(VecDeque::pop_front);
            lists[place].input.push(if is_root { Some(it.input) } else { found });
            lists[place].original.push(child);
        }

        let holder = self.original.holder();
        let mut home = Home { parent: it.input, is_container, after: None, not_before: None };
        let sensitive = it.input.children.iter().rfind(|child| self.minds_order(child));
        for list in &lists {
            let is_foreign = is_container && list.edited.first().is_some_and(|it| it.label.namespace != core);
            home.not_before = sensitive.filter(|_| is_foreign);
            let has_holder = list.original.first().is_some_and(|first| std::ptr::eq(*first, holder));
            let extent = if extent == Extent::Children && !has_holder { Extent::All } else { extent };
            let is_changed = |old: usize, new: usize| list.original[old].digest != list.edited[new].digest;
            let last =
                self.list(list, home, &|old, new| if is_changed(old, new) { extent } else { Extent::Values }, patch);
            home.after = home.after.into_iter().chain(last).max_by_key(|node| node.span.start);
        }
    }

    /// Whether a foreign element reads differently before this child than after it, where the writer has it. A name in
    /// place of an address is moved to `dc:creator`, and a self link is the base of a relative `link`.
    fn minds_order(&self, child: &Node) -> bool {
        child.label.namespace == self.input_core
            && ["author", "managingEditor", "link"].iter().any(|name| child.label.is(name))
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
        let mut origins = origins(&list.original, &list.edited);
        let mut stays = vec![false; list.input.len()];
        origins.iter().flatten().for_each(|&old| stays[old] = true);
        // One that stood elsewhere in the input is left there, and gets a successor here only if it has changed.
        let is_elsewhere = |new: usize, origin: Option<usize>| {
            origin.is_some_and(|old| list.input[old].is_none() && list.original[old].digest == list.edited[new].digest)
        };
        let present: Vec<_> = (0..origins.len()).filter(|&new| !is_elsewhere(new, origins[new])).collect();
        origins.iter_mut().for_each(|origin| *origin = origin.filter(|&old| list.input[old].is_some()));

        let with = |stay: bool| {
            let mut nodes: Vec<_> =
                list.input.iter().zip(&stays).filter_map(|(node, it)| node.filter(|_| *it == stay)).collect();
            nodes.sort_by_key(|node| node.span.start);
            nodes
        };
        let (kept, mut gone) = (with(true), with(false));
        let vacant = (kept.is_empty() && !present.is_empty() && !gone.is_empty()).then(|| gone.remove(0));
        layout::with_lines(text, gone.iter().map(|node| node.span.clone()))
            .into_iter()
            .for_each(|span| patch.remove(span));

        let layout_of = |node: &Node| match home.is_container {
            true => Layout::like(text, node, home.parent),
            false => Layout::default(),
        };
        let mut places = kept.iter().copied().peekable();
        let mut previous = None;
        let mut pending = Vec::new();
        for new in present {
            let edited = list.edited[new];
            let Some((old, input)) = origins[new].and_then(|old| Some((old, list.input[old]?))) else {
                pending.push(edited);
                continue;
            };
            let Some(place) = places.next() else { break };
            match previous.replace(place) {
                Some(previous) => self.insert(&pending, layout::after(text, previous), layout_of(place), patch),
                None if pending.is_empty() => {}
                None => {
                    // A comment above the first alone is likely a heading. If the second has one too, each is a label.
                    let comment = |node| layout::comment_above(text, node, home.parent);
                    let has_labels = places.peek().copied().and_then(comment).is_some();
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

    fn insert(&mut self, nodes: &[&Node], at: usize, layout: Layout<'_>, patch: &mut Patch) {
        if !nodes.is_empty() {
            patch.insert(at, layout.separator.to_owned() + &self.joined(nodes, layout));
        }
    }

    fn joined(&mut self, nodes: &[&Node], layout: Layout<'_>) -> String {
        nodes.iter().map(|node| self.printer.element(node, layout)).collect::<Vec<_>>().join(layout.separator)
    }
}
