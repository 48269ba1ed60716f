//! What ammonia is told to keep.

use std::borrow::Cow;

use ammonia::{Builder, Url, UrlRelative};

use super::shortcut::Role;
use super::{Sanitizer, is_on};
use crate::html::is_void;

/// MathML Core, and the older presentation elements that browsers still show. `annotation-xml`, `mglyph` and
/// `malignmark` are left out, since they switch between MathML's and HTML's rules of parsing.
#[rustfmt::skip]
const MATH: [&str; 32] = [
    "annotation", "math", "menclose", "merror", "mfenced", "mfrac", "mi", "mlabeledtr", "mmultiscripts", "mn", "mo",
    "mover", "mpadded", "mphantom", "mprescripts", "mroot", "mrow", "ms", "mspace", "msqrt", "mstyle", "msub",
    "msubsup", "msup", "mtable", "mtd", "mtext", "mtr", "munder", "munderover", "none", "semantics",
];

#[rustfmt::skip]
pub(super) const MATH_ATTRIBUTES: [&str; 32] = [
    "accent", "accentunder", "alttext", "close", "columnalign", "columnlines", "columnspacing", "columnspan", "depth",
    "display", "displaystyle", "encoding", "fence", "form", "height", "largeop", "linethickness", "lspace",
    "mathvariant", "maxsize", "minsize", "movablelimits", "notation", "open", "rowspacing", "rowspan", "rspace",
    "scriptlevel", "separator", "stretchy", "symmetric", "width",
];

/// What players need. It leaves out forms, downloads, dialogs and navigating the page around the frame.
const SANDBOX: &str = "allow-scripts allow-same-origin allow-popups allow-presentation";

pub(super) const LINK_REL: &str = "noopener noreferrer";

const BUCKETS: usize = 128;

/// A rule that is added to the judge needs its like in `shortcut`, unless that leaves the case to the judge.
pub(super) struct Policy {
    pub judge: Builder<'static>,
    /// Each element that the judge keeps, by [`bucket`]. Its parser is spared all others, and all other attributes.
    elements: [Vec<Kept>; BUCKETS],
    pub schemes: Vec<&'static str>,
    /// Whether the judge keeps a relative address that is more than a fragment.
    pub keeps_relative: bool,
}

pub(super) struct Kept {
    pub name: &'static str,
    pub attributes: Vec<&'static str>,
    pub is_math: bool,
    pub is_void: bool,
    pub role: Option<Role>,
}

impl Policy {
    /// ammonia's defaults, the media and formulas that feeds carry, and what the settings add.
    pub fn new(settings: &Sanitizer) -> Self {
        let mut judge = Builder::default();
        judge
            .add_tags(["address", "audio", "picture", "section", "source", "tfoot", "track", "video"])
            .add_tags(MATH)
            .link_rel(Some(LINK_REL))
            .add_generic_attributes(["dir", "id"])
            .add_tag_attributes("img", ["sizes", "srcset"])
            .add_tag_attributes("source", ["media", "sizes", "src", "srcset", "type"])
            .add_tag_attributes("track", ["kind", "label", "src", "srclang"])
            .add_tag_attributes("audio", ["src"])
            .add_tag_attributes("video", ["height", "poster", "src", "width"])
            .set_tag_attribute_value("audio", "controls", "")
            .set_tag_attribute_value("video", "controls", "");
        for element in MATH {
            judge.add_tag_attributes(element, MATH_ATTRIBUTES);
        }
        // A relative address points into the site that shows the feed, which only that site's own map may do.
        let keeps_relative = settings.map_media.is_some();
        if !keeps_relative {
            judge.url_relative(UrlRelative::Custom(Box::new(only_fragments)));
        }
        if !settings.hosts.is_empty() {
            judge
                .add_tags(["iframe"])
                .add_tag_attributes("iframe", ["allowfullscreen", "height", "src", "width"])
                .set_tag_attribute_value("iframe", "sandbox", SANDBOX);
        }
        if !settings.classes.is_empty() {
            judge.add_generic_attributes(["class"]);
        }
        let hosts = settings.hosts.clone();
        let classes = settings.classes.clone();
        judge.attribute_filter(move |element, attribute, value| match (element, attribute) {
            ("iframe", "src") => Url::parse(value).is_ok_and(|url| is_on(&hosts, &url)).then_some(value.into()),
            (_, "class") => {
                let kept = value.split_ascii_whitespace().filter(|class| classes.iter().any(|kept| kept == class));
                Some(kept.collect::<Vec<_>>().join(" ")).filter(|kept| !kept.is_empty()).map(Cow::from)
            }
            _ => Some(value.into()),
        });

        let own = judge.clone_tag_attributes();
        let generic = judge.clone_generic_attributes();
        let mut names = Vec::from_iter(judge.clone_tags());
        names.sort_unstable();
        let mut elements = [const { Vec::new() }; BUCKETS];
        for name in names {
            let attributes = own.get(name).into_iter().flatten().chain(&generic).copied().collect();
            let is_math = MATH.contains(&name);
            let role = Role::of(name, is_math);
            elements[bucket(name)].push(Kept { name, attributes, is_math, is_void: is_void(name), role });
        }
        Policy { elements, schemes: Vec::from_iter(judge.clone_url_schemes()), keeps_relative, judge }
    }

    /// The element of this name, in lower case, if the judge keeps it.
    pub fn element(&self, name: &str) -> Option<&Kept> {
        self.elements[bucket(name)].iter().find(|kept| kept.name == name)
    }

    #[cfg(test)]
    pub fn elements(&self) -> impl Iterator<Item = &Kept> {
        self.elements.iter().flatten()
    }
}

/// Every tag is looked up, and a `HashMap` takes longer to hash its name than a tag takes to read.
fn bucket(name: &str) -> usize {
    name.bytes().fold(0_usize, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into())) % BUCKETS
}

fn only_fragments(address: &str) -> Option<Cow<'_, str>> {
    address.starts_with('#').then_some(address.into())
}
