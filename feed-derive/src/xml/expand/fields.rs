//! The fields of a struct or a variant: their table, and one call into the runtime for each.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{LitStr, Type};

use super::super::ast::{Field, Role, Variant};
use super::super::attr::{AttributeName, Attrs};
use crate::ty::outer;

/// What fields get from the type or variant that has them.
pub struct Around {
    /// Their namespace, unless they have their own.
    pub space: TokenStream,
    pub on_host: bool,
    /// The attribute `__TAG` stands beside them.
    pub has_tag: bool,
}

impl Default for Around {
    fn default() -> Self {
        Around { space: quote!(__SPACE), on_host: false, has_tag: false }
    }
}

impl Around {
    pub fn in_variant(variant: &Variant) -> Self {
        space(&variant.attrs).map_or_else(Around::default, |space| Around { space, ..Around::default() })
    }
}

/// The code for the fields of a struct or a variant.
pub struct Fields {
    pub table: TokenStream,
    pub read: TokenStream,
    /// Binds the fields that `write` uses.
    pub pattern: TokenStream,
    pub write: TokenStream,
    pub claim: TokenStream,
    pub spaces: TokenStream,
}

/// A field that is not skipped.
struct Mapped<'a> {
    field: &'a Field<'a>,
    /// Its row in the table.
    entry: TokenStream,
    codec: TokenStream,
    /// The variable that holds its value.
    binding: Ident,
}

