//! Going through a value's containers, with the path to each and the base in force.

use std::collections::HashMap;

use super::extensions::{self, Place};
use super::review::{Review, Written};
use crate::base::value::{percent_decode, scheme_of};
use crate::base::violation::{Step, quoted};
use crate::formats::draft::Draft;
use crate::markup::{Dialect, Markup};
use crate::{Code, Iri, Severity, Violation};

pub(super) struct Walk<'a> {
    pub review: Review<'a>,
    path: Vec<Step>,
    /// Where the document came from.
    address: Option<Iri>,
    has_xml_base: bool,
    found: Vec<Violation>,
    /// For each kind of warning, how many there are, and the index in `found` of the last that is given.
    kinds: HashMap<(Code, String), (usize, usize)>,
}

impl<'a> Walk<'a> {
    /// `root` is the markup of the feed, channel or lone entry.
    pub fn run(review: Review<'a>, root: &Markup, visit: impl FnOnce(&mut Self)) -> Vec<Violation> {
        let address = root.address().cloned();
        let mut walk =
            Walk { review, path: Vec::new(), address, has_xml_base: false, found: Vec::new(), kinds: HashMap::new() };
        visit(&mut walk);
        for (count, last) in walk.kinds.into_values().filter(|(count, _)| *count > review.shown) {
            let given = &walk.found[last];
            let message = format!("{} (and {} more of this kind)", given.message(), count - review.shown);
            walk.found[last] = under(given.steps(), Violation::new(given.code(), given.spec(), message));
        }
        walk.found
    }

    fn within(&mut self, step: Step, visit: impl FnOnce(&mut Self)) {
        let had_xml_base = self.has_xml_base;
        self.path.push(step);
        visit(self);
        self.path.pop();
        self.has_xml_base = had_xml_base;
    }

    /// Goes to a field, whether or not it has a value.
    pub fn field(&mut self, field: &'static str, visit: impl FnOnce(&mut Self)) {
        self.within((field, None), visit);
    }

    /// Goes to one value of a repeated field.
    pub fn nth(&mut self, field: &'static str, index: usize, visit: impl FnOnce(&mut Self)) {
        self.within((field, Some(index)), visit);
    }

    /// Visits a field's value, if it has one.
    pub fn one<T>(&mut self, field: &'static str, value: Option<T>, visit: impl FnOnce(&mut Self, T)) {
        if let Some(value) = value {
            self.field(field, |walk| visit(walk, value));
        }
    }

    /// Visits each value of a repeated field.
    pub fn each<'v, T>(&mut self, field: &'static str, values: &'v [T], mut visit: impl FnMut(&mut Self, &'v T)) {
        for (index, value) in values.iter().enumerate() {
            self.nth(field, index, |walk| visit(walk, value));
        }
    }

    /// Enters a container whose draft is `D`: takes up its base, and checks its extensions and its simple children's.
    pub fn enter<D: Draft>(&mut self, markup: &Markup) {
        self.enter_as::<D>(markup, Place::Other);
    }

    /// Enters a container that some extensions have names for.
    pub fn enter_as<D: Draft>(&mut self, markup: &Markup, place: Place) {
        self.enter_markup(markup, D::HOST.dialect, place);
        for &field in D::HOST.children {
            self.one(field, markup.child(field), |walk, child| walk.enter_markup(child, D::HOST.dialect, Place::Other));
        }
    }

    pub fn enter_markup(&mut self, markup: &Markup, dialect: Dialect, place: Place) {
        self.take_base(markup);
        self.adopt(|out| extensions::check(markup, dialect, place, out));
        self.each("markup", markup.elements(), Self::foreign);
    }

    /// Enters the `rss` or `rdf:RDF` around a channel.
    pub fn enter_root(&mut self, markup: &Markup, dialect: Dialect) {
        self.take_base(markup);
        let mut found = Vec::new();
        extensions::check(markup, dialect, Place::Other, &mut found);
        let moved = |violation: Violation| {
            let index = violation.steps().first().and_then(|(_, index)| *index);
            Violation::new(violation.code(), violation.spec(), violation.message()).at_step(("root_markup", index))
        };
        self.adopt(|out| out.extend(found.into_iter().map(moved)));
    }

    pub fn take_base(&mut self, markup: &Markup) {
        self.has_xml_base |= markup.base().is_some_and(|base| scheme_of(base.as_str()).is_some());
    }

    /// Takes in what another check finds in the current container. Its warnings are of one kind if they read alike.
    pub fn adopt(&mut self, check: impl FnOnce(&mut Vec<Violation>)) {
        let mut found = Vec::new();
        check(&mut found);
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

    /// Counts a warning, and tells whether it is to be given.
    fn counts(&mut self, code: Code, kind: &str) -> bool {
        let (count, last) = self.kinds.entry((code, kind.into())).or_default();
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
    pub fn self_links<'v>(
        &mut self,
        field: &'static str,
        spec: &'static str,
        links: impl Iterator<Item = (usize, &'v str)>,
    ) {
        let Some(address) = &self.address else { return };
        let (own, mut first) = (comparable(address.as_str()), None);
        for (index, href) in links {
            // A relative one follows the document wherever it is.
            if scheme_of(href).is_none() || comparable(href) == own {
                return;
            }
            first.get_or_insert((index, href));
        }
        let Some((index, href)) = first else { return };
        let message = format!(
            "the self link is {}, but the feed is at {}; readers may subscribe to the wrong one",
            quoted(href),
            quoted(address.as_str())
        );
        self.nth(field, index, |walk| walk.advise(Code::OTHER_SELF_LINK, spec, message));
    }
}

fn under(path: &[Step], violation: Violation) -> Violation {
    path.iter().rev().copied().fold(violation, Violation::at_step)
}

/// An address without the differences that publishers do not mean: case, escapes, a last slash and a fragment.
pub(super) fn comparable(address: &str) -> String {
    let address = address.trim_ascii().split('#').next().unwrap_or_default();
    percent_decode(address.trim_end_matches('/')).to_ascii_lowercase()
}
