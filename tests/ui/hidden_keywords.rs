use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+")]
    Ident,
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("while")]
    While,
}

fn main() {}
