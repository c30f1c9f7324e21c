//! Start conditions.

use lexer_core::{ErrorKind, Lexer};
use lexer_tests::{kinds, messages};

lexer! {
    #[lexer(modes(Code, Text, Comment), skip = " +")]
    #[lexer(skip(r"/\*", mode(Code, Comment), push = Comment))]
    #[lexer(skip(r"\*/", mode = Comment, pop), skip("(?s).", mode = Comment, priority = -1))]
    enum Token {
        #[token("if")] If,
        #[token("do")] Do,
        #[token("raw", |s| s.switch_mode(TokenMode::Text))] Raw,
        #[regex("[a-z]+")] Name,
        #[token("\"", push = Text)] #[token("\"", mode = Text, pop)] Quote,
        #[regex(r#"[^"$]+"#, mode = Text)] Text,
        #[token("${", mode = Text, push = Code)] #[token("{", push = Code)] Open,
        #[token("}", pop)] Close,
        #[token("(", |s| s.push_mode(TokenMode::Code))] #[token(")", |s| s.pop_mode())] Paren,
        #[token("$!", mode(*), switch = Code)] Reset,
    }
}

#[test]
fn interpolation_and_comments_nest() {
    let input = r#"if "do ${ {do} /* " /* } */ */ "if" } x" y "#;
    let expected = "If Quote Text Open Open Do Close Quote Text Quote Close Text Quote Name";
    assert_eq!(kinds::<Token>(&input.repeat(5)), [expected; 5].join(" "));
}

#[test]
fn a_callback_can_change_the_mode() {
    assert_eq!(
        kinds::<Token>(&"(if) raw if (do) $!do ".repeat(9)),
        ["Paren If Paren Raw Text Reset Do"; 9].join(" ")
    );
}

#[test]
fn the_mode_shows_what_was_left_open() {
    let mut scanner = Token::lex("a /* /* */ /*");
    assert_eq!(scanner.by_ref().count(), 1);
    assert_eq!((scanner.mode(), scanner.mode_depth()), (TokenMode::Comment, 2));
}

#[test]
fn popping_nothing_is_an_error_and_scanning_goes_on() {
    assert_eq!(kinds::<Token>("} a ) b"), "ERR Name ERR Name");
    assert_eq!(
        messages::<Token>("} )"),
        ["no mode to return to at byte 0", "no mode to return to at byte 2"]
    );
}

#[test]
fn nesting_has_a_limit() {
    let input = "{".repeat(257) + &"}".repeat(256);
    let mut scanner = Token::lex(&input);
    let errors: Vec<_> = scanner
        .by_ref()
        .filter_map(Result::err)
        .map(|error| (error.kind(), error.span()))
        .collect();
    assert_eq!((errors, scanner.mode_depth()), (vec![(ErrorKind::NestingTooDeep, 256..257)], 0));
}

#[test]
fn an_empty_skip_switches_the_mode_only_where_nothing_longer_matches() {
    lexer! {
        #[lexer(modes(Start, After), skip(" +", mode = After), skip("", mode = After, switch = Start))]
        enum Token {
            #[regex("[a-z]+", switch = After)] Name,
            #[token(" ")] Blank,
            #[token("+")] Plus,
            #[token("++", mode = After)] Increment,
            #[token("x", mode = After, switch = Start)] Times,
        }
    }
    assert_eq!(
        lexer_tests::spans::<Token>("a  b ++ + c x d é"),
        "Name@0..1 Name@3..4 Increment@5..7 Plus@8..9 Blank@9..10 Name@10..11 Times@12..13 Blank@13..14 Name@14..15 ERR@16..18"
    );
}
