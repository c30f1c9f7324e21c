use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;
use lexer_core::{LexError, Lexer};
use lexer_integrations::Token;

type Item = Result<Token, LexError>;

fn sum<'s, I: ValueInput<'s, Token = Item, Span = SimpleSpan>>()
-> impl Parser<'s, I, i64, extra::Err<Rich<'s, Item>>> {
    recursive(|sum| {
        let atom = select!(Ok(Token::Number(value)) => value)
            .or(sum.delimited_by(just(Ok(Token::Open)), just(Ok(Token::Close))));
        let product =
            atom.clone().foldl(just(Ok(Token::Times)).ignore_then(atom).repeated(), |a, b| a * b);
        product.clone().foldl(just(Ok(Token::Plus)).ignore_then(product).repeated(), |a, b| a + b)
    })
}

#[test]
fn takes_spanned_items_as_a_stream() {
    let parse = |text: &'static str| {
        let tokens = Token::lex(text).spanned().map(|(item, span)| (item, SimpleSpan::from(span)));
        let input = Stream::from_iter(tokens).map((text.len()..text.len()).into(), |pair| pair);
        sum().parse(input).into_result().map_err(|errors| errors[0].span().into_range())
    };
    assert_eq!([parse("2 * (3 + 4) + 1"), parse("2 + ? 3")], [Ok(15), Err(4..5)]);
}
