use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[lexer(eof)]
    End(u8),
    #[lexer(fallback)]
    Unknown,
    #[lexer(fallback)]
    Other,
}

fn main() {}
