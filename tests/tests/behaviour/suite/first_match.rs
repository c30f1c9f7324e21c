//! `first_match`: the rules as the ordered alternatives of one regex.

use lexer_core::{Lexer, runtime};
use lexer_tests::{kinds, spans};

#[test]
fn the_first_rule_that_matches_wins_whatever_its_length() {
    lexer! {
        #[lexer(first_match)]
        enum Piece {
            #[regex("(?i)'s|'t|'re|'ve|'m|'ll|'d")] Suffix,
            #[regex(r"[^\r\n\p{L}\p{N}]?\p{L}+")] Word,
            #[regex(r"\s+", not_followed_by = r"\S")] #[regex(r"\s+")] Blanks,
        }
    }
    assert_eq!(spans::<Piece>("'sam"), "Suffix@0..2 Word@2..4");
    assert_eq!(spans::<Piece>("'ram   жук \n"), "Word@0..4 Blanks@4..6 Word@6..13 Blanks@13..15");
    assert_eq!(spans::<Piece>("a\u{a0}\u{a0}b7"), "Word@0..1 Blanks@1..3 Word@3..6 ERR@6..7");
}

#[test]
fn a_rule_matches_what_the_regex_crate_would() {
    lexer! {
        #[lexer(first_match, skip = " ")]
        enum Token<'s> {
            #[token("if")] #[token("do")] #[token("to")] Keyword,
            #[regex("<|<=")] Less,
            #[token("=")] Equal,
            #[regex("(?<head>x|xy)(?<rest>y*)")] Pair(&'s str, &'s str),
            #[regex("[a-z]+")] Name,
            #[token("z", priority = 1)] Zed,
        }
    }
    assert_eq!(
        kinds::<Token>("iffy <= xyy zoo"),
        r#"Keyword Name Less Equal Pair("x", "yy") Zed Name"#
    );
}

#[test]
fn lookahead_backtracks_and_adds_no_length() {
    lexer! {
        #[lexer(first_match, modes(Code, Rest))]
        #[lexer(skip("", followed_by = "!", switch = Rest))]
        enum Token {
            #[regex("a+", followed_by = "a*b")] Before,
            #[regex("c|cc", followed_by = "c*d")] Short,
            #[regex("(?s:.)")] Other,
            #[regex(".+", mode = Rest, switch = Code)] Rest,
        }
    }
    assert_eq!(spans::<Token>("aaab"), "Before@0..3 Other@3..4");
    assert_eq!(spans::<Token>("ccd!x\n"), "Short@0..1 Short@1..2 Other@2..3 Rest@3..5 Other@5..6");
}

#[test]
fn an_earlier_rule_that_fails_late_takes_linear_time() {
    lexer! {
        #[lexer(first_match)]
        enum Token { #[regex("a*b")] Long, #[token("a")] Short }
    }
    let text = "a".repeat(20_000);
    let mut scanner = Token::lex(&text);
    assert_eq!(scanner.by_ref().filter(|item| *item == Ok(Token::Short)).count(), text.len());
    assert!(runtime::steps(&scanner) < 16 * text.len() as u64);
}

#[test]
fn explanations_speak_of_order_and_not_of_length() {
    lexer! {
        #[lexer(first_match, inspect)]
        enum Token { #[token("if")] If, #[regex("[a-z]+")] Name }
    }
    let explanation = Token::lex("iffy").explain().to_string();
    assert!(explanation.ends_with("`If` wins: it is tried before `Name`, and is written first"));
    assert!(Token::REPORT.contains("is tried first, and matches the start or all of a match of"));
}
