use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::punctuated::Punctuated;
use syn::{Attribute, DeriveInput, Error, Ident, LitStr, Result, Token, Type};

use crate::ty::{held_by, outer};

pub(super) struct Model {
    pub ident: Ident,
    pub draft: Ident,
    pub builder: Ident,
    pub options: Options,
    pub fields: Vec<Field>,
}

#[derive(Default)]
pub(super) struct Options {
    pub name: String,
    pub spec: String,
    pub dialect: Option<Ident>,
    pub reserved: Option<syn::Expr>,
    pub leaf: bool,
    pub text: bool,
    pub root: bool,
    pub check: bool,
    pub complete: bool,
    pub children: Vec<Ident>,
    pub slots: Vec<Ident>,
    pub build_where: TokenStream,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Count {
    One,
    Optional,
    Many,
    NonEmpty,
    /// A `Markup`, which is the same in the draft.
    Markup,
}

/// What one value of a field is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// A number or a `bool`. Setters take it as it is, so that literals infer.
    Number,
    /// What a setter may be given as text, and may refuse: an address, a date and the like.
    Parsed,
    /// Any other value, such as a string.
    Value,
    /// A container, which a walk enters. Atom's text and content count, since they have markup.
    Container,
}

pub(super) struct Field {
    pub ident: Ident,
    pub docs: Vec<Attribute>,
    pub count: Count,
    /// The type of one value.
    pub value: Type,
    pub called: String,
    pub one: Option<Ident>,
    pub meets: Option<Ident>,
    pub plural_meets: Option<Ident>,
    pub default: bool,
    pub derived: bool,
    pub checked: bool,
    pub setter: Option<Ident>,
    pub copied_to: Option<Ident>,
    pub identifier: bool,
    pub html: bool,
    pub plain: bool,
    pub given: Option<syn::Path>,
    pub copy: bool,
    pub custom: bool,
    nonstandard: bool,
}

/// The types whose setters take `Nonstandard` text.
const NONSTANDARD: [&str; 7] = ["Contact", "Email", "Iri", "IriRef", "LanguageTag", "MediaType", "Uri"];

/// `PUB_DATE` for the field `pub_date`.
pub(super) fn key_of(field: &Ident) -> Ident {
    format_ident!("{}", field.to_string().to_uppercase())
}

fn own(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes.iter().filter(|attribute| attribute.path().is_ident("model"))
}

impl Model {
    pub fn parse(input: &DeriveInput) -> Result<Self> {
        let syn::Data::Struct(data) = &input.data else {
            return Err(Error::new(input.ident.span(), "a container is a struct"));
        };
        let mut options = Options::default();
        for attribute in own(&input.attrs) {
            attribute.parse_nested_meta(|meta| {
                let inside = || {
                    let content;
                    syn::parenthesized!(content in meta.input);
                    Ok::<_, Error>(content)
                };
                let list = || Ok::<_, Error>(Punctuated::<Ident, Token![,]>::parse_terminated(&inside()?)?.into_iter());
                match meta.path.require_ident()?.to_string().as_str() {
                    "name" => options.name = meta.value()?.parse::<LitStr>()?.value(),
                    "spec" => options.spec = meta.value()?.parse::<LitStr>()?.value(),
                    "dialect" => options.dialect = Some(meta.value()?.parse()?),
                    "reserved" => options.reserved = Some(meta.value()?.parse()?),
                    "leaf" => options.leaf = true,
                    "text" => options.text = true,
                    "root" => options.root = true,
                    "check" => options.check = true,
                    "complete" => options.complete = true,
                    "children" => options.children.extend(list()?),
                    "slots" => options.slots.extend(list()?),
                    "build_where" => options.build_where = inside()?.parse()?,
                    _ => return Err(meta.error("unknown key")),
                }
                Ok(())
            })?;
        }
        if options.name.is_empty() || options.spec.is_empty() || options.dialect.is_none() {
            return Err(Error::new(input.ident.span(), "a container needs `name`, `spec` and `dialect`"));
        }
        let ident = input.ident.clone();
        let fields = data.fields.iter().map(Field::parse).collect::<Result<_>>()?;
        Ok(Model {
            draft: format_ident!("{ident}Draft"),
            builder: format_ident!("{ident}Builder"),
            ident,
            options,
            fields,
        })
    }

    /// Whether users can reach its markup. JSON Feed has only notes there.
    pub fn is_xml(&self) -> bool {
        self.options.dialect.as_ref().is_some_and(|dialect| dialect != "Json")
    }
}

