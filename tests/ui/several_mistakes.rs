use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("(")]
    Open,
    #[regex("[a-z]+")]
    Ident,
    #[token("if")]
    If,
    #[token("1", |_| "one")]
    One(u8),
}

fn main() {
    for _ in Token::lex("no further error here") {}
}
