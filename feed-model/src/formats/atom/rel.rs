use std::hash::{Hash, Hasher};

use crate::base::value::{into_value, string_value};
use crate::{Code, IriRef, ValueError, XmlString};

/// The relation of a link (RFC 4287, 4.2.7.2): a registered name, or an IRI.
///
/// A name equals its IANA IRI. Letter case counts, though the [view](crate::view) overlooks it.
///
/// ```
/// # use feed_model::atom::Rel;
/// assert_eq!("http://www.iana.org/assignments/relation/via".parse::<Rel>()?, Rel::VIA);
/// # Ok::<(), feed_model::ValueError>(())
/// ```
#[derive(Clone, Eq)]
pub struct Rel(XmlString);

string_value!(Rel);
into_value!(Rel);
into_value!(Rel, text, |text| text.parse().map_err(|error: ValueError| error.refusing(text)));

impl Rel {
    /// Another version of this entry or feed, usually its web page. A link without `rel` is one.
    pub const ALTERNATE: Rel = Rel(XmlString::literal("alternate"));
    /// A resource that may be large, such as a recording.
    pub const ENCLOSURE: Rel = Rel(XmlString::literal("enclosure"));
    /// A related resource.
    pub const RELATED: Rel = Rel(XmlString::literal("related"));
    /// The address of this feed or entry itself.
    pub const SELF: Rel = Rel(XmlString::literal("self"));
    /// Where the information came from.
    pub const VIA: Rel = Rel(XmlString::literal("via"));
    /// A WebSub hub that announces updates.
    pub const HUB: Rel = Rel(XmlString::literal("hub"));
    /// The next page of a paged feed (RFC 5005).
    pub const NEXT: Rel = Rel(XmlString::literal("next"));
    /// The previous page of a paged feed (RFC 5005).
    pub const PREVIOUS: Rel = Rel(XmlString::literal("previous"));
    /// Responses to this entry or feed (RFC 4685).
    pub const REPLIES: Rel = Rel(XmlString::literal("replies"));

    fn check(text: &str) -> Result<(), ValueError> {
        let is_word = text.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'-');
        let is_legal = |iri: IriRef| iri.to_iri().is_some() || !text.contains(['/', '?', '#']);
        if !text.is_empty() && (is_word || text.parse().is_ok_and(is_legal)) {
            return Ok(());
        }
        Err(ValueError::new(Code::INVALID_VALUE, text, "a link relation", "write one name, or an absolute IRI"))
    }

    /// The registered name, without IANA's prefix; `None` for any other IRI.
    pub fn name(&self) -> Option<&str> {
        Some(self.short()).filter(|name| !name.contains(':'))
    }

    /// Whether a publisher meant `other` by this, in whatever letter case (RFC 8288, 2.1.1).
    pub(crate) fn means(&self, other: &Rel) -> bool {
        self.short().eq_ignore_ascii_case(other.short())
    }

    #[inline]
    fn short(&self) -> &str {
        Rel::shorten(&self.0)
    }

    /// The text of a relation, without IANA's prefix.
    #[inline]
    pub(crate) fn shorten(text: &str) -> &str {
        let name = text.strip_prefix("http://www.iana.org/assignments/relation/");
        name.filter(|name| !name.contains(':')).unwrap_or(text)
    }
}

impl Default for Rel {
    fn default() -> Self {
        Rel::ALTERNATE
    }
}

impl PartialEq for Rel {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.short() == other.short()
    }
}

impl Hash for Rel {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.short().hash(state);
    }
}

#[test]
fn is_a_name_or_an_absolute_iri() {
    for good in ["next-archive", "service.post", "é", "https://example.org/rel#a"] {
        assert!(good.parse::<Rel>().is_ok(), "{good}");
    }
    for bad in ["", "a b", "/rel", "a/b", "?a", "#a"] {
        assert!(bad.parse::<Rel>().is_err(), "{bad}");
    }
    assert!("SELF".parse::<Rel>().is_ok_and(|rel| rel != Rel::SELF && rel.means(&Rel::SELF)));
    assert_ne!("urn:A".parse::<Rel>().unwrap(), "urn:a".parse::<Rel>().unwrap());
}
