#[derive(lexer_core::Lexer)]
enum Token {
    #[regex("a(?<value>[0-9]+)", radix(valeu = 16))]
    Misspelt(u8),
    #[regex("b(?<value>[0-9]+)", radix(value = 2, value = 8))]
    Twice(u8),
    #[regex("c[0-9]+", radix())]
    Empty(u8),
}

#[derive(lexer_core::Lexer)]
enum Types {
    #[regex("a(?<value>[0-2]+)", radix(value = 3))]
    Ternary(f64),
}

fn main() {}
