use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+")]
    Ident,
    #[token("let")]
    Let,
}

fn main() {}
