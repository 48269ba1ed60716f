//! From an [`Opml`] to XML.

use feed_model::markup::{Attribute, Element, Markup};

use super::{Opml, Outline};
use crate::Writer;
use crate::write::output::Output;
use crate::write::spelling::{Spelling, spelled};

/// Writes OPML 2.0 in UTF-8, with each outline on a line of its own.
pub fn to_string(opml: &Opml) -> String {
    let mut out = Output::new(Writer::new().indent(true));
    let none = Markup::default();
    out.document("", &[], &none, |out| {
        let mut root = out.tag(spelled!("opml"), &none);
        root.out.attribute("version", "2.0");
        opml.root.attributes.iter().for_each(|attribute| root.out.foreign_attribute(attribute));
        node(root.child(), spelled!("head"), &opml.head.attributes, &opml.head.elements, &[]);
        node(root.child(), spelled!("body"), &opml.body.attributes, &opml.body.elements, &opml.outlines);
        opml.root.elements.iter().for_each(|element| root.child().element(element, ""));
        root.end();
    });
    out.text
}

fn node(
    out: &mut Output,
    name: &'static Spelling,
    attributes: &[Attribute],
    elements: &[Element],
    outlines: &[Outline],
) {
    let none = Markup::default();
    let mut tag = out.tag(name, &none);
    attributes.iter().for_each(|attribute| tag.out.foreign_attribute(attribute));
    elements.iter().for_each(|element| tag.child().element(element, ""));
    for Outline { attributes, elements, outlines, .. } in outlines {
        node(tag.child(), spelled!("outline"), attributes, elements, outlines);
    }
    tag.end();
}
