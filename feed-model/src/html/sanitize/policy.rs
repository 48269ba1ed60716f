//! What ammonia is told to keep.

use std::borrow::Cow;
use std::collections::HashMap;

use ammonia::{Builder, Url, UrlRelative};

use super::{Sanitizer, is_on};

/// MathML Core, and the older presentation elements that browsers still show. `annotation-xml`, `mglyph` and
/// `malignmark` are left out, since they switch between MathML's and HTML's rules of parsing.
#[rustfmt::skip]
const MATH: [&str; 32] = [
    "annotation", "math", "menclose", "merror", "mfenced", "mfrac", "mi", "mlabeledtr", "mmultiscripts", "mn", "mo",
    "mover", "mpadded", "mphantom", "mprescripts", "mroot", "mrow", "ms", "mspace", "msqrt", "mstyle", "msub",
    "msubsup", "msup", "mtable", "mtd", "mtext", "mtr", "munder", "munderover", "none", "semantics",
];

#[rustfmt::skip]
const MATH_ATTRIBUTES: [&str; 32] = [
    "accent", "accentunder", "alttext", "close", "columnalign", "columnlines", "columnspacing", "columnspan", "depth",
    "display", "displaystyle", "encoding", "fence", "form", "height", "largeop", "linethickness", "lspace",
    "mathvariant", "maxsize", "minsize", "movablelimits", "notation", "open", "rowspacing", "rowspan", "rspace",
    "scriptlevel", "separator", "stretchy", "symmetric", "width",
];

/// What players need. It leaves out forms, downloads, dialogs and navigating the page around the frame.
const SANDBOX: &str = "allow-scripts allow-same-origin allow-popups allow-presentation";

pub(super) struct Policy {
    pub judge: Builder<'static>,
    /// Each element that the judge keeps. Its parser is spared all others, and all other attributes.
    elements: HashMap<&'static str, Kept>,
}

pub(super) struct Kept {
    pub name: &'static str,
    pub attributes: Vec<&'static str>,
}

impl Policy {
    /// ammonia's defaults, the media and formulas that feeds carry, and what the settings add.
    pub fn new(settings: &Sanitizer) -> Self {
        let mut judge = Builder::default();
        judge
            .add_tags(["address", "audio", "picture", "section", "source", "tfoot", "track", "video"])
            .add_tags(MATH)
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
        if settings.map_media.is_none() {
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
        let kept = |name| {
            let attributes = own.get(name).into_iter().flatten().chain(&generic).copied().collect();
            (name, Kept { name, attributes })
        };
        Policy { elements: judge.clone_tags().into_iter().map(kept).collect(), judge }
    }

    /// The element of this name, in lower case, if the judge keeps it.
    pub fn element(&self, name: &str) -> Option<&Kept> {
        self.elements.get(name)
    }
}

/// Whether it is one of the elements of MathML that are kept.
pub(super) fn is_math(name: &str) -> bool {
    MATH.contains(&name)
}

fn only_fragments(address: &str) -> Option<Cow<'_, str>> {
    address.starts_with('#').then_some(address.into())
}
