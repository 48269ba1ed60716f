//! The structs of one namespace.
//!
//! A feed's text enters them only as a literal, as an identifier from `naming`, or through `shown`.

use std::collections::{BTreeSet, HashMap, HashSet};

use feed_xml::markup::Name;
use feed_xml::namespace;
use indexmap::IndexMap;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::naming::{self, NEVER_RAW, Scope, pascal, plural, snake};
use super::shape::{Extension, Shape, Slot, Vocabulary};
use super::value::ValueType;

/// The names of types that the generated code uses, or that a reader would take for Rust's own.
const RESERVED: &str = "Self Box Option Result String Vec Email Extension Iri MediaType Timestamp XmlElement";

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
    /// The element that it is, if it is one.
    element: Option<&'a Name>,
    /// Several only for an element, which may stand alone on a feed and on its entries.
    pub extensions: Vec<&'a Extension>,
}

impl Root<'_> {
    /// Whether it is an element of which some host has several.
    pub fn repeats(&self) -> bool {
        self.element.is_some_and(|name| self.extensions.iter().any(|extension| extension.shape.children[name].repeats))
    }
}

/// The items of one namespace.
pub struct Module<'a> {
    namespace: &'a str,
    pub prefix: Option<&'a str>,
    vocabulary: &'a Vocabulary,
    pub roots: Vec<Root<'a>>,
    /// The elements that get a struct, parents first.
    structs: IndexMap<&'a Name, Ident>,
    /// The fields that close a cycle, by their parent and their own name.
    boxed: HashSet<(&'a Name, &'a Name)>,
    /// What is used of `feed_xml`.
    imports: BTreeSet<&'static str>,
    /// The constants of the other namespaces that fields are in.
    constants: IndexMap<&'a str, Ident>,
    constant_names: Scope,
}

/// A field before its struct has chosen a `rename_all`.
struct Field<'a> {
    ident: Ident,
    /// `None` for text.
    name: Option<&'a Name>,
    keys: Vec<TokenStream>,
    ty: TokenStream,
    example: Option<&'a str>,
}

impl<'a> Module<'a> {
    pub fn new(namespace: &'a str, vocabulary: &'a Vocabulary) -> Self {
        let shapes = || vocabulary.extensions.values().map(|extension| &extension.shape);
        let mut module = Module {
            namespace,
            prefix: shapes().flat_map(|shape| shape.attributes.keys().chain(shape.children.keys())).find_map(prefix),
            vocabulary,
            roots: Vec::new(),
            structs: IndexMap::new(),
            boxed: HashSet::new(),
            imports: BTreeSet::from(["Extension"]),
            constants: IndexMap::new(),
            constant_names: Scope::default(),
        };
        let mut types = Scope::without(RESERVED);
        shapes().for_each(|shape| module.name_structs(shape, &mut types));
        for extension in vocabulary.extensions.values() {
            let element = module.only_element(extension);
            if let Some(root) = module.roots.iter_mut().find(|root| element.is_some() && root.element == element) {
                root.extensions.push(extension);
                continue;
            }
            let ident = match element {
                Some(name) => module.structs[name].clone(),
                None => types.take(extension.hosts[0].name, "Extension"),
            };
            module.roots.push(Root { ident, element, extensions: vec![extension] });
        }
        let mut is_open = HashMap::new();
        module.structs.clone().into_keys().for_each(|name| module.break_cycles(name, &mut is_open));
        module
    }