impl Field {
    fn parse(field: &syn::Field) -> Result<Self> {
        let ident = field.ident.clone().ok_or_else(|| Error::new_spanned(field, "a field needs a name"))?;
        let (count, value) = match outer(&field.ty) {
            Some((name, Some(value))) if name == "Option" => (Count::Optional, value),
            Some((name, Some(value))) if name == "Vec" => (Count::Many, value),
            Some((name, Some(value))) if name == "NonEmpty" => (Count::NonEmpty, value),
            Some((name, None)) if name == "Markup" => (Count::Markup, &field.ty),
            _ => (Count::One, &field.ty),
        };
        let mut parsed = Field {
            docs: field.attrs.iter().filter(|attribute| attribute.path().is_ident("doc")).cloned().collect(),
            count,
            value: value.clone(),
            called: ident.to_string(),
            ident,
            one: None,
            meets: None,
            plural_meets: None,
            default: false,
            derived: false,
            checked: false,
            setter: None,
            copied_to: None,
            identifier: false,
            html: false,
            plain: false,
            given: None,
            copy: false,
            custom: false,
            nonstandard: false,
        };
        for attribute in own(&field.attrs) {
            attribute.parse_nested_meta(|meta| {
                match meta.path.require_ident()?.to_string().as_str() {
                    "called" => parsed.called = meta.value()?.parse::<LitStr>()?.value(),
                    "one" => parsed.one = Some(meta.value()?.parse()?),
                    "meets" => parsed.meets = Some(meta.value()?.parse()?),
                    "plural_meets" => parsed.plural_meets = Some(meta.value()?.parse()?),
                    "default" => parsed.default = true,
                    "derived" => parsed.derived = true,
                    "checked" => parsed.checked = true,
                    "setter" => parsed.setter = Some(meta.value()?.parse()?),
                    "copied_to" => parsed.copied_to = Some(meta.value()?.parse()?),
                    "identifier" => parsed.identifier = true,
                    "html" => parsed.html = true,
                    "plain" => parsed.plain = true,
                    "given" => parsed.given = Some(meta.value()?.parse()?),
                    "copy" => parsed.copy = true,
                    "nonstandard" => parsed.nonstandard = true,
                    "custom" => parsed.custom = true,
                    _ => return Err(meta.error("unknown key")),
                }
                Ok(())
            })?;
        }
        Ok(parsed)
    }

    pub fn holds(&self, names: &[&str]) -> bool {
        outer(&self.value).is_some_and(|(name, _)| names.iter().any(|candidate| name == candidate))
    }

    /// The `T` of a `Box<T>`, which holds a large value that is rarely present.
    pub fn boxed(&self) -> Option<&Type> {
        held_by("Box", &self.value)
    }

    pub fn may_be_nonstandard(&self) -> bool {
        self.nonstandard || self.holds(&NONSTANDARD)
    }

    /// The name of the constant that its notes go by.
    pub fn key(&self) -> Ident {
        key_of(&self.ident)
    }

    pub fn kind(&self) -> Kind {
        if self.holds(&["bool", "u8", "u16", "u32", "u64", "f64"]) {
            Kind::Number
        } else if self.holds(&NONSTANDARD) || self.holds(&["Rel", "Timestamp"]) {
            Kind::Parsed
        } else if self.holds(&["Custom", "Day", "Fragment", "Markup", "Stylesheet", "Version", "XmlString"]) {
            Kind::Value
        } else {
            Kind::Container
        }
    }

    pub fn is_number(&self) -> bool {
        self.kind() == Kind::Number
    }

    /// What a single field's setter takes, and makes a value of.
    pub fn argument_type(&self) -> TokenStream {
        let value = &self.value;
        if self.html { quote!(crate::rss::Html) } else { quote!(#value) }
    }

    /// The trait of what its setters take. Two types have one of their own, for the sake of its compile error.
    pub fn input_trait(&self) -> TokenStream {
        if self.holds(&["Timestamp"]) {
            quote!(crate::base::value::IntoTimestamp)
        } else if self.holds(&["Link"]) {
            quote!(crate::atom::IntoLink)
        } else {
            let argument = self.argument_type();
            quote!(crate::IntoValue<#argument>)
        }
    }

    /// The expression that makes a `Taken` of the setter's argument, which has the field's name.
    pub fn take(&self) -> TokenStream {
        let Field { ident, value, .. } = self;
        let taken = match self.kind() {
            Kind::Number => quote!(Ok(crate::base::value::Given::Standard(#ident))),
            Kind::Parsed if !self.identifier => quote!(crate::formats::argument::parsed::<#value>(#ident)),
            _ if self.html => quote!(crate::rss::Html::take(#ident)),
            _ => quote!(crate::formats::argument::exact::<#value>(#ident)),
        };
        match &self.given {
            Some(rule) => quote!(#taken.and_then(|value| Ok(#rule(value)?))),
            None => taken,
        }
    }

    /// Whether the builder must be given it, exactly once.
    pub fn is_required(&self) -> bool {
        self.count == Count::One && !self.default && !self.derived
    }

    /// "a `title`" or "an `id`".
    pub fn with_article(&self) -> String {
        let is_vowel =
            self.called.starts_with(['a', 'e', 'i', 'o']) || ["href", "rdf:about", "updated"].contains(&&*self.called);
        format!("{} `{}`", if is_vowel { "an" } else { "a" }, self.called)
    }
}
