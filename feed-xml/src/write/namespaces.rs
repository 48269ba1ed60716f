//! Choosing prefixes. Many consumers match them as text, so each name keeps its own wherever XML allows.
//!
//! The first namespace to use a prefix has it on the root. Any other declares it again on its own element.

use std::collections::HashMap;

use feed_model::__private::text::{XMLNS, is_ncname, same, string, usual_prefix};
use feed_model::markup::Name;
use feed_model::{XmlString, namespace};

use super::escape;

/// How many declarations go on the root. The rest are made where they are used, so that the root stays within a
/// reader's limit on attributes.
const ROOT_CAPACITY: usize = 1000;

/// A namespace longer than this goes on the root regardless, under a prefix of its own, and is known by its address in
/// memory. Otherwise each use of it would cost its length.
pub(super) const LONG: usize = 256;

/// How many bindings are searched in order. The tables hold only the later ones.
const FEW: usize = 24;

/// A prefix with one of the namespaces that it stands for.
struct Binding {
    prefix: XmlString,
    namespace: XmlString,
    /// Where in memory the last name that had this binding as its own keeps its namespace, or 0.
    address: usize,
    is_on_root: bool,
    /// The first binding of this prefix. The next two fields count only there.
    first: usize,
    /// The binding of this prefix that is in scope.
    in_scope: Option<usize>,
    /// The last start tag that used this prefix.
    used_in: usize,
}

#[derive(Default)]
pub(super) struct Namespaces {
    bindings: Vec<Binding>,
    by_prefix: HashMap<XmlString, usize>,
    by_namespace: HashMap<XmlString, usize>,
    by_both: HashMap<(XmlString, XmlString), usize>,
    /// The binding for a long namespace at an address, with a wished prefix.
    by_address: HashMap<(usize, usize, String), usize>,
    /// How many of the first bindings the program asked for. Every name in their namespaces uses them.
    required: usize,
    /// For each declaration on an open element, the first binding of its prefix and the binding that it hides.
    local: Vec<(usize, Option<usize>)>,
    /// The start tag being written, counted from 1 for the root.
    tag: usize,
    on_root: usize,
    /// How many bindings there were when the root's start tag was sent, if it has been.
    frozen: Option<usize>,
    /// How many bindings `declare_on_root` has passed.
    declared: usize,
    invented: usize,
    /// Whether a prefix that a value uses is declared on that value's element, even where it is in scope already.
    pub declares_at_values: bool,
}

impl Namespaces {
    /// Keeps a declaration that the root was read with, used or not.
    pub fn keep(&mut self, prefix: &str, namespace: &str) {
        if self.is_free(prefix) && !matches!(namespace, "" | namespace::XML | XMLNS) {
            self.add_with_first(prefix, namespace, self.bindings.len());
        }
    }

    /// Declares what the program asked for, ahead of all else.
    pub fn require(&mut self, prefix: &str, namespace: &str) {
        self.keep(prefix, namespace);
        self.required = self.bindings.len();
    }

    /// Whether an element in `namespace` that has no prefix can declare it as the default.
    #[inline]
    pub fn may_be_default(&self, namespace: &str) -> bool {
        namespace.len() <= LONG && namespace != namespace::XML && self.required_for(namespace).is_none()
    }

    /// What [`bind`](Self::bind) would give, if a name with the same prefix and the very same namespace came before.
    #[inline(always)]
    pub fn bind_again(&mut self, name: &Name) -> Option<Bound> {
        let (address, wish) = (name.namespace().as_ptr().addr(), name.prefix()?);
        let binding = self.among_few(|binding| binding.address == address)?;
        let usual = &mut self.bindings[binding];
        (usual.in_scope == Some(binding) && same(&usual.prefix, wish)).then(|| {
            usual.used_in = self.tag;
            Bound { binding, is_new: false }
        })
    }

    /// The binding for a name in the start tag being written. `namespace` is neither empty nor XML's own.
    pub fn bind(&mut self, namespace: &str, wish: Option<&str>) -> Bound {
        let is_it =
            |binding: &Binding| same(&binding.prefix, wish.unwrap_or_default()) && binding.namespace == namespace;
        let binding = if namespace.len() > LONG {
            self.long_binding(namespace, wish)
        } else {
            let known =
                self.bindings.iter().take(FEW).position(is_it).filter(|&at| self.required == 0 || at < self.required);
            known
                .inspect(|&at| self.bindings[at].address = namespace.as_ptr().addr())
                .unwrap_or_else(|| self.choose(namespace, wish))
        };
        let usual = &mut self.bindings[binding];
        if usual.in_scope == Some(binding) {
            usual.used_in = self.tag;
            return Bound { binding, is_new: false };
        }
        self.bring_into_scope(binding)
    }

