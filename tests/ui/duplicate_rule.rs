use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("+")]
    Plus,
    #[regex(r"\+")]
    Add,
}

fn main() {}
