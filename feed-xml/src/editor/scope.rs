//! The prefixes in force at a place in the input, so that what is written there can use them.

use feed_model::XmlString;

use super::outline::{Label, Namespace, Node};
use crate::lookup::{ByNumber, ByText};

pub(super) struct Scope {
    /// The namespace that the input has for the format's own, and the one that it is read as.
    alias: (Namespace, Namespace),
    /// The prefixes bound so far, in order.
    bound: Vec<Binding>,
    /// The innermost binding of each prefix, and of each namespace that has one.
    by_prefix: ByText,
    by_namespace: ByNumber,
    invented: usize,
    /// Whether a name is written with its own prefix, whatever others there are.
    pub keeps_prefixes: bool,
}

struct Binding {
    prefix: XmlString,
    namespace: Namespace,
    /// What it took the place of in `by_prefix` and `by_namespace`.
    hidden: (Option<usize>, Option<usize>),
}

impl Scope {
    pub fn new(alias: (Namespace, Namespace)) -> Self {
        let mut scope = Scope {
            alias,
            bound: Vec::new(),
            by_prefix: ByText::new(),
            by_namespace: ByNumber::new(),
            invented: 0,
            keeps_prefixes: false,
        };
        scope.bind("", Namespace::NONE);
        scope.bind("xml", Namespace::XML);
        scope
    }

    pub fn bind(&mut self, prefix: &str, declared: Namespace) {
        let namespace = if declared == self.alias.0 { self.alias.1 } else { declared };
        let (at, prefix) = (self.bound.len(), XmlString::from(prefix));
        let of_prefix = self.by_prefix.insert(prefix.clone(), at);
        let of_namespace = if prefix.is_empty() { None } else { self.by_namespace.insert(namespace.0 as u64, at) };
        self.bound.push(Binding { prefix, namespace, hidden: (of_prefix, of_namespace) });
    }

    /// What to give [`leave`](Self::leave) at the end of the element that is about to start.
    pub fn mark(&self) -> usize {
        self.bound.len()
    }

    /// Goes inside an element of the input, and gives the mark from before it.
    pub fn enter(&mut self, node: &Node) -> usize {
        let mark = self.mark();
        for (prefix, namespace) in &node.declarations {
            self.bind(prefix, *namespace);
        }
        mark
    }

    pub fn leave(&mut self, mark: usize) {
        while self.bound.len() > mark
            && let Some(Binding { prefix, namespace, hidden: (of_prefix, of_namespace) }) = self.bound.pop()
        {
            match of_namespace {
                Some(hidden) => self.by_namespace.insert(namespace.0 as u64, hidden),
                None if prefix.is_empty() => None,
                None => self.by_namespace.remove(&(namespace.0 as u64)),
            };
            match of_prefix {
                Some(hidden) => self.by_prefix.insert(prefix, hidden),
                None => self.by_prefix.remove(prefix.as_str()),
            };
        }
    }

    fn namespace(&self, prefix: &str) -> Option<Namespace> {
        Some(self.bound[*self.by_prefix.get(prefix)?].namespace)
    }

    /// The prefix to write `label` with, empty for none, and whether it has to be declared. If so, it is bound now.
    pub fn prefix(&mut self, label: &Label, is_element: bool) -> (String, bool) {
        if !is_element && label.namespace == Namespace::NONE {
            return (String::new(), false);
        }
        if self.keeps_prefixes {
            let is_new = self.namespace(label.prefix()) != Some(label.namespace);
            self.bind(label.prefix(), label.namespace);
            return (label.prefix().into(), is_new);
        }
        let nearest = self.by_namespace.get(&(label.namespace.0 as u64)).map_or("", |&at| &self.bound[at].prefix);
        for prefix in [label.prefix(), "", nearest] {
            if (is_element || !prefix.is_empty()) && self.namespace(prefix) == Some(label.namespace) {
                return (prefix.into(), false);
            }
        }
        let mut prefix = label.prefix().to_owned();
        while !prefix.is_empty() && self.namespace(&prefix).is_some() {
            self.invented += 1;
            prefix = format!("ns{}", self.invented);
        }
        self.bind(&prefix, label.namespace);
        (prefix, true)
    }
}
