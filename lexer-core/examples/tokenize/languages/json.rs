//! JSON, as in RFC 8259. It leaves to a parser whether surrogates are paired.

use lexer_core::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(skip = r"[ \t\r\n]+")]
#[lexer(invalid(r#""([^"\\\r\n]|\\.)*""#, "invalid escape or control character in a string"))]
#[lexer(invalid(r"-?[0-9][0-9.]*([eE][+-]?[0-9.]*)?", "malformed number"))]
pub enum Json {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
    #[lexer(label = "number")]
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[lexer(label = "string")]
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String,
}
