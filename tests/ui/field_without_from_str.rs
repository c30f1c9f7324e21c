use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+")]
    Letters(Vec<char>),
}

fn main() {}
