//! Extensions side by side and inside each other, a choice by an attribute, and null values.

use std::sync::Arc;

use feed_xml::extension::Unknown;
use feed_xml::markup::{Element, Fragment};
use feed_xml::testing::assert_extension_round_trip;
use feed_xml::{Code, Document, Extension, NonEmpty, XmlElement, XmlValue, atom, ext, parse_element, rss};

use super::{NS, OTHER, assert_maps, entry, fault, read, refusal};

#[derive(Clone, Debug, PartialEq, Extension)]
#[feed(element = "price", namespace = NS)]
struct Price(u32);

#[derive(Clone, Debug, PartialEq, Extension)]
#[feed(element = "review", namespace = OTHER)]
struct Review {
    stars: u8,
}

const REVIEW: &str = "<o:review><o:stars>5</o:stars></o:review>";

#[test]
fn holders_and_tuples_count_as_fields_do() {
    let review = || Review { stars: 5 };
    assert_maps(&(Price(4), NonEmpty::new(review()), ()), &format!("<x:price>4</x:price>{REVIEW}"));
    assert_maps(&(None::<Price>, vec![review()]), REVIEW);
    assert_maps(&(Some(Price(4)), Vec::<Review>::new()), "<x:price>4</x:price>");
    assert_eq!(entry("").extension::<(Price, Review)>(), Ok(None));
    assert_eq!(entry(REVIEW).extension::<()>(), Ok(None));
    assert_eq!(fault::<(Price, Review)>(REVIEW), ("price".into(), Code::MISSING));
    assert_eq!(fault::<(Price, NonEmpty<Review>)>("<x:price>4</x:price>"), ("review".into(), Code::MISSING));

    let mut item = rss::Item::builder().title("").extension(&(Price(4), review())).build().unwrap();
    item.set_extension(&None::<Price>).unwrap();
    assert_eq!(item.extension(), Ok(Some((None::<Price>, review()))));
}

#[test]
fn a_catch_all_leaves_its_neighbour_in_a_tuple_its_names() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS)]
    struct Rest(#[feed(flatten)] Unknown);

    let markup = "<x:until/><x:price>4</x:price>";
    let both: (Rest, Price) = read(markup);
    assert_eq!(both.0.0.elements.len(), 1);
    assert_maps(&both, markup);
}

#[test]
fn a_flattened_extension_keeps_its_element_on_a_host() {
    #[derive(Debug, PartialEq, XmlElement)]
    struct Opinions {
        #[feed(flatten)]
        reviews: Vec<Review>,
    }

    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS)]
    struct Offer {
        #[feed(flatten)]
        price: Option<Box<Price>>,
        #[feed(flatten)]
        opinions: Opinions,
    }

    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "best", namespace = NS)]
    struct Best(#[feed(flatten)] Review);

    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "all", namespace = NS)]
    struct All(#[feed(flatten)] Vec<Review>);

    let reviews = || vec![Review { stars: 5 }; 2];
    let offer = Offer { price: Some(Box::new(Price(4))), opinions: Opinions { reviews: reviews() } };
    assert_maps(&offer, &format!("<x:price>4</x:price>{REVIEW}{REVIEW}"));
    assert_maps(&Best(Review { stars: 5 }), "<x:best><o:stars>5</o:stars></x:best>");
    assert_maps(&All(reviews()), &format!("<x:all>{REVIEW}{REVIEW}</x:all>"));
}

#[test]
fn a_part_that_is_nonstandard_stays_so() {
    #[derive(Clone, Debug, PartialEq, Extension)]
    #[feed(element = "size", namespace = "", nonstandard, on(rss::Item))]
    struct Size(u64);

    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS)]
    struct Download(#[feed(flatten)] Size);

    let item = rss::Item::builder().title("").extension(&Download(Size(9))).extension(&Price(4)).build().unwrap();
    assert_eq!(item.extension(), Ok(Some((Size(9), Price(4)))));
}