    fn shape_of(&self, name: &Name, slot: &Slot) -> Option<&'a Shape> {
        self.vocabulary.elements.get(name).filter(|_| slot.has_shape)
    }

    fn name_structs(&mut self, parent: &'a Shape, types: &mut Scope) {
        for (name, slot) in parent.child_fields() {
            if let Some(shape) = self.shape_of(name, slot).filter(|shape| shape.has_fields())
                && !self.structs.contains_key(name)
            {
                self.structs.insert(name, types.take(&pascal(name.local()), "Element"));
                self.name_structs(shape, types);
            }
        }
    }

    /// The one name on the hosts, if it has a struct: that struct is then the extension.
    fn only_element(&self, extension: &'a Extension) -> Option<&'a Name> {
        let Shape { attributes, children, .. } = &extension.shape;
        let only = children.first().filter(|_| attributes.is_empty() && children.len() == 1);
        only.filter(|(name, slot)| slot.has_shape && self.structs.contains_key(name)).map(|(name, _)| name)
    }

    /// Boxes each field that leads back to a struct around it. A `Vec` is a box already.
    fn break_cycles(&mut self, parent: &'a Name, is_open: &mut HashMap<&'a Name, bool>) {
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

    pub fn items(&mut self) -> TokenStream {
        let mut items = TokenStream::new();
        let roots = self.roots.clone();
        for root in roots.iter().filter(|root| root.element.is_none()) {
            let Extension { hosts, shape, .. } = root.extensions[0];
            let hosts: Vec<_> = hosts.iter().map(|host| format!("`{host}`")).collect();
            let doc = format!(" The names on {}.", hosts.join(" and "));
            let head = self.extension_head(root);
            items.extend(self.structure(&root.ident, &doc, head, None, shape));
        }
        for (name, ident) in self.structs.clone() {
            let head = match roots.iter().find(|root| root.element == Some(name)) {
                Some(root) => self.extension_head(root),
                None => {
                    self.imports.insert("XmlElement");
                    quote!(#[derive(Clone, Debug, PartialEq, XmlElement)])
                }
            };
            let doc = format!(" The element {}.", shown(&name.to_string()));
            items.extend(self.structure(&ident, &doc, head, Some(name), &self.vocabulary.elements[name]));
        }
        let imports = self.imports.iter().map(|name| format_ident!("{name}"));
        let namespace = self.namespace;
        let own = (!namespace.is_empty()).then(|| {
            quote! {
                #[doc = " The namespace."]
                pub const NAMESPACE: &str = #namespace;
            }
        });
        let others = self.constants.iter().map(|(namespace, ident)| quote!(const #ident: &str = #namespace;));
        quote!(use feed_xml::{#(#imports),*}; #own #(#others)* #items)
    }

    fn extension_head(&mut self, Root { element, extensions, .. }: &Root) -> TokenStream {
        let element = element.map(Name::local).map(|local| quote!(element = #local));
        let namespace = match self.namespace {
            "" => quote!(namespace = "", nonstandard),
            _ => quote!(namespace = NAMESPACE),
        };
        let keys = element.into_iter().chain([namespace]).chain(self.prefix.map(|prefix| quote!(prefix = #prefix)));
        let hosts = extensions.iter().flat_map(|extension| &extension.hosts);
        self.imports.extend(hosts.clone().map(|host| host.module));
        let hosts = hosts.map(|host| path(&host.to_string()));
        quote! {
            #[derive(Clone, Debug, PartialEq, Extension)]
            #[feed(#(#keys),*)]
            #[feed(on(#(#hosts),*))]
        }
    }

    /// `element` is `None` for the names directly on a host.
    fn structure(
        &mut self,
        ident: &Ident,
        doc: &str,
        head: TokenStream,
        element: Option<&'a Name>,
        shape: &'a Shape,
    ) -> TokenStream {
        let fields = self.fields(element, shape);
        let named = fields.iter().filter_map(|field| Some((field.ident.unraw().to_string(), field.name?.local())));
        let (rule, apply) = naming::best_rule(&named.collect::<Vec<_>>());
        let rule = rule.map(|rule| quote!(#[feed(rename_all = #rule)]));
        let fields = fields.into_iter().map(|Field { ident, name, mut keys, ty, example }| {
            let local = name.map(Name::local).filter(|local| apply(&ident.unraw().to_string()) != *local);
            keys.extend(local.map(|local| quote!(rename = #local)));
            let keys = (!keys.is_empty()).then(|| quote!(#[feed(#(#keys),*)]));
            let what = name.map_or("The content".into(), |name| shown(&name.to_string()));
            let doc = example.map_or_else(|| format!(" {what}."), |text| format!(" {what}, as in {}.", shown(text)));
            quote!(#[doc = #doc] #keys pub #ident: #ty)
        });
        quote!(#[doc = #doc] #head #rule pub struct #ident { #(#fields),* })
    }

    fn fields(&mut self, element: Option<&'a Name>, shape: &'a Shape) -> Vec<Field<'a>> {
        let around = element.map_or(self.namespace, Name::namespace);
        let mut scope = Scope::without(NEVER_RAW);
        let mut fields = Vec::new();
        let optional = |ty, slot: &Slot| if slot.parents < shape.count { quote!(Option<#ty>) } else { ty };
        for (name, slot) in &shape.attributes {
            let mut keys = vec![quote!(attribute)];
            match name.namespace() {
                // On a host, an attribute is in the extension's namespace by itself.
                namespace if namespace.is_empty() || element.is_none() => {}
                namespace if namespace == around => keys.push(quote!(qualified)),
                _ => keys.extend(self.namespace_keys(name)),
            }
            let ty = optional(self.value(slot.values.value_type(), &mut keys), slot);
            let ident = scope.take(&snake(name.local()), "_attribute");
            fields.push(Field { ident, name: Some(name), keys, ty, example: slot.values.example() });
        }
        for (name, slot) in shape.child_fields() {
            let mut keys = if name.namespace() == around { Vec::new() } else { self.namespace_keys(name) };
            let is_boxed = element.is_some_and(|parent| self.boxed.contains(&(parent, name)));
            let ty = match self.structs.get(name) {
                _ if !slot.has_shape => self.value(slot.values.value_type(), &mut keys),
                Some(ident) if is_boxed => quote!(Box<#ident>),
                Some(ident) => quote!(#ident),
                None => self.import("markup::Fragment"),
            };
            let (word, ty) = match slot.repeats {
                true => (plural(&snake(name.local())), quote!(Vec<#ty>)),
                false => (snake(name.local()), optional(ty, slot)),
            };
            let example = slot.values.example().filter(|_| !slot.has_shape);
            fields.push(Field { ident: scope.take(&word, "_element"), name: Some(name), keys, ty, example });
        }
        if shape.is_tree {
            let ident = scope.take("content", "_tree");
            let ty = self.import("markup::Fragment");
            fields.push(Field { ident, name: None, keys: vec![quote!(flatten)], ty, example: None });
        } else if shape.text.has_text() {
            let mut keys = vec![quote!(text)];
            let (value_type, is_optional) = shape.text.text_type();
            let ty = self.value(value_type, &mut keys);
            let ty = if is_optional { quote!(Option<#ty>) } else { ty };
            fields.push(Field {
                ident: scope.take("value", "_text"),
                name: None,
                keys,
                ty,
                example: shape.text.example(),
            });
        }
        fields
    }

    fn namespace_keys(&mut self, name: &'a Name) -> Vec<TokenStream> {
        let namespace = match name.namespace() {
            "" => return vec![quote!(namespace = "")],
            namespace::XML => {
                let constant = self.import("namespace::XML");
                return vec![quote!(namespace = #constant)];
            }
            namespace if namespace == self.namespace => quote!(NAMESPACE),
            namespace => {
                let ident = self.constants.entry(namespace).or_insert_with(|| {
                    let word = prefix(name).map_or_else(|| naming::of_namespace(namespace), snake);
                    self.constant_names.take(&format!("{}_NAMESPACE", word.to_uppercase()), "_")
                });
                quote!(#ident)
            }
        };
        [quote!(namespace = #namespace)]
            .into_iter()
            .chain(prefix(name).map(|prefix| quote!(prefix = #prefix)))
            .collect()
    }

    fn value(&mut self, value_type: &ValueType, keys: &mut Vec<TokenStream>) -> TokenStream {
        if let Some(module) = value_type.with.map(path) {
            self.imports.insert("with");
            keys.push(quote!(with = with::#module));
        }
        if value_type.is_ours() { self.import(value_type.path) } else { path(value_type.path) }
    }

    /// A path in `feed_xml`, whose first segment is imported.
    fn import(&mut self, item: &'static str) -> TokenStream {
        self.imports.extend(item.split("::").next());
        path(item)
    }
}

fn path(text: &str) -> TokenStream {
    let segments = text.split("::").map(|segment| format_ident!("{segment}"));
    quote!(#(#segments)::*)
}

/// The prefix of a name, unless it is one that XML keeps for itself.
fn prefix(name: &Name) -> Option<&str> {
    name.prefix().filter(|prefix| !matches!(*prefix, "xml" | "xmlns"))
}
