//! The methods of the container itself.

use proc_macro2::TokenStream;
use quote::quote;

use super::ast::{Count, Field, Model};
use super::setter::setter;

pub(super) fn expand(model: &Model) -> TokenStream {
    let Model { ident, draft, builder, fields, .. } = model;
    let getters = fields.iter().filter(|field| field.ident != "markup").map(getter);
    let setters = fields.iter().filter(|field| field.count != Count::Markup).map(|field| setter(model, field));
    let names = fields.iter().map(|field| &field.ident);
    let in_draft = fields.iter().map(|Field { ident, count, .. }| match count {
        Count::One => quote!(Some(self.#ident)),
        Count::NonEmpty => quote!(self.#ident.into()),
        _ => quote!(self.#ident),
    });
    let markup = if model.is_xml() { markup_methods() } else { TokenStream::new() };
    let markups = fields.iter().filter(|field| field.count == Count::Markup).map(|field| &field.ident);
    let values = fields.iter().filter(|field| field.count != Count::Markup);
    let keys = values.clone().map(|field| {
        let (key, name) = (field.key(), field.ident.to_string());
        quote!(#[doc(hidden)] pub const #key: crate::markup::Field = crate::markup::Field::new(#name);)
    });
    let values = values.map(|field| &field.ident);
    let builder_doc = format!("Starts to build {}.", model.options.name);
    quote! {
        impl #ident {
            #(#keys)*

            #[doc = #builder_doc]
            pub fn builder() -> #builder {
                #builder { inner: Default::default(), state: std::marker::PhantomData }
            }

            #(#getters)*
            #(#setters)*
            #markup

            /// What the lenient reader found here and had no legal place for. It is written only `as_published`.
            pub fn set_aside(&self) -> impl Iterator<Item = &crate::markup::SetAside> {
                std::iter::empty() #(.chain(self.#markups.set_aside()))*
            }

            /// A builder that starts from this value, with its foreign markup. A setter of a repeated field adds to it.
            pub fn into_builder(self) -> #builder<crate::Dynamic> {
                #builder { inner: crate::formats::builder::Building::of(self.into_draft()), state: std::marker::PhantomData }
            }

            /// Opens the value for any edit. The draft's `finish` checks it again.
            pub fn into_draft(self) -> #draft {
                #draft { #(#names: #in_draft),* }
            }
        }

        impl crate::markup::Digest for #ident {
            fn digest(&self) -> u64 {
                crate::markup::digest_all(&[#(self.#values.digest()),*])
            }
        }
        crate::base::value::into_value!(#ident);
    }
}

fn getter(field: &Field) -> TokenStream {
    let Field { ident, docs, value, .. } = field;
    let by_value = field.copy || field.is_number() || field.holds(&["Timestamp"]);
    let boxed = field.boxed();
    let (output, body) = match field.count {
        Count::Many | Count::NonEmpty => (quote!(&[#value]), quote!(&self.#ident)),
        Count::Optional if field.holds(&["XmlString"]) => (quote!(Option<&str>), quote!(self.#ident.as_deref())),
        Count::Optional if boxed.is_some() => (quote!(Option<&#boxed>), quote!(self.#ident.as_deref())),
        Count::Optional if by_value => (quote!(Option<#value>), quote!(self.#ident)),
        Count::Optional => (quote!(Option<&#value>), quote!(self.#ident.as_ref())),
        _ if field.holds(&["XmlString"]) => (quote!(&str), quote!(&self.#ident)),
        _ if by_value => (quote!(#value), quote!(self.#ident)),
        _ => (quote!(&#value), quote!(&self.#ident)),
    };
    quote! {
        #(#docs)*
        #[inline]
        pub fn #ident(&self) -> #output {
            #body
        }
    }
}

fn markup_methods() -> TokenStream {
    let hosting = quote!(crate::formats::hosts::Hosting);
    quote! {
        /// The foreign elements and attributes, `xml:base` and `xml:lang`.
        #[inline]
        pub fn markup(&self) -> &crate::markup::Markup {
            &self.markup
        }

        /// Reads an extension from the foreign markup; `None` if none of its names is there.
        ///
        /// # Errors
        /// If the markup does not fit `T`. The error names the field.
        pub fn extension<T: crate::extension::ExtensionOn<Self>>(&self) -> Result<Option<T>, crate::ExtensionError> {
            #hosting::host(self).get()
        }

        /// Reads an extension, passing over optional values that are bad; `None` if it is absent or beyond use.
        pub fn extension_lossy<T: crate::extension::ExtensionOn<Self>>(&self) -> Option<T> {
            #hosting::host(self).get_lossy()
        }

        /// Writes an extension into the foreign markup, in place of whatever has the names that `T` declares.
        ///
        /// What it replaces gives it its prefix, and its place among the other elements.
        ///
        /// # Errors
        /// If it has a name that belongs to this format or to XML, or fails its own check. Then nothing changes.
        pub fn set_extension<T: crate::extension::ExtensionOn<Self>>(&mut self, value: &T) -> Result<(), crate::Invalid> {
            #hosting::host_mut(self).set(value)
        }

        /// Reads an extension, lets `change` edit it, and writes only what has changed.
        ///
        /// All else keeps its spelling, even where it cannot be read or `T` does not declare it. If none of its names
        /// is there, `T` is what a field of that type would be: a struct of options has them all `None`.
        ///
        /// # Errors
        /// If a required part of `T` is absent or bad, and as for [`set_extension`](Self::set_extension).
        pub fn update_extension<T>(&mut self, change: impl FnOnce(&mut T)) -> Result<(), crate::Invalid>
        where
            T: crate::extension::ExtensionOn<Self>,
        {
            #hosting::host_mut(self).update(change)
        }

        /// Adds one more of an extension that is one element, and keeps the earlier ones. Read them as a `Vec`.
        ///
        /// # Errors
        /// As for [`set_extension`](Self::set_extension).
        pub fn add_extension<T>(&mut self, value: &T) -> Result<(), crate::Invalid>
        where
            T: crate::extension::ExtensionOn<Self> + crate::extension::derive::Repeatable,
        {
            #hosting::host_mut(self).add(value)
        }

        /// Removes whatever has the names that `T` declares.
        pub fn remove_extension<T: crate::extension::ExtensionOn<Self>>(&mut self) {
            #hosting::host_mut(self).remove::<T>();
        }
    }
}
