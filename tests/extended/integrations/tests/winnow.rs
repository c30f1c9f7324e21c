use lexer_core::Lexer;
use lexer_integrations::Token;
use winnow::combinator::{alt, delimited, separated_foldl1};
use winnow::stream::TokenSlice;
use winnow::token::any;
use winnow::{Parser, Result, error::ContextError};

type Input<'t> = TokenSlice<'t, (usize, Token, usize)>;

fn sign<'t>(wanted: Token) -> impl Parser<Input<'t>, (), ContextError> {
    any.verify(move |(_, token, _): &&(_, Token, _)| *token == wanted).void()
}

fn sum(input: &mut Input<'_>) -> Result<i64> {
    let number =
        any.verify_map(
            |triple: &(_, Token, _)| {
                if let Token::Number(value) = triple.1 { Some(value) } else { None }
            },
        );
    let atom = alt((number, delimited(sign(Token::Open), sum, sign(Token::Close))));
    let product = separated_foldl1(atom, sign(Token::Times), |a, (), b| a * b);
    separated_foldl1(product, sign(Token::Plus), |a, (), b| a + b).parse_next(input)
}

#[test]
fn takes_a_slice_of_triples() {
    let parse = |text| {
        let tokens: Vec<_> = Token::lex(text).triples().collect::<Result<_, _>>().unwrap();
        sum.parse(TokenSlice::new(&tokens)).map_err(|error| tokens[error.offset()].0)
    };
    assert_eq!([parse("2 * (3 + 4) + 1"), parse("2  3")], [Ok(15), Err(3)]);
}