#[test]
fn names_that_clash_are_refused() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS)]
    struct Twice {
        price: Option<String>,
        #[feed(flatten)]
        again: Option<Price>,
    }

    #[derive(Debug, Default, PartialEq, Extension)]
    #[feed(element = "t", namespace = NS)]
    struct Leftovers {
        #[feed(flatten)]
        one: Unknown,
        #[feed(flatten)]
        other: Unknown,
    }

    assert!(refusal(&Twice { price: None, again: Some(Price(4)) }).contains("both take the element `price`"));
    assert!(refusal(&(Price(4), None::<Price>)).contains("both take the element `price`"));
    assert_eq!(fault::<Twice>("<x:price>4</x:price>").1, Code::REPEATED);
    assert_eq!(fault::<(Price, Price)>("<x:price>4</x:price>").1, Code::REPEATED);
    assert_eq!(fault::<Leftovers>("<x:t a=''/>"), ("t".into(), Code::REPEATED));
}

#[test]
fn a_field_may_not_take_its_child_out_of_text() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "p", namespace = NS)]
    struct Prose {
        head: Option<String>,
        #[feed(flatten)]
        body: Fragment,
        foot: Option<String>,
    }

    let markup = "<x:p><x:head/>a <x:i>b</x:i> c<x:foot/></x:p>";
    assert_maps(&read::<Prose>(markup), markup);
    assert!(entry("<x:p> <x:foot/> <x:i/> <x:head/> </x:p>").extension::<Prose>().is_ok());
    for inside in ["a<x:head/>", "a<x:head/>b", "<x:foot/>a", "a<x:foot/>b"] {
        assert_eq!(fault::<Prose>(&format!("<x:p>{inside}</x:p>")), ("p".into(), Code::UNESCAPED_MARKUP), "{inside}");
    }
}

#[test]
fn an_enum_is_a_choice_of_top_elements() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS, rename_all = "lowercase")]
    enum Step {
        Stir,
        Add(String),
    }

    assert_maps(&vec![Step::Stir, Step::Add("Leek".into()), Step::Stir], "<x:stir/><x:add>Leek</x:add><x:stir/>");
    assert_maps(&Step::Stir, "<x:stir/>");
    assert_eq!(fault::<Step>("<x:stir/><x:stir/>").1, Code::REPEATED);
    assert_eq!(Step::from_element(&Step::Stir.to_element().unwrap()), Ok(Step::Stir));
    assert!(Step::from_element(&Price(4).to_element().unwrap()).unwrap_err().message().contains("`stir`, `add`"));
}

#[derive(Debug, PartialEq, Extension)]
#[feed(element = "attr", namespace = NS, tag = "name", rename_all = "lowercase")]
enum Attr {
    Seeders {
        #[feed(attribute)]
        value: u32,
        #[feed(flatten)]
        unknown: Unknown,
    },
    #[feed(rename = "1080p", alias = "hd")]
    Sharp,
    Note(String),
    #[feed(other)]
    Other(Element),
}

#[test]
fn a_tag_chooses_the_variant() {
    let markup = "<x:attr name='seeders' value='7'/><x:attr name='1080p'/><x:attr name='note'>a</x:attr>\
                  <x:attr name='grabs' value='2'/><x:attr>b</x:attr>";
    let attrs: Vec<Attr> = read(markup);
    assert_eq!(
        attrs[..3],
        [Attr::Seeders { value: 7, unknown: Unknown::default() }, Attr::Sharp, Attr::Note("a".into())]
    );
    assert!(matches!(attrs[3..], [Attr::Other(_), Attr::Other(_)]));
    assert_maps(&attrs, markup);
    assert_eq!(read::<Attr>("<x:attr name='hd'/>"), Attr::Sharp);
    assert_eq!(fault::<Vec<Attr>>("<x:attr name='seeders' value='all'/>").0, "attr[1]/@value");

    let known = parse_element(&format!("<attr xmlns='{NS}' name='hd'/>")).unwrap();
    assert!(refusal(&Attr::Other(known)).contains("another variant"));
}

