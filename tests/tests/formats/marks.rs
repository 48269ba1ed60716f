//! A conversion leaves each piece of foreign markup with its own value, or lists it as lost.

use feed_xml::convert::{Converted, Target};
use proptest::prelude::*;

use super::*;

/// An element with a place for a mark (`@`), and the texts by which its value is known in any format.
#[derive(Clone, Debug)]
struct Value {
    field: &'static str,
    xml: String,
    texts: Vec<String>,
}

fn value(field: &'static str, xml: String, texts: &[&str]) -> Value {
    Value { field, xml, texts: texts.iter().map(|text| text.to_string()).collect() }
}

/// Atom's lists, with `prefix` on each name. The choices are few, so that values are often alike.
fn atom_value(prefix: &'static str) -> impl Strategy<Value = Value> {
    let p = prefix;
    let person = ("author|contributor", "Kim|Lee", "[ab]").prop_map(move |(role, name, mailbox)| {
        let email = format!("{mailbox}.{name}@example.org");
        let xml = format!("<{p}{role} @><{p}name>{name}</{p}name><{p}email>{email}</{p}email></{p}{role}>");
        value(if role == "author" { "authors" } else { "contributors" }, xml, &[&name, &email])
    });
    let category = ("news| news |Tea &amp;amp; buns|", "urn:example:[ab]").prop_map(move |(term, scheme)| {
        value("categories", format!("<{p}category term='{term}' scheme='{scheme}' @/>"), &[&scheme])
    });
    let link = ("related|enclosure|Related", "/[ab]\\.mp3", "[12]0").prop_map(move |(rel, href, length)| {
        let xml = format!("<{p}link rel='{rel}' href='{href}' type='audio/mpeg' length='{length}' @/>");
        value(if rel == "enclosure" { "enclosures" } else { "links" }, xml, &[&href])
    });
    prop_oneof![person, category, link]
}

fn rss_value() -> impl Strategy<Value = Value> {
    let category = ("news|Tea &amp;amp; buns|", "urn:example:[ab]").prop_map(|(term, domain)| {
        value("categories", format!("<category domain='{domain}' @>{term}</category>"), &[&domain])
    });
    let enclosure = "/[ab]\\.mp3".prop_map(|url| {
        value("enclosures", format!("<enclosure url='{url}' length='1' type='audio/mpeg' @/>"), &[&url])
    });
    let stand_in = prop::sample::select(vec![
        ("authors", "creator", "Kim"),
        ("categories", "subject", "news"),
        ("title", "title", "One"),
        ("published", "date", DATE),
        ("rights", "rights", "None"),
    ]);
    let stand_in =
        stand_in.prop_map(|(field, name, text)| value(field, format!("<dc:{name} @>{text}</dc:{name}>"), &[text]));
    prop_oneof![category, enclosure, stand_in, atom_value("atom:")]
}

/// A feed with a mark on each single value of its entry, and on each of `listed`.
fn marked(wrap: fn(&str) -> String, singles: Vec<Value>, listed: Vec<Value>) -> (Document, Vec<Value>) {
    let values = [singles, listed].concat();
    let mark = |(number, value): (usize, &Value)| value.xml.replace(" @", &format!(" x:m{number}-='1'"));
    let names = " xmlns:atom='http://www.w3.org/2005/Atom' xmlns:dc='http://purl.org/dc/elements/1.1/' xmlns:x=";
    let xml = wrap(&values.iter().enumerate().map(mark).collect::<String>()).replacen(" xmlns:x=", names, 1);
    let parser = feed_xml::Parser::new().base("https://example.org/feed".parse().unwrap());
    (parser.parse(xml).unwrap().into_document(), values)
}