impl Fields {
    /// `path` names the struct or variant, and `name` its table.
    pub fn new(fields: &[Field], path: &TokenStream, name: &Ident, around: &Around) -> Self {
        let (skipped, kept): (Vec<_>, Vec<_>) = fields.iter().partition(|field| field.role == Role::Skip);
        let mapped = kept.into_iter().enumerate().map(|(index, field)| Mapped {
            field,
            entry: quote!(&#name[#index]),
            codec: codec(field),
            binding: format_ident!("__{index}"),
        });
        let mapped: Vec<_> = mapped.collect();
        let claim = claim(&mapped, name, around);

        let mut read = read(&mapped, &skipped, path);
        for (index, _) in mapped.iter().enumerate().filter(|(_, it)| is_fragment(it.field) && mapped.len() > 1) {
            let earlier = self::claim(&mapped[..index], name, around);
            read = quote!(__r.keep_text_in_order(|__q| #earlier)?; #read);
        }
        let puts =
            mapped.iter().map(|Mapped { entry, codec, binding, .. }| quote!(__w.put(#entry, #binding, #codec)?;));
        let mut write = quote!(#(#puts)* __feed::Result::Ok(()));

        // Text and catch-alls take what the other fields leave, so they need to know those.
        let has = |role| mapped.iter().any(|it| it.field.role == role);
        let are_several = mapped.len() > 1 || around.has_tag;
        if are_several && has(Role::Flatten) {
            read = quote!(let __r = &__r.shared_by(|__q| #claim)?; #read);
            write = quote!(__w.shared_by(|__q| #claim); #write);
        } else if are_several && has(Role::Text) {
            read = quote!(let __r = &__r.owned_by(|__q| #claim); #read);
        }

        let bindings =
            mapped.iter().map(|Mapped { field: Field { member, .. }, binding, .. }| quote!(#member: #binding));
        Fields {
            table: tables(&mapped, name, around),
            read,
            pattern: quote!(#path { #(#bindings,)* .. }),
            write,
            claim,
            spaces: mapped.iter().map(spaces).collect(),
        }
    }
}

fn tables(mapped: &[Mapped], name: &Ident, around: &Around) -> TokenStream {
    let mut nils = TokenStream::new();
    let mut rows = Vec::new();
    for Mapped { field: Field { attrs, role, names, .. }, binding, .. } in mapped {
        let kind = match role {
            Role::Attribute if around.on_host || attrs.has("qualified") || attrs.has("namespace") => "Qualified",
            Role::Attribute => "Attribute",
            Role::Text => "Text",
            Role::Flatten => "Flatten",
            Role::Child | Role::Skip => "Child",
        };
        let mut row = row(kind, names, space(attrs).as_ref().unwrap_or(&around.space), attrs.separator);
        if attrs.has("cdata") {
            row.extend(quote!(.cdata()));
        }
        if let Some(nil) = &attrs.nil {
            let nil_table = format_ident!("{name}_NIL{binding}");
            nils.extend(table(&nil_table, &[attribute_row(nil)]));
            row.extend(quote!(.nil(&#nil_table[0])));
        }
        rows.push(row);
    }
    let table = table(name, &rows);
    quote!(#nils #table)
}

/// Reads every field before it fails, so that the error has the faults of all.
fn read(mapped: &[Mapped], skipped: &[&Field], path: &TokenStream) -> TokenStream {
    let reads = mapped.iter().map(|Mapped { field, entry, codec, .. }| {
        if !field.attrs.has("default") {
            return quote!(__r.get(#entry, #codec));
        }
        let default = default(field);
        quote!(__r.find(#entry, #codec).map(|__v| __v.unwrap_or_else(#default)))
    });
    let bindings: Vec<_> = mapped.iter().map(|it| &it.binding).collect();
    let members = mapped.iter().map(|it| &it.field.member).chain(skipped.iter().map(|field| &field.member));
    let defaults = skipped.iter().map(|field| default(field)).map(|default| quote!(#default()));
    let values = bindings.iter().map(|binding| quote!(#binding)).chain(defaults);
    let value = quote!(__feed::Result::Ok(#path { #(#members: #values),* }));
    if mapped.len() < 2 {
        return quote!(#(let #bindings = #reads?;)* #value);
    }
    quote! {
        match (#(#reads,)*) {
            (#(__feed::Result::Ok(#bindings),)*) => #value,
            (#(#bindings,)*) => __feed::Result::Err(__feed::gather(&mut [#(#bindings.err()),*])),
        }
    }
}

fn default(field: &Field) -> TokenStream {
    let ty = field.ty;
    match &field.attrs.default {
        Some(function) => quote!(#function),
        None => quote_spanned!(ty.span()=> <#ty as ::core::default::Default>::default),
    }
}

/// The claim of `mapped`, which are the first rows of the table `name`.
fn claim(mapped: &[Mapped], name: &Ident, around: &Around) -> TokenStream {
    let count = mapped.len();
    let mut claim = quote!(__q.fields(&#name[..#count]));
    if around.has_tag {
        claim.extend(quote!(.and(__q.fields(&__TAG))));
    }
    for Mapped { entry, codec, .. } in mapped.iter().filter(|it| it.field.role == Role::Flatten) {
        claim.extend(quote!(.and(__q.flattened(#entry, #codec))));
    }
    claim
}

fn spaces(Mapped { field, entry, codec, .. }: &Mapped) -> TokenStream {
    match field.role {
        Role::Child | Role::Flatten if !field.attrs.has("with") && !field.attrs.has("from_str") => {
            quote!(__s.field(#entry, #codec);)
        }
        // An attribute or text has no names inside it.
        _ => quote!(__s.within(#entry, |_| {});),
    }
}

fn is_fragment(field: &Field) -> bool {
    field.role == Role::Flatten && outer(field.value_type()).is_some_and(|(name, _)| name == "Fragment")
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

pub fn conversion(attrs: &Attrs, ty: &Type, value: &Type, span: Span) -> TokenStream {
    let Some(module) = &attrs.with else { return quote_spanned!(span=> __feed::parsed::<#ty, #value>()) };
    let [read, write] = ["from_xml", "to_xml"].map(|name| Ident::new(name, module.span()));
    quote!(__feed::with::<#ty, _>(|__r| __r.parse(#module::#read), |__v, __w| __w.display(&#module::#write(__v))))
}

pub fn table(name: &Ident, rows: &[TokenStream]) -> TokenStream {
    let length = rows.len();
    quote!(static #name: [__feed::Field; #length] = [#(#rows),*];)
}

pub fn row(kind: &str, names: &[LitStr], space: &TokenStream, separator: Option<char>) -> TokenStream {
    let (kind, separator) = (format_ident!("{kind}"), option(separator));
    quote!(__feed::Field::new(__feed::Kind::#kind, &[#(#names),*], #space, #separator))
}

/// The row of the attribute that `tag` or `nil` names.
pub fn attribute_row(AttributeName { local, namespace, prefix }: &AttributeName) -> TokenStream {
    let names = std::slice::from_ref(local);
    let Some(uri) = namespace else { return row("Attribute", names, &quote!(::core::option::Option::None), None) };
    let prefix = prefix.as_ref().map(LitStr::value).unwrap_or_default();
    row("Qualified", names, &option(Some(quote!(&__feed::Space { uri: #uri, prefix: #prefix, aliases: &[] }))), None)
}

pub fn space(attrs: &Attrs) -> Option<TokenStream> {
    let (uri, aliases) = (attrs.namespace.as_ref()?, &attrs.namespace_aliases);
    let prefix = attrs.prefix.as_ref().map(LitStr::value).unwrap_or_default();
    Some(option(Some(quote!(&__feed::Space { uri: #uri, prefix: #prefix, aliases: &[#(#aliases),*] }))))
}

pub fn option(value: Option<impl quote::ToTokens>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}
