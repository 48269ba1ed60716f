//! The test kit, against types that are wrong in the ways that people get them wrong.

use std::panic::{UnwindSafe, catch_unwind};

use feed_xml::extension::Unknown;
use feed_xml::markup::Fragment;
use feed_xml::testing::{assert_covers, assert_reads, assert_same_xml, assert_writes, check_extension};
use feed_xml::{Extension, Iri, NonEmpty, Timestamp, XmlElement, XmlString, XmlValue, atom, ext, rss, with};
use proptest_derive::Arbitrary;

use super::{NS, OTHER};

/// Asserts that `test` fails with each of these words.
#[track_caller]
fn fails(test: impl FnOnce() + UnwindSafe, words: &[&str]) {
    let message = *catch_unwind(test).expect_err("this must fail").downcast::<String>().unwrap();
    assert!(words.iter().all(|word| message.contains(word)), "{words:?} in {message}");
}

/// A feed whose second item has this markup.
fn feed(markup: &str) -> String {
    let items = format!("<item><title>A</title></item><item><title>B</title><o:other/>{markup}</item>");
    format!("<rss version='2.0' xmlns:x='{NS}' xmlns:o='{OTHER}'><channel>{items}</channel></rss>")
}

/// Declares `T` as the element `x:t` with these fields.
macro_rules! element {
    ($(($($key:tt)*))? { $($fields:tt)* }) => {
        #[derive(Debug, PartialEq, Extension, Arbitrary)]
        #[feed(element = "t", namespace = NS, $($($key)*)?)]
        struct T { $($fields)* }
    };
}

/// Declares a test in which a type with these fields does not cover the markup.
macro_rules! uncovered {
    ($($test:ident: $(($($key:tt)*))? { $($fields:tt)* } $markup:literal => $words:expr;)*) => {$(
        #[test]
        fn $test() {
            element!($(($($key)*))? { $($fields)* });
            fails(|| assert_covers::<T>(feed($markup)), &$words);
        }
    )*};
}

