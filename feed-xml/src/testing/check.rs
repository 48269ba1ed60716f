//! An extension against generated values.

use std::any::type_name;
use std::cell::{Cell, OnceCell};
use std::fmt::Debug;

use feed_model::__private::derive::Declared;
use feed_model::__private::hosts::Names;
use feed_model::{Code, Extension};
use proptest::arbitrary::{Arbitrary, any};
use proptest::test_runner::{Config, RngSeed, TestCaseError, TestError, TestRunner};

use super::extension::{round_trip, takers};
use super::host;
use crate::Writer;

/// Checks that generated values of an extension read back equal. Needs the feature `proptest`.
///
/// Each value goes on every host that `on` names, or without `on` on the entry of each format that takes it. It is
/// written compact, indented, with CDATA and [as published](Writer::as_published). A value that the type's own
/// `validate` refuses is passed over, and so is unknown markup that the type has no room for.
///
/// There are 256 values, the same on each run, unless `PROPTEST_CASES` and `PROPTEST_RNG_SEED` say otherwise.
///
/// ```
/// use feed_xml::{Extension, Iri, rss};
///
/// #[derive(Debug, PartialEq, Extension, proptest_derive::Arbitrary)]
/// #[feed(element = "review", namespace = "https://example.org/ns/review", on(rss::Item))]
/// struct Review {
///     #[feed(attribute)]
///     stars: u8,
///     of: Option<Iri>,
/// }
///
/// feed_xml::testing::check_extension::<Review>();
/// ```
///
/// # Panics
/// With the simplest value that cannot be written, cannot be read or has changed. Also if a host does not take the
/// type, if no value writes anything, or if `validate` refuses nearly all.
#[track_caller]
pub fn check_extension<T: Extension + Arbitrary + PartialEq + Debug>() {
    let name = type_name::<T>();
    let named = match Declared::by::<T>().hosts.as_deref().map(host::among) {
        None => None,
        Some(Ok(named)) if named.is_empty() => panic!("no container is in the `on` of each part of `{name}`"),
        Some(Ok(named)) => Some(named),
        Some(Err(host)) => panic!("`{name}` is on `{host}`, which is no container that takes extensions"),
    };
    let plain = Writer::new();
    let styles = [plain.clone(), plain.clone().indent(true), plain.clone().cdata(true), plain.as_published(true)];
    let has_written = Cell::new(false);
    let silent = OnceCell::new();

    let outcome = TestRunner::new(config()).run(&any::<T>(), |value| {
        let names = Names::of(&value).map_err(|error| match error.code() {
            Code::INVALID_EXTENSION | Code::INVALID_NAME => {
                TestCaseError::reject(error.path().to_owned() + ": refused")
            }
            _ => TestCaseError::fail(format!("the extension cannot be written: {error}")),
        })?;
        if names.is_empty() {
            // It reads as `None`, which can stand for only one value.
            return match silent.get() {
                Some(other) if *other != value => {
                    Err(TestCaseError::fail(format!("it writes nothing, and neither does {other:?}")))
                }
                _ => {
                    let _ = silent.set(value);
                    Ok(())
                }
            };
        }
        has_written.set(true);
        let stages = named.clone().map_or_else(|| takers(&value), Ok).map_err(TestCaseError::fail)?;
        stages.iter().try_for_each(|stage| round_trip(&value, stage, &styles)).map_err(TestCaseError::fail)
    });
    match outcome {
        Ok(()) => assert!(has_written.get(), "no generated value of `{name}` writes anything"),
        Err(TestError::Fail(reason, value)) => panic!("`{name}` fails for {value:?}\n{reason}"),
        Err(TestError::Abort(reason)) => panic!(
            "`{name}` refuses to write nearly all generated values ({reason}); give it a strategy that makes valid ones"
        ),
    }
}

fn config() -> Config {
    let given = Config::default();
    Config {
        rng_seed: if given.rng_seed == RngSeed::Random { RngSeed::Fixed(1) } else { given.rng_seed },
        max_global_rejects: given.cases.saturating_mul(64),
        max_shrink_iters: 10_000,
        failure_persistence: None,
        ..given
    }
}
