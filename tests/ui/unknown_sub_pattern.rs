use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(define(digit = "[0-9]"))]
enum Token {
    #[regex("(?&digits)+")]
    Number,
}

fn main() {}
