use feed_derive::Model;

use crate::markup::Markup;
use crate::value::xml_string::trim;
use crate::violation::quoted;
use crate::{Code, Uri, Violation, XmlString};

const SPEC: &str = "RSS 2.0, <guid>";

/// What identifies an item. Where a setter takes one, a string is a guid that is no permalink.
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "an RSS guid", spec = "RSS 2.0, <guid>", dialect = Rss, leaf, check)]
pub struct Guid {
    /// The identifier, unique in its channel. White space around it does not tell two apart.
    value: XmlString,
    /// Whether the identifier is also the URL of the item's web page. It is not, unless you say so.
    #[model(default)]
    is_permalink: bool,
    markup: Markup,
}

impl Guid {
    /// A guid that is only an identifier.
    pub fn new(value: impl Into<XmlString>) -> Self {
        Guid { value: value.into(), is_permalink: false, markup: Markup::default() }
    }

    /// A guid that is the item's address, and so a permalink if a browser could open it.
    pub(crate) fn of_address(address: Uri) -> Self {
        Guid { is_permalink: is_url(address.as_str()), ..Guid::new(address) }
    }

    /// What must be unique.
    pub(crate) fn identity(&self) -> &str {
        trim(&self.value)
    }
}

/// A `tag:` or `urn:` names a thing and does not locate it.
fn is_url(text: &str) -> bool {
    text.parse::<Uri>().is_ok_and(|uri| text[uri.scheme().len()..].starts_with("://"))
}

impl GuidDraft {
    fn check(&mut self, out: &mut Vec<Violation>) {
        if let (Some(value), Some(true)) = (&self.value, self.is_permalink)
            && !is_url(trim(value))
        {
            let message = format!("{} is no URL, so this `guid` needs `isPermaLink=\"false\"`", quoted(trim(value)));
            out.push(Violation::new(Code::INVALID_PERMALINK, SPEC, message));
        }
    }
}

/// The violation by an item whose guid an earlier one has.
#[cold]
pub fn repeated(guid: &Guid) -> Violation {
    let message = format!("an earlier item has the same `guid` ({}); give each its own", quoted(guid.identity()));
    Violation::new(Code::REPEATED_ID, SPEC, message).at("guid")
}

crate::value::into_value!(Guid, text, |value| Ok(Guid::new(value)));
