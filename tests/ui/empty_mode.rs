use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text))]
enum Token {
    #[token("a", push = Text)]
    A,
}

fn main() {}
