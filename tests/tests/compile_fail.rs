//! Each rule of presence, and each misuse of a derive, is a compile error in the user's words.
//!
//! `TRYBUILD=overwrite` renews the expected texts.

#[test]
#[rustversion::attr(not(stable(1.95)), ignore = "the expected texts are those of Rust 1.95")]
fn each_mistake_gives_its_error() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("ui/builders/*.rs");
    cases.compile_fail("ui/derive/*.rs");
}
