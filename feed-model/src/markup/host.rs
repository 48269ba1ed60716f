//! Which foreign markup a container may hold.

use super::{Markup, Name, Reserved};
use crate::base::value::xml_string::trim;
use crate::base::violation::quoted;
use crate::{Code, Violation, namespace};

/// The format that a container belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Atom 1.0.
    Atom,
    /// RSS 2.0.
    Rss,
    /// RSS 1.0.
    Rdf,
    /// JSON Feed, whose containers hold notes but no markup.
    Json,
}

/// A kind of container, as a place for foreign markup.
#[derive(Clone, Copy, Debug)]
pub struct Host {
    /// How messages speak of it: "an Atom entry".
    pub name: &'static str,
    /// The section that defines it.
    pub spec: &'static str,
    /// Its format.
    pub dialect: Dialect,
    /// Whether it takes foreign elements.
    pub elements: bool,
    /// Whether it takes text that has no meaning.
    pub text: bool,
    /// The fields that are written as simple child elements, and so can have attributes.
    pub children: &'static [&'static str],
    /// The fields that may be written as nonstandard text.
    pub nonstandard: &'static [&'static str],
    /// The names that not even nonstandard markup may have.
    pub reserved: Reserved,
}

impl Dialect {
    /// Whether an element in `namespace` is foreign to the format.
    #[inline]
    pub fn admits_element(self, namespace: &str) -> bool {
        match self {
            Dialect::Atom => namespace != namespace::ATOM,
            Dialect::Rss => !namespace.is_empty(),
            Dialect::Rdf => !namespace.is_empty() && namespace != namespace::RSS_1,
            Dialect::Json => false,
        }
    }

    /// Whether an attribute is foreign to the format.
    #[inline]
    pub fn admits_attribute(self, name: &Name) -> bool {
        match self {
            Dialect::Atom | Dialect::Rss => !name.namespace().is_empty(),
            Dialect::Rdf => !name.namespace().is_empty() && !name.is(namespace::RDF, "about"),
            Dialect::Json => false,
        }
    }

    /// The section that says how the format is extended.
    pub fn extension_spec(self) -> &'static str {
        match self {
            Dialect::Atom => "RFC 4287, 6",
            Dialect::Rss => "RSS 2.0, Extending RSS",
            Dialect::Rdf => "RSS 1.0, 6",
            Dialect::Json => "JSON Feed 1.1, Extensions",
        }
    }
}

impl Host {
    /// The rule that a foreign element of this name breaks here, if any.
    pub(crate) fn check_element(&self, name: &Name) -> Option<Violation> {
        let message = if !self.elements {
            format!("{} cannot hold the element `{name}`, or any other", self.name)
        } else if !self.dialect.admits_element(name.namespace()) {
            format!("the element `{name}` on {} needs a namespace of its own{}", self.name, self.way_out(name))
        } else {
            return None;
        };
        Some(Violation::new(Code::UNKNOWN_ELEMENT, self.dialect.extension_spec(), message))
    }

    /// The rule that a foreign attribute of this name breaks here, if any.
    pub fn check_attribute(&self, name: &Name) -> Option<Violation> {
        (!self.dialect.admits_attribute(name)).then(|| {
            let message = format!("the attribute `{name}` on {} needs a namespace of its own", self.name);
            Violation::new(Code::UNKNOWN_ATTRIBUTE, self.dialect.extension_spec(), message)
        })
    }

    /// Like [`check_attribute`](Self::check_attribute), in words for a programmer.
    pub(crate) fn check_given_attribute(&self, name: &Name) -> Option<Violation> {
        let mut violation = self.check_attribute(name)?;
        violation.add(self.way_out(name));
        Some(violation)
    }

    fn way_out(&self, name: &Name) -> &'static str {
        if self.is_nonstandard(name) {
            "; if a consumer needs none, derive an extension with the key `nonstandard`"
        } else {
            ""
        }
    }

    /// Checks `markup`, which is the container's `field`, and drops what belongs to children that `state` says are gone.
    #[inline]
    pub(crate) fn check(
        &self,
        field: &'static str,
        markup: &mut Markup,
        state: &dyn Fn(&str) -> u64,
        out: &mut Vec<Violation>,
    ) {
        if markup.0.is_some() {
            self.check_present(field, markup, state, out);
        }
    }

    fn check_present(
        &self,
        field: &'static str,
        markup: &mut Markup,
        state: &dyn Fn(&str) -> u64,
        out: &mut Vec<Violation>,
    ) {
        for (index, element) in markup.elements().iter().enumerate() {
            out.extend(self.check_element(element.name()).map(|violation| violation.at_index(field, index)));
        }
        for attribute in markup.attributes() {
            out.extend(self.check_given_attribute(attribute.name()).map(|violation| violation.at(field)));
        }
        self.check_meant(field, markup, out);
        if self.dialect == Dialect::Json
            && (markup.base().is_some() || markup.lang().is_some() || markup.cancels_lang())
        {
            // Only stored data can have them, and JSON has nowhere to write them.
            markup.set_base(None);
            markup.set_lang(None);
        }
        let Some(rare) = markup.0.as_mut().and_then(|inner| inner.rare.as_mut()) else { return };
        if trim(&rare.text).is_empty() {
            rare.text = Default::default();
        } else if !self.text {
            out.push(Violation::new(Code::STRAY_TEXT, self.spec, format!("{} cannot hold text", self.name)).at(field));
        }
        rare.children.retain_mut(|(name, child)| {
            if !self.children.contains(&name.as_str()) {
                let message = format!("{} has no simple child {} to put attributes on", self.name, quoted(name));
                out.push(Violation::new(Code::UNKNOWN_ELEMENT, self.spec, message).at(field));
            } else {
                let simple = Host { name: "a simple child", elements: false, text: false, children: &[], ..*self };
                simple.check(field, child, &|_| 0, out);
            }
            state(name) != 0
        });
    }
}
