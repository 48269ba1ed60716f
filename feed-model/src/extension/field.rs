//! The tables that a derive writes, and which names they stand for.

use std::sync::OnceLock;

use super::ExtensionError;
use super::codec::Codec;
use crate::Code;
use crate::base::violation::quoted;
use crate::markup::Name;
use crate::namespace::spelling;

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

/// What an extension says of itself.
#[derive(Debug)]
pub struct Declared {
    /// Its namespace.
    pub space: &'static Space,
    /// The `type_name` of each container in its `on`, which may list any type at all.
    pub hosts: Vec<&'static str>,
}

impl Declared {
    /// From the keys `namespace` and `on`.
    pub fn new(space: Option<&'static Space>, hosts: &[&'static str]) -> Self {
        Declared { space: space.unwrap_or(Space::NONE), hosts: hosts.into() }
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
    written: OnceLock<Name>,
}

impl Field {
    /// The derive has checked the names.
    pub const fn new(
        kind: Kind,
        names: &'static [&'static str],
        space: Option<&'static Space>,
        separator: Option<char>,
    ) -> Self {
        Field { kind, names, space, separator, is_cdata: false, written: OnceLock::new() }
    }

    /// The same field, with its text written as CDATA.
    #[must_use]
    pub const fn cdata(mut self) -> Self {
        self.is_cdata = true;
        self
    }

    pub(crate) fn local(&self) -> &'static str {
        self.names.first().copied().unwrap_or_default()
    }

    pub(crate) fn is_attribute(&self) -> bool {
        matches!(self.kind, Kind::Attribute | Kind::Qualified)
    }

    #[inline]
    fn space(&self, scope: Scope) -> &'static Space {
        if self.kind == Kind::Attribute && !scope.on_host { Space::NONE } else { self.space.unwrap_or(scope.space) }
    }

    /// The scope of the field's value.
    #[inline]
    pub(crate) fn inner(&self, scope: Scope) -> Scope {
        let beside = matches!(self.kind, Kind::Flatten | Kind::Other);
        Scope { space: self.space.unwrap_or(scope.space), on_host: scope.on_host && beside }
    }

    #[inline]
    pub(crate) fn is_named(&self, name: &Name, scope: Scope) -> bool {
        self.names.contains(&name.local()) && self.space(scope).has(name)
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
        let message = match self.kind {
            _ if self.separator.is_some() => "the list needs at least one value",
            Kind::Attribute | Kind::Qualified => "this attribute is required",
            Kind::Child => "this element is required",
            Kind::Text => "text is required",
            Kind::Flatten | Kind::Other => "a child element is required",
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

/// What the fields of a type inherit from the place where it stands.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scope {
    pub space: &'static Space,
    /// The fields sit directly on a container, which they share with other extensions.
    pub on_host: bool,
}

impl Scope {
    pub const HOST: Scope = Scope { space: Space::NONE, on_host: true };
    pub const TEXT: Scope = Scope { space: Space::NONE, on_host: false };

    #[inline]
    pub fn element(self, name: &Name) -> Query<'_> {
        Query { subject: Subject::Element(name), scope: self }
    }

    #[inline]
    pub fn attribute(self, name: &Name) -> Query<'_> {
        Query { subject: Subject::Attribute(name), scope: self }
    }

    pub fn text(self) -> Query<'static> {
        Query { subject: Subject::Text, scope: self }
    }
}

/// How strongly a type asks for a name. The strongest claim among an element's fields gets it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Claim {
    /// Not at all.
    None,
    /// As one of the leftovers.
    Unknown,
    /// As an element of any name.
    Other,
    /// By name.
    Named,
}

/// Asks a type for its claim on an element, an attribute or the text.
#[derive(Clone, Copy, Debug)]
pub struct Query<'a> {
    subject: Subject<'a>,
    scope: Scope,
}

#[derive(Clone, Copy, Debug)]
enum Subject<'a> {
    Element(&'a Name),
    Attribute(&'a Name),
    Text,
}

impl Query<'_> {
    /// The strongest claim of these fields, leaving out those that are flattened.
    pub fn fields(&self, fields: &[Field]) -> Claim {
        let mut claim = Claim::None;
        for field in fields {
            match (field.kind, self.subject) {
                (Kind::Child, Subject::Element(name))
                | (Kind::Attribute | Kind::Qualified, Subject::Attribute(name))
                    if field.is_named(name, self.scope) =>
                {
                    return Claim::Named;
                }
                (Kind::Text, Subject::Text) => return Claim::Named,
                (Kind::Other, _) => claim = self.within(field).any_element(),
                _ => {}
            }
        }
        claim
    }

    /// The claim of a flattened field.
    #[inline]
    pub fn flattened<S, T>(&self, field: &Field, codec: Codec<S, T>) -> Claim {
        (codec.claim)(&self.within(field))
    }

    #[inline]
    fn within(&self, field: &Field) -> Self {
        Query { subject: self.subject, scope: field.inner(self.scope) }
    }

    /// The claim of a value.
    pub fn text(&self) -> Claim {
        if matches!(self.subject, Subject::Text) { Claim::Named } else { Claim::None }
    }

    /// The claim of a type that takes all that is in an element.
    pub fn everything(&self) -> Claim {
        self.any_element().max(self.text()).max(self.unknown())
    }

    pub(crate) fn any_element(&self) -> Claim {
        match self.subject {
            Subject::Element(name) if self.reaches(name) => Claim::Other,
            _ => Claim::None,
        }
    }

    pub(crate) fn unknown(&self) -> Claim {
        match self.subject {
            Subject::Element(name) | Subject::Attribute(name) if self.reaches(name) => Claim::Unknown,
            _ => Claim::None,
        }
    }

    pub(crate) fn is_on_host(&self) -> bool {
        self.scope.on_host
    }

    /// On a host, a catch-all leaves the names of other extensions alone.
    fn reaches(&self, name: &Name) -> bool {
        !self.scope.on_host || self.scope.space.has(name)
    }
}

/// A type's answer to a [`Query`].
pub(crate) type Claimant = fn(&Query<'_>) -> Claim;

/// The outermost type whose fields share an element, which settles what a catch-all gets.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Owner(Option<(Claimant, Scope)>);

impl Owner {
    #[inline]
    pub fn or(self, claim: Claimant, scope: Scope) -> Self {
        Owner(self.0.or(Some((claim, scope))))
    }

    pub fn claim(self, query: &Query<'_>) -> Claim {
        self.0.map_or(Claim::None, |(claim, scope)| claim(&Query { subject: query.subject, scope }))
    }

    /// Whether a field whose claim is `own` gets the subject of `query`.
    #[inline]
    pub fn grants(self, own: Claim, query: &Query<'_>) -> bool {
        own == Claim::Named || (own != Claim::None && own >= self.claim(query))
    }
}
