//! What all builders share: their states, and their inside.

use std::fmt;
use std::marker::PhantomData;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use crate::base::value::Given;
use crate::base::violation::Step;
use crate::extension::derive::{Declared, Spaces};
use crate::formats::argument::{self, Refusal, Taken};
use crate::formats::draft::{Draft, check};
use crate::formats::repair::{Mend, salvage};
use crate::markup::{Digest, Field};
use crate::{Code, Extension, IntoValue, Invalid, IriRef, LanguageTag, ValueError, Violation};

/// The state of a builder whose type never changes, for data that is known only at run time.
///
/// Any builder's `dynamic()` gives one, and so does any container's `into_builder()`. It can be named, returned, and
/// set in an `if` or a loop. For each single field the last call wins, and `build` checks what the compiler would have.
///
/// ```
/// # use feed_model::{Dynamic, rss::{Item, ItemBuilder}};
/// let mut item: ItemBuilder<Dynamic> = Item::builder().dynamic();
/// assert!(item.clone().build().is_err());
/// for title in ["Draft", "Final"] {
///     item = item.title(title);
/// }
/// assert_eq!(item.build()?.title(), Some("Final"));
/// # Ok::<(), feed_model::Invalid>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub enum Dynamic {}

/// A slot of a builder's state that is not set yet.
#[derive(Clone, Debug)]
pub enum Unset {}

/// A slot of a builder's state that is set.
///
/// A setter in an `if` or a loop gives "mismatched types", to which a library can add no note. This name is the only
/// text of ours in that error.
#[derive(Clone, Debug)]
#[allow(non_camel_case_types)]
pub enum Set_but_an_if_or_loop_needs_dynamic {}

pub(crate) use Set_but_an_if_or_loop_needs_dynamic as Set;

/// The inside of a builder.
#[derive(Clone, Default)]
pub(crate) struct Building<D> {
    pub draft: D,
    pub errors: Errors<D>,
    /// The required fields whose value was refused. No default may take its place.
    refused: Vec<Field>,
    /// A field whose refused value would have met a rule of the whole, as a link gives an entry its body.
    excuse: Option<Field>,
    /// A short form that needs the other fields to be complete, with the field that it sets.
    last_step: Option<(Field, LastStep<D>)>,
}

type LastStep<D> = Arc<dyn Fn(&mut D, &mut Vec<Violation>) + Send + Sync + RefUnwindSafe>;

impl<D: fmt::Debug> fmt::Debug for Building<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Building").field("draft", &self.draft).field("errors", &self.errors.0).finish_non_exhaustive()
    }
}

impl<D: Mend> Building<D> {
    pub fn of(draft: D) -> Self {
        Building { draft, ..Building::default() }
    }

    /// The value for a single field, in place of whatever earlier calls or the reader said of it.
    #[inline]
    pub fn single<T: Digest>(&mut self, field: Field, is_required: bool, value: Option<Taken<T>>) -> Option<T> {
        self.last_step.take_if(|(sets, _)| *sets == field);
        self.draft.markup_mut().notes_mut().forget(field);
        self.refused.retain(|refused| *refused != field);
        if is_required && matches!(value, Some(Err(Refusal { respelled: None, .. }))) {
            self.refused.push(field);
        }
        self.errors.single(field.name(), value)?.place(field, is_required, self.draft.markup_mut())
    }

    /// Says that the value just given for `field` is to meet a rule of the whole. If it was refused, that is the one
    /// mistake to report.
    #[inline]
    pub fn meets_rule(&mut self, field: Field) {
        if self.errors.0.iter().any(|violation| violation.field() == field) {
            self.excuse = Some(field);
        }
    }

    /// Sets `field` by `step` at `build`, in place of any earlier step. It may run more than once.
    pub fn at_last(
        &mut self,
        field: Field,
        step: impl Fn(&mut D, &mut Vec<Violation>) + Send + Sync + RefUnwindSafe + 'static,
    ) {
        self.last_step = Some((field, Arc::new(step)));
    }

    pub fn xml_base(&mut self, base: impl IntoValue<IriRef>) {
        let given = self.errors.single("xml_base", Some(argument::parsed(base)));
        self.draft.markup_mut().set_base(given.as_ref().and_then(Given::value).cloned());
        given.and_then(|given| given.place(Field::BASE, false, self.draft.markup_mut()));
    }

