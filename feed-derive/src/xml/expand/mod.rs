//! Writes the impls: a table of fields, and one call into the runtime per field.
//!
//! Every function is `#[inline]`, so a type costs machine code only in the crates that use it.

mod enums;
mod fields;
mod host;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Generics, parse_quote};

use self::fields::{Around, Fields, conversion, row, space, table};
use super::ast::{Body, Item};
use super::{Derive, bound};

/// The bodies of the methods of `XmlElement`, with the tables that they use.
#[derive(Default)]
struct Methods {
    tables: TokenStream,
    read: TokenStream,
    write: TokenStream,
    /// `None` for a value.
    claim: Option<TokenStream>,
    spaces: TokenStream,
}

pub fn item(item: &Item) -> TokenStream {
    let space = space(&item.attrs).unwrap_or_else(|| quote!(::core::option::Option::None));
    let Methods { tables, mut read, mut write, claim, spaces } = match &item.body {
        _ if item.is_converted() => converted(item),
        Body::Struct(fields) => {
            let Fields { table, read, pattern, write, claim, spaces } = Fields::new(
                fields,
                &quote!(Self),
                &format_ident!("__FIELDS"),
                &Around { on_host: item.is_on_host(), ..Around::default() },
            );
            Methods { tables: table, read, write: quote!(let #pattern = __this; #write), claim: Some(claim), spaces }
        }
        Body::Enum(variants) if item.derive == Derive::Value => enums::words(item, variants),
        Body::Enum(variants) => match &item.attrs.tag {
            Some(tag) => enums::tagged(tag, variants),
            None => enums::choice(variants),
        },
    };
    if let Some(hook) = &item.attrs.validate {
        let validate = quote_spanned!(hook.span()=> __feed::validate::<Self, _>);
        read = quote!(let __this = { #read }?; #validate(&__this, #hook)?; __feed::Result::Ok(__this));
        write = quote!(#validate(__this, #hook)?; #write);
    }
    let claim = claim.map(|claim| quote!(#[inline] fn __claim(__q: &__feed::Query<'_>) -> __feed::Claim { #claim }));
    let generics = bound::generics(item);
    let as_extension = (item.derive == Derive::Extension).then(host::as_field);
    let element = implement(
        item,
        &generics,
        &quote!(__crate::XmlElement),
        &quote! {
            #[inline]
            fn __read(__r: &__feed::Reader<'_>) -> __feed::Result<Self> { #read }
            #[inline]
            fn __write(__this: &Self, __w: &mut __feed::Writer) -> __feed::Result<()> { #write }
            #claim
            #[inline]
            fn __spaces(__s: &mut __feed::Spaces) { #spaces }
            #as_extension
        },
    );
    let extension = (item.derive == Derive::Extension).then(|| host::extension(item, &generics));
    let markers = host::markers(item, &generics);
    enclose(
        item,
        &quote! {
            const __SPACE: ::core::option::Option<&__feed::Space> = #space;
            #tables #element #extension #markers
        },
    )
}

/// Impls that stand in after a mistake, so that the type's users add no errors of their own.
pub fn fallback(item: &Item) -> TokenStream {
    let never = quote!({ ::core::unreachable!() });
    let mut impls = implement(
        item,
        item.generics,
        &quote!(__crate::XmlElement),
        &quote! {
            fn __read(_: &__feed::Reader<'_>) -> __feed::Result<Self> #never
            fn __write(_: &Self, _: &mut __feed::Writer) -> __feed::Result<()> #never
        },
    );
    if item.derive == Derive::Extension {
        impls.extend(implement(
            item,
            item.generics,
            &quote!(__crate::Extension),
            &quote! {
                fn __read_host(_: &__feed::Reader<'_>) -> __feed::Result<::core::option::Option<Self>> #never
                fn __require_host(_: &__feed::Reader<'_>) -> __feed::Result<Self> #never
                fn __write_host(_: &Self, _: &mut __feed::Writer) -> __feed::Result<()> #never
                fn __claim_host(_: &__feed::Query<'_>) -> __feed::Claim #never
            },
        ));
        let root = quote!(fn root() -> &'static __feed::Field #never);
        impls.extend(implement(item, item.generics, &quote!(__feed::Repeatable), &root));
    }
    impls.extend(host::fallback_markers(item));
    enclose(item, &impls)
}

fn enclose(item: &Item, items: &TokenStream) -> TokenStream {
    let krate = item.attrs.krate.clone().unwrap_or_else(|| parse_quote!(::feed_xml));
    quote! {
        const _: () = {
            use #krate as __crate;
            use __crate::__private::derive as __feed;
            #items
        };
    }
}

fn implement(item: &Item, generics: &Generics, name: &TokenStream, body: &TokenStream) -> TokenStream {
    let (ident, (_, arguments, _)) = (item.ident, item.generics.split_for_impl());
    let (parameters, _, bounds) = generics.split_for_impl();
    quote!(#[automatically_derived] impl #parameters #name for #ident #arguments #bounds { #body })
}

/// A value that goes through `from_str` or `with` as a whole.
fn converted(item: &Item) -> Methods {
    let this = parse_quote!(Self);
    let span = item.attrs.key("from_str").map_or_else(Span::call_site, Ident::span);
    let codec = conversion(&item.attrs, &this, &this, span);
    Methods {
        tables: table(&format_ident!("__FIELDS"), &[row("Text", &[], &quote!(__SPACE), None)]),
        read: quote!(__r.get(&__FIELDS[0], #codec)),
        write: quote!(__w.put(&__FIELDS[0], __this, #codec)),
        ..Methods::default()
    }
}
