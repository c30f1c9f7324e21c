//! C99, before preprocessing.
//!
//! It leaves these to its caller: trigraphs; a backslash that joins lines in the middle of a name,
//! number or operator; the `<name>` of an `#include`; and whether an escape is valid. A malformed
//! number, or a quote that is not closed, is an error even in text that an `#if` would drop. Unlike
//! gcc, it takes no `$` and no letter past ASCII into a name, and joins no lines at a backslash that
//! has blanks after it.

use lexer_core::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(skip = r"[ \t\r\n\f\v]+", skip = "(?&splice)")]
#[lexer(skip = r"/(?&splice)*/([^\r\n]|(?&splice))*")]
#[lexer(skip(r"/(?&splice)*\*", until = r"\*(?&splice)*/", label = "comment"))]
#[lexer(invalid(r"\.?[0-9]([0-9A-Za-z_.]|[eEpP][+-])*", "malformed number"))]
#[lexer(invalid("L?'(?&splice)*'", "empty character constant"))]
#[lexer(define(
    exponent = "[eE][+-]?[0-9]+",
    // A backslash joins two lines before anything else is read.
    splice = r"\\(\r\n?|\n)",
    escape = r"\\(?&splice)*[^\r\n]",
    universal = r"\\(u(?&hex){4}|U(?&hex){8})",
    hex = "[0-9a-fA-F]",
))]
pub enum C {
    #[token("auto")]
    Auto,
    #[token("break")]
    Break,
    #[token("case")]
    Case,
    #[token("char")]
    Char,
    #[token("const")]
    Const,
    #[token("continue")]
    Continue,
    #[token("default")]
    Default,
    #[token("do")]
    Do,
    #[token("double")]
    Double,
    #[token("else")]
    Else,
    #[token("enum")]
    Enum,
    #[token("extern")]
    Extern,
    #[token("float")]
    Float,
    #[token("for")]
    For,
    #[token("goto")]
    Goto,
    #[token("if")]
    If,
    #[token("inline")]
    Inline,
    #[token("int")]
    Int,
    #[token("long")]
    Long,
    #[token("register")]
    Register,
    #[token("restrict")]
    Restrict,
    #[token("return")]
    Return,
    #[token("short")]
    Short,
    #[token("signed")]
    Signed,
    #[token("sizeof")]
    Sizeof,
    #[token("static")]
    Static,
    #[token("struct")]
    Struct,
    #[token("switch")]
    Switch,
    #[token("typedef")]
    Typedef,
    #[token("union")]
    Union,
    #[token("unsigned")]
    Unsigned,
    #[token("void")]
    Void,
    #[token("volatile")]
    Volatile,
    #[token("while")]
    While,
    #[token("_Bool")]
    Bool,
    #[token("_Complex")]
    Complex,
    #[token("_Imaginary")]
    Imaginary,
    #[lexer(label = "name")]
    #[regex("([A-Za-z_]|(?&universal))([A-Za-z0-9_]|(?&universal))*")]
    Identifier,
    #[lexer(label = "integer")]
    #[regex("(0[xX](?&hex)+|0[0-7]*|[1-9][0-9]*)([uU](ll?|LL?)?|(ll?|LL?)[uU]?)?")]
    Integer,
    #[lexer(label = "number")]
    #[regex(r"(([0-9]+\.[0-9]*|\.[0-9]+)(?&exponent)?|[0-9]+(?&exponent))[fFlL]?")]
    #[regex(r"0[xX]((?&hex)+\.?(?&hex)*|\.(?&hex)+)[pP][+-]?[0-9]+[fFlL]?")]
    Real,
    #[lexer(label = "character constant")]
    #[regex(r"L?'(?&splice)*(([^'\\\r\n]|(?&escape))(?&splice)*)+'")]
    Character,
    #[lexer(label = "string")]
    #[regex(r#"L?"([^"\\\r\n]|(?&escape)|(?&splice))*""#)]
    String,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    #[token("<:")]
    OpenBracket,
    #[token("]")]
    #[token(":>")]
    CloseBracket,
    #[token("{")]
    #[token("<%")]
    OpenBrace,
    #[token("}")]
    #[token("%>")]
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
    #[token("%:")]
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
    #[token("++")]
    Increment,
    #[token("--")]
    Decrement,
    #[token("##")]
    #[token("%:%:")]
    HashHash,
    /// The preprocessor passes these on.
    #[regex("[$@`]")]
    Stray,
}
