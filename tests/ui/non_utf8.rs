use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex(r"(?-u)\xFF")]
    High,
    #[token(b"a")]
    Byte,
}

fn main() {}
