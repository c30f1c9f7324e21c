//! Grammars that must compile without a warning.

#![deny(warnings)]

use lexer_core::Lexer;

#[test]
fn right_grammars_get_no_warning() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " +", modes(Code, Text))]
    enum Token {
        #[regex("q(?<n>[0-7]|1[0-5])")]
        #[regex("p(?<n>10*)")]
        #[regex("--?(?<n>[0-9]+)")]
        #[regex(r"v(?<n>\+?[0-9]+)")]
        Number(u32),
        #[regex("(?<area>[0-9]{3})-?(?<line>[0-9]{4})")]
        Phone(u16, u16),
        #[regex("#(?<r>[0-9a-f]{2})(?<g>[0-9a-f]{2})(?<level>[0-9])", radix = 16)]
        Colour(u8, u8, u8),
        #[regex(r"f(?<x>[0-9]\.[0-9]e-[0-9]|inf|NaN)")]
        Float(f32),
        #[regex("'(?<c>[0-9a-f])'")]
        Digit(char),
        #[regex("true|false")]
        Truth(bool),
        #[lexer(newline)]
        #[token("\n")]
        Newline,
        #[regex(r"(and|or)\s+")]
        Link,
        #[token("BEGIN", until = "END")]
        #[token("%%", up_to = r"\n|\z")]
        #[token("<", push = Text)]
        #[token(">", mode = Text, pop)]
        Part,
        #[regex("[A-Za-z]+|[%<=]+")]
        Word,
    }
    let expected = [Token::Number(15), Token::Link, Token::Word, Token::Newline];
    assert!(Token::lex("q15 and\n b").flatten().eq(expected));
}

#[test]
fn warnings_can_be_silenced_or_expected() {
    #[forbid(deprecated)]
    #[derive(Lexer, Debug, PartialEq)]
    enum Variant {
        #[lexer(no_warnings)]
        #[regex("[01]+")]
        Decimal(u32),
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(no_warnings, skip = "a*?b??c")]
    enum Whole {
        #[regex("[01]+")]
        #[token("[a-z]+")]
        Decimal(u32),
    }
    // No lint of a derive can fulfil an expectation inside its enum.
    #[allow(unfulfilled_lint_expectations)]
    #[derive(Lexer, Debug, PartialEq)]
    enum Expected {
        #[expect(deprecated)]
        #[regex("[01]+")]
        Decimal(u32),
    }
    assert_eq!(Variant::lex("10").next(), Some(Ok(Variant::Decimal(10))));
    assert_eq!(Whole::lex("10").next(), Some(Ok(Whole::Decimal(10))));
    assert_eq!(Expected::lex("10").next(), Some(Ok(Expected::Decimal(10))));
}
