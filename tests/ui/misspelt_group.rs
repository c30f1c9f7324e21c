#[derive(lexer_core::Lexer)]
enum Token {
    #[regex("(?<key>[a-z]+)=(?<vaule>[0-9]+)")]
    Setting { key: String, value: u32 },
}

fn main() {}
