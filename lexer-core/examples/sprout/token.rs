//! The tokens of Sprout.

use lexer_core::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(kind = Kind)]
#[lexer(skip = r"[ \t]+", skip = r"#[^\r\n]*")]
#[lexer(skip(r"/\*", until = r"\*/", nested = r"/\*", label = "comment"))]
pub enum Token<'s> {
    #[token("print")]
    Print,
    #[token("while")]
    While,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name(&'s str),
    #[lexer(label = "number")]
    #[regex("[0-9]+")]
    Number(i64),
    #[lexer(label = "string")]
    #[regex(r#""(?<text>[^"\r\n]*)""#)]
    Text(&'s str),
    #[token("=")]
    Assign,
    #[token("<")]
    Less,
    #[token("+")]
    Plus,
    #[token("*")]
    Times,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[lexer(open)]
    #[token("(")]
    Open,
    #[lexer(close)]
    #[token(")")]
    Close,
    #[lexer(newline, label = "line break")]
    #[regex(r"\r\n?|\n")]
    Newline,
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
    #[lexer(eof)]
    End,
}
