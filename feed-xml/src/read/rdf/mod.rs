//! The XML of RSS 1.0 and 0.90.

mod references;
mod written_out;

use feed_model::rdf::*;
pub(crate) use references::References;

use super::container::{AttributeRule, ChildRule, Shape, attributes, children};
use super::field::readable;

readable!(Item: ItemDraft, Image: ImageDraft, TextInput: TextInputDraft);

/// Its references to the other elements are read by [`References`].
impl Shape for ChannelDraft {
    const ATTRIBUTES: &[AttributeRule<Self>] = attributes!("rdf:about" => about);
    const CHILDREN: &[ChildRule<Self>] =
        children!("title" => plain(title), "link" => value(link), "description" => html(description));
}

impl Shape for ItemDraft {
    const ATTRIBUTES: &[AttributeRule<Self>] = attributes!("rdf:about" => about);
    const CHILDREN: &[ChildRule<Self>] =
        children!("title" => plain(title), "link" => value(link), "description" => html(description));
    const ENTRY: Option<&str> = Some("item");
}

impl Shape for ImageDraft {
    const ATTRIBUTES: &[AttributeRule<Self>] = attributes!("rdf:about" => about);
    const CHILDREN: &[ChildRule<Self>] = children!("title" => html(title), "url" => value(url), "link" => value(link));
}

impl Shape for TextInputDraft {
    const ATTRIBUTES: &[AttributeRule<Self>] = attributes!("rdf:about" => about);
    const CHILDREN: &[ChildRule<Self>] = children! {
        "title" => html(title), "description" => html(description), "name" => value(name), "link" => value(link),
    };
}
