//! `new` and `with_*` for the built-in extensions, whose structs users cannot write as literals.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Type};

use crate::ty::held_by;

/// `new` takes the fields that have no empty state. A struct without any derives `Default` instead.
pub fn derive(input: &DeriveInput) -> syn::Result<TokenStream> {
    let Data::Struct(data) = &input.data else {
        return Err(syn::Error::new_spanned(&input.ident, "expected a struct"));
    };
    let (mut parameters, mut values, mut setters) = (Vec::new(), Vec::new(), Vec::new());
    for (field, name) in data.fields.iter().filter_map(|field| Some((field, field.ident.as_ref()?))) {
        let ty = &field.ty;
        let (parameter, value) = if let Some(held) = held_by("Option", ty) {
            let parameter = parameter(held);
            (parameter, quote!(Some(#name.into())))
        } else if let Some(held) = held_by("Vec", ty) {
            let parameter = parameter(held);
            (quote!(impl IntoIterator<Item = #parameter>), quote!(#name.into_iter().map(Into::into).collect()))
        } else if field.attrs.iter().any(is_optional) {
            (parameter(ty), quote!(#name.into()))
        } else {
            let parameter = parameter(ty);
            parameters.push(quote!(#name: #parameter));
            values.push(quote!(#name: #name.into()));
            continue;
        };
        let (setter, doc) = (format_ident!("with_{}", name), format!("Sets [`{0}`](Self::{0}).", name.unraw()));
        values.push(quote!(#name: Default::default()));
        setters.push(quote! {
            #[doc = #doc]
            #[inline]
            #[must_use]
            pub fn #setter(mut self, #name: #parameter) -> Self {
                self.#name = #value;
                self
            }
        });
    }
    let new = (!parameters.is_empty()).then(|| {
        quote! {
            /// A value with only what is required.
            #[inline]
            pub fn new(#(#parameters),*) -> Self {
                Self { #(#values),* }
            }
        }
    });
    let ident = &input.ident;
    Ok(quote!(impl #ident { #new #(#setters)* }))
}

/// Any other type is taken as it is, so that `"...".parse()?` and number literals infer.
fn parameter(ty: &Type) -> TokenStream {
    if ty.to_token_stream().to_string() == "String" { quote!(impl Into<String>) } else { quote!(#ty) }
}

fn is_optional(attribute: &syn::Attribute) -> bool {
    let Ok(list) = attribute.meta.require_list() else { return false };
    list.tokens.clone().into_iter().any(|token| matches!(&*token.to_string(), "default" | "flag" | "flatten"))
}
