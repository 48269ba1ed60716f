//! The bounds that a generic type's fields put on its parameters.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Generics, Ident, Type, parse_quote, parse_quote_spanned};

use super::ast::{Item, Role};
use crate::ty::{held_by, is_repeated};

/// The type's generics with those bounds added.
///
/// A bound goes on the type of one value, unless that names the type itself: such a bound would be a cycle, and the
/// other fields give what it needs.
pub fn generics(item: &Item) -> Generics {
    let mut generics = item.generics.clone();
    let parameters: Vec<_> = item.generics.type_params().map(|parameter| &parameter.ident).collect();
    if parameters.is_empty() {
        return generics;
    }
    let predicates = &mut generics.make_where_clause().predicates;
    if item.is_converted() {
        if item.attrs.has("from_str") {
            predicates.push(parse_quote!(Self: __feed::Parsed));
        }
        return generics;
    }
    for field in item.fields() {
        if !mentions(field.ty, &|ident| parameters.contains(&ident)) {
            continue;
        }
        let (ty, attrs, value) = (field.ty, &field.attrs, field.value_type());
        if (field.role == Role::Skip || attrs.has("default")) && attrs.default.is_none() {
            predicates.push(parse_quote!(#ty: ::core::default::Default));
        }
        if field.role == Role::Skip || attrs.has("with") {
            continue;
        }
        if attrs.has("from_str") {
            predicates.push(parse_quote!(#value: __feed::Parsed));
            continue;
        }
        let bound = match field.role {
            Role::Flatten if is_repeated(ty) => quote!(__feed::Choice),
            Role::Child | Role::Flatten if !attrs.has("list") => quote!(__crate::XmlElement),
            _ => quote!(__crate::XmlValue),
        };
        let value = held_by("Box", value).unwrap_or(value);
        if !is_recursive(item, value) {
            predicates.push(parse_quote!(#value: #bound));
        }
    }
    generics
}

/// `generics` for the type on the container `host`, where each extension that it flattens must be allowed.
pub fn on_host(item: &Item, generics: &Generics, host: &Type) -> Generics {
    let mut generics = generics.clone();
    let is_parameter = |ident: &Ident| item.generics.type_params().any(|parameter| parameter.ident == *ident);
    // Code that is generic over a parameter could not name the hidden trait.
    for field in item.flattened().into_iter().filter(|field| !mentions(field.ty, &is_parameter)) {
        let ty = field.ty;
        generics.make_where_clause().predicates.push(parse_quote_spanned!(ty.span()=> #ty: __feed::SitsOn<#host>));
    }
    generics
}

pub fn is_recursive(item: &Item, ty: &Type) -> bool {
    let ty = held_by("Box", ty).unwrap_or(ty);
    let Type::Path(path) = ty else { return false };
    // `other::Node` is another type than `Node`.
    path.path.segments.len() == 1 && mentions(ty, &|ident| ident == item.ident || ident == "Self")
}

fn mentions(ty: &Type, wanted: &dyn Fn(&Ident) -> bool) -> bool {
    fn search(tokens: TokenStream, wanted: &dyn Fn(&Ident) -> bool) -> bool {
        tokens.into_iter().any(|token| match token {
            TokenTree::Ident(ident) => wanted(&ident),
            TokenTree::Group(group) => search(group.stream(), wanted),
            _ => false,
        })
    }
    search(ty.to_token_stream(), wanted)
}
