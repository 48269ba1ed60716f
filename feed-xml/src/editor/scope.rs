//! The prefixes in force at a place in the input, so that what is written there can use them.

use std::collections::HashMap;

use feed_model::XmlString;

use super::outline::{Label, Namespace, Node};

pub(super) struct Scope {
    /// The namespace that the input has for the format's own, and the one that it is read as.
    alias: (Namespace, Namespace),
    /// The prefixes bound so far, in order.
    bound: Vec<XmlString>,
    by_prefix: HashMap<XmlString, Vec<Namespace>>,
    by_namespace: HashMap<Namespace, Vec<XmlString>>,
    invented: usize,
    /// Whether a name is written with its own prefix, whatever others there are.
    pub keeps_prefixes: bool,
}

impl Scope {
    pub fn new(alias: (Namespace, Namespace)) -> Self {
        let mut scope = Scope {
            alias,
            bound: Vec::new(),
            by_prefix: HashMap::new(),
            by_namespace: HashMap::new(),
            invented: 0,
            keeps_prefixes: false,
        };
        scope.bind("", Namespace::NONE);
        scope.bind("xml", Namespace::XML);
        scope
    }

    pub fn bind(&mut self, prefix: &str, declared: Namespace) {
        let namespace = if declared == self.alias.0 { self.alias.1 } else { declared };
        self.bound.push(prefix.into());
        self.by_prefix.entry(prefix.into()).or_default().push(namespace);
        if !prefix.is_empty() {
            self.by_namespace.entry(namespace).or_default().push(prefix.into());
        }
    }

    /// What to give [`leave`](Self::leave) at the end of the element that is about to start.
    pub fn mark(&self) -> usize {
        self.bound.len()
    }

    /// Goes inside an element of the input, and gives the mark from before it.
    pub fn enter(&mut self, node: &Node) -> usize {
        let mark = self.mark();
        node.declarations.iter().for_each(|(prefix, namespace)| self.bind(prefix, *namespace));
        mark
    }

    pub fn leave(&mut self, mark: usize) {
        for prefix in self.bound.drain(mark..).rev() {
            let namespace = self.by_prefix.get_mut(&prefix).and_then(Vec::pop).filter(|_| !prefix.is_empty());
            namespace.and_then(|namespace| self.by_namespace.get_mut(&namespace)?.pop());
        }
    }

    pub fn namespace(&self, prefix: &str) -> Option<Namespace> {
        self.by_prefix.get(prefix)?.last().copied()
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
        let nearest = self.by_namespace.get(&label.namespace).and_then(|prefixes| prefixes.last());
        let candidates = [label.prefix(), ""].into_iter().chain(nearest.map(|prefix| prefix.as_str()));
        let fits =
            |prefix: &&str| (is_element || !prefix.is_empty()) && self.namespace(prefix) == Some(label.namespace);
        if let Some(prefix) = candidates.into_iter().find(fits) {
            return (prefix.into(), false);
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