    /// Binds this very prefix for a value in the start tag being written, and appends any declaration that it needs.
    /// Names can take another prefix and values cannot, so this comes before [`bind`](Self::bind).
    #[cold]
    pub fn bind_for_value(&mut self, prefix: &str, namespace: &str, declarations: &mut String) {
        let binding = if namespace.len() > LONG {
            self.long_binding(namespace, Some(prefix))
        } else {
            self.with_both(prefix, namespace).unwrap_or_else(|| self.add(prefix, namespace))
        };
        if self.is_usable(binding) {
            let is_on_tag = self.tag == 1 || self.bindings[self.bindings[binding].first].used_in == self.tag;
            let mut bound = self.bring_into_scope(binding);
            bound.is_new |= self.declares_at_values && !is_on_tag && namespace.len() <= LONG;
            self.declare(bound, declarations);
        }
    }

    #[cold]
    fn bring_into_scope(&mut self, mut binding: usize) -> Bound {
        if !self.is_usable(binding) {
            let namespace = self.bindings[binding].namespace.clone();
            let other = self.with_namespace(&namespace).filter(|&other| self.is_usable(other));
            binding = other.unwrap_or_else(|| self.invent(&namespace));
        }
        let first = self.bindings[binding].first;
        self.bindings[first].used_in = self.tag;
        let hidden = self.bindings[first].in_scope.replace(binding);
        let is_new = hidden != Some(binding);
        if is_new {
            self.local.push((first, hidden));
        }
        Bound { binding, is_new }
    }

    /// False in a true clash: where the start tag being written needs the prefix for another namespace.
    fn is_usable(&self, binding: usize) -> bool {
        let first = &self.bindings[self.bindings[binding].first];
        let is_taken = first.used_in == self.tag || (first.is_on_root && self.tag == 1) || first.is_fixed();
        first.in_scope.is_none_or(|in_scope| in_scope == binding || !is_taken)
    }

    #[cold]
    fn long_binding(&mut self, namespace: &str, wish: Option<&str>) -> usize {
        let key = (namespace.as_ptr().addr(), namespace.len(), wish.unwrap_or_default().to_owned());
        self.by_address.get(&key).copied().unwrap_or_else(|| {
            let has_room =
                |wish: &&str| self.with_prefix(wish).is_none_or(|at| self.bindings[at].namespace == namespace);
            let binding = self.choose(namespace, wish.filter(has_room));
            self.by_address.insert(key, binding);
            binding
        })
    }

    fn choose(&mut self, namespace: &str, wish: Option<&str>) -> usize {
        let wish = wish.filter(|wish| is_prefix(wish));
        let wished = wish.and_then(|wish| self.with_both(wish, namespace));
        let required = wished.filter(|&at| at < self.required).or_else(|| self.required_for(namespace));
        required.or(wished).unwrap_or_else(|| match wish {
            Some(wish) => self.add(wish, namespace),
            None => self.with_namespace(namespace).unwrap_or_else(|| self.invent(namespace)),
        })
    }

    fn invent(&mut self, namespace: &str) -> usize {
        let mut prefix = usual_prefix(namespace).unwrap_or_default().to_owned();
        while !self.is_free(&prefix) {
            self.invented += 1;
            prefix = format!("ns{}", self.invented);
        }
        self.add(&prefix, namespace)
    }

    fn is_free(&self, prefix: &str) -> bool {
        is_prefix(prefix) && self.with_prefix(prefix).is_none()
    }

    #[inline]
    fn required_for(&self, namespace: &str) -> Option<usize> {
        (self.required > 0).then(|| self.with_namespace(namespace))?.filter(|&at| at < self.required)
    }

    #[inline]
    fn among_few(&self, is_it: impl Fn(&Binding) -> bool) -> Option<usize> {
        self.bindings.iter().take(FEW).position(is_it)
    }

