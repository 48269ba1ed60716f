//! Going through a value's containers, with the path to each and the base in force.

use std::collections::HashMap;

use super::review::{Review, Written};
use crate::draft::Draft;
use crate::ext::Place;
use crate::markup::{Dialect, Field, Host, Markup};
use crate::value::{percent_decode, scheme_of};
use crate::violation::{Step, quoted};
use crate::{Code, Iri, Severity, Violation, ext};

pub(super) struct Walk<'a> {
    pub review: Review<'a>,
    path: Vec<Step>,
    /// Where the document came from.
    address: Option<Iri>,
    has_xml_base: bool,
    found: Vec<Violation>,
    /// The index in `tallies` of each kind of warning.
    kinds: HashMap<String, usize>,
    /// How many warnings of a kind there are, and the index in `found` of the last that is given.
    tallies: Vec<(usize, usize)>,
}

impl<'a> Walk<'a> {
    /// `root` is the markup of the feed, channel or lone entry.
    pub fn new(review: Review<'a>, root: &Markup) -> Self {
        let address = root.origin().and_then(|origin| origin.base.clone());
        let (kinds, tallies) = (HashMap::new(), Vec::new());
        Walk { review, path: Vec::new(), address, has_xml_base: false, found: Vec::new(), kinds, tallies }
    }

    pub fn finish(mut self) -> Vec<Violation> {
        for &(count, last) in &self.tallies {
            if count > self.review.shown {
                let given = &self.found[last];
                let message = format!("{} (and {} more of this kind)", given.message(), count - self.review.shown);
                self.found[last] = under(given.steps(), Violation::new(given.code(), given.spec(), message));
            }
        }
        self.found
    }

    /// Takes a step down, and gives what [`ascend`](Self::ascend) needs to take it back.
    fn descend(&mut self, step: Step) -> bool {
        self.path.push(step);
        self.has_xml_base
    }

    fn ascend(&mut self, had_xml_base: bool) {
        self.path.pop();
        self.has_xml_base = had_xml_base;
    }

    /// Goes to one value of a repeated field.
    pub fn nth(&mut self, field: &'static str, index: usize, visit: impl FnOnce(&mut Self)) {
        let outer = self.descend((field, Some(index)));
        visit(self);
        self.ascend(outer);
    }

    /// Visits a field's value, if it has one.
    pub fn one<T>(&mut self, field: &'static str, value: Option<T>, visit: impl FnOnce(&mut Self, T)) {
        if let Some(value) = value {
            let outer = self.descend((field, None));
            visit(self, value);
            self.ascend(outer);
        }
    }

    /// Visits a field's value, unless the reader has reported on it already.
    pub fn published<T>(&mut self, host: &Markup, field: Field, value: Option<T>, visit: impl FnOnce(&mut Self, T)) {
        if value.is_some() && !host.notes().is_repaired(field) {
            self.one(field.name(), value, visit);
        }
    }

