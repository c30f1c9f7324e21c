#[derive(lexer_core::Lexer)]
enum Token {
    #[regex("0x(?<digits>[0-9a-f]+)", |_| 0)]
    Hex(u64),
}

fn main() {}
