//! Rust's names for XML's. They are ASCII, since the compiler warns of letters that look alike.

use std::collections::HashMap;

use heck::{ToLowerCamelCase, ToSnakeCase, ToUpperCamelCase};
use proc_macro2::{Ident, Span};

/// The names that are taken in one scope, each with the number that its next namesake tries.
#[derive(Default)]
pub struct Scope(HashMap<String, usize>);

impl Scope {
    /// A scope in which these names, separated by spaces, are taken.
    pub fn without(reserved: &str) -> Self {
        Scope(reserved.split(' ').map(|name| (name.into(), 2)).collect())
    }

    /// `name` if it is free; else `name` with `suffix`, and then with a number.
    pub fn take(&mut self, name: &str, suffix: &str) -> Ident {
        let mut name = name.to_owned();
        if self.0.contains_key(&name) {
            name.push_str(suffix);
        }
        let mut free = name.clone();
        while self.0.contains_key(&free) {
            let number = self.0.entry(name.clone()).or_insert(2);
            free = format!("{name}{number}");
            *number += 1;
        }
        let is_keyword = syn::parse_str::<syn::Ident>(&free).is_err() || free == "gen";
        let ident =
            if is_keyword { Ident::new_raw(&free, Span::call_site()) } else { Ident::new(&free, Span::call_site()) };
        self.0.insert(free, 2);
        ident
    }
}

/// Words that cannot be a field or a module even with `r#`.
pub const NEVER_RAW: &str = "crate self super";

/// Lower-case words separated by `_`, the first of which starts with a letter.
pub fn snake(name: &str) -> String {
    match deunicode::deunicode(name).to_snake_case() {
        words if words.is_empty() => "unnamed".into(),
        words if words.starts_with(|c: char| c.is_ascii_digit()) => format!("n{words}"),
        words => words,
    }
}

pub fn pascal(name: &str) -> String {
    snake(name).to_upper_camel_case()
}

/// The regular English plural. A word that ends in `s` is left, since it may be one.
pub fn plural(word: &str) -> String {
    match word.strip_suffix('y') {
        Some(stem) if stem.ends_with(|c| !"aeiou_".contains(c)) => format!("{stem}ies"),
        _ if ["x", "ch", "sh", "ss"].iter().any(|end| word.ends_with(end)) => format!("{word}es"),
        _ if word.ends_with(|c: char| c == 's' || c.is_ascii_digit()) => word.into(),
        _ => format!("{word}s"),
    }
}

/// A name for a namespace that has no prefix: the last word of its address that says something.
pub fn of_namespace(namespace: &str) -> String {
    let says_little = |word: &&str| word.len() < 3 || ["xmlns", "com", "org", "net", "dtd", "xsd"].contains(word);
    match namespace {
        "" => "nonstandard".into(),
        _ => snake(namespace.rsplit(|c: char| !c.is_alphabetic()).find(|word| !says_little(word)).unwrap_or("ns")),
    }
}

/// A value of `rename_all`, and what it makes of a field's name.
pub type Rule = (Option<&'static str>, fn(&str) -> String);

const RULES: [Rule; 5] = [
    (None, str::to_owned),
    (Some("camelCase"), str::to_lower_camel_case),
    (Some("kebab-case"), |field| field.replace('_', "-")),
    (Some("PascalCase"), str::to_upper_camel_case),
    (Some("SCREAMING_SNAKE_CASE"), str::to_uppercase),
];

/// The first rule that leaves the fewest fields to `rename`. Each pair is a field and its name in XML.
pub fn best_rule(names: &[(String, &str)]) -> Rule {
    let misses = |(_, rule): &Rule| names.iter().filter(|(field, name)| rule(field) != *name).count();
    RULES.into_iter().min_by_key(misses).unwrap_or(RULES[0])
}

#[test]
fn any_name_gets_a_legal_one_of_its_own() {
    let mut scope = Scope::without(NEVER_RAW);
    let names = ["type", "self", "gen", "videoID", "video-id", "video_id", "título", "_1", "_", "video.id_2"];
    let idents = names.map(|name| scope.take(&snake(name), "_").to_string()).join(" ");
    assert_eq!(idents, "r#type self_ r#gen video_id video_id_ video_id_2 titulo n1 unnamed video_id_2_");
    assert_eq!(["entry", "key", "box", "tags", "step"].map(plural), ["entries", "keys", "boxes", "tags", "steps"]);
}
