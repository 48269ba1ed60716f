//! An extension against XML that somebody else wrote.

use std::any::type_name;

use feed_model::__private::derive::Declared;
use feed_model::__private::hosts::{HostType, Hosting, Names, places};
use feed_model::__private::text::trim;
use feed_model::__private::typed::misfits;
use feed_model::markup::{Element, Name, Node};
use feed_model::{Extension, ExtensionError, namespace, rss};

use super::compare::{Comparison, Difference, Likeness, join};
use crate::parse_element;

/// Asserts that two pieces of XML say the same. Each is a document, or elements side by side.
///
/// Prefixes, CDATA, references, comments and indentation do not count. White space at an end of a text is indentation
/// if it has a line break. Order counts only among elements of one name, among repeated names that take turns (`name`,
/// `value`, `name`, `value`), and where text stands between elements.
///
/// ```
/// feed_xml::testing::assert_same_xml(
///     "<s:offer xmlns:s='urn:example:shop'>\n  <s:price>4</s:price>\n  <s:note>A &amp; B</s:note>\n</s:offer>",
///     "<offer xmlns='urn:example:shop'><note><![CDATA[A & B]]></note><price>4</price></offer>",
/// );
/// ```
///
/// # Panics
/// If either is not well-formed, or with the path of each difference and what each has there.
#[track_caller]
pub fn assert_same_xml(expected: impl AsRef<str>, found: impl AsRef<str>) {
    let expected = elements("the expected XML", expected.as_ref());
    let found = elements("the XML that was found", found.as_ref());
    let differences = Comparison::new(Likeness::Same, &[]).differences("", &expected, &found);
    assert!(differences.is_empty(), "the XML differs {}", differences.join("\n\n"));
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
/// If the value cannot be written, or with the path of each difference and what was expected and found there.
#[track_caller]
pub fn assert_writes<T: Extension>(value: &T, sample: impl AsRef<str>) {
    let name = type_name::<T>();
    let expected = unwrapped::<T>(elements("the sample", sample.as_ref()));
    let found = match Names::of(value) {
        Ok(found) => found,
        Err(error) => panic!("`{name}` cannot be written: {error}"),
    };
    let differences = Comparison::new(Likeness::Same, &[]).differences("", &expected, &found);
    assert!(differences.is_empty(), "what `{name}` writes differs from the sample {}", differences.join("\n\n"));
}

/// Asserts that an extension reads all of its namespace in `sample`, and writes it back unchanged.
///
/// The sample is a whole feed, which is read leniently, or a piece as for [`assert_writes`]. In a feed, each host that
/// `on` names counts, or each host at all without `on`. For an element that repeats, `T` is a `Vec`, and
/// types that share a namespace cover it as a tuple. A type with the key `content` is held to each entry's content.
///
/// The rules are those of [`assert_same_xml`], but the type may trim a value, add names such as its defaults, and
/// write its namespace in the usual spelling. Any other respelling is a change: `007` as `7`, an `alias` as the main
/// name, or a blank element or an `isPermaLink="true"` that is left out. [`assert_reads`] allows those.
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
/// With the path of each name or value that the type cannot read, drops or changes. Also if the sample has none of its
/// names.
#[track_caller]
pub fn assert_covers<T: Extension>(sample: impl AsRef<[u8]>) {
    let differences = differences::<T>(sample.as_ref(), Likeness::Covers);
    assert!(differences.is_empty(), "`{}` does not cover the sample {}", type_name::<T>(), differences.join("\n\n"));
}

/// Asserts that an extension reads all of its namespace in `sample`, though it may spell it anew.
///
/// It is [`assert_covers`] for a type that keeps meanings rather than spellings: a `Duration`, a date, a number with
/// leading zeros, an `alias`. Each element, attribute and text must still go to some field.
///
/// ```
/// #[derive(feed_xml::Extension)]
/// #[feed(namespace = "urn:example:clip")]
/// struct Clip {
///     #[feed(alias = "begin")]
///     start: std::time::Duration,
/// }
///
/// feed_xml::testing::assert_reads::<Clip>("<begin xmlns='urn:example:clip'>00:00:50</begin>");
/// ```
///
/// # Panics
/// With the path of each name or value that the type cannot read, or drops. Also if the sample has none of its names.
#[track_caller]
pub fn assert_reads<T: Extension>(sample: impl AsRef<[u8]>) {
    let differences = differences::<T>(sample.as_ref(), Likeness::Reads);
    assert!(
        differences.is_empty(),
        "`{}` does not read all of the sample {}",
        type_name::<T>(),
        differences.join("\n\n")
    );
}

/// The names on one host of a sample.
struct Site {
    /// `None` in a piece of XML.
    host: Option<HostType>,
    path: String,
    names: Names,
}

#[track_caller]
fn sites<T: Extension>(sample: &[u8]) -> Vec<Site> {
    match crate::parse(sample) {
        Ok(parsed) => {
            let places = places(parsed.document()).into_iter();
            places.map(|place| Site { host: Some(place.host), names: place.names(), path: place.path }).collect()
        }
        Err(error) => match str::from_utf8(sample).map(read_elements) {
            Ok(Ok(names)) => vec![Site { host: None, path: String::new(), names: unwrapped::<T>(names) }],
            Ok(Err(fault)) => panic!("the sample is no feed: {error}\nand no piece of XML: {fault}"),
            Err(_) => panic!("the sample is no feed: {error}"),
        },
    }
}

/// Panics if the sample has nothing to compare.
#[track_caller]
fn differences<T: Extension>(sample: &[u8], likeness: Likeness) -> Vec<Difference> {
    let Declared { on_host, in_content, hosts } = Declared::by::<T>();
    let spaces = [on_host, in_content].concat();
    let is_allowed = |host: HostType| hosts.as_ref().is_none_or(|hosts| hosts.contains(&host.type_name));
    let mut differences = Vec::new();
    let mut is_met = false;
    let mut elsewhere = None;
    for Site { host, path, names } in sites::<T>(sample) {
        let names = names.concerning::<T>();
        match host {
            _ if names.is_empty() => continue,
            Some(host) if !is_allowed(host) => {
                elsewhere.get_or_insert(host);
                continue;
            }
            _ => is_met = true,
        }
        match rewritten::<T>(host, names, likeness) {
            Ok((expected, found)) => {
                differences.extend(Comparison::new(likeness, &spaces).differences(&path, &expected, &found));
            }
            Err(faults) => {
                differences.extend(faults.iter().map(|(step, message)| format!("at {}\n{message}", join(&path, step))));
            }
        }
    }

    let name = type_name::<T>();
    let mut uris: Vec<_> = spaces.iter().map(|space| space.uri).collect();
    uris.dedup();
    let uris = uris.join("` or `");
    match elsewhere {
        _ if is_met => differences,
        Some(host) => panic!("the sample has names of `{uris}` on `{host}`, and on no host that `{name}` is on"),
        None => panic!("the sample has no name of `{uris}`, the namespace of `{name}`, where that type would stand"),
    }
}

/// What `T` must write for `names`, and what it does write; or else the path and the message of each fault.
fn rewritten<T: Extension>(
    host: Option<HostType>,
    names: Names,
    likeness: Likeness,
) -> Result<(Names, Names), Vec<(String, String)>> {
    let faults = |error: ExtensionError| Vec::from_iter(misfits(error).map(|misfit| (misfit.path(), misfit.message)));
    let mut written = Names::default();
    if let Some(value) = names.read::<T>().map_err(faults)? {
        written = Names::of(&value).map_err(faults)?;
        if let Some(Err(refusal)) = host.map(|host| host.check(&value)) {
            return Err(vec![(String::new(), format!("it cannot be written back: {refusal}"))]);
        }
    }
    match likeness {
        Likeness::Reads => Ok((names.without_values_of::<T>().map_err(faults)?, written)),
        Likeness::Same | Likeness::Covers => Ok((names, written)),
    }
}

/// The extension's names in a piece of XML, which is either those names or one element of a feed's own around them.
fn unwrapped<T: Extension>(mut sample: Names) -> Names {
    let is_content = |element: &Element| element.name().is(namespace::ATOM, "content");
    if let [root] = &sample.elements[..]
        && is_host::<T>(root, &sample)
    {
        let content = if is_content(root) { Some(root) } else { root.children().find(|child| is_content(child)) };
        let names = Names {
            attributes: root.attributes().into(),
            elements: root.children().cloned().collect(),
            content: content.into_iter().flat_map(Element::children).cloned().collect(),
        };
        let names = names.concerning::<T>();
        return match rss_host(root.name()) {
            Some(host) => host.without_own(names),
            None => names,
        };
    }
    if !Declared::by::<T>().in_content.is_empty() {
        let on_host = sample.clone().concerning::<T>().elements;
        sample.content = sample.elements.extract_if(.., |element| !on_host.contains(element)).collect();
    }
    sample
}

/// The container of RSS 2.0 that is written as `name`.
fn rss_host(name: &Name) -> Option<HostType> {
    if !name.namespace().is_empty() {
        return None;
    }
    Some(match name.local() {
        "category" => rss::Category::host_type(),
        "channel" => rss::Channel::host_type(),
        "cloud" => rss::Cloud::host_type(),
        "enclosure" => rss::Enclosure::host_type(),
        "guid" => rss::Guid::host_type(),
        "image" => rss::Image::host_type(),
        "item" => rss::Item::host_type(),
        "skipDays" => rss::SkipDays::host_type(),
        "skipHours" => rss::SkipHours::host_type(),
        "source" => rss::Source::host_type(),
        "textInput" => rss::TextInput::host_type(),
        _ => return None,
    })
}

fn is_host<T: Extension>(root: &Element, sample: &Names) -> bool {
    match root.name().namespace() {
        // XML in an entry's content may have no namespace, and only Atom has a host for it.
        "" if !Declared::by::<T>().in_content.is_empty() => false,
        // A nonstandard extension shares its lack of a namespace with `<item>`.
        "" | namespace::ATOM | namespace::RSS_1 => matches!(sample.read::<T>(), Ok(None)),
        _ => false,
    }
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
    Ok(Names { elements, ..Names::default() })
}
