//! Writing a piece of XML that is no feed.

use feed_model::markup::Element;

use super::Writer;
use super::output::Output;

/// Writes one element, with the declarations of its namespaces. [`parse_element`](crate::parse_element) reads it back.
///
/// There is no XML declaration, so the text can be a document of its own or go inside another. That makes an AtomPub
/// service document of an extension's `to_element`, and gives an entry that is nested in foreign markup to
/// [`parse`](crate::parse).
///
/// ```
/// #[derive(feed_xml::Extension)]
/// #[feed(element = "price", namespace = "urn:example:shop", prefix = "s")]
/// struct Price(u32);
///
/// let element = feed_xml::Extension::to_element(&Price(4))?;
/// assert_eq!(feed_xml::write_element(&element), r#"<s:price xmlns:s="urn:example:shop">4</s:price>"#);
/// # Ok::<(), feed_xml::ExtensionError>(())
/// ```
pub fn write_element(element: &Element) -> String {
    let mut out = Output::new(Writer::new());
    out.element(element, "");
    let after_name = out.text.find([' ', '/', '>']).expect("a start tag has an end");
    out.text.insert_str(after_name, &out.namespaces.freeze());
    out.text
}
