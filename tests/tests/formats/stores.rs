//! The serde form, in the formats that programs store it in.

use std::fmt::Debug;

use feed_xml::convert::Target;
use feed_xml::poll::Seen;
use feed_xml::{Parser, rss};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::*;

/// What comes back from each format.
fn stored<T: Serialize + DeserializeOwned>(value: &T) -> [T; 6] {
    let mut cbor = Vec::new();
    ciborium::into_writer(value, &mut cbor).unwrap();
    let mut readable = Vec::new();
    value.serialize(&mut rmp_serde::Serializer::new(&mut readable).with_human_readable()).unwrap();
    [
        ciborium::from_reader(&cbor[..]).unwrap(),
        bincode::deserialize(&bincode::serialize(value).unwrap()).unwrap(),
        rmp_serde::from_slice(&rmp_serde::to_vec(value).unwrap()).unwrap(),
        rmp_serde::from_slice(&rmp_serde::to_vec_named(value).unwrap()).unwrap(),
        T::deserialize(&mut rmp_serde::Deserializer::new(&readable[..]).with_human_readable()).unwrap(),
        ron::from_str(&ron::to_string(value).unwrap()).unwrap(),
    ]
}

#[track_caller]
fn assert_comes_back<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T) {
    for (format, back) in stored(value).iter().enumerate() {
        assert!(back == value, "format {format}");
    }
}

#[test]
fn long_texts_come_back_from_every_format() {
    let long = "long".repeat(2000);
    let body = format!(
        "<content type='xhtml'><div xmlns='http://www.w3.org/1999/xhtml'><p title='{long}'>{long}</p></div></content>\
        <link href='https://example.org/{long}' type='text/{long}'/><published>{long}</published><x:{long}/>"
    );
    let original = lenient(&atom_entry(&body));
    for target in [Target::Atom, Target::Rss, Target::Rdf, Target::Json] {
        let document = original.convert(target).unwrap().into_document();
        assert_comes_back(&document);
        assert_comes_back(&document.view().entries().next().unwrap().to_owned_entry());
        for back in stored(&document) {
            assert_eq!(as_published(&back), as_published(&document));
        }
    }
}

#[test]
fn a_large_seen_or_poller_comes_back_from_every_format() {
    let items: String = (0..100).map(|number| format!("<item><title>{number}</title></item>")).collect();
    let mut seen = Seen::new();
    Parser::new().poll(rss_channel(&items), &mut seen).unwrap();
    assert_comes_back(&seen);
    assert_comes_back(&feed_xml::http::Poller::new("https://example.org/".parse().unwrap()).with_seen(seen));
}

#[test]
fn ron_opens_the_structs_of_stored_format_2() {
    let item: rss::Item = ron::from_str(r#"(title:Some("One"),categories:[(term:"Pears",markup:())])"#).unwrap();
    assert_eq!(item, rss::Item::builder().title("One").category("Pears").build().unwrap());
}
