//! Small documents of the formats' own names in any order and with any values, so that faults fall on each other.

use feed_tests::shrink::AsText;
use feed_xml::namespace::{ATOM, RDF, RSS_1};
use proptest::prelude::*;
use proptest::test_runner::TestRng;

#[rustfmt::skip]
const VALUES: &[&str] = &[
    "", "", " ", "x", "1", " 1", "999", "a:1", " a:1", "/a b", "2026-03-01", "2026-03-01T00:00:00Z", "a@example.org",
    "N a@example.org", "true", "alternate", "html", "xhtml", "text/html", "a/b", "en_US", "&#13;", "é",
];

/// The attributes and the children that an element may get. A name that repeats is the likelier.
fn shape(name: &str) -> (&'static str, &'static str) {
    match name {
        "feed" => ("", "entry entry id title updated author link generator icon modified tagline"),
        "entry" => ("", "id title updated link link content summary source author entry issued"),
        "source" => ("url", "id link author url title"),
        "author" => ("", "name uri email url"),
        "rss" => ("version", "channel channel channel item title"),
        "channel" => ("", "item item title link image author ttl skipHours cloud textinput items managingEditor"),
        "item" => ("", "guid guid title link author enclosure source description item pubDate category"),
        "image" => ("", "url title link width"),
        "textinput" => ("", "link name"),
        "skipHours" => ("", "hour"),
        "rdf:RDF" => ("", "channel item item image textinput"),
        "items" => ("", "rdf:Seq item"),
        "rdf:Seq" => ("", "rdf:li"),
        "link" => ("href rel type", ""),
        "content" | "title" => ("type mode src", ""),
        "guid" => ("isPermaLink", ""),
        "enclosure" => ("url length type", ""),
        "generator" => ("uri url", ""),
        _ => ("", ""),
    }
}

struct Jumble {
    rng: TestRng,
    /// The attributes that any element may get.
    common: &'static str,
    text: String,
}

impl Jumble {
    fn chance(&mut self, percent: u32) -> bool {
        self.rng.next_u32() % 100 < percent
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.next_u32() as usize % choices.len()]
    }

    fn value(&mut self) {
        let value = self.pick(VALUES);
        self.text += value;
    }

    fn spelled(&mut self, name: &str) -> String {
        if !name.contains(':') && self.chance(8) { name.to_uppercase() } else { name.into() }
    }

    fn element(&mut self, name: &str, declarations: &str, depth: usize) {
        let ((attributes, children), name) = (shape(name), self.spelled(name));
        self.text += &format!("<{name}{declarations}");
        for (names, percent) in [(attributes, 50), (self.common, 40), ("xml:base xml:lang u p:a", 4)] {
            for attribute in names.split_whitespace() {
                if self.chance(percent) {
                    let (attribute, value) = (self.spelled(attribute), self.pick(VALUES));
                    self.text += &format!(" {attribute}='{value}'");
                }
            }
        }
        self.text.push('>');
        let children: Vec<_> = children.split_whitespace().filter(|_| depth < 4).collect();
        for _ in 0..if children.is_empty() { self.pick(&[1, 1, 1, 1, 1, 3]) } else { self.pick(&[1, 2, 3, 4, 0]) } {
            match self.chance(8) {
                true => {
                    let stranger = self.pick(&["u", "p:a", "div"]);
                    self.element(stranger, "", depth + 1);
                }
                false if children.is_empty() || self.chance(7) => self.value(),
                false => {
                    let child = self.pick(&children);
                    self.element(child, "", depth + 1);
                }
            }
        }
        if self.chance(98) {
            self.text += &format!("</{name}>");
        }
    }
}

/// The text of a small XML feed with many faults.
pub fn jumbled_feed() -> impl Strategy<Value = String> {
    const ABOUT: &str = "rdf:about about rdf:resource";
    let roots = prop_oneof![
        2 => Just(("feed", ATOM, "")),
        1 => Just(("entry", ATOM, "")),
        1 => Just(("feed", "http://purl.org/atom/ns#", "")),
        3 => Just(("rss", "", "")),
        2 => Just(("rdf:RDF", RSS_1, ABOUT)),
        1 => Just(("rdf:RDF", "http://my.netscape.com/rdf/simple/0.9/", ABOUT)),
    ];
    AsText(roots.prop_perturb(|(root, namespace, common), rng| {
        let mut jumble = Jumble { rng, common, text: String::new() };
        jumble.element(root, &format!(" xmlns='{namespace}' xmlns:p='p:' xmlns:rdf='{RDF}'"), 0);
        jumble.text
    }))
}
