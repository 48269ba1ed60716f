//! Imports run one way: a module names only those before it in its crate's list.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{TokenStream, TokenTree};

#[test]
fn feed_model_imports_downward() {
    let layers = "base markup html extension formats typed ext neutral lint arbitrary __private";
    assert_eq!(upward_imports("feed-model", layers), [""; 0]);
}

#[test]
fn feed_xml_imports_downward() {
    let layers = "limits report nodes decode scan diagnostic root read json_feed write parser validate editor poll http \
        opml discover testing yaserde";
    assert_eq!(upward_imports("feed-xml", layers), [""; 0]);
}

/// Each name that a file takes from a later one of `layers`, which are the crate's top modules.
fn upward_imports(package: &str, layers: &str) -> Vec<String> {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(package).join("src");
    let layers: Vec<_> = layers.split(' ').collect();
    let rank = |module: &str| layers.iter().position(|layer| *layer == module);
    let homes = re_exports(tokens(&source.join("lib.rs")));
    let mut upward = Vec::new();
    for file in files(&source) {
        let path = file.strip_prefix(&source).unwrap().with_extension("");
        let top = path.iter().next().unwrap().to_str().unwrap();
        if top == "lib" {
            continue;
        }
        let own = rank(top).unwrap_or_else(|| panic!("`{top}` has no place among the layers of {package}"));
        for name in names_from_root(tokens(&file)) {
            if rank(homes.get(&name).unwrap_or(&name)) > Some(own) {
                upward.push(format!("{}: crate::{name}", path.display()));
            }
        }
    }
    upward
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

/// Without comments. A doc comment becomes a string, so its links may point anywhere.
fn tokens(file: &Path) -> TokenStream {
    fs::read_to_string(file).unwrap().parse().unwrap()
}

/// For each name in a `use` of `lib.rs`, the module that it comes from.
fn re_exports(root: TokenStream) -> HashMap<String, String> {
    let mut homes = HashMap::new();
    for statement in root.to_string().split(';') {
        let Some((_, path)) = statement.rsplit_once("pub use ") else { continue };
        let mut words = path.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty());
        let home = words.next().unwrap();
        for name in words {
            // A derive has the name of its trait, which comes first.
            homes.entry(name.to_owned()).or_insert(home.to_owned());
        }
    }
    homes
}

/// What follows each `crate::`, in groups such as `crate::{a, b::c}` too.
fn names_from_root(code: TokenStream) -> Vec<String> {
    let code: Vec<_> = code.into_iter().collect();
    let mut names = Vec::new();
    for token in &code {
        if let TokenTree::Group(group) = token {
            names.extend(names_from_root(group.stream()));
        }
    }
    for window in code.windows(4) {
        let [TokenTree::Ident(root), TokenTree::Punct(_), TokenTree::Punct(_), next] = window else { continue };
        if root == "crate" {
            let paths = next.to_string();
            let paths = paths.trim_matches(['{', '}']).split(',');
            names.extend(paths.filter_map(|path| path.split([' ', ':']).find(|it| !it.is_empty())).map(String::from));
        }
    }
    names
}
