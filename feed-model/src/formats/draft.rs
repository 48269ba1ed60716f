//! What all containers share: the one way from a draft to a value.

use std::collections::HashSet;

use crate::base::violation::Step;
use crate::extension::HostMut;
use crate::markup::{Host, Markup};
use crate::{Code, Invalid, Violation};

/// A container's draft. `#[derive(Model)]` implements it.
pub trait Draft: Default {
    /// The container.
    type Model;
    /// What markup it may hold.
    const HOST: Host;

    /// The foreign markup and the notes.
    fn markup_mut(&mut self) -> &mut Markup;

    /// The draft as a place for extensions.
    fn host_mut(&mut self) -> HostMut<'_>;

    /// The digest of a single field's value, 0 if it has none, and `ANY` for any other name.
    fn state(&self, field: &str) -> u64;

    /// Checks the rules of presence and those that span fields, and settles what cannot be written.
    fn check_fields(&mut self, out: &mut Vec<Violation>);

    /// Supplies the values that a builder derives from others.
    fn derive_values(&mut self) {}

    /// Takes out each value that is `wrong`, unless it is required.
    fn leave_out(&mut self, wrong: &HashSet<Step>);

    /// The container, unless a required field is absent. No other rule is checked.
    fn assemble(self) -> Option<Self::Model>;
}

/// Ties the draft's notes to the present values of its fields.
#[inline]
pub(crate) fn seal<D: Draft>(draft: &mut D) {
    if !draft.markup_mut().notes().is_empty() {
        let mut markup = std::mem::take(draft.markup_mut());
        markup.notes_mut().seal(&|field| draft.state(field));
        *draft.markup_mut() = markup;
    }
}

/// Checks every rule, and gives the value.
pub(crate) fn finish<D: Draft>(mut draft: D) -> Result<D::Model, Invalid> {
    Invalid::unless_empty(check(&mut draft))?;
    Ok(draft.assemble().expect("`check_fields` reports each absent field"))
}

/// The rules that the draft breaks. It loses the notes on fields that have changed.
pub(crate) fn check<D: Draft>(draft: &mut D) -> Vec<Violation> {
    let mut found = Vec::new();
    draft.check_fields(&mut found);
    found.iter_mut().for_each(name_the_way_out);
    let mut markup = std::mem::take(draft.markup_mut());
    D::HOST.check("markup", &mut markup, &|field| draft.state(field), &mut found);
    markup.notes_mut().drop_void(&|field| draft.state(field));
    *draft.markup_mut() = markup;
    found
}

/// The checks also word the reader's diagnostics, so what only a programmer can do is added here.
fn name_the_way_out(violation: &mut Violation) {
    if [Code::INVALID_IRI, Code::INVALID_MEDIA_TYPE].contains(&violation.code()) {
        violation.add(crate::base::value::WAY_OUT);
    } else if violation.code() == Code::INVALID_PERMALINK {
        violation.add("; to leave that out, give the item's `guid` the text in `Nonstandard`");
    }
}

#[cold]
pub(crate) fn missing(field: &'static str, spec: &'static str, message: &'static str, out: &mut Vec<Violation>) {
    out.push(Violation::missing(field, spec, message));
}
