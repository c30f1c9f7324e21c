#[derive(lexer_core::Lexer)]
enum Token {
    #[regex("(?<size>[0-9]+)(?<unit>px)?")]
    Length { size: u32, unit: String },
}

fn main() {}
