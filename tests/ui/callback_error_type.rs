use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(error = Mistake)]
enum Token {
    #[regex("[0-9]+", |s| s.slice().parse())]
    Number(u64),
}

struct Mistake;

impl From<lexer_core::LexError> for Mistake {
    fn from(_: lexer_core::LexError) -> Self {
        Self
    }
}

fn main() {}