    pub fn xml_lang(&mut self, lang: impl IntoValue<LanguageTag>) {
        let given = self.errors.single("xml_lang", Some(argument::parsed(lang)));
        self.draft.markup_mut().set_lang(given.as_ref().and_then(Given::value).cloned());
        given.and_then(|given| given.place(Field::LANG, false, self.draft.markup_mut()));
    }

    pub fn namespace(&mut self, prefix: &str, namespace: &str) {
        let outcome = self.draft.markup_mut().declare(prefix, namespace, D::HOST.dialect);
        self.errors.0.extend(outcome.err().map(|violation| violation.at("namespace")));
    }

    pub fn namespace_of<T: Extension>(&mut self) {
        for name in Spaces::names_of::<T>() {
            if let Some(prefix) = name.prefix().filter(|prefix| *prefix != "xml") {
                self.namespace(prefix, name.namespace());
            }
        }
        self.errors.0.dedup();
    }

    pub fn extension<T: Extension>(&mut self, value: &T) {
        if let Err(invalid) = self.draft.host_mut().set(value) {
            self.refuse_extension(&invalid, &Declared::by::<T>());
        }
    }

    pub fn add_extension<T: Extension>(&mut self, value: &T) {
        if let Err(invalid) = self.draft.host_mut().add(value) {
            self.refuse_extension(&invalid, &Declared::by::<T>());
        }
    }

    #[cold]
    fn refuse_extension(&mut self, invalid: &Invalid, declared: &Declared) {
        self.errors.0.extend_from_slice(invalid.violations());
        if !declared.in_content.is_empty() {
            self.meets_rule(Field::new("markup"));
        }
    }

    pub fn finish(self) -> Result<D::Model, Invalid> {
        let (value, violations) = self.finish_lossy()?;
        Invalid::unless_empty(violations).map_err(Invalid::salvageable)?;
        Ok(value)
    }

    pub fn finish_lossy(self) -> Result<(D::Model, Vec<Violation>), Invalid> {
        let Building { mut draft, errors: Errors(mut violations, _), refused, excuse, last_step } = self;
        draft.derive_values();
        if let Some((_, step)) = &last_step {
            step(&mut draft, &mut violations);
        }
        let mut found = check(&mut draft);
        let value = if !refused.is_empty() {
            None
        } else if found.is_empty() {
            draft.assemble()
        } else {
            // An entry that is left out must not date its feed.
            salvage(draft, &mut found, |draft| {
                if let Some((_, step)) = &last_step {
                    step(draft, &mut Vec::new());
                }
            })
        };
        // What is absent because a value was refused is not reported too.
        let was_refused = |field| violations.iter().any(|violation| violation.field() == field);
        found.retain(|violation| match violation.steps() {
            [] => !excuse.is_some_and(was_refused),
            [(_, None)] if violation.code() == Code::MISSING => !was_refused(violation.field()),
            _ => true,
        });
        violations.append(&mut found);
        match value {
            Some(value) => Ok((value, violations)),
            None => {
                Err(Invalid::unless_empty(violations).expect_err("only a violation keeps a value from being built"))
            }
        }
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
    pub fn single<T>(&mut self, field: &'static str, value: Option<Taken<T>>) -> Option<Given<T>> {
        self.0.retain(|violation| violation.field().name() != field);
        self.take((field, None), value?)
    }

    /// The value for `step`. One that is refused but respelled is given all the same: its error fails `build`.
    pub fn take<T>(&mut self, step: Step, value: Taken<T>) -> Option<Given<T>> {
        match value {
            Ok(given) => Some(given),
            Err(Refusal { error, respelled }) => {
                self.0.push(Violation::of_value(&error, D::HOST.spec).at_step(step));
                respelled.map(|value| Given::Standard(*value))
            }
        }
    }

    pub fn push_to<T>(&mut self, values: &mut Vec<T>, field: &'static str, value: Result<T, ValueError>) {
        match value {
            Ok(value) => values.push(value),
            Err(error) => self.0.push(Violation::of_value(&error, D::HOST.spec).at_index(field, values.len())),
        }
    }
}
