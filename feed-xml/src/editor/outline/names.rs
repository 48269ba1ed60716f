//! Names that can be compared across the outlines of one edit.

use std::collections::BTreeMap;
use std::hash::RandomState;

use feed_model::__private::text::string;
use feed_model::markup::Name;
use feed_model::{XmlString, namespace};

use crate::read::present_name;

/// A namespace, by its number in [`Vocabularies`]. One may be very long, so it is never compared as text.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(in crate::editor) struct Namespace(usize);

impl Namespace {
    pub const NONE: Self = Namespace(0);
    pub const XML: Self = Namespace(1);
    pub const ATOM: Self = Namespace(2);
    pub const RDF: Self = Namespace(3);
    pub const RSS_1: Self = Namespace(4);
    pub const XHTML: Self = Namespace(5);
}

/// What the outlines of one edit share, so that they can be compared.
#[derive(Default)]
pub(in crate::editor) struct Vocabularies {
    uris: Vec<String>,
    numbers: BTreeMap<String, Namespace>,
    /// By the address of a name's namespace, which stays taken while the name is held.
    by_address: BTreeMap<usize, (Name, Namespace)>,
    /// The digests are keyed, so that no feed can be made in which two entries have the same one.
    pub keys: RandomState,
}

impl Vocabularies {
    pub fn new() -> Self {
        let mut this = Self::default();
        for uri in ["", namespace::XML, namespace::ATOM, namespace::RDF, namespace::RSS_1, namespace::XHTML] {
            this.number(uri);
        }
        this
    }

    pub fn uri(&self, namespace: Namespace) -> &str {
        &self.uris[namespace.0]
    }

    pub(super) fn number(&mut self, uri: &str) -> Namespace {
        if let Some(&number) = self.numbers.get(uri) {
            return number;
        }
        let number = Namespace(self.uris.len());
        self.uris.push(uri.into());
        self.numbers.insert(uri.into(), number);
        number
    }

    pub(super) fn label(&mut self, name: Name) -> Label {
        let address = name.namespace().as_ptr().addr();
        let namespace = self.by_address.get(&address).map(|(_, known)| *known).unwrap_or_else(|| {
            let number = self.number(name.namespace());
            self.by_address.insert(address, (name.clone(), number));
            number
        });
        Label { namespace, name }
    }
}

/// The name of an element or attribute.
pub(in crate::editor) struct Label {
    pub namespace: Namespace,
    name: Name,
}

impl Label {
    pub fn local(&self) -> &str {
        self.name.local()
    }

    /// Empty for none.
    pub fn prefix(&self) -> &str {
        self.name.prefix().unwrap_or_default()
    }

    pub fn expanded(&self) -> (Namespace, &str) {
        (self.namespace, self.local())
    }

    pub fn is_exactly(&self, uri: &str, local: &str) -> bool {
        self.name.is(uri, local)
    }

    /// Whether the local name is this one, in any letter case.
    pub fn is(&self, local: &str) -> bool {
        self.local().eq_ignore_ascii_case(local)
    }

    /// What the reader knows the element by, in a document whose own elements are in one of `cores`.
    pub fn meaning(&self, cores: &[Namespace]) -> (Option<Namespace>, XmlString) {
        if cores.contains(&self.namespace) {
            return (None, string(present_name(&self.local().to_ascii_lowercase())));
        }
        (Some(self.namespace), string(self.local()))
    }
}
