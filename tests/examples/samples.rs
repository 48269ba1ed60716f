//! Writes a seeded sample of generated Atom documents, for a validator of RFC 4287's schema to check.
//!
//! ```text
//! cargo run -p feed-tests --example samples -- FOLDER [COUNT] && jing -c atom.rnc FOLDER/*.xml
//! ```

use std::error::Error;
use std::path::PathBuf;

use feed_xml::testing::strategy::atom;
use feed_xml::{Document, Timestamp, Writer, namespace};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use serde_json::Value;

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let folder = PathBuf::from(arguments.next().ok_or("usage: samples FOLDER [COUNT]")?);
    let count = arguments.next().map_or(Ok(300), |count| count.parse())?;
    std::fs::create_dir_all(&folder)?;

    let documents = prop_oneof![atom::feed().prop_map(Document::from), atom::authored_entry().prop_map(Document::from)];
    let mut runner = TestRunner::deterministic();
    for index in 0..count {
        let document = documents.new_tree(&mut runner).map_err(|reason| reason.to_string())?.current();
        let mut stored = serde_json::to_value(document)?;
        narrow("", &mut stored);
        let writer = Writer::new().indent(index % 2 == 0).cdata(index % 3 == 0);
        let xml = writer.to_string(&serde_json::from_value::<Document>(stored)?);
        std::fs::write(folder.join(format!("{index:04}.xml")), xml)?;
    }
    Ok(())
}

/// Takes out of a stored document what the RFC's text allows and its informative schema does not.
fn narrow(key: &str, value: &mut Value) {
    match (key, value) {
        // xsd:dateTime has no year 0 and no offset past 14 hours, and jing takes none west of -13:00. RFC 3339 has both.
        ("updated" | "published", Value::String(text))
            if text.starts_with("0000")
                || text.parse().is_ok_and(|date: Timestamp| date.offset_minutes().abs() > 13 * 60) =>
        {
            *text = Timestamp::UNIX_EPOCH.to_string();
        }
        // The schema has only XHTML elements in a `div`. Section 6.3 allows foreign markup there.
        ("xhtml", Value::Array(rows)) => rows.iter_mut().for_each(|row| row["namespace"] = namespace::XHTML.into()),
        // The schema has no attributes on a person's children. Section 2 allows `xml:base` and `xml:lang` on any element.
        ("children", Value::Array(children)) => {
            children.retain(|child| !matches!(child["field"].as_str(), Some("name" | "uri" | "email")));
            children.iter_mut().for_each(|child| narrow(key, child));
        }
        (_, Value::Array(items)) => items.iter_mut().for_each(|item| narrow(key, item)),
        (_, Value::Object(members)) => {
            // The schema has no `xml:lang=""`, which XML 1.0, 2.12 defines.
            members.retain(|key, value| key != "lang" || value != "");
            members.iter_mut().for_each(|(key, value)| narrow(key, value));
        }
        _ => {}
    }
}
