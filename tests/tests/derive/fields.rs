use std::net::Ipv4Addr;

use feed_xml::extension::Unknown;
use feed_xml::markup::{Attribute, Element, Fragment, MAX_DEPTH, Name};
use feed_xml::{Code, Extension, NonEmpty, XmlElement, XmlValue};

use crate::{NS, OTHER, assert_maps, entry, fault, read, refusal};

#[derive(Debug, PartialEq, Extension)]
#[feed(element = "recipe", alias = "dish", namespace = NS, namespace_alias = "urn:old", rename_all = "camelCase")]
struct Recipe {
    #[feed(attribute)]
    serves: u8,
    #[feed(alias = "time")]
    cook_minutes: Option<u32>,
    #[feed(rename = "ingredient")]
    ingredients: NonEmpty<Ingredient>,
}

#[derive(Debug, PartialEq, XmlElement)]
struct Ingredient {
    #[feed(attribute)]
    grams: Option<u32>,
    #[feed(text)]
    name: String,
}

fn soup() -> Recipe {
    Recipe {
        serves: 4,
        cook_minutes: Some(25),
        ingredients: NonEmpty::new(Ingredient { grams: None, name: " Leek".into() }),
    }
}

const SOUP: &str =
    r#"<x:recipe serves="4"><x:cookMinutes>25</x:cookMinutes><x:ingredient> Leek</x:ingredient></x:recipe>"#;

#[test]
fn maps_attributes_children_and_text() {
    assert_maps(&soup(), SOUP);
}

#[test]
fn reads_aliases_and_trims_all_but_strings() {
    let old =
        r#"<y:dish xmlns:y="urn:old" serves=" 4 "><y:ingredient> Leek</y:ingredient><x:time> 25 </x:time></y:dish>"#;
    assert_eq!(read::<Recipe>(old), soup());
}

#[test]
fn names_match_by_namespace() {
    assert_eq!(entry(&SOUP.replace("x:", "o:")).extension::<Recipe>(), Ok(None));
    assert_eq!(read::<Recipe>(&SOUP.replace("x:cook", "o:cook")).cook_minutes, None);
    assert_eq!(fault::<Recipe>(&SOUP.replace("serves", "x:serves")), ("recipe/@serves".into(), Code::MISSING));
}

