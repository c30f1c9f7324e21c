use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a")]
    A,
}

fn main() {
    let _ = Token::lex("a").explain();
}
