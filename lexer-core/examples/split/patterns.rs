//! The patterns with which three language models cut text into pieces. Each is the published regex,
//! cut at its bars, with `\s+(?!\S)` written as `not_followed_by`.

use lexer_core::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(first_match)]
pub enum Gpt2 {
    #[regex("'s|'t|'re|'ve|'m|'ll|'d")]
    Suffix,
    #[regex(r" ?\p{L}+")]
    Word,
    #[regex(r" ?\p{N}+")]
    Number,
    #[regex(r" ?[^\s\p{L}\p{N}]+")]
    Signs,
    #[regex(r"\s+", not_followed_by = r"\S")]
    #[regex(r"\s+")]
    Blanks,
}

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(first_match)]
pub enum Cl100k {
    #[regex("(?i:'s|'t|'re|'ve|'m|'ll|'d)")]
    Suffix,
    #[regex(r"[^\r\n\p{L}\p{N}]?\p{L}+")]
    Word,
    #[regex(r"\p{N}{1,3}")]
    Number,
    #[regex(r" ?[^\s\p{L}\p{N}]+[\r\n]*")]
    Signs,
    #[regex(r"\s*[\r\n]+")]
    Lines,
    #[regex(r"\s+", not_followed_by = r"\S")]
    #[regex(r"\s+")]
    Blanks,
}

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(first_match)]
#[lexer(define(
    lead = r"[^\r\n\p{L}\p{N}]",
    upper = r"[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]",
    lower = r"[\p{Ll}\p{Lm}\p{Lo}\p{M}]",
    suffix = "(?i:'s|'t|'re|'ve|'m|'ll|'d)",
))]
pub enum O200k {
    #[regex("(?&lead)?(?&upper)*(?&lower)+(?&suffix)?")]
    #[regex("(?&lead)?(?&upper)+(?&lower)*(?&suffix)?")]
    Word,
    #[regex(r"\p{N}{1,3}")]
    Number,
    #[regex(r" ?[^\s\p{L}\p{N}]+[\r\n/]*")]
    Signs,
    #[regex(r"\s*[\r\n]+")]
    Lines,
    #[regex(r"\s+", not_followed_by = r"\S")]
    #[regex(r"\s+")]
    Blanks,
}
