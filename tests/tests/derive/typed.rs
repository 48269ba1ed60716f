//! Typed feeds.

use feed_xml::extension::ExtensionOn;
use feed_xml::testing::{assert_round_trip, strategy};
use feed_xml::{Code, Error, Extension, Parser, Typed, Validator, XmlElement, XmlFeed, XmlString, atom, rdf, rss};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use proptest_derive::Arbitrary;

use super::NS;

#[derive(Clone, Debug, PartialEq, Extension, Arbitrary)]
#[feed(namespace = NS, prefix = "x")]
struct Store {
    currency: XmlString,
}

#[derive(Clone, Debug, PartialEq, Extension, Arbitrary)]
#[feed(element = "product", namespace = NS, prefix = "x")]
struct Product {
    #[feed(attribute)]
    stock: Option<u8>,
    price: u32,
    #[feed(flatten)]
    #[proptest(strategy = "prop::collection::vec(any::<Size>(), 0..3)")]
    sizes: Vec<Size>,
}

#[derive(Clone, Debug, PartialEq, XmlElement, Arbitrary)]
#[feed(rename_all = "lowercase")]
enum Size {
    Width(u8),
    Height(u8),
}

#[derive(Clone, Debug, PartialEq, Extension, Arbitrary)]
#[feed(element = "review", namespace = NS, prefix = "x")]
struct Review(u8);

#[derive(Clone, Debug, PartialEq, Extension, Arbitrary)]
#[feed(element = "row", namespace = NS, prefix = "x", content)]
struct Row {
    size: u8,
}

type Shop<F = rss::Channel> = Typed<F, Store, (Product, Vec<Review>)>;

/// Each fault, as the text that it points at and its message up to the cause.
fn faults(error: &Error) -> Vec<(usize, &str, &str)> {
    let faults = error.diagnostics().iter().map(|fault| {
        let (line, marked) = fault.excerpt();
        (fault.line(), &line[marked], fault.message().split(": ").next().unwrap())
    });
    faults.collect()
}

const FAULTY: &str = "<rss version='2.0' xmlns:x='https://example.org/ns'><channel>
<title/><link>https://example.org/</link><description/>
<item><title/><x:review>1</x:review><x:product
  stock='all'>
<x:width>1</x:width><x:height>tall</x:height>
<x:price>free</x:price></x:product>
<x:review>bad</x:review></item>
<item><title/><x:product><x:price>1</x:price></x:product></item>
<item><title/><x:product/><x:product><x:price>1</x:price></x:product></item>
<item><title/></item>
</channel></rss>";

#[test]
fn every_fault_has_its_entry_and_its_place() {
    let expected = [
        (1, "<channel>", "channel/currency"),
        (4, "stock='all'", "item[1]/product/@stock"),
        (5, "<x:height>", "item[1]/product/height"),
        (6, "<x:price>", "item[1]/product/price"),
        (7, "<x:review>", "item[1]/review[2]"),
        (9, "<x:product/>", "item[3]/product/price"),
        (10, "<item>", "item[4]/product"),
    ];
    let strict = feed_xml::from_str::<Shop>(FAULTY).unwrap_err();
    assert_eq!(faults(&strict), expected);
    assert_eq!(Parser::new().parse_typed::<Shop>(FAULTY).unwrap_err(), strict);

    let validation = Validator::new().typed::<Shop>().validate(FAULTY);
    assert!(strict.diagnostics().iter().all(|fault| validation.diagnostics().contains(fault)));
    assert!(Validator::new().validate(FAULTY).is_valid());

    let invalid = Shop::from_feed(feed_xml::from_str::<rss::Channel>(FAULTY).unwrap()).unwrap_err();
    assert_eq!(invalid.violations().len(), expected.len());
    assert_eq!(invalid.violations()[6].path(), "items[3].markup");
}

#[test]
fn only_a_strict_read_minds_the_formats_own_faults() {
    let xml = FAULTY.replace("<description/>", "");
    let count = |error: Error| error.diagnostics().len();
    assert_eq!(count(feed_xml::from_str::<Shop>(&xml).unwrap_err()), 8);
    assert_eq!(count(Parser::new().parse_typed::<Shop>(&xml).unwrap_err()), 7);
    assert!(Parser::new().parse_typed::<Typed<rss::Channel, Option<Store>, ()>>(&xml).is_ok());
}

