//! The rules of the smaller namespaces.

use super::Subject;
use super::form::Form::{self, *};
use super::form::{Outcome, advice, expect, is_digits};
use super::rule::{
    AttributeRule, IN_CHANNEL, IN_ITEM, Parent, Parents, Rule, Rules, Vocabulary, element, may, must, text,
};
use crate::base::value::xml_string::trim;
use crate::ext::georss;
use crate::markup::Element;
use crate::namespace;
use crate::namespace::spelling;

pub const fn vocabulary(namespace: &'static str, spec: &'static str, elements: Rules) -> Vocabulary {
    Vocabulary { namespace, spec, elements, attributes: &[] }
}

pub static CONTENT: Vocabulary =
    vocabulary(spelling::CONTENT, "RSS 1.0 Content module", &[&[text("encoded", Any), element("items").open()]]);

pub static SY: Vocabulary = vocabulary(
    spelling::SY,
    "RSS 1.0 Syndication module",
    &[&[
        text("updatePeriod", Word("hourly daily weekly monthly yearly")).only(IN_CHANNEL),
        text("updateFrequency", Positive).only(IN_CHANNEL),
        text("updateBase", W3cDate).only(IN_CHANNEL),
    ]],
);

pub static SLASH: Vocabulary = vocabulary(
    spelling::SLASH,
    "RSS 1.0 Slash module",
    &[&[
        text("section", Any).only(IN_ITEM),
        text("department", Any).only(IN_ITEM),
        text("comments", Count).only(IN_ITEM),
        text("hit_parade", Like(|text| text.split(',').map(trim).all(is_digits), "whole numbers separated by commas"))
            .only(IN_ITEM),
    ]],
);

pub static WFW: Vocabulary =
    vocabulary(spelling::WFW, "Well-Formed Web Comment API", &[&[text("comment", Url), text("commentRss", Url)]]);

const ON_REFERENCE: Parents = &[Parent::Link, Parent::ExternalContent];

pub static NOFOLLOW: Vocabulary = Vocabulary {
    attributes: &[
        may("follow", Word("yes no")).only(ON_REFERENCE),
        may("index", Word("yes no")).only(ON_REFERENCE),
        may("archive", Word("yes no")).only(ON_REFERENCE),
    ],
    ..vocabulary(spelling::NOFOLLOW, "draft-snell-atompub-feed-nofollow-04", &[])
};

pub static THR: Vocabulary = Vocabulary {
    namespace: spelling::THR,
    spec: "RFC 4685",
    elements: &[&[
        element("in-reply-to").many().with(&[
            must("ref", Url),
            may("href", Reference),
            may("source", Reference),
            may("type", Type),
        ]),
        text("total", Count).only(IN_ITEM),
    ]],
    attributes: &[may("count", Count).only(&[Parent::Link]), may("updated", Rfc3339).only(&[Parent::Link])],
};

const EMPTY: Form =
    Custom(|text| if text.is_empty() { Ok(()) } else { advice("it counts by being there; leave it empty") });

pub static HISTORY: Vocabulary = vocabulary(
    spelling::HISTORY,
    "RFC 5005",
    &[&[text("complete", EMPTY).only(IN_CHANNEL), text("archive", EMPTY).only(IN_CHANNEL)]],
);

static PERSON: [Rule; 3] = [text("name", Any).required(), text("uri", Reference), text("email", Mail)];
const TEXT: &[AttributeRule] = &[may("type", Word("text html xhtml"))];

pub static TOMBSTONES: Vocabulary = vocabulary(
    spelling::TOMBSTONES,
    "RFC 6721",
    &[&[element("deleted-entry")
        .only(IN_CHANNEL)
        .many()
        .with(&[must("ref", Url), must("when", Rfc3339)])
        .holding(&[&[element("by").holding(&[&PERSON]).of(namespace::ATOM), element("comment").with(TEXT).open()]])]],
);

pub static ATOM: Vocabulary = vocabulary(
    namespace::ATOM,
    "RFC 4287",
    &[&[
        element("link").many().with(&[
            must("href", Reference),
            may("rel", Like(|text| text.parse::<crate::atom::Rel>().is_ok(), "the name or the IRI of a relation")),
            may("type", Type),
            may("hreflang", Language),
            may("title", Any),
            may("length", Count),
        ]),
        text("id", Url),
        text("published", Rfc3339),
        text("updated", Rfc3339),
        element("author").many().holding(&[&PERSON]),
        element("contributor").many().holding(&[&PERSON]),
        element("category").many().with(&[must("term", Any), may("scheme", Url), may("label", Any)]),
        element("title").with(TEXT).open(),
        element("subtitle").with(TEXT).open(),
        element("summary").with(TEXT).open(),
        element("rights").with(TEXT).open(),
        element("content").with(&[may("type", Custom(content_type)), may("src", Reference)]).open(),
        text("icon", Reference),
        text("logo", Reference),
        text("generator", Any).with(&[may("uri", Reference), may("version", Any)]),
        element("source").open(),
    ]],
);

fn content_type(text: &str) -> Outcome {
    if matches!(text, "text" | "html" | "xhtml") { Ok(()) } else { Type.check(text) }
}

pub static GEORSS: Vocabulary = vocabulary(
    spelling::GEORSS,
    "GeoRSS Simple",
    &[&[
        text("point", Custom(|text| geometry(text, |n| n.len() == 2, "a latitude and a longitude"))),
        text("line", Custom(|text| geometry(text, |n| n.len() >= 4 && n.len() % 2 == 0, "two or more positions"))),
        text(
            "polygon",
            Custom(|text| geometry(text, is_ring, "four or more positions, of which the last is the first")),
        ),
        text("box", Custom(|text| geometry(text, |n| n.len() == 4, "two corners"))),
        text("circle", Custom(|text| geometry(text, |n| n.len() == 3 && n[2] >= 0.0, "a position and a radius"))),
        text("elev", Decimal),
        text("floor", Integer),
        text("radius", Decimal),
        // The specification has these names in both spellings.
        text("featuretypetag", Any),
        text("featureTypeTag", Any),
        text("relationshiptag", Any),
        text("relationshipTag", Any),
        text("featurename", Any),
        text("featureName", Any),
        element("where").open().and(|subject| gml(subject, subject.element)),
    ]],
);

fn is_ring(numbers: &[f64]) -> bool {
    numbers.len() >= 8 && numbers.len().is_multiple_of(2) && numbers.ends_with(&numbers[..2])
}

fn geometry(text: &str, has_shape: fn(&[f64]) -> bool, expected: &str) -> Outcome {
    let numbers = georss::numbers(text).unwrap_or_default();
    expect(has_shape(&numbers), text, expected)?;
    let is_on_earth = |[latitude, longitude]: &[f64; 2]| latitude.abs() <= 90.0 && longitude.abs() <= 180.0;
    expect(numbers.as_chunks().0.iter().all(is_on_earth), text, "within 90 degrees of latitude and 180 of longitude")?;
    if text.contains(',') { advice("separate the numbers with spaces, not commas") } else { Ok(()) }
}

/// GML may name another reference system, so its coordinates have no fixed range.
fn gml(subject: &mut Subject<'_, '_>, element: &Element) {
    let name = element.name();
    if name.namespace() == "http://www.opengis.net/gml"
        && matches!(name.local(), "pos" | "posList" | "lowerCorner" | "upperCorner")
    {
        let form = Like(|text| georss::numbers(text).is_ok_and(|numbers| numbers.len() >= 2), "a list of coordinates");
        subject.hold("", trim(&element.text()), &form);
    } else {
        element.children().for_each(|child| gml(subject, child));
    }
}
