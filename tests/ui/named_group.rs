use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("(?<year>[0-9]{4})")]
    Date,
}

fn main() {}
