//! A child that may occur once, and occurs again. The first stands, unless it is empty and a later one is not.

use feed_model::__private::notes::{Field, PrivateMarkup};
use feed_model::Code;
use feed_model::markup::{Element, Markup, SetAside};

use super::{Reader, SET_ASIDE};

/// The longest value that is looked at again for each repetition of its element, which keeps the time linear.
pub(super) const LONGEST_COMPARED: usize = 1024;

/// Whether `text` says nothing.
pub(super) fn is_blank(text: &str) -> bool {
    text.len() <= LONGEST_COMPARED && text.trim().is_empty()
}

impl Reader<'_> {
    /// Has `read` read the current element into `slot`, or sets it aside as a repetition.
    #[inline]
    pub(super) fn single<T>(
        &mut self,
        slot: &mut Option<T>,
        field: Field,
        markup: &mut Markup,
        is_blank: impl Fn(&T) -> bool,
        read: impl Fn(&mut Self, &mut Markup) -> Option<T>,
    ) {
        if let Some(first) = slot {
            let is_full = |reader: &mut Self| read(reader, &mut Markup::default()).is_some_and(|it| !is_blank(&it));
            if !(is_blank(first) && self.on_trial(&is_full)) {
                return self.repeated(field, markup);
            }
            self.set_blank_aside(field, markup);
        }
        *slot = read(self, markup);
    }

    /// Has `read` read the current element, and then goes back to its start tag.
    #[cold]
    pub(super) fn on_trial(&mut self, read: &dyn Fn(&mut Self) -> bool) -> bool {
        let (mark, places) = (self.scanner.mark(), self.state.places.len());
        let outcome = read(self);
        self.scanner.rewind(&mark);
        self.state.places.truncate(places);
        outcome
    }

    /// Makes room in `field` for the current element. Of the blank one before it, only the name is kept.
    #[cold]
    fn set_blank_aside(&mut self, field: Field, markup: &mut Markup) {
        let (host, name) = (self.state.frame.host.name, self.scanner.name());
        let message = format!("{host} has at most one `{}`; remove the empty one before this", name.local());
        self.fault(Code::REPEATED, self.scanner.span(), message, "read in the place of the empty one");
        if markup.notes().is_replaced(field) {
            markup.notes_mut().forget(field);
        }
        markup.drop_child(field);
        markup.notes_mut().set_aside(field, SetAside::Element(Element::new(name)));
    }

    /// Sets aside the current element, since `field` has its value already.
    #[cold]
    pub(super) fn repeated(&mut self, field: Field, markup: &mut Markup) {
        let message =
            format!("{} has at most one `{}`; remove this one", self.state.frame.host.name, self.scanner.local());
        let checkpoint = self.scanner.report.checkpoint();
        self.fault(Code::REPEATED, self.scanner.span(), message, SET_ASIDE);
        let element = self.element();
        self.check_for_entries(checkpoint, &element);
        markup.notes_mut().set_aside(field, SetAside::Element(element));
    }
}
