//! What the setters of all containers and builders share.

use super::argument::Taken;
use crate::base::value::Given;
use crate::markup::{Digest, Element, Field, Markup};
use crate::{Invalid, Violation};

/// A single field, whether it is required or optional.
pub(crate) trait Slot<T>: Digest {
    fn get(&self) -> Option<&T>;

    fn get_mut(&mut self) -> Option<&mut T>;

    /// A required field stays as it is for `None`.
    fn put(&mut self, value: Option<T>);
}

impl<T: Digest> Slot<T> for T {
    fn get(&self) -> Option<&T> {
        Some(self)
    }

    fn get_mut(&mut self) -> Option<&mut T> {
        Some(self)
    }

    fn put(&mut self, value: Option<T>) {
        if let Some(value) = value {
            *self = value;
        }
    }
}

impl<T: Digest> Slot<T> for Option<T> {
    fn get(&self) -> Option<&T> {
        self.as_ref()
    }

    fn get_mut(&mut self) -> Option<&mut T> {
        self.as_mut()
    }

    fn put(&mut self, value: Option<T>) {
        *self = value;
    }
}

/// The argument of a `set_` method, or else the error at its field.
pub(crate) fn accept<T>(argument: Taken<T>, field: &'static str, spec: &'static str) -> Result<Given<T>, Invalid> {
    argument.map_err(|refusal| Violation::of_value(&refusal.error, spec).at(field).into())
}

/// If a repair filled `field` with a copy of a value, makes it a copy of the new one, so that the old does not live on.
pub(crate) fn refill<S, T>(markup: &mut Markup, field: Field, copy: &mut Option<T>, original: &Option<S>)
where
    S: Clone + From<&'static str>,
    T: From<S> + Digest,
{
    if markup.notes().is_filled(field) {
        *copy = Some(original.clone().unwrap_or_else(|| "".into()).into());
        markup.notes_mut().seal_field(field, copy);
    }
}

impl Markup {
    /// Takes the base, language and attributes of the text or content that this one replaces, unless it has its own.
    pub(crate) fn take_over(&mut self, old: &Markup) {
        // Nonstandard text with no nearest value is only in a note.
        let is_meant = |field| self.notes().meant(field).is_some();
        if !self.is_empty() || is_meant(Field::BASE) || is_meant(Field::LANG) {
            return;
        }
        if let Some(base) = old.base() {
            self.set_base(Some(base.clone()));
        }
        if let Some(lang) = old.lang() {
            self.set_lang(Some(lang.clone()));
        }
        if old.cancels_lang() {
            self.cancel_lang();
        }
        for attribute in old.attributes() {
            self.push_attribute(attribute.clone());
        }
    }

    /// Drops what else told of the person in `field`: the attributes of its element, and the `dc:creator` that the
    /// reader made of `<author>Example Editor</author>`.
    pub(crate) fn forget_contact(&mut self, field: Field) {
        self.drop_child(field);
        // `managing_editor` is written `managingEditor`, and read in any letter case.
        let is_of_field = |from: &Element| from.name().local().eq_ignore_ascii_case(&field.name().replace('_', ""));
        self.notes_mut().forget_moved(is_of_field);
    }
}
