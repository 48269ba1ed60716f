use feed_derive::Model;

use crate::formats::reserved;
use crate::markup::Markup;
use crate::{Uri, XmlString};

/// A form of one text field, such as a search box.
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "an RSS text input", spec = "RSS 2.0, <textInput>", dialect = Rss)]
#[model(children(title, description, name, link))]
#[model(reserved = reserved::part(""))]
pub struct TextInput {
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
