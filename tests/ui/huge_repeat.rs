use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("((a{1000}){1000}){1000}")]
    Many,
}

fn main() {}
