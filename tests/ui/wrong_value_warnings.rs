#![deny(deprecated)]

#[derive(lexer_core::Lexer)]
enum Token<N: std::str::FromStr> {
    #[regex("-?0x(?<digits>[0-9a-f]+)", radix = 16)]
    Sign(i64),
    #[regex("#(?<value>[0-9a-f]+)u(?<bits>8|16)", radix = 16)]
    Sized(u32, u8),
    #[regex("[0-9]+px")]
    Never(u32),
    #[regex("\"[a-z]\"")]
    Quoted(char),
    #[regex(r"\\(?<code>[0-7]{1,3})")]
    Code(char),
    #[regex(r"f(?<digits>[0-9a-f]+)")]
    Float(f64),
    #[regex(r"g(?<digits>[0-9a-f]+)")]
    Generic(N),
}

fn main() {}
