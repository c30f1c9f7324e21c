//! Checks that a runtime without `std` has batches, where the build enables AVX2.

use lexer_core::{Lexer, runtime};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = " ")]
enum Token {
    #[regex(r"\p{L}+")]
    Word,
    #[regex("[,.]")]
    Sign,
}

fn main() {
    let text = "ein Wort, два слова. ".repeat(1_000);
    let mut batched = Token::lex(&text).batched();
    for (item, span) in Token::lex(&text).spanned() {
        assert_eq!((batched.next(), batched.span()), (Some(item), span));
    }
    assert!(runtime::batch_steps(&batched) > text.len() as u64 / 2);
}
