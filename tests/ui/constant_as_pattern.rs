const NAME: &str = "[a-z]+";

#[derive(lexer_core::Lexer)]
enum Token {
    #[regex(NAME)]
    Name,
    #[regex(digits!())]
    Number,
}

fn main() {}
