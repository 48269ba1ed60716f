//! What ties a type to containers: the trait `Extension`, and the traits that say where it may go.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{Generics, Type, parse_quote};

use super::super::ast::Item;
use super::super::{Derive, bound};
use super::{implement, row, table};

/// To its host, an extension is one field: a child, or a flattened one.
pub fn extension(item: &Item, generics: &Generics) -> TokenStream {
    let names: Vec<_> = item.attrs.element.iter().chain(&item.attrs.aliases).cloned().collect();
    let field = row(if item.is_on_host() { "Flatten" } else { "Child" }, &names, &quote!(__SPACE), None);
    let hosts = item.hosts();
    let is_content = item.attrs.has("content");
    let is_choice = item.is_choice();
    let is_nonstandard = item.attrs.has("nonstandard");
    let field = quote! {
        #field.root(__feed::Root {
            hosts: || ::std::vec![#(::core::any::type_name::<#hosts>()),*],
            is_content: #is_content,
            is_choice: #is_choice,
            is_nonstandard: #is_nonstandard,
        })
    };
    let root = table(&format_ident!("__ROOT"), &[field]);
    let codec = quote!(__feed::element::<Self, Self>());
    let methods = quote! {
        #[inline]
        fn __read_host(__r: &__feed::Reader<'_>) -> __feed::Result<::core::option::Option<Self>> {
            __r.find(&__ROOT[0], #codec)
        }
        #[inline]
        fn __require_host(__r: &__feed::Reader<'_>) -> __feed::Result<Self> { __r.get(&__ROOT[0], #codec) }
        #[inline]
        fn __write_host(__this: &Self, __w: &mut __feed::Writer) -> __feed::Result<()> {
            __w.put(&__ROOT[0], __this, #codec)
        }
        #[inline]
        fn __claim_host(__q: &__feed::Query<'_>) -> __feed::Claim { __q.flattened(&__ROOT[0], #codec) }
        #[inline]
        fn __spaces_host(__s: &mut __feed::Spaces) { __s.field(&__ROOT[0], #codec) }
    };
    let extension = implement(item, generics, &quote!(__crate::Extension), &methods);
    let root_method = quote!(
        #[inline]
        fn root() -> &'static __feed::Field {
            &__ROOT[0]
        }
    );
    let repeatable =
        item.is_one_element().then(|| implement(item, generics, &quote!(__feed::Repeatable), &root_method));
    quote!(#root #extension #repeatable)
}

/// The method of `XmlElement` by which an extension, flattened onto a host, is what it would be there alone.
pub fn as_field() -> TokenStream {
    quote! {
        #[inline]
        fn __root() -> ::core::option::Option<&'static __feed::Field> { ::core::option::Option::Some(&__ROOT[0]) }
    }
}

/// The traits without methods.
pub fn markers(item: &Item, generics: &Generics) -> TokenStream {
    let any_host: Type = parse_quote!(__Host);
    let mut out = TokenStream::new();
    let mut sits_on = bound::on_host(item, &with_host(generics), &any_host);
    if item.derive == Derive::Extension {
        let hosts = item.hosts();
        if hosts.is_empty() {
            out.extend(mark(item, &sits_on, quote!(__crate::extension::ExtensionOn<__Host>)));
        }
        for host in &hosts {
            let generics = bound::on_host(item, generics, host);
            out.extend(mark(item, &generics, quote!(__crate::extension::ExtensionOn<#host>)));
        }
        sits_on = with_host(generics);
        sits_on.make_where_clause().predicates.push(parse_quote!(Self: __crate::extension::ExtensionOn<__Host>));
    }
    out.extend(mark(item, &sits_on, quote!(__feed::SitsOn<__Host>)));
    out.extend(kind(item, generics));
    out
}

/// After a mistake, the type may go anywhere.
pub fn fallback_markers(item: &Item) -> TokenStream {
    let generics = with_host(item.generics);
    let mut out = mark(item, &generics, quote!(__feed::SitsOn<__Host>));
    if item.derive == Derive::Extension {
        out.extend(mark(item, &generics, quote!(__crate::extension::ExtensionOn<__Host>)));
    }
    out.extend(kind(item, item.generics));
    out
}

fn kind(item: &Item, generics: &Generics) -> Option<TokenStream> {
    if item.derive == Derive::Value {
        return Some(mark(item, generics, quote!(__crate::XmlValue)));
    }
    item.is_one_element().then(|| mark(item, generics, quote!(__feed::Choice)))
}

fn with_host(generics: &Generics) -> Generics {
    let mut generics = generics.clone();
    generics.params.push(parse_quote!(__Host));
    generics
}

fn mark(item: &Item, generics: &Generics, name: TokenStream) -> TokenStream {
    implement(item, generics, &name, &TokenStream::new())
}
