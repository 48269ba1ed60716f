//! The types of one namespace.
//!
//! A feed's text enters them only as a literal, as an identifier from `naming`, or through `shown`.

use std::collections::{BTreeSet, HashMap, HashSet};

use indexmap::IndexMap;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Optional;
use super::fields::{Layout, path};
use super::key::{Key, Namespace};
use super::naming::{Scope, pascal};
use super::shape::{Extension, MAX_NESTING, Part, Shape, Slot, Vocabulary};

/// The names of types that the generated code uses, or that a reader would take for Rust's own.
const RESERVED: &str = "Self Box Option Result String Vec Email Extension Iri MediaType Timestamp XmlElement \
    TypedFeed TypedChannel TypedRdfChannel";

/// Text as a code span of a doc comment: on one line, and with nothing that could end the span or start a doctest.
pub fn shown(text: &str) -> String {
    let escaped = |c| match c {
        '`' => "\\u{60}".into(),
        '"' | '\'' => c.to_string(),
        _ => c.escape_debug().to_string(),
    };
    format!("`{}`", text.chars().map(escaped).collect::<String>())
}

/// A type that derives `Extension`.
#[derive(Clone)]
pub struct Root<'a> {
    pub ident: Ident,
    form: Form<'a>,
    /// Several only for an element, which may stand alone on a feed and on its entries.
    pub extensions: Vec<&'a Extension>,
}

#[derive(Clone, Copy, PartialEq)]
enum Form<'a> {
    /// A struct whose fields sit on the host.
    Fields,
    Element(&'a Key),
    /// An enum of the elements that an entry's content may be.
    Choice,
}

impl Root<'_> {
    /// Whether some host has several of it.
    pub fn repeats(&self) -> bool {
        self.form != Form::Fields && self.extensions.iter().any(|extension| extension.shape.has_several_children)
    }

    fn is_content(&self) -> bool {
        self.extensions[0].part == Part::Content
    }
}

/// What all modules share.
#[derive(Clone, Copy)]
pub struct Options {
    pub optional: Optional,
    /// Only one namespace is found in entries' content, so its enum may take whatever else comes there.
    pub owns_content: bool,
}

/// The items of one namespace.
pub struct Module<'a> {
    pub(super) namespace: &'a Namespace,
    pub prefix: Option<&'a str>,
    vocabulary: &'a Vocabulary,
    pub(super) options: Options,
    pub roots: Vec<Root<'a>>,
    /// The elements that get a struct, parents first. Those of equal shapes have the same.
    pub(super) structs: IndexMap<&'a Key, Ident>,
    type_names: Scope,
    /// The fields that close a cycle, by their parent and their own name.
    pub(super) boxed: HashSet<(&'a Key, &'a Key)>,
    /// What is used of `feed_xml`.
    pub(super) imports: BTreeSet<&'static str>,
    /// The constants of the other namespaces that fields are in.
    pub(super) constants: IndexMap<&'a Namespace, Ident>,
    pub(super) constant_names: Scope,
}

impl<'a> Module<'a> {
    pub fn new(namespace: &'a Namespace, vocabulary: &'a Vocabulary, options: Options) -> Self {
        let shapes = || vocabulary.extensions.values().map(|extension| &extension.shape);
        let mut module = Module {
            namespace,
            prefix: shapes()
                .flat_map(|shape| shape.attributes.keys().chain(shape.children.keys()))
                .find_map(Key::prefix),
            vocabulary,
            options,
            roots: Vec::new(),
            structs: IndexMap::new(),
            type_names: Scope::without(RESERVED),
            boxed: HashSet::new(),
            imports: BTreeSet::from(["Extension"]),
            constants: IndexMap::new(),
            constant_names: Scope::default(),
        };
        shapes().for_each(|shape| module.name_structs(shape));
        vocabulary.extensions.values().for_each(|extension| module.add_root(extension));
        let mut is_open = HashMap::new();
        module.structs.clone().into_keys().for_each(|name| module.break_cycles(name, &mut is_open));
        module.share_structs();
        module
    }

