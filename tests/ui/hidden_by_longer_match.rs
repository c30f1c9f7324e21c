use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex(r"a\B")]
    Prefix,
    #[regex(r"a\w")]
    Pair,
}

fn main() {}
