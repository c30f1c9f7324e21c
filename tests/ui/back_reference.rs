use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex(r"(#+)a\1")]
    Raw,
}

fn main() {}
