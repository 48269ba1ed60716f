//! The `Typed` alias of each format that the samples have.

use std::collections::BTreeSet;

use feed_xml::Document;
use indexmap::IndexMap;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Optional;
use super::module::Root;
use super::shape::Part;

/// How many feeds and entries the samples have, by the module of their format.
#[derive(Default)]
pub struct Census(IndexMap<&'static str, Count>);

#[derive(Default)]
struct Count {
    /// The indices of the samples that are feeds.
    feeds: BTreeSet<usize>,
    entries: usize,
}

/// An extension, with its path from the top of the file.
pub type Named<'a> = (TokenStream, Root<'a>);

pub struct Alias<'a> {
    pub ident: Ident,
    pub item: TokenStream,
    pub samples: &'a BTreeSet<usize>,
}

impl Census {
    pub fn count(&mut self, sample: usize, document: &Document) {
        let (format, is_feed) = match document {
            Document::Atom(_) => ("atom", true),
            Document::AtomEntry(_) => ("atom", false),
            Document::Rss(_) => ("rss", true),
            Document::Rdf(_) => ("rdf", true),
            _ => return,
        };
        let count = self.0.entry(format).or_default();
        count.entries += document.view().entries().len();
        if is_feed {
            count.feeds.insert(sample);
        }
    }

    /// One for each format whose feeds or entries have any of `roots`.
    pub fn aliases(&self, roots: &[Named], optional: Optional) -> Vec<Alias<'_>> {
        let mut aliases = Vec::new();
        for (&format, count) in self.0.iter().filter(|(_, count)| !count.feeds.is_empty()) {
            let head = types(roots, format, &[Part::Feed], count.feeds.len(), optional);
            let entry = types(roots, format, &[Part::Entry, Part::Content], count.entries, optional);
            if head.is_empty() && entry.is_empty() {
                continue;
            }
            let (name, feed, doc) = match format {
                "atom" => (
                    "TypedFeed",
                    quote!(atom::Feed),
                    " An Atom feed, with the extensions of its head and of each entry.",
                ),
                "rss" => (
                    "TypedChannel",
                    quote!(rss::Channel),
                    " An RSS channel, with its own extensions and those of each item.",
                ),
                _ => (
                    "TypedRdfChannel",
                    quote!(rdf::Channel),
                    " An RSS 1.0 channel, with its own extensions and those of each item.",
                ),
            };
            let (ident, head, entry) = (format_ident!("{name}"), together(head), together(entry));
            let item = quote! {
                #[doc = #doc]
                #[doc = " Read one with `feed_xml::Parser::parse_typed`."]
                pub type #ident = feed_xml::Typed<feed_xml::#feed, #head, #entry>;
            };
            aliases.push(Alias { ident, item, samples: &count.feeds });
        }
        aliases
    }
}

/// The type of each extension that plays one of `parts` in `format`, where there are `total` hosts.
fn types(roots: &[Named], format: &str, parts: &[Part], total: usize, optional: Optional) -> Vec<TokenStream> {
    let mut types = Vec::new();
    for (ty, root) in roots {
        let extensions = root.extensions.iter().filter(|extension| parts.contains(&extension.part));
        let mut hosts = extensions.flat_map(|extension| &extension.hosts);
        let Some((_, count)) = hosts.find(|(host, _)| host.module == format) else { continue };
        types.push(if root.repeats() {
            quote!(Vec<#ty>)
        } else if *count < total || optional == Optional::All {
            quote!(Option<#ty>)
        } else {
            ty.clone()
        });
    }
    types
}

/// One extension that is all of `types`.
fn together(types: Vec<TokenStream>) -> TokenStream {
    const LONGEST_TUPLE: usize = 12;
    match &types[..] {
        [only] => only.clone(),
        few if few.len() <= LONGEST_TUPLE => quote!((#(#few),*)),
        many => together(many.chunks(LONGEST_TUPLE).map(|chunk| together(chunk.into())).collect()),
    }
}
