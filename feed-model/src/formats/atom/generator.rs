use feed_derive::Model;

use crate::markup::Markup;
use crate::{IriRef, XmlString};

/// The program that made a feed (RFC 4287, 4.2.4). Where a setter takes one, a name alone will do.
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "an Atom generator", spec = "RFC 4287, 4.2.4", dialect = Atom, leaf)]
pub struct Generator {
    /// The program's name.
    name: XmlString,
    /// The program's address.
    uri: Option<IriRef>,
    /// The program's version.
    version: Option<XmlString>,
    markup: Markup,
}

impl Generator {
    /// A generator with only a name.
    pub fn new(name: impl Into<XmlString>) -> Self {
        Generator { name: name.into(), uri: None, version: None, markup: Markup::default() }
    }
}

crate::base::value::into_value!(Generator, text, |name| Ok(Generator::new(name)));
