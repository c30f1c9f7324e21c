#![deny(deprecated)]

#[derive(lexer_core::Lexer)]
enum Token {
    #[regex("//.*?")]
    Comment,
}

fn main() {}
