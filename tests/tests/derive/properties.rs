//! Each built-in extension writes all that it read, and reads back whatever value it holds.
//!
//! The values come from a sample that fills every field, with parts dropped and texts replaced at random.

use std::fmt::Debug;

use feed_xml::ext::*;
use feed_xml::extension::ExtensionOn;
use feed_xml::markup::{Attribute, Element, Markup};
use feed_xml::rss::{Channel, Item};
use feed_xml::testing::assert_extension_round_trip;
use proptest::prelude::*;
use proptest::strategy::Union;
use proptest::string::string_regex;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::samples;

#[derive(Clone, Debug)]
enum Edit {
    Keep,
    Drop,
    Replace(String),
}

fn edits(count: usize) -> impl Strategy<Value = Vec<Edit>> {
    let patterns = [
        r#"(\]\]>|[ \t\r\n<&"',a-cé😀]){0,6}"#,
        "-?[0-9]{1,4}(\\.[0-9]{1,10})?",
        "[0-9]{1,2}(:[0-5][0-9]){1,2}(\\.[0-9]{1,3})?",
        "[0-9]{4}(-0[1-9](-1[0-9](T0[0-9]:[0-5][0-9](:[0-5][0-9](\\.[0-9]{1,9})?)?(Z|[+-]0[0-9]:30))?)?)?",
        "(-?[0-9]{1,2}\\.[0-9]{1,17}[ ,]){2,8}",
        "https://example\\.org/[a é%]{0,4}",
        "Yes|no|clean|TRUE|pt_BR|audio|html|daily|trailer|allow",
    ];
    let text = Union::new(patterns.map(|pattern| string_regex(pattern).unwrap()));
    prop::collection::vec(
        prop_oneof![6 => Just(Edit::Keep), 1 => Just(Edit::Drop), 3 => text.prop_map(Edit::Replace)],
        count,
    )
}

type Edits<'a> = &'a mut dyn Iterator<Item = Edit>;

fn edit_text(text: &str, edits: Edits<'_>) -> Option<String> {
    match edits.next().unwrap_or(Edit::Keep) {
        Edit::Keep => Some(text.into()),
        Edit::Drop => None,
        Edit::Replace(text) => Some(text),
    }
}

fn edit_attribute(attribute: &Attribute, edits: Edits<'_>) -> Option<Attribute> {
    Attribute::new(attribute.name().clone(), edit_text(attribute.value(), edits)?).ok()
}

fn edit_element(element: &Element, edits: Edits<'_>) -> Option<Element> {
    let mut out =
        Element::with_text(element.name().clone(), edit_text(element.content().as_text().unwrap_or(""), edits)?);
    element.attributes().iter().filter_map(|a| edit_attribute(a, edits)).for_each(|a| out.set_attribute(a));
    element.children().filter_map(|e| edit_element(e, edits)).for_each(|e| out.push_element(e).unwrap());
    Some(out)
}

/// Each attribute and text with the names that lead to it, in no order.
fn facts(markup: &Markup) -> Vec<String> {
    fn gather(
        path: &str,
        attributes: &[Attribute],
        children: &mut dyn Iterator<Item = &Element>,
        out: &mut Vec<String>,
    ) {
        out.extend(attributes.iter().map(|a| format!("{path}/@{:?}={}", a.name(), a.value())));
        for child in children {
            let path = format!("{path}/{:?}", child.name());
            out.push(format!("{path}={}", child.content().as_text().unwrap_or("")));
            gather(&path, child.attributes(), &mut child.children(), out);
        }
    }
    let mut out = Vec::new();
    gather("", markup.attributes(), &mut markup.elements().iter(), &mut out);
    out.sort();
    out
}

fn holds<T: feed_xml::Extension + PartialEq + Debug>(
    sample: &Markup,
    rewritten: &Markup,
    read: impl Fn(Markup) -> Option<T>,
) {
    assert_eq!(facts(rewritten), facts(sample));
    let config = Config { cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let reached = std::cell::Cell::new(0);
    let outcome = TestRunner::new(config).run(&edits(facts(sample).len()), |edits| {
        let (edits, mut markup) = (&mut edits.into_iter(), Markup::default());
        sample
            .attributes()
            .iter()
            .filter_map(|a| edit_attribute(a, edits))
            .for_each(|a| markup.set_attribute(a).unwrap());
        sample.elements().iter().filter_map(|e| edit_element(e, edits)).for_each(|e| markup.push_element(e));
        if let Some(value) = read(markup) {
            assert_extension_round_trip(&value);
            reached.set(reached.get() + 1);
        }
        Ok(())
    });
    outcome.unwrap();
    assert!(reached.get() > 16);
}

/// Declares the property for the extensions of one kind of host.
macro_rules! on {
    ($name:ident, $host:ty) => {
        fn $name<T: ExtensionOn<$host> + PartialEq + Debug>(host: &$host) {
            let with = |markup| {
                let mut draft = host.clone().into_draft();
                draft.markup = markup;
                draft.finish().unwrap()
            };
            let mut rewritten = with(Markup::default());
            rewritten.set_extension(&host.extension::<T>().unwrap().unwrap()).unwrap();
            holds(host.markup(), rewritten.markup(), |markup| with(markup).extension_lossy::<T>());
        }
    };
}
on!(on_channel, Channel);
on!(on_item, Item);
on!(on_link, feed_xml::atom::Link);

fn channel(markup: &str) -> Channel {
    samples::channel(markup, "")
}

fn item(markup: &str) -> Item {
    samples::channel("", markup).items()[0].clone()
}

macro_rules! properties {
    ($($name:ident: $property:expr;)*) => {$(
        #[test]
        fn $name() {
            $property;
        }
    )*};
}

properties! {
    atom_elements: on_item::<atom::Elements>(&item(samples::ATOM));
    encoded_content: on_item::<content::Content>(&item(samples::CONTENT));
    dublin_core: on_item::<dc::DublinCore>(&item(&samples::dc()));
    dublin_core_terms: on_item::<dcterms::Terms>(&item(&samples::dcterms()));
    place: on_item::<georss::Place>(&item(samples::GEORSS));
    feed_history: on_channel::<history::History>(&channel(samples::HISTORY));
    itunes_show: on_channel::<itunes::Show>(&channel(&samples::itunes_show()));
    itunes_episode: on_item::<itunes::Episode>(&item(&samples::itunes_episode()));
    media_rss: on_item::<media::Media>(&item(samples::MEDIA));
    no_follow: on_link::<nofollow::NoFollow>(&samples::feed(r#"nf:follow="no" nf:index="yes" nf:archive="no""#).links()[0]);
    podcast_show: on_channel::<podcast::Show>(&channel(&samples::podcast_show()));
    podcast_episode: on_item::<podcast::Episode>(&item(&samples::podcast_episode()));
    slash_story: on_item::<slash::Slash>(&item(samples::SLASH));
    schedule: on_channel::<syndication::Syndication>(&channel(samples::SY));
    thread: on_item::<threading::Thread>(&item(samples::THREAD));
    replies: on_link::<threading::Replies>(&samples::feed(r#"thr:count="2" thr:updated="2026-03-01T09:30:00Z""#).links()[0]);
    deleted_entries: on_channel::<Vec<tombstones::DeletedEntry>>(&channel(samples::TOMBSTONES));
    comments: on_item::<wfw::Comments>(&item(samples::WFW));
}
