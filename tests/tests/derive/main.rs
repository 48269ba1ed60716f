//! The derives, the built-in extensions and the yaserde bridge.

mod built_in;
mod compose;
mod content;
mod enums;
mod fields;
mod hosts;
mod hygiene;
mod kit;
mod properties;
mod samples;
mod together;
mod typed;
mod update;
mod yaserde;

use feed_xml::atom::AuthoredEntry;
use feed_xml::extension::ExtensionOn;
use feed_xml::{Code, atom};

const NS: &str = "https://example.org/ns";
const OTHER: &str = "https://example.org/other";

/// An entry with this foreign markup, in which `x` is [`NS`] and `o` is [`OTHER`].
fn entry(markup: &str) -> AuthoredEntry {
    feed_xml::from_str(&format!(
        r#"<entry xmlns="http://www.w3.org/2005/Atom" xmlns:x="{NS}" xmlns:o="{OTHER}"><id>urn:example:1</id>
        <title>A</title><updated>2026-03-01T09:30:00Z</updated><author><name>Example Editor</name></author>
        <content>B</content>{markup}</entry>"#
    ))
    .unwrap()
}

fn read<T: ExtensionOn<atom::Entry>>(markup: &str) -> T {
    entry(markup).extension().unwrap().unwrap()
}

/// The path and the code of the error.
fn fault<T: ExtensionOn<atom::Entry> + std::fmt::Debug>(markup: &str) -> (String, Code) {
    let error = entry(markup).extension::<T>().unwrap_err();
    (error.path().into(), error.code())
}

/// Asserts that `value` is written as `markup`, and read from it.
#[track_caller]
fn assert_maps<T: ExtensionOn<atom::Entry> + PartialEq + std::fmt::Debug>(value: &T, markup: &str) {
    let mut written = atom::Entry::clone(&entry(""));
    written.set_extension(value).unwrap();
    assert_eq!(written.markup(), entry(markup).markup());
    assert_eq!(&read::<T>(markup), value);
}

/// The message with which a host refuses `value`.
fn refusal<T: ExtensionOn<atom::Entry>>(value: &T) -> String {
    atom::Entry::clone(&entry("")).set_extension(value).unwrap_err().violations()[0].message().into()
}
