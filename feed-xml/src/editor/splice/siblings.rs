//! Adding, removing and reordering siblings whose order counts: the children of one name, the foreign ones, or the
//! entries.
//!
//! The places that stay are filled with the elements that stay, in their new order. So the comments and the white
//! space between them do not move.

use crate::editor::layout::{self, Layout};
use crate::editor::outline::{Node, Outline, Sibling};
use crate::editor::patch::{Patch, Piece};
use crate::report::Span;

/// Writes the elements of one list. `old` and `new` are an element's places in it before and after the edit.
pub(super) trait Siblings {
    /// Changes an element of the input where it stands.
    fn change(&mut self, old: usize, new: usize, layout: Layout<'_>, patch: &mut Patch);

    /// An element that the input lacks.
    fn print(&mut self, new: usize, layout: Layout<'_>) -> String;

    /// The element at `span` with its changes, to be put in another place.
    fn moved(&mut self, old: usize, new: usize, span: &Span, layout: Layout<'_>) -> Vec<Piece> {
        let mut patch = Patch::default();
        self.change(old, new, layout, &mut patch);
        patch.apply(span.clone())
    }

    /// Elements that the input lacks, one after another.
    fn print_all(&mut self, places: &[usize], layout: Layout<'_>) -> String {
        places.iter().map(|&new| self.print(new, layout)).collect::<Vec<_>>().join(layout.separator)
    }
}

/// Where a list stands in the input.
pub(super) struct Home<'a> {
    pub input: &'a Outline<'a>,
    pub parent: &'a Node,
    /// Whether white space between the elements means nothing.
    pub is_container: bool,
    /// The child that they follow if there are none yet. Without one, they come first.
    pub after: Option<Span>,
    /// A child that new last ones must follow too.
    pub not_before: Option<Span>,
}

impl<'a> Home<'a> {
    /// Turns the list that the input has into the edited one, and gives the last place that stays.
    ///
    /// `published` has each element of the input, and `origins` the place in that of each element after the edit.
    pub fn arrange(
        &self,
        published: &[Sibling],
        origins: &[Option<usize>],
        siblings: &mut impl Siblings,
        patch: &mut Patch,
    ) -> Option<Span> {
        let (kept, mut gone) = kept_and_gone(published, origins);
        // If all are new, they take the place of the first that goes.
        let vacant = (kept.is_empty() && !origins.is_empty() && !gone.is_empty()).then(|| gone.remove(0));
        for span in layout::with_lines(self.input.text, gone.iter().map(|sibling| sibling.span.clone())) {
            patch.remove(span);
        }

        let mut places = kept.iter().copied();
        let mut previous: Option<&Sibling> = None;
        // The new elements since the last one that stays.
        let mut added = Vec::new();
        for (new, origin) in origins.iter().enumerate() {
            let Some(old) = *origin else {
                added.push(new);
                continue;
            };
            let Some(place) = places.next() else { break };
            if !added.is_empty() {
                let layout = self.layout_of(place);
                let text = siblings.print_all(&std::mem::take(&mut added), layout);
                match previous {
                    Some(previous) => self.insert_after(&previous.span, layout, &text, patch),
                    None => patch.insert(self.top(place, kept.get(1).copied()), text + layout.separator),
                }
            }
            let own = &published[old];
            if std::ptr::eq(place, own) {
                siblings.change(old, new, self.layout_of(own), patch);
            } else {
                patch.put(place.span.clone(), siblings.moved(old, new, &own.span, self.layout_of(own)));
            }
            previous = Some(place);
        }

        if let Some(vacant) = vacant {
            patch.replace(vacant.span.clone(), siblings.print_all(&added, self.layout_of(vacant)));
        } else if !added.is_empty() {
            self.append(&added, previous, siblings, patch);
        }
        previous.or(vacant).map(|last| last.span.clone())
    }

    /// Adds new elements after the `last` one that stays.
    fn append(&self, added: &[usize], last: Option<&Sibling>, siblings: &mut impl Siblings, patch: &mut Patch) {
        let layout = last.map_or_else(|| self.layout_of_first(), |last| self.layout_of(last));
        let text = siblings.print_all(added, layout);
        let Some(last) = last.map(|last| &last.span).or(self.after.as_ref()) else {
            return patch.insert(self.parent.content.start, [layout.separator, &text].concat());
        };
        let last = self.not_before.as_ref().filter(|other| other.start > last.start).unwrap_or(last);
        self.insert_after(last, layout, &text, patch);
    }

    fn insert_after(&self, span: &Span, layout: Layout<'_>, text: &str, patch: &mut Patch) {
        patch.insert(layout::after(self.input.text, span), [layout.separator, text].concat());
    }

    /// Where a new first element goes. A comment above the `first` alone is likely a heading. If the `second` has one
    /// too, each is a label.
    fn top(&self, first: &Sibling, second: Option<&Sibling>) -> usize {
        let comment = |sibling: &Sibling| layout::comment_above(self.input.text, &sibling.span, self.parent);
        match (comment(first), second.and_then(comment)) {
            (Some(label), Some(_)) => label,
            _ => first.span.start,
        }
    }

    fn layout_of(&self, sibling: &Sibling) -> Layout<'a> {
        if self.is_container { Layout::like(self.input.text, sibling, self.parent) } else { Layout::default() }
    }

    /// The layout of the first element of a list, which has no sibling of its kind to follow.
    fn layout_of_first(&self) -> Layout<'a> {
        let first_child = self.parent.children.first().map(|child| &child.span);
        let first_entry = self.input.entries.first().map(|entry| &entry.span);
        match self.after.as_ref().or(first_child).or(first_entry) {
            Some(span) if self.is_container && self.parent.span.contains(&span.start) => {
                Layout::among(self.input.text, span.start, self.parent)
            }
            _ => Layout::default(),
        }
    }
}

/// The elements that stay and those that do not, each in the order of the input.
fn kept_and_gone<'s>(published: &'s [Sibling], origins: &[Option<usize>]) -> (Vec<&'s Sibling>, Vec<&'s Sibling>) {
    let mut stays = vec![false; published.len()];
    for &old in origins.iter().flatten() {
        stays[old] = true;
    }
    let those = |wanted: bool| {
        let all = published.iter().zip(&stays);
        let mut those: Vec<_> = all.filter(|(_, stays)| **stays == wanted).map(|(sibling, _)| sibling).collect();
        those.sort_by_key(|sibling| sibling.span.start);
        those
    };
    (those(true), those(false))
}
