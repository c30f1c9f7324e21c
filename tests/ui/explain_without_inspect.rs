use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a")]
    A,
}

fn main() {
    println!("{}", Token::lex("a").explain());
}
