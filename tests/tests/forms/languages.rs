//! The lexers of the `tokenize` example.

use lexer_tests::kinds;
use lexer_tests::languages::{C, Sql};

#[test]
fn every_kind_of_line_break_ends_a_comment() {
    for newline in ["\n", "\r\n", "\r"] {
        assert_eq!(kinds::<C>(&"// a\nint \\\nb".replace('\n', newline)), "Int Identifier");
        assert_eq!(kinds::<Sql>(&"-- a\nselect".replace('\n', newline)), "Select");
    }
}