uncovered! {
    a_misspelled_child: { colour: Option<String> } "<x:t><x:color>red</x:color></x:t>"
        => ["channel/item[2]/t/color", "found: nothing"];
    a_forgotten_attribute: {} "<x:t unit='g'/>" => ["t/@unit", "`g`"];
    a_child_taken_for_an_attribute: { #[feed(attribute)] size: Option<u8> } "<x:t><x:size>1</x:size></x:t>" => ["t/size"];
    an_attribute_in_the_wrong_namespace: { #[feed(attribute)] id: Option<u8> } "<x:t x:id='1'/>" => ["t/@id", NS];
    a_child_in_the_wrong_namespace: { by: Option<String> } "<x:t><o:by>A</o:by></x:t>" => ["t/by", OTHER];
    forgotten_text: { #[feed(attribute)] id: u8 } "<x:t id='1'>words</x:t>" => ["\"words\""];
    an_attribute_on_a_plain_value: { price: u8 } "<x:t><x:price unit='EUR'>4</x:price></x:t>" => ["t/price/@unit"];
    one_where_there_are_many: { tag: String } "<x:t><x:tag/><x:tag/></x:t>" => ["item[2]/t/tag", "only once"];
    required_where_it_is_not: { tag: String } "<x:t/>" => ["t/tag", "required"];
    a_number_that_loses_its_zeros: { zip: u32 } "<x:t><x:zip>007</x:zip></x:t>" => ["\"007\"", "\"7\""];
    a_number_that_is_too_narrow: { at: f32 } "<x:t><x:at>52.5200066</x:at></x:t>" => ["t/at"];
    truth_in_other_words: { #[feed(attribute)] on: bool } "<x:t on='1'/>" => ["t/@on", "\"true\""];
    a_flag_that_holds_text: { #[feed(flag)] live: bool } "<x:t><x:live>no</x:live></x:t>" => ["t/live", "found: nothing"];
    a_blank_that_is_dropped: { size: Option<u8> } "<x:t><x:size/></x:t>" => ["t/size"];
    mixed_content_pulled_apart: { #[feed(text)] text: String, b: String } "<x:t>a<x:b/>c</x:t>" => ["a<b/>c"];
    pairs_pulled_apart: { k: Vec<u8>, v: Vec<u8> } "<x:t><x:k>1</x:k><x:v>2</x:v><x:k>3</x:k><x:v>4</x:v></x:t>"
        => ["\"k, v, k, v\"", "\"k, k, v, v\"", "enum"];
    every_difference: { zip: u32 } "<x:t a='' b=''><x:zip>007</x:zip><x:c/><x:d/></x:t>" => ["@a", "@b", "zip", "t/c", "t/d"];
    every_fault: { a: u8, b: u8 } "<x:t><x:a>x</x:a></x:t>" => ["t/a", "t/b"];
    another_name_of_the_namespace: {} "<x:t/><x:u/>" => ["item[2]/u"];
    a_misspelled_element: {} "<x:T/>" => ["item[2]/T"];
    a_sample_without_its_names: {} "<o:t/>" => [NS];
    the_wrong_host: (on(rss::Channel)) {} "<x:t/>" => ["rss::Item"];
}

/// Declares a test in which generated values show a type with these fields to be wrong.
macro_rules! unchecked {
    ($($test:ident: $(($($key:tt)*))? { $($fields:tt)* } => $words:expr;)*) => {$(
        #[test]
        fn $test() {
            element!($(($($key)*))? { $($fields)* });
            fails(check_extension::<T>, &$words);
        }
    )*};
}

unchecked! {
    optional_text: { #[feed(text)] text: Option<XmlString> } => [r#"T { text: Some("") }"#];
    a_list_of_any_text: { #[feed(attribute, list)] tags: Vec<XmlString> } => ["cannot be written", "t/@tags"];
    a_skipped_field: { #[feed(skip)] id: u8 } => ["T { id: 1 }", "T { id: 0 }"];
    a_spelling_that_loses_the_fraction: { #[feed(with = with::rfc822)] at: Timestamp } => ["does not read back"];
    text_that_is_trimmed: { #[feed(from_str)] name: XmlString } => ["does not read back"];
    a_host_without_room_for_elements: (on(rss::Item, rss::Guid)) {} => ["rss::Guid"];
    a_host_that_is_no_container: (on(atom::AuthoredEntry)) {} => ["AuthoredEntry", "no container"];
    a_check_that_refuses_all: (validate = never) {} => ["refuses"];
}

fn never<T>(_: &T) -> Result<(), &'static str> {
    Err("never")
}

#[test]
fn a_type_that_no_host_takes() {
    #[derive(Debug, PartialEq, Extension, Arbitrary)]
    #[feed(namespace = feed_xml::namespace::XML)]
    struct Reserved {
        #[feed(attribute)]
        space: u8,
    }
    fails(check_extension::<Reserved>, &["belongs to XML"]);

    #[derive(Debug, PartialEq, Extension, Arbitrary)]
    #[feed(element = "rights", namespace = feed_xml::namespace::ATOM, on(rss::Item, atom::Entry))]
    struct Rights(u8);
    fails(check_extension::<Rights>, &["atom::Entry"]);
}

#[test]
fn two_values_that_write_nothing() {
    #[derive(Debug, PartialEq, XmlElement, Arbitrary)]
    struct Size {
        width: Option<u8>,
    }

    #[derive(Debug, PartialEq, Extension, Arbitrary)]
    #[feed(namespace = NS)]
    struct Picture {
        #[feed(flatten)]
        size: Option<Size>,
    }
    fails(check_extension::<Picture>, &["writes nothing"]);
}

#[test]
fn a_catch_all_that_shadows_a_word() {
    #[derive(Debug, PartialEq, XmlValue, Arbitrary)]
    enum Stock {
        #[feed(rename = "a")]
        Available,
        #[feed(other)]
        Other(#[proptest(regex = "[a-c]")] String),
    }
    element!({ stock: Stock });
    fails(check_extension::<T>, &[r#"Other("a")"#]);
}

#[test]
fn a_right_type_passes() {
    fn is_even(value: &T) -> Result<(), &'static str> {
        if value.stars.is_multiple_of(2) { Ok(()) } else { Err("odd") }
    }
    element!((on(atom::Link, rss::Image), validate = is_even) {
        #[feed(attribute)]
        stars: u8,
        page: Option<Iri>,
        #[feed(cdata)]
        remarks: NonEmpty<XmlString>,
        day: ext::Date,
        aired: ext::RssDate,
        length: std::time::Duration,
        body: Fragment,
        #[feed(flatten)]
        unknown: Unknown,
    });
    check_extension::<T>();
}

#[test]
fn a_type_covers_what_differs_only_in_form() {
    element!((namespace_alias = OTHER) {
        #[feed(attribute, default)]
        stars: u8,
        size: Vec<u8>,
        note: String,
    });
    let markup = "<x:t>\n <x:size> 1 </x:size>\n <x:note><![CDATA[<]]></x:note>\n <o:size>2</o:size>\n</x:t>";
    assert_covers::<T>(feed(markup).replace("<o:other/>", ""));
    assert_covers::<Vec<T>>(format!("<t xmlns='{NS}'><note/></t> <t xmlns='{OTHER}'><note/></t>"));
}

#[test]
fn reading_may_respell_but_not_drop() {
    element!({
        #[feed(attribute, alias = "w")]
        width: Option<u8>,
        #[feed(alias = "begin")]
        start: Vec<std::time::Duration>,
        #[feed(flag)]
        live: bool,
        size: Option<u8>,
        #[feed(nil)]
        note: Option<String>,
        guid: Option<rss::Guid>,
        tag: Vec<String>,
    });
    let markup = "<x:t w='007'><x:begin>0:50</x:begin><x:start/><x:start>1:00</x:start><x:live>no</x:live><x:size/>
        <x:note xmlns:i='http://www.w3.org/2001/XMLSchema-instance' i:nil='1'/><x:guid isPermaLink='true'>https://example.org/</x:guid></x:t>";
    assert_reads::<T>(feed(markup));
    for (from, to, path) in [
        ("<x:begin>", "<x:begin title='Intro'>", "t/start[1]/@title"),
        ("<x:size/>", "<x:size unit='g'/>", "t/size"),
        ("<x:size/>", "<x:sizes/>", "t/sizes"),
        ("<x:size/>", "words", "\"<start/>"),
        ("0:50", "soon", "t/start[1]"),
        ("</x:t>", "</x:t><x:u/>", "item[2]/u"),
        ("<x:start/>", "<x:tag/><x:start>1</x:start><x:tag/>", "take turns"),
    ] {
        fails(|| assert_reads::<T>(feed(&markup.replace(from, to))), &[path]);
    }
}

#[test]
fn the_parts_of_a_tuple_cover_their_namespaces_together() {
    element!((on(rss::Item)) {});
    #[derive(Extension)]
    #[feed(element = "other", namespace = OTHER)]
    struct Other;

    assert_covers::<(T, Other)>(feed("<x:t/>"));
    fails(|| assert_covers::<(T, Other)>(feed("<x:t/><o:more/>")), &["item[2]/more"]);
}

#[test]
fn a_value_is_held_against_a_sample() {
    #[derive(Extension)]
    #[feed(namespace = NS)]
    struct Clip {
        #[feed(attribute)]
        start: Option<u8>,
        tag: Vec<String>,
    }
    let clip = || Clip { start: None, tag: vec!["a".into(), "b".into()] };
    let tags = |names: [&str; 2]| names.map(|name| format!("<tag xmlns='{NS}'>{name}</tag>")).join("\n");
    assert_writes(&clip(), tags(["a", "b"]));
    assert_writes(&Clip { start: Some(5), tag: Vec::new() }, format!("<link xmlns:x='{NS}' href='/' x:start='5'/>"));
    fails(|| assert_writes(&clip(), tags(["b", "a"])), &["tag[1]", "expected: \"b\"", "found: \"a\""]);
    fails(|| assert_writes(&clip(), tags(["a", "b"]).replace(NS, OTHER)), &[NS, OTHER]);
    fails(|| assert_writes(&clip(), "<item/>"), &["expected: nothing"]);
    fails(|| assert_writes(&clip(), "<x:tag>"), &["cannot be read"]);
}

#[test]
fn xml_is_the_same_only_if_it_says_the_same() {
    assert_same_xml(
        "<?xml version='1.0'?><a x='1' y='2'>\n <b>\n  t\n </b><!-- c --><c/></a>",
        "<a y='2' x='1'><c></c><b>t</b></a>",
    );
    for (expected, found, path) in [
        ("<a/>", "<b/>", "the element `b`"),
        ("<a/>", "<a xmlns='urn:example:a'/>", "at a\n"),
        ("<a/>", "<a x=''/>", "at a/@x\n"),
        ("<a><b/></a>", "<a><b/><b/></a>", "at a/b[2]\n"),
        ("<a>t</a>", "<a> t</a>", "at a\n"),
        ("<a>t<b/><c/></a>", "<a>t<c/><b/></a>", "at a\n"),
        ("<a><b/></a>", "<a><b/>t</a>", "at a\n"),
    ] {
        fails(|| assert_same_xml(expected, found), &[path]);
        fails(|| assert_same_xml(found, expected), &[path]);
    }
    let long = |end: &str| format!("<a>{}{end}</a>", "x".repeat(500));
    fails(|| assert_same_xml(long("one"), long("two")), &["xone\"", "xtwo\""]);
}

#[test]
fn a_nonstandard_type_is_held_to_the_names_without_a_namespace() {
    #[derive(Debug, PartialEq, Extension, Arbitrary)]
    #[feed(namespace = "", nonstandard, on(rss::Item))]
    struct Download {
        size: u64,
    }
    check_extension::<Download>();
    assert_covers::<Download>(feed("<size>1</size><pubDate>soon</pubDate>"));
    fails(|| assert_covers::<Download>(feed("<size>1</size><seeds>2</seeds>")), &["item[2]/seeds"]);
}

#[test]
fn a_catch_all_without_a_field_for_the_tag_drops_it() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "t", namespace = NS, tag = "kind")]
    enum T {
        #[feed(alias = "hd")]
        Sharp,
        #[feed(other)]
        Other { size: Option<u8> },
    }
    assert_reads::<T>(feed("<x:t kind='hd'/>"));
    fails(|| assert_reads::<T>(feed("<x:t kind='blurred'/>")), &["t/@kind"]);
}

#[test]
fn a_blank_element_that_counts_as_absent_drops_its_attributes() {
    #[derive(Debug, PartialEq, XmlElement, Arbitrary)]
    struct Season {
        #[feed(attribute)]
        name: Option<String>,
        #[feed(text)]
        number: u8,
    }
    element!({ season: Option<Season> });
    assert_reads::<T>(feed("<x:t><x:season name=''/></x:t>"));
    fails(|| assert_reads::<T>(feed("<x:t><x:season name='Spring'/></x:t>")), &["t/season"]);
}

#[test]
fn the_names_of_rss_itself_do_not_count_against_a_nonstandard_type() {
    #[derive(Extension)]
    #[feed(namespace = "", nonstandard)]
    struct Download {
        #[feed(attribute)]
        slug: Option<String>,
        size: Option<u64>,
    }
    let item = "<item><title>A</title><size>1</size></item>";
    assert_writes(&Download { slug: None, size: Some(1) }, item);
    assert_covers::<Download>(item);
    assert_covers::<Download>("<category domain='tags' slug='a'>A</category>");
    fails(|| assert_covers::<Download>(item.replace("title", "seeds")), &["seeds"]);
}
