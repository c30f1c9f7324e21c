//! The SQL of SQLite 3.46, with its keywords in any case, and with PostgreSQL's `::`, `!` and arrays.
//!
//! It leaves to a parser which keywords may be names, and the joining of parameters such as `?1` and
//! `:name`, which come as several tokens. `[name]` is a name, as in SQLite, unless it is empty or has only
//! digits, as an array's brackets do. A name must be one by Unicode's rules, a comment must be closed,
//! and `_` in a number must stand between digits, though SQLite's tokenizer insists on none of these.
//! A vertical tab is an error, though SQLite passes one that follows another blank.

use lexer_core::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(skip = r"[ \t\r\n\f]+", skip = "--.*")]
#[lexer(skip(r"/\*", until = r"\*/", label = "comment"))]
#[lexer(invalid(r"\[[^\]]*\z", "unterminated quoted name", priority = 1))]
#[lexer(invalid(r"(?&number)[$\p{XID_Start}_][$\p{XID_Continue}]*", "malformed number"))]
#[lexer(invalid("[xX]'[^']*'", "a blob needs an even number of hexadecimal digits"))]
#[lexer(define(
    number = r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?",
    digits = "[0-9](_?[0-9])*",
))]
pub enum Sql {
    #[token("abort", ignore_case)]
    Abort,
    #[token("action", ignore_case)]
    Action,
    #[token("add", ignore_case)]
    Add,
    #[token("after", ignore_case)]
    After,
    #[token("all", ignore_case)]
    All,
    #[token("alter", ignore_case)]
    Alter,
    #[token("always", ignore_case)]
    Always,
    #[token("analyze", ignore_case)]
    Analyze,
    #[token("and", ignore_case)]
    And,
    #[token("as", ignore_case)]
    As,
    #[token("asc", ignore_case)]
    Asc,
    #[token("attach", ignore_case)]
    Attach,
    #[token("autoincrement", ignore_case)]
    Autoincrement,
    #[token("before", ignore_case)]
    Before,
    #[token("begin", ignore_case)]
    Begin,
    #[token("between", ignore_case)]
    Between,
    #[token("by", ignore_case)]
    By,
    #[token("cascade", ignore_case)]
    Cascade,
    #[token("case", ignore_case)]
    Case,
    #[token("cast", ignore_case)]
    Cast,
    #[token("check", ignore_case)]
    Check,
    #[token("collate", ignore_case)]
    Collate,
    #[token("column", ignore_case)]
    Column,
    #[token("commit", ignore_case)]
    Commit,
    #[token("conflict", ignore_case)]
    Conflict,
    #[token("constraint", ignore_case)]
    Constraint,
    #[token("create", ignore_case)]
    Create,
    #[token("cross", ignore_case)]
    Cross,
    #[token("current", ignore_case)]
    Current,
    #[token("current_date", ignore_case)]
    CurrentDate,
    #[token("current_time", ignore_case)]
    CurrentTime,
    #[token("current_timestamp", ignore_case)]
    CurrentTimestamp,
    #[token("database", ignore_case)]
    Database,
    #[token("default", ignore_case)]
    Default,
    #[token("deferrable", ignore_case)]
    Deferrable,
    #[token("deferred", ignore_case)]
    Deferred,
    #[token("delete", ignore_case)]
    Delete,
    #[token("desc", ignore_case)]
    Desc,
    #[token("detach", ignore_case)]
    Detach,
    #[token("distinct", ignore_case)]
    Distinct,
    #[token("do", ignore_case)]
    Do,
    #[token("drop", ignore_case)]
    Drop,
    #[token("each", ignore_case)]
    Each,
    #[token("else", ignore_case)]
    Else,
    #[token("end", ignore_case)]
    End,
    #[token("escape", ignore_case)]
    Escape,
    #[token("except", ignore_case)]
    Except,
    #[token("exclude", ignore_case)]
    Exclude,
    #[token("exclusive", ignore_case)]
    Exclusive,
    #[token("exists", ignore_case)]
    Exists,
    #[token("explain", ignore_case)]
    Explain,
    #[token("fail", ignore_case)]
    Fail,
    #[token("false", ignore_case)]
    False,
    #[token("filter", ignore_case)]
    Filter,
    #[token("first", ignore_case)]
    First,
    #[token("following", ignore_case)]
    Following,
    #[token("for", ignore_case)]
    For,
    #[token("foreign", ignore_case)]
    Foreign,
    #[token("from", ignore_case)]
    From,
    #[token("full", ignore_case)]
    Full,
    #[token("generated", ignore_case)]
    Generated,
    #[token("glob", ignore_case)]
    Glob,
    #[token("grant", ignore_case)]
    Grant,
    #[token("group", ignore_case)]
    Group,
    #[token("groups", ignore_case)]
    Groups,
    #[token("having", ignore_case)]
    Having,
    #[token("if", ignore_case)]
    If,
    #[token("ignore", ignore_case)]
    Ignore,
    #[token("immediate", ignore_case)]
    Immediate,
    #[token("in", ignore_case)]
    In,
    #[token("index", ignore_case)]
    Index,
    #[token("indexed", ignore_case)]
    Indexed,
    #[token("initially", ignore_case)]
    Initially,
    #[token("inner", ignore_case)]
    Inner,
    #[token("insert", ignore_case)]
    Insert,
    #[token("instead", ignore_case)]
    Instead,
    #[token("intersect", ignore_case)]
    Intersect,
    #[token("into", ignore_case)]
    Into,
    #[token("is", ignore_case)]
    Is,
    #[token("isnull", ignore_case)]
    Isnull,
    #[token("join", ignore_case)]
    Join,
    #[token("key", ignore_case)]
    Key,
    #[token("last", ignore_case)]
    Last,
    #[token("left", ignore_case)]
    Left,
    #[token("like", ignore_case)]
    Like,
    #[token("limit", ignore_case)]
    Limit,
    #[token("match", ignore_case)]
    Match,
    #[token("materialized", ignore_case)]
    Materialized,
    #[token("natural", ignore_case)]
    Natural,
    #[token("no", ignore_case)]
    No,
    #[token("not", ignore_case)]
    Not,
    #[token("nothing", ignore_case)]
    Nothing,
    #[token("notnull", ignore_case)]
    Notnull,
    #[token("null", ignore_case)]
    Null,
    #[token("nulls", ignore_case)]
    Nulls,
    #[token("of", ignore_case)]
    Of,
    #[token("offset", ignore_case)]
    Offset,
    #[token("on", ignore_case)]
    On,
    #[token("or", ignore_case)]
    Or,
    #[token("order", ignore_case)]
    Order,
    #[token("others", ignore_case)]
    Others,
    #[token("outer", ignore_case)]
    Outer,
    #[token("over", ignore_case)]
    Over,
    #[token("partition", ignore_case)]
    Partition,
    #[token("plan", ignore_case)]
    Plan,
    #[token("pragma", ignore_case)]
    Pragma,
    #[token("preceding", ignore_case)]
    Preceding,
    #[token("primary", ignore_case)]
    Primary,
    #[token("query", ignore_case)]
    Query,
    #[token("raise", ignore_case)]
    Raise,
    #[token("range", ignore_case)]
    Range,
    #[token("recursive", ignore_case)]
    Recursive,
    #[token("references", ignore_case)]
    References,
    #[token("regexp", ignore_case)]
    Regexp,
    #[token("reindex", ignore_case)]
    Reindex,
    #[token("release", ignore_case)]
    Release,
    #[token("rename", ignore_case)]
    Rename,
    #[token("replace", ignore_case)]
    Replace,
    #[token("restrict", ignore_case)]
    Restrict,
    #[token("returning", ignore_case)]
    Returning,
    #[token("right", ignore_case)]
    Right,
    #[token("rollback", ignore_case)]
    Rollback,
    #[token("row", ignore_case)]
    Row,
    #[token("rows", ignore_case)]
    Rows,
    #[token("savepoint", ignore_case)]
    Savepoint,
    #[token("select", ignore_case)]
    Select,
    #[token("set", ignore_case)]
    Set,
    #[token("table", ignore_case)]
    Table,
    #[token("temp", ignore_case)]
    Temp,
    #[token("temporary", ignore_case)]
    Temporary,
    #[token("then", ignore_case)]
    Then,
    #[token("ties", ignore_case)]
    Ties,
    #[token("to", ignore_case)]
    To,
    #[token("transaction", ignore_case)]
    Transaction,
    #[token("trigger", ignore_case)]
    Trigger,
    #[token("true", ignore_case)]
    True,
    #[token("unbounded", ignore_case)]
    Unbounded,
    #[token("union", ignore_case)]
    Union,
    #[token("unique", ignore_case)]
    Unique,
    #[token("update", ignore_case)]
    Update,
    #[token("using", ignore_case)]
    Using,
    #[token("vacuum", ignore_case)]
    Vacuum,
    #[token("values", ignore_case)]
    Values,
    #[token("view", ignore_case)]
    View,
    #[token("virtual", ignore_case)]
    Virtual,
    #[token("when", ignore_case)]
    When,
    #[token("where", ignore_case)]
    Where,
    #[token("window", ignore_case)]
    Window,
    #[token("with", ignore_case)]
    With,
    #[token("without", ignore_case)]
    Without,
    #[lexer(label = "name")]
    #[regex(r"[\p{XID_Start}_][$\p{XID_Continue}]*")]
    Identifier,
    #[lexer(label = "quoted name")]
    #[regex(r#""([^"]|"")*""#, not_followed_by = "\"")]
    #[regex("`([^`]|``)*`", not_followed_by = "`")]
    #[regex(r"\[[0-9]*[^\]0-9][^\]]*\]")]
    QuotedIdentifier,
    #[lexer(label = "string")]
    #[regex("'([^']|'')*'", not_followed_by = "'")]
    String,
    #[lexer(label = "number")]
    #[regex("(?&number)|0[xX][0-9a-fA-F](_?[0-9a-fA-F])*")]
    Number,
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
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token(".")]
    Dot,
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
    #[token("^")]
    Caret,
    #[token("&")]
    Ampersand,
    #[token("|")]
    Bar,
    #[token("||")]
    Concatenate,
    #[token("~")]
    Tilde,
    #[token("!")]
    Bang,
    #[token("?")]
    Question,
    #[token("@")]
    At,
    #[token("$")]
    Dollar,
    #[token("#")]
    Hash,
    #[token("=")]
    #[token("==")]
    Equal,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("<=")]
    LessEqual,
    #[token(">=")]
    GreaterEqual,
    #[token("->")]
    Arrow,
    #[token("<>")]
    #[token("!=")]
    NotEqual,
    #[token("->>")]
    LongArrow,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[lexer(label = "blob")]
    #[regex("[xX]'([0-9a-fA-F]{2})*'")]
    Blob,
}
