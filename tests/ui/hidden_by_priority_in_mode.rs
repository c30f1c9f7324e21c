use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(modes(Outer, Inner))]
enum Token {
    #[token("a")]
    A,
    #[regex("[0-7]+", mode = Inner)]
    Octal,
    #[regex("[0-9]+", mode = Inner, priority = 2)]
    Decimal,
}

fn main() {}
