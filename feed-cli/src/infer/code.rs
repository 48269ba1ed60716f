//! The source file: a module for each namespace, and the tests.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::module::{Module, Root, shown};
use super::naming::{self, NEVER_RAW, Scope, snake};
use super::shape::Vocabulary;

/// How a test gets at an input.
pub enum Sample {
    /// By its absolute path.
    File(String),
    Text(String),
}

/// One namespace stands at the top of the file, and several in a module each.
pub fn file(vocabularies: &IndexMap<String, Vocabulary>, samples: Option<&[Sample]>) -> String {
    if vocabularies.is_empty() {
        return String::new();
    }
    let mut modules = Scope::without(&format!("{NEVER_RAW} core feed_xml std tests"));
    let mut items = TokenStream::new();
    let mut tests = Tests::default();
    for (namespace, vocabulary) in vocabularies {
        let mut module = Module::new(namespace, vocabulary);
        let body = module.items();
        let name = modules.take(&module.prefix.map_or_else(|| naming::of_namespace(namespace), snake), "_ns");
        let doc = match namespace.as_str() {
            "" => " The names without a namespace, which RSS forbids.".into(),
            _ => format!(" The namespace {}.", shown(namespace)),
        };
        let is_alone = vocabularies.len() == 1;
        items.extend(if is_alone { body } else { quote!(#[doc = #doc] pub mod #name { #body }) });
        for root in &module.roots {
            tests.add(Some(&name).filter(|_| !is_alone), root);
        }
    }
    items.extend(samples.map(|samples| tests.module(samples)));
    let file = syn::parse2(items).expect("each piece is an item");
    spaced(&rewrapped(&prettyplease::unparse(&file)))
}

/// Wraps the path of a sample as rustfmt does, which is the one place where prettyplease differs from it.
fn rewrapped(code: &str) -> String {
    const WIDTH: usize = 100;
    let mut lines: Vec<String> = Vec::new();
    for line in code.lines() {
        if let (Some([head, path]), "    );") = (lines.last_chunk(), line)
            && let Some(head) = head.strip_suffix(" include_bytes!(")
        {
            let call = format!("include_bytes!({});", path.trim_start());
            let forms = [format!("{head} {call}"), format!("{head}\n        {call}")];
            if let Some(form) = forms.into_iter().find(|form| form.lines().all(|line| line.chars().count() <= WIDTH)) {
                lines.splice(lines.len() - 2.., [form]);
                continue;
            }
        }
        lines.push(line.into());
    }
    lines.join("\n")
}

/// prettyplease leaves no line between items. Each literal and comment is one line, so lines tell where they end.
fn spaced(code: &str) -> String {
    let mut out = String::new();
    let mut before = "";
    for line in code.lines() {
        let start = line.trim_start();
        let starts_item = ["///", "#[", "const "].iter().any(|mark| start.starts_with(mark));
        let ends_item = before == "}" || before.ends_with(';') && !before.starts_with("///");
        let is_constant = |line: &str| line.starts_with("const ") || line.starts_with("include_bytes!") || line == ");";
        if starts_item && ends_item && !(is_constant(start) && is_constant(before)) {
            out.push('\n');
        }
        out.extend([line, "\n"]);
        before = start;
    }
    out
}

/// One test for each extension, on the samples that have it.
#[derive(Default)]
struct Tests {
    names: Scope,
    samples: BTreeSet<usize>,
    functions: TokenStream,
}

impl Tests {
    fn add(&mut self, module: Option<&Ident>, root: &Root) {
        let ident = &root.ident;
        let words = module.iter().map(|module| module.unraw().to_string()).chain([snake(&ident.to_string())]);
        let name = self.names.take(&format!("covers_{}", words.collect::<Vec<_>>().join("_")), "_");
        let module = module.iter();
        let ty = quote!(super::#(#module::)*#ident);
        let ty = if root.repeats() { quote!(Vec<#ty>) } else { ty };
        let samples: BTreeSet<_> = root.extensions.iter().flat_map(|extension| &extension.samples).copied().collect();
        self.samples.extend(&samples);
        let samples = samples.into_iter().map(sample_name);
        self.functions.extend(quote!(#[test] fn #name() { #(assert_covers::<#ty>(#samples);)* }));
    }

    fn module(self, samples: &[Sample]) -> TokenStream {
        let constants = self.samples.iter().map(|&index| {
            let name = sample_name(index);
            match &samples[index] {
                Sample::File(path) => quote!(const #name: &[u8] = include_bytes!(#path);),
                Sample::Text(text) => quote!(const #name: &str = #text;),
            }
        });
        let functions = self.functions;
        quote!(#[cfg(test)] mod tests { use feed_xml::testing::assert_covers; #(#constants)* #functions })
    }
}

fn sample_name(index: usize) -> Ident {
    format_ident!("SAMPLE_{}", index + 1)
}
