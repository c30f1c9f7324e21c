use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(skp = " ", backend = tabel)]
enum Token {
    #[token("a", priorty = 1)]
    A,
    #[token("b", ignorecase)]
    B,
    #[lexer(fallbak)]
    Other,
}

fn main() {}
