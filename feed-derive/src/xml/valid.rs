//! The rules between keys, fields and variants. Each type, variant or field gives at most one error.

use quote::ToTokens;
use syn::{Error, Expr, ExprLit, Lit, LitStr, Member, Path, Result, Type};

use super::ast::{Body, Field, Item, Role, Variant};
use super::attr::{AttributeName, Attrs};
use super::bound::is_recursive;
use super::{Derive, Errors};
use crate::ty::{held_by, is_repeated, outer};

fn refuse(tokens: impl ToTokens, message: impl std::fmt::Display) -> Result<()> {
    Err(Error::new_spanned(tokens, message))
}

pub fn check(item: &Item, errors: &mut Errors) {
    let outcome = check_type(item);
    // The fields would repeat a fault in the shape of the type.
    let is_misshapen = outcome.is_err() && (item.derive == Derive::Value || item.generics.lifetimes().count() > 0);
    errors.0.extend(outcome.err());
    if is_misshapen || item.is_converted() {
        return;
    }
    match &item.body {
        Body::Struct(fields) => check_fields(item, None, fields, errors),
        Body::Enum(variants) => {
            let mut seen = Names::default();
            for (index, variant) in variants.iter().enumerate() {
                match check_variant(item, variant, &variants[..index], &mut seen) {
                    Ok(()) => check_fields(item, Some(variant), &variant.fields, errors),
                    Err(error) => errors.0.push(error),
                }
            }
        }
    }
}

fn check_type(item: &Item) -> Result<()> {
    let attrs = &item.attrs;
    if let Some(lifetime) = item.generics.lifetimes().next() {
        refuse(lifetime, "a type that is read from a feed owns its data; use `String` for `&str`")?;
    }
    if item.derive == Derive::Extension {
        match &attrs.namespace {
            None => refuse(item.ident, "an extension needs a namespace; add `#[feed(namespace = \"https://...\")]`")?,
            // XML in an entry's content is a document of its own, which needs no namespace.
            Some(_) if attrs.has("nonstandard") || attrs.has("content") => {}
            Some(namespace) if literal(namespace).is_some_and(|text| text.is_empty()) => {
                refuse(
                    namespace,
                    "an extension needs a namespace of its own, such as an address that you control; if a consumer \
                     of RSS needs none, add `nonstandard`",
                )?;
            }
            Some(_) => {}
        }
    }
    check_namespace(attrs)?;
    if let (Some(alias), None) = (attrs.key("alias"), &attrs.element) {
        refuse(alias, "`alias` is another name for `element`; add that, or use `namespace_alias`")?;
    }
    attrs.element.iter().chain(&attrs.aliases).try_for_each(check_name)?;
    check_content(item)?;
    check_tag(item)?;
    exclude(attrs, "with", "from_str rename_all ignore_case")?;
    exclude(attrs, "from_str", "rename_all ignore_case")?;
    if item.is_converted() {
        let inner = match &item.body {
            Body::Enum(variants) => variants.iter().flat_map(|variant| variant.attrs.keys()).next(),
            Body::Struct(_) => None,
        };
        return match inner.or(item.fields().iter().flat_map(|field| field.attrs.keys()).next()) {
            Some(key) => refuse(key, format!("`{key}` has no effect, since the type is converted whole; remove it")),
            None => Ok(()),
        };
    }
    match &item.body {
        Body::Enum(variants) if variants.is_empty() => refuse(item.ident, "an enum needs a variant to be read as"),
        Body::Struct(fields) if item.derive == Derive::Value && fields.len() != 1 => refuse(
            item.ident,
            "a struct is a value if it has one field; derive `XmlElement`, or add `#[feed(from_str)]` to use its \
             `FromStr` and `Display`",
        ),
        Body::Struct(_) if item.derive == Derive::Value => match attrs.key("rename_all").or(attrs.key("ignore_case")) {
            Some(key) => refuse(key, format!("`{key}` applies to the variants of an enum; remove it")),
            None => Ok(()),
        },
        Body::Struct(fields) if item.is_on_host() && fields.iter().all(|field| field.role == Role::Skip) => {
            refuse(item.ident, "this extension would write nothing; add a field, or `#[feed(element = \"...\")]`")
        }
        _ => Ok(()),
    }
}

