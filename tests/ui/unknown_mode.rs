use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text))]
enum Token {
    #[token("a", push = Txt)]
    A,
}

fn main() {}
