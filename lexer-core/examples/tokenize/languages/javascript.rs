//! JavaScript, as in ECMAScript 2024, with the `@` of decorators.
//!
//! Only a parser can tell a pattern from a division, so the caller pushes the mode `Operand` wherever
//! a pattern may stand. That mode is left again at the next token.
//!
//! It also leaves these to a parser: whether an escape or a pattern is valid, what strict code
//! forbids, the comments `<!--` and `-->` of browsers, and that a keyword may be a name. A keyword
//! after a dot does come as a name, since a division may follow it. U+0085 is an error, as the
//! standard has it, though some parsers take it for a blank.

use lexer_core::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
// In a template's substitution, each brace is pushed, since only the last goes on with the text.
#[lexer(modes(Code, Block: Code, Substitution: Block, Operand, Member), must_close)]
#[lexer(skip("(?&blank)+", mode(Code, Operand, Member)), keep_bom)]
#[lexer(skip("", mode = Operand, pop))]
#[lexer(invalid(r"((?&decimal)|0[0-7]+)[\p{ID_Start}_$][\p{ID_Continue}$]*", "malformed number"))]
#[lexer(invalid(r"/(?&body)?(\[[^\](?&line_end)]*)?", "unterminated pattern", mode = Operand, pop))]
#[lexer(invalid(r"\}(?&text)\\?", "unterminated template", mode = Substitution, pop, priority = 1))]
#[lexer(define(
    // Other digits after a leading zero are an old form of octal, which has no fraction.
    integer = "0|[1-9](_?[0-9])*",
    decimal = r"(((?&integer)|0[0-7]*[89][0-9]*)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?",
    body = r"(?&piece)((?&piece)|\*)*",
    // How the keywords begin after which a pattern may stand.
    member = r"(?&gap)*(awa|bre|cas|cat|cla|cons|conti|deb|defa|del|do|els|enu|exp|ext|fina|for|fun|if|imp|in|new|ret|swi|thr|try|typeo|var|voi|whi|wit|yie)",
    gap = r"(?&blank)|//[^(?&line_end)]*(?&line_end)|/\*[^*]*\*+([^*/][^*]*\*+)*/",
    blank = r"[\t\v\f\u{FEFF}\p{Zs}(?&line_end)]",
    line_end = r"[\r\n\u{2028}\u{2029}]",
    unicode = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})",
    name = r"([\p{ID_Start}$_]|(?&unicode))([\p{ID_Continue}$\u{200C}\u{200D}]|(?&unicode))*",
    digits = "[0-9](_?[0-9])*",
    escape = r"\\(\r\n|(?s:.))",
    text = r"([^`\\$]|\$*(?&escape)|\$+[^`\\${])*\$*",
    // One piece of a pattern, but for a star.
    piece = r"[^*/\\\[(?&line_end)]|\\.|\[([^\]\\(?&line_end)]|\\.)*\]",
))]
pub enum JavaScript {
    #[token("await")]
    Await,
    #[token("break")]
    Break,
    #[token("case")]
    Case,
    #[token("catch")]
    Catch,
    #[token("class")]
    Class,
    #[token("const")]
    Const,
    #[token("continue")]
    Continue,
    #[token("debugger")]
    Debugger,
    #[token("default")]
    Default,
    #[token("delete")]
    Delete,
    #[token("do")]
    Do,
    #[token("else")]
    Else,
    #[token("enum")]
    Enum,
    #[token("export")]
    Export,
    #[token("extends")]
    Extends,
    #[token("false")]
    False,
    #[token("finally")]
    Finally,
    #[token("for")]
    For,
    #[token("function")]
    Function,
    #[token("if")]
    If,
    #[token("import")]
    Import,
    #[token("in")]
    In,
    #[token("instanceof")]
    Instanceof,
    #[token("new")]
    New,
    #[token("null")]
    Null,
    #[token("return")]
    Return,
    #[token("super")]
    Super,
    #[token("switch")]
    Switch,
    #[token("this")]
    This,
    #[token("throw")]
    Throw,
    #[token("true")]
    True,
    #[token("try")]
    Try,
    #[token("typeof")]
    Typeof,
    #[token("var")]
    Var,
    #[token("void")]
    Void,
    #[token("while")]
    While,
    #[token("with")]
    With,
    #[token("yield")]
    Yield,
    #[lexer(label = "name")]
    #[regex("(?&name)")]
    #[regex("(?&name)", mode = Member, pop)]
    Name,
    #[lexer(label = "private name")]
    #[regex("#(?&name)")]
    PrivateName,
    #[lexer(label = "number")]
    #[regex("(?&decimal)|(?&integer)n|0[0-7]+")]
    #[regex("(?i-u:0x[0-9a-f](_?[0-9a-f])*|0o[0-7](_?[0-7])*|0b[01](_?[01])*)n?")]
    Number,
    #[lexer(label = "string")]
    #[regex(r#""([^"\\\r\n]|(?&escape))*""#)]
    #[regex(r"'([^'\\\r\n]|(?&escape))*'")]
    String,
    #[lexer(label = "pattern")]
    #[regex("/(?&body)/[a-z]*", mode = Operand, pop)]
    Pattern,
    #[lexer(label = "template")]
    #[regex("`(?&text)`")]
    Template,
    #[lexer(label = "template")]
    #[regex(r"`(?&text)\$\{", push = Substitution)]
    TemplateHead,
    #[lexer(label = "template")]
    #[regex(r"\}(?&text)\$\{", mode = Substitution)]
    TemplateMiddle,
    #[lexer(label = "template")]
    #[regex(r"\}(?&text)`", mode = Substitution, pop)]
    TemplateTail,
    #[lexer(label = "comment")]
    #[regex(r"(//|\A#!)[^(?&line_end)]*", mode(Code, Operand, Member))]
    #[token("/*", until = r"\*/", mode(Code, Operand, Member))]
    Comment,
    #[token("{")]
    #[token("{", mode = Block, push = Block)]
    OpenBrace,
    #[token("}")]
    #[token("}", mode = Block, pop)]
    CloseBrace,
    #[token("?.", not_followed_by = "[0-9]")]
    #[token("?.", followed_by = "(?&member)", push = Member)]
    QuestionDot,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token("?")]
    Question,
    #[token("=>")]
    Arrow,
    #[token("!")]
    Not,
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
    #[token(".", followed_by = "(?&member)", push = Member)]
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
    #[token("===")]
    StrictEqual,
    #[token("!==")]
    StrictNotEqual,
    #[token("++")]
    Increment,
    #[token("--")]
    Decrement,
    #[token(">>>")]
    UnsignedShift,
    #[token(">>>=")]
    UnsignedShiftAssign,
    #[token("&&")]
    And,
    #[token("||")]
    Or,
    #[token("??")]
    Coalesce,
    #[token("&&=")]
    AndAssign,
    #[token("||=")]
    OrAssign,
    #[token("??=")]
    CoalesceAssign,
    #[token("@")]
    At,
}

impl JavaScript {
    /// A guess for callers that do not parse. It errs after `)` and `}`, as in `if (a) /b/.test(c)`.
    pub fn may_precede_pattern(self) -> bool {
        use JavaScript::*;
        let is_value = matches!(
            self,
            Name | PrivateName | Number | String | Pattern | This | Super | True | False | Null
        );
        let ends_value = matches!(
            self,
            Template
                | TemplateTail
                | CloseParen
                | CloseBracket
                | CloseBrace
                | Increment
                | Decrement
        );
        !(is_value || ends_value || matches!(self, Comment | Dot | QuestionDot))
    }
}
