#[derive(lexer_core::Lexer)]
#[lexer(define(word = "[a-z]+"))]
enum Token {
    #[regex("[(?&word)_]")]
    Name,
}

fn main() {}
