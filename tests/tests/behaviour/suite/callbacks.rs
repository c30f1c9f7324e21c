//! Fields, callbacks, extras and error types.

use std::borrow::Cow;
use std::num::ParseIntError;

use lexer_core::{ErrorKind, Filter, LexError, Lexer, Scanner, Skip};
use lexer_tests::{kinds, spans};

#[test]
fn a_variant_without_a_field_takes_every_kind_of_result() {
    lexer! {
        enum Token {
            #[token("a", |_| ())]
            #[regex("b+", |s| s.slice().len() == 1)]
            #[regex("c+", |s| (s.slice().len() == 1).then_some(()))]
            #[regex("d+", |s| if s.slice().len() == 1 { Ok(()) } else { Err("long") })]
            #[token(" ", |_| Skip)]
            #[regex("e+", |s| if s.slice().len() == 1 { Filter::Emit(()) } else { Filter::Skip })]
            #[token("f", callback = |_| Token::Other)]
            #[token("g", |_| Ok::<_, ()>(Token::Other))]
            Unit,
            Other,
        }
    }
    assert_eq!(
        kinds::<Token>("a b bb c cc d dd e ee f g"),
        "Unit Unit ERR Unit ERR Unit ERR Unit Other Other"
    );
}

#[test]
fn a_field_takes_every_kind_of_result_without_annotations() {
    lexer! {
        #[lexer(skip = " ")]
        enum Token<'s> {
            #[regex("a+", |s| s.slice().len() as u8)]
            #[regex("b[0-9]+", |s| s.slice()[1..].parse().ok())]
            #[regex("c[0-9]+", |s| s.slice()[1..].parse())]
            #[regex("d+", |s| if s.slice() == "d" { Filter::Emit(1) } else { Filter::Skip })]
            #[token("e", |_| Skip)]
            #[token("f", |_| Token::Flag(true))]
            #[regex("g[0-9]+", |s| s.slice()[1..].parse().map(|n: u8| Token::Flag(n > 0)))]
            Byte(u8),
            #[token("h", |_| false)] Flag(bool),
            #[token("i", |_| None)] Maybe(Option<u8>),
            #[regex("j+", |s| s.slice().into())] Text(Cow<'s, str>),
            #[regex("'[^']*'", unquote)] Quoted(&'s str),
        }
    }
    fn unquote<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> &'s str {
        scanner.slice().trim_matches('\'')
    }
    assert_eq!(
        kinds::<Token>("aa b7 b700 c7 c700 d dd e f g0 g700 h i jj 'k'"),
        r#"Byte(2) Byte(7) ERR Byte(7) ERR Byte(1) Flag(true) Flag(false) ERR Flag(false) Maybe(None) Text("jj") Quoted("k")"#
    );
}

#[test]
fn a_whole_token_fills_several_fields() {
    lexer! {
        enum Token<'s> {
            #[regex("[a-z]+=[a-z]+;", |s| s.slice().split_once('=').map(|(key, value)| Token::Pair { key, value }))]
            Pair { key: &'s str, value: &'s str },
            #[regex("[0-9]+", |s| Token::Span(s.span().start, s.span().end))] Span(usize, usize),
            #[regex("#[0-9]")] Named { text: String },
        }
    }
    assert_eq!(
        kinds::<Token>("a=b;12#3"),
        r##"Pair { key: "a", value: "b;" } Span(4, 6) Named { text: "#3" }"##
    );
}

#[test]
fn the_default_error_has_the_span_of_the_token() {
    lexer! { #[lexer(skip = " ")] enum Token { #[regex("0x[0-9a-f]+", |s| u8::from_str_radix(&s.slice()[2..], 16))] Byte(u8) } }
    let error = Token::lex("0xff 0x100").nth(1).unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidValue(Some("Byte")), 5..10));
}

#[test]
fn a_custom_error_takes_callback_errors_by_into() {
    #[derive(Debug, PartialEq)]
    enum Mistake {
        Lexical(ErrorKind),
        Number(ParseIntError),
    }
    impl From<LexError> for Mistake {
        fn from(error: LexError) -> Self {
            Self::Lexical(error.kind())
        }
    }
    impl From<ParseIntError> for Mistake {
        fn from(error: ParseIntError) -> Self {
            Self::Number(error)
        }
    }
    lexer! {
        #[lexer(error = Mistake)]
        enum Token {
            #[regex("[0-9]+", |s| s.slice().parse())] Byte(u8),
            #[regex("[a-z]+")] Letter(char),
        }
    }
    let expected = [
        Err(Mistake::Number("300".parse::<u8>().unwrap_err())),
        Err(Mistake::Lexical(ErrorKind::InvalidValue(Some("Letter")))),
        Err(Mistake::Lexical(ErrorKind::UnexpectedCharacter('?'))),
        Ok(Token::Letter('a')),
    ];
    assert_eq!(Token::lex("300ab?a").collect::<Vec<_>>(), expected);
}

#[test]
fn extras_may_borrow_the_input() {
    lexer! {
        #[lexer(extras = Vec<&'s str>, skip("#[a-z]+", |s| s.extras.push(s.slice())))]
        enum Token { #[token(".", |s| s.extras.len())] Count(usize) }
    }
    let mut scanner = Token::lex_with("#a.#b.", vec!["given"]);
    assert_eq!(scanner.by_ref().flatten().collect::<Vec<_>>(), [Token::Count(2), Token::Count(3)]);
    assert_eq!(scanner.extras, ["given", "#a", "#b"]);
}

#[test]
fn a_hook_yields_tokens_without_consuming() {
    fn pending(scanner: &mut Scanner<'_, Token>) -> Option<Token> {
        scanner.extras = scanner.extras.checked_sub(1)?;
        Some(Token::Echo)
    }
    lexer! {
        #[lexer(extras = usize, before = pending, skip("!+", |s| s.extras = s.slice().len()))]
        enum Token { #[token("a")] A, Echo, #[lexer(eof)] End }
    }
    assert_eq!(spans::<Token>("a!!a!"), "A@0..1 Echo@3..3 Echo@3..3 A@3..4 Echo@5..5 End@5..5");
    let mut scanner = Token::lex("");
    assert_eq!(scanner.by_ref().count(), 1);
    scanner.extras = 1;
    assert_eq!(scanner.next(), None);
}
