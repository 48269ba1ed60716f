//! The fields of a struct, and the variants of an enum.

use feed_xml::__private::derive::XSI;
use feed_xml::namespace;
use indexmap::IndexMap;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::Optional;
use super::key::{Key, Namespace};
use super::module::{Module, shown};
use super::naming::{self, NEVER_RAW, Scope, pascal, plural, snake};
use super::shape::{Shape, Slot};
use super::value::ValueType;

/// A shape, with where its fields stand.
#[derive(Clone, Copy)]
pub struct Layout<'a> {
    /// `None` for the names directly on a host.
    element: Option<&'a Key>,
    pub shape: &'a Shape,
    /// The namespace that a child has unless its field says otherwise.
    pub namespace: &'a Namespace,
}

impl<'a> Layout<'a> {
    pub fn on_host(namespace: &'a Namespace, shape: &'a Shape) -> Self {
        Layout { element: None, shape, namespace }
    }

    /// If most children have another namespace than their parent, as in OData, the struct names that once.
    pub fn of(element: &'a Key, shape: &'a Shape) -> Self {
        let mut counts = IndexMap::from([(&element.namespace, 1)]);
        for (name, _) in shape.child_fields() {
            *counts.entry(&name.namespace).or_default() += 1;
        }
        // Of several that are as common, the first.
        let usual = counts.into_iter().rev().max_by_key(|(_, count)| *count);
        Layout {
            element: Some(element),
            shape,
            namespace: usual.map_or(&element.namespace, |(namespace, _)| namespace),
        }
    }

    pub fn is_inherited(&self) -> bool {
        self.element.is_none_or(|element| element.namespace == *self.namespace)
    }

    /// A child in the namespace that the struct must name, if it must name one.
    pub fn namespace_model(&self) -> Option<&'a Key> {
        self.shape.children.keys().find(|name| !self.is_inherited() && name.namespace == *self.namespace)
    }
}

/// A field before its struct has chosen a `rename_all`.
struct Field<'a> {
    ident: Ident,
    /// `None` for text and for what is flattened.
    name: Option<&'a Key>,
    keys: Vec<TokenStream>,
    ty: TokenStream,
    doc: String,
}

fn described(what: &str, example: Option<&str>) -> String {
    example.map_or_else(|| format!(" {what}."), |text| format!(" {what}, as in {}.", shown(text)))
}