#[test]
fn an_error_has_the_path_to_the_field() {
    let with = |more: &str| SOUP.replace("</x:recipe>", &format!("{more}</x:recipe>"));
    for (markup, path, code) in [
        (with(r#"<x:ingredient grams="a">B</x:ingredient>"#), "recipe/ingredient[2]/@grams", Code::INVALID_NUMBER),
        (with("<x:ingredient>a <x:b>c</x:b></x:ingredient>"), "recipe/ingredient[2]", Code::UNESCAPED_MARKUP),
        (with("<x:time>1</x:time>"), "recipe/cookMinutes", Code::REPEATED),
        (r#"<x:recipe serves="4"/>"#.into(), "recipe/ingredient", Code::MISSING),
        (SOUP.replace('4', ""), "recipe/@serves", Code::INVALID_NUMBER),
        (SOUP.repeat(2), "recipe", Code::REPEATED),
    ] {
        assert_eq!(fault::<Recipe>(&markup), (path.into(), code));
    }
    let error = entry(&SOUP.replace('4', "400")).extension::<Recipe>().unwrap_err();
    assert_eq!(error.to_string(), "recipe/@serves: `400` is not a whole number from 0 to 255");
}

#[test]
fn a_blank_optional_value_is_absent() {
    assert_eq!(read::<Recipe>(&SOUP.replace("25", " ")).cook_minutes, None);
}

#[test]
fn a_blank_optional_element_is_absent_in_any_order_of_its_fields() {
    #[derive(Debug, PartialEq, XmlElement)]
    struct TextFirst {
        #[feed(text)]
        amount: u8,
        #[feed(attribute)]
        scale: u8,
    }
    #[derive(Debug, PartialEq, XmlElement)]
    struct TextLast {
        #[feed(attribute)]
        scale: u8,
        #[feed(text)]
        amount: u8,
    }
    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS)]
    struct Weights {
        first: Option<TextFirst>,
        last: Option<TextLast>,
    }
    for name in ["first", "last"] {
        for attribute in ["scale='1'", "scale='big'", "scale=''", ""] {
            let blank = format!("<x:{name} {attribute}> </x:{name}>");
            assert_eq!(read::<Weights>(&blank), Weights { first: None, last: None }, "{blank}");
        }
        let full = format!("<x:{name} scale=''>1</x:{name}>");
        assert_eq!(fault::<Weights>(&full), (format!("{name}/@scale"), Code::INVALID_NUMBER));
    }
}

#[test]
fn a_lossy_read_skips_what_is_bad_and_optional() {
    let markup = r#"<x:recipe serves="4"><x:time>soon</x:time><x:time>25</x:time><x:time>1</x:time>
        <x:ingredient grams="lots"> L<x:b>ee</x:b>k</x:ingredient></x:recipe>"#;
    assert_eq!(entry(markup).extension_lossy(), Some(soup()));
    assert_eq!(entry(&SOUP.replace('4', "few")).extension_lossy::<Recipe>(), None);
}

#[test]
fn names_may_be_in_other_namespaces() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "a", namespace = NS)]
    struct Mixed {
        #[feed(attribute, qualified)]
        id: u8,
        #[feed(attribute, namespace = OTHER, rename = "id")]
        other_id: u8,
        #[feed(attribute, namespace = feed_xml::namespace::XML)]
        lang: String,
        own: Pair,
        #[feed(namespace = OTHER)]
        foreign: Pair,
        #[feed(namespace = "")]
        bare: u8,
    }
    #[derive(Debug, PartialEq, XmlElement)]
    struct Pair {
        r#type: u8,
    }
    let mixed =
        Mixed { id: 1, other_id: 2, lang: "en".into(), own: Pair { r#type: 3 }, foreign: Pair { r#type: 4 }, bare: 5 };
    assert_maps(
        &mixed,
        r#"<x:a x:id="1" o:id="2" xml:lang="en"><x:own><x:type>3</x:type></x:own><o:foreign><o:type>4</o:type></o:foreign><bare xmlns="">5</bare></x:a>"#,
    );
}

#[derive(Debug, PartialEq, Extension)]
#[feed(element = "tree", namespace = NS)]
struct Tree<T> {
    #[feed(attribute)]
    value: T,
    left: Option<Box<Tree<T>>>,
    more: Vec<Self>,
}

#[test]
fn a_type_may_be_generic_and_recursive() {
    let leaf = |value| Tree { value, left: None, more: Vec::new() };
    let tree = Tree { value: 1, left: Some(Box::new(leaf(2))), more: vec![leaf(3)] };
    assert_maps(&tree, r#"<x:tree value="1"><x:left value="2"/><x:more value="3"/></x:tree>"#);
}

#[test]
fn nesting_stops_at_the_limit() {
    let wrap = |inner| Some(Box::new(Tree { value: 0, left: inner, more: Vec::new() }));
    let deepest = (0..MAX_DEPTH).fold(None, |inner, _| wrap(inner));
    let mut host = feed_xml::atom::Entry::clone(&entry(""));
    host.set_extension(deepest.as_deref().unwrap()).unwrap();
    assert_eq!(host.extension().unwrap().as_ref(), deepest.as_deref());
    assert_eq!(host.set_extension(&*wrap(deepest).unwrap()).unwrap_err().violations()[0].code(), Code::LIMIT);
}

#[test]
fn defaults_flags_and_skipped_fields() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "a", namespace = NS)]
    struct Settings {
        #[feed(attribute, default)]
        zero: u8,
        #[feed(default = seven)]
        seven: u8,
        #[feed(skip)]
        cache: Vec<std::time::Instant>,
        #[feed(flag)]
        on: bool,
    }
    fn seven() -> u8 {
        7
    }
    assert_eq!(read::<Settings>("<x:a/>"), Settings { zero: 0, seven: 7, cache: Vec::new(), on: false });
    assert_maps(
        &Settings { zero: 1, seven: 2, cache: Vec::new(), on: true },
        r#"<x:a zero="1"><x:seven>2</x:seven><x:on/></x:a>"#,
    );
}

