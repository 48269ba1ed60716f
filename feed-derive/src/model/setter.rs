//! A container's `set_` methods, and what they share with its builder's setters.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::ast::{Count, Field, Kind, Model, key_of};

pub(super) fn setter(model: &Model, field: &Field) -> TokenStream {
    let ident = &field.ident;
    let method = field.setter.clone().unwrap_or_else(|| format_ident!("set_{ident}"));
    let doc = format!("Sets [`{ident}`](Self::{ident}).");
    let Argument { ty, conversion, is_fallible } = argument(model, field);
    if field.checked {
        let assignment = assignment(model, field, &quote!(draft));
        return quote! {
            #[doc = #doc]
            ///
            /// # Errors
            /// If the value is invalid, or the whole would then break a rule. Then nothing changes.
            pub fn #method(&mut self, #ident: #ty) -> Result<(), crate::Invalid> {
                let value = #conversion;
                let mut draft = self.clone().into_draft();
                #assignment
                *self = draft.finish()?;
                Ok(())
            }
        };
    }
    let assignment = assignment(model, field, &quote!(self));
    if is_fallible {
        return quote! {
            #[doc = #doc]
            ///
            /// # Errors
            /// If the value is invalid. Then nothing changes.
            pub fn #method(&mut self, #ident: #ty) -> Result<(), crate::Invalid> {
                let value = #conversion;
                #assignment
                Ok(())
            }
        };
    }
    quote! {
        #[doc = #doc]
        pub fn #method(&mut self, #ident: #ty) {
            let value = #conversion;
            #assignment
        }
    }
}

/// What a setter takes.
struct Argument {
    ty: TokenStream,
    /// The expression that makes a `Vec` of it for a repeated field, and otherwise a `Given`.
    conversion: TokenStream,
    is_fallible: bool,
}

fn argument(model: &Model, field: &Field) -> Argument {
    let Field { ident, value, .. } = field;
    let infallible = |ty, conversion| Argument { ty, conversion, is_fallible: false };
    let standard = quote!(crate::base::value::Given::<#value>::Standard);
    if matches!(field.count, Count::Many | Count::NonEmpty) {
        return infallible(quote!(impl IntoIterator<Item = #value>), quote!(Vec::from_iter(#ident)));
    }
    if field.is_number() {
        return infallible(quote!(#value), quote!(#standard(#ident)));
    }
    if let Some(unboxed) = field.boxed() {
        return infallible(quote!(#unboxed), quote!(#standard(Box::new(#ident))));
    }
    if field.html {
        return infallible(quote!(impl Into<crate::rss::Html>), quote!(#standard(#ident.into().into_string())));
    }
    if field.kind() != Kind::Parsed && field.given.is_none() && !field.checked {
        return infallible(quote!(impl Into<#value>), quote!(#standard(#ident.into())));
    }
    let (taken, name, spec) = (field.take(), ident.to_string(), &model.options.spec);
    let input_trait = field.input_trait();
    Argument {
        ty: quote!(impl #input_trait),
        conversion: quote! {
            crate::formats::setter::accept(#taken, #name, #spec)?
        },
        is_fallible: true,
    }
}

/// The statements that put `value` in the field of `owner`, which is the container or its draft.
fn assignment(model: &Model, field: &Field, owner: &TokenStream) -> TokenStream {
    let (ident, key) = (&field.ident, field.key());
    if matches!(field.count, Count::Many | Count::NonEmpty) {
        let members = (!model.is_xml()).then(|| quote!(#owner.markup.forget_list_members(Self::#key);));
        return quote! {
            #owner.markup.notes_mut().forget(Self::#key);
            #members
            #owner.#ident = value;
        };
    }
    let is_required = field.count == Count::One;
    let replacement = replacement(model, field, owner);
    quote! {
        let value = value.place(Self::#key, #is_required, &mut #owner.markup);
        #replacement
    }
}

/// The statements that make `value`, an `Option`, replace a single field of `owner`, with all that follows from that.
pub(super) fn replacement(model: &Model, field: &Field, owner: &TokenStream) -> TokenStream {
    let Field { ident, value, .. } = field;
    let (container, key) = (&model.ident, field.key());
    let slot = quote!(crate::formats::setter::Slot::<#value>);
    let mut steps = Vec::new();
    if field.holds(&["Text", "Content"]) {
        steps.push(quote!(let value = value.map(|new| new.in_place_of(#slot::get(&#owner.#ident)));));
    }
    if field.holds(&["Contact"]) {
        steps.push(quote!(#owner.markup.forget_contact(#container::#key);));
    }
    if field.plain {
        steps.push(quote!(#owner.markup.note_plain(#container::#key, value.as_ref());));
    }
    if let Some(copy) = &field.copied_to {
        let copy_key = key_of(copy);
        steps.push(quote! {
            crate::formats::setter::refill(&mut #owner.markup, #container::#copy_key, &mut #owner.#copy, &value);
        });
    }
    quote! {
        #(#steps)*
        #slot::put(&mut #owner.#ident, value);
    }
}
