//! proptest's `Arbitrary` for the values and containers. The trait is proptest's, so only this crate can implement it.

// Drafts are filled field by field, since the order of the choices is what a seed means.
#![allow(clippy::field_reassign_with_default)]

/// Implements `Arbitrary` for types, each from the function that makes its value.
macro_rules! arbitrary {
    ($($type:ty = $make:expr;)*) => {$(
        impl proptest::arbitrary::Arbitrary for $type {
            type Parameters = ();
            type Strategy = $crate::arbitrary::dice::Rolled<Self>;

            fn arbitrary_with((): ()) -> Self::Strategy {
                $crate::arbitrary::dice::Rolled($make)
            }
        }
    )*};
}

/// Finishes a draft that was made to keep every rule.
macro_rules! valid {
    ($draft:expr) => {
        $draft.finish().expect("a strategy keeps every rule")
    };
}

mod atom;
mod dice;
#[cfg(feature = "json")]
mod json;
mod markup;
mod rdf;
mod rss;
mod value;

use proptest::arbitrary::{Arbitrary, any_with};
use proptest::strategy::{BoxedStrategy, Strategy};

use self::dice::Dice;
use crate::{AnyEntry, Document, NonEmpty};

arbitrary! {
    Document = make_document;
    AnyEntry = make_any_entry;
}

fn make_document(dice: &mut Dice) -> Document {
    match dice.below(6) {
        0 => rss::make_channel(dice).into(),
        1 => rdf::make_channel(dice).into(),
        2 => atom::make_authored_entry(dice).into(),
        #[cfg(feature = "json")]
        3 => json::make_feed(dice).into(),
        _ => atom::make_feed(dice).into(),
    }
}

fn make_any_entry(dice: &mut Dice) -> AnyEntry {
    match dice.below(4) {
        0 => rss::make_item(dice).into(),
        1 => rdf::make_item(dice, &mut Default::default()).into(),
        #[cfg(feature = "json")]
        2 => json::make_item(dice).into(),
        _ => atom::make_entry(dice, false).into(),
    }
}

/// One to four values.
impl<T: Arbitrary + 'static> Arbitrary for NonEmpty<T> {
    type Parameters = T::Parameters;
    type Strategy = BoxedStrategy<Self>;

    fn arbitrary_with(parameters: T::Parameters) -> Self::Strategy {
        let values = proptest::collection::vec(any_with::<T>(parameters), 1..=4);
        values.prop_map(|values| values.try_into().expect("there is at least one")).boxed()
    }
}
