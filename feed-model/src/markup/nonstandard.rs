//! What a program may put on a container past its specification.

use super::{Dialect, Field, Host, Markup, Name, SetAside};
use crate::draft::Draft;
use crate::{Code, Violation, rss};

/// The names of RSS. The lenient reader takes them in any letter case.
const FRAME: &str = "rss channel item items";
const OF_ITEM: &str = "title link description author category comments enclosure guid pubDate source";
const OF_CHANNEL: &str = "title link description language copyright managingEditor webMaster pubDate lastBuildDate \
    category generator docs cloud ttl image rating textInput skipHours skipDays";
const OF_PARTS: &str = "url width height name hour day";

impl Host {
    /// Whether a name is one that only the derive key `nonstandard` can put here.
    pub(crate) fn is_nonstandard(&self, name: &Name) -> bool {
        matches!(self.dialect, Dialect::Rss | Dialect::Rdf) && name.namespace().is_empty()
    }

    fn is<D: Draft>(&self) -> bool {
        self.name == D::HOST.name
    }

    fn own_elements(&self) -> &'static [&'static str] {
        if self.is::<rss::ItemDraft>() {
            &[FRAME, OF_ITEM]
        } else if self.is::<rss::ChannelDraft>() {
            &[FRAME, OF_CHANNEL]
        } else {
            // Inside a smaller element, a name of its parent's reads as if an end tag were missing.
            &[FRAME, OF_ITEM, OF_CHANNEL, OF_PARTS]
        }
    }

    fn own_attributes(&self) -> &'static [&'static str] {
        match self.dialect {
            Dialect::Rdf => &["about"],
            _ if self.is::<rss::CategoryDraft>() => &["domain"],
            _ if self.is::<rss::CloudDraft>() => &["domain port path registerProcedure protocol"],
            _ if self.is::<rss::EnclosureDraft>() => &["url length type"],
            _ if self.is::<rss::GuidDraft>() => &["isPermaLink"],
            _ if self.is::<rss::SourceDraft>() => &["url"],
            _ if self.name == rss::ChannelDraft::ROOT.name => &["version"],
            _ => &[],
        }
    }

    /// The rule that even nonstandard markup would break here, if any.
    pub(crate) fn check_nonstandard(&self, markup: &SetAside) -> Option<Violation> {
        let (code, name, own) = match markup {
            SetAside::Element(element) if !self.elements => return self.check_element(element.name()),
            SetAside::Element(element) => (Code::UNKNOWN_ELEMENT, element.name(), self.own_elements()),
            SetAside::Attribute(attribute) => (Code::UNKNOWN_ATTRIBUTE, attribute.name(), self.own_attributes()),
            SetAside::Text(_) => return None,
        };
        let message = if !self.is_nonstandard(name) {
            format!("`{name}` cannot be nonstandard on {}; only a name with no namespace in RSS can", self.name)
        } else if own.iter().flat_map(|names| names.split(' ')).any(|own| own.eq_ignore_ascii_case(name.local())) {
            format!("`{name}` is a name of RSS's own on {}; use its setter, or another name", self.name)
        } else {
            return None;
        };
        Some(Violation::new(code, self.dialect.extension_spec(), message))
    }

    /// Checks the nonstandard notes, which stored data or another container's markup may have brought.
    pub(super) fn check_meant(&self, field: &'static str, markup: &mut Markup, out: &mut Vec<Violation>) {
        markup.notes_mut().retain(|note| match note.kind.meant() {
            Some(SetAside::Text(_)) => {
                [Field::BASE.name(), Field::LANG.name()].iter().chain(self.nonstandard).any(|name| note.field == *name)
            }
            Some(other) => {
                out.extend(self.check_nonstandard(other).map(|violation| violation.at(field)));
                true
            }
            None => true,
        });
    }
}
