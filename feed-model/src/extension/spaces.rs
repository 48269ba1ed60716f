//! The namespaces that a type may write, found without a value of it.

use std::collections::HashSet;

use super::Extension;
use super::derive::{Codec, Field, Kind, Space};
use super::field::Scope;
use crate::markup::Name;

/// A walk over the fields of a type, and of the types inside it.
#[derive(Debug)]
pub struct Spaces {
    scope: Scope,
    /// The addresses of each field, the namespace around it and its type's walk, and whether it stands on a host,
    /// since a type may be recursive.
    seen: HashSet<([usize; 3], bool)>,
    names: Vec<Name>,
    declared: Declared,
}

/// What an extension, and each extension that it is made of, says of itself.
#[derive(Debug, Default)]
pub struct Declared {
    /// The namespaces of those that stand on the host.
    pub on_host: Vec<&'static Space>,
    /// The namespaces of those that stand in an entry's content.
    pub in_content: Vec<&'static Space>,
    /// The `type_name` of each container that all of them are `on`. `None` if none has that key.
    pub hosts: Option<Vec<&'static str>>,
}

impl Declared {
    /// What `T` says.
    pub fn by<T: Extension>() -> Self {
        Spaces::of::<T>().declared
    }

    fn add(&mut self, field: &Field, around: Scope) {
        let Some(root) = field.root.filter(|_| around.on_host) else { return };
        let spaces = if field.is_in_content(around) { &mut self.in_content } else { &mut self.on_host };
        spaces.push(field.space(around));
        let hosts = (root.hosts)();
        if !hosts.is_empty() {
            self.hosts.get_or_insert_with(|| hosts.clone()).retain(|host| hosts.contains(host));
        }
    }
}

impl Spaces {
    fn of<T: Extension>() -> Self {
        let mut spaces =
            Spaces { scope: Scope::HOST, seen: HashSet::new(), names: Vec::new(), declared: Declared::default() };
        T::__spaces_host(&mut spaces);
        spaces
    }

    /// Each name that `T` may write.
    pub fn names_of<T: Extension>() -> Vec<Name> {
        Self::of::<T>().names
    }

    /// Visits a field and its type.
    pub fn field<S, T>(&mut self, field: &Field, codec: Codec<S, T>) {
        self.within(codec.standing_for(field, self.scope), codec.spaces);
    }

    /// Visits a field, and with `inside` what it holds.
    pub fn within(&mut self, field: &Field, inside: fn(&mut Spaces)) {
        let around = self.scope;
        let addresses = [std::ptr::from_ref(field).addr(), std::ptr::from_ref(around.space).addr(), inside as usize];
        if !self.seen.insert((addresses, around.on_host)) {
            return;
        }
        self.declared.add(field, around);
        if field.kind == Kind::Child || field.is_attribute() {
            self.names.extend(field.name(around));
        }
        self.scope = field.inner(around);
        if let Some(nil) = field.nil {
            self.within(nil, |_| {});
        }
        inside(self);
        self.scope = around;
    }
}
