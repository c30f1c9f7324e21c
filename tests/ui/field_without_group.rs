#[derive(lexer_core::Lexer)]
enum Token {
    #[regex("(?<key>[a-z]+)=[0-9]+")]
    Setting { key: String, value: u32 },
    #[regex("#(?<red>..)..")]
    Colour(String, String),
}

fn main() {}
