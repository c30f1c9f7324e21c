#[derive(lexer_core::Lexer)]
#[lexer(must_close, recover = next)]
enum Token {
    #[token("a")]
    A,
}

fn main() {}
