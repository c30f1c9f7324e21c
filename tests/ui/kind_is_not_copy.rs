#[derive(lexer_core::Lexer)]
#[lexer(kind = Self)]
enum Token {
    #[token("a")]
    A,
}

fn main() {}
