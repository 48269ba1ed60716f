//! Changes to a container that break no rule, and so skip its checks.

use crate::AnyEntry;
use crate::markup::Markup;

/// The container `$value` after a change to its draft that breaks no rule.
macro_rules! change {
    ($value:expr, |$draft:ident| $change:expr) => {{
        #[allow(unused_mut)] // The change may be to no field that this format has.
        let mut $draft = $value.into_draft();
        $change;
        $crate::formats::draft::Draft::assemble($draft).expect("the change takes away no required field")
    }};
}
pub(crate) use change;

/// Likewise for an entry of any format.
macro_rules! change_entry {
    ($entry:expr, |$draft:ident| $change:expr) => {
        match $entry {
            AnyEntry::Atom(entry) => AnyEntry::Atom($crate::formats::change::change!(entry, |$draft| $change)),
            AnyEntry::Rss(item) => AnyEntry::Rss($crate::formats::change::change!(item, |$draft| $change)),
            AnyEntry::Rdf(item) => AnyEntry::Rdf($crate::formats::change::change!(item, |$draft| $change)),
            #[cfg(feature = "json")]
            AnyEntry::Json(item) => AnyEntry::Json($crate::formats::change::change!(item, |$draft| $change)),
        }
    };
}
pub(crate) use change_entry;

impl AnyEntry {
    /// The entry after such a change to its markup.
    pub(crate) fn with_markup(self, edit: impl FnOnce(&mut Markup)) -> AnyEntry {
        change_entry!(self, |draft| edit(&mut draft.markup))
    }
}
