#![deny(deprecated)]

#[derive(lexer_core::Lexer)]
enum Token {
    #[token("\u{feff}")]
    Mark,
}

fn main() {}
