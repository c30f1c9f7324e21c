#[derive(lexer_core::Lexer)]
enum Token {
    #[regex("[a-z]+", followed_by = r"(?<open>\()")]
    Call(String),
}

fn main() {}
