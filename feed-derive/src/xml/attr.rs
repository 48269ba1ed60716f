//! Reads `#[feed(...)]`.

use proc_macro2::{Span, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{
    Attribute, Expr, ExprPath, Ident, LitChar, LitStr, MetaNameValue, Path, Token, Type, parenthesized, parse_quote,
};

use super::case::{CASES, Case};
use super::{Derive, Errors};

/// Where an attribute stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Type(Derive),
    Variant(Derive),
    Field(Derive),
}

impl Place {
    const ALL: [Place; 7] = [
        Place::Type(Derive::Extension),
        Place::Type(Derive::Element),
        Place::Type(Derive::Value),
        Place::Field(Derive::Element),
        Place::Field(Derive::Value),
        Place::Variant(Derive::Element),
        Place::Variant(Derive::Value),
    ];

    fn keys(self) -> &'static str {
        match self {
            Place::Type(Derive::Extension) => {
                "namespace prefix namespace_alias element alias on content nonstandard tag rename_all validate crate"
            }
            Place::Type(Derive::Element) => "namespace prefix namespace_alias tag rename_all validate crate",
            Place::Type(Derive::Value) => "rename_all ignore_case from_str with validate crate",
            Place::Variant(Derive::Value) => "rename alias other",
            Place::Variant(_) => "rename alias rename_all namespace prefix namespace_alias other",
            Place::Field(Derive::Value) => "list from_str with",
            Place::Field(_) => {
                "attribute text flatten flag skip rename alias namespace prefix namespace_alias qualified default nil \
                 list from_str with cdata"
            }
        }
    }

    fn takes(self, key: &str) -> bool {
        self.keys().split(' ').any(|known| known == key)
    }

    fn describe(self) -> &'static str {
        match self {
            Place::Type(Derive::Extension) => "a type that derives `Extension`",
            Place::Type(Derive::Element) => "a type that derives `XmlElement`",
            Place::Type(Derive::Value) => "a type that derives `XmlValue`",
            Place::Variant(Derive::Value) => "a variant of an `XmlValue`",
            Place::Variant(_) => "a variant of an enum of elements",
            Place::Field(Derive::Value) => "the field of an `XmlValue`",
            Place::Field(_) => "a field of an `Extension` or `XmlElement`",
        }
    }
}

/// The keys of one type, variant or field.
#[derive(Default)]
pub struct Attrs {
    /// Every key as written, for errors to point at.
    keys: Vec<Ident>,
    pub aliases: Vec<LitStr>,
    pub default: Option<ExprPath>,
    pub element: Option<LitStr>,
    pub hosts: Vec<Type>,
    pub krate: Option<Path>,
    pub namespace: Option<Expr>,
    pub namespace_aliases: Vec<Expr>,
    pub nil: Option<AttributeName>,
    pub prefix: Option<LitStr>,
    pub rename: Option<LitStr>,
    pub rename_all: Option<Case>,
    pub separator: Option<char>,
    pub tag: Option<AttributeName>,
    pub validate: Option<ExprPath>,
    pub with: Option<Path>,
}

/// The attribute that `tag` or `nil` names.
pub struct AttributeName {
    pub local: LitStr,
    pub namespace: Option<Expr>,
    pub prefix: Option<LitStr>,
}

impl AttributeName {
    fn xsi_nil(span: Span) -> Self {
        let prefix = Some(LitStr::new("xsi", span));
        AttributeName { local: LitStr::new("nil", span), namespace: Some(parse_quote!(__feed::XSI)), prefix }
    }

    /// `= "name"`, or `(name = "name", namespace = ..., prefix = "...")`.
    fn parse(input: ParseStream, key: &Ident) -> syn::Result<Self> {
        let usage = |span| {
            let forms =
                format!("`{key} = \"name\"` or `{key}(name = \"name\", namespace = \"https://example.org/ns\")`");
            syn::Error::new(span, format!("`{key}` names an attribute, as in {forms}"))
        };
        if input.parse::<Option<Token![=]>>()?.is_some() {
            let local = input.parse().map_err(|error| usage(error.span()))?;
            return Ok(AttributeName { local, namespace: None, prefix: None });
        }
        if !input.peek(syn::token::Paren) {
            return Err(usage(key.span()));
        }
        let list;
        parenthesized!(list in input);
        let (mut local, mut namespace, mut prefix) = (None, None, None);
        for pair in Punctuated::<MetaNameValue, Token![,]>::parse_terminated(&list)? {
            let text = || syn::parse2::<LitStr>(pair.value.to_token_stream()).map_err(|error| usage(error.span()));
            match pair.path.to_token_stream().to_string().as_str() {
                "name" => local = Some(text()?),
                "namespace" => namespace = Some(pair.value),
                "prefix" => prefix = Some(text()?),
                _ => return Err(usage(pair.path.span())),
            }
        }
        Ok(AttributeName { local: local.ok_or_else(|| usage(key.span()))?, namespace, prefix })
    }
}

