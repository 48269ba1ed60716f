//! The children of an element that holds no text, list by list.

use std::collections::{HashMap, VecDeque};

use super::siblings::{Home, Siblings};
use super::{Splicer, Versions};
use crate::editor::layout::Layout;
use crate::editor::outline::Node;
use crate::editor::pairing::{Likeness, Pairing, Side};
use crate::editor::patch::Patch;
use crate::editor::plan::Extent;
use crate::report::Span;

/// The children of one name, or all the foreign ones.
#[derive(Default)]
struct List<'a> {
    /// For each of `original`, the element of the input that it was read from, if that is known.
    input: Vec<Option<&'a Node>>,
    original: Vec<&'a Node>,
    edited: Vec<&'a Node>,
}

impl List<'_> {
    fn is_unchanged(&self) -> bool {
        self.original.iter().map(|node| node.digest).eq(self.edited.iter().map(|node| node.digest))
    }

    fn origins(&self) -> Vec<Option<usize>> {
        let digests = |nodes: &[&Node]| nodes.iter().map(|node| node.digest).collect::<Vec<_>>();
        let mut pairing = Pairing::new(self.original.len(), self.edited.len());
        pairing.pair_equal(&digests(&self.original), &digests(&self.edited));
        pairing.pair_changed(|side, place| match side {
            Side::Old => Some(Likeness::of(self.original[place])),
            Side::New => Some(Likeness::of(self.edited[place])),
        });
        pairing.origins
    }
}

/// The part of a [`List`] that has a place in its element of the input.
struct Children<'s, 'a, 'n> {
    splicer: &'s mut Splicer<'a>,
    /// Each element of the input, with what it was read as.
    old: Vec<(&'n Node, &'n Node)>,
    new: Vec<&'n Node>,
    are_fields: bool,
    /// How much of a changed one is written anew.
    extent: Extent,
}

impl Siblings for Children<'_, '_, '_> {
    fn change(&mut self, old: usize, new: usize, layout: Layout<'_>, patch: &mut Patch) {
        let ((input, original), edited) = (self.old[old], self.new[new]);
        if original.digest != edited.digest {
            self.splicer.element(Versions { input, original, edited }, layout, self.are_fields, self.extent, patch);
        }
    }

    fn print(&mut self, new: usize, layout: Layout<'_>) -> String {
        self.splicer.printer.element(self.new[new], layout)
    }
}

impl Splicer<'_> {
    pub(super) fn children(&mut self, it: Versions<'_>, is_container: bool, extent: Extent, patch: &mut Patch) {
        let core = self.printer.edited.core;
        let sensitive = it.input.children.iter().rfind(|child| self.minds_order(child));
        let mut home = Home { input: self.input, parent: it.input, is_container, after: None, not_before: None };
        for list in self.lists(it, is_container) {
            let is_foreign = is_container && list.edited.first().is_some_and(|first| first.label.namespace != core);
            home.not_before = sensitive.filter(|_| is_foreign).map(|child| child.span.clone());
            // RSS's channel is a child too, but holds the entries.
            let has_holder = list.original.first().is_some_and(|first| std::ptr::eq(*first, self.original.holder()));
            let extent = if extent == Extent::Children && !has_holder { Extent::All } else { extent };
            let last = self.list(&list, &home, extent, patch);
            home.after = home.after.into_iter().chain(last).max_by_key(|span| span.start);
        }
    }

    /// In the writer's order, which a new element follows.
    fn lists<'n>(&self, it: Versions<'n>, is_container: bool) -> Vec<List<'n>> {
        let core = self.printer.edited.core;
        let mut published = HashMap::<_, VecDeque<&Node>>::new();
        for child in &it.input.children {
            published.entry(child.label.meaning(&[self.input.core, core])).or_default().push_back(child);
        }

        let mut lists = Vec::<List<'n>>::new();
        let mut places = HashMap::new();
        let mut place_of = |child: &Node, lists: &mut Vec<List<'n>>| {
            let is_field = is_container && child.label.namespace == core;
            *places.entry(is_field.then(|| child.label.meaning(&[core]))).or_insert_with(|| {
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
            let is_root = it.input.label.is("channel") && std::ptr::eq(child, self.original.holder());
            let found = published.get_mut(&child.label.meaning(&[core])).and_then(VecDeque::pop_front);
            lists[place].input.push(if is_root { Some(it.input) } else { found });
            lists[place].original.push(child);
        }
        lists
    }

    /// Whether a foreign element reads differently before this child than after it, where the writer has it. A name in
    /// place of an address is moved to `dc:creator`, and a self link is the base of a relative `link`.
    fn minds_order(&self, child: &Node) -> bool {
        child.label.namespace == self.input.core
            && ["author", "managingEditor", "link"].iter().any(|name| child.label.is(name))
    }

    /// Gives the last place that stays.
    fn list(&mut self, list: &List<'_>, home: &Home<'_>, extent: Extent, patch: &mut Patch) -> Option<Span> {
        if list.is_unchanged() {
            return list.input.iter().flatten().map(|node| node.span.clone()).max_by_key(|span| span.start);
        }
        let mut children =
            Children { splicer: self, old: Vec::new(), new: Vec::new(), are_fields: home.is_container, extent };
        // For each of the list's original elements, its place among those that the input has here.
        let mut places = Vec::new();
        for (input, &original) in list.input.iter().zip(&list.original) {
            places.push(input.map(|_| children.old.len()));
            children.old.extend(input.map(|input| (input, original)));
        }
        let mut origins = Vec::new();
        for (&edited, origin) in list.edited.iter().zip(list.origins()) {
            // One that stood elsewhere in the input is left there, and gets a successor here only if it has changed.
            if origin.is_some_and(|old| places[old].is_none() && list.original[old].digest == edited.digest) {
                continue;
            }
            children.new.push(edited);
            origins.push(origin.and_then(|old| places[old]));
        }
        let published: Vec<_> = children.old.iter().map(|(input, _)| input.to_sibling()).collect();
        home.arrange(&published, &origins, &mut children, patch)
    }
}
