//! How a field's Rust type maps to values: how many there are, and how each is read and written.
//!
//! The derive names one function of this file per field. A type that does not fit fails that function's bound, in the
//! same words and place for reading and for writing, so the compiler gives one error.

use std::fmt::Display;
use std::marker::PhantomData;
use std::str::FromStr;

use super::claim::Claimant;
use super::derive::{Claim, Field, Kind, Query, Reader, Result, Spaces, Writer};
use super::field::Scope;
use super::{Extension, ExtensionError, XmlElement, XmlValue};
use crate::NonEmpty;

/// Reads and writes the values `T` of a field whose type is `S`.
#[derive(Debug)]
pub struct Codec<S, T> {
    pub(super) read: fn(&Reader<'_>) -> Result<T>,
    pub(super) write: fn(&T, &mut Writer) -> Result<()>,
    pub(super) claim: Claimant,
    pub(super) spaces: fn(&mut Spaces),
    /// If `T` is an extension, the field that it is to a host.
    root: Option<&'static Field>,
    is_many: bool,
    slot: PhantomData<S>,
}

impl<S, T> Codec<S, T> {
    /// `field` itself, unless it flattens an extension that keeps its own place.
    #[inline]
    pub(super) fn standing_for<'f>(&self, field: &'f Field, scope: Scope) -> &'f Field {
        let Some(root) = self.root.filter(|_| field.kind == Kind::Flatten) else { return field };
        // Inside an element, a struct's fields join those around it. Several of one struct could not be told apart.
        let needs_element = self.is_many && root.root.is_some_and(|root| !root.is_choice);
        if scope.on_host || needs_element { root } else { field }
    }
}

/// A field's type, as a holder of values `T`.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot hold the `{T}` that its conversion gives",
    note = "make the field a `{T}`, or an `Option`, `Vec` or `NonEmpty` of it"
)]
pub trait Slot<T>: Sized {
    /// Whether it holds more than one.
    const MANY: bool = false;
    /// Whether it holds at least one.
    const REQUIRED: bool = false;
    /// The holder of nothing, if there is one.
    fn none() -> Option<Self>;
    /// Adds a value to what was read so far.
    fn add(slot: &mut Option<Self>, value: T);
    /// The values.
    fn values(&self) -> &[T];
}

impl<T> Slot<T> for T {
    const REQUIRED: bool = true;
    fn none() -> Option<Self> {
        None
    }
    fn add(slot: &mut Option<Self>, value: T) {
        *slot = Some(value);
    }
    fn values(&self) -> &[T] {
        std::slice::from_ref(self)
    }
}

impl<T> Slot<T> for Option<T> {
    fn none() -> Option<Self> {
        Some(None)
    }
    fn add(slot: &mut Option<Self>, value: T) {
        *slot = Some(Some(value));
    }
    fn values(&self) -> &[T] {
        self.as_slice()
    }
}

impl<T> Slot<T> for Vec<T> {
    const MANY: bool = true;
    fn none() -> Option<Self> {
        Some(Vec::new())
    }
    fn add(slot: &mut Option<Self>, value: T) {
        match slot {
            Some(values) => values.push(value),
            None => *slot = Some(vec![value]),
        }
    }
    fn values(&self) -> &[T] {
        self
    }
}

impl<T> Slot<T> for NonEmpty<T> {
    const MANY: bool = true;
    const REQUIRED: bool = true;
    fn none() -> Option<Self> {
        None
    }
    fn add(slot: &mut Option<Self>, value: T) {
        match slot {
            Some(values) => values.push(value),
            None => *slot = Some(NonEmpty::new(value)),
        }
    }
    fn values(&self) -> &[T] {
        self
    }
}

/// A type each value of which is one child: an enum of elements, or an extension that has an `element`.
pub trait Choice: XmlElement {}

/// A field's type that may be flattened onto the container `H`, which an extension may be only where its `on` says.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an extension for `{H}`",
    label = "not allowed on this container",
    note = "an extension goes only on containers that are in the `on(...)` of each extension that it flattens"
)]
pub trait SitsOn<H> {}

impl<H, T: SitsOn<H>> SitsOn<H> for Box<T> {}
impl<H, T: SitsOn<H>> SitsOn<H> for Option<T> {}
impl<H, T: SitsOn<H>> SitsOn<H> for Vec<T> {}
impl<H, T: SitsOn<H>> SitsOn<H> for NonEmpty<T> {}

