//! The XML of RSS 1.0 and 0.90.

mod references;

use feed_model::__private::{Field, PrivateChannelDraft, RDF_ROOT_HOST};
use feed_model::rdf::*;
pub(crate) use references::References;

use super::Reader;
use super::container::{AttributeRule, ChildRule, Shape, attributes, children};
use super::field::readable;
use crate::scan::Event;

readable!(Item: ItemDraft, Image: ImageDraft, TextInput: TextInputDraft);

/// Its references to the other elements are read by [`References`].
impl Shape for ChannelDraft {
    const ATTRIBUTES: &[AttributeRule<Self>] = attributes!("rdf:about" => about);
    const CHILDREN: &[ChildRule<Self>] =
        children!("title" => html(title), "link" => value(link), "description" => html(description));
}

impl Shape for ItemDraft {
    const ATTRIBUTES: &[AttributeRule<Self>] = attributes!("rdf:about" => about);
    const CHILDREN: &[ChildRule<Self>] =
        children!("title" => html(title), "link" => value(link), "description" => html(description));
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

impl Reader<'_> {
    /// Reads a child of `rdf:RDF` other than an item.
    pub(super) fn rdf_child(&mut self, channel: &mut ChannelDraft, references: &mut References) {
        let is_core = self.scanner.vocabulary() == self.state.core;
        match self.scanner.local() {
            "channel" if is_core && references.channel.is_none() => self.rdf_channel(channel, references),
            "channel" if is_core => self.second_channel(&mut channel.root_markup),
            "image" if is_core => self.one(&mut channel.image, Channel::IMAGE, &mut channel.markup),
            "textinput" if is_core => self.one(&mut channel.text_input, Channel::TEXT_INPUT, &mut channel.markup),
            _ => self.root_child(&RDF_ROOT_HOST, &mut channel.root_markup),
        }
    }

    fn rdf_channel(&mut self, channel: &mut ChannelDraft, references: &mut References) {
        references.channel = Some(self.scanner.span());
        self.state.places.get_mut(0).span = self.scanner.span();
        let bases = self.state.bases.len();
        self.own_attributes(channel);
        channel.introduce(&mut self.state.context, &mut self.state.mended);
        self.report_mended(true);
        while self.next_child(Field::NONE, &mut channel.markup) == Event::Start {
            let is_core = self.scanner.vocabulary() == self.state.core;
            match self.scanner.local() {
                "item" if is_core => references.hold_item(self, channel),
                "items" | "image" | "textinput" if is_core => references.read(self, &mut channel.markup),
                _ => self.child(channel),
            }
        }
        self.flush_elements(&mut channel.markup);
        self.state.context.site = channel.link.clone();
        self.state.bases.truncate(bases);
    }
}
