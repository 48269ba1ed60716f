//! Writes the impls: a table of fields, and one call into the runtime per field.
//!
//! Every function is `#[inline]`, so a type costs machine code only in the crates that use it.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Generics, LitStr, Type, parse_quote};

use super::ast::{Body, Field, Item, Role, Variant};
use super::attr::Attrs;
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
            let Fields { table, read, pattern, write, claim, spaces } =
                Fields::new(fields, &quote!(Self), &format_ident!("__FIELDS"), &quote!(__SPACE), item.is_on_host());
            Methods { tables: table, read, write: quote!(let #pattern = __this; #write), claim: Some(claim), spaces }
        }
        Body::Enum(variants) if item.derive == Derive::Value => words(item, variants),
        Body::Enum(variants) => choice(variants),
    };
    if let Some(hook) = &item.attrs.validate {
        let validate = quote_spanned!(hook.span()=> __feed::validate::<Self, _>);
        read = quote!(let __this = { #read }?; #validate(&__this, #hook)?; __feed::Result::Ok(__this));
        write = quote!(#validate(__this, #hook)?; #write);
    }
    let claim = claim.map(|claim| quote!(#[inline] fn __claim(__q: &__feed::Query<'_>) -> __feed::Claim { #claim }));
    let generics = bound::generics(item);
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
        },
    );
    let extension = (item.derive == Derive::Extension).then(|| extension(item, &generics));
    let markers = markers(item, &generics, &item.attrs.hosts);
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
                fn __write_host(_: &Self, _: &mut __feed::Writer) -> __feed::Result<()> #never
                fn __claim_host(_: &__feed::Query<'_>) -> __feed::Claim #never
            },
        ));
        let root = quote!(fn root() -> &'static __feed::Field #never);
        impls.extend(implement(item, item.generics, &quote!(__feed::Repeatable), &root));
    }
    impls.extend(markers(item, item.generics, &[]));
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

/// The traits without methods. With no `hosts`, any container will do.
fn markers(item: &Item, generics: &Generics, hosts: &[Type]) -> TokenStream {
    let mark = |generics, name| implement(item, generics, &name, &TokenStream::new());
    let mut with_host = generics.clone();
    with_host.params.push(parse_quote!(__Host));
    let mut out = match item.derive {
        Derive::Value => return mark(generics, quote!(__crate::XmlValue)),
        Derive::Element => TokenStream::new(),
        Derive::Extension if hosts.is_empty() => mark(&with_host, quote!(__crate::extension::ExtensionOn<__Host>)),
        Derive::Extension => {
            hosts.iter().map(|host| mark(generics, quote!(__crate::extension::ExtensionOn<#host>))).collect()
        }
    };
    if matches!(item.body, Body::Enum(_)) {
        out.extend(mark(generics, quote!(__feed::Choice)));
    }
    out
}

/// To its host, an extension is one optional field: a child, or a flattened one.
fn extension(item: &Item, generics: &Generics) -> TokenStream {
    let names: Vec<_> = item.attrs.element.iter().chain(&item.attrs.aliases).cloned().collect();
    let codec = quote!(__feed::element::<Self, Self>());
    let (kind, claim, repeatable) = if item.is_on_host() {
        ("Flatten", quote!(__q.flattened(&__ROOT[0], #codec)), None)
    } else {
        let root = quote!(
            #[inline]
            fn root() -> &'static __feed::Field {
                &__ROOT[0]
            }
        );
        ("Child", quote!(__q.fields(&__ROOT)), Some(implement(item, generics, &quote!(__feed::Repeatable), &root)))
    };
    let hosts = &item.attrs.hosts;
    let nonstandard = item.attrs.has("nonstandard");
    let root = table(&format_ident!("__ROOT"), &[row(kind, &names, &quote!(__SPACE), None)]);
    let extension = implement(
        item,
        generics,
        &quote!(__crate::Extension),
        &quote! {
            #[inline]
            fn __read_host(__r: &__feed::Reader<'_>) -> __feed::Result<::core::option::Option<Self>> {
                __r.find(&__ROOT[0], #codec)
            }
            #[inline]
            fn __write_host(__this: &Self, __w: &mut __feed::Writer) -> __feed::Result<()> {
                __w.put(&__ROOT[0], __this, #codec)
            }
            #[inline]
            fn __claim_host(__q: &__feed::Query<'_>) -> __feed::Claim { #claim }
            #[inline]
            fn __spaces_host(__s: &mut __feed::Spaces) { __s.field(&__ROOT[0], #codec) }
            #[inline]
            fn __declared() -> __feed::Declared {
                __feed::Declared::new(__SPACE, &[#(::core::any::type_name::<#hosts>()),*])
            }
            const __NONSTANDARD: ::core::primitive::bool = #nonstandard;
        },
    );
    quote!(#root #extension #repeatable)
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

/// An enum of values.
fn words(item: &Item, variants: &[Variant]) -> Methods {
    let (mut methods, mut reads, mut writes) = (Methods::default(), Vec::new(), Vec::new());
    for (index, variant) in variants.iter().enumerate() {
        let (ident, arm) = (variant.ident, arm(index, variants));
        if let Some(word) = variant.names.first() {
            reads.push(quote!(#arm => __feed::Result::Ok(Self::#ident {})));
            writes.push(quote!(Self::#ident {} => __w.text(#word)));
        } else {
            let Fields { table, read, pattern, write, .. } = Fields::new(
                &variant.fields,
                &quote!(Self::#ident),
                &format_ident!("__FIELDS"),
                &quote!(__SPACE),
                false,
            );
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
fn choice(variants: &[Variant]) -> Methods {
    let (mut tables, mut rows, mut reads, mut writes) = (TokenStream::new(), Vec::new(), Vec::new(), Vec::new());
    let mut all_spaces = TokenStream::new();
    for (index, variant) in variants.iter().enumerate() {
        let (ident, arm) = (variant.ident, arm(index, variants));
        let space = space(&variant.attrs).unwrap_or_else(|| quote!(__SPACE));
        let Fields { table, read, pattern, write, spaces, .. } =
            Fields::new(&variant.fields, &quote!(Self::#ident), &format_ident!("__FIELDS{index}"), &space, false);
        tables.extend(table);
        rows.push(row(if variant.attrs.has("other") { "Other" } else { "Child" }, &variant.names, &space, None));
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

/// The pattern for a variant's index.
fn arm(index: usize, variants: &[Variant]) -> TokenStream {
    if index + 1 == variants.len() { quote!(_) } else { quote!(#index) }
}

/// The code for the fields of a struct or a variant.
struct Fields {
    table: TokenStream,
    read: TokenStream,
    /// Binds the fields that `write` uses.
    pattern: TokenStream,
    write: TokenStream,
    claim: TokenStream,
    spaces: TokenStream,
}

impl Fields {
    fn new(fields: &[Field], path: &TokenStream, name: &Ident, inherited: &TokenStream, on_host: bool) -> Self {
        let (mut rows, mut reads, mut bindings, mut writes) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let mut claim = quote!(__q.fields(&#name));
        let mut spaces = TokenStream::new();
        for field in fields {
            let (member, attrs, index) = (&field.member, &field.attrs, rows.len());
            let default = match &attrs.default {
                Some(function) => quote!(#function),
                None => {
                    let ty = field.ty;
                    quote_spanned!(ty.span()=> <#ty as ::core::default::Default>::default)
                }
            };
            let kind = match field.role {
                Role::Skip => {
                    reads.push(quote!(#member: #default()));
                    continue;
                }
                Role::Attribute if on_host || attrs.has("qualified") || attrs.has("namespace") => "Qualified",
                Role::Attribute => "Attribute",
                Role::Child => "Child",
                Role::Text => "Text",
                Role::Flatten => "Flatten",
            };
            let row = row(kind, &field.names, space(attrs).as_ref().unwrap_or(inherited), attrs.separator);
            rows.push(if attrs.has("cdata") { quote!(#row.cdata()) } else { row });
            let (entry, codec, binding) = (quote!(&#name[#index]), codec(field), format_ident!("__{index}"));
            reads.push(match attrs.has("default") {
                true => quote!(#member: __r.find(#entry, #codec)?.unwrap_or_else(#default)),
                false => quote!(#member: __r.get(#entry, #codec)?),
            });
            bindings.push(quote!(#member: #binding));
            writes.push(quote!(__w.put(#entry, #binding, #codec)?;));
            // An attribute or text has no names inside it.
            spaces.extend(match field.role {
                Role::Child | Role::Flatten if !attrs.has("with") && !attrs.has("from_str") => {
                    quote!(__s.field(#entry, #codec);)
                }
                _ => quote!(__s.within(#entry, |_| {});),
            });
            if field.role == Role::Flatten {
                claim = quote!(::core::cmp::Ord::max(#claim, __q.flattened(#entry, #codec)));
            }
        }
        let mut read = quote!(__feed::Result::Ok(#path { #(#reads),* }));
        let mut write = quote!(#(#writes)* __feed::Result::Ok(()));
        // Text and catch-alls take what the other fields leave, so they need to know those.
        if fields.iter().any(|field| matches!(field.role, Role::Text | Role::Flatten)) && rows.len() > 1 {
            read = quote!(let __r = &__r.owned_by(|__q| #claim); #read);
            write = quote!(__w.owned_by(|__q| #claim); #write);
        }
        Fields { table: table(name, &rows), read, pattern: quote!(#path { #(#bindings,)* .. }), write, claim, spaces }
    }
}

fn codec(field: &Field) -> TokenStream {
    let (ty, attrs) = (field.ty, &field.attrs);
    let function = match field.role {
        _ if attrs.has("with") || attrs.has("from_str") => return conversion(attrs, ty, field.value_type(), ty.span()),
        _ if attrs.has("flag") => return quote!(__feed::flag()),
        _ if attrs.has("list") => quote!(list),
        Role::Attribute | Role::Text => quote!(value),
        Role::Flatten => quote!(flatten),
        Role::Child | Role::Skip => quote!(element),
    };
    quote_spanned!(ty.span()=> __feed::#function::<#ty, _>())
}

fn conversion(attrs: &Attrs, ty: &Type, value: &Type, span: Span) -> TokenStream {
    let Some(module) = &attrs.with else { return quote_spanned!(span=> __feed::parsed::<#ty, #value>()) };
    let [read, write] = ["from_xml", "to_xml"].map(|name| Ident::new(name, module.span()));
    quote!(__feed::with::<#ty, _>(|__r| __r.parse(#module::#read), |__v, __w| __w.display(&#module::#write(__v))))
}

fn table(name: &Ident, rows: &[TokenStream]) -> TokenStream {
    let length = rows.len();
    quote!(static #name: [__feed::Field; #length] = [#(#rows),*];)
}

fn row(kind: &str, names: &[LitStr], space: &TokenStream, separator: Option<char>) -> TokenStream {
    let (kind, separator) = (format_ident!("{kind}"), option(separator));
    quote!(__feed::Field::new(__feed::Kind::#kind, &[#(#names),*], #space, #separator))
}

fn space(attrs: &Attrs) -> Option<TokenStream> {
    let (uri, aliases) = (attrs.namespace.as_ref()?, &attrs.namespace_aliases);
    let prefix = attrs.prefix.as_ref().map(LitStr::value).unwrap_or_default();
    Some(option(Some(quote!(&__feed::Space { uri: #uri, prefix: #prefix, aliases: &[#(#aliases),*] }))))
}

fn option(value: Option<impl quote::ToTokens>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}
