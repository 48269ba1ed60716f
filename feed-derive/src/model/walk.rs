//! What a walk over a document needs of each container: its children, and the fields that an edit may change.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::ast::{Count, Field, Kind, Model};

pub(super) fn expand(model: &Model) -> TokenStream {
    let Model { ident, draft, fields, options, .. } = model;
    let dialect = options.dialect.as_ref().expect("parsing asks for a dialect");
    let variant = format_ident!("{dialect}{ident}");
    let children = fields.iter().filter(|field| field.kind() == Kind::Container).map(children);
    let edits = fields.iter().filter_map(edit);
    let singles = fields.iter().filter(|field| matches!(field.count, Count::One | Count::Optional));
    let singles: Vec<_> = singles.map(|field| &field.ident).collect();
    let hosting = model.is_xml().then(|| hosting(model, &dialect.to_string().to_lowercase()));
    let as_host = if model.is_xml() {
        quote!(Some((
            <Self as crate::formats::hosts::Hosting>::host_type(),
            crate::formats::hosts::Hosting::host(self)
        )))
    } else {
        quote!(None)
    };
    quote! {
        #[allow(unused_variables)] // Some containers have no children, or nothing to edit.
        impl crate::formats::walk::Container for #ident {
            fn concrete(&self) -> crate::formats::walk::Concrete<'_> {
                crate::formats::walk::Concrete::#variant(self)
            }

            fn rules(&self) -> &'static crate::markup::Host {
                &<#draft as crate::formats::draft::Draft>::HOST
            }

            fn as_host(&self) -> Option<(crate::formats::hosts::HostType, crate::extension::HostRef<'_>)> {
                #as_host
            }

            fn own_markup(&self) -> &crate::markup::Markup {
                &self.markup
            }

            fn own_markup_mut(&mut self) -> &mut crate::markup::Markup {
                &mut self.markup
            }

            fn for_each_child<'a>(&'a self, visit: &mut dyn FnMut(crate::formats::walk::Child<'a>)) {
                #(#children)*
            }

            fn edit_fields(&mut self, edit: &mut crate::formats::walk::EditField<'_>) {
                #(#edits)*
                self.markup.notes_mut().seal(&|field| match field {
                    #(stringify!(#singles) => crate::markup::Digest::digest(&self.#singles),)*
                    _ => crate::markup::ANY,
                });
            }
        }

        #hosting
    }
}

fn children(field: &Field) -> TokenStream {
    let (ident, key) = (&field.ident, field.key());
    let element = field.one.as_ref().map_or(field.called.clone(), ToString::to_string);
    let child =
        |index| quote!(crate::formats::walk::Child { field: Self::#key, index: #index, element: #element, container });
    let (single, repeated) = (child(quote!(None)), child(quote!(Some(index))));
    match field.count {
        Count::One => quote!(let container = &self.#ident; visit(#single);),
        Count::Optional if field.holds(&["Content"]) => {
            quote!(if let Some(container) = self.#ident.as_ref().map(Content::container) { visit(#single); })
        }
        Count::Optional if field.boxed().is_some() => {
            quote!(if let Some(container) = self.#ident.as_deref() { visit(#single); })
        }
        Count::Optional => quote!(if let Some(container) = &self.#ident { visit(#single); }),
        _ => quote!(for (index, container) in self.#ident.iter().enumerate() { visit(#repeated); }),
    }
}

/// The statements that lend a field to `edit`, if it holds markup, HTML or an address.
fn edit(field: &Field) -> Option<TokenStream> {
    let (ident, key) = (&field.ident, field.key());
    let lent = quote!(crate::formats::walk::FieldMut);
    if field.count == Count::Markup {
        let is_root = ident != "markup";
        return is_root
            .then(|| quote!(edit(crate::markup::Field::NONE, #lent::Root(&mut self.#ident), &mut self.markup);));
    }
    let Some(variant) = variant(field) else {
        let child = if field.boxed().is_some() { quote!(&mut **child) } else { quote!(child) };
        return (field.kind() == Kind::Container).then(|| {
            quote! {
                for child in self.#ident.iter_mut() {
                    edit(Self::#key, #lent::Child(#child), &mut self.markup);
                }
            }
        });
    };
    let call = quote!(edit(Self::#key, #lent::#variant(&mut self.#ident), &mut self.markup););
    if !field.checked || field.kind() != Kind::Parsed {
        return Some(call);
    }
    Some(quote! {
        let (value, markup) = (self.#ident.clone(), self.markup.clone());
        #call
        if self.#ident != value && self.clone().into_draft().finish().is_err() {
            self.#ident = value;
            self.markup = markup;
        }
    })
}

/// The variant of `FieldMut` for a field that is lent as a value.
fn variant(field: &Field) -> Option<syn::Ident> {
    if field.html {
        return Some(format_ident!("Html"));
    }
    let name = ["Text", "Content", "Iri", "IriRef", "Uri"].into_iter().find(|name| field.holds(&[name]))?;
    (!field.identifier).then(|| format_ident!("{name}"))
}

/// Whether it is Atom's entry, whose content takes extensions too.
fn has_content(model: &Model) -> bool {
    model.fields.iter().any(|field| field.holds(&["Content"]))
}

/// The container as a `HostRef`.
fn host_ref(model: &Model) -> TokenStream {
    let content =
        if has_content(model) { quote!(crate::extension::XmlContent::xml(&self.content)) } else { quote!(None) };
    quote!(crate::extension::HostRef { markup: &self.markup, content: #content })
}

/// The container, or its draft, as a `HostMut`.
pub(super) fn host_mut(model: &Model) -> TokenStream {
    let draft = &model.draft;
    let mut host =
        quote!(crate::extension::HostMut::new(&mut self.markup, <#draft as crate::formats::draft::Draft>::HOST));
    if has_content(model) {
        host.extend(quote!(.with_content(&mut self.content, !self.links.iter().any(Link::is_alternate))));
    }
    host
}

fn hosting(model: &Model, module: &str) -> TokenStream {
    let Model { ident, draft, .. } = model;
    let host_ref = host_ref(model);
    let host_mut = host_mut(model);
    quote! {
        impl crate::formats::hosts::Hosting for #ident {
            fn host_type() -> crate::formats::hosts::HostType {
                crate::formats::hosts::HostType {
                    module: #module,
                    name: stringify!(#ident),
                    type_name: std::any::type_name::<Self>(),
                    rules: <#draft as crate::formats::draft::Draft>::HOST,
                }
            }

            #[inline]
            fn host(&self) -> crate::extension::HostRef<'_> {
                #host_ref
            }

            fn host_mut(&mut self) -> crate::extension::HostMut<'_> {
                #host_mut
            }
        }
    }
}
