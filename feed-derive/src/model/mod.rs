//! `#[derive(Model)]`, which only feed-model uses: from a container's fields, its getters, setters, draft,
//! builder, serde form, its part of a walk, and the keys that its notes go by.
//!
//! A field's type is its cardinality: `T`, `Option<T>`, `Vec<T>` or `NonEmpty<T>`. Every container has a
//! `markup: Markup`.
//!
//! | on the struct | says |
//! | --- | --- |
//! | `name = "an Atom entry"`, `spec = "RFC 4287, 4.1.2"` | how messages speak of it |
//! | `dialect = Atom` | its format, which decides what markup is foreign |
//! | `leaf`, `text` | it takes no foreign elements; it takes meaningless text |
//! | `children(id, updated)` | these fields are simple child elements, which may have attributes |
//! | `check` | the draft has `fn check(&mut self, &mut Vec<Violation>)`, for rules that span fields |
//! | `complete` | the draft has `fn complete(&mut self)`, which the builder calls to derive values |
//! | `slots(Body)` | more places in the builder's state, after one for each required field |
//! | `build_where(State::Body: HasBody)` | what `build` asks of them |
//! | `reserved = reserved::ITEM` | the names that nonstandard markup on it cannot have |
//! | `root` | it may be a document's root, so its builder declares namespaces |
//!
//! | on a field | says |
//! | --- | --- |
//! | `one = link` | the name of a repeated field's singular setter |
//! | `meets = Body`, `plural_meets = Body` | the slot that all its setters, or only the plural, set |
//! | `default` | a missing value is the type's default |
//! | `derived` | it is required, but `complete` may supply it |
//! | `called = "type"` | its name in messages and in XML |
//! | `checked` | a rule of the container bears on it, so its `set_` method goes through the draft's `finish` |
//! | `setter = try_set_content` | the name of that method, where the usual one is taken |
//! | `copied_to = content` | a repair may fill that field with a copy, which its setters keep up to date |
//! | `identifier` | it has the form of an address, but is compared as text, so nothing adjusts it |
//! | `html` | it is a string that holds HTML, so its setters take an `Html` |
//! | `plain` | it is plain text that readers may take for HTML, so its setters note where it is not |
//! | `given = guid::not_blank` | its setters also hold a value to this rule, which `finish` does not have |
//! | `copy` | its getter returns it by value |
//! | `nonstandard` | it may have nonstandard text, as every address, media type and language may |
//! | `custom` | its builder setters are written by hand |

mod ast;
mod builder;
mod container;
mod draft;
mod setter;
mod walk;

use proc_macro2::TokenStream;
use quote::quote;

pub(crate) fn expand(input: &syn::DeriveInput) -> syn::Result<TokenStream> {
    let model = ast::Model::parse(input)?;
    let parts = [container::expand, draft::expand, builder::expand, walk::expand].map(|expand| expand(&model));
    Ok(quote!(#(#parts)*))
}
