//! The tables that a derive writes, and which names they stand for.

use std::sync::OnceLock;

use super::ExtensionError;
use crate::Code;
use crate::base::value::xml_string::same;
use crate::base::violation::quoted;
use crate::markup::Name;
use crate::namespace::spelling;

/// The namespace of `xsi:nil`.
pub const XSI: &str = "http://www.w3.org/2001/XMLSchema-instance";

/// A namespace as a type declares it.
#[derive(Debug)]
pub struct Space {
    /// The spelling that is written.
    pub uri: &'static str,
    /// The prefix wished for, or none if empty.
    pub prefix: &'static str,
    /// Other spellings that are read.
    pub aliases: &'static [&'static str],
}

impl Space {
    const NONE: &Space = &Space { uri: "", prefix: "", aliases: &[] };

    /// Whether `name` is in this namespace, in any of its spellings.
    #[inline]
    pub fn has(&self, name: &Name) -> bool {
        spelling::is(name.namespace(), self.uri) || self.aliases.contains(&name.namespace())
    }
}

/// Where a field's value stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// In a child element.
    Child,
    /// In an attribute, which has a namespace only on a host.
    Attribute,
    /// In an attribute with a namespace.
    Qualified,
    /// In the element's own text.
    Text,
    /// Among the fields of the type around it.
    Flatten,
    /// In any element that no field names.
    Other,
}

/// A field of a struct or a variant of an enum.
#[derive(Debug)]
pub struct Field {
    pub(crate) kind: Kind,
    /// The local name that is written, then its aliases.
    names: &'static [&'static str],
    /// `None` takes the namespace of the element around it.
    space: Option<&'static Space>,
    /// What separates the items of a list. A space stands for any white space.
    pub(crate) separator: Option<char>,
    pub(crate) is_cdata: bool,
    /// The attribute that makes the element `None`.
    pub(super) nil: Option<&'static Field>,
    pub(super) root: Option<Root>,
    written: OnceLock<Name>,
}

/// What an extension says of itself. To its host it is one field: a child, or a flattened one.
#[derive(Clone, Copy, Debug)]
pub struct Root {
    /// The `type_name` of each container in its `on`, which may list any type at all. Empty for every container.
    pub hosts: fn() -> Vec<&'static str>,
    /// It stands in the content of an Atom entry.
    pub is_content: bool,
    /// It is an enum of elements.
    pub is_choice: bool,
    /// It has the key `nonstandard`.
    pub is_nonstandard: bool,
}