#[test]
fn a_place_survives_repairs() {
    let rss = format!(
        "<rss xmlns:x='{NS}'><channel><item/><item><guid>a</guid><title>A & B</title><x:review>1</x:review></item>
         <item><guid>a</guid><description>a<br>b</description>
         <x:review>bad</x:review></item></channel></rss>"
    );
    let rdf = format!(
        "<r:RDF xmlns='http://purl.org/rss/1.0/' xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:x='{NS}'>
         <channel><items><r:Seq><r:li r:resource='a:2'/><r:li r:resource='a:1'/></r:Seq></items></channel>
         <item r:about='a:1'><title/><link>a:1</link><x:review>bad</x:review></item>
         <item r:about='a:2'><title/><link>a:2</link><x:review>1</x:review></item></r:RDF>"
    );
    let parser = Parser::new();
    let in_rss = parser.parse_typed::<Typed<rss::Channel, (), Option<Review>>>(rss).unwrap_err();
    assert!(matches!(faults(&in_rss)[..], [(3, "<x:review>", _)]), "{in_rss}");
    let in_rdf = parser.parse_typed::<Typed<rdf::Channel, (), Review>>(rdf).unwrap_err();
    assert_eq!(faults(&in_rdf), [(3, "<x:review>", "item[2]/review")]);
}

#[test]
fn a_fault_in_content_has_its_place() {
    let xml = format!(
        "<feed xmlns='http://www.w3.org/2005/Atom' xmlns:x='{NS}'>
         <entry><content type='application/xml'><x:row>
         <x:size>big</x:size></x:row></content></entry>
         <entry><x:row/><content/></entry></feed>"
    );
    let error = Parser::new().parse_typed::<Typed<atom::Feed, (), Row>>(xml).unwrap_err();
    assert_eq!(faults(&error), [(3, "<x:size>", "entry[1]/row/size"), (4, "<content/>", "entry[2]/row")]);
    assert!(error.diagnostics()[1].message().contains("as the entry's content"));
}

#[test]
fn a_near_miss_is_named() {
    let message = |item: &str| {
        let xml = format!("<rss xmlns:x='{NS}'><channel><item><title/>{item}</item></channel></rss>");
        Parser::new().parse_typed::<Typed<rss::Channel, (), Review>>(xml).unwrap_err().to_string()
    };
    assert!(message("<x:Review>1</x:Review>").contains("`Review` differs in case"));
    assert!(message("<review xmlns='urn:example:old'>1</review>").contains("has the namespace `urn:example:old`"));
}

#[test]
fn another_format_is_refused() {
    assert_eq!(Parser::new().parse_typed::<Shop<atom::Feed>>(FAULTY).unwrap_err().code(), Code::WRONG_FORMAT);
    assert!(!Validator::new().typed::<Shop<atom::Feed>>().validate(FAULTY).is_valid());
}

#[test]
fn the_faults_that_are_listed_have_a_limit() {
    let item = format!("<item><title/>{}</item>", "<x:review>bad</x:review>".repeat(101));
    let count = |items| {
        let xml = format!("<rss xmlns:x='{NS}'><channel>{}</channel></rss>", item.repeat(items));
        Parser::new().parse_typed::<Typed<rss::Channel, (), Vec<Review>>>(xml).unwrap_err().diagnostics().len()
    };
    assert_eq!((count(1), count(101)), (100, 10_000));
}

#[test]
fn building_keeps_the_formats_rules_and_checks_earlier_entries() {
    type Reviews = Typed<rss::Channel, (), Review>;
    let channel = || rss::Channel::builder().title("").link("https://example.org/").description("");
    let item = || rss::Item::builder().title("").guid("a").build().unwrap();
    let refusal = |channel, entries: Vec<_>| {
        let invalid = Reviews::new(channel, (), entries).unwrap_err();
        (invalid.violations()[0].code(), invalid.violations()[0].path())
    };
    assert_eq!(refusal(channel().build().unwrap(), vec![(item(), Review(1)); 2]).0, Code::REPEATED_ID);
    assert_eq!(refusal(channel().item(item()).build().unwrap(), Vec::new()), (Code::MISSING, "items[0].markup".into()));

    let stored = serde_json::to_string(&channel().item(item()).build().unwrap()).unwrap();
    assert!(serde_json::from_str::<Reviews>(&stored).unwrap_err().to_string().contains("review"));
}