    fn with_prefix(&self, prefix: &str) -> Option<usize> {
        self.among_few(|binding| same(&binding.prefix, prefix)).or_else(|| self.by_prefix.get(prefix).copied())
    }

    fn with_namespace(&self, namespace: &str) -> Option<usize> {
        self.among_few(|binding| binding.namespace == namespace).or_else(|| self.by_namespace.get(namespace).copied())
    }

    fn with_both(&self, prefix: &str, namespace: &str) -> Option<usize> {
        self.among_few(|binding| same(&binding.prefix, prefix) && binding.namespace == namespace)
            .or_else(|| self.by_both.get(&(string(prefix), string(namespace))).copied())
    }

    fn add(&mut self, prefix: &str, namespace: &str) -> usize {
        self.add_with_first(prefix, namespace, self.with_prefix(prefix).unwrap_or(self.bindings.len()))
    }

    /// `first` is the first binding of `prefix`, which may be this one.
    fn add_with_first(&mut self, prefix: &str, namespace: &str, first: usize) -> usize {
        let index = self.bindings.len();
        if index == 0 {
            self.bindings.reserve(FEW / 2);
        }
        let fits = self.frozen.is_none() && (self.on_root < ROOT_CAPACITY || namespace.len() > LONG);
        let is_on_root = fits && first == index;
        self.on_root += usize::from(is_on_root);
        let (prefix, namespace) = (string(prefix), string(namespace));
        if index >= FEW {
            self.by_prefix.entry(prefix.clone()).or_insert(index);
            self.by_namespace.entry(namespace.clone()).or_insert(index);
            self.by_both.insert((prefix.clone(), namespace.clone()), index);
        }
        let in_scope = is_on_root.then_some(index);
        self.bindings.push(Binding { prefix, namespace, address: 0, is_on_root, first, in_scope, used_in: 0 });
        index
    }

    #[inline]
    pub fn prefix(&self, bound: Bound) -> &str {
        &self.bindings[bound.binding].prefix
    }

    /// Writes the declaration that `bound` needs, if any.
    #[inline]
    pub fn declare(&self, bound: Bound, out: &mut String) {
        if bound.is_new {
            self.bindings[bound.binding].write(out);
        }
    }

    /// Begins a start tag. The result is for [`leave`](Self::leave), at the end of its element.
    #[inline]
    pub fn scope(&mut self) -> usize {
        self.tag += 1;
        self.local.len()
    }

    #[inline]
    pub fn leave(&mut self, scope: usize) {
        if self.local.len() > scope {
            self.local.drain(scope..).rev().for_each(|(first, hidden)| self.bindings[first].in_scope = hidden);
        }
    }

    /// Writes the declarations of the root that are known by now and not written yet.
    pub fn declare_on_root(&mut self, out: &mut String) {
        let fresh = &self.bindings[std::mem::replace(&mut self.declared, self.bindings.len())..];
        fresh.iter().filter(|binding| binding.is_on_root).for_each(|binding| binding.write(out));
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
        self.bindings.iter_mut().take(FEW).for_each(|binding| binding.address = 0);
        let frozen = self.frozen.unwrap_or(self.bindings.len());
        for Binding { prefix, namespace, .. } in self.bindings.drain(frozen..) {
            for (table, key) in [(&mut self.by_prefix, &prefix), (&mut self.by_namespace, &namespace)] {
                if table.get(key).is_some_and(|&first| first >= frozen) {
                    table.remove(key);
                }
            }
            self.by_both.remove(&(prefix, namespace));
        }
        self.invented = 0;
    }
}

/// A binding that is in scope.
#[derive(Clone, Copy)]
pub(super) struct Bound {
    binding: usize,
    /// Whether the start tag being written has yet to declare it.
    is_new: bool,
}

fn is_prefix(text: &str) -> bool {
    is_ncname(text) && !matches!(text, "xml" | "xmlns")
}

impl Binding {
    /// Whether its prefix is never declared again. RSS 1.0's own names are written with `rdf:` unchecked.
    fn is_fixed(&self) -> bool {
        self.namespace.len() > LONG || (self.prefix == "rdf" && self.namespace == namespace::RDF)
    }

    fn write(&self, out: &mut String) {
        out.push_str(" xmlns:");
        out.push_str(&self.prefix);
        out.push_str("=\"");
        escape::attribute(out, &self.namespace);
        out.push('"');
    }
}
