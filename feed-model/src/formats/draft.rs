//! What all containers share: the one way from a draft to a value.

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

/// Checks every rule. `violations` are those found on the way here.
pub(crate) fn finish<D: Draft>(mut draft: D, violations: Vec<Violation>) -> Result<D::Model, Invalid> {
    let mut found = Vec::new();
    draft.check_fields(&mut found);
    let markup = std::mem::take(draft.markup_mut());
    *draft.markup_mut() = conclude(&D::HOST, markup, &|field| draft.state(field), found, violations)?;
    Ok(draft.assemble().expect("`check_fields` reports each absent field"))
}

/// The part of [`finish`] that is the same for every container.
fn conclude(
    host: &Host,
    mut markup: Markup,
    state: &dyn Fn(&str) -> u64,
    mut found: Vec<Violation>,
    mut violations: Vec<Violation>,
) -> Result<Markup, Invalid> {
    found.iter_mut().for_each(name_the_way_out);
    host.check("markup", &mut markup, state, &mut found);
    markup.notes_mut().drop_void(state);
    // A field whose value was refused is not reported as absent too.
    found.retain(|new| new.steps().len() != 1 || !violations.iter().any(|old| old.field() == new.field()));
    violations.append(&mut found);
    Invalid::unless_empty(violations).map(|()| markup)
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
