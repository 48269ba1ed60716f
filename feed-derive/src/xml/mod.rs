//! The public derives: attributes, our own syntax tree, validation, expansion.

mod ast;
mod attr;
mod bound;
mod case;
mod expand;
mod valid;

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::DeriveInput;

/// Which trait is derived.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Derive {
    Extension,
    Element,
    Value,
}

/// Every mistake in one type, so that one build reports them all.
#[derive(Default)]
struct Errors(Vec<syn::Error>);

impl Errors {
    fn at(&mut self, tokens: impl ToTokens, message: impl std::fmt::Display) {
        self.0.push(syn::Error::new_spanned(tokens, message));
    }
}

pub fn derive(input: &DeriveInput, derive: Derive) -> TokenStream {
    let mut errors = Errors::default();
    let item = ast::Item::new(input, derive, &mut errors);
    // A key that could not be read would make the rules between keys report a second, false mistake.
    if errors.0.is_empty() {
        valid::check(&item, &mut errors);
    }
    if errors.0.is_empty() {
        return expand::item(&item);
    }
    let mut out = expand::fallback(&item);
    out.extend(errors.0.into_iter().map(syn::Error::into_compile_error));
    out
}
