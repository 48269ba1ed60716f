//! Where in the text each part of the model came from, so that a violation's path can be given a line.

use std::collections::HashMap;

use feed_model::__private::read::Step;

use crate::report::{Checkpoint, Finding, Report, Span};

/// The elements and attributes read so far, in document order. The first is the feed or channel.
#[derive(Clone, Default)]
pub(crate) struct Places {
    all: Vec<Place>,
    /// Whether the places inside a finished container are kept, as `validate` needs.
    keeps_all: bool,
    /// For a stream, how many places it has settled, and where the findings that stayed behind for them end.
    settled: usize,
    open: Checkpoint,
    /// For the editor, each entry that has an end tag, and no fault but in its values.
    pub sound_entries: Option<Vec<Span>>,
}

#[derive(Clone)]
pub(super) struct Place {
    parent: usize,
    pub step: Step,
    pub span: Span,
    /// The finding that says why this value could not be read.
    pub finding: Option<Checkpoint>,
}

/// Finds places by their paths.
pub(crate) struct Index<'a> {
    places: &'a [Place],
    root: usize,
    /// Absent where a few searches are cheaper than building it.
    table: Option<HashMap<(usize, Step), usize>>,
}

impl Places {
    pub fn keeping_all() -> Self {
        Places { keeps_all: true, ..Places::default() }
    }

    pub fn for_editor() -> Self {
        Places { sound_entries: Some(Vec::new()), ..Places::default() }
    }

    #[inline]
    pub(super) fn push(&mut self, parent: usize, step: Step, span: Span) -> usize {
        self.all.push(Place { parent, step, span, finding: None });
        self.all.len() - 1
    }

    pub(super) fn reserve(&mut self, count: usize) {
        self.all.reserve(count);
    }

    pub(super) fn len(&self) -> usize {
        self.all.len()
    }

    pub(super) fn get(&self, place: usize) -> Option<&Place> {
        self.all.get(place)
    }

    pub(super) fn get_mut(&mut self, place: usize) -> &mut Place {
        &mut self.all[place]
    }

    pub(super) fn truncate(&mut self, len: usize) {
        self.all.truncate(len);
    }

    /// Forgets what is inside the container at `place`, which is finished.
    #[inline]
    pub(super) fn close(&mut self, place: usize) {
        self.forget(place + 1);
    }

    /// Forgets the places from `len` on, unless all are kept.
    #[inline]
    pub(super) fn forget(&mut self, len: usize) {
        if !self.keeps_all {
            self.all.truncate(len);
        }
    }

    /// Makes the entry at `place`, which is forgotten unless all are kept, a child of the feed.
    pub(super) fn adopt(&mut self, place: usize, step: Step, span: Span) {
        match self.keeps_all {
            true => self.all[place] = Place { parent: 0, step, span, finding: None },
            false => _ = self.push(0, step, span),
        }
    }

    /// The feed or channel.
    pub fn root(&self) -> Span {
        self.all.first().map_or(0..0, |place| place.span.clone())
    }

    /// Where each entry starts, in order.
    pub fn entry_starts(&self) -> Vec<usize> {
        let entries = self.all.iter().filter(|place| matches!(place.step, ("entries" | "items", Some(_))));
        entries.map(|place| place.span.start).collect()
    }

    /// Follows the items of RSS 1.0 to a new order. `old` has the number that each had.
    pub(super) fn renumber_entries(&mut self, old: &[usize]) {
        let new: HashMap<_, _> = old.iter().enumerate().map(|(new, old)| (*old, new)).collect();
        for place in &mut self.all {
            if let ("items", Some(number)) = &mut place.step {
                *number = new.get(number).copied().unwrap_or(*number);
            }
        }
    }

    /// Takes the findings that are final. That leaves those on fields of the head that could not be read, since
    /// finishing the head may add to their repairs. Also gives the places that are new, for findings yet to be made.
    pub fn settle(&mut self, report: &mut Report) -> (Vec<Finding>, impl Iterator<Item = &Span>) {
        let first = std::mem::replace(&mut self.settled, self.all.len());
        let mut recent: Vec<_> = report.take_since(self.open).into_iter().map(Some).collect();
        for place in &mut self.all[first..] {
            let open = place.finding.take().and_then(|finding| recent.get_mut(finding.after(self.open))?.take());
            place.finding = open.is_some().then(|| report.checkpoint());
            open.into_iter().for_each(|finding| report.push(finding));
        }
        self.open = report.checkpoint();
        // The first moves from the root to the channel.
        let new = self.all.first().into_iter().chain(&self.all[first..]);
        (recent.into_iter().flatten().collect(), new.map(|place| &place.span))
    }

    /// Prepares for so many searches from the container at `root`.
    pub fn index(&self, root: usize, searches: usize) -> Index<'_> {
        let inside = || self.all.iter().enumerate().skip(root + 1).map(|(at, place)| ((place.parent, place.step), at));
        Index { places: &self.all, root, table: (searches > 8).then(|| inside().collect()) }
    }
}

impl Index<'_> {
    /// The place that `steps` lead to or, where they name something absent, the nearest one around it.
    pub fn span(&self, steps: &[Step]) -> Span {
        self.find(steps).span.clone()
    }

    pub(super) fn find(&self, steps: &[Step]) -> &Place {
        let mut at = self.root;
        for &step in steps {
            let is_it = |place: &Place| place.parent == at && place.step == step;
            let found = match &self.table {
                Some(table) => table.get(&(at, step)).copied(),
                None => self.places[at + 1..].iter().rposition(is_it).map(|offset| at + 1 + offset),
            };
            let Some(found) = found else { break };
            at = found;
        }
        &self.places[at]
    }
}
