//! The namespaces in scope, and the names made from them.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use feed_model::__private::text::same;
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
}

pub(super) struct Binding {
    pub prefix: XmlString,
    /// The [`sample`] of the prefix, which rules out the others quickly.
    sample: u32,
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
/// The longest namespace that is searched one by one.
const SHORT_URI: usize = 128;
const CACHED_NAMES: usize = 128;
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
    names: Vec<Option<Name>>,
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
        let sample = sample(prefix);
        searched.iter().rposition(|binding| binding.sample == sample && same(&binding.prefix, prefix))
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
        self.bindings.push(Binding { sample: sample(&prefix), prefix, declared, for_elements, hidden });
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
        if let Some(uri) = self.first_uris.iter().find(|known| same(known, uri)).or_else(|| self.uris.get(uri)) {
            return Namespace { uri: uri.clone(), vocabulary };
        }
        if self.room == 0 {
            self.sweep();
        }
        self.room = self.room.saturating_sub(weight(uri));
        let uri = Arc::<str>::from(uri);
        if self.first_uris.len() < SEARCHED && uri.len() <= SHORT_URI {
            self.first_uris.push(uri.clone());
        } else {
            self.uris.insert(uri.clone());
        }
        Namespace { uri, vocabulary }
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
        let uri = if is_element { &binding.for_elements.uri } else { &binding.declared.uri };
        let make = || feed_model::__private::text::name(uri.clone(), prefix, local);
        if prefix.len() + local.len() > 128 {
            return make();
        }
        if self.names.is_empty() {
            self.names.resize(CACHED_NAMES, None);
        }
        // Each name has two slots, so that two common ones do not keep pushing each other out.
        let slot = slot(uri, local) % (CACHED_NAMES / 2) * 2;
        let slots = &mut self.names[slot..slot + 2];
        let is_it = |name: &&Name| {
            std::ptr::eq(name.namespace(), &**uri)
                && same(name.local(), local)
                && same(name.prefix().unwrap_or(""), prefix)
        };
        if let Some(name) = slots.iter().flatten().find(is_it) {
            return name.clone();
        }
        slots.swap(0, 1);
        slots[0].insert(make()).clone()
    }
}

/// About the memory that a kept namespace takes.
fn weight(uri: &str) -> usize {
    uri.len() + 64
}

/// A few bytes of a name, and its length.
#[inline]
fn sample(name: &str) -> u32 {
    let bytes = name.as_bytes();
    bytes.last().map_or(0, |&last| u32::from_le_bytes([bytes[0], bytes[bytes.len() / 2], last, bytes.len() as u8]))
}

/// A hash that looks at a few bytes only. A collision costs one allocation.
#[inline]
fn slot(uri: &str, local: &str) -> usize {
    ((sample(local).wrapping_add((uri.len() as u32) << 5)).wrapping_mul(0x9E37_79B1) >> 24) as usize
}
