use feed_xml::extension::Unknown;
use feed_xml::markup::Element;
use feed_xml::{Code, Extension, XmlElement, XmlValue};

use crate::{NS, OTHER, assert_maps, entry, fault, read};

#[derive(Debug, PartialEq, XmlValue)]
#[feed(rename_all = "kebab-case")]
enum Stock {
    #[feed(alias = "yes")]
    InStock,
    #[feed(rename = "0")]
    SoldOut,
}

#[test]
fn a_word_is_read_by_its_names_and_written_by_the_first() {
    assert_eq!(
        ["in-stock", " yes\n", "0"].map(Stock::from_xml),
        [Stock::InStock, Stock::InStock, Stock::SoldOut].map(Ok)
    );
    assert_eq!(Stock::InStock.to_xml().unwrap(), "in-stock");
    assert_eq!(Stock::from_xml("YES").unwrap_err().to_string(), "`YES` is not one of `in-stock`, `0`");
}

#[test]
fn a_catch_all_takes_any_other_word() {
    #[derive(Debug, PartialEq, XmlValue)]
    #[feed(ignore_case)]
    enum Limit {
        #[feed(other)]
        Number(u8),
        Unbounded,
    }
    #[derive(Debug, PartialEq, XmlValue)]
    enum Colour {
        Red,
        #[feed(other)]
        Unknown,
    }
    assert_eq!(["UNBOUNDED", "3"].map(Limit::from_xml), [Limit::Unbounded, Limit::Number(3)].map(Ok));
    assert_eq!(Limit::Number(3).to_xml().unwrap(), "3");
    assert_eq!(Limit::from_xml("few").unwrap_err().code(), Code::INVALID_NUMBER);
    assert_eq!(["Red", "Blue"].map(Colour::from_xml), [Colour::Red, Colour::Unknown].map(Ok));
}

#[derive(Debug, PartialEq, XmlElement)]
#[feed(rename_all = "lowercase")]
enum Shape {
    Empty,
    #[feed(alias = "round")]
    Circle(u8),
    #[feed(namespace = OTHER, rename_all = "camelCase")]
    Square {
        #[feed(attribute)]
        side_length: u8,
        label: Option<String>,
    },
    Not(Box<Shape>),
}

#[derive(Debug, PartialEq, Extension)]
#[feed(element = "drawing", namespace = NS)]
struct Drawing {
    frame: Option<Shape>,
    #[feed(flatten)]
    shapes: Vec<Shape>,
}

#[test]
fn a_choice_keeps_the_order_of_its_elements() {
    let square = Shape::Square { side_length: 2, label: Some("a".into()) };
    let shapes = vec![Shape::Circle(1), square, Shape::Not(Box::new(Shape::Empty)), Shape::Circle(3)];
    assert_maps(
        &Drawing { frame: Some(Shape::Empty), shapes },
        r#"<x:drawing><x:frame><x:empty/></x:frame><x:circle>1</x:circle><o:square sideLength="2"><o:label>a</o:label></o:square><x:not><x:empty/></x:not><x:circle>3</x:circle></x:drawing>"#,
    );
}

#[test]
fn a_single_choice_takes_exactly_one() {
    let framed = |inner| format!("<x:drawing><x:frame>{inner}</x:frame></x:drawing>");
    assert_eq!(fault::<Drawing>(&framed("<x:square/>")), ("drawing/frame".into(), Code::MISSING));
    assert_eq!(fault::<Drawing>(&framed("<x:empty/><x:empty/>")), ("drawing/frame".into(), Code::REPEATED));
    assert_eq!(
        fault::<Drawing>(&framed("<x:round>a</x:round>")),
        ("drawing/frame/circle".into(), Code::INVALID_NUMBER)
    );
    let lossy: Drawing = entry("<x:drawing><x:circle>a</x:circle><x:empty/></x:drawing>").extension_lossy().unwrap();
    assert_eq!(lossy.shapes, [Shape::Empty]);
}

#[test]
fn the_other_variant_takes_what_no_field_names_before_unknown_does() {
    #[derive(Debug, PartialEq, XmlElement)]
    enum Step {
        #[feed(other)]
        Other(Element),
        Stir,
    }
    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "a", namespace = NS)]
    struct Method {
        title: String,
        #[feed(flatten)]
        steps: Vec<Step>,
        #[feed(flatten)]
        unknown: Unknown,
    }
    let markup = r#"<x:a b="c"><x:title>T</x:title><o:whisk/><x:Stir/></x:a>"#;
    let method: Method = read(markup);
    assert!(matches!(&method.steps[..], [Step::Other(other), Step::Stir] if other.name().is(OTHER, "whisk")));
    assert_eq!((method.unknown.attributes.len(), method.unknown.elements.len()), (1, 0));
    assert_maps(&method, markup);
}

#[test]
fn an_enum_may_be_the_extension() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS, rename_all = "lowercase")]
    enum Access<T> {
        Free,
        Paid(T),
    }
    assert_maps(&Access::Paid(3_u8), "<x:paid>3</x:paid>");
    assert_maps(&Access::<u8>::Free, "<x:free/>");
    assert_eq!(entry("<x:other/>").extension::<Access<u8>>(), Ok(None));
}

#[test]
fn the_other_variant_on_a_host_takes_the_namespace_that_it_names() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS)]
    enum Step {
        Stir,
        #[feed(other, namespace = OTHER)]
        Other(Element),
    }
    assert_maps(&read::<Vec<Step>>("<x:Stir/><x:rest/><o:whisk/>"), "<x:Stir/><o:whisk/>");
}
