//! A type as the derives see it.

use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Fields, Generics, Ident, LitStr, Member, Type, parse_quote};

use super::attr::{Attrs, Place};
use super::case::Case;
use super::{Derive, Errors};
use crate::ty::held_by;

pub struct Item<'a> {
    pub derive: Derive,
    pub ident: &'a Ident,
    pub generics: &'a Generics,
    pub attrs: Attrs,
    pub body: Body<'a>,
}

pub enum Body<'a> {
    Struct(Vec<Field<'a>>),
    Enum(Vec<Variant<'a>>),
}

pub struct Variant<'a> {
    pub ident: &'a Ident,
    pub attrs: Attrs,
    /// The name that is written, then its aliases. A catch-all that holds its value has none.
    pub names: Vec<LitStr>,
    pub fields: Vec<Field<'a>>,
}

pub struct Field<'a> {
    pub member: Member,
    pub ty: &'a Type,
    pub attrs: Attrs,
    pub role: Role,
    /// The name that is written, then its aliases.
    pub names: Vec<LitStr>,
}

/// Where a field's value stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Child,
    Attribute,
    Text,
    Flatten,
    Skip,
}

impl<'a> Item<'a> {
    pub fn new(input: &'a DeriveInput, derive: Derive, errors: &mut Errors) -> Self {
        let attrs = Attrs::new(&input.attrs, Place::Type(derive), errors);
        let body = match &input.data {
            Data::Struct(data) => Body::Struct(fields(&data.fields, derive, attrs.rename_all, errors)),
            Data::Enum(data) => {
                Body::Enum(data.variants.iter().map(|v| Variant::new(v, derive, attrs.rename_all, errors)).collect())
            }
            Data::Union(data) => {
                errors.at(data.union_token, "a union cannot be derived; use a struct or an enum");
                Body::Struct(Vec::new())
            }
        };
        Item { derive, ident: &input.ident, generics: &input.generics, attrs, body }
    }

    /// Whether the fields sit directly on a container.
    pub fn is_on_host(&self) -> bool {
        self.derive == Derive::Extension && self.attrs.element.is_none()
    }

    /// Whether it is an enum each variant of which is an element of its own name.
    pub fn is_choice(&self) -> bool {
        matches!(self.body, Body::Enum(_)) && self.derive != Derive::Value && self.attrs.tag.is_none()
    }

    /// Whether each value is one element, so that a `Vec` of them can be told apart.
    pub fn is_one_element(&self) -> bool {
        self.is_choice() || self.attrs.element.is_some()
    }

    /// The containers that take it. With none, any does.
    pub fn hosts(&self) -> Vec<Type> {
        if self.attrs.has("content") { vec![parse_quote!(__crate::atom::Entry)] } else { self.attrs.hosts.clone() }
    }

    /// The flattened fields that sit on a container when the type's own fields do.
    pub fn flattened(&self) -> Vec<&Field<'a>> {
        match &self.body {
            Body::Struct(fields) if self.attrs.element.is_none() && !self.is_converted() => {
                fields.iter().filter(|field| field.role == Role::Flatten).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Whether the whole type is converted by functions, so that its fields play no part.
    pub fn is_converted(&self) -> bool {
        self.attrs.has("from_str") || self.attrs.has("with")
    }

    pub fn fields(&self) -> Vec<&Field<'a>> {
        match &self.body {
            Body::Struct(fields) => fields.iter().collect(),
            Body::Enum(variants) => variants.iter().flat_map(|variant| &variant.fields).collect(),
        }
    }
}

impl<'a> Variant<'a> {
    fn new(variant: &'a syn::Variant, derive: Derive, case: Option<Case>, errors: &mut Errors) -> Self {
        let attrs = Attrs::new(&variant.attrs, Place::Variant(derive), errors);
        let fields = fields(&variant.fields, derive, attrs.rename_all, errors);
        let names = match attrs.has("other") && !fields.is_empty() {
            true => Vec::new(),
            false => names(Some(&variant.ident), &attrs, |name| case.map_or(name.into(), |case| case.variant(name))),
        };
        Variant { ident: &variant.ident, attrs, names, fields }
    }
}

fn fields<'a>(fields: &'a Fields, derive: Derive, case: Option<Case>, errors: &mut Errors) -> Vec<Field<'a>> {
    let field = |(field, member): (&'a syn::Field, Member)| {
        let attrs = Attrs::new(&field.attrs, Place::Field(derive), errors);
        let is_text = ["list", "from_str", "with", "cdata"].iter().any(|key| attrs.has(key));
        let role = match () {
            () if attrs.has("skip") => Role::Skip,
            () if attrs.has("attribute") => Role::Attribute,
            () if attrs.has("text") || derive == Derive::Value => Role::Text,
            () if attrs.has("flatten") => Role::Flatten,
            () if field.ident.is_some() || attrs.has("rename") || attrs.has("flag") => Role::Child,
            // A newtype stands for what it holds.
            () if is_text => Role::Text,
            () => Role::Flatten,
        };
        let names = match role {
            Role::Child | Role::Attribute => {
                names(field.ident.as_ref(), &attrs, |name| case.map_or(name.into(), |case| case.field(name)))
            }
            _ => Vec::new(),
        };
        Field { member, ty: &field.ty, attrs, role, names }
    };
    fields.iter().zip(fields.members()).map(field).collect()
}

fn names(ident: Option<&Ident>, attrs: &Attrs, rename: impl Fn(&str) -> String) -> Vec<LitStr> {
    let own = || ident.map(|ident| LitStr::new(&rename(&ident.unraw().to_string()), ident.span()));
    attrs.rename.clone().or_else(own).into_iter().chain(attrs.aliases.iter().cloned()).collect()
}

impl Field<'_> {
    /// The type of one value, as far as the spelling of the field's type tells.
    pub fn value_type(&self) -> &Type {
        ["Option", "Vec", "NonEmpty"].iter().find_map(|holder| held_by(holder, self.ty)).unwrap_or(self.ty)
    }
}
