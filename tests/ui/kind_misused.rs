#[derive(lexer_core::Lexer)]
#[lexer(kind = Self)]
enum WithFields {
    #[regex("[0-9]+")]
    Number(u8),
}

#[derive(lexer_core::Lexer)]
#[lexer(kind = Same)]
enum Same {
    #[token("a")]
    A,
}

#[derive(lexer_core::Lexer)]
#[lexer(kind = ModalMode, modes(One))]
enum Modal {
    #[token("a")]
    A,
}

#[derive(lexer_core::Lexer)]
#[lexer(kind = kinds::Kind)]
enum Path {
    #[token("a")]
    A,
}

#[derive(lexer_core::Lexer)]
#[lexer(kind = One, kind = Other)]
enum Twice {
    #[token("a")]
    A,
}

fn main() {}
