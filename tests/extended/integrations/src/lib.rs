//! The tokens of a calculator, for each integration to use.

pub mod editor;

use lexer_core::Lexer;

lalrpop_util::lalrpop_mod!(pub calculator);

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = r"\s+")]
pub enum Token {
    #[regex("[0-9]+")]
    Number(i64),
    #[token("+")]
    Plus,
    #[token("*")]
    Times,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}
