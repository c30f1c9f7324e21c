#![deny(deprecated)]

use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("[0-9]+")]
    Number,
    #[token("[]")]
    #[token(".*")]
    #[token(r"\d")]
    Fine,
}

fn main() {}
