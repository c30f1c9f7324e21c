use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(extras = Vec<&'s str>)]
enum Token {
    #[token("a")]
    A,
}

fn main() {
    Token::lex_reader(std::io::empty());
}