#[test]
fn a_flag_believes_what_its_element_says() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS)]
    struct Rating {
        #[feed(flag)]
        adult: bool,
    }
    let nil = |value| format!("<x:adult xmlns:i='http://www.w3.org/2001/XMLSchema-instance' i:nil='{value}'/>");
    let holding = |text| format!("<x:adult>{text}</x:adult>");
    for markup in ["", " \n", "true", "Yes", "1"].map(holding).into_iter().chain([nil("false")]) {
        assert!(read::<Rating>(&markup).adult, "{markup}");
    }
    for markup in ["false", " FALSE ", "no", "0"].map(holding).into_iter().chain([nil("true")]) {
        assert!(!read::<Rating>(&markup).adult, "{markup}");
    }
    assert!(read::<Rating>("<x:adult since='2020'/>").adult);
    for markup in [holding("never"), holding("<x:is>false</x:is>"), "<x:adult value='false'/>".into()] {
        assert_eq!(fault::<Rating>(&markup).0, "adult", "{markup}");
        assert_eq!(crate::entry(&markup).extension_lossy(), Some(Rating { adult: false }));
    }
}

#[test]
fn a_feed_that_says_it_is_not_complete_is_not() {
    let xml = "<rss xmlns:fh='http://purl.org/syndication/history/1.0'><channel>
        <fh:complete>false</fh:complete><fh:archive/></channel></rss>";
    let parsed = feed_xml::parse(xml).unwrap();
    let history: feed_xml::ext::history::History = parsed.document().view().extension().unwrap().unwrap();
    assert_eq!((history.complete, history.archive), (false, true));
}

mod hex {
    pub fn from_xml(text: &str) -> Result<Vec<u8>, String> {
        let byte = |at| text.get(at..at + 2).and_then(|pair| u8::from_str_radix(pair, 16).ok());
        (0..text.len()).step_by(2).map(byte).collect::<Option<_>>().ok_or(format!("{text} is not hex"))
    }

    pub fn to_xml(bytes: &[u8]) -> String {
        bytes.iter().map(|byte| format!("{byte:02x}")).collect()
    }
}

type Ports = Vec<u16>;

#[derive(Debug, Default, PartialEq, Extension)]
#[feed(element = "net", namespace = NS)]
struct Net {
    #[feed(attribute, list)]
    ports: Ports,
    #[feed(list = ",")]
    names: Vec<String>,
    #[feed(from_str)]
    host: Vec<Ipv4Addr>,
    #[feed(list = ';', from_str)]
    peers: Vec<Ipv4Addr>,
    #[feed(attribute, with = hex)]
    key: Option<Vec<u8>>,
    port: Ports,
}

