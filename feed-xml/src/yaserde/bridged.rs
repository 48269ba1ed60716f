use std::ops::{Deref, DerefMut};

use feed_model::__private::derive::{Claim, Query, Reader, Result, SitsOn, Writer};
use feed_model::{ExtensionError, XmlElement, XmlString};
use xml::EmitterConfig;
use yaserde::ser::Serializer;
use yaserde::{YaDeserialize, YaSerialize};

use super::events;

/// A yaserde type as the content of an extension's element.
///
/// The field or the extension that holds it names the element, and yaserde maps all that is inside. Give the element
/// the namespace that the type expects of its root.
///
/// ```
/// use feed_xml::{Extension, rss::Item, yaserde::Bridged};
/// use yaserde::{YaDeserialize, YaSerialize};
///
/// #[derive(Debug, PartialEq, YaSerialize, YaDeserialize)]
/// #[yaserde(prefix = "s", namespaces = { "s" = "https://example.org/ns/shop" })]
/// struct Offer {
///     #[yaserde(prefix = "s")]
///     price: u32,
/// }
///
/// #[derive(Extension)]
/// #[feed(element = "offer", namespace = "https://example.org/ns/shop", prefix = "s")]
/// struct ForSale(Bridged<Offer>);
///
/// let item = Item::builder().title("Soup").extension(&ForSale(Bridged(Offer { price: 4 }))).build()?;
/// let ForSale(offer) = item.extension()?.unwrap();
/// assert_eq!(offer.price, 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bridged<T>(pub T);

impl<T: YaSerialize + YaDeserialize> XmlElement for Bridged<T> {
    fn __read(reader: &Reader<'_>) -> Result<Self> {
        let element = reader.element().ok_or_else(|| refused("a `Bridged` type needs an element of its own"))?;
        yaserde::de::from_str(&events::to_text(element)).map(Bridged).map_err(refused)
    }

    fn __write(this: &Self, writer: &mut Writer) -> Result<()> {
        let config = EmitterConfig::new().write_document_declaration(false).cdata_to_characters(true);
        let mut serializer = Serializer::new(config.create_writer(Vec::new()));
        this.0.serialize(&mut serializer).map_err(refused)?;
        let text = String::from_utf8(serializer.into_inner()).map_err(refused)?;
        // The `xml` crate leaves these bare, where a reader would change them (XML 1.0, 2.11 and 3.3.3).
        let text = XmlString::from(text.replace('\t', "&#9;").replace('\r', "&#13;"));
        writer.contents_of(&crate::parse_element(&text).map_err(refused)?)
    }

    fn __claim(query: &Query<'_>) -> Claim {
        query.everything()
    }
}

impl<H, T> SitsOn<H> for Bridged<T> {}

fn refused(cause: impl std::fmt::Display) -> ExtensionError {
    ExtensionError::__refused(&cause)
}

impl<T> Deref for Bridged<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for Bridged<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}
