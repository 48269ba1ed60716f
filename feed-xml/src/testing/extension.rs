//! An extension against itself: what is written reads back.

use std::fmt::Debug;

use feed_model::__private::hosts::{Names, places};
use feed_model::Extension;

use super::host::{self, Stage};
use crate::Writer;

/// Asserts that an extension's value is written as XML and read back equal.
///
/// The value goes on a host of this function's own, whatever hosts it names. One that writes nothing passes. So does
/// a type whose names are all misspelled, which is what [`assert_writes`](super::assert_writes) is for.
///
/// # Panics
/// If the value cannot be written, cannot be read, or has changed. The message shows the XML.
///
/// ```
/// #[derive(Debug, PartialEq, feed_xml::Extension)]
/// #[feed(namespace = "https://example.org/ns/shop", prefix = "s")]
/// struct Offer {
///     price: u32,
/// }
///
/// feed_xml::testing::assert_extension_round_trip(&Offer { price: 4 });
/// ```
#[track_caller]
pub fn assert_extension_round_trip<T: Extension + PartialEq + Debug>(value: &T) {
    let outcome = takers(value).and_then(|stages| round_trip(value, &stages[0], &[Writer::new()]));
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}

/// The entries that take `value`, of which there is at least one. Atom's own elements are an extension only in RSS.
pub(super) fn takers<T: Extension>(value: &T) -> Result<Vec<Stage>, String> {
    let mut stages = host::entries();
    let mut refusal = None;
    stages.retain(|stage| stage.host.check(value).map_err(|error| refusal.get_or_insert(error)).is_ok());
    match refusal.filter(|_| stages.is_empty()) {
        Some(refusal) => Err(format!("the extension cannot be written: {refusal}")),
        None => Ok(stages),
    }
}

pub(super) fn round_trip<T>(value: &T, stage: &Stage, styles: &[Writer]) -> Result<(), String>
where
    T: Extension + PartialEq + Debug,
{
    let host = stage.host;
    let document = (stage.document)(&|host| host.set(value));
    let document = document.map_err(|error| format!("the extension cannot be written on `{host}`: {error}"))?;
    for style in styles {
        let (xml, is_nonstandard) = style.to_string_and_kind(&document);
        let failure = |fault: String| format!("the extension does not read back from `{host}`\n{fault}\nXML: {xml}");
        let read =
            if is_nonstandard { crate::parse(&xml).map(crate::Parsed::into_document) } else { crate::from_str(&xml) };
        let read = read.map_err(|error| failure(error.to_string()))?;
        let places = places(&read);
        let on_host = places.iter().filter(|place| place.host.type_name == host.type_name);
        match on_host.filter_map(|place| place.read::<T>().transpose()).next() {
            Some(Ok(back)) if back == *value => {}
            Some(Ok(back)) => return Err(failure(format!("written: {value:?}\nread:    {back:?}"))),
            Some(Err(error)) => return Err(failure(error.to_string())),
            None if Names::of(value).is_ok_and(|names| names.is_empty()) => {}
            None => return Err(failure("none of its names is found".into())),
        }
    }
    Ok(())
}