fn check_content(item: &Item) -> Result<()> {
    if !item.attrs.has("content") {
        return Ok(());
    }
    exclude(&item.attrs, "content", "nonstandard")?;
    match item.attrs.hosts.iter().find(|host| outer(host).is_none_or(|(name, _)| name != "Entry")) {
        Some(host) => refuse(host, "only an Atom entry has `content`; remove `on`, or `content`"),
        None => Ok(()),
    }
}

fn check_tag(item: &Item) -> Result<()> {
    let (Some(key), Some(tag)) = (item.attrs.key("tag"), &item.attrs.tag) else { return Ok(()) };
    if matches!(item.body, Body::Struct(_)) {
        refuse(key, "`tag` chooses a variant of an enum; on a struct, make the attribute a field")?;
    }
    if item.is_on_host() {
        refuse(key, "`tag` is an attribute of an element; name that with `element = \"...\"`")?;
    }
    check_attribute_name(tag)
}

fn check_attribute_name(name: &AttributeName) -> Result<()> {
    check_name(&name.local)?;
    let Some(prefix) = &name.prefix else { return Ok(()) };
    if name.namespace.is_none() {
        refuse(prefix, "`prefix` needs a namespace; add `namespace = \"...\"` beside it")?;
    }
    check_prefix(prefix)
}

/// A variant that is chosen by the attribute `tag` writes that itself.
fn check_beside_tag(tag: &AttributeName, variant: &Variant) -> Result<()> {
    let is_plain = |field: &&Field| !field.attrs.has("namespace") && !field.attrs.has("qualified");
    let attributes = variant.fields.iter().filter(|field| field.role == Role::Attribute).filter(is_plain);
    match attributes.flat_map(|field| &field.names).find(|name| name.value() == tag.local.value()) {
        Some(name) if tag.namespace.is_none() => {
            refuse(name, "this attribute is the `tag`, which the variant stands for; remove the field")
        }
        _ => Ok(()),
    }
}

fn check_variant(item: &Item, variant: &Variant, before: &[Variant], seen: &mut Names) -> Result<()> {
    let attrs = &variant.attrs;
    let is_value = item.derive == Derive::Value;
    check_namespace(attrs)?;
    if let Some(other) = attrs.key("other") {
        if before.iter().any(|variant| variant.attrs.has("other")) {
            refuse(other, "only one variant can be `other`; remove this one")?;
        }
        match &variant.fields[..] {
            [] if is_value => {}
            [_, ..] if item.attrs.has("tag") => exclude(attrs, "other", "rename alias")?,
            [field] if is_value || field.role == Role::Flatten => exclude(attrs, "other", "rename alias rename_all")?,
            _ if is_value => refuse(variant.ident, "`other` holds the text that was read, as in `Other(String)`")?,
            _ => refuse(variant.ident, "`other` holds the element that was read, as in `Other(markup::Element)`")?,
        }
    } else if is_value && !variant.fields.is_empty() {
        refuse(
            variant.ident,
            "a variant of a value is one word and has no fields; mark it `#[feed(other)]` to hold any other text, \
             or derive `XmlElement` for a choice of elements",
        )?;
    }
    if let Some(tag) = &item.attrs.tag
        && !attrs.has("other")
    {
        check_beside_tag(tag, variant)?;
    }
    for name in &variant.names {
        if item.is_choice() {
            check_name(name)?;
        } else if name.value() != name.value().trim_ascii() {
            refuse(name, "text is trimmed before it is compared; remove the white space around this word")?;
        }
        let word = if item.attrs.has("ignore_case") { name.value().to_ascii_lowercase() } else { name.value() };
        seen.insert((Role::Child, namespace(attrs).or(namespace(&item.attrs)), word), name, "variant")?;
    }
    Ok(())
}

fn check_fields(item: &Item, variant: Option<&Variant>, fields: &[Field], errors: &mut Errors) {
    let on_host = variant.is_none() && item.is_on_host();
    let around = variant.and_then(|variant| namespace(&variant.attrs)).or_else(|| namespace(&item.attrs));
    let mut seen = Names::default();
    for (index, field) in fields.iter().enumerate() {
        let outcome = check_keys(field)
            .and_then(|()| check_place(item, field, fields, index, on_host))
            .and_then(|()| check_recursion(item, variant, field))
            .and_then(|()| check_shape(field))
            .and_then(|()| check_names(field, around.as_deref(), on_host, &mut seen));
        errors.0.extend(outcome.err());
    }
}

