//! The namespaces that a type may write, found without a value of it.

use std::collections::HashSet;

use super::Extension;
use super::derive::{Codec, Field, Kind};
use super::field::Scope;
use crate::markup::Name;

/// A walk over the fields of a type, and of the types inside it.
#[derive(Debug)]
pub struct Spaces {
    scope: Scope,
    /// The addresses of each field, the namespace around it and its type's walk, since a type may be recursive.
    seen: HashSet<[usize; 3]>,
    names: Vec<Name>,
}

impl Spaces {
    /// Each name that `T` may write.
    pub fn names_of<T: Extension>() -> Vec<Name> {
        let mut spaces = Spaces { scope: Scope::HOST, seen: HashSet::new(), names: Vec::new() };
        T::__spaces_host(&mut spaces);
        spaces.names
    }

    /// Visits a field and its type.
    pub fn field<S, T>(&mut self, field: &Field, codec: Codec<S, T>) {
        self.within(field, codec.spaces);
    }

    /// Visits a field, and with `inside` what it holds.
    pub fn within(&mut self, field: &Field, inside: fn(&mut Spaces)) {
        let around = self.scope;
        if !self.seen.insert([
            std::ptr::from_ref(field).addr(),
            std::ptr::from_ref(around.space).addr(),
            inside as usize,
        ]) {
            return;
        }
        if field.kind == Kind::Child || field.is_attribute() {
            self.names.extend(field.name(around));
        }
        self.scope = field.inner(around);
        inside(self);
        self.scope = around;
    }
}
