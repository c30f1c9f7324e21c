use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a&&b]")]
    Empty,
    #[regex(r"a\bb")]
    Contradiction,
}

fn main() {}
