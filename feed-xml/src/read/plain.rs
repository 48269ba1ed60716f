//! RSS's plain text, in which publishers put HTML too.

use feed_model::__private::notes::{Field, PrivateMarkup};
use feed_model::__private::read::{mixed_html, text_with_type_parameters};
use feed_model::__private::text::looks_like_html;
use feed_model::XmlString;
use feed_model::markup::{Element, Markup};

use super::Reader;

impl Reader<'_> {
    /// A child that holds such text, as a title does.
    #[inline]
    pub(super) fn plain(&mut self, slot: &mut Option<XmlString>, field: Field, markup: &mut Markup) {
        let is_first = slot.is_none();
        self.value_with(slot, field, markup, text_or_html);
        if is_first && let Some(text) = slot {
            self.note_if_plain(text, field, markup);
        }
    }

    /// Notes that `text`, which was just read, only looks like HTML if it is written as the RSS Profile, 3.1, wants
    /// plain text: with hexadecimal references alone.
    pub(super) fn note_if_plain(&self, text: &str, field: Field, markup: &mut Markup) {
        if !looks_like_html(text) || markup.notes().is_repaired(field) {
            return;
        }
        let Some(written) = self.scanner.text_as_written() else { return };
        // A `<` starts a CDATA section.
        if !written.contains('<') && written.split('&').skip(1).all(fits_plain_text) {
            markup.notes_mut().declare_plain(field);
        }
    }
}

/// Whether the reference that `rest` starts with, after its `&`, is hexadecimal. A decimal one for a character that
/// the encoding may lack, as `&#1103;`, says nothing either way.
fn fits_plain_text(rest: &str) -> bool {
    let decimal = || rest.strip_prefix('#')?.split_once(';')?.0.parse::<u32>().ok();
    rest.starts_with("#x") || decimal().is_some_and(|code| code > 0x7F)
}

/// As HTML, an unescaped `Vec<T>` would be written with its brackets escaped twice.
fn text_or_html(element: &Element) -> String {
    let text = text_with_type_parameters(element.content()).filter(|text| !looks_like_html(text));
    text.unwrap_or_else(|| mixed_html(element.content()))
}
