use lexer_core::Tokens;
use lexer_integrations::Token;
use winnow::combinator::{alt, delimited, separated_foldl1};
use winnow::stream::TokenSlice;
use winnow::token::any;
use winnow::{Parser, Result, error::ContextError};

type Input<'t> = TokenSlice<'t, Token>;

fn sign<'t>(wanted: Token) -> impl Parser<Input<'t>, (), ContextError> {
    any.verify(move |token: &&Token| **token == wanted).void()
}

fn sum(input: &mut Input<'_>) -> Result<i64> {
    let number = any.verify_map(
        |token: &Token| if let Token::Number(value) = *token { Some(value) } else { None },
    );
    let atom = alt((number, delimited(sign(Token::Open), sum, sign(Token::Close))));
    let product = separated_foldl1(atom, sign(Token::Times), |a, (), b| a * b);
    separated_foldl1(product, sign(Token::Plus), |a, (), b| a + b).parse_next(input)
}

#[test]
fn takes_the_slice_of_kinds() {
    let parse = |text| {
        let tokens = Tokens::<Token>::new(text);
        assert_eq!(tokens.errors(), []);
        sum.parse(TokenSlice::new(tokens.kinds()))
            .map_err(|error| tokens.span(error.offset()).start)
    };
    assert_eq!([parse("2 * (3 + 4) + 1"), parse("2  3")], [Ok(15), Err(3)]);
}
