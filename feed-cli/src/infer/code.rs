//! The source file: a module for each namespace, and the tests.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::Optional;
use super::alias::{Alias, Census};
use super::key::Namespace;
use super::module::{Module, Options, Root, shown};
use super::naming::{self, NEVER_RAW, Scope, snake};
use super::shape::{Part, Vocabulary};

/// How a test gets at an input.
pub enum Sample {
    /// By its path from the root of the package, which holds on any machine.
    InPackage(String),
    /// By its absolute path.
    File(String),
    Text(String),
}

/// One namespace stands at the top of the file, and several in a module each.
pub fn file(
    vocabularies: &IndexMap<Namespace, Vocabulary>,
    census: &Census,
    optional: Optional,
    samples: Option<&[Sample]>,
) -> String {
    if vocabularies.is_empty() {
        return String::new();
    }
    let mut modules = Scope::without(&format!("{NEVER_RAW} core feed_xml std tests"));
    let mut items = TokenStream::new();
    let mut tests = Tests::default();
    let mut roots = Vec::new();
    let in_content = vocabularies.values().filter(|vocabulary| vocabulary.extensions.contains_key(&Part::Content));
    let options = Options { optional, owns_content: in_content.count() == 1 };
    for (namespace, vocabulary) in vocabularies {
        let mut module = Module::new(namespace, vocabulary, options);
        let body = module.items();
        let name = modules.take(&module.prefix.map_or_else(|| naming::of_namespace(namespace), snake), "_ns");
        let doc = match &**namespace {
            "" => " The names without a namespace.".into(),
            _ => format!(" The namespace {}.", shown(namespace)),
        };
        let is_alone = vocabularies.len() == 1;
        items.extend(if is_alone { body } else { quote!(#[doc = #doc] pub mod #name { #body }) });
        for root in module.roots {
            tests.add(if is_alone { None } else { Some(&name) }, &root);
            let ident = &root.ident;
            roots.push((if is_alone { quote!(#ident) } else { quote!(#name::#ident) }, root));
        }
    }
    for alias in census.aliases(&roots, optional) {
        tests.add_alias(&alias);
        items.extend(alias.item);
    }
    items.extend(samples.map(|samples| tests.module(samples)));
    let file = syn::parse2(items).expect("each piece is an item");
    with_files(&spaced(&prettyplease::unparse(&file)), samples.unwrap_or_default())
}

/// Puts each file in the place of its `FILE`, wrapped as rustfmt does it, since prettyplease differs from it there.
fn with_files(code: &str, samples: &[Sample]) -> String {
    const WIDTH: usize = 100;
    const CALL_WIDTH: usize = 60;
    let filled = |line: &str| {
        let head = line.strip_suffix(" FILE;")?;
        let number: usize = head.strip_prefix("    const SAMPLE_")?.strip_suffix(": &[u8] =")?.parse().ok()?;
        let (flat, tall) = match samples.get(number.checked_sub(1)?)? {
            Sample::InPackage(path) => {
                let (root, path) = (r#"env!("CARGO_MANIFEST_DIR")"#, Literal::string(path));
                let flat = Some(format!("concat!({root}, {path})")).filter(|call| call.chars().count() <= CALL_WIDTH);
                (flat, format!("concat!(\n        {root},\n        {path}\n    )"))
            }
            Sample::File(path) => {
                let path = Literal::string(path);
                (Some(path.to_string()), format!("\n        {path}\n    "))
            }
            Sample::Text(_) => return None,
        };
        let forms =
            flat.iter().flat_map(|flat| [" ", "\n        "].map(|gap| format!("{head}{gap}include_bytes!({flat});")));
        let mut fitting = forms.filter(|form| form.lines().all(|line| line.chars().count() <= WIDTH));
        Some(fitting.next().unwrap_or_else(|| format!("{head} include_bytes!({tall});")))
    };
    code.lines().map(|line| filled(line).unwrap_or_else(|| line.into()) + "\n").collect()
}

/// prettyplease leaves no line between items. Each literal and comment is one line, so lines tell where they end.
fn spaced(code: &str) -> String {
    let mut out = String::new();
    let mut before = "";
    for line in code.lines() {
        let start = line.trim_start();
        let starts_item = ["///", "#[", "const "].iter().any(|mark| start.starts_with(mark));
        let ends_item = before == "}" || before.ends_with(';') && !before.starts_with("///");
        let is_constant = |line: &str| line.starts_with("const ");
        if starts_item && ends_item && !(is_constant(start) && is_constant(before)) {
            out.push('\n');
        }
        out.extend([line, "\n"]);
        before = start;
    }
    out
}

/// One test for each extension and each alias, on the samples that have it.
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

    fn add_alias(&mut self, Alias { ident, samples, .. }: &Alias) {
        let name = format_ident!("reads_{}", snake(&ident.to_string()));
        self.samples.extend(*samples);
        let samples = samples.iter().copied().map(sample_name);
        self.functions.extend(quote! {
            #[test]
            fn #name() -> Result<(), feed_xml::Error> {
                let parser = feed_xml::Parser::new();
                #(parser.parse_typed::<super::#ident>(#samples)?;)*
                Ok(())
            }
        });
    }

    fn module(self, samples: &[Sample]) -> TokenStream {
        let constants = self.samples.iter().map(|&index| {
            let name = sample_name(index);
            match &samples[index] {
                Sample::InPackage(_) | Sample::File(_) => quote!(const #name: &[u8] = FILE;),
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