    fn shape_of(&self, name: &Key, slot: &Slot) -> Option<&'a Shape> {
        self.vocabulary.elements.get(name).filter(|_| slot.has_shape)
    }

    fn name_structs(&mut self, parent: &'a Shape) {
        for (name, slot) in parent.child_fields() {
            if let Some(shape) = self.shape_of(name, slot).filter(|shape| shape.has_fields())
                && !self.structs.contains_key(name)
            {
                self.structs.insert(name, self.type_names.take(&pascal(name.local()), "Element"));
                self.name_structs(shape);
            }
        }
    }

    fn add_root(&mut self, extension: &'a Extension) {
        let is_content = extension.part == Part::Content;
        if let Some(name) = self.only_element(extension) {
            let form = Form::Element(name);
            match self.roots.iter_mut().find(|root| root.form == form) {
                None => {
                    self.roots.push(Root { ident: self.structs[name].clone(), form, extensions: vec![extension] });
                    return;
                }
                Some(root) if root.is_content() == is_content => {
                    root.extensions.push(extension);
                    return;
                }
                // OData's `m:properties` stands in the content of one entry and beside that of another.
                Some(_) => {}
            }
        }
        let form = if is_content && !extension.shape.choices.is_empty() { Form::Choice } else { Form::Fields };
        let name = if is_content { "Content" } else { extension.hosts[0].0.name };
        self.roots.push(Root { ident: self.type_names.take(name, "Extension"), form, extensions: vec![extension] });
    }

    /// The one name on the hosts, if it has a struct that can be the extension.
    fn only_element(&self, extension: &'a Extension) -> Option<&'a Key> {
        let Shape { attributes, children, .. } = &extension.shape;
        if !attributes.is_empty() || children.len() != 1 {
            return None;
        }
        let (name, slot) = children.first()?;
        let shape = self.shape_of(name, slot).filter(|shape| shape.has_fields())?;
        // An extension's fields have its own namespace, and only a field can be `nil`.
        (Layout::of(name, shape).namespace == self.namespace && slot.nils.is_empty()).then_some(name)
    }

    /// Boxes each field that leads back to a struct around it. A `Vec` is a box already.
    fn break_cycles(&mut self, parent: &'a Key, is_open: &mut HashMap<&'a Key, bool>) {
        if is_open.contains_key(parent) {
            return;
        }
        is_open.insert(parent, true);
        for (name, _) in self.vocabulary.elements[parent].child_fields().filter(|(_, s)| s.has_shape && !s.repeats) {
            if is_open.get(name) == Some(&true) {
                self.boxed.insert((parent, name));
            }
            self.break_cycles(name, is_open);
        }
        is_open.insert(parent, false);
    }

    fn layout(&self, name: &'a Key) -> Layout<'a> {
        Layout::of(name, &self.vocabulary.elements[name])
    }

    fn root_of(&self, name: &Key) -> Option<Root<'a>> {
        self.roots.iter().find(|root| root.form == Form::Element(name)).cloned()
    }

    /// Gives elements whose fields are the same one struct. Once their children share, parents may too.
    fn share_structs(&mut self) {
        let may_share =
            |name: &&Key| self.root_of(name).is_none() && self.vocabulary.elements[*name].choices.is_empty();
        let names: Vec<_> = self.structs.keys().copied().filter(may_share).collect();
        let mut groups = IndexMap::<_, Vec<_>>::new();
        for _ in 0..MAX_NESTING {
            let count = groups.len();
            groups.clear();
            for &name in &names {
                let layout = self.layout(name);
                groups.entry((layout.namespace, layout.is_inherited(), self.signature(layout))).or_default().push(name);
            }
            for group in groups.values() {
                let ident = self.structs[group[0]].clone();
                self.structs.extend(group.iter().map(|&name| (name, ident.clone())));
            }
            if groups.len() == count {
                break;
            }
        }
        // `Created` is no name for the type of `Published` too.
        for group in groups.values().filter(|group| group.len() > 1) {
            let Layout { shape, .. } = self.layout(group[0]);
            if shape.text.has_text() && !shape.is_tree {
                let (value, _) = shape.text.text_type(group[0].local());
                let word = pascal(value.path.rsplit(':').next().unwrap_or_default());
                let ident = self.type_names.take(&format!("{word}Value"), "");
                self.structs.extend(group.iter().map(|&name| (name, ident.clone())));
            }
        }
    }

    pub fn items(&mut self) -> TokenStream {
        let mut items = TokenStream::new();
        for root in self.roots.clone() {
            let layout = Layout::on_host(self.namespace, &root.extensions[0].shape);
            let hosts: Vec<_> = root.extensions[0].hosts.iter().map(|(host, _)| format!("`{host}`")).collect();
            let doc = if root.is_content() {
                " The content of an `atom::Entry`.".into()
            } else {
                format!(" The names on {}.", hosts.join(" and "))
            };
            items.extend(match root.form {
                Form::Fields => self.structure(&root.ident, self::doc(&doc, Some(&root)), Some(&root), layout),
                Form::Choice => {
                    let head = self.extension_head(&root);
                    let doc = self::doc(&doc, Some(&root));
                    self.enumeration(&root.ident, quote!(#doc #head), layout, self.options.owns_content)
                }
                Form::Element(_) => continue,
            });
        }

        let mut elements = IndexMap::<_, Vec<_>>::new();
        for (&name, ident) in &self.structs {
            elements.entry(ident.clone()).or_default().push(name);
        }
        for (ident, names) in elements {
            let root = self.root_of(names[0]);
            let shown: Vec<_> = names.iter().map(|name| shown(&name.to_string())).collect();
            let summary = format!(" The element{} {}.", if names.len() > 1 { "s" } else { "" }, shown.join(", "));
            items.extend(self.structure(&ident, doc(&summary, root.as_ref()), root.as_ref(), self.layout(names[0])));
        }

        let imports = self.imports.iter().map(|name| format_ident!("{name}"));
        let namespace: &str = self.namespace;
        let own = (!namespace.is_empty()).then(|| {
            quote! {
                #[doc = " The namespace."]
                pub const NAMESPACE: &str = #namespace;
            }
        });
        let others = self.constants.iter().map(|(namespace, ident)| {
            let namespace: &str = namespace;
            quote!(const #ident: &str = #namespace;)
        });
        quote!(use feed_xml::{#(#imports),*}; #own #(#others)* #items)
    }

    /// A struct, and after it the enum of its children that take turns.
    fn structure(&mut self, ident: &Ident, doc: TokenStream, root: Option<&Root>, layout: Layout<'a>) -> TokenStream {
        let head = match root {
            Some(root) => self.extension_head(root),
            None => self.element_head(layout),
        };
        let has_choice = layout.shape.variants().next().is_some();
        let choice = has_choice.then(|| self.type_names.take(&format!("{ident}Part"), ""));
        let mut items = self.struct_of(ident, quote!(#doc #head), layout, choice.as_ref());
        if let Some(choice) = choice {
            self.imports.insert("XmlElement");
            let doc = format!(" One of the elements that take turns in [`{ident}`].");
            let head = quote!(#[doc = #doc] #[derive(Clone, Debug, PartialEq, XmlElement)]);
            items.extend(self.enumeration(&choice, head, layout, false));
        }
        items
    }

    fn element_head(&mut self, layout: Layout<'a>) -> TokenStream {
        self.imports.insert("XmlElement");
        let mut head = quote!(#[derive(Clone, Debug, PartialEq, XmlElement)]);
        if let Some(child) = layout.namespace_model() {
            let keys = self.namespace_keys(child);
            head.extend(quote!(#[feed(#(#keys),*)]));
        }
        head
    }

    fn extension_head(&mut self, root: &Root) -> TokenStream {
        let mut keys = Vec::new();
        if let Form::Element(name) = root.form {
            let local = name.local();
            keys.push(quote!(element = #local));
        }
        keys.push(match &**self.namespace {
            "" if root.is_content() => quote!(namespace = ""),
            "" => quote!(namespace = "", nonstandard),
            _ => quote!(namespace = NAMESPACE),
        });
        keys.extend(self.prefix.map(|prefix| quote!(prefix = #prefix)));
        let place = if root.is_content() {
            quote!(content)
        } else {
            let hosts = root.extensions.iter().flat_map(|extension| &extension.hosts).map(|(host, _)| host);
            self.imports.extend(hosts.clone().map(|host| host.module));
            let hosts = hosts.map(|host| path(&host.to_string()));
            quote!(on(#(#hosts),*))
        };
        quote! {
            #[derive(Clone, Debug, PartialEq, Extension)]
            #[feed(#(#keys),*)]
            #[feed(#place)]
        }
    }
}

/// The doc comment of a type, which says so if it is an extension that repeats.
fn doc(summary: &str, root: Option<&Root>) -> TokenStream {
    let mut doc = quote!(#[doc = #summary]);
    if let Some(Root { ident, .. }) = root.filter(|root| root.repeats()) {
        let advice = format!(" It repeats, so read it as `Vec<{ident}>`.");
        doc.extend(quote!(#[doc = ""] #[doc = #advice]));
    }
    doc
}
