use chumsky::prelude::*;
use lexer_core::Tokens;
use lexer_integrations::Token;

fn sum<'t>() -> impl Parser<'t, &'t [Token], i64, extra::Err<Rich<'t, Token>>> {
    recursive(|sum| {
        let atom = select!(Token::Number(value) => value)
            .or(sum.delimited_by(just(Token::Open), just(Token::Close)));
        let product =
            atom.clone().foldl(just(Token::Times).ignore_then(atom).repeated(), |a, b| a * b);
        product.clone().foldl(just(Token::Plus).ignore_then(product).repeated(), |a, b| a + b)
    })
}

#[test]
fn takes_the_slice_of_kinds() {
    let parse = |text| {
        let tokens = Tokens::<Token>::new(text);
        if let [(_, span), ..] = tokens.errors() {
            return Err(span.clone());
        }
        // The parser's spans count tokens.
        sum()
            .parse(tokens.kinds())
            .into_result()
            .map_err(|errors| tokens.span(errors[0].span().start))
    };
    assert_eq!(
        [parse("2 * (3 + 4) + 1"), parse("2 + ? 3"), parse("2 + * 3")],
        [Ok(15), Err(4..5), Err(4..5)]
    );
}