#[test]
fn lists_and_conversions() {
    let two = vec![Ipv4Addr::new(192, 0, 2, 1), Ipv4Addr::new(192, 0, 2, 2)];
    let net = Net {
        ports: vec![80, 443],
        names: vec!["a b".into(), "c".into()],
        host: two[..1].into(),
        peers: two,
        key: Some(vec![1, 255]),
        port: vec![8],
    };
    assert_maps(
        &net,
        r#"<x:net ports="80 443" key="01ff"><x:names>a b,c</x:names><x:host>192.0.2.1</x:host><x:peers>192.0.2.1;192.0.2.2</x:peers><x:port>8</x:port></x:net>"#,
    );
    assert_maps(&Net::default(), "<x:net/>");
    assert_eq!(read::<Net>("<x:net><x:names> a b ,, c,</x:names></x:net>").names, net.names);
    assert_eq!(fault::<Net>(r#"<x:net ports="1 a"/>"#), ("net/@ports".into(), Code::INVALID_NUMBER));
    assert_eq!(entry(r#"<x:net ports="1 a 2"/>"#).extension_lossy::<Net>().unwrap().ports, [1, 2]);
}

#[test]
fn a_list_refuses_an_item_that_would_not_read_back() {
    for bad in ["a,b", "", " a"] {
        assert!(refusal(&Net { names: vec![bad.into()], ..Net::default() }).starts_with("net/names: "));
    }
}

#[test]
fn a_foreign_error_cannot_carry_the_feeds_control_characters() {
    let error =
        entry(&format!(r#"<x:net key="&#x9B;{}"/>"#, "z".repeat(9000))).extension::<Net>().unwrap_err().to_string();
    assert!(!error.contains('\u{9b}') && error.len() < 500, "{error}");
}

#[test]
fn newtypes_stand_for_what_they_hold() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "a", namespace = NS)]
    struct Outer(#[feed(attribute, rename = "tags")] Tags, Wrapper<Ingredient>);
    #[derive(Debug, PartialEq, XmlElement)]
    struct Wrapper<T>(T);
    #[derive(Debug, PartialEq, XmlValue)]
    struct Tags(#[feed(list)] NonEmpty<Id<u8>>);
    #[derive(Debug, PartialEq, XmlValue)]
    struct Id<T>(T);
    let outer = Outer(Tags([Id(1), Id(2)].into()), Wrapper(Ingredient { grams: Some(3), name: "b".into() }));
    assert_maps(&outer, r#"<x:a tags="1 2" grams="3">b</x:a>"#);
    assert_eq!(Tags::from_xml(" ").unwrap_err().code(), Code::MISSING);
}

#[test]
fn the_hook_runs_on_reading_and_on_writing() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "range", namespace = NS, validate = Self::check)]
    struct Range {
        from: u8,
        to: u8,
    }
    impl Range {
        fn check(&self) -> Result<(), &'static str> {
            if self.from <= self.to { Ok(()) } else { Err("it runs backwards") }
        }
    }
    let markup = |from| format!("<x:range><x:from>{from}</x:from><x:to>2</x:to></x:range>");
    assert_maps(&Range { from: 1, to: 2 }, &markup(1));
    assert_eq!(fault::<Range>(&markup(3)), ("range".into(), Code::INVALID_EXTENSION));
    assert_eq!(refusal(&Range { from: 3, to: 2 }), "range: it runs backwards");
    assert_eq!(refusal(&vec![Range { from: 1, to: 2 }, Range { from: 3, to: 2 }]), "range[2]: it runs backwards");
}

#[derive(Debug, Default, PartialEq, Extension)]
#[feed(element = "a", namespace = NS)]
struct Open {
    #[feed(flatten)]
    inner: Inner,
    #[feed(flatten)]
    size: Option<Size>,
    last: Option<u8>,
}

#[derive(Debug, Default, PartialEq, XmlElement)]
struct Inner {
    first: Option<u8>,
    #[feed(flatten)]
    unknown: Unknown,
}

#[derive(Debug, PartialEq, XmlElement)]
struct Size {
    #[feed(attribute)]
    width: u8,
    height: u8,
}

#[test]
fn unknown_gets_what_no_field_at_any_level_names() {
    let markup =
        r#"<x:a new="1" width="2"><x:first>3</x:first><o:last/><x:new/><x:height>4</x:height><x:last>5</x:last></x:a>"#;
    let open: Open = read(markup);
    let names: Vec<_> = open.inner.unknown.elements.iter().map(|element| element.name().to_string()).collect();
    assert_eq!(names, ["o:last", "x:new"]);
    assert_eq!((open.inner.unknown.attributes.len(), &open.size), (1, &Some(Size { width: 2, height: 4 })));
    assert_maps(&open, markup);
}

#[test]
fn an_optional_flattened_struct_is_absent_or_whole() {
    assert_maps(&Open::default(), "<x:a/>");
    assert_eq!(fault::<Open>(r#"<x:a width="2"/>"#), ("a/height".into(), Code::MISSING));
}

#[test]
fn unknown_refuses_the_name_of_a_field() {
    let mut open = Open::default();
    open.inner.unknown.elements.push(Element::new(Name::new(NS, "last").unwrap()));
    assert_eq!(refusal(&open), "a: `last` cannot be kept as unknown: another field has that name");
}

#[test]
fn an_attribute_is_written_once() {
    #[derive(Extension)]
    #[feed(element = "a", namespace = NS)]
    struct Twice {
        #[feed(attribute)]
        width: u8,
        #[feed(flatten)]
        size: Size,
    }
    assert_eq!(
        refusal(&Twice { width: 1, size: Size { width: 2, height: 3 } }),
        "a: two types that stand side by side both take the attribute `width`; rename or remove one's field"
    );
}

#[test]
fn a_fragment_keeps_mixed_content() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "note", namespace = NS)]
    struct Note {
        body: Fragment,
    }
    let markup = "<x:note><x:body>a <o:b>c</o:b> d</x:body></x:note>";
    let note: Note = read(markup);
    assert_eq!((&*note.body.text(), note.body.nodes().count()), ("a c d", 3));
    assert_maps(&note, markup);
}

#[test]
fn other_crates_dates_are_values() {
    #[derive(Debug, PartialEq, feed_xml::Extension)]
    #[feed(namespace = NS)]
    struct Dates {
        utc: chrono::DateTime<chrono::Utc>,
        #[feed(attribute)]
        fixed: Option<chrono::DateTime<chrono::FixedOffset>>,
        jiff: Vec<jiff::Timestamp>,
        time: time::OffsetDateTime,
        system: std::time::SystemTime,
        #[feed(from_str)]
        day: chrono::NaiveDate,
    }
    let (east, utc) = ("2026-03-01T09:30:00+01:00", "2026-03-01T08:30:00Z");
    let instant: feed_xml::Timestamp = east.parse().unwrap();
    let mut dates = Dates {
        utc: instant.into(),
        fixed: None,
        jiff: vec![instant.try_into().unwrap()],
        time: instant.try_into().unwrap(),
        system: instant.try_into().unwrap(),
        day: "2026-03-01".parse().unwrap(),
    };
    let markup = format!(
        "<x:utc>{utc}</x:utc><x:jiff>{utc}</x:jiff><x:time>{east}</x:time><x:system>{utc}</x:system>\
         <x:day>2026-03-01</x:day>"
    );
    assert_maps(&dates, &markup);
    let past_jiff = markup.replace(&format!("<x:jiff>{utc}"), "<x:jiff>9999-12-31T23:59:59Z");
    assert_eq!(fault::<Dates>(&past_jiff), ("jiff[1]".into(), Code::INVALID_DATE));

    dates.fixed = Some(instant.into());
    feed_xml::testing::assert_extension_round_trip(&dates);
    dates.utc = chrono::DateTime::<chrono::Utc>::MAX_UTC;
    assert!(refusal(&dates).contains("9999"));
}

#[test]
fn a_value_that_is_deeper_than_the_stack_is_refused() {
    let wrap = |left| Some(Box::new(Tree { value: 0, left, more: Vec::new() }));
    let mut tree = (0..100_000).fold(None, |inner, _| wrap(inner));
    assert_eq!(tree.as_deref().unwrap().to_element().unwrap_err().code(), Code::LIMIT);
    // Dropping it whole would recurse.
    while let Some(outer) = tree {
        tree = outer.left;
    }
}

#[test]
fn unknown_refuses_an_attribute_that_it_has_twice() {
    let attribute = |n: u8| Attribute::new(Name::new("", &format!("a{n}")).unwrap(), "").unwrap();
    for count in [1, 40] {
        let mut open = Open::default();
        open.inner.unknown.attributes.extend((0..count).map(attribute));
        assert_eq!(open.to_element().unwrap().attributes().len(), usize::from(count));
        open.inner.unknown.attributes.push(attribute(0));
        assert_eq!(open.to_element().unwrap_err().code(), Code::REPEATED);
    }
}

#[test]
fn unknown_in_another_namespace_leaves_the_fields_around_it_their_names() {
    #[derive(Debug, PartialEq, XmlElement)]
    #[feed(namespace = OTHER)]
    struct Rest(#[feed(flatten)] Unknown);

    #[derive(Debug, PartialEq, XmlElement)]
    struct Part {
        size: u8,
        #[feed(flatten)]
        rest: Rest,
    }

    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS)]
    struct Whole {
        part: Part,
    }
    let markup = "<x:part><x:size>1</x:size><o:size/></x:part>";
    assert_maps(&read::<Whole>(markup), markup);
}

