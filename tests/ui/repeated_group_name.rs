#[derive(lexer_core::Lexer)]
#[lexer(define(part = "(?<n>[0-9])"))]
enum Token {
    #[regex("(?<n>a)(?<n>b)")]
    Direct(String),
    #[regex("(?&part)-(?&part)")]
    ThroughSubPattern(String),
}

fn main() {}
