//! Telling of elements that seem to be entries, and are not read as such.

use feed_model::__private::text::quoted;
use feed_model::Code;
use feed_model::markup::Element;

use super::Reader;
use crate::report::{Checkpoint, Finding, Span};

fn is_named(element: &Element, names: &[&str]) -> bool {
    names.iter().any(|name| element.name().local().eq_ignore_ascii_case(name))
}

fn is_named_as_entry(element: &Element) -> bool {
    is_named(element, &["item", "entry"])
}

fn holds_entry(element: &Element) -> bool {
    is_named_as_entry(element) || element.children().any(holds_entry)
}

impl Reader<'_> {
    /// Marks the finding at `checkpoint`, for which `element` was set aside or read as text, if that costs an entry.
    #[cold]
    pub(super) fn check_for_entries(&mut self, checkpoint: Checkpoint, element: &Element) {
        if holds_entry(element) {
            self.scanner.report.blame_for_entries(checkpoint);
        }
    }

    /// Warns of a foreign child of the feed that is an entry but for its namespace, as `<item xmlns="…">` is.
    #[inline]
    pub(super) fn check_foreign_entry(&mut self, element: &Element, span: Span) {
        const FIELDS: [&str; 7] = ["title", "link", "description", "guid", "id", "summary", "content"];
        if self.state.frame.place != 0 || !is_named_as_entry(element) {
            return;
        }
        // A vocabulary may have an `item` of its own, as in `<shop:item sku="1"/>`.
        let name = element.name();
        if name.prefix().is_some() && !element.children().any(|child| is_named(child, &FIELDS)) {
            return;
        }
        let message = format!(
            "this `{}` is in the namespace {}, so it is foreign markup and no entry; if it is one, write it as the format does",
            name.local(),
            quoted(name.namespace()),
        );
        self.scanner.report.push(Finding::new(Code::FOREIGN_ENTRY, span, self.state.frame.host.spec, message));
    }
}
