//! Each rule of presence is a compile error in the words of feeds. `TRYBUILD=overwrite` renews the expected texts.

#[test]
fn builders() {
    trybuild::TestCases::new().compile_fail("ui/builders/*.rs");
}
