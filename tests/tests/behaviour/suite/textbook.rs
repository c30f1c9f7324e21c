//! Classic results about first longest match and lookahead.

use lexer_tests::{kinds, spans};

#[test]
fn the_longest_match_wins_and_then_the_first_rule() {
    lexer! { enum Token { #[token("a")] First, #[regex("a+")] Second, #[token("b")] Third } }
    assert_eq!(spans::<Token>("aaba"), "Second@0..2 Third@2..3 First@3..4");
}

#[test]
fn a_longest_match_is_never_reconsidered() {
    lexer! { enum Token { #[regex("a+")] First, #[token("ab")] Second } }
    assert_eq!(spans::<Token>("aab"), "First@0..2 ERR@2..3");
}

#[test]
fn a_keyword_does_not_split_an_identifier() {
    lexer! {
        #[lexer(skip = " ")]
        enum Token {
            #[token("if")] If,
            #[token("return")] Return,
            #[token("!=")] NotEqual,
            #[token(";")] Semicolon,
            #[regex("[a-z]+")] Name,
        }
    }
    assert_eq!(
        spans::<Token>("return maybe != iffy;"),
        "Return@0..6 Name@7..12 NotEqual@13..15 Name@16..20 Semicolon@20..21"
    );
}

#[test]
fn fortran_tells_a_loop_from_an_assignment() {
    lexer! {
        enum Token {
            #[token("DO", followed_by = "[A-Z0-9]*=[A-Z0-9]*,")] Do,
            #[regex("[A-Z][A-Z0-9]*")] Name,
            #[regex(r"[0-9]+(\.[0-9]+)?")] Number,
            #[regex("[=,]")] Sign,
        }
    }
    assert_eq!(spans::<Token>("DO10I=1.25"), "Name@0..5 Sign@5..6 Number@6..10");
    assert_eq!(
        spans::<Token>("DO10I=1,25"),
        "Do@0..2 Number@2..4 Name@4..5 Sign@5..6 Number@6..7 Sign@7..8 Number@8..10"
    );
}

#[test]
fn pascal_tells_a_range_from_a_real() {
    lexer! {
        enum Token {
            #[regex("[0-9]+")] #[regex("[0-9]+", followed_by = r"\.\.")] Integer,
            #[regex(r"[0-9]+\.[0-9]*")] Real,
            #[token("..")] Range,
        }
    }
    assert_eq!(spans::<Token>("715..816"), "Integer@0..3 Range@3..5 Integer@5..8");
    assert_eq!(kinds::<Token>("715."), "Real");
}

#[test]
fn trailing_context_of_varying_length() {
    lexer! { enum Token { #[regex("a*b+", followed_by = "a*c")] Head } }
    assert_eq!(spans::<Token>("bac"), "Head@0..1 ERR@1..2 ERR@2..3");
    assert_eq!(spans::<Token>("abd"), "ERR@0..2 ERR@2..3");
}
