//! Writing text and element trees as HTML.

use std::borrow::Cow;

use super::guess::{is_element, may_be_html};
use crate::markup::escape::{escape, push_escaped};
use crate::markup::{Element, Fragment, Name, Node};
use crate::namespace;

/// Plain text as HTML that shows its line breaks too.
pub fn from_plain(text: &str) -> Cow<'_, str> {
    let html = escape(text);
    match memchr::memchr2(b'\n', b'\r', html.as_bytes()) {
        None => html,
        Some(_) => html.replace("\r\n", "\n").replace(['\n', '\r'], "<br>\n").into(),
    }
}

/// Whether HTML gives the element of this name no content and no end tag.
pub fn is_void(name: &str) -> bool {
    ["area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "param", "source", "track", "wbr"]
        .iter()
        .any(|void| void.eq_ignore_ascii_case(name))
}

/// A tree as HTML. XHTML, SVG and MathML lose their prefixes.
pub fn to_html(content: &Fragment) -> String {
    let mut html = String::new();
    push_fragment(&mut html, content);
    html
}

/// The HTML that a publisher meant by elements where only text belongs. The text beside them may be escaped HTML
/// too: `<img src="a.png"/><![CDATA[<p>Hi</p>]]>`.
pub fn mixed_html(content: &Fragment) -> String {
    if let Some(text) = content.as_text() {
        return text.to_owned();
    }
    let mut html = String::new();
    push_mixed(&mut html, content);
    html
}

fn push_mixed(html: &mut String, content: &Fragment) {
    let mut nodes = content.nodes().peekable();
    let mut before = "";
    while let Some(node) = nodes.next() {
        match node {
            Node::Text(text) if may_be_html(text) => html.push_str(text),
            Node::Text(text) => push_escaped(html, text, false),
            // With no end tag, it has taken in all that follows.
            Node::Element(element) if nodes.peek().is_none() && is_type_parameter(before, element) => {
                html.extend(["&lt;", &parameter_words(element), "&gt;"]);
                push_mixed(html, element.content());
            }
            Node::Element(element) => push_element(html, element),
        }
        before = if let Node::Text(text) = node { text } else { "" };
    }
}

/// The text that a publisher meant, if the only elements in `content` are type parameters, as in `Vec<T>`.
pub fn text_with_type_parameters(mut content: &Fragment) -> Option<String> {
    let mut text = String::new();
    loop {
        let mut nodes = content.nodes().peekable();
        if let Some(Node::Text(run)) = nodes.next_if(|node| matches!(node, Node::Text(_))) {
            text.push_str(run);
        }
        match (nodes.next(), nodes.next()) {
            (None, _) => return Some(text),
            // With no end tag, it has taken in all that follows.
            (Some(Node::Element(element)), None) if is_type_parameter(&text, element) => {
                text.extend(["<", &parameter_words(element), ">"]);
                content = element.content();
            }
            _ => return None,
        }
    }
}

/// What stands between the brackets of a type parameter.
fn parameter_words(element: &Element) -> String {
    let words = element.attributes().iter().map(|word| word.name().local());
    [element.name().local()].into_iter().chain(words).collect::<Vec<_>>().join(" ")
}

/// Whether what was read as a start tag is the `<T>` of `Vec<T>`, or the `<dyn Error>` of `Box<dyn Error>`.
fn is_type_parameter(before: &str, element: &Element) -> bool {
    let name = element.name().local();
    let is_bare = element.name().prefix().is_none() && element.attributes().iter().all(|it| it.value().is_empty());
    let is_html = is_element(&name.to_ascii_lowercase());
    if before.ends_with(|c: char| c.is_ascii_alphanumeric()) || before.ends_with("::") {
        // `<U>` and `<Table>` are types, where `<u>` and `<SUP>` are tags.
        let mut letters = name.chars();
        is_bare && (!is_html || letters.next().is_some_and(char::is_uppercase) && letters.all(char::is_lowercase))
    } else {
        is_bare && !is_html && matches!(name.as_bytes(), [b'A'..=b'Z'])
    }
}

fn push_fragment(html: &mut String, content: &Fragment) {
    content.nodes().for_each(|node| match node {
        Node::Text(text) => push_escaped(html, text, false),
        Node::Element(element) => push_element(html, element),
    });
}

fn push_element(html: &mut String, element: &Element) {
    let name = element.name();
    let is_native = namespace::spelling::UNPREFIXED.contains(&name.namespace());
    let prefix = name.prefix().filter(|_| !is_native);
    html.push('<');
    push_name(html, prefix, name);
    for attribute in element.attributes() {
        html.push(' ');
        push_name(html, attribute.name().prefix(), attribute.name());
        html.push_str("=\"");
        push_escaped(html, attribute.value(), true);
        html.push('"');
    }
    html.push('>');
    match element.content().as_text() {
        // HTML reads no references in these two. Text that could end the element stays escaped all the same.
        Some(code) if prefix.is_none() && matches!(name.local(), "script" | "style") && !code.contains('<') => {
            html.push_str(code);
        }
        _ => push_fragment(html, element.content()),
    }
    if prefix.is_some() || !is_void(name.local()) {
        html.push_str("</");
        push_name(html, prefix, name);
        html.push('>');
    }
}

fn push_name(html: &mut String, prefix: Option<&str>, name: &Name) {
    if let Some(prefix) = prefix {
        html.push_str(prefix);
        html.push(':');
    }
    html.push_str(name.local());
}
