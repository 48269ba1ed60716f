//! From sample feeds to Rust types: `shape` gathers what the samples show, and `code` writes it out.

mod code;
mod module;
mod naming;
mod shape;
mod value;

use std::collections::HashSet;

use feed_xml::__private::hosts::{Names, built_in, out_of_reach, places};
use feed_xml::markup::Name;
use feed_xml::{Document, namespace};
use indexmap::IndexMap;

pub use self::code::Sample;
pub use self::shape::TooManyTypes;
use self::shape::{Vocabulary, respelled};

/// The namespaces to write types for.
pub enum Wanted<'a> {
    NotBuiltIn,
    All,
    One(&'a str),
}

impl Wanted<'_> {
    /// `namespace` is in its usual spelling.
    fn has(&self, namespace: &str) -> bool {
        match *self {
            // No extension may set `xml:space` and the like on its host.
            _ if namespace == namespace::XML => false,
            Wanted::NotBuiltIn => !namespace.is_empty() && built_in(namespace).is_none(),
            Wanted::All => true,
            Wanted::One(wanted) => namespace == built_in(wanted).unwrap_or(wanted),
        }
    }

    /// The wanted names that get no type, since no extension can be read where they stand. Each comes once, with the
    /// first such place.
    pub fn skipped_in<'d>(&self, document: &'d Document) -> Vec<(String, &'d Name)> {
        let mut given = HashSet::new();
        let mut names = out_of_reach(document);
        names.retain(|&(_, name)| self.has(respelled(name).namespace()) && given.insert(name));
        names
    }
}

/// What the samples so far show of each namespace, in the order in which they were met.
#[derive(Default)]
pub struct Inference {
    vocabularies: IndexMap<String, Vocabulary>,
}

impl Inference {
    /// Takes in the sample that has this index.
    pub fn observe(&mut self, sample: usize, document: &Document, wanted: &Wanted) -> Result<(), TooManyTypes> {
        let namespace_of = |name: &Name| respelled(name).namespace().to_owned();
        for place in places(document) {
            let Names { attributes, elements } = place.names();
            let mut sorted = IndexMap::<_, Names>::new();
            for attribute in attributes {
                sorted.entry(namespace_of(attribute.name())).or_default().attributes.push(attribute);
            }
            for element in elements {
                sorted.entry(namespace_of(element.name())).or_default().elements.push(element);
            }
            for (namespace, names) in sorted.into_iter().filter(|(namespace, _)| wanted.has(namespace)) {
                self.vocabularies.entry(namespace).or_default().observe(sample, place.host, &names)?;
            }
        }
        Ok(())
    }

    /// The source text, with tests on `samples` if they are given. It is empty if no wanted name was met.
    pub fn into_code(mut self, samples: Option<&[Sample]>) -> String {
        self.vocabularies.values_mut().for_each(Vocabulary::settle);
        code::file(&self.vocabularies, samples)
    }
}
