//! From sample feeds to Rust types: `shape` gathers what the samples show, and `code` writes it out.

mod alias;
mod code;
mod fields;
mod key;
mod module;
mod naming;
mod shape;
mod value;

use std::collections::{HashMap, HashSet};

use feed_xml::__private::hosts::{Names, built_in, out_of_reach, places};
use feed_xml::markup::Name;
use feed_xml::{Document, namespace};
use indexmap::IndexMap;

use self::alias::Census;
pub use self::code::Sample;
use self::key::{Keys, Namespace};
pub use self::shape::TooManyTypes;
use self::shape::Vocabulary;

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

    /// XML in an entry's content is a document of its own, so there it is no fault to lack a namespace.
    fn has_in_content(&self, namespace: &str) -> bool {
        self.has(namespace) || (namespace.is_empty() && matches!(self, Wanted::NotBuiltIn))
    }
}

/// Where the names of a namespace are wanted.
#[derive(Clone, Copy)]
struct Verdict {
    on_host: bool,
    in_content: bool,
}

/// Which fields may be absent.
#[derive(Clone, Copy, PartialEq)]
pub enum Optional {
    /// Those that some sample lacks.
    AsSampled,
    All,
}

/// What the samples so far show of each namespace, in the order in which they were met.
pub struct Inference<'w> {
    wanted: Wanted<'w>,
    /// What `wanted` says of each namespace.
    verdicts: HashMap<Namespace, Verdict>,
    keys: Keys,
    vocabularies: IndexMap<Namespace, Vocabulary>,
    census: Census,
}

impl<'w> Inference<'w> {
    pub fn new(wanted: Wanted<'w>) -> Self {
        Inference {
            wanted,
            verdicts: HashMap::new(),
            keys: Keys::default(),
            vocabularies: IndexMap::new(),
            census: Census::default(),
        }
    }

    /// Takes in the sample that has this index.
    pub fn observe(&mut self, sample: usize, document: &Document) -> Result<(), TooManyTypes> {
        self.census.count(sample, document);
        for place in places(document) {
            for (namespace, mut names) in self.by_namespace(place.names()) {
                let Verdict { on_host, in_content } = self.verdict(&namespace);
                if !on_host {
                    names = Names { content: names.content, ..Names::default() };
                }
                if !in_content {
                    names.content.clear();
                }
                if !names.is_empty() {
                    self.vocabularies.entry(namespace).or_default().observe(
                        sample,
                        place.host,
                        &names,
                        &mut self.keys,
                    )?;
                }
            }
        }
        Ok(())
    }

    fn by_namespace(&mut self, names: Names) -> IndexMap<Namespace, Names> {
        let mut sorted = IndexMap::<_, Names>::new();
        for attribute in names.attributes {
            sorted.entry(self.keys.of(attribute.name()).namespace).or_default().attributes.push(attribute);
        }
        for element in names.elements {
            sorted.entry(self.keys.of(element.name()).namespace).or_default().elements.push(element);
        }
        for element in names.content {
            sorted.entry(self.keys.of(element.name()).namespace).or_default().content.push(element);
        }
        sorted
    }

    fn verdict(&mut self, namespace: &Namespace) -> Verdict {
        let judge =
            || Verdict { on_host: self.wanted.has(namespace), in_content: self.wanted.has_in_content(namespace) };
        *self.verdicts.entry(namespace.clone()).or_insert_with(judge)
    }

    /// The wanted names that get no type, since no extension can be read where they stand. Each comes once, with the
    /// first such place.
    pub fn skipped_in<'d>(&mut self, document: &'d Document) -> Vec<(String, &'d Name)> {
        let mut given = HashSet::new();
        let mut names = out_of_reach(document);
        names.retain(|&(_, name)| {
            let key = self.keys.of(name);
            self.verdict(&key.namespace).on_host && given.insert(key)
        });
        names
    }

    /// The source text, with tests on `samples` if they are given. It is empty if no wanted name was met.
    pub fn into_code(mut self, optional: Optional, samples: Option<&[Sample]>) -> String {
        for vocabulary in self.vocabularies.values_mut() {
            vocabulary.settle();
        }
        code::file(&self.vocabularies, &self.census, optional, samples)
    }
}
