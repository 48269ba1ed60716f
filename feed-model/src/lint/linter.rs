//! The state of a review as it walks a document: the path, the base in force, and what is found.

use std::collections::{BTreeMap, HashMap};

use super::address::comparable;
use super::extensions::{self, Parent};
use super::found::{Found, Kind};
use super::review::{Review, Written};
use super::{atom, rdf, rss};
use crate::base::value::scheme_of;
use crate::base::violation::{Step, quoted};
use crate::formats::walk::{Concrete, Container};
use crate::markup::{Dialect, Markup};
use crate::{Code, Iri, Severity, Violation};

pub(super) struct Linter<'a> {
    pub review: Review<'a>,
    path: Vec<Step>,
    /// Where the document came from.
    address: Option<Iri>,
    has_xml_base: bool,
    found: Vec<Violation>,
    /// For each kind of warning, how many there are, and the index in `found` of the last that is given.
    kinds: HashMap<(Code, Option<Kind>), (usize, usize)>,
}

impl<'a> Linter<'a> {
    /// `root` is the markup of the feed, channel or lone entry.
    pub fn run(review: Review<'a>, root: &Markup, visit: impl FnOnce(&mut Self)) -> Vec<Violation> {
        let address = root.address().cloned();
        let mut linter =
            Linter { review, path: Vec::new(), address, has_xml_base: false, found: Vec::new(), kinds: HashMap::new() };
        visit(&mut linter);
        for (count, last) in linter.kinds.into_values().filter(|(count, _)| *count > review.shown) {
            linter.found[last].add(&format!(" (and {} more of this kind)", count - review.shown));
        }
        linter.found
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
            self.field(field, |linter| visit(linter, value));
        }
    }

    /// Visits each value of a repeated field.
    pub fn each<'v, T>(&mut self, field: &'static str, values: &'v [T], mut visit: impl FnMut(&mut Self, &'v T)) {
        for (index, value) in values.iter().enumerate() {
            self.nth(field, index, |linter| visit(linter, value));
        }
    }

    /// Checks a container, and all that is inside it.
    pub fn visit(&mut self, container: &dyn Container) {
        match container.concrete() {
            Concrete::RssChannel(channel) => {
                rss::profile(self, channel);
                self.enter_root(channel.root_markup(), Dialect::Rss);
            }
            // The rest of RSS 1.0 stands beside the channel, and not in it, so the channel's base comes last.
            Concrete::RdfChannel(channel) => {
                self.enter_root(channel.root_markup(), Dialect::Rdf);
                self.visit_children(container);
                return self.check(container);
            }
            _ => {}
        }
        self.check(container);
        self.visit_children(container);
    }

    fn visit_children(&mut self, container: &dyn Container) {
        // A filled text is not the publisher's. A head may have as many notes as entries, so each field asks once.
        let mut filled = BTreeMap::new();
        container.for_each_child(&mut |child| {
            let is_filled = || container.own_markup().notes().is_filled(child.field);
            if !*filled.entry(child.field.name()).or_insert_with(is_filled) {
                self.within(child.step(), |linter| linter.visit(child.container));
            }
        });
    }

    /// Takes up a container's base, and checks its extensions, its simple children's and its own fields.
    fn check(&mut self, container: &dyn Container) {
        let (markup, rules) = (container.own_markup(), container.rules());
        self.enter_markup(markup, rules.dialect, Parent::of(container.concrete()));
        for &field in rules.children {
            self.one(field, markup.child(field), |linter, child| {
                linter.enter_markup(child, rules.dialect, Parent::Other)
            });
        }
        match rules.dialect {
            Dialect::Atom => atom::check(self, container.concrete()),
            Dialect::Rss => rss::check(self, container.concrete()),
            Dialect::Rdf => rdf::check(self, container.concrete()),
            Dialect::Json => {
                #[cfg(feature = "json")]
                super::json::check(self, container.concrete());
            }
        }
    }

    fn enter_markup(&mut self, markup: &Markup, dialect: Dialect, place: Parent) {
        self.take_base(markup);
        self.adopt(extensions::check(markup, dialect, place));
        self.each("markup", markup.elements(), Self::foreign);
    }

    /// Enters the `rss` or `rdf:RDF` around a channel.
    fn enter_root(&mut self, markup: &Markup, dialect: Dialect) {
        self.take_base(markup);
        let mut found = extensions::check(markup, dialect, Parent::Other);
        for Found { violation, .. } in &mut found {
            violation.rename_field("root_markup");
        }
        self.adopt(found);
    }

    pub fn take_base(&mut self, markup: &Markup) {
        self.has_xml_base |= markup.base().is_some_and(|base| scheme_of(base.as_str()).is_some());
    }

    /// Takes in what another check has found in the current container.
    pub fn adopt(&mut self, found: Vec<Found>) {
        for Found { violation, kind } in found {
            if violation.severity() == Severity::Error || self.counts(violation.code(), Some(kind)) {
                self.found.push(under(&self.path, violation));
            }
        }
    }

    /// Warns about the current place. The warnings of one code are of one kind.
    pub fn advise(&mut self, code: Code, spec: &'static str, message: impl Into<String>) {
        if self.counts(code, None) {
            self.found.push(under(&self.path, Violation::new(code, spec, message)));
        }
    }

    /// Counts a warning, and tells whether it is to be given.
    fn counts(&mut self, code: Code, kind: Option<Kind>) -> bool {
        let (count, last) = self.kinds.entry((code, kind)).or_default();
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
        self.nth(field, index, |linter| linter.advise(Code::OTHER_SELF_LINK, spec, message));
    }
}

fn under(path: &[Step], violation: Violation) -> Violation {
    path.iter().rev().copied().fold(violation, Violation::at_step)
}
