use std::io::{Read, Write};
use std::ops::{Deref, DerefMut};

use feed_model::markup::Name;
use feed_model::{atom, namespace, rdf, rss};
use xml::ParserConfig;
use xml::attribute::OwnedAttribute;
use xml::namespace::Namespace;
use yaserde::de::Deserializer;
use yaserde::ser::Serializer;
use yaserde::{Error, Result, YaDeserialize, YaSerialize};

use super::events;
use crate::Root;

/// A feed or an entry as a field of a yaserde type.
///
/// As with any yaserde type, the field names the element, which holds what the document's root would. Reading is
/// strict. yaserde's own `from_str` trims every text, which joins words in XHTML; [`from_str`] does not.
///
/// ```
/// use feed_xml::{atom::Feed, yaserde::Embedded};
/// use yaserde::{YaDeserialize, YaSerialize};
///
/// #[derive(Debug, PartialEq, YaSerialize, YaDeserialize)]
/// #[yaserde(namespaces = { "atom" = "http://www.w3.org/2005/Atom" })]
/// struct Delivery {
///     #[yaserde(prefix = "atom")]
///     feed: Embedded<Feed>,
/// }
///
/// let feed = Feed::builder().id("urn:example:feed").title("Soups").updated("2026-03-01").build()?;
/// let delivery = Delivery { feed: Embedded(feed) };
/// let xml = yaserde::ser::to_string(&delivery)?;
/// assert_eq!(feed_xml::yaserde::from_str::<Delivery>(&xml)?, delivery);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Embedded<T>(pub T);

/// A document that [`Embedded`] takes: an Atom feed or entry, or an RSS 2.0 or RSS 1.0 channel. The trait is sealed.
pub trait Embeddable: Root {
    /// The namespace and the name of the root.
    #[doc(hidden)]
    const __ROOT: (&str, &str);
}

macro_rules! embeddable {
    ($($type:ty = $root:expr;)*) => {$(
        impl Embeddable for $type {
            const __ROOT: (&str, &str) = $root;
        }
    )*};
}

embeddable! {
    atom::Feed = (namespace::ATOM, "feed");
    atom::AuthoredEntry = (namespace::ATOM, "entry");
    rdf::Channel = (namespace::RDF, "rdf:RDF");
    rss::Channel = ("", "rss");
}

/// Reads a yaserde type as `yaserde::de::from_str` does, but leaves the white space in texts.
///
/// # Errors
/// If the text is not XML, or does not fit `T`.
pub fn from_str<T: YaDeserialize>(xml: &str) -> Result<T> {
    let config = ParserConfig::new().whitespace_to_characters(true).cdata_to_characters(true).ignore_comments(true);
    T::deserialize(&mut Deserializer::new(config.coalesce_characters(true).create_reader(xml.as_bytes())))
}

impl<T: Embeddable> YaDeserialize for Embedded<T> {
    fn deserialize<R: Read>(reader: &mut Deserializer<R>) -> Result<Self> {
        // A field has given the element its own name; the root of a whole document must have the right one.
        let name =
            (reader.depth() > 0).then(|| Name::new(T::__ROOT.0, T::__ROOT.1)).transpose().map_err(Error::custom)?;
        crate::from_str(&events::to_text(&events::read_root(reader, name)?)).map(Embedded).map_err(Error::custom)
    }
}

impl<T: Embeddable> YaSerialize for Embedded<T> {
    fn serialize<W: Write>(&self, writer: &mut Serializer<W>) -> Result<()> {
        if writer.skip_start_end() {
            return Err(Error::custom("an `Embedded` document needs an element of its own, so it cannot be flattened"));
        }
        let root = crate::parse_element(&crate::to_string(&self.0)).map_err(Error::custom)?;
        let label = writer.get_start_event_name();
        events::write_root(&root, label.as_deref(), writer)
    }

    fn serialize_attributes(
        &self,
        attributes: Vec<OwnedAttribute>,
        namespace: Namespace,
    ) -> Result<(Vec<OwnedAttribute>, Namespace)> {
        Ok((attributes, namespace))
    }
}

impl<T> Deref for Embedded<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for Embedded<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}
