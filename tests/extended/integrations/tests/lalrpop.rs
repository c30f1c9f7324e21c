use lalrpop_util::ParseError;
use lexer_core::Lexer;
use lexer_integrations::{Token, calculator::SumParser};

#[test]
fn takes_triples_as_they_are() {
    let parse = |text| SumParser::new().parse(Token::lex(text).triples());
    assert_eq!(parse("2 * (3 + 4) + 1"), Ok(15));
    assert!(matches!(parse("2 ? 3"), Err(ParseError::User { error }) if error.span() == (2..3)));
    assert!(matches!(
        parse("2 + )"),
        Err(ParseError::UnrecognizedToken { token: (4, Token::Close, 5), .. })
    ));
}
