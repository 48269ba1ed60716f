//! Whole members that the reader set aside, such as `"tags": null` or a second `"tags"`.
//!
//! They belong to no field, and are published after the others. Most readers of JSON take the last member of a name,
//! so one that outlived a change to its list would hide the new values.

use std::collections::HashSet;

use super::write::AUTHOR;
use super::{Custom, Item};
use crate::markup::{Field, Markup, SetAside};

impl Markup {
    /// Drops the members that stood for the list `field`.
    pub(crate) fn forget_list_members(&mut self, field: Field) {
        self.forget_members(|name| match field {
            Item::CUSTOM_MEMBERS => name.starts_with('_'),
            Item::AUTHORS if name.eq_ignore_ascii_case(AUTHOR.name()) => true,
            _ => name.eq_ignore_ascii_case(field.name()),
        });
    }

    /// Drops the members that have the name of one of these.
    pub(super) fn forget_custom_members(&mut self, added: &[Custom]) {
        let names: HashSet<_> = added.iter().map(Custom::name).collect();
        self.forget_members(|name| names.contains(name));
    }

    fn forget_members(&mut self, is_meant: impl Fn(&str) -> bool) {
        self.notes_mut().forget_loose(|published| {
            let SetAside::Text(member) = published else { return false };
            let name = serde_json::Deserializer::from_str(member).into_iter::<String>().next();
            matches!(name, Some(Ok(name)) if is_meant(&name))
        });
    }
}
