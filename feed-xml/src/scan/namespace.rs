//! Gives the names of a start tag their namespaces (Namespaces in XML 1.0).

use std::collections::HashSet;
use std::sync::Arc;

use feed_model::__private::scan::usual_namespace;
use feed_model::__private::text::{XMLNS, same};
use feed_model::namespace::XML;

use super::fault::IllFormed;
use super::{RawAttribute, Scanner};
use crate::report::Span;

/// Followed by the prefix, the namespace of an undeclared prefix that has no usual one.
pub(crate) const MADE_UP: &str = "urn:x-undeclared-prefix:";

impl Scanner<'_> {
    /// Brings the tag's declarations into scope, and leaves its other attributes resolved and distinct.
    #[inline(always)]
    pub(super) fn resolve_names(&mut self) {
        let outer = self.scope.bindings.len();
        self.tag.declarations = outer..outer;
        if !self.attributes.is_empty() {
            self.resolve_attributes();
        }
        self.tag.binding = if self.tag.prefix.is_empty() { self.scope.default } else { self.resolve_prefix() };
    }

    fn resolve_prefix(&mut self) -> usize {
        match self.scope.find(self.tag.prefix) {
            Some(binding) => binding,
            None if self.tag.prefix == "xmlns" => {
                IllFormed::ReservedPrefix.report(&mut self.report, self.tag.span.clone(), "");
                self.tag.prefix = "";
                self.scope.default
            }
            None => self.bind_undeclared(self.tag.prefix, self.span()),
        }
    }

    fn resolve_attributes(&mut self) {
        if self.attributes.iter().any(|attribute| !attribute.prefix.is_empty() || attribute.local == "xmlns") {
            let mut attributes = std::mem::take(&mut self.attributes);
            attributes.retain(|attribute| !self.declare(attribute));
            self.tag.declarations.end = self.scope.bindings.len();
            for attribute in attributes.iter_mut().filter(|attribute| !attribute.prefix.is_empty()) {
                attribute.binding = match self.scope.find(attribute.prefix) {
                    Some(binding) => binding,
                    None => self.bind_undeclared(attribute.prefix, attribute.span.clone()),
                };
                attribute.vocabulary = self.scope.bindings[attribute.binding].declared.vocabulary;
            }
            self.attributes = attributes;
        }
        let all = &self.attributes;
        let is_repeated = |index: usize| all[..index].iter().any(|other| same(other.local, all[index].local));
        if all.len() > 12 || (1..all.len()).any(is_repeated) {
            self.drop_repeated();
        }
    }

    /// Whether `attribute` is a declaration. If it is a legal one, it takes effect.
    fn declare(&mut self, attribute: &RawAttribute) -> bool {
        let prefix = match (attribute.prefix, attribute.local) {
            ("", "xmlns") => "",
            ("xmlns", prefix) => prefix,
            _ => return false,
        };
        let uri = &*attribute.value;
        let (fault, subject) = if prefix == "xmlns" || uri == XMLNS || (prefix == "xml") != (uri == XML) {
            (IllFormed::ReservedNamespace, "".into())
        } else if uri.is_empty() && !prefix.is_empty() {
            (IllFormed::EmptyNamespace, prefix.into())
        } else if self.scope.find(prefix).is_some_and(|binding| binding >= self.tag.declarations.start) {
            (IllFormed::RepeatedAttribute, written(attribute))
        } else {
            self.scope.bind(prefix, uri);
            return true;
        };
        fault.report(&mut self.report, attribute.span.clone(), &subject);
        true
    }

    /// Binds `prefix` for the current element and what it holds.
    #[cold]
    fn bind_undeclared(&mut self, prefix: &str, span: Span) -> usize {
        let usual = usual_namespace(prefix);
        let fault = if usual.is_some() { IllFormed::UsualPrefix } else { IllFormed::UnknownPrefix };
        fault.report(&mut self.report, span, prefix);
        match usual {
            Some(uri) => self.scope.bind(prefix, uri),
            None => self.scope.bind(prefix, &[MADE_UP, prefix].concat()),
        }
    }

    /// Two attributes are the same if their namespaces and local names are (Namespaces in XML 1.0, 6.3).
    #[cold]
    fn drop_repeated(&mut self) {
        let mut seen = HashSet::with_capacity(self.attributes.len());
        self.attributes.retain(|attribute| {
            let namespace = Arc::as_ptr(&self.scope.bindings[attribute.binding].declared.uri).addr();
            let is_new = seen.insert((namespace, attribute.local));
            if !is_new {
                IllFormed::RepeatedAttribute.report(&mut self.report, attribute.span.clone(), &written(attribute));
            }
            is_new
        });
    }
}

fn written(attribute: &RawAttribute) -> String {
    match attribute.prefix {
        "" => attribute.local.into(),
        prefix => format!("{prefix}:{}", attribute.local),
    }
}