/// Builds a typed feed, and holds that it has the values given, in XML and in storage too.
fn holds_its_values<F, E>(head: F, store: Store, entries: Vec<F::Entry>, values: Vec<E>)
where
    F: XmlFeed + PartialEq + std::fmt::Debug + serde::Serialize + serde::de::DeserializeOwned,
    E: ExtensionOn<F::Entry> + Clone + PartialEq + std::fmt::Debug,
{
    let count = entries.len().min(values.len());
    let typed = Typed::new(head, store.clone(), entries.into_iter().zip(values.clone())).unwrap();
    assert_eq!(typed.extension(), &store);
    assert!(typed.entries().map(|(_, value)| value).rev().take(count).eq(values[..count].iter().rev()));
    assert_round_trip(&typed);
    assert_eq!(Parser::new().parse_typed(feed_xml::to_string(&typed)).as_ref(), Ok(&typed));
    assert_eq!(postcard::from_bytes(&postcard::to_allocvec(&typed).unwrap()).as_ref(), Ok(&typed));
}

fn values<E: Arbitrary>() -> impl Strategy<Value = Vec<E>> {
    prop::collection::vec(any::<E>(), 4)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_typed_atom_feed_holds_its_values(feed: atom::Feed, store: Store, values in values::<(Row, Option<Product>)>()) {
        let mut draft = feed.into_draft();
        let entries = std::mem::take(&mut draft.entries);
        holds_its_values(draft.finish().unwrap(), store, entries, values);
    }

    #[test]
    fn a_typed_channel_holds_its_values(channel: rss::Channel, store: Store, values in values::<(Product, Vec<Review>)>()) {
        let mut draft = channel.into_draft();
        let items = std::mem::take(&mut draft.items);
        holds_its_values(draft.finish().unwrap(), store, items, values);
    }

    #[test]
    fn a_typed_rdf_channel_holds_its_values(channel: rdf::Channel, store: Store, values in values::<Option<Product>>()) {
        let mut draft = channel.into_draft();
        let items = draft.items.split_off(1);
        holds_its_values(draft.finish().unwrap(), store, items, values);
    }

    #[test]
    fn an_update_gives_the_changed_value(before: (Option<Product>, Vec<Review>), after: (Option<Product>, Vec<Review>)) {
        let mut item = rss::Item::builder().title("").extension(&before).build().unwrap();
        item.update_extension(|value| *value = after.clone()).unwrap();
        prop_assert_eq!(item.extension().unwrap().unwrap_or((None, Vec::new())), after);
    }

    #[test]
    fn an_element_is_written_as_it_reads_back(element in strategy::element()) {
        prop_assert_eq!(feed_xml::parse_element(&feed_xml::write_element(&element)), Ok(element));
    }
}

#[test]
fn the_fields_of_an_extension_share_the_limit_on_faults() {
    #[derive(Debug, Extension)]
    #[feed(namespace = NS)]
    struct Votes {
        up: Vec<u8>,
        down: Vec<u8>,
    }
    let votes = "<x:up>bad</x:up><x:down>bad</x:down>".repeat(60);
    let xml = format!("<rss xmlns:x='{NS}'><channel>{votes}</channel></rss>");
    let error = Parser::new().parse_typed::<Typed<rss::Channel, Votes, ()>>(xml).unwrap_err();
    assert_eq!(error.diagnostics().len(), 100);
}

#[test]
fn a_fault_inside_a_choice_has_its_place() {
    #[derive(Debug, Extension)]
    #[feed(namespace = NS, rename_all = "lowercase")]
    enum Step {
        Add { name: String, grams: u8 },
    }
    let step = "<x:add><x:name>Salt</x:name><x:grams>some</x:grams></x:add>";
    let xml = format!("<rss xmlns:x='{NS}'><channel>{step}</channel></rss>");
    let error = Parser::new().parse_typed::<Typed<rss::Channel, Vec<Step>, ()>>(xml).unwrap_err();
    assert_eq!(faults(&error), [(1, "<x:grams>", "channel/add/grams")]);
}