fn feeds() -> impl Strategy<Value = (Document, Vec<Value>)> {
    let in_atom = prop::collection::vec(atom_value(""), 0..6).prop_map(|listed| {
        let div = "<div xmlns='http://www.w3.org/1999/xhtml' @>Story</div>";
        let singles = vec![
            value("summary", "<summary @>Teaser</summary>".into(), &["Teaser"]),
            value("content", format!("<content type='xhtml'>{div}</content>"), &["Story"]),
            value("links", "<link href='/1' @/>".into(), &["/1"]),
            value("source", "<source><link rel='self' href='/other' @/></source>".into(), &["/other"]),
        ];
        marked(atom_entry, singles, listed)
    });
    let in_rss = prop::collection::vec(rss_value(), 0..6).prop_map(|listed| {
        let singles = vec![
            value("links", "<link @>/1</link>".into(), &["/1"]),
            value("summary", "<description @>Teaser</description>".into(), &["Teaser"]),
            value("id", "<guid @>https://example.org/1</guid>".into(), &["/1"]),
        ];
        marked(rss_item, singles, listed)
    });
    prop_oneof![in_atom, in_rss]
}

/// Whether a loss names the mark or its element, or is about its whole value.
fn is_listed(converted: &Converted, mark: &str, value: &Value) -> bool {
    let element = format!("the element `{}`", value.xml[1..].split([' ', '>']).next().unwrap());
    converted.losses().iter().any(|loss| {
        // Beside RSS's own `enclosure`, a link to a file is only a link.
        let is_in_field =
            loss.path().ends_with(value.field) || value.xml.contains("link ") && loss.path().ends_with("links");
        let is_about_value = is_in_field && !loss.message().contains("x:m");
        loss.message().contains(mark) || loss.message().contains(&element) || is_about_value
    })
}

proptest! {
    #![proptest_config(feed_tests::seeded(300))]

    #[test]
    fn each_mark_stays_with_its_value_or_is_listed((document, values) in feeds()) {
        for target in [Target::Atom, Target::Rss, Target::Rdf, Target::Json] {
            let converted = document.convert(target).unwrap();
            let xml = feed_xml::to_string(converted.document());
            let tree = roxmltree::Document::parse(&xml);
            for (number, value) in values.iter().enumerate() {
                let mark = format!("m{number}-");
                let nodes = tree.iter().flat_map(roxmltree::Document::descendants);
                let holders: Vec<_> = nodes.filter(|node| node.has_attribute((X, &*mark))).collect();
                for holder in &holders {
                    let written = &xml[holder.range()];
                    prop_assert!(value.texts.iter().all(|text| written.contains(text)), "{mark} is on {written}");
                }
                let is_source = converted.document().format() == document.format();
                prop_assert!(is_source || !holders.is_empty() || is_listed(&converted, &mark, value), "{mark} is gone from {xml}");
            }
        }
    }
}

#[test]
fn a_new_text_leaves_no_copy_of_the_old_one() {
    let names = "xmlns:dc='http://purl.org/dc/elements/1.1/' xmlns:atom='http://www.w3.org/2005/Atom'";
    let stand_ins = format!(
        "<dc:title {names}>One</dc:title><dc:title {names}>Uno</dc:title><dc:description {names}>Old</dc:description>\
        <atom:content {names}>Old</atom:content><content>Old</content>"
    );
    let mut document = lenient(&rss_item(&stand_ins));
    document.edit_entries(|_, edit| {
        edit.set_title("New");
        edit.set_summary("New");
        edit.set_content("New");
    });
    let written = as_published(&document);
    assert!(!written.contains("One") && !written.contains("Old") && written.contains("Uno"), "{written}");
}

#[test]
fn new_enclosures_replace_those_that_atom_has_as_rss_would() {
    let mut document = lenient(&atom_entry("<content/><enclosure url='https://example.org/old.mp3'/>"));
    assert_eq!(document.view().entries().next().unwrap().enclosures().count(), 1);
    document.edit_entries(|_, edit| edit.set_enclosures([]));
    assert_eq!(document.view().entries().next().unwrap().enclosures().count(), 0);
}

#[test]
fn html_keeps_the_base_of_every_relative_address() {
    let content = "<content type='html' xml:base='https://example.org/plans/'>&lt;object data='bed.svg'></content>";
    let document = lenient(&atom_entry(content));
    let written = |target| feed_xml::to_string(document.convert(target).unwrap().document());
    assert!(written(Target::Rss).contains(r#"xml:base="https://example.org/plans/""#));
    assert!(written(Target::Json).contains("https://example.org/plans/bed.svg"));
}
