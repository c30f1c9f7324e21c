use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a", not_followed_by = "bc")]
    A,
}

fn main() {}
