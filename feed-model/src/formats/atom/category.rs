use feed_derive::Model;

use crate::markup::Markup;
use crate::{Iri, XmlString};

/// A subject of an entry or feed (RFC 4287, 4.2.2). Where a setter takes one, a term alone will do.
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "an Atom category", spec = "RFC 4287, 4.2.2", dialect = Atom, text)]
pub struct Category {
    /// What identifies the category.
    term: XmlString,
    /// The scheme that the term belongs to.
    #[model(identifier)]
    scheme: Option<Iri>,
    /// A label for people.
    label: Option<XmlString>,
    markup: Markup,
}

impl Category {
    /// A category with only a term.
    pub fn new(term: impl Into<XmlString>) -> Self {
        Category { term: term.into(), scheme: None, label: None, markup: Markup::default() }
    }
}

crate::base::value::into_value!(Category, text, |term| Ok(Category::new(term)));
