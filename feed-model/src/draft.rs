//! What all containers share: the one way from a draft to a value, and the inside of a builder.

use std::fmt;
use std::marker::PhantomData;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use crate::markup::{Host, Markup};
use crate::{Code, Extension, Invalid, ValueError, Violation};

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

/// Checks every rule. `violations` are those found on the way here.
pub(crate) fn finish<D: Draft>(mut draft: D, mut violations: Vec<Violation>) -> Result<D::Model, Invalid> {
    let mut found = Vec::new();
    draft.check_fields(&mut found);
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

#[cold]
pub(crate) fn missing(field: &'static str, spec: &'static str, message: &str, out: &mut Vec<Violation>) {
    out.push(Violation::new(Code::MISSING, spec, message).at(field));
}

/// A slot of a builder's state that is not set yet.
#[derive(Clone, Debug)]
pub enum Unset {}

/// A slot of a builder's state that is set.
#[derive(Clone, Debug)]
pub enum Set {}

/// The inside of a builder.
#[derive(Clone, Default)]
pub(crate) struct Building<D> {
    pub draft: D,
    pub errors: Errors<D>,
    /// A short form that needs the other fields to be complete.
    last_step: Option<LastStep<D>>,
}

type LastStep<D> = Arc<dyn Fn(&mut D, &mut Vec<Violation>) + Send + Sync + RefUnwindSafe>;

impl<D: fmt::Debug> fmt::Debug for Building<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Building").field("draft", &self.draft).field("errors", &self.errors.0).finish_non_exhaustive()
    }
}

impl<D: Draft> Building<D> {
    /// Runs `step` at `build`, in place of any earlier one.
    pub fn at_last(&mut self, step: impl Fn(&mut D, &mut Vec<Violation>) + Send + Sync + RefUnwindSafe + 'static) {
        self.last_step = Some(Arc::new(step));
    }

    pub fn extension<T: Extension>(&mut self, value: &T) {
        if let Err(invalid) = crate::extension::set(self.draft.markup_mut(), value, &D::HOST) {
            self.errors.0.extend_from_slice(invalid.violations());
        }
    }

    pub fn add_extension<T: Extension>(&mut self, value: &T) {
        if let Err(invalid) = crate::extension::add(self.draft.markup_mut(), value, &D::HOST) {
            self.errors.0.extend_from_slice(invalid.violations());
        }
    }

    pub fn finish(mut self) -> Result<D::Model, Invalid> {
        self.draft.derive_values();
        if let Some(step) = self.last_step {
            step(&mut self.draft, &mut self.errors.0);
        }
        finish(self.draft, self.errors.0)
    }
}

/// The values that setters could not take, kept until `build`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Errors<D>(Vec<Violation>, PhantomData<D>);

impl<D: Draft> Errors<D> {
    pub fn value<T>(&mut self, field: &'static str, value: Result<T, ValueError>) -> Option<T> {
        value.map_err(|error| self.0.push(Violation::of_value(&error, D::HOST.spec).at(field))).ok()
    }

    /// The value for a field whose last call wins, even over an earlier error.
    pub fn single<T>(&mut self, field: &'static str, value: Option<Result<T, ValueError>>) -> Option<T> {
        self.0.retain(|violation| violation.field().name() != field);
        self.value(field, value?)
    }

    pub fn push_to<T>(&mut self, values: &mut Vec<T>, field: &'static str, value: Result<T, ValueError>) {
        match value {
            Ok(value) => values.push(value),
            Err(error) => self.0.push(Violation::of_value(&error, D::HOST.spec).at_index(field, values.len())),
        }
    }
}
