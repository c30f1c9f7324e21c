#[derive(lexer_core::Lexer)]
#[lexer(first_match)]
enum Token {
    #[token("<")]
    Less,
    #[token("<=")]
    AtMost,
}

fn main() {}
