use std::fmt::Debug;

use feed_model::__private::derive::{Claim, Query, Reader, Result, Writer};
use feed_model::extension::ExtensionOn;
use feed_model::{Extension, atom, rss};

/// Asserts that an extension's value is written as XML and read back equal.
///
/// The value goes on a host of this function's own, whatever hosts it names. One that writes nothing passes.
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
    let given = Anywhere::Given(value);
    let feed = atom::Feed::builder().id("urn:example:feed").title("").updated("1970-01-01").extension(&given).build();
    let (xml, is_empty, read) = match feed {
        Ok(feed) => {
            let xml = crate::to_string(&feed);
            let read = crate::from_str::<atom::Feed>(&xml).map(|feed| feed.extension());
            (xml, feed.markup().is_empty(), read)
        }
        // Atom's own elements are an extension only in RSS.
        Err(error) => {
            let channel = rss::Channel::builder().title("").link("https://example.org/").description("");
            let Ok(channel) = channel.extension(&given).build() else {
                panic!("the extension cannot be written: {error}")
            };
            let xml = crate::to_string(&channel);
            let read = crate::from_str::<rss::Channel>(&xml).map(|channel| channel.extension());
            (xml, false, read)
        }
    };
    let fault = match read {
        Ok(Ok(Some(Anywhere::<T>::Read(back)))) if back == *value => return,
        Ok(Ok(None)) if is_empty => return,
        Ok(Ok(Some(Anywhere::Read(back)))) => format!("written: {value:#?}\nread: {back:#?}"),
        Ok(Ok(_)) => "none of its names is found".into(),
        Ok(Err(error)) => error.to_string(),
        Err(error) => error.to_string(),
    };
    panic!("the extension does not read back\n{fault}\nXML: {xml}");
}

/// An extension without its list of hosts.
enum Anywhere<'a, T> {
    Given(&'a T),
    Read(T),
}

impl<T: Extension> Extension for Anywhere<'_, T> {
    fn __read_host(host: &Reader<'_>) -> Result<Option<Self>> {
        Ok(T::__read_host(host)?.map(Anywhere::Read))
    }

    fn __write_host(this: &Self, host: &mut Writer) -> Result<()> {
        match this {
            Anywhere::Given(value) => T::__write_host(value, host),
            Anywhere::Read(value) => T::__write_host(value, host),
        }
    }

    fn __claim_host(query: &Query<'_>) -> Claim {
        T::__claim_host(query)
    }

    const __NONSTANDARD: bool = T::__NONSTANDARD;
}

impl<T: Extension, H> ExtensionOn<H> for Anywhere<'_, T> {}
