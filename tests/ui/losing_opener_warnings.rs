#![deny(deprecated)]

#[derive(lexer_core::Lexer)]
#[lexer(modes(Code, Note))]
enum Token {
    #[token("/*", until = r"\*/")]
    Block,
    #[regex("[-+*/]+")]
    Operator,
    #[token("#=", push = Note)]
    Open,
    #[token("=#", mode = Note, pop)]
    Close,
    #[regex("#.*")]
    Line,
}

fn main() {}
