//! The draft, its rules of presence, and the serde form that passes through it.

use proc_macro2::TokenStream;
use quote::quote;

use super::ast::{Count, Field, Model, Options};

pub(super) fn expand(model: &Model) -> TokenStream {
    let Model { ident, draft, fields, options, .. } = model;
    let Options { name, spec, dialect, leaf, text, children, .. } = options;
    let doc = format!("[`{ident}`] with every field open and optional. Start from `into_draft` or `default`.");
    let declarations = fields.iter().map(|field| declaration(model, field));
    let presence = fields.iter().filter_map(|field| presence(options, field));
    let check = options.check.then(|| quote!(self.check(out);));
    let complete = options.complete.then(|| {
        quote!(
            fn derive_values(&mut self) {
                self.complete();
            }
        )
    });
    let singles = fields.iter().filter(|field| matches!(field.count, Count::One | Count::Optional));
    let singles: Vec<_> = singles.map(|field| &field.ident).collect();
    let names = fields.iter().map(|field| &field.ident);
    let assembled = fields.iter().map(|field @ Field { ident, .. }| match field.count {
        Count::One if field.default => quote!(self.#ident.unwrap_or_default()),
        Count::One => quote!(self.#ident?),
        Count::NonEmpty => quote!(self.#ident.try_into().ok()?),
        _ => quote!(self.#ident),
    });
    let nonstandard = fields.iter().filter(|field| field.may_be_nonstandard()).map(|field| &field.ident);
    let reserved = options.reserved.as_ref().map_or(quote!(crate::markup::Reserved::NONE), |names| quote!(#names));
    let leave_out = fields.iter().filter_map(leave_out);
    let serde = serde(model);
    let host_mut = super::walk::host_mut(model);
    quote! {
        #[doc = #doc]
        #[derive(Clone, Debug, Default, PartialEq)]
        #[non_exhaustive]
        pub struct #draft { #(#declarations),* }

        impl #draft {
            /// Checks every rule, and gives the value.
            ///
            /// # Errors
            /// With each rule that the draft breaks.
            pub fn finish(self) -> Result<#ident, crate::Invalid> {
                crate::formats::draft::finish(self)
            }
        }

        impl crate::formats::draft::Draft for #draft {
            type Model = #ident;
            const HOST: crate::markup::Host = crate::markup::Host {
                name: #name,
                spec: #spec,
                dialect: crate::markup::Dialect::#dialect,
                elements: !#leaf,
                text: #text,
                children: &[#(stringify!(#children)),*],
                nonstandard: &[#(stringify!(#nonstandard)),*],
                reserved: #reserved,
            };

            #[inline]
            fn markup_mut(&mut self) -> &mut crate::markup::Markup {
                &mut self.markup
            }

            fn host_mut(&mut self) -> crate::extension::HostMut<'_> {
                #host_mut
            }

            fn state(&self, field: &str) -> u64 {
                match field {
                    #(stringify!(#singles) => crate::markup::Digest::digest(&self.#singles),)*
                    _ => crate::markup::ANY,
                }
            }

            #[inline]
            fn check_fields(&mut self, out: &mut Vec<crate::Violation>) {
                #(#presence)*
                #check
            }

            #complete

            #[allow(unused_variables)] // Some containers have only required fields.
            fn leave_out(&mut self, wrong: &std::collections::HashSet<crate::base::violation::Step>) {
                #(#leave_out)*
            }

            #[inline]
            fn assemble(self) -> Option<#ident> {
                Some(#ident { #(#names: #assembled),* })
            }
        }

        #serde
    }
}

fn declaration(model: &Model, field: &Field) -> TokenStream {
    let Field { ident, docs, value, .. } = field;
    match field.count {
        Count::One | Count::Optional => quote!(#(#docs)* pub #ident: Option<#value>),
        Count::Many | Count::NonEmpty => quote!(#(#docs)* pub #ident: Vec<#value>),
        Count::Markup if !docs.is_empty() => quote!(#(#docs)* pub #ident: #value),
        Count::Markup if model.is_xml() => quote! {
            /// The foreign elements and attributes, `xml:base` and `xml:lang`.
            pub #ident: #value
        },
        Count::Markup => quote!(pub(crate) #ident: #value),
    }
}

fn presence(Options { name, spec, .. }: &Options, field: &Field) -> Option<TokenStream> {
    let ident = &field.ident;
    let (absent, message) = match field.count {
        Count::One if !field.default => (quote!(is_none), format!("{name} needs {}", field.with_article())),
        Count::NonEmpty => (quote!(is_empty), format!("{name} needs at least one `{}`", field.one.as_ref()?)),
        _ => return None,
    };
    Some(quote! {
        if self.#ident.#absent() {
            crate::formats::draft::missing(stringify!(#ident), #spec, #message, out);
        }
    })
}

fn leave_out(Field { ident, count, .. }: &Field) -> Option<TokenStream> {
    match count {
        Count::Optional => Some(quote! {
            if wrong.contains(&(stringify!(#ident), None)) {
                self.#ident = None;
            }
        }),
        Count::Many | Count::NonEmpty => Some(quote! {
            let mut indexes = 0..;
            self.#ident.retain(|_| !wrong.contains(&(stringify!(#ident), indexes.next())));
        }),
        Count::One | Count::Markup => None,
    }
}

fn serde(Model { ident, draft, fields, .. }: &Model) -> TokenStream {
    let names: Vec<_> = fields.iter().map(|field| &field.ident).collect();
    let omit = fields.iter().map(|field| match field.count {
        Count::One | Count::NonEmpty => quote!(crate::base::serial::never),
        _ => quote!(crate::base::serial::Blank::is_blank),
    });
    let wrap = fields.iter().map(|field| match field.count {
        Count::One => quote!(Some),
        _ => quote!(std::convert::identity),
    });
    quote! {
        crate::base::serial::serialize_record!(#ident, stringify!(#ident), { #(#names: #omit),* });
        crate::base::serial::deserialize_record!(#ident, stringify!(#ident), #draft, #draft::finish, { #(#names: #wrap),* });
    }
}