#[test]
fn a_tag_may_have_a_namespace_and_its_catch_all_fields() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "shape", namespace = NS, tag(name = "type", namespace = OTHER, prefix = "o"))]
    enum Shape {
        Circle { radius: u8 },
    }

    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "attr", namespace = NS, tag = "name")]
    enum Pair {
        Known,
        #[feed(other)]
        Other {
            #[feed(attribute)]
            name: String,
        },
    }

    assert_maps(&Shape::Circle { radius: 1 }, "<x:shape o:type='Circle'><x:radius>1</x:radius></x:shape>");
    assert_eq!(fault::<Shape>("<x:shape type='Circle'/>"), ("shape/@type".into(), Code::MISSING));
    assert_eq!(fault::<Shape>("<x:shape o:type='Square'/>"), ("shape/@type".into(), Code::INVALID_VALUE));
    assert_maps(&vec![Pair::Known, Pair::Other { name: "a".into() }], "<x:attr name='Known'/><x:attr name='a'/>");
}

#[test]
fn nil_is_none() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "row", namespace = NS)]
    struct Row {
        #[feed(nil)]
        name: Option<String>,
        #[feed(nil(name = "null", namespace = OTHER))]
        size: Option<u8>,
        #[feed(nil = "none")]
        review: Option<Review>,
    }

    let row = |inside: &str| format!("<x:row xmlns:i='http://www.w3.org/2001/XMLSchema-instance'>{inside}</x:row>");
    let nothing = Row { name: None, size: None, review: None };
    assert_maps(&nothing, &row("<x:name i:nil='true'/><x:size o:null='true'/><x:review none='true'/>"));
    assert_eq!(read::<Row>(&row("<x:name i:nil='1'/>")), nothing);
    assert_eq!(read::<Row>(&row("<x:name i:nil='false'/>")).name.as_deref(), Some(""));
    assert_extension_round_trip(&Row { name: Some(String::new()), size: Some(1), review: Some(Review { stars: 5 }) });
}

#[test]
fn a_users_type_can_hold_shared_text_and_derive_serde() {
    #[derive(Debug, PartialEq, Extension, serde::Serialize, serde::Deserialize)]
    #[feed(element = "t", namespace = NS)]
    struct Stored {
        name: Box<str>,
        day: ext::Date,
        sent: ext::RssDate,
        #[feed(flatten)]
        unknown: Unknown,
    }

    let stored: Stored = read(
        "<x:t a='1'><x:name> a </x:name><x:day>2026-03</x:day><x:sent>1 Mar 2026 09:30 +0100</x:sent><o:b/></x:t>",
    );
    assert_eq!(serde_json::from_str::<Stored>(&serde_json::to_string(&stored).unwrap()).unwrap(), stored);
    assert_eq!(postcard::from_bytes::<Stored>(&postcard::to_allocvec(&stored).unwrap()).unwrap(), stored);
    assert_eq!(Arc::<str>::from_xml(" a ").unwrap().to_xml().unwrap(), " a ");
}

#[test]
fn infinity_is_spelled_as_in_xml_schema() {
    for (number, text) in [(f64::INFINITY, "INF"), (f64::NEG_INFINITY, "-INF")] {
        assert_eq!((number.to_xml().unwrap(), (number as f32).to_xml().unwrap()), (text.into(), text.into()));
        assert_eq!(f64::from_xml(text), Ok(number));
    }
}

#[test]
fn a_part_is_nonstandard_only_if_it_says_so() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS)]
    struct Unasked {
        #[feed(namespace = "")]
        size: u64,
    }

    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "size", namespace = "", nonstandard)]
    struct Asked(u64);

    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS)]
    struct Boxed<T>(#[feed(flatten)] Box<T>);

    let mut item = rss::Item::builder().title("").build().unwrap();
    let refusals =
        [item.set_extension(&Boxed(Box::new(Unasked { size: 9 }))), item.set_extension(&(Unasked { size: 9 }, ()))];
    assert_eq!(refusals.map(|it| it.unwrap_err().violations()[0].code()), [Code::UNKNOWN_ELEMENT; 2]);
    item.set_extension(&Boxed(Box::new(Asked(9)))).unwrap();
    assert_eq!(item.extension(), Ok(Some(Asked(9))));
}

