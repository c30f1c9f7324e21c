use lexer_core::Lexer;

#[derive(Lexer)]
enum Options {
    #[regex("a[0-9]", radix = 37)]
    Radix(u8),
    #[regex("b[0-9]", separator = "__")]
    Separator(u8),
}

#[derive(Lexer)]
enum Places {
    #[regex("a[0-9]", radix = 16)]
    Unit,
    #[regex("b[0-9]", |_| 1, separator = "_")]
    Callback(u8),
    #[regex("c(?<digits>[0-9a-f]+)", radix = 16, separator = "a")]
    Digit(u8),
}

#[derive(Lexer)]
#[lexer(escapes, modes(A))]
enum Unfit {
    #[token(r"\a")]
    Unit,
}

#[derive(Lexer)]
#[lexer(invalid("a"), invalid("b", pop), invalid = "c")]
enum Invalid {}

fn main() {}
