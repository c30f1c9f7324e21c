use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("a(?=b)")]
    Ahead,
    #[regex("a(?!b)")]
    NotAhead,
    #[regex("(?<=a)b")]
    Behind,
}

fn main() {}