fn check_keys(field: &Field) -> Result<()> {
    const NAMING: &str = "rename alias qualified";
    const NAMESPACE: &str = "namespace prefix namespace_alias";
    const CONVERSION: &str = "list from_str with";
    let attrs = &field.attrs;
    exclude(attrs, "skip", &format!("attribute text flatten flag {NAMING} {NAMESPACE} {CONVERSION}"))?;
    exclude(attrs, "attribute", "text flatten flag")?;
    exclude(attrs, "text", &format!("flatten flag {NAMING} {NAMESPACE}"))?;
    exclude(attrs, "flatten", &format!("flag {NAMING} {CONVERSION}"))?;
    exclude(attrs, "flag", &format!("default {CONVERSION}"))?;
    exclude(attrs, "with", "from_str")?;
    exclude(attrs, "nil", "skip attribute text flatten flag default list")?;
    attrs.nil.iter().try_for_each(check_attribute_name)?;
    for key in ["skip", "attribute", "flatten", "flag"] {
        exclude(attrs, key, "cdata")?;
    }
    exclude(attrs, "namespace", "qualified")?;
    if let Some(key) = attrs.key("qualified").filter(|_| field.role != Role::Attribute) {
        refuse(key, "`qualified` puts an attribute in the namespace; add `attribute`, or remove it")?;
    }
    check_namespace(attrs)
}

fn check_place(item: &Item, field: &Field, all: &[Field], index: usize, on_host: bool) -> Result<()> {
    let is_unnamed = matches!(field.member, Member::Unnamed(_));
    let is_bare = is_unnamed && field.role == Role::Flatten && !field.attrs.has("flatten");
    let needs_name =
        matches!(field.role, Role::Child | Role::Attribute) || field.attrs.has("alias") || field.attrs.has("nil");
    if is_unnamed && needs_name && field.attrs.rename.is_none() {
        refuse(field.ty, "this field has no name; add `#[feed(rename = \"...\")]`")?;
    }
    if is_bare && all[..index].iter().any(|before| before.role == Role::Flatten && !before.attrs.has("flatten")) {
        refuse(field.ty, "only one field can stand for the whole element; name the fields, or use `rename`")?;
    }
    if is_bare && is_repeated(field.ty) {
        refuse(field.ty, "say how the values repeat: `rename = \"...\"` for children, `list` for text, or `flatten`")?;
    }
    if on_host
        && item.attrs.has("content")
        && let Some(key) = field.attrs.key("attribute")
    {
        refuse(
            key,
            "an attribute cannot sit directly in an entry's content; add `#[feed(element = \"...\")]` to the type",
        )?;
    }
    if field.role == Role::Text {
        let at = field.attrs.key("text").map_or(field.ty.to_token_stream(), ToTokens::to_token_stream);
        if on_host {
            refuse(&at, "text cannot sit directly on the host; add `#[feed(element = \"...\")]` to the type")?;
        } else if all[..index].iter().any(|before| before.role == Role::Text) {
            refuse(&at, "an element has one text; make this field an attribute or a child")?;
        }
    }
    Ok(())
}

/// Refuses a type that would be read from its own element again, without end.
fn check_recursion(item: &Item, variant: Option<&Variant>, field: &Field) -> Result<()> {
    let goes_deeper = match variant {
        None => false,
        Some(variant) if item.is_choice() => !variant.attrs.has("other"),
        // Each of several tagged values keeps its element.
        Some(_) => is_repeated(field.ty),
    };
    if field.role == Role::Flatten && !goes_deeper && is_recursive(item, field.value_type()) {
        refuse(field.ty, "a type cannot be flattened into itself; make this field a child element")?;
    }
    Ok(())
}

