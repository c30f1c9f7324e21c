#[derive(lexer_core::Lexer)]
#[lexer(label = "token")]
enum Token {
    #[token("a", label = "letter")]
    OnRule,
    #[lexer(label = " ")]
    Empty,
    #[lexer(label = "one", label = "other")]
    Twice,
    #[lexer(label = number)]
    NoString,
    #[lexer(label)]
    NoValue,
}

fn main() {}