/// An extension that is one element, or one of several.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not one element, so it can neither repeat nor stand alone",
    note = "give it `#[feed(element = \"...\")]`; for a name that repeats, one `{Self}` can have a `Vec` field"
)]
pub trait Repeatable: Extension + XmlElement {
    /// That element.
    fn root() -> &'static Field;
}

/// Declares a codec, with the trait of the field types that it suits.
macro_rules! codec {
    ($(#[$doc:meta])* $name:ident, $holder:ident, $message:literal, $note:literal, $($type:ty: $bound:ident),*) => {
        $(#[$doc])*
        #[inline]
        pub fn $name<S: $holder<T>, T: XmlElement>() -> Codec<S, T> {
            Codec {
                read: T::__read,
                write: T::__write,
                claim: T::__claim,
                spaces: T::__spaces,
                root: T::__root(),
                is_many: S::MANY,
                slot: PhantomData,
            }
        }

        $(#[$doc])*
        #[diagnostic::on_unimplemented(message = $message, note = $note)]
        pub trait $holder<T> {
            /// Whether it holds more than one.
            const MANY: bool;
        }

        $(
            #[diagnostic::do_not_recommend]
            impl<T: $bound> $holder<T> for $type {
                const MANY: bool = <Self as Slot<T>>::MANY;
            }
        )*
    };
}

codec! {
    /// Child elements.
    element, Elements, "a field of type `{Self}` cannot be a child element",
    "derive `XmlElement` or `XmlValue` for its type, or give the field `#[feed(from_str)]` or `#[feed(with = ...)]`",
    T: XmlElement, Option<T>: XmlElement, Vec<T>: XmlElement, NonEmpty<T>: XmlElement
}

codec! {
    /// An attribute or text.
    value, Value, "a field of type `{Self}` cannot be an attribute or text",
    "derive `XmlValue` for its type, or give the field `#[feed(from_str)]` or `#[feed(with = ...)]`",
    T: XmlValue, Option<T>: XmlValue
}

codec! {
    /// A list in one value.
    list, List, "a field of type `{Self}` cannot be a list",
    "make it a `Vec` or `NonEmpty` of a type that derives `XmlValue`",
    Vec<T>: XmlValue, NonEmpty<T>: XmlValue
}

codec! {
    /// A flattened field.
    flatten, Flatten, "a field of type `{Self}` cannot be flattened",
    "derive `XmlElement` for its type; only an enum of elements, or an extension that has an `element`, can be flattened more than once",
    T: XmlElement, Option<T>: XmlElement, Vec<T>: Choice, NonEmpty<T>: Choice
}

/// A type that `from_str` suits.
#[diagnostic::on_unimplemented(
    message = "`from_str` needs `{Self}` to implement `FromStr` and `Display`",
    note = "implement both, with an error that implements `Display`, or use `#[feed(with = ...)]`"
)]
pub trait Parsed: Sized {
    /// Reads by `FromStr`.
    fn read(reader: &Reader<'_>) -> Result<Self>;
    /// Writes by `Display`.
    fn write(&self, writer: &mut Writer) -> Result<()>;
}

#[diagnostic::do_not_recommend]
impl<T: FromStr<Err: Display> + Display> Parsed for T {
    fn read(reader: &Reader<'_>) -> Result<Self> {
        reader.parse(T::from_str)
    }
    fn write(&self, writer: &mut Writer) -> Result<()> {
        writer.display(self)
    }
}

/// Values that go through `FromStr` and `Display`.
#[inline]
pub fn parsed<S: Slot<T>, T: Parsed>() -> Codec<S, T> {
    with(T::read, T::write)
}

/// Values that go through two functions.
#[inline]
pub fn with<S: Slot<T>, T>(
    read: fn(&Reader<'_>) -> Result<T>,
    write: fn(&T, &mut Writer) -> Result<()>,
) -> Codec<S, T> {
    fn claim(query: &Query<'_>) -> Claim {
        query.text()
    }
    Codec { read, write, claim, spaces: |_| {}, root: None, is_many: S::MANY, slot: PhantomData }
}

/// Runs a `validate` hook.
pub fn validate<T, E: Display>(value: &T, hook: fn(&T) -> std::result::Result<(), E>) -> Result<()> {
    hook(value).map_err(|cause| ExtensionError::__refused(&cause))
}