/// What the spelling of a field's type shows. Behind an alias, the traits catch the same mistakes.
fn check_shape(field: &Field) -> Result<()> {
    let (ty, attrs) = (field.ty, &field.attrs);
    if attrs.has("nil") && held_by("Option", ty).is_none() {
        refuse(ty, "`nil` stands for `None`; make this an `Option`")?;
    }
    if let Some(module) = &attrs.with {
        return check_spelling(module, field);
    } else if field.role == Role::Skip {
        return Ok(());
    }
    if matches!(field.value_type(), Type::Reference(_)) {
        refuse(ty, "a field that is read from a feed owns its data; use `String` for `&str`")?;
    }
    if held_by("Option", ty).is_some_and(is_repeated) {
        refuse(ty, "XML cannot tell an absent list from an empty one; use a `Vec` alone")?;
    }
    if !std::ptr::eq(field.value_type(), ty) && held_by("Option", field.value_type()).is_some() {
        refuse(ty, "XML has no way to write the inner `None`; remove that `Option`")?;
    }
    match field.role {
        _ if attrs.has("flag") && ty.to_token_stream().to_string() != "bool" => {
            refuse(ty, "a `flag` says whether the element is there; make this a `bool`")
        }
        _ if attrs.has("list") && attrs.has("from_str") && !is_repeated(ty) => {
            refuse(ty, "a `list` holds several values; make this a `Vec` or `NonEmpty`")
        }
        Role::Attribute if is_repeated(ty) && !attrs.has("list") => {
            refuse(ty, "an attribute cannot repeat; add `list` to put the values in one, or make this field an element")
        }
        Role::Text if is_repeated(ty) && !attrs.has("list") => {
            refuse(ty, "text cannot repeat; add `#[feed(list)]` to put the values in one text")
        }
        _ => Ok(()),
    }
}

/// The compiler would report a wrong type twice, once for each function of the module. Any name that is not listed here
/// may be an alias of the right type.
fn check_spelling(module: &Path, field: &Field) -> Result<()> {
    const KNOWN: &str = "String XmlString bool u8 u16 u32 u64 usize i32 i64 f32 f64 Duration Timestamp DateTime";
    let wanted = match module.to_token_stream().to_string().replace(' ', "").trim_start_matches("::") {
        "feed_xml::with::yes_no" => "bool",
        "feed_xml::with::clock" => "Duration",
        "feed_xml::with::rfc822" => "Timestamp",
        _ => return Ok(()),
    };
    match outer(field.value_type()) {
        Some((name, _)) if name != wanted && KNOWN.split(' ').any(|known| name == known) => {
            refuse(field.value_type(), format!("this spelling is of a `{wanted}`; use that type, or remove `with`"))
        }
        _ => Ok(()),
    }
}

/// `around` is the namespace of the field's variant or type.
fn check_names(field: &Field, around: Option<&str>, on_host: bool, seen: &mut Names) -> Result<()> {
    let inherits = field.role == Role::Child || on_host || field.attrs.has("qualified");
    let inherited = || if inherits { around.map(String::from) } else { Some(String::new()) };
    let namespace = namespace(&field.attrs).or_else(inherited);
    for name in &field.names {
        check_name(name)?;
        if field.role == Role::Attribute && name.value() == "xmlns" {
            refuse(name, "the writer declares namespaces; use `namespace` and `prefix`, and remove this field")?;
        }
        seen.insert((field.role, namespace.clone(), name.value()), name, "field")?;
    }
    Ok(())
}

fn check_namespace(attrs: &Attrs) -> Result<()> {
    if let (Some(key), None) = (attrs.key("prefix").or(attrs.key("namespace_alias")), &attrs.namespace) {
        refuse(key, format!("`{key}` needs a namespace; add `namespace = \"...\"` beside it"))?;
    }
    let Some(prefix) = &attrs.prefix else { return Ok(()) };
    check_prefix(prefix)?;
    if namespace(attrs).is_some_and(|namespace| namespace.is_empty()) {
        refuse(prefix, "a name without a namespace has no prefix; remove it")?;
    }
    Ok(())
}

fn check_prefix(prefix: &LitStr) -> Result<()> {
    if prefix.value() == "xmlns" || !is_ncname(&prefix.value()) {
        refuse(prefix, "XML does not allow this prefix; use a short word without a colon, such as \"ex\"")?;
    }
    Ok(())
}

