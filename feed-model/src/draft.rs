//! What all containers share: the one way from a draft to a value.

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

    /// The digest of a single field's value, 0 if it has none, and `ANY` for any other name.
    fn state(&self, field: &str) -> u64;

    /// Checks the rules of presence and those that span fields, and settles what cannot be written.
    fn check_fields(&mut self, out: &mut Vec<Violation>);

    /// Supplies the values that a builder derives from others.
    fn derive_values(&mut self) {}

    /// The container, unless a required field is absent. No other rule is checked.
    fn assemble(self) -> Option<Self::Model>;
}

/// Runs `action` on the draft's markup, with the state of its fields.
#[inline]
pub(crate) fn with_markup<D: Draft>(draft: &mut D, action: impl FnOnce(&mut Markup, &dyn Fn(&str) -> u64)) {
    let mut markup = std::mem::take(draft.markup_mut());
    action(&mut markup, &|field| draft.state(field));
    *draft.markup_mut() = markup;
}

/// Ties the draft's notes to the present values of its fields.
#[inline]
pub(crate) fn seal<D: Draft>(draft: &mut D) {
    if !draft.markup_mut().notes().is_empty() {
        with_markup(draft, |markup, state| markup.notes_mut().seal(state));
    }
}

/// Checks every rule. `violations` are those found on the way here.
pub(crate) fn finish<D: Draft>(mut draft: D, mut violations: Vec<Violation>) -> Result<D::Model, Invalid> {
    let mut found = Vec::new();
    draft.check_fields(&mut found);
    found.iter_mut().for_each(name_the_way_out);
    with_markup(&mut draft, |markup, state| {
        D::HOST.check("markup", markup, state, &mut found);
        markup.notes_mut().drop_void(state);
    });
    // A field whose value was refused is not reported as absent too.
    found.retain(|new| new.steps().len() != 1 || !violations.iter().any(|old| old.field() == new.field()));
    violations.append(&mut found);
    Invalid::unless_empty(violations)?;
    Ok(draft.assemble().expect("`check_fields` reports each absent field"))
}

/// The checks also word the reader's diagnostics, so what only a programmer can do is added here.
fn name_the_way_out(violation: &mut Violation) {
    if [Code::INVALID_IRI, Code::INVALID_MEDIA_TYPE].contains(&violation.code()) {
        violation.add(crate::value::WAY_OUT);
    } else if violation.code() == Code::INVALID_PERMALINK {
        violation.add("; to leave that out, give the item's `guid` the text in `Nonstandard`");
    }
}

#[cold]
pub(crate) fn missing(field: &'static str, spec: &'static str, message: &'static str, out: &mut Vec<Violation>) {
    out.push(Violation::missing(field, spec, message));
}
