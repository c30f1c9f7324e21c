//! Each mistake in a grammar, and its message.

#[test]
fn mistakes_are_compile_errors() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
