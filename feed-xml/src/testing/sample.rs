//! An extension against XML that somebody else wrote.

use std::any::type_name;

use feed_model::__private::hosts::{HostType, Names, places};
use feed_model::__private::text::trim;
use feed_model::markup::{Element, Node};
use feed_model::{Extension, namespace};

use super::compare::{Likeness, join};
use crate::parse_element;

/// Asserts that two pieces of XML say the same. Each is a document, or elements side by side.
///
/// Prefixes, CDATA, references, comments and indentation do not count. Order counts only among elements of one name,
/// and where text stands between elements.
///
/// ```
/// feed_xml::testing::assert_same_xml(
///     "<s:offer xmlns:s='urn:example:shop'>\n  <s:price>4</s:price>\n  <s:note>A &amp; B</s:note>\n</s:offer>",
///     "<offer xmlns='urn:example:shop'><note><![CDATA[A & B]]></note><price>4</price></offer>",
/// );
/// ```
///
/// # Panics
/// If either is not well-formed, or with the path of the first difference and what each has there.
#[track_caller]
pub fn assert_same_xml(expected: impl AsRef<str>, found: impl AsRef<str>) {
    let expected = elements("the expected XML", expected.as_ref());
    let found = elements("the XML that was found", found.as_ref());
    if let Err(difference) = Likeness::Same.names("", &expected, &found) {
        panic!("the XML differs {difference}");
    }
}

/// Asserts that an extension's value is written as `sample`, by the rules of [`assert_same_xml`].
///
/// The sample is the extension's elements. It may also be the host around them, such as an `<item>` or a `<link>`,
/// which is the way to show attributes on the host. The names of other namespaces on that host do not count.
///
/// ```
/// #[derive(feed_xml::Extension)]
/// #[feed(namespace = "urn:example:shop", rename_all = "camelCase")]
/// struct Offer {
///     list_price: u32,
/// }
///
/// let sample = "<item xmlns:s='urn:example:shop'><title>Hoe</title><s:listPrice>4</s:listPrice></item>";
/// feed_xml::testing::assert_writes(&Offer { list_price: 4 }, sample);
/// ```
///
/// # Panics
/// If the value cannot be written, or with the path of the first difference and what was expected and found there.
#[track_caller]
pub fn assert_writes<T: Extension>(value: &T, sample: impl AsRef<str>) {
    let name = type_name::<T>();
    let expected = unwrapped::<T>(elements("the sample", sample.as_ref()));
    let found = match Names::of(value) {
        Ok(found) => found,
        Err(error) => panic!("`{name}` cannot be written: {error}"),
    };
    if let Err(difference) = Likeness::Same.names("", &expected, &found) {
        panic!("what `{name}` writes differs from the sample {difference}");
    }
}

/// Asserts that an extension reads all of its namespace in `sample`, and writes it back unchanged.
///
/// The sample is a whole feed, which is read leniently, or a piece as for [`assert_writes`]. In a feed, each host that
/// `on` names counts, or each host at all without `on`. For an element that repeats, `T` is a `Vec`.
///
/// The rules are those of [`assert_same_xml`], but the type may trim a value, add names such as its defaults, and
/// write its namespace in the usual spelling. Any other respelling is a change: `007` as `7`, or an `alias`.
///
/// ```
/// #[derive(feed_xml::Extension)]
/// #[feed(namespace = "urn:example:shop")]
/// struct Offer {
///     price: u32,
/// }
///
/// feed_xml::testing::assert_covers::<Offer>(
///     "<rss xmlns:s='urn:example:shop'><channel><item><title>Hoe</title><s:price>4</s:price></item></channel></rss>",
/// );
/// ```
///
/// # Panics
/// With the path of the first name or value that the type cannot read, drops or changes. Also if the sample has none
/// of its names.
#[track_caller]
pub fn assert_covers<T: Extension>(sample: impl AsRef<[u8]>) {
    let name = type_name::<T>();
    let declared = T::__declared();
    let sample = sample.as_ref();
    let mut found = Vec::new();
    match crate::parse(sample) {
        Ok(parsed) => {
            let places = places(parsed.document());
            found.extend(places.into_iter().map(|place| (Some(place.host), place.names(), place.path)));
        }
        Err(error) => match str::from_utf8(sample).map(read_elements) {
            Ok(Ok(names)) => found.push((None, unwrapped::<T>(names), String::new())),
            Ok(Err(fault)) => panic!("the sample is no feed: {error}\nand no piece of XML: {fault}"),
            Err(_) => panic!("the sample is no feed: {error}"),
        },
    }

    let mut is_met = false;
    let mut elsewhere = None;
    for (host, names, path) in found {
        let names = names.concerning::<T>();
        match host {
            _ if names.is_empty() => {}
            Some(host) if !declared.hosts.is_empty() && !declared.hosts.contains(&host.type_name) => {
                elsewhere.get_or_insert(host);
            }
            _ => match covers::<T>(host, &names, &path) {
                Ok(()) => is_met = true,
                Err(failure) => panic!("`{name}` does not cover the sample {failure}"),
            },
        }
    }
    let uri = declared.space.uri;
    match elsewhere {
        _ if is_met => {}
        Some(host) => panic!("the sample has names of `{uri}` on `{host}`, and on no host that `{name}` is on"),
        None => panic!("the sample has no name of `{uri}`, the namespace of `{name}`, on any host"),
    }
}

fn covers<T: Extension>(host: Option<HostType>, names: &Names, path: &str) -> Result<(), String> {
    let at = |error: feed_model::ExtensionError| format!("at {}\n{}", join(path, error.path()), error.message());
    let mut written = Names::default();
    if let Some(value) = names.read::<T>().map_err(at)? {
        written = Names::of(&value).map_err(at)?;
        if let Some(Err(refusal)) = host.map(|host| host.markup_with(&value)) {
            return Err(format!("at {path}\nit cannot be written back: {refusal}"));
        }
    }
    Likeness::Covers(T::__declared().space).names(path, names, &written)
}

/// If the sample is one element of a feed's own, and not of the extension, the extension's names on it.
fn unwrapped<T: Extension>(sample: Names) -> Names {
    let [root] = &sample.elements[..] else { return sample };
    let is_format = ["", namespace::ATOM, namespace::RSS_1].contains(&root.name().namespace());
    // A nonstandard extension shares its lack of a namespace with `<item>`.
    if !is_format || !matches!(sample.read::<T>(), Ok(None)) {
        return sample;
    }
    Names { attributes: root.attributes().into(), elements: root.children().cloned().collect() }.concerning::<T>()
}

#[track_caller]
fn elements(what: &str, xml: &str) -> Names {
    match read_elements(xml) {
        Ok(names) => names,
        Err(error) => panic!("{what} cannot be read: {error}"),
    }
}

fn read_elements(xml: &str) -> Result<Names, String> {
    let xml = trim(xml.trim_start_matches('\u{FEFF}'));
    let is_stray = |node: Node<'_>| matches!(node, Node::Text(text) if !trim(text).is_empty());
    let elements = match parse_element(xml) {
        Ok(root) => vec![root],
        Err(error) => {
            let around = parse_element(&format!("<sample>{xml}</sample>")).ok();
            let around = around.filter(|around| !around.nodes().any(is_stray)).ok_or_else(|| error.to_string())?;
            around.children().map(Element::clone).collect()
        }
    };
    Ok(Names { attributes: Vec::new(), elements })
}
