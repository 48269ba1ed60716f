use feed_derive::Model;

use crate::formats::reserved;
use crate::markup::Markup;
use crate::{IriRef, Uri, XmlString};

/// A form of one text field, such as a search box (RSS 1.0, 5.6).
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "an RSS 1.0 text input", spec = "RSS 1.0, 5.6", dialect = Rdf, complete)]
#[model(children(title, description, name, link))]
#[model(reserved = reserved::part("about"))]
pub struct TextInput {
    /// The identifier, unique in the document. The builder takes the link unless one is given.
    #[model(derived, called = "rdf:about", identifier)]
    about: IriRef,
    /// The label of the submit button.
    title: XmlString,
    /// What the form is for.
    description: XmlString,
    /// The name of the text field.
    name: XmlString,
    /// Where the form is sent.
    link: Uri,
    markup: Markup,
}

impl TextInputDraft {
    fn complete(&mut self) {
        self.about = self.about.take().or_else(|| self.link.clone().map(IriRef::from));
    }
}
