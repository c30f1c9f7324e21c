use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+")]
    Number,
    #[regex("[ab]*a[ab]{24}")]
    Marked,
}

fn main() {}
