use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]*")]
    Number,
    #[token("")]
    Nothing,
}

fn main() {}
