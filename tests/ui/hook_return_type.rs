use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(before = |_| true)]
enum Token {
    #[token("a")]
    A,
}

fn main() {}
