//! Derive macros for typed feed extensions. Use them through `feed-xml`.

mod model;
mod setters;
mod ty;
mod xml;

use proc_macro::TokenStream;
use syn::{DeriveInput, parse_macro_input};

/// Derives a typed extension: foreign markup on a feed, an entry or any other container.
///
/// With `element`, the type is one element on its host. Without, a struct's fields sit directly on the host, and an
/// enum is a choice of elements there. It also implements `XmlElement`, so it can be a field of another extension.
///
/// | on the type | |
/// | --- | --- |
/// | `namespace = "..."` | required: the namespace of its names |
/// | `prefix = "ex"` | the prefix to write; reading goes by namespace |
/// | `namespace_alias = "..."` | another spelling of the namespace to read |
/// | `element = "name"`, `alias = "name"` | the element that it is, and other names to read |
/// | `on(atom::Entry, ...)` | the only containers that take it |
/// | `content` | it stands in the content of an Atom entry; if that is the entry's only body, call `dynamic()` on the builder |
/// | `tag = "name"` | for an enum, the attribute whose value names the variant |
/// | `nonstandard` | it may put names with no namespace on an RSS container, which RSS forbids |
/// | `rename_all = "camelCase"` | how fields' names are spelled |
/// | `validate = function` | a check that runs after reading and before writing |
/// | `crate = path` | where `feed_xml` is |
///
/// The keys of fields and variants are those of [`XmlElement`](macro@XmlElement).
#[proc_macro_derive(Extension, attributes(feed))]
pub fn extension(input: TokenStream) -> TokenStream {
    xml::derive(&parse_macro_input!(input as DeriveInput), xml::Derive::Extension).into()
}

/// Derives the content of an element: a struct of attributes, children and text, or an enum of elements.
///
/// A field is a child element by default, and its type says how often it occurs: `T`, `Option<T>`, `Vec<T>` or
/// `NonEmpty<T>`. The type takes the keys of [`Extension`](macro@Extension), except `element`, `alias`, `on`,
/// `content` and `nonstandard`. Without a `namespace`, its children are in that of the element around them.
///
/// | on a field | |
/// | --- | --- |
/// | `attribute` | an attribute; add `qualified` to put it in the namespace |
/// | `text` | the element's text |
/// | `flag` | a `bool` that says whether an empty element is there |
/// | `flatten` | the fields of a struct, the elements of an enum, or all that is `Unknown`, without a wrapper |
/// | `cdata` | a child or `text` whose text is written as CDATA |
/// | `skip` | neither read nor written |
/// | `rename = "name"`, `alias = "name"` | its name, and other names to read |
/// | `namespace`, `prefix`, `namespace_alias` | a namespace of its own |
/// | `default`, `default = function` | its value when it is absent |
/// | `nil`, `nil(name = "null", namespace = "...")` | the attribute that makes an element `None`; alone, `xsi:nil` |
/// | `list`, `list = ","` | several values in one text, separated by white space or that character |
/// | `from_str` | converted by `FromStr` and `Display` |
/// | `with = module` | converted by the module's `from_xml` and `to_xml` |
///
/// A variant takes `rename`, `alias`, `rename_all`, the namespace keys, and `other` for any element that is left.
#[proc_macro_derive(XmlElement, attributes(feed))]
pub fn xml_element(input: TokenStream) -> TokenStream {
    xml::derive(&parse_macro_input!(input as DeriveInput), xml::Derive::Element).into()
}

/// Derives a value that is written as text: an enum of words, a newtype, or any type that converts itself.
///
/// It also implements `XmlElement`, for an element that holds that text.
///
/// | key | on | |
/// | --- | --- | --- |
/// | `rename_all = "lowercase"`, `ignore_case` | an enum | how its words are written and read |
/// | `rename = "word"`, `alias = "word"` | a variant | its word, and other words to read |
/// | `other` | a variant | any other text, as in `Other(String)` |
/// | `from_str`, `with = module` | the type, or a newtype's field | converted by functions |
/// | `list`, `list = ","` | a newtype's field | several values in one text |
/// | `validate = function`, `crate = path` | the type | as for [`Extension`](macro@Extension) |
#[proc_macro_derive(XmlValue, attributes(feed))]
pub fn xml_value(input: TokenStream) -> TokenStream {
    xml::derive(&parse_macro_input!(input as DeriveInput), xml::Derive::Value).into()
}

#[doc(hidden)]
#[proc_macro_derive(Setters)]
pub fn setters(input: TokenStream) -> TokenStream {
    setters::derive(&parse_macro_input!(input as DeriveInput)).unwrap_or_else(syn::Error::into_compile_error).into()
}

#[doc(hidden)]
#[proc_macro_derive(Model, attributes(model))]
pub fn model(input: TokenStream) -> TokenStream {
    model::expand(&parse_macro_input!(input as DeriveInput)).unwrap_or_else(syn::Error::into_compile_error).into()
}
