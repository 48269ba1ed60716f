//! Names that are cheap to hash and compare, however long their namespace is.

use std::collections::{HashMap, HashSet};
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::rc::Rc;
use std::{fmt, ptr};

use feed_xml::__private::hosts::built_in;
use feed_xml::markup::Name;

/// A namespace, of which there is one copy. A built-in one has its usual spelling, since a derived type reads all alike.
#[derive(Clone)]
pub struct Namespace(Rc<str>);

impl Deref for Namespace {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl PartialEq for Namespace {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Namespace {}

impl Hash for Namespace {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Rc::as_ptr(&self.0).hash(state);
    }
}

/// The name of an element or attribute.
#[derive(Clone)]
pub struct Key {
    pub namespace: Namespace,
    name: Name,
}

impl Key {
    pub fn local(&self) -> &str {
        self.name.local()
    }

    /// The prefix, unless it is one that XML keeps for itself.
    pub fn prefix(&self) -> Option<&str> {
        self.name.prefix().filter(|prefix| !matches!(*prefix, "xml" | "xmlns"))
    }
}

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        self.namespace == other.namespace && self.local() == other.local()
    }
}

impl Eq for Key {}

impl Hash for Key {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.namespace, self.local()).hash(state);
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name.fmt(f)
    }
}

/// The namespaces that have been met.
#[derive(Default)]
pub struct Keys {
    by_text: HashSet<Rc<str>>,
    /// The names of a document share their namespace's text. Holding one keeps that text at its address.
    by_address: HashMap<*const str, Key>,
}

impl Keys {
    pub fn of(&mut self, name: &Name) -> Key {
        let first = self.by_address.entry(ptr::from_ref(name.namespace())).or_insert_with(|| {
            let usual = built_in(name.namespace()).unwrap_or(name.namespace());
            let text = self.by_text.get(usual).cloned().unwrap_or_else(|| usual.into());
            self.by_text.insert(Rc::clone(&text));
            Key { namespace: Namespace(text), name: name.clone() }
        });
        Key { namespace: first.namespace.clone(), name: name.clone() }
    }
}
