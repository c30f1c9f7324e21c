//! Rust, in the edition of 2021.
//!
//! As rustc's own lexer does, it leaves these to a parser: whether the escapes, digits and suffix of
//! a literal are valid, and reserved prefixes such as `k#` and `#"`. Some text that rustc refuses later
//! is cut in another way: `0x1.5` is no float, a character literal with a line break or several
//! characters is an error, and a number's suffix may begin with `_` if it has a combining mark.

use lexer_core::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(skip = r"\p{Pattern_White_Space}+")]
#[lexer(skip(r"\A#!([^\[\n].*)?(?m:$)"))]
#[lexer(invalid(
    r"0[box]_*|(?&digits)(\.(?&digits))?[eE][+-]?_*",
    "digits are missing",
    priority = 1
))]
#[lexer(invalid(r"b?'([^'\\\s]\w+)?'", "a character literal holds one character"))]
#[lexer(invalid("b'(?&name)", "unterminated byte literal"))]
#[lexer(invalid("[bc]?r#+", "a raw string needs a quote after its hashes"))]
#[lexer(define(
    gap = r"\p{Pattern_White_Space}|//([^/!\n].*)?\n|/\*([^*!]([^*]|\*+[^*/])*\*+|\*)/",
    name = r"[\p{XID_Start}_]\p{XID_Continue}*",
    digits = "[0-9][0-9_]*",
    exponent = "[eE][+-]?[0-9_]*",
    character = r"'([^'\\\n]|\\.[^'\\\n/]*)'",
    string = r#""([^"\\]|\\(?s:.))*""#,
))]
pub enum Rust {
    #[lexer(label = "comment")]
    #[regex("//.*")]
    LineComment,
    #[lexer(label = "block comment")]
    #[token("/*", until = r"\*/", nested = r"/\*")]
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
    #[lexer(label = "name")]
    #[regex("(?&name)")]
    Identifier,
    #[lexer(label = "raw name")]
    #[regex("r#(?&name)")]
    RawIdentifier,
    #[lexer(label = "lifetime")]
    #[regex("'(r#)?(?&name)")]
    Lifetime,
    #[lexer(label = "number")]
    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(?&name)?")]
    #[regex(r"(?&digits)\.", not_followed_by = r"[._\p{XID_Start}]")]
    Float,
    #[lexer(label = "integer")]
    #[regex("(?&digits)(?&name)?")]
    Integer,
    #[lexer(label = "character literal")]
    #[regex("b?(?&character)(?&name)?")]
    Character,
    #[lexer(label = "string")]
    #[regex("[bc]?(?&string)(?&name)?")]
    String,
    #[lexer(label = "raw string")]
    #[regex(r#"[bc]?r(?<hashes>#*)""#, until = r#""\k<hashes>(?&name)?"#)]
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
    // An attribute with a gap after its `#!` is no shebang.
    #[token("#", followed_by = r"!(?&gap)+\[.*", priority = 1)]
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
