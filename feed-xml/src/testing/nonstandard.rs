//! The round trip of a document that the strict reader refuses.

#[cfg(feature = "json")]
use feed_model::__private::json::compact_json;
use feed_model::__private::text::trim;
use feed_model::markup::{Attribute, Element, Node};

use super::difference;
use crate::{Writer, parse, parse_element};

/// Asserts that a proxy which reads `text` leniently passes on all that it says.
#[track_caller]
pub(super) fn assert_passes_through(text: &str, writer: Writer) {
    let parsed =
        parse(text).unwrap_or_else(|error| panic!("what was written does not read back:\n{error}\n\nin:\n{text}"));
    let again = writer.as_published(true).to_string(parsed.document());
    let is_same = again == text
        || matches!((parse_element(text), parse_element(&again)), (Ok(ours), Ok(theirs)) if same(&ours, &theirs));
    // What was set aside from a JSON Feed comes back without its indentation.
    #[cfg(feature = "json")]
    let is_same = is_same || text.starts_with('{') && compact_json(text) == compact_json(&again);
    assert!(is_same, "the markup changed in the round trip:\n{}\nin:\n{text}", difference(text, &again));
}

/// Equal, but for what a reader does not keep: the order of attributes, one that says only the default, and white
/// space around a value.
fn same(ours: &Element, theirs: &Element) -> bool {
    let is_default = |attribute: &Attribute| {
        matches!((attribute.name().local(), attribute.value()), ("isPermaLink", "true") | ("type", "text"))
    };
    let covers =
        |a: &Element, b: &Element| a.attributes().iter().all(|each| is_default(each) || b.attributes().contains(each));
    let [mut ours_inside, mut theirs_inside] = [ours, theirs]
        .map(|element| element.nodes().filter(|node| !matches!(node, Node::Text(text) if trim(text).is_empty())));
    let same_inside = ours_inside.all(|node| match (node, theirs_inside.next()) {
        (Node::Text(a), Some(Node::Text(b))) => trim(a) == trim(b),
        (Node::Element(a), Some(Node::Element(b))) => same(a, b),
        _ => false,
    });
    ours.name() == theirs.name()
        && covers(ours, theirs)
        && covers(theirs, ours)
        && same_inside
        && theirs_inside.next().is_none()
}

#[test]
#[should_panic = "the markup changed"]
fn a_loss_fails() {
    // The model keeps no attribute on an hour.
    let required = "<title/><link>urn:a</link><description/>";
    let xml = format!(
        "<rss version='2.0'><channel>{required}<skipHours><hour xml:lang='en'>1</hour></skipHours></channel></rss>"
    );
    assert_passes_through(&xml, Writer::new());
}