#[test]
fn a_nonstandard_part_does_not_excuse_its_neighbours() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS)]
    struct Unasked {
        #[feed(namespace = "")]
        seeds: Option<u8>,
        #[feed(attribute, namespace = "")]
        peers: Option<u8>,
    }

    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "size", namespace = "", nonstandard)]
    struct Size(u64);

    #[derive(Debug, Default, PartialEq, Extension)]
    #[feed(namespace = "", nonstandard)]
    struct Rest(#[feed(flatten)] Unknown);

    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS)]
    struct Both(#[feed(flatten)] Size, #[feed(flatten)] Unasked);

    let seeds = || Unasked { seeds: Some(1), peers: None };
    let mut item = rss::Item::builder().title("").build().unwrap();
    let refusals = [
        item.set_extension(&(Size(9), seeds())),
        item.set_extension(&(None::<Size>, seeds())),
        item.set_extension(&(Rest::default(), seeds())),
        item.set_extension(&Both(Size(9), seeds())),
        item.update_extension(|both: &mut (Option<Size>, Unasked)| both.1.seeds = Some(1)),
    ];
    assert_eq!(refusals.map(|it| it.unwrap_err().violations()[0].code()), [Code::UNKNOWN_ELEMENT; 5]);
    let refusal = item.set_extension(&(Size(9), Unasked { seeds: None, peers: Some(1) })).unwrap_err();
    assert_eq!(refusal.violations()[0].code(), Code::UNKNOWN_ATTRIBUTE);

    // Nor does the neighbour read or remove such names.
    let xml = "<rss><channel><item peers='2'><title/><size>9</size><seeds>1</seeds></item></channel></rss>";
    let Document::Rss(channel) = feed_xml::parse(xml).unwrap().into_document() else { panic!("it is RSS") };
    let mut item = channel.items()[0].clone();
    assert_eq!(item.extension(), Ok(Some((Size(9), None::<Unasked>))));
    item.remove_extension::<(Size, Unasked)>();
    let Rest(rest) = item.extension().unwrap().unwrap();
    assert_eq!((rest.attributes.len(), rest.elements.len()), (1, 1));
}

#[test]
fn a_type_cannot_put_on_its_host_what_it_does_not_read() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS)]
    struct See(#[feed(flatten)] atom::Link);

    // Set twice, the attribute would stand twice in one tag.
    for foreign in ["o:a='1'>", "><o:a/>"] {
        let link = entry(&format!("<link href='https://example.org/' {foreign}</link>")).links()[0].clone();
        assert!(refusal(&See(link)).contains("`o:a` would not read back"), "{foreign}");
    }
    let link = entry("<link href='https://example.org/' x:a='1'/>").links()[0].clone();
    assert_extension_round_trip(&See(link));
}

#[test]
fn a_flattened_catch_all_of_a_tag_leaves_the_fields_around_it_their_names() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "t", namespace = NS)]
    struct Dated {
        #[feed(attribute)]
        id: Option<u8>,
        year: Option<u16>,
        #[feed(flatten)]
        attr: Attr,
    }

    for markup in ["<x:t name='a' value='2'><x:year>2026</x:year>b<x:c/></x:t>", "<x:t id='1' name='a'/>"] {
        assert_maps(&read::<Dated>(markup), markup);
    }
    let taken = parse_element(&format!("<t xmlns='{NS}'><year>1</year></t>")).unwrap();
    assert!(refusal(&Dated { id: None, year: None, attr: Attr::Other(taken) }).contains("another field"));
}
