//! The three kinds of enum: of words, of elements, and of one element that an attribute tells apart.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::super::ast::{Item, Role, Variant};
use super::super::attr::AttributeName;
use super::Methods;
use super::fields::{Around, Fields, attribute_row, option, row, table};

/// An enum of values.
pub(super) fn words(item: &Item, variants: &[Variant]) -> Methods {
    let (mut methods, mut reads, mut writes) = (Methods::default(), Vec::new(), Vec::new());
    for (index, variant) in variants.iter().enumerate() {
        let (ident, arm) = (variant.ident, arm(index, variants));
        if let Some(word) = variant.names.first() {
            reads.push(quote!(#arm => __feed::Result::Ok(Self::#ident {})));
            writes.push(quote!(Self::#ident {} => __w.text(#word)));
        } else {
            let Fields { table, read, pattern, write, .. } =
                Fields::new(&variant.fields, &quote!(Self::#ident), &format_ident!("__FIELDS"), &Around::default());
            methods.tables = table;
            reads.push(quote!(#arm => { #read }));
            writes.push(quote!(#pattern => { #write }));
        }
    }
    let words = variants.iter().map(|Variant { names, .. }| quote!(&[#(#names),*]));
    let ignore_case = item.attrs.has("ignore_case");
    let other = option(variants.iter().position(|variant| variant.attrs.has("other")));
    methods.read = quote!(match __r.word(&[#(#words),*], #ignore_case, #other)? { #(#reads,)* });
    methods.write = quote!(match __this { #(#writes,)* });
    methods
}

/// An enum of elements.
pub(super) fn choice(variants: &[Variant]) -> Methods {
    let (mut tables, mut rows, mut reads, mut writes) = (TokenStream::new(), Vec::new(), Vec::new(), Vec::new());
    let mut all_spaces = TokenStream::new();
    for (index, variant) in variants.iter().enumerate() {
        let (ident, arm) = (variant.ident, arm(index, variants));
        let around = Around::in_variant(variant);
        let Fields { table, read, pattern, write, spaces, .. } =
            Fields::new(&variant.fields, &quote!(Self::#ident), &format_ident!("__FIELDS{index}"), &around);
        tables.extend(table);
        rows.push(row(if variant.attrs.has("other") { "Other" } else { "Child" }, &variant.names, &around.space, None));
        reads.push(quote!(#arm => { #read }));
        writes.push(quote!(#pattern => __w.variant(&__VARIANTS[#index], &mut |__w| { #write })));
        all_spaces.extend(quote!(__s.within(&__VARIANTS[#index], |__s| { #spaces });));
    }
    tables.extend(table(&format_ident!("__VARIANTS"), &rows));
    let claim = quote!(<Self as __crate::XmlElement>::__claim);
    Methods {
        tables,
        read: quote!(__r.owned_by(#claim).choose(&__VARIANTS, |__index, __r| match __index { #(#reads,)* })),
        write: quote!(__w.owned_by(#claim); match __this { #(#writes,)* }),
        claim: Some(quote!(__q.fields(&__VARIANTS))),
        spaces: all_spaces,
    }
}

/// An enum whose variant the attribute `tag` names.
pub(super) fn tagged(tag: &AttributeName, variants: &[Variant]) -> Methods {
    let words = variants.iter().map(|Variant { names, .. }| quote!(&[#(#names),*]));
    let words = quote!(&[#(#words),*]);
    let mut methods = Methods {
        tables: table(&format_ident!("__TAG"), &[attribute_row(tag)]),
        spaces: quote!(__s.within(&__TAG[0], |_| {});),
        ..Methods::default()
    };
    let mut claim = quote!(__q.fields(&__TAG));
    let mut reads = Vec::new();
    let mut writes = Vec::new();
    for (index, variant) in variants.iter().enumerate() {
        let word = variant.names.first();
        let fields = whole_element(variant).unwrap_or_else(|| {
            let ident = variant.ident;
            let around = Around { has_tag: word.is_some(), ..Around::in_variant(variant) };
            Fields::new(&variant.fields, &quote!(Self::#ident), &format_ident!("__FIELDS{index}"), &around)
        });
        let Fields { table, read, pattern, write, claim: own_claim, spaces } = fields;
        let arm = arm(index, variants);
        reads.push(quote!(#arm => { #read }));
        writes.push(match word {
            Some(word) => quote!(#pattern => { __w.tag(&__TAG[0], #word)?; #write }),
            None => quote! {
                #pattern => {
                    let __written: __feed::Result<()> = { #write };
                    __written.and_then(|()| __w.refuse_known_tag(&__TAG[0], #words))
                }
            },
        });
        claim = quote!(::core::cmp::Ord::max(#claim, #own_claim));
        methods.tables.extend(table);
        methods.spaces.extend(spaces);
    }
    let other = option(variants.iter().position(|variant| variant.attrs.has("other")));
    methods.read = quote!(match __r.tagged(&__TAG[0], #words, #other)? { #(#reads,)* });
    methods.write = quote!(match __this { #(#writes,)* });
    Methods { claim: Some(claim), ..methods }
}

/// The code for `Other(markup::Element)`, which holds the tagged element itself and not a child of it.
fn whole_element(variant: &Variant) -> Option<Fields> {
    let [field] = &variant.fields[..] else { return None };
    let is_element = crate::ty::outer(field.ty).is_some_and(|(name, _)| name == "Element");
    if !variant.attrs.has("other") || field.role != Role::Flatten || !is_element {
        return None;
    }
    let (ident, member) = (variant.ident, &field.member);
    let claim = quote!(<Self as __crate::XmlElement>::__claim);
    let whole = quote_spanned!(field.ty.span()=> __r.whole(#claim)?);
    Some(Fields {
        table: TokenStream::new(),
        read: quote!(__feed::Result::Ok(Self::#ident { #member: #whole })),
        pattern: quote!(Self::#ident { #member: __0 }),
        write: quote!(__w.whole(__0, #claim)),
        claim: quote!(__q.everything()),
        spaces: TokenStream::new(),
    })
}

/// The pattern for a variant's index.
fn arm(index: usize, variants: &[Variant]) -> TokenStream {
    if index + 1 == variants.len() { quote!(_) } else { quote!(#index) }
}
