//! Changing foreign elements where they stand, so that an edit moves nothing else.

use super::replace::{in_order_of, splice};
use super::{Element, Markup};

impl Markup {
    /// Puts `new` in the place of the elements for which `is_old` is true.
    ///
    /// Each takes the place of the next old one of its name. Without one, it follows the new one before it.
    pub(crate) fn replace_elements(&mut self, is_old: impl Fn(&Element) -> bool, new: Vec<Element>) {
        self.put_elements(&is_old, new);
    }

    fn put_elements(&mut self, is_old: &dyn Fn(&Element) -> bool, new: Vec<Element>) {
        if self.is_bare() && new.is_empty() {
            return;
        }
        let old: Vec<_> = self.elements().iter().filter(|old| is_old(old)).map(|old| old.name().local()).collect();
        let new = in_order_of(&old, new, |element| element.name().local());
        splice(&mut self.inner_mut().elements, is_old, new, |element| element.name().local());
        self.notes_mut().drop_void_moves();
    }

    /// The foreign elements. They must keep their names.
    pub(crate) fn elements_mut(&mut self) -> &mut [Element] {
        self.0.as_mut().map_or(&mut [], |inner| &mut inner.elements)
    }
}
