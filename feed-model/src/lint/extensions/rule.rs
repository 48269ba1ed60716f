//! The shape of the tables.

use super::Subject;
use super::form::Form;
use crate::formats::walk::Concrete;
use crate::namespace::spelling;

/// The names of one namespace.
pub struct Vocabulary {
    pub namespace: &'static str,
    pub spec: &'static str,
    /// The elements that stand on a host.
    pub elements: Rules,
    /// The attributes that stand on elements of other namespaces.
    pub attributes: &'static [AttributeRule],
}

/// Groups of rules, so that several elements can share one.
pub type Rules = &'static [&'static [Rule]];

pub fn find(rules: Rules, local: &str) -> Option<&'static Rule> {
    rules.iter().copied().flatten().find(|rule| rule.name == local)
}

impl Vocabulary {
    pub fn rule(&self, local: &str) -> Option<&'static Rule> {
        find(self.elements, local)
    }

    /// The name of one of its elements, as messages write it.
    pub fn qualified(&self, local: &str) -> String {
        if self.namespace.is_empty() { local.into() } else { format!("{}:{local}", self.prefix()) }
    }

    pub fn prefix(&self) -> &'static str {
        spelling::usual_prefix(self.namespace).unwrap_or_default()
    }
}

/// What kind of element a name of an extension stands in or on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Parent {
    /// A channel, an Atom feed, or an Atom source, which copies a feed's elements.
    Channel,
    /// An item, an entry or a live item.
    Item,
    /// An Atom link.
    Link,
    /// Atom content with a `src`.
    ExternalContent,
    Other,
}

impl Parent {
    pub fn of(container: Concrete<'_>) -> Self {
        match container {
            Concrete::AtomFeed(_) | Concrete::AtomSource(_) | Concrete::RssChannel(_) | Concrete::RdfChannel(_) => {
                Parent::Channel
            }
            Concrete::AtomEntry(_) | Concrete::RssItem(_) | Concrete::RdfItem(_) => Parent::Item,
            Concrete::AtomLink(_) => Parent::Link,
            Concrete::AtomExternalContent(_) => Parent::ExternalContent,
            _ => Parent::Other,
        }
    }
}

/// The places that a specification gives a name a meaning in. If there are none, any will do.
pub type Parents = &'static [Parent];

pub const IN_CHANNEL: Parents = &[Parent::Channel];
pub const IN_ITEM: Parents = &[Parent::Item];
pub const IN_EITHER: Parents = &[Parent::Channel, Parent::Item];

/// The advice for a name at `actual`, unless that is one of `places`.
pub fn misplaced(places: Parents, actual: Parent) -> Option<String> {
    let words = |place: &Parent| match place {
        Parent::Channel => "in the channel or feed",
        Parent::Item => "in an item or entry",
        Parent::Link => "on an Atom `link`",
        Parent::ExternalContent => "on Atom `content` with a `src`",
        Parent::Other => "elsewhere",
    };
    (!places.is_empty() && !places.contains(&actual))
        .then(|| format!("it means nothing here; put it {}", Vec::from_iter(places.iter().map(words)).join(" or ")))
}

/// What an element may hold.
pub struct Rule {
    pub name: &'static str,
    pub required: bool,
    pub repeats: bool,
    /// Where it may stand, unless it is among the `children` of another rule.
    pub places: Parents,
    /// Its other attributes and its content are not looked at.
    pub is_open: bool,
    pub attributes: &'static [AttributeRule],
    /// The form of its text, if it holds text and no children.
    pub text: Option<Form>,
    pub children: Rules,
    /// The namespace of `children`, if it is not the element's own.
    pub children_in: Option<&'static str>,
    /// The rules that span attributes, text and children.
    pub more: Option<fn(&mut Subject<'_, '_>)>,
}

/// An element that occurs at most once and holds nothing.
pub const fn element(name: &'static str) -> Rule {
    let (attributes, children) = (&[], &[]);
    Rule {
        name,
        required: false,
        repeats: false,
        places: &[],
        is_open: false,
        attributes,
        text: None,
        children,
        children_in: None,
        more: None,
    }
}

/// An element that occurs at most once and holds text.
pub const fn text(name: &'static str, form: Form) -> Rule {
    Rule { text: Some(form), ..element(name) }
}

impl Rule {
    pub const fn required(self) -> Self {
        Rule { required: true, ..self }
    }

    pub const fn many(self) -> Self {
        Rule { repeats: true, ..self }
    }

    pub const fn only(self, places: Parents) -> Self {
        Rule { places, ..self }
    }

    pub const fn open(self) -> Self {
        Rule { is_open: true, ..self }
    }

    pub const fn with(self, attributes: &'static [AttributeRule]) -> Self {
        Rule { attributes, ..self }
    }

    pub const fn holding(self, children: Rules) -> Self {
        Rule { children, ..self }
    }

    pub const fn of(self, namespace: &'static str) -> Self {
        Rule { children_in: Some(namespace), ..self }
    }

    pub const fn and(self, more: fn(&mut Subject<'_, '_>)) -> Self {
        Rule { more: Some(more), ..self }
    }
}

pub struct AttributeRule {
    pub name: &'static str,
    pub required: bool,
    pub form: Form,
    pub places: Parents,
}

impl AttributeRule {
    pub const fn only(self, places: Parents) -> Self {
        AttributeRule { places, ..self }
    }
}

pub const fn must(name: &'static str, form: Form) -> AttributeRule {
    AttributeRule { name, required: true, form, places: &[] }
}

pub const fn may(name: &'static str, form: Form) -> AttributeRule {
    AttributeRule { name, required: false, form, places: &[] }
}
