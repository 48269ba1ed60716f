//! Changing foreign elements where they stand, so that an edit moves nothing else.

use std::collections::{HashMap, VecDeque};

use super::{Element, Markup};

impl Markup {
    /// Puts `new` in the place of the elements for which `is_old` is true.
    ///
    /// Each takes the place of the next old one of its name. Without one, it follows the new one before it.
    pub(crate) fn replace_elements(&mut self, is_old: impl Fn(&Element) -> bool, new: Vec<Element>) {
        if !self.elements().iter().any(&is_old) {
            return new.into_iter().for_each(|element| self.push_element(element));
        }
        let mut places = HashMap::<_, VecDeque<usize>>::new();
        let mut placed = Vec::new();
        for (place, element) in self.elements().iter().enumerate() {
            match is_old(element) {
                true => places.entry(element.name()).or_default().push_back(place),
                false => placed.push((place, element.clone())),
            }
        }
        let mut last = places.values().map(|places| places[0]).min().unwrap_or(usize::MAX);
        for element in new {
            let place = places.get_mut(element.name()).and_then(VecDeque::pop_front);
            last = place.unwrap_or(last);
            placed.push((last, element));
        }
        placed.sort_by_key(|(place, _)| *place);
        self.inner_mut().elements = placed.into_iter().map(|(_, element)| element).collect();
        self.notes_mut().drop_void_moves();
    }

    /// The foreign elements. They must keep their names.
    pub(crate) fn elements_mut(&mut self) -> &mut [Element] {
        self.0.as_mut().map_or(&mut [], |inner| &mut inner.elements)
    }
}