impl Attrs {
    pub fn new(attributes: &[Attribute], place: Place, errors: &mut Errors) -> Self {
        let mut attrs = Attrs::default();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("feed")) {
            let outcome = attribute.parse_args_with(|input: ParseStream| {
                while !input.is_empty() {
                    if let Err(error) = attrs.entry(input, place) {
                        errors.0.push(error);
                        while !input.is_empty() && !input.peek(Token![,]) {
                            input.parse::<TokenTree>()?;
                        }
                    }
                    input.parse::<Option<Token![,]>>()?;
                }
                Ok(())
            });
            errors.0.extend(outcome.err());
        }
        attrs
    }

    /// The key of this name, if it is given.
    pub fn key(&self, name: &str) -> Option<&Ident> {
        self.keys.iter().find(|key| *key == name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.key(name).is_some()
    }

    pub fn keys(&self) -> &[Ident] {
        &self.keys
    }

    fn entry(&mut self, input: ParseStream, place: Place) -> syn::Result<()> {
        let key =
            Ident::parse_any(input).map_err(|_| input.error("expected a key, as in `#[feed(rename = \"name\")]`"))?;
        let name = key.to_string();
        let refuse = |message: String| syn::Error::new(key.span(), message);
        if !place.takes(&name) {
            return Err(refuse(unknown(&name, place)));
        }
        if self.has(&name) && !matches!(&*name, "alias" | "namespace_alias" | "on") {
            return Err(refuse(format!("`{name}` is given twice; remove one")));
        }
        self.keys.push(key.clone());
        let value = |example: &str| match input.parse::<Option<Token![=]>>()? {
            Some(_) => Ok(input),
            None => Err(refuse(format!("`{name}` needs a value, as in `{name} = {example}`"))),
        };
        let text = |example: &str| {
            let input = value(example)?;
            input.parse::<LitStr>().map_err(|_| input.error(format!("expected a string, as in `{name} = {example}`")))
        };
        const NAMESPACE: &str = "\"https://example.org/ns\"";
        match &*name {
            "alias" => self.aliases.push(text("\"name\"")?),
            "crate" => self.krate = Some(path(value("::feed_xml")?)?.path),
            "default" if input.peek(Token![=]) => self.default = Some(path(value("function")?)?),
            "element" => self.element = Some(text("\"name\"")?),
            "list" if input.peek(Token![=]) => self.separator = Some(separator(value("\",\"")?)?),
            "list" => self.separator = Some(' '),
            "namespace" => self.namespace = Some(value(NAMESPACE)?.parse()?),
            "namespace_alias" => self.namespace_aliases.push(value(NAMESPACE)?.parse()?),
            "nil" if input.is_empty() || input.peek(Token![,]) => self.nil = Some(AttributeName::xsi_nil(key.span())),
            "nil" => self.nil = Some(AttributeName::parse(input, &key)?),
            "on" => {
                let usage = || refuse("`on` lists containers, as in `on(atom::Entry, rss::Item)`".into());
                if !input.peek(syn::token::Paren) {
                    return Err(usage());
                }
                let list;
                parenthesized!(list in input);
                if list.is_empty() {
                    return Err(usage());
                }
                self.hosts.extend(Punctuated::<Type, Token![,]>::parse_terminated(&list)?);
            }
            "prefix" => self.prefix = Some(text("\"ex\"")?),
            "rename" => self.rename = Some(text("\"name\"")?),
            "rename_all" => self.rename_all = Some(case(&text("\"camelCase\"")?)?),
            "tag" => self.tag = Some(AttributeName::parse(input, &key)?),
            "validate" => self.validate = Some(path(value("function")?)?),
            "with" => self.with = Some(path(value("module")?)?.path),
            "content" if input.peek(Token![=]) => {
                return Err(refuse("`content` takes no value; it makes the type the content of an Atom entry".into()));
            }
            _ if input.peek(Token![=]) => {
                return Err(refuse(format!("`{name}` takes no value; write it alone, and give a name with `rename`")));
            }
            _ => {}
        }
        if input.is_empty() || input.peek(Token![,]) { Ok(()) } else { Err(input.error("expected `,` between keys")) }
    }
}

/// A path, bare or in quotes as serde has it.
fn path(input: ParseStream) -> syn::Result<ExprPath> {
    if input.peek(LitStr) { input.parse::<LitStr>()?.parse() } else { input.parse() }
}

fn separator(input: ParseStream) -> syn::Result<char> {
    let span = input.span();
    let text =
        if input.peek(LitChar) { input.parse::<LitChar>()?.value().into() } else { input.parse::<LitStr>()?.value() };
    text.parse().map_err(|_| syn::Error::new(span, "a separator is one character, as in `list = \",\"`"))
}

fn case(rule: &LitStr) -> syn::Result<Case> {
    CASES.iter().find(|(name, _)| *name == rule.value()).map(|(_, case)| *case).ok_or_else(|| {
        let names = CASES.map(|(name, _)| name).join("\", \"");
        syn::Error::new(rule.span(), format!("unknown rule; write one of \"{names}\""))
    })
}

fn unknown(key: &str, place: Place) -> String {
    if let Some(home) = Place::ALL.into_iter().find(|home| home.takes(key)) {
        let hint = match (key, place) {
            ("element" | "rename", Place::Type(Derive::Element)) => {
                "; the field that holds this type names its element"
            }
            ("rename", Place::Type(Derive::Extension)) => "; name this type's element with `element`",
            ("element", Place::Field(_)) => "; a field is an element by default, and `rename` names it",
            ("other", Place::Field(_)) => "; to keep unknown markup, `flatten` a field of type `Unknown`",
            _ => "",
        };
        return format!("`{key}` belongs on {}, not on {}{hint}", home.describe(), place.describe());
    }
    let keys: Vec<_> = place.keys().split(' ').collect();
    match keys.iter().find(|known| (key.len() > 3 && known.starts_with(key)) || distance(key, known) <= known.len() / 3)
    {
        Some(known) => format!("unknown key `{key}`; did you mean `{known}`?"),
        None => format!("unknown key `{key}`; {} takes `{}`", place.describe(), keys.join("`, `")),
    }
}

/// Levenshtein's edit distance.
fn distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, x) in a.bytes().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, y) in b.bytes().enumerate() {
            let best = (diagonal + usize::from(x != y)).min(row[j] + 1).min(row[j + 1] + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[b.len()]
}
