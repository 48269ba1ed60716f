//! The shape of the tables.

use super::Subject;
use super::form::Form;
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

    pub fn prefix(&self) -> &'static str {
        spelling::usual_prefix(self.namespace).unwrap_or_default()
    }
}

/// What an element may hold.
pub struct Rule {
    pub name: &'static str,
    pub required: bool,
    pub repeats: bool,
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
}

pub const fn must(name: &'static str, form: Form) -> AttributeRule {
    AttributeRule { name, required: true, form }
}

pub const fn may(name: &'static str, form: Form) -> AttributeRule {
    AttributeRule { name, required: false, form }
}
