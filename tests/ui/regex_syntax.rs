use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+(\\.[0-9]+")]
    Number,
    #[regex(r"é\p{Klingon}")]
    Word,
}

fn main() {}
