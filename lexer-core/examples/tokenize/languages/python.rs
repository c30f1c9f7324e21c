//! Python 3.12. An f-string comes in pieces, with the tokens of its fields between them.
//!
//! It leaves these to a parser: tabs and spaces that are mixed ambiguously, brackets that do not
//! match, whether an escape is valid, bytes past ASCII, and a format that holds its string's own
//! quote. In a format, `\N{...}` is taken for an escape even if the string is raw, and a line
//! break ends it unless the string has three quotes. A line that is only a backslash is part of the
//! line break before it.

use lexer_core::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(skip = r"[ \t\f]+", skip = r"\\(\r?\n|\r)")]
// In a field, each bracket is pushed, since only a colon outside them starts the format.
#[lexer(modes(Code, Bracketed: Code, Field: Bracketed, Format), must_close)]
// The text of an f-string has a mode for each kind of quote.
#[lexer(modes(RawDouble, RawSingle, RawLongDouble, RawLongSingle))]
#[lexer(modes(Double: RawDouble, Single: RawSingle, LongDouble: RawLongDouble, LongSingle: RawLongSingle))]
// With three quotes, a field and its format may have line breaks.
#[lexer(modes(LongField: Bracketed, LongFormat))]
#[lexer(invalid("((?&int)|(?&float))[0-9A-Za-z_]+", "malformed number"))]
#[lexer(invalid("0or", "malformed number", priority = 1))]
#[lexer(invalid(
    "",
    "unterminated f-string",
    mode(RawDouble, RawSingle),
    followed_by = r"[\r\n]",
    pop
))]
// A quote that its line does not close was meant to end the f-string. A format takes it to that error.
#[lexer(skip("", mode = Field, followed_by = r#"("[^"\r\n]*|'[^'\r\n]*)[\r\n]"#, switch = Format))]
#[lexer(define(
    int = "(?i-u)0x(_?[0-9a-f])+|0b(_?[01])+|0o(_?[0-7])+|0(_?0)*|[1-9](_?[0-9])*",
    complex = "((?&float)|(?&digits))[jJ]",
    // These may follow a number without a blank.
    keyword = "and|else|for|if|in|is|not|or",
    line_break = r"\r?\n|\r",
    digits = "[0-9](_?[0-9])*",
    exponent = "[eE][+-]?(?&digits)",
    float = r"((?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?|(?&digits)(?&exponent)",
    prefix = "(?i-u:[rub]|br|rb)?",
    escape = r"\\(\r\n|(?s:.))",
    // One piece of the text of an f-string.
    plain_escape = r"\\?(\{\{|\}\})|\\(\r\n|[^{}])",
    named = r"\\N\{[0-9A-Za-z -]*\}",
    format_escape = r"\\(\r\n|[^{}])|(?&named)",
    double = r#"[^{}\\"\r\n]|(?&plain_escape)"#,
    single = r"[^{}\\'\r\n]|(?&plain_escape)",
    long_double = r#""{0,2}([^{}\\"]|(?&plain_escape))"#,
    long_single = r"'{0,2}([^{}\\']|(?&plain_escape))",
))]
pub enum Python {
    #[token("False")]
    False,
    #[token("None")]
    None,
    #[token("True")]
    True,
    #[token("and")]
    And,
    #[token("as")]
    As,
    #[token("assert")]
    Assert,
    #[token("async")]
    Async,
    #[token("await")]
    Await,
    #[token("break")]
    Break,
    #[token("class")]
    Class,
    #[token("continue")]
    Continue,
    #[token("def")]
    Def,
    #[token("del")]
    Del,
    #[token("elif")]
    Elif,
    #[token("else")]
    Else,
    #[token("except")]
    Except,
    #[token("finally")]
    Finally,
    #[token("for")]
    For,
    #[token("from")]
    From,
    #[token("global")]
    Global,
    #[token("if")]
    If,
    #[token("import")]
    Import,
    #[token("in")]
    In,
    #[token("is")]
    Is,
    #[token("lambda")]
    Lambda,
    #[token("nonlocal")]
    Nonlocal,
    #[token("not")]
    Not,
    #[token("or")]
    Or,
    #[token("pass")]
    Pass,
    #[token("raise")]
    Raise,
    #[token("return")]
    Return,
    #[token("try")]
    Try,
    #[token("while")]
    While,
    #[token("with")]
    With,
    #[token("yield")]
    Yield,
    #[lexer(label = "name")]
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[lexer(label = "integer")]
    #[regex("(?&int)")]
    #[regex("(?&int)", followed_by = "(?&keyword)")]
    Int,
    #[lexer(label = "number")]
    #[regex("(?&float)")]
    #[regex("(?&float)", followed_by = "(?&keyword)")]
    Float,
    #[lexer(label = "imaginary number")]
    #[regex("(?&complex)")]
    #[regex("(?&complex)", followed_by = "(?&keyword)")]
    Complex,
    #[lexer(label = "string")]
    #[regex(r#"(?&prefix)"([^"\\\r\n]|(?&escape))*""#)]
    #[regex(r"(?&prefix)'([^'\\\r\n]|(?&escape))*'")]
    #[regex(r#"(?&prefix)"{3}"#, until = r#""{3}"#, passing = r"\\(?s:.)")]
    #[regex("(?&prefix)'{3}", until = "'{3}", passing = r"\\(?s:.)")]
    String,
    #[lexer(label = "start of an f-string")]
    #[regex(r#"[fF]""#, push = Double)]
    #[regex(r#"([fF][rR]|[rR][fF])""#, push = RawDouble)]
    #[regex("[fF]'", push = Single)]
    #[regex("([fF][rR]|[rR][fF])'", push = RawSingle)]
    #[regex(r#"[fF]""""#, push = LongDouble)]
    #[regex(r#"([fF][rR]|[rR][fF])""""#, push = RawLongDouble)]
    #[regex("[fF]'''", push = LongSingle)]
    #[regex("([fF][rR]|[rR][fF])'''", push = RawLongSingle)]
    FStringStart,
    #[lexer(label = "f-string")]
    #[regex("(?&double)+", mode = RawDouble)]
    #[regex(r"(?&double)*\\", mode = RawDouble, followed_by = "[{}]")]
    #[regex("((?&double)|(?&named))+", mode = Double)]
    #[regex(r"((?&double)|(?&named))*\\", mode = Double, followed_by = "[{}]")]
    #[regex("(?&single)+", mode = RawSingle)]
    #[regex(r"(?&single)*\\", mode = RawSingle, followed_by = "[{}]")]
    #[regex("((?&single)|(?&named))+", mode = Single)]
    #[regex(r"((?&single)|(?&named))*\\", mode = Single, followed_by = "[{}]")]
    #[regex("(?&long_double)+", mode = RawLongDouble)]
    #[regex(r#"(?&long_double)*("{1,2}|"{0,2}\\)"#, mode = RawLongDouble, followed_by = "[{}]")]
    #[regex(r#"((?&long_double)|"{0,2}(?&named))+"#, mode = LongDouble)]
    #[regex(r#"((?&long_double)|"{0,2}(?&named))*("{1,2}|"{0,2}\\)"#, mode = LongDouble, followed_by = "[{}]")]
    #[regex("(?&long_single)+", mode = RawLongSingle)]
    #[regex(r"(?&long_single)*('{1,2}|'{0,2}\\)", mode = RawLongSingle, followed_by = "[{}]")]
    #[regex("((?&long_single)|'{0,2}(?&named))+", mode = LongSingle)]
    #[regex(r"((?&long_single)|'{0,2}(?&named))*('{1,2}|'{0,2}\\)", mode = LongSingle, followed_by = "[{}]")]
    #[regex(r"([^{}\\\r\n]|(?&format_escape))+", mode = Format)]
    #[regex(r"([^{}\\\r\n]|(?&format_escape))*\\", mode = Format, followed_by = "[{}]")]
    #[regex(r"([^{}\\]|(?&format_escape))+", mode = LongFormat)]
    #[regex(r"([^{}\\]|(?&format_escape))*\\", mode = LongFormat, followed_by = "[{}]")]
    FStringMiddle,
    #[lexer(label = "closing quote of an f-string")]
    #[token(r#"""#, mode = RawDouble, pop)]
    #[token("'", mode = RawSingle, pop)]
    #[token(r#"""""#, mode = RawLongDouble, pop)]
    #[token("'''", mode = RawLongSingle, pop)]
    FStringEnd,
    #[lexer(open)]
    #[token("(")]
    #[token("(", mode = Bracketed, push = Bracketed)]
    OpenParen,
    #[lexer(close)]
    #[token(")")]
    #[token(")", mode = Bracketed, pop)]
    CloseParen,
    #[lexer(open)]
    #[token("[")]
    #[token("[", mode = Bracketed, push = Bracketed)]
    OpenBracket,
    #[lexer(close)]
    #[token("]")]
    #[token("]", mode = Bracketed, pop)]
    CloseBracket,
    #[lexer(open)]
    #[token("{")]
    #[token("{", mode = Bracketed, push = Bracketed)]
    #[token("{", mode(Format, RawDouble, RawSingle), push = Field)]
    #[token("{", mode(LongFormat, RawLongDouble, RawLongSingle), push = LongField)]
    OpenBrace,
    #[lexer(close)]
    #[token("}")]
    #[token("}", mode(Bracketed, Format, LongFormat), pop)]
    // A line break closes a format, so that the f-string can end there with one error.
    #[token("", mode = Format, followed_by = r"[\r\n]", pop)]
    CloseBrace,
    #[token(":")]
    #[token(":", mode = Field, followed_by = "=?", switch = Format)]
    #[token(":", mode = LongField, followed_by = "=?", switch = LongFormat)]
    Colon,
    #[token("!", mode(Field, LongField))]
    Exclamation,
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
    #[token("!=")]
    NotEqual,
    #[token("**")]
    Power,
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
    AmpersandAssign,
    #[token("|=")]
    BarAssign,
    #[token("^=")]
    CaretAssign,
    #[token("<<=")]
    ShiftLeftAssign,
    #[token(">>=")]
    ShiftRightAssign,
    #[token("**=")]
    PowerAssign,
    #[token("//")]
    DoubleSlash,
    #[token("//=")]
    DoubleSlashAssign,
    #[token("@")]
    At,
    #[token("@=")]
    AtAssign,
    #[token("->")]
    Arrow,
    #[token(":=")]
    Walrus,
    #[lexer(label = "comment")]
    #[lexer(trivia)]
    #[regex(r"#[^\r\n]*")]
    Comment,
    /// The end of a logical line.
    #[lexer(label = "line break")]
    #[lexer(newline)]
    // A line that is only a backslash has the indentation of the next.
    #[regex(r"(?&line_break)(\\(?&line_break))*")]
    Newline,
    /// Any other line break.
    #[lexer(soft_newline)]
    SoftNewline,
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
}
