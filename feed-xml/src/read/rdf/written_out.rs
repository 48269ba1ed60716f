//! An `image` or a `textinput` that is written out inside the channel, as in RSS 2.0, where RSS 1.0 only refers to it.

use feed_model::__private::read::repair;
use feed_model::__private::text::{string, trim};
use feed_model::markup::Element;
use feed_model::rdf::{Image, ImageDraft, TextInput, TextInputDraft};
use feed_model::{IriRef, Uri, XmlString, namespace};

use crate::read::Reader;
use crate::read::value::Value;

pub(super) fn image(reader: &mut Reader<'_>, element: &Element) -> Option<Image> {
    let mut draft = ImageDraft::default();
    draft.url = Some(address(reader, element, "url")?);
    draft.about = about(element);
    draft.title = text(element, "title");
    draft.link = address(reader, element, "link");
    repair(draft, &mut reader.state.context, &mut Vec::new())
}

pub(super) fn text_input(reader: &mut Reader<'_>, element: &Element) -> Option<TextInput> {
    let mut draft = TextInputDraft::default();
    draft.link = Some(address(reader, element, "link")?);
    draft.about = about(element);
    draft.title = text(element, "title");
    draft.description = text(element, "description");
    draft.name = text(element, "name");
    repair(draft, &mut reader.state.context, &mut Vec::new())
}

fn about(element: &Element) -> Option<IriRef> {
    ["about", "resource"].into_iter().find_map(|name| element.attribute(namespace::RDF, name)?.parse().ok())
}

fn text(element: &Element, local: &str) -> Option<XmlString> {
    element.children().find(|child| child.name().is(namespace::RSS_1, local)).map(|child| string(&child.text()))
}

fn address(reader: &mut Reader<'_>, element: &Element, local: &str) -> Option<Uri> {
    let text = text(element, local)?;
    trim(&text).parse().ok().or_else(|| Some(Uri::respell(trim(&text), reader)?.0))
}
