use feed_derive::Model;

use crate::base::value::Given;
use crate::base::value::xml_string::trim;
use crate::base::violation::quoted;
use crate::formats::reserved;
use crate::markup::{Attribute, Markup, SetAside};
use crate::{Code, Uri, ValueError, Violation, XmlString};

const SPEC: &str = "RSS 2.0, <guid>";

/// What identifies an item. Where a setter takes one, a string or an integer is a guid that is no permalink.
///
/// Text in [`Nonstandard`](crate::Nonstandard) is written with no `isPermaLink`, which RSS allows only for a URL.
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "an RSS guid", spec = "RSS 2.0, <guid>", dialect = Rss, leaf, check)]
#[model(reserved = reserved::part("isPermaLink"))]
pub struct Guid {
    /// The identifier, unique in its channel. White space around it does not tell two apart.
    #[model(nonstandard, checked)]
    value: XmlString,
    /// Whether the identifier is also the URL of the item's web page. It is not, unless you say so.
    #[model(default, checked)]
    is_permalink: bool,
    markup: Markup,
}

impl Guid {
    /// A guid that is only an identifier.
    pub fn new(value: impl Into<XmlString>) -> Self {
        Guid { value: value.into(), is_permalink: false, markup: Markup::default() }
    }

    /// A guid that is the item's address, and so a permalink if a browser could open it.
    pub(crate) fn of_address(address: impl AsRef<str>) -> Self {
        Guid { is_permalink: Uri::is_locator(address.as_ref()), ..Guid::new(address.as_ref()) }
    }

    /// A guid that is written without `isPermaLink`, though it may be no URL.
    pub(crate) fn bare(value: XmlString) -> Self {
        let mut guid = Guid { is_permalink: Uri::is_locator(trim(&value)), ..Guid::new(&value) };
        if !guid.is_permalink {
            guid.markup.notes_mut().mean(Self::VALUE, value);
            guid.markup.notes_mut().seal_field(Self::VALUE, &guid.value);
        }
        guid
    }

    /// What must be unique.
    pub(crate) fn identity(&self) -> &str {
        trim(&self.value)
    }
}

impl GuidDraft {
    /// The value, if it is marked as a permalink and is no URL.
    fn false_permalink(&self) -> Option<&str> {
        let value = trim(self.value.as_ref()?);
        (self.is_permalink == Some(true) && !Uri::is_locator(value)).then_some(value)
    }

    /// Says that `isPermaLink` was written out. A `true` that the repair must change is then published again.
    pub(crate) fn note_written_mark(&mut self) {
        if self.false_permalink().is_some() && self.markup.notes().aside(Guid::IS_PERMALINK).is_none() {
            let published = SetAside::Attribute(Attribute::plain("isPermaLink", "true"));
            self.markup.notes_mut().set_aside(Guid::IS_PERMALINK, published);
        }
    }

    fn check(&mut self, out: &mut Vec<Violation>) {
        if let Some(value) = self.false_permalink() {
            let message = format!("{} is no URL, so this `guid` needs `isPermaLink=\"false\"`", quoted(value));
            out.push(Violation::new(Code::INVALID_PERMALINK, SPEC, message));
        }
    }
}

/// A blank guid tells no item from another. RSS does not forbid one, so only setters do.
pub(super) fn not_blank(guid: Given<Guid>) -> Result<Given<Guid>, ValueError> {
    if guid.value().is_some_and(|guid| guid.value.trim().is_empty()) {
        return Err(ValueError::worded(Code::MISSING, "a `guid` cannot be blank; give an id, or leave it out"));
    }
    Ok(guid)
}

/// The violation by an item whose guid an earlier one has.
#[cold]
pub fn repeated(guid: &Guid) -> Violation {
    let message = format!("an earlier item has the same `guid` ({})", quoted(guid.identity()));
    Violation::new(Code::REPEATED_ID, SPEC, message).with_remedy("give each its own").at("guid")
}

crate::base::value::into_value!(Guid, text, |value| Ok(Guid::new(value)));

macro_rules! from_integers {
    ($($source:ty),*) => {$(
        crate::base::value::into_value!(Guid, from $source, |number| Ok(Guid::new(number.to_string())));
    )*};
}
from_integers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);
