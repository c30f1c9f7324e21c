use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(escapes)]
enum Escape {
    #[regex(r"\\(?<code>[0-9])")]
    Byte(u8),
}

#[derive(Lexer)]
enum Token<'s> {
    #[regex("a[0-9]", radix = 16)]
    Float(f64),
    #[regex("b[0-9]", separator = "_")]
    Text(String),
    #[regex("c[0-9]", unescape = Escape)]
    Slice(&'s str),
}

fn main() {}
