//! Typed feeds: a feed, with the extensions that its head and each of its entries must have.

mod format;

use serde_core::{Deserialize, Deserializer, Serialize, Serializer, de};

pub use self::format::XmlFeed;
use crate::extension::ExtensionOn;
use crate::extension::error::{Misfit, misfits};
use crate::formats::hosts::Hosting;
use crate::{Document, ExtensionError, Invalid, Violation};

/// A feed `F` whose head has the extension `H`, and each of whose entries has `E`.
///
/// `H` and `E` count as fields do: `T` is exactly one, `Option`, `Vec` and `NonEmpty` say so, a tuple is all of its
/// parts, and `()` is nothing. A typed feed is written, served, tested and stored as `F` is. `from_str` reads a valid
/// one, and `Parser::parse_typed` one from the web; both give every fault against these types, with its place.
///
/// ```
/// # extern crate feed_model as feed_xml;
/// use feed_xml::{Extension, Typed, rss};
///
/// #[derive(Debug, Extension)]
/// #[feed(element = "price", namespace = "https://example.org/ns/shop", prefix = "s")]
/// struct Price(u32);
///
/// type Shop = Typed<rss::Channel, (), Price>;
///
/// let channel = rss::Channel::builder().title("Tools").link("https://example.org/").description("").build()?;
/// let hoe = rss::Item::builder().title("Hoe").build()?;
/// let shop = Shop::new(channel, (), [(hoe, Price(4))])?;
/// assert_eq!(shop.entries().map(|(_, price)| price.0).sum::<u32>(), 4);
/// # Ok::<(), feed_xml::Invalid>(())
/// ```
///
/// [`new`](Self::new) fails as a whole. To leave out bad rows, or to use Atom's `updated_from_entries`, build the plain
/// feed first and call [`from_feed`](Self::from_feed).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Typed<F, H, E> {
    feed: F,
    /// These are always what `feed` reads as.
    head: H,
    entries: Vec<E>,
}

impl<F: XmlFeed, H, E> Typed<F, H, E> {
    /// Sets `extension` on `feed`, and adds each entry with its own, after any that the feed has.
    ///
    /// The result holds the values as they read back, so it equals what a reader of its XML gets.
    ///
    /// # Errors
    /// With each value that cannot be written, each rule of the format that the entries break, or each fault of an
    /// entry that the feed had.
    pub fn new(mut feed: F, extension: H, entries: impl IntoIterator<Item = (F::Entry, E)>) -> Result<Self, Invalid>
    where
        H: ExtensionOn<F>,
        E: ExtensionOn<F::Entry>,
    {
        let mut violations = Vec::new();
        if let Err(invalid) = feed.host_mut().set(&extension) {
            violations.extend_from_slice(invalid.violations());
        }
        let mut more = Vec::new();
        for (mut entry, extension) in entries {
            if let Err(invalid) = entry.host_mut().set(&extension) {
                let index = feed.entry_list().len() + more.len();
                violations.extend(invalid.violations().iter().map(|it| it.clone().at_index(F::ENTRIES, index)));
            }
            more.push(entry);
        }
        Invalid::unless_empty(violations)?;
        Self::from_feed(feed.with_more(more)?)
    }

    /// Reads the extensions of a feed that has them already.
    ///
    /// If some rows may be bad, give each entry its extension and skip those whose `build` fails. An entry's
    /// `build_lossy` would not do, since it keeps the entry and leaves out a value that your type refuses.
    ///
    /// ```
    /// # extern crate feed_model as feed_xml;
    /// # use feed_xml::{Extension, Typed, rss};
    /// # #[derive(Debug, Extension)]
    /// # #[feed(element = "price", namespace = "https://example.org/ns/shop", prefix = "s")]
    /// # struct Price(u32);
    /// let rows = [(1, "https://example.org/hoe", 4), (2, "no link yet", 9), (1, "https://example.org/hoe", 5)];
    /// let items = rows.into_iter().filter_map(|(id, link, price)| {
    ///     let item = rss::Item::builder().guid(id).title("Hoe").link(link).extension(&Price(price));
    ///     item.build().inspect_err(|error| eprintln!("row {id}: {error}")).ok()
    /// });
    /// let (channel, repeats) = rss::Channel::builder()
    ///     .title("Tools")
    ///     .link("https://example.org/")
    ///     .description("For the garden")
    ///     .items(items)
    ///     .build_lossy()?;
    ///
    /// let shop = Typed::<_, (), Price>::from_feed(channel)?;
    /// assert_eq!((shop.entries().len(), repeats.len()), (1, 1));
    /// # Ok::<(), feed_xml::Invalid>(())
    /// ```
    ///
    /// # Errors
    /// With each fault against `H` and `E`.
    pub fn from_feed(feed: F) -> Result<Self, Invalid>
    where
        H: ExtensionOn<F>,
        E: ExtensionOn<F::Entry>,
    {
        read(feed).map_err(|faults| {
            let violations = faults.into_iter().map(Fault::into_violation).collect();
            Invalid::unless_empty(violations).expect_err("a read fails only with a fault")
        })
    }