impl Field {
    /// The derive has checked the names.
    pub const fn new(
        kind: Kind,
        names: &'static [&'static str],
        space: Option<&'static Space>,
        separator: Option<char>,
    ) -> Self {
        Field { kind, names, space, separator, is_cdata: false, nil: None, root: None, written: OnceLock::new() }
    }

    /// The same field, with its text written as CDATA.
    #[must_use]
    pub const fn cdata(mut self) -> Self {
        self.is_cdata = true;
        self
    }

    /// The same field, which is `None` where its element has this attribute.
    #[must_use]
    pub const fn nil(mut self, attribute: &'static Field) -> Self {
        self.nil = Some(attribute);
        self
    }

    /// The same field, as a whole extension.
    #[must_use]
    pub const fn root(mut self, root: Root) -> Self {
        self.root = Some(root);
        self
    }

    pub(crate) fn local(&self) -> &'static str {
        self.names.first().copied().unwrap_or_default()
    }

    pub(crate) fn is_attribute(&self) -> bool {
        matches!(self.kind, Kind::Attribute | Kind::Qualified)
    }

    #[inline]
    pub(super) fn space(&self, scope: Scope) -> &'static Space {
        if self.kind == Kind::Attribute && !scope.on_host { Space::NONE } else { self.space.unwrap_or(scope.space) }
    }

    /// Whether the field is among the elements of an entry's content.
    #[inline]
    pub(super) fn is_in_content(&self, scope: Scope) -> bool {
        scope.in_content || (scope.on_host && self.root.is_some_and(|root| root.is_content))
    }

    /// The scope of the field's value.
    #[inline]
    pub(crate) fn inner(&self, scope: Scope) -> Scope {
        let beside = matches!(self.kind, Kind::Flatten | Kind::Other);
        Scope {
            space: self.space.unwrap_or(scope.space),
            on_host: beside && scope.on_host,
            in_content: beside && self.is_in_content(scope),
        }
    }

    /// Each field asks this of each name, and nearly all differ in the length of the local name.
    #[inline(always)]
    pub(crate) fn is_named(&self, name: &Name, scope: Scope) -> bool {
        self.has_local(name.local()) && self.space(scope).has(name)
    }

    #[inline(always)]
    pub(super) fn has_local(&self, local: &str) -> bool {
        self.names.iter().any(|name| same(name, local))
    }

    /// The name to write. It is built once, unless the type serves in more than one namespace.
    pub(crate) fn name(&self, scope: Scope) -> Result<Name, ExtensionError> {
        let Space { uri, prefix, .. } = *self.space(scope);
        let prefix = if prefix.is_empty() { spelling::usual_prefix(uri) } else { Some(prefix) };
        if let Some(name) = self.written.get().filter(|name| name.namespace() == uri && name.prefix() == prefix) {
            return Ok(name.clone());
        }
        let name = match prefix {
            Some(prefix) => Name::new(uri, &format!("{prefix}:{}", self.local()))?,
            None => Name::new(uri, self.local())?,
        };
        let name = if self.is_cdata { name.around_cdata() } else { name };
        let _ = self.written.set(name.clone());
        Ok(name)
    }

    /// Puts the field at the front of the error's path. `position` counts from 1.
    #[cold]
    pub(crate) fn blame(&self, error: ExtensionError, position: Option<usize>) -> ExtensionError {
        match (self.kind, position) {
            (Kind::Attribute | Kind::Qualified, _) => error.within(&format!("@{}", self.local())),
            (Kind::Child, Some(position)) => error.within(&format!("{}[{position}]", self.local())),
            (Kind::Child, None) => error.within(self.local()),
            (Kind::Text | Kind::Flatten | Kind::Other, _) => error,
        }
    }

    #[cold]
    pub(crate) fn missing(&self) -> ExtensionError {
        self.missing_beside(None, Scope::HOST)
    }

    /// `near` is a name that is there, and was perhaps meant.
    #[cold]
    pub(super) fn missing_beside(&self, near: Option<&Name>, scope: Scope) -> ExtensionError {
        let required = match self.kind {
            _ if self.separator.is_some() => "the list needs at least one value",
            Kind::Attribute | Kind::Qualified => "this attribute is required",
            Kind::Child if self.is_in_content(scope) => "this element is required, as the entry's content",
            Kind::Child => "this element is required",
            Kind::Text => "text is required",
            Kind::Flatten | Kind::Other => "a child element is required",
        };
        let space = self.space(scope);
        let message = match near {
            None => required.into(),
            Some(near) if space.has(near) => format!("{required}; {} differs in case", quoted(near.local())),
            Some(near) => {
                let (found, expected) = (shown(near.namespace()), shown(space.uri));
                format!("{required}; the {} that is there has {found}, and needs {expected}", quoted(near.local()))
            }
        };
        self.blame(ExtensionError::new(Code::MISSING, message), None)
    }

    #[cold]
    pub(crate) fn misnamed(&self, found: &Name) -> ExtensionError {
        let message = format!(
            "expected the element {} in the namespace {}, and found {} in {}",
            quoted(self.local()),
            quoted(self.space(Scope::HOST).uri),
            quoted(found.local()),
            quoted(found.namespace())
        );
        ExtensionError::new(Code::UNKNOWN_ELEMENT, message)
    }

    #[cold]
    pub(crate) fn repeated(&self) -> ExtensionError {
        self.blame(ExtensionError::new(Code::REPEATED, "this may occur only once"), None)
    }
}

fn shown(namespace: &str) -> String {
    if namespace.is_empty() { "no namespace".into() } else { format!("the namespace {}", quoted(namespace)) }
}

/// What the fields of a type inherit from the place where it stands.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scope {
    pub space: &'static Space,
    /// The fields sit directly on a container, which they share with other extensions.
    pub on_host: bool,
    /// The container is an Atom entry, and they sit in its content.
    pub in_content: bool,
}

impl Scope {
    pub const HOST: Scope = Scope { space: Space::NONE, on_host: true, in_content: false };
    pub const TEXT: Scope = Scope { on_host: false, ..Scope::HOST };
}
