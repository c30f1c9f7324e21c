use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[token('a')]
    A,
    #[regex]
    B,
    #[token("c", priority)]
    C,
    #[token("d", priority = 1, priority = 2)]
    D,
    #[token()]
    E,
}

fn main() {}
