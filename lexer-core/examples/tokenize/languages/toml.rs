//! TOML 1.1, with its values decoded.
//!
//! It leaves these to a parser: the order of the tokens, keys that are defined twice, and dates and
//! times that do not exist. Line breaks within a string stay as they are written.

use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(escapes)]
enum Escape {
    #[token(r"\b", |_| '\x08')]
    #[token(r"\e", |_| '\x1B')]
    #[token(r"\f", |_| '\x0C')]
    #[token(r"\n", |_| '\n')]
    #[token(r"\r", |_| '\r')]
    #[token(r"\t", |_| '\t')]
    #[regex(r#"\\(?<same>["\\])"#)]
    #[regex(r"\\x(?<code>[[:xdigit:]]{2})", radix = 16)]
    #[regex(r"\\u(?<code>[[:xdigit:]]{4})", radix = 16)]
    #[regex(r"\\U(?<code>[[:xdigit:]]{8})", radix = 16)]
    Char(char),
    #[lexer(skip)]
    #[regex(r"\\[ \t]*\r?\n[ \t\r\n]*")]
    Continuation,
}

#[derive(Lexer, Clone, Debug, PartialEq)]
// The same text, such as `1.5` or `true`, is a key before an equals sign and a value after it.
#[lexer(modes(Key, InlineKey: Key, Value, Array: Value, InlineValue: Value), must_close)]
#[lexer(skip(r"[ \t]+", mode(Key, Value)))]
#[lexer(invalid("[0-9A-Za-z_.:+-]+", "malformed value", mode = Value))]
#[lexer(invalid(
    r#""([^"\\\n]|\\.)*"|'[^'\n]*'|#[^\r\n]*"#,
    "control character",
    mode(Key, Value)
))]
#[lexer(invalid(r#""{3}("{0,2}([^"\\]|\\(?s:.)))*"{0,5}"#, "unterminated or malformed string", mode = Value))]
#[lexer(invalid("'{3}('{0,2}[^'])*'{0,5}", "unterminated or malformed string", mode = Value))]
#[lexer(invalid(r"\r", "carriage return without a line feed", mode(*)))]
#[lexer(define(
    plain = r"[^\x00-\x08\x0A-\x1F\x7F]",
    basic = r#""(?<text>([(?&plain)--["\\]]|\\.)*)""#,
    literal = "'(?<text>[(?&plain)--']*)'",
    digits = "[0-9](_?[0-9])*",
    integer = "[+-]?(0|[1-9](_?[0-9])*)",
    date = "(?<year>[0-9]{4})-(?<month>[0-9]{2})-(?<day>[0-9]{2})",
    time = "(?<hour>[0-9]{2}):(?<minute>[0-9]{2})(:(?&second))?",
    // What is finer than a nanosecond is cut off, since rounding could give the second 60.
    second = r"(?<second>[0-9]{2}\.[0-9]{1,9})[0-9]*|(?<second>[0-9]{2})",
))]
pub enum Toml {
    #[lexer(label = "key")]
    #[regex("[0-9A-Za-z_-]+")]
    #[regex("(?&basic)", unescape = Escape)]
    #[regex("(?&literal)")]
    Key(String),
    #[lexer(label = "string")]
    #[regex("(?&basic)", mode = Value, unescape = Escape)]
    #[regex("(?&literal)", mode = Value)]
    #[regex(r#""{3}(\r?\n)?(?<text>("{0,2}([(?&plain)--["\\]]|\r?\n|\\(?s:.)))*"{0,2})"{3}"#, mode = Value, unescape = Escape)]
    #[regex(r"'{3}(\r?\n)?(?<text>('{0,2}([(?&plain)--']|\r?\n))*'{0,2})'{3}", mode = Value)]
    String(String),
    #[lexer(label = "integer")]
    #[regex("(?&integer)", mode = Value, separator = "_")]
    #[regex("0x(?<digits>[[:xdigit:]](_?[[:xdigit:]])*)", mode = Value, radix = 16, separator = "_")]
    #[regex("0o(?<digits>[0-7](_?[0-7])*)", mode = Value, radix = 8, separator = "_")]
    #[regex("0b(?<digits>[01](_?[01])*)", mode = Value, radix = 2, separator = "_")]
    Integer(i64),
    #[lexer(label = "float")]
    #[regex(r"(?&integer)(\.(?&digits))?([eE][+-]?(?&digits))?|[+-]?(inf|nan)", mode = Value, separator = "_")]
    Float(f64),
    #[lexer(label = "boolean")]
    #[regex("true|false", mode = Value)]
    Boolean(bool),
    #[lexer(label = "date")]
    #[regex("(?&date)", mode = Value)]
    Date { year: u16, month: u8, day: u8 },
    #[lexer(label = "time")]
    #[regex("(?&time)", mode = Value)]
    Time { hour: u8, minute: u8, second: Option<f64> },
    #[lexer(label = "date and time")]
    #[regex("(?&date)[Tt ](?&time)(?<offset>[Zz]|[+-][0-9]{2}:[0-9]{2})?", mode = Value)]
    DateTime {
        year: u16,
        month: u8,
        day: u8,
        hour: u8,
        minute: u8,
        second: Option<f64>,
        offset: Option<String>,
    },
    #[token("=", switch = Value)]
    #[token("=", mode = InlineKey, switch = InlineValue)]
    Equals,
    #[token(".")]
    Dot,
    #[token(",", mode = Array)]
    #[token(",", mode = InlineValue, switch = InlineKey)]
    Comma,
    #[token("[")]
    #[token("[", mode = Value, push = Array)]
    OpenBracket,
    #[token("]")]
    #[token("]", mode = Array, pop)]
    CloseBracket,
    #[token("[[")]
    OpenDoubleBracket,
    #[token("]]")]
    CloseDoubleBracket,
    #[token("{", mode = Value, push = InlineKey)]
    OpenBrace,
    #[token("}", mode(InlineKey, InlineValue), pop)]
    CloseBrace,
    #[lexer(label = "comment")]
    #[regex("#(?&plain)*", mode(Key, Value))]
    Comment,
    #[lexer(label = "line break")]
    #[regex(r"\r?\n", mode(Key, Array, InlineValue))]
    #[regex(r"\r?\n", mode = Value, switch = Key)]
    Newline,
}
