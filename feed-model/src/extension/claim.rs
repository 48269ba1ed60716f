//! Which of the fields that share an element gets a name.

use super::ExtensionError;
use super::derive::{Codec, Field, Kind, Result};
use super::field::Scope;
use crate::Code;
use crate::base::violation::quoted;
use crate::markup::Name;

/// How a type asks for a name. The strongest claim among an element's fields gets it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Claim {
    strength: Strength,
    /// Two fields make it, so each would read the name and write it.
    is_clash: bool,
    /// It is made by, or from inside, an extension that has the key `nonstandard`.
    is_nonstandard: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Strength {
    None,
    Unknown,
    Other,
    Named,
}

impl Claim {
    /// Not at all.
    pub const NONE: Claim = Claim::new(Strength::None);
    /// As one of the leftovers.
    pub const UNKNOWN: Claim = Claim::new(Strength::Unknown);
    /// As an element of any name.
    pub const OTHER: Claim = Claim::new(Strength::Other);
    /// By name.
    pub const NAMED: Claim = Claim::new(Strength::Named);

    const fn new(strength: Strength) -> Self {
        Claim { strength, is_clash: false, is_nonstandard: false }
    }

    /// Whether the field that gets the name may have it though it has no namespace.
    pub(super) fn is_nonstandard(self) -> bool {
        self.is_nonstandard
    }

    /// The claim of two fields side by side.
    #[inline]
    #[must_use]
    pub fn and(self, other: Claim) -> Claim {
        if self.strength == other.strength && self != Claim::NONE {
            return Claim { is_clash: true, is_nonstandard: self.is_nonstandard || other.is_nonstandard, ..self };
        }
        self.max(other)
    }
}

/// Asks a type for its claim on an element, an attribute or the text.
#[derive(Clone, Copy, Debug)]
pub struct Query<'a> {
    subject: Subject<'a>,
    /// The subject is an element of an entry's content.
    is_in_content: bool,
    /// Where the type that is asked stands.
    scope: Scope,
}

#[derive(Clone, Copy, Debug)]
enum Subject<'a> {
    Element(&'a Name),
    Attribute(&'a Name),
    Text,
}

impl Scope {
    #[inline]
    pub fn element(self, name: &Name) -> Query<'_> {
        Query { subject: Subject::Element(name), is_in_content: self.in_content, scope: self }
    }

    /// For a type that stands on an entry, an element of that entry's content.
    pub fn content_element(self, name: &Name) -> Query<'_> {
        Query { subject: Subject::Element(name), is_in_content: true, scope: self }
    }

    #[inline]
    pub fn attribute(self, name: &Name) -> Query<'_> {
        Query { subject: Subject::Attribute(name), is_in_content: false, scope: self }
    }

    pub fn text(self) -> Query<'static> {
        Query { subject: Subject::Text, is_in_content: false, scope: self }
    }
}

impl Query<'_> {
    /// The strongest claim of these fields, leaving out those that are flattened.
    pub fn fields(&self, fields: &[Field]) -> Claim {
        let (name, is_attribute) = match self.subject {
            Subject::Element(name) => (name, false),
            Subject::Attribute(name) => (name, true),
            Subject::Text if fields.iter().any(|field| field.kind == Kind::Text) => return Claim::NAMED,
            Subject::Text => return Claim::NONE,
        };
        let local = name.local();
        let mut claim = Claim::NONE;
        for field in fields {
            if field.has_local(local) && field.is_attribute() == is_attribute && self.is_in_place_of(field, name) {
                return Claim::NAMED;
            }
            if field.kind == Kind::Other {
                claim = self.within(field).any_element();
            }
        }
        claim
    }

    fn is_in_place_of(&self, field: &Field, name: &Name) -> bool {
        field.space(self.scope).has(name) && field.is_in_content(self.scope) == self.is_in_content
    }

    /// The claim of a flattened field.
    #[inline]
    pub fn flattened<S, T>(&self, field: &Field, codec: Codec<S, T>) -> Claim {
        let field = codec.standing_for(field, self.scope);
        let mut claim = if field.kind == Kind::Child {
            self.fields(std::slice::from_ref(field))
        } else {
            (codec.claim)(&self.within(field))
        };
        if claim != Claim::NONE && field.root.is_some_and(|root| root.is_nonstandard) {
            claim.is_nonstandard = true;
        }
        claim
    }

    #[inline]
    fn within(&self, field: &Field) -> Self {
        Query { scope: field.inner(self.scope), ..*self }
    }

    /// The claim of a value.
    pub fn text(&self) -> Claim {
        if matches!(self.subject, Subject::Text) { Claim::NAMED } else { Claim::NONE }
    }

    /// The claim of a type that takes all that is in an element.
    pub fn everything(&self) -> Claim {
        self.any_element().max(self.text()).max(self.unknown())
    }

    pub(crate) fn any_element(&self) -> Claim {
        match self.subject {
            Subject::Element(name) if self.reaches(name) => Claim::OTHER,
            _ => Claim::NONE,
        }
    }

    pub(crate) fn unknown(&self) -> Claim {
        match self.subject {
            Subject::Element(name) | Subject::Attribute(name) if self.reaches(name) => Claim::UNKNOWN,
            _ => Claim::NONE,
        }
    }

    pub(crate) fn is_on_host(&self) -> bool {
        self.scope.on_host
    }

    /// Whether a catch-all may take the name.
    fn reaches(&self, name: &Name) -> bool {
        if self.scope.in_content || self.is_in_content {
            return self.scope.in_content == self.is_in_content;
        }
        // On a host, it leaves the names of other extensions alone.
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

    #[inline]
    pub fn is_known(self) -> bool {
        self.0.is_some()
    }

    pub fn claim(self, query: &Query<'_>) -> Claim {
        self.0.map_or(Claim::NONE, |(claim, scope)| claim(&Query { scope, ..*query }))
    }

    /// Whether a field whose claim is `own` gets the subject of `query`.
    #[inline]
    pub fn grants(self, own: Claim, query: &Query<'_>) -> bool {
        own >= Claim::NAMED || (own != Claim::NONE && own.strength >= self.claim(query).strength)
    }

    /// Refuses a subject that two fields ask for. A derive sees one type at a time, so it cannot.
    #[inline]
    pub fn refuse_clash(self, query: &Query<'_>) -> Result<()> {
        if self.claim(query).is_clash { Err(clash(query.subject)) } else { Ok(()) }
    }
}

#[cold]
fn clash(subject: Subject<'_>) -> ExtensionError {
    let subject = match subject {
        Subject::Element(name) => format!("the element {}", quoted(name.local())),
        Subject::Attribute(name) => format!("the attribute {}", quoted(name.local())),
        Subject::Text => "the text".into(),
    };
    let message = format!("two types that stand side by side both take {subject}; rename or remove one's field");
    ExtensionError::new(Code::REPEATED, message)
}
