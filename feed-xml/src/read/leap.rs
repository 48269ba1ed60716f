//! What a poll must know of the reader to pass over an entry.

use super::Reader;

impl Reader<'_> {
    /// Gives what an entry inherits and its view can show. The ids before it and the feed's date are left out: they
    /// only decide what is filled in or set aside, and the view gives what was published.
    pub fn surroundings(&self, mut add: impl FnMut(&str)) {
        let (state, context) = (&self.state, &self.state.context);
        self.scanner.surroundings(&mut add);
        add(if state.is_obsolete { "obsolete" } else { "" });
        add(context.address.as_ref().map_or("", |address| address.as_str()));
        add(context.site.as_ref().map_or("", |site| site.as_str()));
        state.bases.iter().for_each(|base| add(base.as_str()));
    }
}
