//! The namespaces in scope, and the names made from them.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use feed_model::__private::text::same;
use feed_model::__private::value_prefixes::is_built_in;
use feed_model::markup::Name;
use feed_model::{XmlString, namespace};

/// The namespaces that the readers tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Vocabulary {
    None,
    Xml,
    Atom,
    Rdf,
    Rss1,
    Xhtml,
    Other,
}

impl Vocabulary {
    fn of(namespace: &str) -> Self {
        match namespace {
            "" => Vocabulary::None,
            namespace::XML => Vocabulary::Xml,
            namespace::ATOM => Vocabulary::Atom,
            namespace::RDF => Vocabulary::Rdf,
            namespace::RSS_1 => Vocabulary::Rss1,
            namespace::XHTML => Vocabulary::Xhtml,
            _ => Vocabulary::Other,
        }
    }
}

/// Within one scope, equal namespaces are the same allocation.
#[derive(Clone)]
pub(super) struct Namespace {
    pub uri: Arc<str>,
    pub vocabulary: Vocabulary,
    /// Whether it is XHTML's or a built-in extension's, whose elements hold no prefixed names as text.
    pub is_familiar: bool,
    /// Where the scope keeps its names, if it is among the first namespaces met.
    index: Option<usize>,
}

pub(super) struct Binding {
    pub prefix: XmlString,
    pub declared: Namespace,
    /// `declared`, or its alias.
    pub for_elements: Namespace,
    /// The binding that this one hides, if that is the default one or in the index.
    hidden: Option<usize>,
}

/// The binding of no prefix to no namespace.
pub(super) const NO_NAMESPACE: usize = 0;
/// This many bindings are searched one by one, and the rest through an index.
const SEARCHED: usize = 32;
/// The longest namespace or name that is searched one by one.
const SHORT: usize = 128;
/// How many names a namespace keeps.
const SHARED_NAMES: usize = 32;
/// The bytes of namespaces that are kept although they are out of scope.
const SPARE_BYTES: usize = 64 << 10;

#[derive(Default)]
pub(super) struct Scope {
    pub bindings: Vec<Binding>,
    /// The binding of the default namespace.
    pub default: usize,
    index: HashMap<XmlString, usize>,
    aliases: Vec<(Box<str>, Namespace)>,
    /// The first namespaces met, which are searched one by one, and the rest.
    first_uris: Vec<Arc<str>>,
    uris: HashSet<Arc<str>>,
    /// The bytes that `uris` may grow by before it is swept.
    room: usize,
    /// The first names made in each of `first_uris`. Every entry has the same few, and shares them.
    names: Vec<Vec<Name>>,
}

impl Scope {
    pub fn new() -> Self {
        let (bindings, first_uris) = (Vec::with_capacity(12), Vec::with_capacity(SEARCHED));
        let mut scope = Scope { bindings, first_uris, room: SPARE_BYTES, ..Scope::default() };
        scope.bind("", "");
        scope.bind("xml", namespace::XML);
        scope
    }

    #[inline]
    pub fn find(&self, prefix: &str) -> Option<usize> {
        if prefix.is_empty() {
            return Some(self.default);
        }
        if self.bindings.len() > SEARCHED
            && let Some(&index) = self.index.get(prefix)
        {
            return Some(index);
        }
        let searched = &self.bindings[..self.bindings.len().min(SEARCHED)];
        searched.iter().rposition(|binding| same(&binding.prefix, prefix))
    }

    pub fn bind(&mut self, prefix: &str, uri: &str) -> usize {
        let (index, declared, prefix) =
            (self.bindings.len(), self.intern(uri), feed_model::__private::text::string(prefix));
        let hidden = if prefix.is_empty() {
            Some(std::mem::replace(&mut self.default, index))
        } else if index >= SEARCHED {
            self.index.insert(prefix.clone(), index)
        } else {
            None
        };
        let alias = self.aliases.iter().rfind(|(from, _)| **from == *uri);
        let for_elements = alias.map_or(&declared, |(_, to)| to).clone();
        self.bindings.push(Binding { prefix, declared, for_elements, hidden });
        index
    }

    /// Takes back all but the first `count` bindings.
    pub fn truncate(&mut self, count: usize) {
        while self.bindings.len() > count
            && let Some(Binding { prefix, hidden, .. }) = self.bindings.pop()
        {
            match hidden {
                Some(hidden) if prefix.is_empty() => self.default = hidden,
                Some(hidden) => _ = self.index.insert(prefix, hidden),
                None if self.bindings.len() >= SEARCHED => _ = self.index.remove(&prefix),
                None => {}
            }
        }
    }

    pub fn alias(&mut self, from: &str, to: &str) {
        let to = self.intern(to);
        for binding in self.bindings.iter_mut().filter(|binding| *binding.declared.uri == *from) {
            binding.for_elements = to.clone();
        }
        self.aliases.push((from.into(), to));
    }

    fn intern(&mut self, uri: &str) -> Namespace {
        let vocabulary = Vocabulary::of(uri);
        let is_familiar = vocabulary == Vocabulary::Xhtml || is_built_in(uri);
        let index = self.first_uris.iter().position(|known| same(known, uri));
        if let Some(uri) = index.map(|index| &self.first_uris[index]).or_else(|| self.uris.get(uri)) {
            return Namespace { uri: uri.clone(), vocabulary, is_familiar, index };
        }
        if self.room == 0 {
            self.sweep();
        }
        self.room = self.room.saturating_sub(weight(uri));
        let uri = Arc::<str>::from(uri);
        if self.first_uris.len() == SEARCHED || uri.len() > SHORT {
            self.uris.insert(uri.clone());
            return Namespace { uri, vocabulary, is_familiar, index: None };
        }
        let index = Some(self.first_uris.len());
        self.first_uris.push(uri.clone());
        self.names.push(Vec::new());
        Namespace { uri, vocabulary, is_familiar, index }
    }

    /// Forgets the namespaces that are out of scope, so that an endless stream needs no more and more memory.
    #[cold]
    fn sweep(&mut self) {
        let in_use = self.bindings.iter().map(|binding| &binding.declared).chain(self.aliases.iter().map(|(_, to)| to));
        self.uris = in_use.clone().map(|namespace| namespace.uri.clone()).collect();
        self.room = SPARE_BYTES + in_use.map(|namespace| weight(&namespace.uri)).sum::<usize>();
        self.first_uris.clear();
        self.names.clear();
    }

    /// The name of an element or an attribute, whose prefix has the binding `binding`.
    #[inline]
    pub fn name(&mut self, binding: usize, is_element: bool, prefix: &str, local: &str) -> Name {
        let binding = &self.bindings[binding];
        let Namespace { uri, index, .. } = if is_element { &binding.for_elements } else { &binding.declared };
        let make = || feed_model::__private::text::name(uri.clone(), prefix, local);
        let Some(names) = index.and_then(|index| self.names.get_mut(index)) else { return make() };
        let is_it = |name: &&Name| {
            same(name.local(), local)
                && std::ptr::eq(name.namespace(), &**uri)
                && same(name.prefix().unwrap_or(""), prefix)
        };
        if let Some(name) = names.iter().find(is_it) {
            return name.clone();
        }
        let name = make();
        if names.len() < SHARED_NAMES && prefix.len() + local.len() <= SHORT {
            names.push(name.clone());
        }
        name
    }
}

/// About the memory that a kept namespace takes.
fn weight(uri: &str) -> usize {
    uri.len() + 64
}
