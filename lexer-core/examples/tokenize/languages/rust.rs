//! Rust. A block comment comes in pieces, since it nests.

use lexer_core::{Lexer, Scanner};

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(modes(Code, Comment), skip = r"\p{Pattern_White_Space}+")]
#[lexer(skip(r"\A#!([^\[\n].*)?(?m:$)"))]
#[lexer(define(
    name = r"[\p{XID_Start}_]\p{XID_Continue}*",
    digits = "[0-9][0-9_]*",
    exponent = "[eE][+-]?[0-9_]*",
    character = r"'([^'\\\n]|\\.[^'\n]*)'",
    string = r#""([^"\\]|\\(?s:.))*""#,
))]
pub enum Rust {
    #[regex("//.*")]
    LineComment,
    #[token("/*", mode(*), push = Comment)]
    #[token("*/", mode = Comment, pop)]
    #[regex("[^*/]+|[*/]", mode = Comment)]
    BlockComment,
    #[token("as")]
    As,
    #[token("async")]
    Async,
    #[token("await")]
    Await,
    #[token("break")]
    Break,
    #[token("const")]
    Const,
    #[token("continue")]
    Continue,
    #[token("crate")]
    Crate,
    #[token("dyn")]
    Dyn,
    #[token("else")]
    Else,
    #[token("enum")]
    Enum,
    #[token("extern")]
    Extern,
    #[token("false")]
    False,
    #[token("fn")]
    Fn,
    #[token("for")]
    For,
    #[token("if")]
    If,
    #[token("impl")]
    Impl,
    #[token("in")]
    In,
    #[token("let")]
    Let,
    #[token("loop")]
    Loop,
    #[token("match")]
    Match,
    #[token("mod")]
    Mod,
    #[token("move")]
    Move,
    #[token("mut")]
    Mut,
    #[token("pub")]
    Pub,
    #[token("ref")]
    Ref,
    #[token("return")]
    Return,
    #[token("self")]
    SelfValue,
    #[token("Self")]
    SelfType,
    #[token("static")]
    Static,
    #[token("struct")]
    Struct,
    #[token("super")]
    Super,
    #[token("trait")]
    Trait,
    #[token("true")]
    True,
    #[token("type")]
    Type,
    #[token("unsafe")]
    Unsafe,
    #[token("use")]
    Use,
    #[token("where")]
    Where,
    #[token("while")]
    While,
    #[regex("(?&name)")]
    Identifier,
    #[regex("r#(?&name)")]
    RawIdentifier,
    #[regex("'(r#)?(?&name)")]
    Lifetime,
    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(?&name)?")]
    #[regex(r"(?&digits)\.", not_followed_by = r"[._\p{XID_Start}]")]
    Float,
    #[regex("(?&digits)(?&name)?")]
    Integer,
    #[regex("b?(?&character)(?&name)?")]
    Character,
    #[regex("[bc]?(?&string)(?&name)?")]
    String,
    #[regex(r##"[bc]?r#*""##, raw_string)]
    RawString,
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
    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[token(".")]
    Dot,
    #[token("...")]
    Ellipsis,
    #[token("?")]
    Question,
    #[token("~")]
    Tilde,
    #[token("#")]
    Hash,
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
    And,
    #[token("|")]
    Or,
    #[token("^")]
    Caret,
    #[token("!")]
    Not,
    #[token("=")]
    Assign,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token("&&")]
    AndAnd,
    #[token("||")]
    OrOr,
    #[token("==")]
    Equal,
    #[token("!=")]
    NotEqual,
    #[token("<=")]
    LessEqual,
    #[token(">=")]
    GreaterEqual,
    #[token("->")]
    Arrow,
    #[token("+=")]
    PlusAssign,
    #[token("-=")]
    MinusAssign,
    #[token("*=")]
    StarAssign,
    #[token("/=")]
    SlashAssign,
    #[token("%=")]
    PercentAssign,
    #[token("&=")]
    AndAssign,
    #[token("|=")]
    OrAssign,
    #[token("^=")]
    CaretAssign,
    #[token("<<=")]
    ShiftLeftAssign,
    #[token(">>=")]
    ShiftRightAssign,
    #[token("..")]
    DotDot,
    #[token("..=")]
    DotDotEqual,
    #[token("::")]
    PathSeparator,
    #[token("=>")]
    FatArrow,
    #[token("@")]
    At,
    #[token("$")]
    Dollar,
}

/// Takes the rest of a raw string: up to a quote with as many `#` as it began with, and any suffix.
fn raw_string(scanner: &mut Scanner<'_, Rust>) -> bool {
    let closer = format!("\"{}", scanner.slice().trim_matches(|c| c != '#'));
    let Some((body, rest)) = scanner.remainder().split_once(&closer) else {
        scanner.bump(usize::MAX);
        return false;
    };
    let suffix = Suffix::lex(rest).spanned().next().filter(|(item, _)| item.is_ok());
    scanner.bump(body.len() + closer.len() + suffix.map_or(0, |(_, span)| span.end));
    true
}

#[derive(Lexer)]
#[lexer(keep_bom)]
enum Suffix {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
}
