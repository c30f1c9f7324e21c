//! Lua 5.4, as it is loaded from a file: a first line that begins with `#` is a comment.
//!
//! It leaves to a parser whether the code in an escape is in range.

use lexer_core::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(skip = r"[ \t\r\n\v\f]+")]
// A number takes all the letters, digits and dots that follow it.
#[lexer(invalid(
    "(\\.[0-9]|[1-9]|0([(?&glued)--xX]|[eE][+-]))((?&glued)|[eE][+-])*",
    "malformed number"
))]
#[lexer(invalid("0[xX]((?&glued)|[pP][+-])*", "malformed number"))]
#[lexer(invalid(
    r#""([^"\\\r\n]|(?&any_escape))*"|'([^'\\\r\n]|(?&any_escape))*'"#,
    "invalid escape"
))]
#[lexer(invalid(r"\[=+", "a long string needs a second `[`"))]
#[lexer(define(
    hex = "[0-9a-fA-F]",
    glued = "[0-9A-Za-z_.]",
    escape = r#"\\([abfnrtv\\"'0-9\r\n]|\r\n|\n\r|z[ \t\r\n\v\f]*|x(?&hex){2}|u\{(?&hex)+\})"#,
    any_escape = r"(?&escape)|\\.",
    rest = r"[^\r\n]*"
))]
pub enum Lua {
    #[token("and")]
    And,
    #[token("break")]
    Break,
    #[token("do")]
    Do,
    #[token("else")]
    Else,
    #[token("elseif")]
    Elseif,
    #[token("end")]
    End,
    #[token("false")]
    False,
    #[token("for")]
    For,
    #[token("function")]
    Function,
    #[token("goto")]
    Goto,
    #[token("if")]
    If,
    #[token("in")]
    In,
    #[token("local")]
    Local,
    #[token("nil")]
    Nil,
    #[token("not")]
    Not,
    #[token("or")]
    Or,
    #[token("repeat")]
    Repeat,
    #[token("return")]
    Return,
    #[token("then")]
    Then,
    #[token("true")]
    True,
    #[token("until")]
    Until,
    #[token("while")]
    While,
    #[lexer(label = "name")]
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[lexer(label = "number")]
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    #[regex(r"0[xX]((?&hex)+\.?(?&hex)*|\.(?&hex)+)([pP][+-]?[0-9]+)?")]
    Number,
    #[lexer(label = "string")]
    #[regex(r#""([^"\\\r\n]|(?&escape))*""#)]
    #[regex(r"'([^'\\\r\n]|(?&escape))*'")]
    #[regex(r"\[(?<level>=*)\[", until = r"\]\k<level>\]")]
    String,
    #[lexer(label = "comment")]
    #[regex(r"--\[(?<level>=*)\[", until = r"\]\k<level>\]")]
    // Only the opener above competes for the longest match, so a line comment stops short of it.
    #[regex(r"--([^\[\r\n](?&rest)|\[=*([^=\[\r\n](?&rest))?)?")]
    #[regex(r"\A#(?&rest)")]
    Comment,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(":")]
    Colon,
    #[token("::")]
    DoubleColon,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    #[token("&")]
    Ampersand,
    #[token("|")]
    Bar,
    #[token("^")]
    Caret,
    #[token("~")]
    Tilde,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("<=")]
    LessEqual,
    #[token(">=")]
    GreaterEqual,
    #[token("==")]
    Equal,
    #[token("=")]
    Assign,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token(".")]
    Dot,
    #[token("...")]
    Ellipsis,
    #[token("~=")]
    NotEqual,
    #[token("//")]
    DoubleSlash,
    #[token("#")]
    Length,
    #[token("..")]
    Concatenate,
}
