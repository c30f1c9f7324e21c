#![deny(deprecated)]

use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(skip = r"\s+", skip = r";.*\n", skip = r"\\\n", skip("%", until = r"\n"))]
enum Token {
    #[lexer(newline)]
    #[token("\n", priority = 1)]
    Newline,
    #[regex("0x(?<digits>[0-9a-f]+)")]
    #[regex("0b(?<digits>[01]+)")]
    Int(u32),
    #[regex("x++")]
    Possessive,
    #[allow(deprecated)]
    #[regex("y++")]
    Meant,
    #[token("#=", until = "=#")]
    Block,
    #[regex("#.*")]
    Line,
}

#[derive(Lexer)]
#[lexer(skip = r"\s+", skip = "#.*")]
enum Hidden {
    #[lexer(newline)]
    #[token("\n")]
    Newline,
    #[token("#=", until = "=#")]
    Block,
}

fn main() {}
