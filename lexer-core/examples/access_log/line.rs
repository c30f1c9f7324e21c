//! A line of a web server's log, in the combined format.

use lexer_core::Lexer;

/// It scans bytes, since a log holds whatever its clients have sent.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(bytes)]
#[lexer(define(
    word = r"(?-u:[^ \r\n]+)",
    time = r"\[[0-9]{2}/[A-Z][a-z]{2}/[0-9]{4}(:[0-9]{2}){3} [-+][0-9]{4}\]",
    quoted = r#"(?-u:"([^"\\\r\n]|\\[^\r\n])*")"#,
    end = r"[ \t]*(\r\n?|\n|\z)",
))]
#[lexer(skip(r"[ \t]*(\r\n?|\n)|[ \t]+\z"))]
#[lexer(invalid(br"[^\r\n]+(\r\n?|\n)?", "not in the combined format"))]
pub enum Line {
    /// A user's name may hold blanks. A byte order mark passes as part of the first host.
    #[regex(
        r"(?x) (?&word) \x20 (?&word) (\x20 (?&word))+ \x20 (?&time) \x20 (?&quoted)
        \x20 (?<status>[1-5][0-9]{2}) \x20 (-|(?<size>[0-9]+)) \x20 (?&quoted) \x20 (?&quoted) (?&end)"
    )]
    Request { status: u16, size: Option<u64> },
}
