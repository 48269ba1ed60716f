//! Choosing prefixes. A prefix stands for one namespace in the whole document, so none is ever shadowed.

use std::collections::HashMap;

use feed_model::__private::{XMLNS, is_ncname, same, string, usual_prefix};
use feed_model::{XmlString, namespace};

use super::escape;

/// How many declarations go on the root. The rest are made where they are used, so that the root stays within a
/// reader's limit on attributes.
const ROOT_CAPACITY: usize = 1000;

/// A namespace longer than this goes on the root regardless, and is known by its address in memory. Otherwise each use
/// of it would cost its length.
const LONG: usize = 256;

/// How many bindings are searched in order. The tables hold only the later ones.
const FEW: usize = 24;

struct Binding {
    prefix: XmlString,
    namespace: String,
    place: Place,
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Root,
    /// Declared on an element that is open.
    Local,
    Nowhere,
}

#[derive(Default)]
pub(super) struct Namespaces {
    bindings: Vec<Binding>,
    by_prefix: HashMap<XmlString, usize>,
    by_namespace: HashMap<String, usize>,
    /// The binding for a long namespace at an address, with a wished prefix.
    by_address: HashMap<(usize, usize, String), usize>,
    /// The bindings that open elements declare, innermost last.
    local: Vec<usize>,
    /// How many bindings there were when the root's start tag was sent, if it has been.
    frozen: Option<usize>,
    /// How many bindings `declare_on_root` has passed.
    declared: usize,
    invented: usize,
}

impl Namespaces {
    /// Keeps a declaration that the root was read with, used or not.
    pub fn keep(&mut self, prefix: &str, namespace: &str) {
        if self.is_free(prefix) && !["", namespace::XML, XMLNS].contains(&namespace) {
            self.add(prefix, namespace);
        }
    }

    /// The binding to write a name in `namespace` with, which is neither empty nor XML's own.
    #[inline]
    pub fn binding(&mut self, namespace: &str, wish: Option<&str>) -> usize {
        if namespace.len() <= LONG {
            let is_it =
                |binding: &Binding| same(&binding.prefix, wish.unwrap_or_default()) && binding.namespace == namespace;
            return self.bindings.iter().take(FEW).position(is_it).unwrap_or_else(|| self.choose(namespace, wish));
        }
        self.long_binding(namespace, wish)
    }

    #[cold]
    fn long_binding(&mut self, namespace: &str, wish: Option<&str>) -> usize {
        let key = (namespace.as_ptr().addr(), namespace.len(), wish.unwrap_or_default().to_owned());
        self.by_address.get(&key).copied().unwrap_or_else(|| {
            let binding = self.choose(namespace, wish);
            self.by_address.insert(key, binding);
            binding
        })
    }

    fn choose(&mut self, namespace: &str, wish: Option<&str>) -> usize {
        let wished =
            wish.and_then(|wish| self.with_prefix(wish)).filter(|&at| self.bindings[at].namespace == namespace);
        if let Some(binding) = wished {
            return binding;
        }
        if let Some(wish) = wish.filter(|wish| self.is_free(wish)) {
            return self.add(wish, namespace);
        }
        let among_few = self.bindings.iter().take(FEW).position(|binding| binding.namespace == namespace);
        if let Some(binding) = among_few.or_else(|| self.by_namespace.get(namespace).copied()) {
            return binding;
        }
        let mut prefix = usual_prefix(namespace).unwrap_or_default().to_owned();
        while !self.is_free(&prefix) {
            self.invented += 1;
            prefix = format!("ns{}", self.invented);
        }
        self.add(&prefix, namespace)
    }

    fn is_free(&self, prefix: &str) -> bool {
        is_ncname(prefix) && !matches!(prefix, "xml" | "xmlns") && self.with_prefix(prefix).is_none()
    }

    fn with_prefix(&self, prefix: &str) -> Option<usize> {
        let among_few = self.bindings.iter().take(FEW).position(|binding| same(&binding.prefix, prefix));
        among_few.or_else(|| self.by_prefix.get(prefix).copied())
    }

    fn add(&mut self, prefix: &str, namespace: &str) -> usize {
        let index = self.bindings.len();
        let fits = self.frozen.is_none() && (index < ROOT_CAPACITY || namespace.len() > LONG);
        if index >= FEW {
            self.by_prefix.insert(string(prefix), index);
            self.by_namespace.entry(namespace.into()).or_insert(index);
        }
        self.bindings.push(Binding {
            prefix: string(prefix),
            namespace: namespace.into(),
            place: if fits { Place::Root } else { Place::Nowhere },
        });
        index
    }

    #[inline]
    pub fn prefix(&self, binding: usize) -> &str {
        &self.bindings[binding].prefix
    }

    /// Declares `binding` in the start tag being written, unless it is in scope.
    #[inline]
    pub fn declare(&mut self, binding: usize, out: &mut String) {
        if self.bindings[binding].place == Place::Nowhere {
            self.bindings[binding].place = Place::Local;
            self.bindings[binding].write(out);
            self.local.push(binding);
        }
    }

    /// What to give [`leave`](Self::leave) at the end of the element about to be written.
    #[inline]
    pub fn scope(&self) -> usize {
        self.local.len()
    }

    #[inline]
    pub fn leave(&mut self, scope: usize) {
        if self.local.len() > scope {
            self.local.drain(scope..).for_each(|binding| self.bindings[binding].place = Place::Nowhere);
        }
    }

    /// Writes the declarations of the root that are known by now and not written yet.
    pub fn declare_on_root(&mut self, out: &mut String) {
        let fresh = &self.bindings[std::mem::replace(&mut self.declared, self.bindings.len())..];
        fresh.iter().filter(|binding| binding.place == Place::Root).for_each(|binding| binding.write(out));
    }

    /// The last declarations of the root. From now on, new ones are local.
    pub fn freeze(&mut self) -> String {
        self.frozen = Some(self.bindings.len());
        let mut declarations = String::new();
        self.declare_on_root(&mut declarations);
        declarations
    }

    /// Forgets what a streamed entry needed, since the entry is about to go.
    pub fn forget_local(&mut self) {
        self.by_address.clear();
        let frozen = self.frozen.unwrap_or(self.bindings.len());
        for binding in self.bindings.drain(frozen..) {
            self.by_prefix.remove(&binding.prefix);
            if self.by_namespace.get(&binding.namespace).is_some_and(|&first| first >= frozen) {
                self.by_namespace.remove(&binding.namespace);
            }
        }
        self.invented = 0;
    }
}

impl Binding {
    fn write(&self, out: &mut String) {
        out.push_str(" xmlns:");
        out.push_str(&self.prefix);
        out.push_str("=\"");
        escape::attribute(out, &self.namespace);
        out.push('"');
    }
}