fn attribute(keys: &[TokenStream]) -> Option<TokenStream> {
    (!keys.is_empty()).then(|| quote!(#[feed(#(#keys),*)]))
}

impl<'a> Module<'a> {
    /// `head` has the attributes of the struct, and `choice` is the enum of the children that take turns.
    pub fn struct_of(
        &mut self,
        ident: &Ident,
        head: TokenStream,
        layout: Layout<'a>,
        choice: Option<&Ident>,
    ) -> TokenStream {
        let fields = self.fields(layout, choice);
        let named = fields.iter().filter_map(|field| Some((field.ident.unraw().to_string(), field.name?.local())));
        let (rule, apply) = naming::best_rule(&named.collect::<Vec<_>>());
        let rule = rule.map(|rule| quote!(#[feed(rename_all = #rule)]));
        let fields = fields.into_iter().map(|Field { ident, name, mut keys, ty, doc }| {
            let local = name.map(Key::local).filter(|local| apply(&ident.unraw().to_string()) != *local);
            keys.extend(local.map(|local| quote!(rename = #local)));
            let keys = attribute(&keys);
            quote!(#[doc = #doc] #keys pub #ident: #ty)
        });
        quote!(#head #rule pub struct #ident { #(#fields),* })
    }

    /// What two structs have in common if either can serve for both.
    pub fn signature(&mut self, layout: Layout<'a>) -> String {
        let mut fields = self.fields(layout, None);
        fields.sort_by_key(|field| field.ident.clone());
        let fields = fields.into_iter().map(|Field { name, keys, ty, .. }| {
            let local = name.map(Key::local);
            quote!(#local #(#keys)* #ty;)
        });
        quote!(#(#fields)*).to_string()
    }

    pub fn enumeration(
        &mut self,
        ident: &Ident,
        head: TokenStream,
        layout: Layout<'a>,
        has_other: bool,
    ) -> TokenStream {
        let mut scope = Scope::without("Self");
        let mut variants = Vec::new();
        for (name, slot) in layout.shape.variants() {
            let variant = scope.take(&pascal(name.local()), "Element");
            let mut keys = self.child_keys(name, layout);
            let local = name.local();
            if variant != local {
                keys.push(quote!(rename = #local));
            }
            let mut value_keys = Vec::new();
            let ty = self.child_type(name, slot, &mut value_keys);
            let (keys, value_keys) = (attribute(&keys), attribute(&value_keys));
            let doc = child_doc(name, slot);
            variants.push(quote!(#[doc = #doc] #keys #variant(#value_keys #ty)));
        }
        if has_other {
            let (variant, ty) = (scope.take("Other", "Element"), self.import("markup::Element"));
            variants.push(quote!(#[doc = " An element that the samples do not have."] #[feed(other)] #variant(#ty)));
        }
        quote!(#head pub enum #ident { #(#variants),* })
    }

    fn fields(&mut self, layout: Layout<'a>, choice: Option<&Ident>) -> Vec<Field<'a>> {
        let shape = layout.shape;
        let mut scope = Scope::without(NEVER_RAW);
        let mut fields = Vec::new();
        for (name, slot) in &shape.attributes {
            fields.push(self.attribute_field(name, slot, layout, &mut scope));
        }
        for (name, slot) in shape.child_fields().filter(|(name, _)| !shape.choices.contains(*name)) {
            fields.push(self.child_field(name, slot, layout, &mut scope));
        }
        let unnamed = |ident, keys, ty, doc| Field { ident, name: None, keys, ty, doc };
        if let Some(choice) = choice {
            let doc = " The elements that take turns, in their order.".into();
            fields.push(unnamed(scope.take("parts", "_in_order"), vec![quote!(flatten)], quote!(Vec<#choice>), doc));
        } else if shape.is_tree {
            let ty = self.import("markup::Fragment");
            fields.push(unnamed(scope.take("content", "_tree"), vec![quote!(flatten)], ty, " The content.".into()));
        } else if shape.text.has_text() {
            let mut keys = vec![quote!(text)];
            let (value_type, is_optional) = shape.text.text_type(layout.element.map_or("", Key::local));
            let ty = self.value(value_type, &mut keys);
            let ty = if is_optional { quote!(Option<#ty>) } else { ty };
            fields.push(unnamed(
                scope.take("value", "_text"),
                keys,
                ty,
                described("The content", shape.text.example()),
            ));
        }
        fields
    }

    fn attribute_field(&mut self, name: &'a Key, slot: &Slot, layout: Layout<'a>, scope: &mut Scope) -> Field<'a> {
        let mut keys = vec![quote!(attribute)];
        match layout.element {
            // On a host, an attribute is in the extension's namespace by itself.
            None => {}
            Some(_) if name.namespace.is_empty() => {}
            Some(_) if name.namespace == *layout.namespace => keys.push(quote!(qualified)),
            Some(_) => keys.extend(self.namespace_keys(name)),
        }
        // In `<version value="1.1"/>`, the element says what the value is.
        let subject = if name.local() == "value" { layout.element.unwrap_or(name) } else { name };
        let ty = self.value(slot.values.value_type(subject.local()), &mut keys);
        Field {
            ident: scope.take(&snake(name.local()), "_attribute"),
            name: Some(name),
            keys,
            ty: self.single(ty, slot, layout.shape),
            doc: described(&shown(&name.to_string()), slot.values.example()),
        }
    }

    fn child_field(&mut self, name: &'a Key, slot: &'a Slot, layout: Layout<'a>, scope: &mut Scope) -> Field<'a> {
        let mut keys = self.child_keys(name, layout);
        let mut ty = self.child_type(name, slot, &mut keys);
        if layout.element.is_some_and(|parent| self.boxed.contains(&(parent, name))) {
            ty = quote!(Box<#ty>);
        }
        keys.extend(slot.nils.first().map(|mark| self.nil_key(mark)));
        let word = snake(name.local());
        Field {
            ident: scope.take(&if slot.repeats { plural(&word) } else { word }, "_element"),
            name: Some(name),
            keys,
            ty: if slot.repeats { quote!(Vec<#ty>) } else { self.single(ty, slot, layout.shape) },
            doc: child_doc(name, slot),
        }
    }

    /// The type of a field that holds at most one `ty`.
    fn single(&self, ty: TokenStream, slot: &Slot, parent: &Shape) -> TokenStream {
        let is_always_there = slot.parents == parent.count && slot.nils.is_empty();
        if is_always_there && self.options.optional == Optional::AsSampled { ty } else { quote!(Option<#ty>) }
    }

    fn child_keys(&mut self, name: &'a Key, layout: Layout<'a>) -> Vec<TokenStream> {
        if name.namespace == *layout.namespace { Vec::new() } else { self.namespace_keys(name) }
    }

    /// The type of one such child. A conversion that it needs goes into `keys`.
    fn child_type(&mut self, name: &Key, slot: &Slot, keys: &mut Vec<TokenStream>) -> TokenStream {
        match self.structs.get(name) {
            _ if !slot.has_shape => self.value(slot.values.value_type(name.local()), keys),
            Some(ident) => quote!(#ident),
            None => self.import("markup::Fragment"),
        }
    }

    fn nil_key(&mut self, mark: &'a Key) -> TokenStream {
        let local = mark.local();
        if local == "nil" && &*mark.namespace == XSI {
            return quote!(nil);
        }
        let keys = self.namespace_keys(mark);
        quote!(nil(name = #local, #(#keys),*))
    }

    pub fn namespace_keys(&mut self, name: &'a Key) -> Vec<TokenStream> {
        let namespace = match &*name.namespace {
            "" => return vec![quote!(namespace = "")],
            namespace::XML => {
                let constant = self.import("namespace::XML");
                return vec![quote!(namespace = #constant)];
            }
            _ if name.namespace == *self.namespace => quote!(NAMESPACE),
            namespace => {
                let ident = self.constants.entry(&name.namespace).or_insert_with(|| {
                    let word = name.prefix().map_or_else(|| naming::of_namespace(namespace), snake);
                    self.constant_names.take(&format!("{}_NAMESPACE", word.to_uppercase()), "_")
                });
                quote!(#ident)
            }
        };
        let prefix = name.prefix().map(|prefix| quote!(prefix = #prefix));
        [quote!(namespace = #namespace)].into_iter().chain(prefix).collect()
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

pub fn path(text: &str) -> TokenStream {
    let segments = text.split("::").map(|segment| format_ident!("{segment}"));
    quote!(#(#segments)::*)
}

/// The doc comment of a child's field or variant. One that has a struct gets no example.
fn child_doc(name: &Key, slot: &Slot) -> String {
    let example = if slot.has_shape { None } else { slot.values.example() };
    described(&shown(&name.to_string()), example)
}