    /// The feed, whose markup holds the extensions.
    pub fn feed(&self) -> &F {
        &self.feed
    }

    /// The extension of the head.
    pub fn extension(&self) -> &H {
        &self.head
    }

    /// Each entry with its extension, in document order.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = (&F::Entry, &E)> + DoubleEndedIterator + Clone {
        self.feed.entry_list().iter().zip(&self.entries)
    }

    /// The feed, to edit. [`from_feed`](Self::from_feed) checks it again.
    pub fn into_feed(self) -> F {
        self.feed
    }
}

impl<F: XmlFeed, H, E> From<Typed<F, H, E>> for Document {
    fn from(typed: Typed<F, H, E>) -> Self {
        typed.feed.into()
    }
}

/// The form is that of `F`, so the extensions need not implement serde's traits.
impl<F: Serialize, H, E> Serialize for Typed<F, H, E> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.feed.serialize(serializer)
    }
}

impl<'de, F, H, E> Deserialize<'de> for Typed<F, H, E>
where
    F: XmlFeed + Deserialize<'de>,
    H: ExtensionOn<F>,
    E: ExtensionOn<F::Entry>,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_feed(F::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

/// Once a feed has this many faults, its later entries are not looked at.
const MOST_FAULTS: usize = 10_000;

/// A fault against the types of a typed feed.
#[derive(Debug)]
pub struct Fault {
    /// The element of its host.
    element: &'static str,
    /// The field of the entries and an index in it, unless the host is the head.
    pub entry: Option<(&'static str, usize)>,
    /// What is wrong on the host.
    pub misfit: Misfit,
}

impl Fault {
    /// What a diagnostic names in the place of a specification.
    pub const SPEC: &str = "the type asked for";

    /// What is wrong, after a path as in XPath: `item[3]/product/price`.
    pub fn message(&self) -> String {
        let position = self.entry.map(|(_, index)| format!("[{}]", index + 1)).unwrap_or_default();
        let path = self.misfit.path();
        let slash = if path.is_empty() { "" } else { "/" };
        format!("{}{position}{slash}{path}: {}", self.element, self.misfit.message)
    }

    fn into_violation(self) -> Violation {
        let path = self.misfit.path();
        let Misfit { code, message, .. } = self.misfit;
        let message = if path.is_empty() { message } else { format!("{path}: {message}") };
        let violation = Violation::new(code, Self::SPEC, message).at("markup");
        match self.entry {
            Some((field, index)) => violation.at_index(field, index),
            None => violation,
        }
    }
}

/// The typed feed, or its faults in document order.
pub fn read<F, H, E>(feed: F) -> Result<Typed<F, H, E>, Vec<Fault>>
where
    F: XmlFeed,
    H: ExtensionOn<F>,
    E: ExtensionOn<F::Entry>,
{
    let mut faults = Vec::new();
    let head = match feed.host().require() {
        Ok(value) => Some(value),
        Err(error) => {
            faults.extend(faults_of(error, F::HEAD, None));
            None
        }
    };
    let mut entries = Vec::with_capacity(feed.entry_list().len());
    for (index, entry) in feed.entry_list().iter().enumerate() {
        match entry.host().require() {
            Ok(value) => entries.push(value),
            Err(error) => faults.extend(faults_of(error, F::ENTRY, Some((F::ENTRIES, index)))),
        }
        if faults.len() >= MOST_FAULTS {
            break;
        }
    }
    match head {
        Some(head) if faults.is_empty() => Ok(Typed { feed, head, entries }),
        _ => Err(faults),
    }
}

#[cold]
fn faults_of(error: ExtensionError, element: &'static str, entry: Option<(&'static str, usize)>) -> Vec<Fault> {
    misfits(error).map(|misfit| Fault { element, entry, misfit }).collect()
}