#[test]
fn an_optional_flattened_struct_is_there_if_its_text_is() {
    #[derive(Debug, PartialEq, XmlElement)]
    struct Amount {
        #[feed(text)]
        words: String,
    }

    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "salt", namespace = NS)]
    struct Salt {
        #[feed(flatten)]
        amount: Option<Amount>,
    }
    assert_maps(&Salt { amount: Some(Amount { words: "a pinch".into() }) }, "<x:salt>a pinch</x:salt>");
    assert_maps(&Salt { amount: None }, "<x:salt/>");
    assert_eq!(read::<Salt>("<x:salt> </x:salt>"), Salt { amount: None });
}

#[test]
fn a_conversion_does_not_hide_that_one_value_stands_for_several() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "t", namespace = NS)]
    struct Marks {
        #[feed(attribute, list, with = feed_xml::with::yes_no)]
        one: Option<bool>,
        #[feed(text, with = feed_xml::with::yes_no)]
        many: Vec<bool>,
    }

    assert_maps(&Marks { one: Some(true), many: vec![false] }, "<x:t one='yes'>no</x:t>");
    assert_eq!(fault::<Marks>("<x:t one='yes no'/>"), ("t/@one".into(), Code::REPEATED));
    assert_eq!(entry("<x:t one='yes no'/>").extension_lossy::<Marks>().unwrap().one, Some(true));
    assert!(refusal(&Marks { one: None, many: vec![true, false] }).contains("`list`"));
}
