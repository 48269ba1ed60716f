//! Places on the earth (GeoRSS Simple).

use feed_derive::Setters;

use crate::{Extension, XmlValue};

/// The namespace, usually with the prefix `georss`.
pub const NAMESPACE: &str = crate::namespace::spelling::GEORSS;

/// The place that a feed or an entry is about. The GML in `georss:where` is left as markup.
///
/// ```
/// # use feed_model as feed_xml;
/// use feed_xml::ext::georss::{Place, Point};
/// use feed_xml::rss::Item;
///
/// let place = Place::default().with_point(Point { latitude: 45.25, longitude: -71.5 });
/// let item = Item::builder().title("A lake").extension(&place).build()?;
/// assert_eq!(item.markup().elements()[0].text(), "45.25 -71.5");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Extension, Setters)]
#[feed(crate = crate, namespace = NAMESPACE)]
#[non_exhaustive]
pub struct Place {
    /// A single position.
    pub point: Option<Point>,
    /// A path of two or more positions.
    #[feed(with = points)]
    pub line: Option<Vec<Point>>,
    /// The edge of an area: four or more positions, of which the last is the first.
    #[feed(with = points)]
    pub polygon: Option<Vec<Point>>,
    /// A rectangle.
    #[feed(rename = "box")]
    pub bounds: Option<Bounds>,
    /// A circle.
    pub circle: Option<Circle>,
    /// What kind of place it is, such as `city`.
    #[feed(rename = "featuretypetag", alias = "featureTypeTag")]
    pub feature_type: Option<String>,
    /// How the entry relates to it.
    #[feed(rename = "relationshiptag", alias = "relationshipTag")]
    pub relationship: Option<String>,
    /// Its name.
    #[feed(rename = "featurename", alias = "featureName")]
    pub feature_name: Option<String>,
    /// Its height in metres above the WGS 84 ellipsoid.
    #[feed(rename = "elev")]
    pub elevation: Option<f64>,
    /// The floor of a building.
    pub floor: Option<i32>,
    /// How many metres around the geometry it reaches.
    pub radius: Option<f64>,
}

/// A position in degrees of WGS 84.
#[derive(Clone, Copy, Debug, PartialEq, XmlValue)]
#[feed(crate = crate, with = point)]
pub struct Point {
    /// North of the equator.
    pub latitude: f64,
    /// East of the prime meridian.
    pub longitude: f64,
}

/// A rectangle, by two corners.
#[derive(Clone, Copy, Debug, PartialEq, XmlValue)]
#[feed(crate = crate, with = bounds)]
pub struct Bounds {
    /// The south-west corner.
    pub lower: Point,
    /// The north-east corner.
    pub upper: Point,
}

/// The area around a position.
#[derive(Clone, Copy, Debug, PartialEq, XmlValue)]
#[feed(crate = crate, with = circle)]
pub struct Circle {
    /// The middle.
    pub center: Point,
    /// In metres.
    pub radius: f64,
}

/// The numbers of a geometry. GeoRSS asks readers to take a comma as white space.
pub(crate) fn numbers(text: &str) -> Result<Vec<f64>, &'static str> {
    let words = text.split(|c: char| c == ',' || c.is_ascii_whitespace()).filter(|word| !word.is_empty());
    words.map(|word| word.parse().ok().filter(|n: &f64| n.is_finite()).ok_or("write decimal numbers")).collect()
}

mod points {
    use super::Point;

    pub fn from_xml(text: &str) -> Result<Vec<Point>, &'static str> {
        match super::numbers(text)?.as_chunks() {
            (pairs @ [_, ..], []) => {
                Ok(pairs.iter().map(|&[latitude, longitude]| Point { latitude, longitude }).collect())
            }
            _ => Err("write pairs of latitude and longitude"),
        }
    }

    pub fn to_xml(points: &[Point]) -> String {
        points.iter().map(super::point::to_xml).collect::<Vec<_>>().join(" ")
    }
}

mod point {
    use super::Point;

    pub fn from_xml(text: &str) -> Result<Point, &'static str> {
        let [latitude, longitude] = super::numbers(text)?[..] else { return Err("write a latitude and a longitude") };
        Ok(Point { latitude, longitude })
    }

    pub fn to_xml(point: &Point) -> String {
        format!("{} {}", point.latitude, point.longitude)
    }
}

mod bounds {
    use super::{Bounds, points};

    pub fn from_xml(text: &str) -> Result<Bounds, &'static str> {
        let [lower, upper] = points::from_xml(text)?[..] else { return Err("write two corners") };
        Ok(Bounds { lower, upper })
    }

    pub fn to_xml(bounds: &Bounds) -> String {
        points::to_xml(&[bounds.lower, bounds.upper])
    }
}

mod circle {
    use super::{Circle, Point};

    pub fn from_xml(text: &str) -> Result<Circle, &'static str> {
        match super::numbers(text)?[..] {
            [latitude, longitude, radius] => Ok(Circle { center: Point { latitude, longitude }, radius }),
            _ => Err("write a latitude, a longitude and a radius"),
        }
    }

    pub fn to_xml(circle: &Circle) -> String {
        format!("{} {}", super::point::to_xml(&circle.center), circle.radius)
    }
}
