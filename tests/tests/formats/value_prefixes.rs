//! A declaration that only a value uses is in force wherever that value is written.

use feed_xml::Writer;
use feed_xml::convert::Target;

use super::*;

const XSI: &str = "xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'";

/// The namespace that `prefix` has on each element called `local`, as another parser sees it.
fn bound(xml: &str, local: &str, prefix: Option<&str>) -> Vec<String> {
    let tree = roxmltree::Document::parse(xml).unwrap();
    let named = tree.descendants().filter(|node| node.tag_name().name() == local);
    named.map(|node| node.lookup_namespace_uri(prefix).unwrap_or_default().to_owned()).collect()
}

/// An Atom feed whose root binds `e` to `urn:root`, with an entry for each pair of attributes and children.
fn feed(entries: &[(&str, &str)]) -> String {
    let entry = |(number, (attributes, children)): (usize, &(&str, &str))| {
        let required =
            format!("<id>urn:example:{number}</id><title>{number}</title><updated>{DATE}</updated><content/>");
        format!("<entry {attributes}>{required}{children}</entry>")
    };
    let entries: String = entries.iter().enumerate().map(entry).collect();
    atom_feed("", &entries).replacen("<feed ", &format!("<feed {XSI} xmlns:e='urn:root' "), 1)
}

/// `xml` after each way to write it again.
fn rewritten(xml: &str) -> Vec<String> {
    let document: Document = strict(xml);
    let from_json: Document = serde_json::from_str(&serde_json::to_string(&document).unwrap()).unwrap();
    let from_postcard: Document = postcard::from_bytes(&postcard::to_allocvec(&document).unwrap()).unwrap();
    let converted = document.convert(Target::Rss).unwrap().into_document();
    let mut all: Vec<_> = [document, from_json, from_postcard, converted].iter().map(feed_xml::to_string).collect();

    let head: Document = strict(&atom_feed("<e:other xmlns:e='urn:head'/>", ""));
    let mut out = Writer::new().stream(Vec::new(), &head).unwrap();
    out.write_all(feed_xml::stream(xml.as_bytes()).unwrap().map(Result::unwrap)).unwrap();
    all.push(String::from_utf8(out.finish().unwrap()).unwrap());
    all
}

#[test]
fn a_prefix_keeps_its_namespace_wherever_it_was_declared() {
    for block in
        ["<x:block{} xsi:type='e:Interval'/>", "<x:block{}>e:Interval</x:block>", "<x:block{}><x:a/>/e:*</x:block>"]
    {
        let (plain, own) = (block.replace("{}", ""), block.replace("{}", " xmlns:e='urn:own'"));
        let xml = feed(&[("", &own), ("xmlns:e='urn:entry'", &plain), ("", &plain)]);
        for written in rewritten(&xml) {
            assert_eq!(bound(&written, "block", Some("e")), ["urn:own", "urn:entry", "urn:root"], "{written}");
        }
    }
}

#[test]
fn an_attribute_of_the_formats_own_element_keeps_its_prefix_too() {
    let xml = feed(&[("xmlns:e='urn:entry' xsi:type='e:Reading'", "")]);
    for written in rewritten(&xml).iter().filter(|written| written.contains("<entry")) {
        assert_eq!(bound(written, "entry", Some("e")), ["urn:entry"], "{written}");
    }
}

#[test]
fn a_type_without_a_prefix_keeps_the_default_namespace() {
    for written in rewritten(&feed(&[("", "<x:block xmlns='urn:types' xsi:type='Interval'><start/></x:block>")])) {
        assert_eq!(bound(&written, "block", None), ["urn:types"], "{written}");
        assert_eq!(bound(&written, "start", None), ["urn:types"], "{written}");
    }
}

#[test]
fn what_no_value_uses_is_not_declared() {
    let xml = feed(&[("xmlns:https='urn:unused' xmlns:Note='urn:unused'", "<x:a>Note: https://example.org/</x:a>")]);
    assert!(!feed_xml::to_string(&strict::<Document>(&xml)).contains("urn:unused"));
}

#[test]
fn a_stored_declaration_is_checked() {
    let stored = |name: &str, uri: &str| {
        let declaration = format!(r#"{{"namespace":"http://www.w3.org/2000/xmlns/","name":"{name}","value":"{uri}"}}"#);
        let row = format!(r#"[{{"name":"a","text":"e:b","attributes":[{declaration}]}}]"#);
        serde_json::from_str::<feed_xml::markup::Element>(&row).map(|it| serde_json::to_string(&it).unwrap())
    };
    assert!(stored("xmlns:e", "urn:e").unwrap().contains(r#""name":"xmlns:e","value":"urn:e""#));
    for (name, uri) in [("xmlns:e", ""), ("xmlns:xml", "urn:e"), ("e", "urn:e"), ("xmlns:e", feed_xml::namespace::XML)]
    {
        assert!(stored(name, uri).is_err(), "{name} {uri}");
    }
}