    /// Visits each value of a repeated field.
    pub fn each<'v, T>(&mut self, field: &'static str, values: &'v [T], mut visit: impl FnMut(&mut Self, &'v T)) {
        for (index, value) in values.iter().enumerate() {
            let outer = self.descend((field, Some(index)));
            visit(self, value);
            self.ascend(outer);
        }
    }

    /// Enters a container whose draft is `D`: takes up its base, and checks its extensions and its simple children's.
    pub fn enter<D: Draft>(&mut self, markup: &Markup) {
        self.enter_host(markup, &D::HOST, Place::Other);
    }

    /// Enters a container that some extensions have names for.
    pub fn enter_as<D: Draft>(&mut self, markup: &Markup, place: Place) {
        self.enter_host(markup, &D::HOST, place);
    }

    fn enter_host(&mut self, markup: &Markup, host: &Host, place: Place) {
        self.enter_markup(markup, host.dialect, place);
        for &field in host.children {
            self.one(field, markup.child(field), |walk, child| walk.enter_markup(child, host.dialect, Place::Other));
        }
    }

    pub fn enter_markup(&mut self, markup: &Markup, dialect: Dialect, place: Place) {
        self.take_base(markup);
        self.adopt(ext::check(markup, dialect, place));
        self.each("markup", markup.elements(), Self::foreign);
    }

    /// Enters the `rss` or `rdf:RDF` around a channel.
    pub fn enter_root(&mut self, markup: &Markup, dialect: Dialect) {
        self.take_base(markup);
        let mut found = ext::check(markup, dialect, Place::Other);
        for violation in &mut found {
            let index = violation.steps().first().and_then(|(_, index)| *index);
            *violation =
                Violation::new(violation.code(), violation.spec(), violation.message()).at_step(("root_markup", index));
        }
        self.adopt(found);
    }

    pub fn take_base(&mut self, markup: &Markup) {
        self.has_xml_base |= markup.base().is_some_and(|base| scheme_of(base.as_str()).is_some());
    }

    /// Takes in what another check finds in the current container. Its warnings are of one kind if they read alike.
    pub fn adopt(&mut self, found: Vec<Violation>) {
        for violation in found {
            if violation.severity() == Severity::Error || self.counts(violation.code(), violation.message()) {
                self.found.push(under(&self.path, violation));
            }
        }
    }

    /// Warns about the current place.
    pub fn advise(&mut self, code: Code, spec: &'static str, message: impl Into<String>) {
        if self.counts(code, "") {
            self.found.push(under(&self.path, Violation::new(code, spec, message)));
        }
    }

    /// Warns about a field of the current container, or one of its values.
    pub fn advise_at(&mut self, step: Step, code: Code, spec: &'static str, message: impl Into<String>) {
        let outer = self.descend(step);
        self.advise(code, spec, message);
        self.ascend(outer);
    }

    /// Counts a warning, and tells whether it is to be given.
    fn counts(&mut self, code: Code, kind: &str) -> bool {
        let index = *self.kinds.entry(format!("{code} {kind}")).or_insert(self.tallies.len());
        if index == self.tallies.len() {
            self.tallies.push((0, 0));
        }
        let (count, last) = &mut self.tallies[index];
        *count += 1;
        if *count <= self.review.shown {
            *last = self.found.len();
        }
        *count <= self.review.shown
    }

    pub fn has_xml_base(&self) -> bool {
        self.has_xml_base
    }

    /// Whether a relative reference can be resolved here.
    pub fn has_base(&self) -> bool {
        self.has_xml_base || self.address.is_some()
    }

    /// Where the document came from.
    pub fn own_address(&self) -> Option<&str> {
        self.address.as_ref().map(Iri::as_str)
    }

    /// A child of the current container as it stands in the XML, if the document was read from XML.
    pub fn written(&mut self, step: Step) -> Option<Written<'a>> {
        self.path.push(step);
        let written = (self.review.source)(&self.path);
        self.path.pop();
        written
    }

    /// Warns unless one of the self links, each with its index in `field`, is the document's address.
    pub fn self_links(&mut self, field: &'static str, spec: &'static str, links: &[(usize, &str)]) {
        let (Some(address), Some(&(index, href))) = (&self.address, links.first()) else { return };
        let own = comparable(address.as_str());
        // A relative one follows the document wherever it is.
        if links.iter().any(|(_, href)| scheme_of(href).is_none() || comparable(href) == own) {
            return;
        }
        let message = format!(
            "the self link is {}, but the feed is at {}; readers may subscribe to the wrong one",
            quoted(href),
            quoted(address.as_str())
        );
        self.advise_at((field, Some(index)), Code::OTHER_SELF_LINK, spec, message);
    }
}

fn under(path: &[Step], mut violation: Violation) -> Violation {
    for &step in path.iter().rev() {
        violation = violation.at_step(step);
    }
    violation
}

/// An address without the differences that publishers do not mean: case, escapes, a last slash and a fragment.
pub(super) fn comparable(address: &str) -> String {
    let address = address.trim_ascii().split('#').next().unwrap_or_default();
    percent_decode(address.trim_end_matches('/')).to_ascii_lowercase()
}
