use feed_derive::Model;

use crate::XmlString;
use crate::formats::reserved;
use crate::markup::Markup;

/// A subject of a channel or item. Where a setter takes one, a term alone will do.
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "an RSS category", spec = "RSS 2.0, <category>", dialect = Rss, leaf)]
#[model(reserved = reserved::part("domain"))]
pub struct Category {
    /// The subject; slashes part the levels of a hierarchy.
    term: XmlString,
    /// What identifies the taxonomy that the term belongs to.
    domain: Option<XmlString>,
    markup: Markup,
}

impl Category {
    /// A category with only a term.
    pub fn new(term: impl Into<XmlString>) -> Self {
        Category { term: term.into(), domain: None, markup: Markup::default() }
    }
}

crate::base::value::into_value!(Category, text, |term| Ok(Category::new(term)));