fn check_name(name: &LitStr) -> Result<()> {
    match name.value() {
        text if is_ncname(&text) => Ok(()),
        text if text.contains(':') => refuse(name, "a name has no prefix; write the local name, and set `namespace`"),
        _ => refuse(name, "XML does not allow this name; start with a letter or `_`, then use those, digits, `-`, `.`"),
    }
}

/// Refuses each of `others` beside `key`.
fn exclude(attrs: &Attrs, key: &str, others: &str) -> Result<()> {
    match others.split(' ').find_map(|other| attrs.key(other)).filter(|_| attrs.has(key)) {
        Some(other) => refuse(other, format!("`{other}` cannot go with `{key}`; remove one of them")),
        None => Ok(()),
    }
}

/// The names that are taken, each with its role and namespace.
#[derive(Default)]
struct Names(Vec<(Role, Option<String>, String)>);

impl Names {
    fn insert(&mut self, key: (Role, Option<String>, String), at: &LitStr, what: &str) -> Result<()> {
        if self.0.contains(&key) {
            refuse(at, format!("the name `{}` is taken; `rename` this {what}, or remove the alias", at.value()))?;
        }
        self.0.push(key);
        Ok(())
    }
}

/// The declared namespace, or the path of its constant.
fn namespace(attrs: &Attrs) -> Option<String> {
    attrs.namespace.as_ref().map(|expr| literal(expr).unwrap_or_else(|| expr.to_token_stream().to_string()))
}

fn literal(expr: &Expr) -> Option<String> {
    if let Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) = expr { Some(text.value()) } else { None }
}

/// A name without a colon (XML 1.0, 2.3). feed-model has the same rule, but depends on this crate.
fn is_ncname(text: &str) -> bool {
    let starts = |c| {
        matches!(c, 'a'..='z' | 'A'..='Z' | '_' | '\u{C0}'..='\u{D6}' | '\u{D8}'..='\u{F6}' | '\u{F8}'..='\u{2FF}'
            | '\u{370}'..='\u{37D}' | '\u{37F}'..='\u{1FFF}' | '\u{200C}' | '\u{200D}' | '\u{2070}'..='\u{218F}'
            | '\u{2C00}'..='\u{2FEF}' | '\u{3001}'..='\u{D7FF}' | '\u{F900}'..='\u{FDCF}' | '\u{FDF0}'..='\u{FFFD}'
            | '\u{10000}'..='\u{EFFFF}')
    };
    let follows = |c| matches!(c, '0'..='9' | '-' | '.' | '\u{B7}' | '\u{300}'..='\u{36F}' | '\u{203F}' | '\u{2040}');
    text.starts_with(starts) && text.chars().all(|c| starts(c) || follows(c))
}

#[cfg(test)]
mod tests {
    use syn::{DeriveInput, parse_quote};

    use super::*;

    fn mistakes(input: &DeriveInput) -> String {
        let mut errors = Errors::default();
        check(&Item::new(input, Derive::Element, &mut errors), &mut errors);
        errors.0.iter().map(Error::to_string).collect()
    }

    #[test]
    fn a_variant_holds_its_own_type_only_in_a_child() {
        let endless = [
            parse_quote! { #[feed(tag = "kind")] enum Rule { Always, Not(Box<Rule>) } },
            parse_quote! { enum Rule { Always, #[feed(other)] Other(Box<Rule>) } },
        ];
        for input in &endless {
            assert!(mistakes(input).contains("flattened into itself"));
        }
        assert_eq!(mistakes(&parse_quote! { enum Rule { Always, Not(Box<Rule>) } }), "");
        assert_eq!(mistakes(&parse_quote! { #[feed(tag = "kind")] enum Rule { Not { rule: Box<Rule> } } }), "");
    }

    #[test]
    fn the_fields_of_a_variant_are_in_its_namespace() {
        let with_second_in = |namespace: &str| {
            mistakes(&parse_quote! {
                #[feed(namespace = "urn:example:a")]
                enum Part {
                    #[feed(namespace = "urn:example:b")]
                    Bolt { id: u8, #[feed(rename = "id", namespace = #namespace)] second: u8 },
                }
            })
        };
        assert_eq!(with_second_in("urn:example:a"), "");
        assert!(with_second_in("urn:example:b").contains("is taken"));
    }
}
